package txt

import (
	"bufio"
	"bytes"
	"errors"
	"io"
)

const (
	endOfFile     = 0x1A // DOS programs close a file with it
	byteOrderMark = "\uFEFF"
)

// A LineReader reads lines that end in LF, CRLF or CR. It drops a UTF-8 byte-order mark and a closing 0x1A, also
// where files were joined.
type LineReader struct {
	scanner *bufio.Scanner
	number  int
	ended   bool
}

// NewLineReader returns a LineReader on r, which needs no buffering.
func NewLineReader(r io.Reader) *LineReader {
	lines := &LineReader{scanner: bufio.NewScanner(r)}
	size := 64 << 10
	if inMemory, ok := r.(*bytes.Reader); ok { // as the start of a file is, while its kind is sought
		size = min(size, inMemory.Len()+1)
	}
	lines.scanner.Buffer(make([]byte, size), MaxLine+len("\r\n"))
	lines.scanner.Split(lines.split)
	return lines
}

// Read returns the next line that is not blank, without its line end, or io.EOF. Any other error is a *ParseError.
// The bytes are valid until the next call.
func (r *LineReader) Read() ([]byte, error) {
	for {
		line, err := r.next()
		if err != nil || len(bytes.TrimLeft(line, " \t")) > 0 {
			return line, err
		}
	}
}

// Line returns the number of the line last read, from 1. Blank lines count.
func (r *LineReader) Line() int { return r.number }

// Ended reports whether the line last read had a line end. A line without one is the last, and may be cut short.
func (r *LineReader) Ended() bool { return r.ended }

func (r *LineReader) next() ([]byte, error) {
	// A Scanner hands over what it holds when its reader fails, which is no whole line.
	if more := r.scanner.Scan(); !more || !r.ended && r.scanner.Err() != nil {
		err := r.scanner.Err()
		switch {
		case err == nil:
			return nil, io.EOF
		case errors.Is(err, bufio.ErrTooLong):
			err = ErrTooLong
		}
		return nil, &ParseError{r.number + 1, err}
	}
	r.number++
	line := r.scanner.Bytes()
	for len(line) > 0 && line[0] == endOfFile {
		line = line[1:]
	}
	for len(line) > 0 && line[len(line)-1] == endOfFile {
		line = line[:len(line)-1]
	}
	return bytes.TrimPrefix(line, []byte(byteOrderMark)), nil
}

func (r *LineReader) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := lineEnd(data)
	r.ended = end < len(data)
	switch {
	case end > MaxLine:
		return 0, nil, ErrTooLong
	case bytes.HasPrefix(data[end:], []byte("\r\n")):
		return end + 2, data[:end], nil
	case len(data) == 0, !atEOF && (!r.ended || string(data[end:]) == "\r"):
		return 0, nil, nil // the line end, or the LF of a CRLF, may yet come
	}
	return min(end+1, len(data)), data[:end], nil
}

// lineEnd returns the index of the first CR or LF, or len(data). It searches a window at a time, so that the one
// that a file never uses is not sought through the whole buffer for every line.
func lineEnd(data []byte) int {
	const window = 512
	for from := 0; from < len(data); from += window {
		part := data[from:min(from+window, len(data))]
		lf := bytes.IndexByte(part, '\n')
		if lf >= 0 {
			part = part[:lf]
		}
		if cr := bytes.IndexByte(part, '\r'); cr >= 0 {
			return from + cr
		}
		if lf >= 0 {
			return from + lf
		}
	}
	return len(data)
}
