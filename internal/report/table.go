package report

import (
	"bufio"
	"bytes"
	"strings"
)

const (
	// pageRows and pageBytes bound what a table holds back to measure. A later page may widen a column, and never narrows one.
	pageRows  = 5000
	pageBytes = 8 << 20
	// widestColumn keeps one long cell from pushing every other row off the screen. The cell itself is shown whole.
	widestColumn = 72
	gutter       = "  "
)

// A tableEncoder lines columns up, with numbers to the right.
type tableEncoder struct {
	out       *bufio.Writer
	columns   []tableColumn
	page      [][]string
	held      int // bytes in page
	hasHeader bool
}

type tableColumn struct {
	width   int
	numeric bool
}

func newTableEncoder(out *bufio.Writer, names []string) *tableEncoder {
	e := &tableEncoder{out: out, columns: make([]tableColumn, len(names))}
	e.add(texts(names))
	return e
}

func (e *tableEncoder) add(cells []Cell) {
	row := make([]string, len(cells))
	for i, cell := range cells {
		row[i] = Printable(cell.text)
		column := &e.columns[i]
		column.width = max(column.width, min(Width(row[i]), widestColumn))
		column.numeric = column.numeric || cell.isNumber()
		e.held += len(row[i])
	}
	if e.page = append(e.page, row); len(e.page) > pageRows || e.held > pageBytes {
		e.finish()
	}
}

func (e *tableEncoder) finish() {
	for _, row := range e.page {
		e.writeRow(row)
		if !e.hasHeader {
			e.writeRule()
			e.hasHeader = true
		}
	}
	e.page, e.held = e.page[:0], 0
}

func (e *tableEncoder) writeRule() {
	rule := make([]string, len(e.columns))
	for i, column := range e.columns {
		rule[i] = strings.Repeat("-", column.width)
	}
	e.writeRow(rule)
}

func (e *tableEncoder) writeRow(row []string) {
	line := e.out.AvailableBuffer()
	for i, text := range row {
		padding := strings.Repeat(" ", max(0, e.columns[i].width-Width(text)))
		if e.columns[i].numeric {
			text, padding = padding, text
		}
		line = append(append(append(line, text...), padding...), gutter...)
	}
	e.out.Write(append(bytes.TrimRight(line, " "), '\n'))
}
