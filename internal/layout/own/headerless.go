package own

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/charset"
	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/txt"
)

// findNumbered knows a table with no header by its first row.
func (k *Kind) findNumbered(l *lines) (*sheet, error) {
	need := 0
	for _, f := range k.Fields {
		need = max(need, f.Column)
	}
	delimiter, best := byte(','), 0
	for _, d := range []byte(delimiters) {
		wide := 0
		for _, top := range l.top {
			if len(cut(top.text, d)) >= max(need, 2) {
				wide++
			}
		}
		if wide > best {
			delimiter, best = d, wide
		}
	}
	first, err := firstRow(l, func(top line) (isHeader, isTitle bool) {
		cells := cut(top.text, delimiter)
		if len(cells) < need || filled(cells) == 1 && len(k.Fields) > 1 {
			return false, txt.IsTitle(top.text) && (filled(cells) == 1 || !slices.ContainsFunc(cells, isNumber))
		}
		return k.isHeader(func(i int) string { return cells[k.Fields[i].Column-1] }), false
	})
	if err != nil || first == len(l.top) {
		return emptySheet(), err
	}
	return openAt(l, first, delimiter, txt.FirstRow)
}

// firstRow returns the place of the first line at the top that is neither a title nor a header. There need be none,
// but titles alone, such as an error page has, must not pass for a quiet day.
func firstRow(l *lines, classify func(line) (isHeader, isTitle bool)) (int, error) {
	headed := false
	for i, top := range l.top {
		isHeader, isTitle := classify(top)
		if headed = headed || isHeader; !isHeader && !isTitle && !txt.IsFiller(top.text) {
			return i, nil
		}
	}
	if !headed || len(l.top) == topLines {
		return 0, &noTableError{fmt.Errorf("the file has text but no rows: line %d is %.80q", l.top[0].number, l.top[0].text), 0}
	}
	return len(l.top), nil
}

func emptySheet() *sheet { return &sheet{each: func(func(*row) error) error { return nil }} }

func isNumber(cell string) bool {
	_, err := decimal.Parse(strings.ReplaceAll(layout.Trim(cell), ",", ""))
	return err == nil
}

// isHeader reports whether a line has words wherever a row has a number or a date. A kind with neither cannot tell.
func (k *Kind) isHeader(cell func(field int) string) bool {
	words := 0
	for i, f := range k.Fields {
		if f.Constant || f.Values != nil || !f.Decimal && !isDate(f.Name) {
			continue
		}
		text := layout.Trim(cell(i))
		if text != "" && strings.ContainsAny(text[:1], "0123456789-+.*#") {
			return false
		} else if text != "" {
			words++
		}
	}
	return words > 0
}

// findFixed reads lines of fixed width. A row has a cell for each field.
func (k *Kind) findFixed(l *lines) (*sheet, error) {
	if l.inBook {
		return nil, errNotFixed
	}
	var last Span
	for _, f := range k.Fields {
		if f.Bytes.Last > last.Last {
			last = f.Bytes
		}
	}
	first, err := firstRow(l, func(top line) (isHeader, isTitle bool) {
		if len(top.bytes) < last.First {
			return false, txt.IsTitle(top.text) && !k.startsAsRow(top, l.set)
		}
		return txt.IsTitle(top.text) && k.isHeader(func(i int) string { return string(k.Fields[i].Bytes.of(top.bytes)) }), false
	})
	if err != nil {
		return nil, err
	}
	titles := slices.Clone(l.top[:first])
	l.dropTitles(first)
	shortest := last.Last // of the lines so far, whose padding may have been trimmed
	var length int
	s := &sheet{ungroup: layout.Ungroup, shape: func(r *row) error {
		if r.unended && length < shortest {
			return fmt.Errorf("the row %w", layout.ErrCutShort)
		}
		shortest = min(shortest, length)
		return nil
	}}
	s.each = func(take func(*row) error) error {
		for r := (&row{cells: make([]string, len(k.Fields))}); ; {
			next, err := l.next()
			if errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
			length = len(next.bytes)
			layout.WarnDamage(l.sink, layout.Position(next.number), k.cutFixed(r, next, l.set))
			if txt.IsFiller(r.text) || slices.ContainsFunc(titles, func(title line) bool { return title.text == r.text }) {
				continue
			}
			if err := take(r); err != nil {
				return atLine(r.at, err)
			}
		}
	}
	return s, nil
}

var errNotFixed = errors.New("its kind counts bytes, but it is no text file: give each field a column")

// startsAsRow reports whether a short line reaches one of the kind's numbers and dates, and has each that it reaches.
func (k *Kind) startsAsRow(top line, set *charset.Charset) bool {
	numbers := 0
	for _, f := range k.Fields {
		if cell, _ := set.Decode(f.Bytes.of(top.bytes)); (f.Decimal || isDate(f.Name)) && layout.Trim(cell) != "" {
			if _, err := f.Converter()(cell); err != nil && !errors.Is(err, calendar.ErrEitherWay) {
				return false
			}
			numbers++
		}
	}
	return numbers > 0
}

func (k *Kind) cutFixed(r *row, from line, set *charset.Charset) (damage charset.Damage) {
	r.at, r.unended = layout.Position(from.number), !from.ended
	r.text, _ = set.Decode(from.bytes)
	isASCII := charset.IsASCII(from.bytes)
	for i := range k.Fields {
		if first, end := k.Fields[i].Bytes.within(len(from.bytes)); isASCII {
			r.cells[i] = r.text[first:end]
		} else {
			var more charset.Damage
			r.cells[i], more = set.Decode(from.bytes[first:end])
			damage |= more
		}
	}
	return damage
}

// within returns the bounds of what a line of some length has of the span.
func (s Span) within(length int) (first, end int) {
	return min(max(s.First-1, 0), length), min(s.Last, length)
}

func (s Span) of(line []byte) []byte {
	first, end := s.within(len(line))
	return line[first:end]
}
