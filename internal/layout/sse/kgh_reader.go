package sse

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/simplifiedchinese"

	"panhou/internal/calendar"
	"panhou/internal/charset"
	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/txt"
)

const (
	receiptsStart = "OFDCFDAT"
	receiptsEnd   = "OFDCFEND"
	receiptSize   = 649
)

// A receiptReader reads kgh, which says of itself what it holds and has no delimiters. Its methods keep the first
// failure in err, and do nothing after it.
type receiptReader struct {
	in    *layout.Input
	sink  layout.Sink
	lines *txt.LineReader // which passes over the header's blank lines
	set   *charset.Charset
	err   error
}

func readReceipts(in *layout.Input, sink layout.Sink) error {
	text, set, err := in.Text(charset.GB18030)
	if err != nil {
		return err
	}
	r := &receiptReader{in: in, sink: sink, lines: txt.NewLineReader(text), set: set}
	r.readHeader()
	r.readRecords(r.count("the count of records"))
	r.readEnd()
	return r.err
}

func (r *receiptReader) fail(err error) {
	if r.err == nil && err != nil {
		r.err = &txt.ParseError{Line: max(r.lines.Line(), 1), Err: err}
	}
}

// next returns the next line, which must be there.
func (r *receiptReader) next() []byte {
	if r.err != nil {
		return nil
	}
	line, err := r.lines.Read()
	if err == io.EOF {
		r.fail(fmt.Errorf("the file is cut short: it ends before %s", receiptsEnd))
	} else {
		r.err = err
	}
	return line
}

func (r *receiptReader) word() string {
	word, _ := r.set.Decode(r.next())
	return layout.Trim(word)
}

func (r *receiptReader) expect(what, want string) {
	if got := r.word(); !strings.EqualFold(got, want) {
		r.fail(&layout.FieldError{Field: what, Value: got, Err: fmt.Errorf("is not %s", want)})
	}
}

func (r *receiptReader) count(what string) int {
	word := r.word()
	n, err := strconv.Atoi(word)
	if err != nil || n < 0 {
		r.fail(&layout.FieldError{Field: what, Value: word, Err: errors.New("is not a count")})
	}
	return n
}

func (r *receiptReader) readHeader() {
	r.expect("the first line", receiptsStart)
	r.word() // the version
	r.readDate()
	r.readUnit()
	if n := r.count("the count of fields"); n != len(receiptColumns) {
		r.fail(fmt.Errorf("the file has %d fields, and the layout %d", n, len(receiptColumns)))
	}
	r.expect("the first field", receiptColumns[0].Name)
	for range len(receiptColumns) - 2 {
		r.next()
	}
	r.expect("the last field", receiptColumns[len(receiptColumns)-1].Name)
}

func (r *receiptReader) readDate() {
	word := r.word()
	date, err := calendar.ParseDate(word)
	if err == nil && r.in.Date != "" && date != r.in.Date {
		err = fmt.Errorf("is not the file's date, %s", r.in.Date)
	}
	if err != nil {
		r.fail(&layout.FieldError{Field: "the date", Value: word, Err: err})
		return
	}
	if r.in.Date = date; r.in.Unit == date.Compact() {
		r.in.Unit = "" // the eight digits in its name are its date
	}
}

func (r *receiptReader) readUnit() {
	const shortest, longest = 5, 8
	switch unit := r.word(); {
	case len(unit) < shortest || len(unit) > longest:
		r.fail(&layout.FieldError{Field: "the unit", Value: unit, Err: errors.New("is not a unit")})
	case r.in.Unit != "" && !strings.EqualFold(unit, r.in.Unit):
		r.fail(&layout.FieldError{Field: "the unit", Value: unit, Err: fmt.Errorf("is not the file's unit, %s", r.in.Unit)})
	default:
		r.in.Unit = cmp.Or(r.in.Unit, unit)
	}
}

func (r *receiptReader) readRecords(announced int) {
	emitter, fields := layout.NewEmitter("kgh", r.in, r.sink), make([]string, len(receiptColumns))
	for n := 0; n < announced && r.err == nil; n++ {
		line, set := r.next(), r.set
		if set == charset.UTF8 && len(line) != receiptSize { // an editor saved it, and widths are those of GB18030
			line, _ = simplifiedchinese.GB18030.NewEncoder().Bytes(line)
			set = charset.GB18030
		}
		switch {
		case bytes.HasPrefix(line, []byte(receiptsEnd)):
			r.fail(fmt.Errorf("the file says that it has %d records, but has %d", announced, n))
		case len(line) != receiptSize:
			r.fail(fmt.Errorf("the record has %d bytes, not %d", len(line), receiptSize))
		default:
			at := layout.Position(r.lines.Line())
			if r.cut(at, line, set, fields); r.err == nil {
				source, _ := set.Decode(line)
				r.fail(emitter.Emit(at, receiptTable, fields, source))
			}
		}
	}
}

// cut decodes a record's fields, and gives its numbers their points.
func (r *receiptReader) cut(at layout.Position, line []byte, set *charset.Charset, fields []string) {
	for i := range receiptColumns {
		column := &receiptColumns[i]
		field, damage := set.Decode(line[:column.Width])
		layout.WarnDamage(r.sink, at, damage)
		if field = layout.Trim(field); column.Type == layout.Number && field != "" {
			n, err := strconv.ParseInt(field, 10, 64)
			if err != nil {
				r.fail(&layout.FieldError{Field: column.Name, Value: field, Err: decimal.ErrSyntax})
			}
			field = decimal.FromInt(n, column.Places).Padded(column.Places)
		}
		fields[i], line = field, line[column.Width:]
	}
}

func (r *receiptReader) readEnd() {
	if last := r.word(); len(last) > len(receiptsEnd) {
		r.fail(errors.New("the file has more records than it says"))
	} else if !strings.EqualFold(last, receiptsEnd) {
		r.fail(&layout.FieldError{Field: "the last line", Value: last, Err: fmt.Errorf("is not %s", receiptsEnd)})
	}
	for r.err == nil {
		line, err := r.lines.Read()
		if err == io.EOF {
			return
		}
		if r.err = err; len(bytes.Trim(line, " \x00")) > 0 {
			r.fail(fmt.Errorf("the file goes on after %s", receiptsEnd))
		}
	}
}
