package synth

import (
	"bytes"
	"strings"
)

// An export is a database table saved as CSV.
type export struct {
	name     string // with DATE to be filled in
	role     Role
	columns  string
	byHeader bool // nothing else tells what it is
}

// A csvRow is one line of an export while it is being written.
type csvRow struct {
	style     Style
	separator byte
	line      []byte
}

func newCSVRow(style Style, line []byte) csvRow {
	return csvRow{style, style.choose(Tabs, "\t", Semicolons, ";", ",")[0], line[:0]}
}

// cell adds what an appender writes. No value holds a quote or a separator.
func (r *csvRow) cell(appendValue func([]byte) []byte) *csvRow {
	if r.style.has(Quoted) {
		r.line = append(appendValue(append(r.line, '"')), '"', r.separator)
	} else {
		r.line = append(appendValue(r.line), r.separator)
	}
	return r
}

func (r *csvRow) text(values ...string) *csvRow {
	for _, value := range values {
		if value == "" && r.style.has(SQLServer) {
			r.line = append(append(r.line, "NULL"...), r.separator)
			continue
		}
		r.cell(func(b []byte) []byte { return append(b, value...) })
	}
	return r
}

// code adds digits that a spreadsheet would take for a number.
func (r *csvRow) code(value string) *csvRow {
	if r.style.has(Excel) {
		value = strings.TrimLeft(value, "0")
	}
	return r.text(value)
}

func (r *csvRow) digits(n int64, width int) *csvRow {
	return r.cell(func(b []byte) []byte { return appendDigits(b, n, width) })
}

func (r *csvRow) time(date string, c clock) *csvRow {
	return r.cell(func(b []byte) []byte { return appendTime(b, date, c) })
}

func (r *csvRow) bytes() []byte {
	line := r.line
	if r.style&(Rotated|NoHeader) == Rotated {
		first := bytes.IndexByte(line, r.separator) + 1
		line = append(line, line[:first]...)[first:]
	}
	return line[:len(line)-1]
}

func (g *generator) exportOutput(e *export) *output {
	return g.output("export", e.name, func() form {
		f := form{name: strings.Replace(e.name, "DATE", g.date, 1), role: e.role, shape: sqlLines, legacy: true, adds: true}
		if g.Style.has(NoHeader) && !e.byHeader {
			return f
		}
		names, dashes := newCSVRow(g.Style, nil), newCSVRow(g.Style&^Quoted, nil)
		for name := range strings.FieldsSeq(e.columns) {
			if g.Style.has(UpperHeader) {
				name = strings.ToUpper(name)
			}
			names.text(name)
			dashes.text(strings.Repeat("-", len(name)))
		}
		if f.head = [][]byte{names.bytes()}; g.Style.has(SQLServer) {
			f.head = append(f.head, dashes.bytes())
		}
		return f
	})
}

// writeExport adds a row to an export. The row is told its own number.
func (g *generator) writeExport(e *export, fill func(row *csvRow, number int64)) {
	out := g.exportOutput(e)
	g.csv = newCSVRow(g.Style, g.csv.line)
	fill(&g.csv, int64(out.records+1))
	out.put(g.csv.bytes())
}
