package layout

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"panhou/internal/charset"
	"panhou/internal/lang"
)

// faults weighs one way to cut a line whose 0x7C bytes may or may not be delimiters. A wrong cut moves every later
// field into its neighbour's column, which weighs far more than a name of the wrong width.
func (r *pipeReader) faults(raw [][]byte) int {
	const wrongWidth, wrongColumn, wrongLayout = 1, 10, 10_000
	fields, halves := make([]string, len(raw)), make([]bool, len(raw))
	for i := range raw {
		field, damage := r.set.Decode(raw[i])
		fields[i], halves[i] = Trim(field), damage&charset.HalfCharacter != 0
	}
	columns, err := r.Columns(fields)
	if err != nil || len(fields) < len(columns) {
		return wrongLayout
	}
	faults := 0
	for i := range columns {
		switch column := &columns[i]; {
		case !column.mayHold(fields[i]):
			faults += wrongColumn
		case len(bytes.TrimSpace(raw[i])) > column.Width, halves[i] && len(raw[i]) < column.Width: // a name is cut only to fit
			faults += wrongWidth
		}
	}
	return faults
}

// mayHold reports whether a value looks like one of the column's. Only names change width with their encoding.
func (c *Column) mayHold(value string) bool {
	if utf8.RuneCountInString(value) < len(value) {
		return c.Type == Text
	}
	if c.Type == Number {
		_, err := ParseNumber(value)
		return err == nil
	}
	return len(value) <= c.Width
}

// ErrCutShort is the cause for a file that ends inside a record.
var ErrCutShort = errors.New("is incomplete: the file is cut short")

// lineEnds learns how a file's lines end, in order to tell whether a last line with no line end is whole.
type lineEnds struct {
	seen    bool
	added   int  // the fewest fields that a line had beyond its columns
	trimmed bool // some line's last column had lost its padding
}

// check refuses a line that is less or more than one record.
func (e *lineEnds) check(line *PipeLine, columns []Column, ended bool) error {
	added := len(line.Fields) - len(columns)
	switch {
	case added < 0 && !ended, e.seen && added < e.added && !ended:
		return fmt.Errorf("the record %w", ErrCutShort)
	case added < 0:
		return fmt.Errorf("%.80q should have %d fields between \"|\", but has %d", line.text, len(columns), len(line.Fields))
	case added >= len(columns)-1 && repeatsDate(line.Fields, columns):
		return errors.New("two records share the line")
	}
	column, last := &columns[len(columns)-1], line.Fields[len(columns)-1]
	short := len(last) < column.Width
	if ended {
		if !e.seen || added < e.added {
			e.added = added
		}
		e.seen, e.trimmed = true, e.trimmed || short
		return nil
	}
	// Trimming leaves no padding behind, and takes nothing from a number, which is padded on the left.
	notTrimmed := strings.HasSuffix(last, " ") || column.Type == Number
	switch {
	case added > 0, !short:
	case column.Is != "", column.Type == Code && Trim(last) != "", line.endsInHalf(), notTrimmed && !e.trimmed && line.isPadded(columns):
		return &FieldError{column.Name, last, ErrCutShort}
	default:
		WarnUnended(line.Sink, line.At, column.Name)
	}
	return nil
}

// WarnUnended tells the sink of a last field that may have been trimmed or cut, and on which nothing rests.
func WarnUnended(sink Sink, at Position, field string) {
	sink.Warn(at, lang.M("the last line has no line end, so its %s may be cut short", field))
}

// repeatsDate reports whether the fields beyond the columns have the trade date where a second record would.
func repeatsDate(fields []string, columns []Column) bool {
	date := slices.IndexFunc(columns, func(c Column) bool { return c.Type == TradeDate })
	return date > 0 && slices.Contains(fields[len(columns)-1+date:], fields[date])
}

// isPadded goes by the numbers, since text may have spaces of its own.
func (l *PipeLine) isPadded(columns []Column) bool {
	for i := range columns {
		if columns[i].Type == Number && strings.HasPrefix(l.Fields[i], " ") {
			return true
		}
	}
	return false
}

func (l *PipeLine) endsInHalf() bool {
	return l.damage&charset.HalfCharacter != 0 && l.Bytes[len(l.Bytes)-1] >= utf8.RuneSelf
}
