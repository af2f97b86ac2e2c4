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
	styles  struct{ text, digits, header, title, input, inputHeader int }
	numbers map[int]int // the style for each number of places
}

func newBook() *book {
	b := &book{file: excelize.NewFile(), numbers: map[int]int{}}
	const asText = 49 // the format "@": 000001 and =1+1 stay text even when the cell is edited
	b.styles.text = b.style(excelize.Style{NumFmt: asText})
	b.styles.digits = b.style(excelize.Style{NumFmt: asText, Alignment: &excelize.Alignment{Horizontal: "right"}})
	b.styles.title = b.style(excelize.Style{NumFmt: asText, Font: &excelize.Font{Bold: true, Size: 13}})
	b.styles.header = b.style(excelize.Style{NumFmt: asText, Font: &excelize.Font{Bold: true}, Fill: fill("E4E8ED")})
	var box []excelize.Border
	for _, edge := range [...]string{"left", "right", "top", "bottom"} {
		box = append(box, excelize.Border{Type: edge, Color: "C9B458", Style: 1})
	}
	b.styles.input = b.style(excelize.Style{NumFmt: asText, Border: box, Fill: fill("FFF8C5")})
	b.styles.inputHeader = b.style(excelize.Style{NumFmt: asText, Font: &excelize.Font{Bold: true}, Fill: fill("FFE066")})
	return b
}

func fill(color string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{color}}
}

func (b *book) styled(style int, text string) excelize.Cell {
	if text == "" {
		return excelize.Cell{StyleID: style}
	}
	return excelize.Cell{StyleID: style, Value: wording.Visible(text, '\n')}
}

// input is a cell for the operator to type in.
func (b *book) input(text string) excelize.Cell { return b.styled(b.styles.input, text) }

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
		return b.styled(b.styles.text, value)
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
