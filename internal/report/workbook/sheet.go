package workbook

import (
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"
)

// A column is a heading and its width in characters.
type column struct {
	name  string
	width float64
}

// A sheet is written from top to bottom.
type sheet struct {
	*book
	stream  *excelize.StreamWriter
	columns []column
	rows    int
}

// sheet adds a sheet whose first row, and first column if that is pinned, stay in view.
func (b *book) sheet(name string, columns []column, pinned bool) *sheet {
	s := &sheet{book: b, columns: columns}
	if first := b.file.GetSheetName(0); first == "Sheet1" {
		b.check(b.file.SetSheetName(first, name))
	} else {
		_, err := b.file.NewSheet(name)
		b.check(err)
	}
	// A stream writes the sheet's size before it is known, and some readers believe it.
	b.check(b.file.SetSheetDimension(name, ""))
	var err error
	s.stream, err = b.file.NewStreamWriter(name)
	if b.check(err); b.err != nil {
		return s
	}
	for i, c := range columns {
		b.check(s.stream.SetColWidth(i+1, i+1, c.width))
	}
	panes := excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	if pinned {
		panes.XSplit, panes.TopLeftCell, panes.ActivePane = 1, "B2", "bottomRight"
	}
	b.check(s.stream.SetPanes(&panes))
	return s
}

// table adds a sheet that is one table, perhaps with some columns for the operator to type in. End it with endTable.
func (b *book) table(name string, columns []column, inputs ...string) *sheet {
	s, header := b.sheet(name, columns, len(inputs) > 0), make([]any, len(columns))
	for i, c := range columns {
		if header[i] = b.styled(b.styles.header, c.name); slices.Contains(inputs, c.name) {
			header[i] = b.styled(b.styles.inputHeader, c.name)
		}
	}
	s.row(header...)
	return s
}

func (s *sheet) styledRow(style int, texts ...string) {
	cells := make([]any, len(texts))
	for i, text := range texts {
		cells[i] = s.styled(style, text)
	}
	s.row(cells...)
}

func (s *sheet) row(values ...any) {
	for i, value := range values {
		values[i] = s.cell(value)
	}
	if s.rows++; s.err == nil {
		s.check(s.stream.SetRow("A"+strconv.Itoa(s.rows), values))
	}
}

// endTable gives the header its filters.
func (s *sheet) endTable() {
	corner, err := excelize.CoordinatesToCellName(len(s.columns), s.rows)
	if s.check(err); s.err == nil {
		s.check(s.file.AutoFilter(s.stream.Sheet, "A1:"+corner, nil))
	}
	s.end()
}

func (s *sheet) end() {
	if s.err == nil {
		s.check(s.stream.Flush())
	}
}
