package workbook

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"panhou/internal/decimal"
	"panhou/internal/report/wording"
)

// exactDigits is how many digits a spreadsheet's number keeps. A longer decimal is written as text.
const exactDigits = 15

// A book is a workbook that remembers its first error, so that its sheets read as lists of rows.
type book struct {
	file    *excelize.File
	err     error
	styles  struct{ text, digits, header, title int }
	numbers map[int]int // the style for each number of places
}

func newBook() *book {
	b := &book{file: excelize.NewFile(), numbers: map[int]int{}}
	const asText = 49 // the format "@": 000001 and =1+1 stay text even when the cell is edited
	b.styles.text = b.style(excelize.Style{NumFmt: asText})
	b.styles.digits = b.style(excelize.Style{NumFmt: asText, Alignment: &excelize.Alignment{Horizontal: "right"}})
	b.styles.title = b.style(excelize.Style{NumFmt: asText, Font: &excelize.Font{Bold: true, Size: 13}})
	b.styles.header = b.style(excelize.Style{NumFmt: asText, Font: &excelize.Font{Bold: true},
		Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"E4E8ED"}}})
	return b
}

func (b *book) check(err error) { b.err = cmp.Or(b.err, err) }

func (b *book) style(style excelize.Style) int {
	id, err := b.file.NewStyle(&style)
	b.check(err)
	return id
}

// cell takes a string, a count or a decimal, or a Cell that is ready.
func (b *book) cell(value any) any {
	switch value := value.(type) {
	case string:
		if value == "" {
			return nil
		}
		return excelize.Cell{StyleID: b.styles.text, Value: wording.Visible(value, '\n')}
	case int:
		return b.number(decimal.FromInt(int64(value), 0), 0)
	case int64:
		return b.number(decimal.FromInt(value, 0), 0)
	case decimal.Decimal:
		return b.number(value, 0)
	}
	return value
}

// number shows every place that d has, and at least the given number.
func (b *book) number(d decimal.Decimal, places int) any {
	if d == decimal.None {
		return nil
	}
	// The file holds the float's shortest spelling, which up to exactDigits is d's own.
	value, err := strconv.ParseFloat(string(d), 64)
	if err != nil || len(strings.Replace(string(d.Abs()), ".", "", 1)) > exactDigits {
		return excelize.Cell{StyleID: b.styles.digits, Value: d.Padded(places)}
	}
	places = max(places, d.Places())
	if _, ok := b.numbers[places]; !ok {
		format := strings.TrimSuffix("#,##0."+strings.Repeat("0", places), ".")
		b.numbers[places] = b.style(excelize.Style{CustomNumFmt: &format})
	}
	return excelize.Cell{StyleID: b.numbers[places], Value: value}
}

func (b *book) money(d decimal.Decimal) any { return b.number(d, 2) }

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

// sheet adds a sheet whose first row stays in view.
func (b *book) sheet(name string, columns []column) *sheet {
	s := &sheet{book: b, columns: columns}
	if first := b.file.GetSheetName(0); first == "Sheet1" {
		b.check(b.file.SetSheetName(first, name))
	} else {
		_, err := b.file.NewSheet(name)
		b.check(err)
	}
	var err error
	s.stream, err = b.file.NewStreamWriter(name)
	if b.check(err); b.err != nil {
		return s
	}
	for i, c := range columns {
		b.check(s.stream.SetColWidth(i+1, i+1, c.width))
	}
	b.check(s.stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	return s
}

// table adds a sheet that is one table. End it with endTable.
func (b *book) table(name string, columns []column) *sheet {
	s, names := b.sheet(name, columns), make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.name
	}
	s.styledRow(b.styles.header, names...)
	return s
}

func (s *sheet) styledRow(style int, texts ...string) {
	cells := make([]any, len(texts))
	for i, text := range texts {
		cells[i] = excelize.Cell{StyleID: style, Value: text}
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
