package report

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"panhou/internal/decimal"
	"panhou/internal/report/wording"
)

// A Cell is one value of a row. The zero Cell is null.
type Cell struct {
	kind cellKind
	text string
	list []string
}

type cellKind uint8

const (
	nullCell cellKind = iota
	textCell
	decimalCell
	integerCell
	boolCell
	listCell
)

// Null is a missing value: null in JSON, and blank elsewhere.
func Null() Cell { return Cell{} }

// Text is a code, a name or a sentence.
func Text[T ~string](s T) Cell { return Cell{kind: textCell, text: string(s)} }

// Decimal is an exact number, shown as it is spelled: a string in JSON. A blank one is null.
func Decimal[T ~string](d T) Cell {
	if decimal.Decimal(d) == decimal.None {
		return Null()
	}
	return Cell{kind: decimalCell, text: string(d)}
}

// Int is a count: a number in JSON.
func Int[T ~int | ~int64](n T) Cell {
	return Cell{kind: integerCell, text: strconv.FormatInt(int64(n), 10)}
}

// Bool is true or false.
func Bool(b bool) Cell { return Cell{kind: boolCell, text: strconv.FormatBool(b)} }

// List is an array of strings in JSON, and has commas between its items elsewhere.
func List[T ~string](items []T) Cell {
	list := make([]string, len(items))
	for i, item := range items {
		list[i] = string(item)
	}
	return Cell{kind: listCell, text: strings.Join(list, ","), list: list}
}

// String returns the cell's text, which is not yet Printable.
func (c Cell) String() string { return c.text }

func (c Cell) isNumber() bool { return c.kind == decimalCell || c.kind == integerCell }

func (c Cell) appendJSON(b []byte) []byte {
	switch c.kind {
	case nullCell:
		return append(b, "null"...)
	case integerCell, boolCell:
		return append(b, c.text...)
	case listCell:
		b = append(b, '[')
		for i, item := range c.list {
			if i > 0 {
				b = append(b, ", "...)
			}
			b = appendJSONString(b, item)
		}
		return append(b, ']')
	}
	return appendJSONString(b, c.text)
}

func appendJSONString(b []byte, s string) []byte {
	b = append(b, '"')
	for _, r := range s {
		if r == '"' || r == '\\' {
			b = append(b, '\\')
		}
		b = appendJSONRune(b, r)
	}
	return append(b, '"')
}

// appendJSONRune escapes more than JSON demands, since JSON is read in terminals too.
func appendJSONRune(b []byte, r rune) []byte {
	if r >= ' ' && r <= '~' || !wording.IsHidden(r) {
		return utf8.AppendRune(b, r)
	}
	for _, unit := range utf16.AppendRune(nil, r) {
		b = fmt.Appendf(b, `\u%04x`, unit)
	}
	return b
}
