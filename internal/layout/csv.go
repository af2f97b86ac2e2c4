package layout

import (
	"bytes"
	"errors"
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
	// OpenEnd names the last column when the file ends where its value would start. It is blank, or was cut off.
	OpenEnd string
	// Others are the file's columns that the table does not name, and OtherFields what this row has in them.
	Others, OtherFields []string

	places []int // for each column of the file, its place in the Table, or -1
}

// Has reports whether the file has a column of the table.
func (r *CSVRow) Has(column int) bool { return slices.Contains(r.places, column) }

// Sniff reports whether a file starts with the table's header. It does so even where Read will refuse a line above
// the header, so that such a file is not passed over as unknown.
func (c CSV) Sniff(head []byte) bool {
	found := false
	_, _ = txt.NewTableReader(bytes.NewReader(head), func(fields []string) txt.Start {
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

// Read streams a file, or the sheets of a workbook, into Take.
func (c CSV) Read(in *Input, sink Sink) error {
	return Exports{Legacy: c.Legacy, Recognize: c.recognize}.Each(in, func(table *Export) error {
		r := &csvReader{CSV: c, table: table, sink: sink, row: CSVRow{Fields: make([]string, len(c.Table.Columns))}}
		err := r.placeColumns()
		for err == nil {
			fields, failure := table.Read()
			if errors.Is(failure, io.EOF) {
				return nil
			} else if failure != nil {
				return failure
			}
			err = r.take(fields)
		}
		return &txt.ParseError{Line: table.Line(), Err: err}
	})
}
