// Package xml reads the exchanges' XML files into etree elements, one record at a time, so that memory does not grow
// with the file and every element knows its line.
//
// A file's declared encoding is often wrong, so it is ignored: a byte order mark or UTF-16 is honoured, and otherwise
// the text decides between UTF-8 and GB18030. Entities from a DTD are never expanded, and a file that uses one is refused.
package xml

import (
	"errors"
	"fmt"
	"io"

	"panhou/internal/charset"
)

// The limits. Past one, a file is refused with ErrLimit.
const (
	MaxSize  = 64 << 20 // bytes, as UTF-8
	MaxDepth = 64
	MaxToken = 1 << 20 // bytes in one tag, text or comment
	MaxHeld  = 400_000 // elements and attributes in one record together with those outside all records

	maxAttributes = 256 // of one element
)

// ErrLimit is the cause of a refusal for size or depth.
var ErrLimit = errors.New("is past the limit")

// A File is a document that can be read more than once, which choosing its character set needs.
type File struct {
	// Open starts a pass over the bytes. The reader that it returned before is not used again.
	Open func() (io.Reader, error)
	// Encoding names the character set, such as "gbk", or is "" to have it found out.
	Encoding string
	// Damaged, if it is not nil, is told of each place where the text lost something in becoming UTF-8.
	Damaged func(line int, d Damage)
}

// Damage is a set of flags that say what text lost in becoming UTF-8.
type Damage = charset.Damage

// The flags.
const (
	HalfCharacter = charset.HalfCharacter // a character that was cut in two was dropped
	Unmapped      = charset.Unmapped      // a private-use or invalid code became U+FFFD
)

// A ParseError is a fault at a line of a file.
type ParseError struct {
	Line int // from 1
	Err  error
}

func (e *ParseError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *ParseError) Unwrap() error { return e.Err }

// Read calls each with every element named record, at any depth below the root, and then forgets that element.
// It returns the root with all that is left: the whole document if record is "". An error from each ends the reading,
// and is returned as it is.
func Read(file File, record string, each func(Element) error) (root Element, err error) {
	var given *charset.Charset
	if file.Encoding != "" {
		if given, err = charset.Lookup(file.Encoding); err != nil {
			return Element{}, err
		}
	}
	stored, set, err := charset.Open(file.Open, given, charset.GB18030)
	if err != nil {
		return Element{}, err
	}
	return newBuilder(newSource(stored, set, file.Damaged), record, each).build()
}
