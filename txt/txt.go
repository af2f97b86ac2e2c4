// Package txt reads text files as numbered records: plain lines, lines of fields between "|" as the Shanghai Stock
// Exchange writes them, and tables exported from a database or saved by a spreadsheet.
//
// It decodes nothing, and works on any character set that keeps ASCII as it is, such as UTF-8, GB18030 and Big5.
// UTF-16 must be converted first.
package txt

import (
	"errors"
	"fmt"
)

// MaxLine is the length in bytes of the longest line, and of the longest row that runs over several lines.
const MaxLine = 1 << 20

// The causes that a ParseError may have, beside an error of the underlying reader.
var (
	ErrTooLong  = errors.New("the line is longer than 1 MiB")
	ErrQuote    = errors.New("a quoted field is not closed")
	ErrRowCount = errors.New("the export has fewer rows than it counts")
	ErrNoTable  = errors.New("neither a header nor a row of a known table")
)

// A ParseError says where a file cannot be read, and why.
type ParseError struct {
	Line int // from 1
	Err  error
}

func (e *ParseError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }

// Unwrap returns the cause.
func (e *ParseError) Unwrap() error { return e.Err }
