// Package report shows results: rows as a table, CSV or JSON, the summary of a run, and the reports that are signed.
package report

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"

	"panhou/internal/lang"
	"panhou/internal/report/wording"
)

// A Format is the form of a command's result.
type Format string

// The formats.
const (
	FormatTable Format = "table"
	FormatCSV   Format = "csv"
	FormatJSON  Format = "json"
)

// Formats lists the formats.
var Formats = []Format{FormatTable, FormatCSV, FormatJSON}

// Rows writes a listing of any length in bounded memory.
type Rows struct {
	out     *bufio.Writer // keeps its first error, so an encoder need not check each write
	columns int
	encoder encoder
}

type encoder interface {
	add(cells []Cell)
	finish()
}

// NewRows starts a listing with the given column names. Close ends it.
func NewRows(w io.Writer, format Format, columns []string) *Rows {
	r := &Rows{out: bufio.NewWriter(w), columns: len(columns)}
	switch format {
	case FormatCSV:
		r.encoder = newCSVEncoder(r.out, columns)
	case FormatJSON:
		r.encoder = newJSONEncoder(r.out, columns)
	default:
		r.encoder = newTableEncoder(r.out, columns)
	}
	return r
}

// NewRowsIn is NewRows for columns that panhou names. In a table, their names and codes are in a language.
func NewRowsIn(w io.Writer, format Format, l lang.Lang, columns []string) *Rows {
	if format != FormatTable || l != lang.Chinese {
		return NewRows(w, format, columns)
	}
	v, headings := wording.In(l), make([]string, len(columns))
	for i, column := range columns {
		headings[i] = v.Column(column)
	}
	r := NewRows(w, format, headings)
	r.encoder = translator{r.encoder, v, columns}
	return r
}

// NewCSVFile is NewRows for a CSV file. It starts with the byte order mark without which Excel garbles Chinese.
func NewCSVFile(w io.Writer, columns []string) *Rows {
	out := bufio.NewWriter(w)
	out.WriteRune('\uFEFF')
	return &Rows{out, len(columns), newCSVEncoder(out, columns)}
}

// Add writes a row with one cell for each column. It does not keep the slice.
func (r *Rows) Add(cells ...Cell) error {
	if len(cells) != r.columns {
		return fmt.Errorf("a row has %d cells for %d columns", len(cells), r.columns)
	}
	r.encoder.add(cells)
	_, err := r.out.Write(nil)
	return err
}

// Close writes what is held back. It leaves the underlying writer open.
func (r *Rows) Close() error {
	r.encoder.finish()
	return r.out.Flush()
}

func texts(names []string) []Cell {
	cells := make([]Cell, len(names))
	for i, name := range names {
		cells[i] = Text(name)
	}
	return cells
}

type csvEncoder struct {
	out    *csv.Writer
	fields []string
}

func newCSVEncoder(out *bufio.Writer, columns []string) *csvEncoder {
	e := &csvEncoder{csv.NewWriter(out), make([]string, len(columns))}
	e.add(texts(columns))
	return e
}

func (e *csvEncoder) add(cells []Cell) {
	for i, cell := range cells {
		e.fields[i] = wording.Defuse(wording.Visible(cell.text, '\n', '\t'))
	}
	e.out.Write(e.fields)
}

func (e *csvEncoder) finish() { e.out.Flush() }

// A jsonEncoder writes an array with one object a line.
type jsonEncoder struct {
	out     *bufio.Writer
	keys    [][]byte
	started bool
}

func newJSONEncoder(out *bufio.Writer, columns []string) *jsonEncoder {
	e := &jsonEncoder{out: out}
	taken := map[string]bool{}
	for _, column := range columns {
		key := column
		for n := 2; taken[key]; n++ { // a query may name two columns alike, and a parser would keep only one
			key = fmt.Sprintf("%s:%d", column, n)
		}
		taken[key] = true
		e.keys = append(e.keys, append(appendJSONString(nil, key), ": "...))
	}
	return e
}

func (e *jsonEncoder) add(cells []Cell) {
	opening := "[\n  {"
	if e.started {
		opening = ",\n  {"
	}
	e.started = true
	line := append(e.out.AvailableBuffer(), opening...)
	for i, cell := range cells {
		if i > 0 {
			line = append(line, ", "...)
		}
		line = cell.appendJSON(append(line, e.keys[i]...))
	}
	e.out.Write(append(line, '}'))
}

func (e *jsonEncoder) finish() {
	if e.started {
		e.out.WriteString("\n]\n")
	} else {
		e.out.WriteString("[]\n")
	}
}
