package dbf

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"panhou/internal/charset"
)

const (
	deletedFlag = '*'
	padding     = " \x00"
	filler      = padding + "\x1A\r\n" // what may follow the last record
	bufferSize  = 128 << 10            // more than any header or record
)

// A Reader reads a table's records in order.
type Reader struct {
	*header
	file   File
	in     *bufio.Reader
	fields []Field
	plain  bool // every column is stored as text

	set          *charset.Charset // nil until some text is not ASCII
	standingIn   bool             // set is not the header's code page, for want of a table
	record       Record
	stored, text []byte // the record as the file has it, and as UTF-8
	ends         []int  // of each field in text
}

// NewReader reads a file's header, and checks it against the file's size.
func NewReader(file File) (*Reader, error) {
	r := &Reader{file: file, in: bufio.NewReaderSize(nil, bufferSize)}
	if err := r.seek(0); err != nil {
		return nil, err
	}
	head, err := r.in.Peek(longestHeader)
	if err != nil && err != io.EOF {
		return nil, err
	}
	if r.header, err = parseHeader(head); err != nil {
		return nil, err
	}
	if _, err := r.in.Discard(r.length); err != nil {
		return nil, err
	}
	if err := r.checkSize(); err != nil {
		return nil, err
	}
	if err := r.nameFields(); err != nil {
		return nil, err
	}
	r.plain = r.nullFlags.Width == 0 && !slices.ContainsFunc(r.columns, func(c column) bool { return !c.isText() })
	r.stored, r.record.Fields = make([]byte, r.recordLength), make([]string, len(r.columns))
	return r, nil
}

// Fields returns the columns, but for Visual FoxPro's hidden _NullFlags. Two may have one name.
func (r *Reader) Fields() []Field { return r.fields }

// Read returns the next record, flagged as deleted or not, or io.EOF. Any other error is a *ParseError.
func (r *Reader) Read() (*Record, error) {
	if int64(r.record.Number) == r.records {
		// An archive checks its member only when it has been read to the end.
		if _, err := r.in.WriteTo(io.Discard); err != nil {
			return nil, &ParseError{r.record.Number, err}
		}
		return nil, io.EOF
	}
	r.record.Number++
	if err := r.next(); err != nil {
		return nil, &ParseError{r.record.Number, err}
	}
	return &r.record, nil
}

func (r *Reader) next() error {
	if _, err := io.ReadFull(r.in, r.stored); err != nil {
		return noEOF(err)
	}
	switch flag := r.stored[0]; flag {
	case ' ', 0, deletedFlag:
		r.record.Deleted = flag == deletedFlag
	case endOfFile:
		return r.wrongCount(int64(r.record.Number - 1))
	default:
		return fmt.Errorf("starts with %q, not with a space or *: the records are out of step with the header", r.stored[:1])
	}
	if !r.plain || !charset.IsASCII(r.stored) {
		return r.convert()
	}
	text := string(r.stored[1:r.fieldsEnd])
	r.record.Text, r.record.Damage = text, 0
	for i := range r.columns {
		width := r.columns[i].Width
		r.record.Fields[i], text = text[:width], text[width:]
	}
	return nil
}

// checkSize leaves the reader at the first record.
func (r *Reader) checkSize() error {
	held := (r.file.Size - int64(r.length)) / int64(r.recordLength)
	if held < r.records {
		return fmt.Errorf("%w: it is cut short", r.wrongCount(max(held, 0)))
	}
	if r.file.Size <= r.offset(r.records)+1 {
		return nil
	}
	if err := r.seek(r.offset(r.records)); err != nil {
		return err
	}
	if err := r.checkTail(held); err != nil {
		return err
	}
	return r.seek(r.offset(0))
}

// checkTail looks at what follows the records that the header counts.
func (r *Reader) checkTail(held int64) error {
	for first := true; ; first = false {
		tail, err := r.in.Peek(bufferSize)
		switch {
		case err != nil && err != io.EOF:
			return err
		case len(tail) == 0:
			return nil
		case first && tail[0] == endOfFile && (held == r.records || r.dialect == dBase2):
			return nil // the rest of a disk block
		case len(bytes.Trim(tail, filler)) == 0:
			_, _ = r.in.Discard(len(tail)) // these bytes are in hand
		case held > r.records:
			return r.wrongCount(held)
		default:
			return fmt.Errorf("%w and part of another", r.wrongCount(held))
		}
	}
}

func (r *Reader) wrongCount(held int64) error {
	return fmt.Errorf("%w: the header says %d and the file holds %d", ErrCount, r.records, held)
}

// offset returns where the record after so many starts.
func (r *Reader) offset(records int64) int64 { return int64(r.length) + records*int64(r.recordLength) }

func (r *Reader) seek(offset int64) error {
	file, err := r.file.Open()
	if err != nil {
		return err
	}
	r.in.Reset(file)
	_, err = io.CopyN(io.Discard, r.in, offset)
	return noEOF(err)
}

// noEOF keeps a file that is shorter than its Size from passing for one that has ended.
func noEOF(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}
