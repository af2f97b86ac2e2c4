package report

import (
	"bufio"
	"slices"
	"strings"

	"panhou/internal/report/wording"
)

const (
	// pageRows and pageBytes bound what a table holds back to measure. A later page may widen a column, and never narrows one.
	pageRows  = 5000
	pageBytes = 8 << 20
	// widestColumn keeps one long cell from pushing every other row off the screen. The cell itself is shown whole.
	widestColumn = 72
	gutter       = "  "
)

// A grid lines columns up, with numbers to the right.
type grid []struct {
	width   int
	numeric bool
}

// measure makes room for a row, and returns its printable text.
func (g grid) measure(cells []Cell) []string {
	row := make([]string, len(cells))
	for i, cell := range cells {
		row[i] = Printable(cell.text)
		g[i].width = max(g[i].width, min(Width(row[i]), widestColumn))
		g[i].numeric = g[i].numeric || cell.isNumber()
	}
	return row
}

func (g grid) line(row []string) string {
	var line strings.Builder
	for i, text := range row {
		padding := strings.Repeat(" ", max(0, g[i].width-Width(text)))
		if g[i].numeric {
			text, padding = padding, text
		}
		line.WriteString(text)
		line.WriteString(padding)
		line.WriteString(gutter)
	}
	return strings.TrimRight(line.String(), " ")
}

// aligned returns the lines of a small table.
func aligned(table [][]Cell) []string {
	if len(table) == 0 {
		return nil
	}
	g, rows, lines := make(grid, len(table[0])), make([][]string, len(table)), make([]string, len(table))
	for i, cells := range table {
		rows[i] = g.measure(cells)
	}
	for i, row := range rows {
		lines[i] = g.line(row)
	}
	return lines
}

// A tableEncoder writes a table of any length, a page at a time.
type tableEncoder struct {
	out       *bufio.Writer
	grid      grid
	page      [][]string
	held      int // bytes in page
	hasHeader bool
}

func newTableEncoder(out *bufio.Writer, names []string) *tableEncoder {
	e := &tableEncoder{out: out, grid: make(grid, len(names))}
	e.add(texts(names))
	return e
}

func (e *tableEncoder) add(cells []Cell) {
	row := e.grid.measure(cells)
	for _, text := range row {
		e.held += len(text)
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
	rule := make([]string, len(e.grid))
	for i, column := range e.grid {
		rule[i] = strings.Repeat("-", column.width)
	}
	e.writeRow(rule)
}

func (e *tableEncoder) writeRow(row []string) {
	e.out.WriteString(e.grid.line(row))
	e.out.WriteByte('\n')
}

// A translator puts the codes in a table's rows into words.
type translator struct {
	encoder
	v       wording.Voice
	columns []string
}

func (t translator) add(cells []Cell) {
	cells = slices.Clone(cells)
	for i := range cells {
		cells[i].text = t.v.Code(t.columns[i], cells[i].text)
	}
	t.encoder.add(cells)
}
