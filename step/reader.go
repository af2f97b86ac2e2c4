package step

import (
	"errors"
	"fmt"
	"io"
	"slices"
)

// MaxLength is the most bytes that a message, or the body of a frame, may have. A line may have any number.
const MaxLength = 1 << 20

// The causes of an Error.
var (
	ErrTooLong  = errors.New("the message is longer than the limit of 1 MiB")
	ErrCutShort = errors.New("the message is cut short")
	ErrChecksum = errors.New("the checksum is wrong")

	ErrDelimiter = errors.New(`the message has lost its delimiters, or has them in a form that is not read: save the log with SOH or "|"`)
)

// An Error is a message that cannot be read. It never holds any of the message's text.
type Error struct {
	Line   int   // in a log
	Frame  int   // in a Binary capture, from 1
	Offset int64 // where that frame starts
	Err    error
}

func (e *Error) Error() string {
	if e.Frame > 0 {
		return fmt.Sprintf("frame %d, at offset %d: %v", e.Frame, e.Offset, e.Err)
	}
	return fmt.Sprintf("line %d: %v", e.Line, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// A Reader finds the messages in a log, and passes over whatever stands between them.
//
// A message starts at "8=FIX" or "8=STEP", at tag 9 followed by tag 35, or at tag 35. It ends after tag 10, or where
// its line ends or the next message starts. Its delimiter is SOH, or one of the ways of printing that:
// | ; # ^A ^ ~ <SOH> [SOH] #001 \u0001 \x01 \001 ␁ &#1; _x0001_, a comma, a tab or NUL. Lines end in LF, CRLF or CR,
// and a log need have none. The text in tag 58 may hold line breaks. A message inside tag 213 of a 35=n is returned
// in place of that one.
type Reader struct {
	// Charset is that of the log, or nil for UTF-8.
	Charset Charset

	in      io.Reader
	buffer  []byte
	window  []byte // what is unread of the buffer: a whole message, unless err is set
	err     error  // what ended the input
	line    int
	afterCR bool
	parser  Parser
}

const (
	minWindow  = MaxLength + 2*lookahead
	firstRead  = 16 << 10
	bufferSize = 4 * MaxLength
)

// NewReader returns a Reader of the log in r. It reads a few megabytes ahead.
func NewReader(r io.Reader) *Reader { return &Reader{in: r, line: 1} }

// Read returns the next message, which the next call overwrites, or io.EOF after the last.
func (r *Reader) Read() (*Message, error) {
	for {
		if err := r.fill(); err != nil {
			return nil, err
		}
		start, delimiter := findStart(r.window)
		switch {
		case start >= 0 && (r.err != nil || len(r.window)-start > MaxLength+lookahead):
			return r.readAt(start, delimiter)
		case r.err != nil:
			r.window = nil
			return nil, io.EOF
		case start < 0:
			start = len(r.window)
		}
		r.pass(start - lookahead) // what is left may hold the first bytes of a message
	}
}

func (r *Reader) readAt(start int, delimiter string) (*Message, error) {
	p := &r.parser
	p.Charset = r.Charset
	length, ok := p.parse(r.window[:min(len(r.window), start+MaxLength+lookahead)], start, delimiter)
	r.pass(start)
	if !ok {
		r.pass(len("8="))
		return nil, &Error{Line: r.line, Err: ErrDelimiter}
	} else if length > MaxLength {
		return nil, &Error{Line: r.line, Err: ErrTooLong}
	}
	p.message.Line = r.line
	if p.spansLines {
		r.pass(length)
	} else {
		r.window, r.afterCR = r.window[length:], false
	}
	return &p.message, nil
}

// fill tops up the window once it may be too short for a message.
func (r *Reader) fill() error {
	if r.err == nil && len(r.window) < minWindow {
		b := append(r.buffer[:0], r.window...)
		for r.err == nil && len(b) < bufferSize {
			if len(b) == cap(b) { // a small log never pays for the whole buffer
				b = slices.Grow(b, min(max(len(b), firstRead), bufferSize-len(b)))
			}
			var n int
			n, r.err = r.in.Read(b[len(b):cap(b)])
			b = b[:len(b)+n]
		}
		r.buffer, r.window = b, b
	}
	if r.err == io.EOF {
		return nil
	}
	return r.err
}

// pass moves on by n bytes, and counts the lines that they end.
func (r *Reader) pass(n int) {
	for _, c := range r.window[:n] {
		if c == '\r' || c == '\n' && !r.afterCR {
			r.line++
		}
		r.afterCR = c == '\r'
	}
	r.window = r.window[n:]
}
