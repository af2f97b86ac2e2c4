package txt

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
)

// cut splits the row that starts with a line. While a quoted field is open it takes in the lines that follow.
func (t *TableReader) cut(line string) error {
	t.line = t.lines.Line()
	if t.delimiter == ' ' {
		t.spaces.split(&t.row, line, t.width)
		return nil
	}
	if t.row.split(line, t.delimiter, t.width) {
		t.dropJoinedHeader()
		return nil
	}
	text := []byte(line)
	for quotes := strings.Count(line, `"`); quotes%2 == 1; {
		more, err := t.lines.next()
		switch {
		case errors.Is(err, io.EOF), len(text)+len(more) >= MaxLine:
			return &ParseError{t.line, ErrQuote}
		case err != nil:
			return err
		}
		text = append(append(text, '\n'), more...)
		quotes += bytes.Count(more, []byte(`"`))
	}
	// Two stray quotes would swallow the rows between them, so a row of several lines must have the table's shape.
	if !t.row.split(string(text), t.delimiter, t.width) || t.width > 0 && len(t.row.fields) != t.width ||
		holdsRow(t.row.fields, t.delimiter, t.width) {
		return &ParseError{t.line, ErrQuote}
	}
	return nil
}

// dropJoinedHeader mends a row that had no line end when the next export, with its mark and header, was added to it.
func (t *TableReader) dropJoinedHeader() {
	if t.header == nil || len(t.row.fields) <= t.width {
		return
	}
	if own, joined, found := strings.Cut(t.row.text, byteOrderMark); found {
		var header row
		if header.split(joined, t.delimiter, 0) && t.isHeader(joined, header.fields) {
			t.row.split(own, t.delimiter, t.width)
		}
	}
}

// insideMessage is a field of a tag=value message, but for the length that starts it.
var insideMessage = regexp.MustCompile(`^ ?(?:[0-8]|\d\d+)=`)

// holdsRow reports whether a field has a line break, and delimiters enough for another row. Those that part the fields
// of a message do not count.
func holdsRow(fields []string, delimiter byte, width int) bool {
	return width > 2 && slices.ContainsFunc(fields, func(field string) bool {
		return strings.Contains(field, "\n") &&
			len(slices.DeleteFunc(strings.Split(field, string(delimiter))[1:], isInsideMessage)) >= width-1
	})
}

func isInsideMessage(part string) bool { return insideMessage.MatchString(part) }
