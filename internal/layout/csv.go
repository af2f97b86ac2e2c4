package layout

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"panhou/internal/charset"
	"panhou/txt"
)

// CSV reads an export of a database table, whose header says where its columns are.
type CSV struct {
	Table  *Table
	Legacy *charset.Charset // the character set of a file that is not Unicode
	// Knows reports whether a line is the table's header. It sees names in upper case, with "_" for "-".
	Knows func(names []string) bool
	// Take passes on a row.
	Take func(*CSVRow) error
}

// A CSVRow is one row of an export, decoded.
type CSVRow struct {
	At     Position
	Fields []string // one for each column of the table; "" where the file lacks it
	Text   string
	// Others are the file's columns that the table does not name, and OtherFields what this row has in them.
	Others, OtherFields []string
}

// Sniff reports whether a file starts with the table's header. It does so even where Read will refuse a line above
// the header, so that such a file is not passed over as unknown.
func (c CSV) Sniff(head []byte) bool {
	found := false
	_, _ = txt.NewTableReader(strings.NewReader(string(head)), func(fields []string) txt.Start {
		start := c.recognize(fields)
		found = start == txt.Header
		return start
	})
	return found
}

func (c CSV) recognize(fields []string) txt.Start {
	if c.Knows(columnNames(fields)) {
		return txt.Header
	}
	return txt.Unknown
}

func columnNames(header []string) []string {
	names := make([]string, len(header))
	for i, name := range header {
		names[i] = strings.ReplaceAll(strings.ToUpper(Trim(name)), "-", "_")
	}
	return names
}

type csvReader struct {
	CSV
	set    *charset.Charset
	sink   Sink
	table  *txt.TableReader
	places []int // for each column of the file, its place in the Table, or -1
	row    CSVRow
	// shortEnd says that an earlier row filled its last field, but not to the column's width.
	shortEnd bool
}

// Read streams a file into Take.
func (c CSV) Read(in *Input, sink Sink) error {
	text, set, err := in.Text(c.Legacy)
	if err != nil {
		return err
	}
	r := &csvReader{CSV: c, set: set, sink: sink, row: CSVRow{Fields: make([]string, len(c.Table.Columns))}}
	if r.table, err = txt.NewTableReader(text, c.recognize); err != nil {
		return err
	}
	for err = r.placeColumns(); err == nil; {
		fields, failure := r.table.Read()
		if errors.Is(failure, io.EOF) {
			return nil
		} else if failure != nil {
			return failure
		}
		err = r.take(fields)
	}
	return &txt.ParseError{Line: r.table.Line(), Err: err}
}

func (r *csvReader) placeColumns() error {
	header := r.table.Header()
	for len(header) > 0 && header[len(header)-1] == "" { // a delimiter at the line's end
		header = header[:len(header)-1]
	}
	for i, name := range columnNames(header) {
		place := slices.IndexFunc(r.Table.Columns, func(c Column) bool { return c.Name == name })
		if place < 0 {
			other, _ := r.set.Decode([]byte(header[i]))
			r.row.Others = append(r.row.Others, other)
		} else if slices.Contains(r.places, place) {
			return fmt.Errorf("the header has column %s twice", name)
		}
		r.places = append(r.places, place)
	}
	for place, column := range r.Table.Columns {
		if !column.Optional && !slices.Contains(r.places, place) {
			return fmt.Errorf("the header lacks column %s", column.Name)
		}
	}
	return nil
}

func (r *csvReader) take(fields []string) error {
	row := &r.row
	row.At, row.OtherFields = Position(r.table.Line()), row.OtherFields[:0]
	if err := r.checkWhole(fields); err != nil {
		return err
	}
	text, damage := r.set.Decode([]byte(r.table.Text()))
	row.Text = text
	plain := text == r.table.Text()
	if !plain {
		damage = 0 // each field tells its own
	}
	for i, place := range r.places {
		field := fields[i]
		if !plain {
			var more charset.Damage
			field, more = r.set.Decode([]byte(field))
			damage |= more
		}
		if place < 0 {
			row.OtherFields = append(row.OtherFields, field)
		} else {
			row.Fields[place] = field
		}
	}
	if damage != 0 {
		WarnDamage(r.sink, row.At, damage)
	}
	return r.Take(row)
}

// checkWhole refuses a row whose fields may have moved, or whose last is cut short.
func (r *csvReader) checkWhole(fields []string) error {
	width, ended := len(r.places), r.table.Ended()
	switch {
	case len(fields) < width && !ended:
		return fmt.Errorf("the row %w", ErrCutShort)
	case len(fields) < width, strings.Join(fields[width:], "") != "":
		return fmt.Errorf("the row has %d fields, but the header %d", len(fields), width)
	case len(fields) > width, r.places[width-1] < 0:
		return nil
	}
	column, last := &r.Table.Columns[r.places[width-1]], fields[width-1]
	switch {
	case column.Width > 0 && len(last) >= column.Width:
	case ended:
		r.shortEnd = r.shortEnd || last != ""
	case strings.HasSuffix(r.table.Text(), `"`), strings.HasSuffix(r.table.Text(), "NULL"):
	case column.Type == Code && last != "" && !r.shortEnd:
		return &FieldError{column.Name, last, ErrCutShort}
	case last != "":
		warnUnended(r.sink, r.row.At, column.Name)
	}
	return nil
}
