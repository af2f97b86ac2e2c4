// Package dbf reads dBase and FoxPro tables as a stream, as they come from exchanges and from the tools that re-save
// them: dBase II to 7, Clipper, FoxPro and Visual FoxPro.
//
// It forgives what loses nothing, such as a missing end mark or wrong field offsets, and refuses a file whose size
// disagrees with its header. Text comes out as UTF-8, and numbers as exact decimal text. Memo files are not read.
package dbf

import (
	"errors"
	"fmt"
	"io"

	"panhou/internal/charset"
)

// A File is a table that can be read more than once, which choosing its character set may need.
type File struct {
	// Open starts a pass over the bytes. The reader that it returned before is not used again.
	Open func() (io.Reader, error)
	Size int64
	// Encoding names the character set, such as "gbk" or "cp1251". If it is "", the set is chosen once for the whole
	// file: UTF-8 or the header's code page, or where the header names none, UTF-8, GB18030 or windows-1252.
	//
	// Libraries write language byte 1, 2 or 3 whatever the text, so under those a text that looks like GB18030 is.
	Encoding string
	// Chinese says that the file is known to come from China, so that those three bytes mean nothing.
	Chinese bool
}

// A Field is a column as the header describes it.
type Field struct {
	Name   string
	Type   byte // 'C', 'N', 'D' and so on
	Width  int  // in bytes
	Places int
}

// A Record is one row. The next Read overwrites it, but its strings may be kept.
type Record struct {
	Number  int // from 1
	Deleted bool
	// Text is the fields one after another.
	Text string
	// Fields are the parts of Text, with their padding. A binary value is spelled out, and a null or a memo is "".
	Fields []string
	Damage Damage
}

// Damage is a set of flags that say what a record's text lost in becoming UTF-8.
type Damage = charset.Damage

// The flags.
const (
	HalfCharacter = charset.HalfCharacter // a character that its field's width cut in two was dropped
	Unmapped      = charset.Unmapped      // a private-use or invalid code became U+FFFD
)

// The causes of a refusal.
var (
	ErrFormat   = errors.New("not a DBF file")
	ErrCount    = errors.New("the number of records is wrong")
	ErrOverflow = errors.New("did not fit its column")
)

// A ParseError is a fault in one record.
type ParseError struct {
	Record int // from 1
	Err    error
}

func (e *ParseError) Error() string { return fmt.Sprintf("record %d: %v", e.Record, e.Err) }
func (e *ParseError) Unwrap() error { return e.Err }
