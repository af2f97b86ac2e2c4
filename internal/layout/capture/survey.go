package capture

import (
	"bytes"
	"io"

	"panhou/internal/calendar"
	"panhou/internal/charset"
)

// Survey tells the date of each tag 60 in a text, however damaged its messages are.
func Survey(file io.Reader, found func(calendar.Date)) error {
	const tag, size = "60=", len("|60=20260316-")
	text, _ := charset.Unicode(file)
	buffer, kept := make([]byte, 64<<10), 0
	for {
		n, err := io.ReadFull(text, buffer[kept:])
		chunk := buffer[:kept+n]
		for rest := chunk; len(rest) >= size; {
			at := bytes.Index(rest[1:], []byte(tag))
			if at < 0 || at+size > len(rest) {
				break
			}
			if field := rest[at : at+size]; (field[0] < '0' || field[0] > '9') && field[size-1] == '-' {
				if date, err := calendar.ParseDate(string(field[1+len(tag) : size-1])); err == nil {
					found(date)
				}
			}
			rest = rest[at+len(tag):]
		}
		if err == io.EOF || err == io.ErrUnexpectedEOF {
			return nil
		} else if err != nil {
			return err
		}
		kept = copy(buffer, chunk[len(chunk)-size:])
	}
}
