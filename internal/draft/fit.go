package draft

import (
	"maps"
	"math/big"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/layout/own"
	"panhou/internal/record"
)

// A column is a place in the sample's rows, with what each has there.
type column struct {
	place  own.Field // its Header, Column or Bytes
	header string
	cells  []string
}

// A fit is one way to read a column as a field, and how well that agrees with the paired records.
type fit struct {
	*column
	field  own.Field
	values []string // of each row; blank where it cannot be read

	unread   int
	compared int // the pairs whose records have a value
	agreed   int
	distinct int // values among those that agreed
	named    bool
	unmapped []string
	rivals   []*column // that do as well
}

// evidence is what a column's reading is judged by.
type evidence struct {
	pairs []pair
	dates []calendar.Date // that an ambiguous one may be
}

func (e *evidence) try(c *column, field own.Field) *fit {
	f := &fit{column: c, field: field, values: make([]string, len(c.cells)), named: fieldNamed(c.header) == field.Name}
	convert := field.Converter(e.dates...)
	for row, cell := range c.cells {
		if value, err := convert(cell); err != nil {
			f.unread++
		} else {
			f.values[row] = value
		}
	}
	seen := map[string]bool{}
	for _, p := range e.pairs {
		if value := valueOf(p.records[0], field.Name); value == "" || value == "0" || value == string(decimal.Overflow) {
			continue
		}
		if f.compared++; slices.ContainsFunc(p.records, func(r *record.Record) bool { return f.agrees(p.row, r) }) {
			f.agreed, seen[f.values[p.row]] = f.agreed+1, true
		}
	}
	f.distinct = len(seen)
	return f
}

func (f *fit) agrees(row int, r *record.Record) bool {
	const toTheSecond = len("15:04:05")
	mine, theirs := f.values[row], valueOf(r, f.field.Name)
	switch d, _ := record.Define(f.field.Name); {
	case mine == "" || theirs == "":
		return false
	case d.Type == record.Serial:
		return record.Number(mine) == record.Number(theirs)
	case d.Field == record.Time:
		return mine[:toTheSecond] == theirs[:toTheSecond]
	case d.Field == record.Amount && decimal.Decimal(mine).Known() && decimal.Decimal(theirs).Known():
		return decimal.Compare(decimal.Decimal(mine).Sub(decimal.Decimal(theirs)).Abs(), "0.01") < 0
	}
	return mine == theirs
}

// readings returns the ways in which a column may hold a field, the plainest first.
func (e *evidence) readings(c *column, name record.Field, isDecimal bool) []*fit {
	plain := c.place
	plain.Name, plain.Decimal = name, isDecimal
	ways := []own.Field{plain}
	switch {
	case name == record.DateField, name == record.Time:
	case isDecimal:
		ways = append(ways, e.scaled(c, plain)...)
	default:
		padded := plain
		padded.Width = e.widthOf(name)
		stripped := padded
		if ways = append(ways, padded); c.place.Bytes == (own.Span{}) {
			stripped.Strip = e.affixes(c, name)
			ways = append(ways, stripped)
		}
	}
	fits := make([]*fit, len(ways))
	for i, way := range ways {
		fits[i] = e.try(c, way)
	}
	if coded.Has(name) {
		fits = append(fits, e.mapped(c, plain)...)
	}
	return fits
}

// widthOf returns the length of a code, if it has only one and its zeros matter.
func (e *evidence) widthOf(name record.Field) (width int) {
	if d, _ := record.Define(name); d.Type == record.Serial || coded.Has(name) {
		return 0
	}
	for _, p := range e.pairs {
		switch code := p.records[0].Get(name); {
		case code == "" || !layout.AllDigits(code):
		case width != 0 && len(code) != width:
			return 0
		default:
			width = len(code)
		}
	}
	return width
}

// affixes returns what stands around a column's codes, as .SH does.
func (e *evidence) affixes(c *column, name record.Field) []string {
	const most = 4
	found := map[string]bool{}
	for _, p := range e.pairs {
		if code := p.value(name); len(code) > 2 {
			before, after, holds := strings.Cut(c.cells[p.row], code)
			if holds && !strings.ContainsAny(before+after, "0123456789") {
				found[layout.Trim(before)], found[layout.Trim(after)] = true, true
			}
		}
	}
	if delete(found, ""); len(found) > most {
		return nil
	}
	return slices.Sorted(maps.Keys(found))
}

// scaled returns the column under the factor that most pairs have, and without its sign.
func (e *evidence) scaled(c *column, plain own.Field) []own.Field {
	convert := plain.Converter()
	factors := map[decimal.Decimal]int{}
	for _, p := range e.pairs {
		if written, err := convert(c.cells[p.row]); err == nil {
			factors[quotient(p.value(plain.Name), written).Abs()]++
		}
	}
	delete(factors, decimal.None)
	scaled := plain
	if factor, _ := commonest(factors); factor != "1" {
		scaled.Times = factor
	}
	unsigned := scaled
	unsigned.Unsigned = true
	return []own.Field{scaled, unsigned}
}

// quotient returns none where it is 0, or has no end.
func quotient(dividend, divisor string) decimal.Decimal {
	a, isNumber := new(big.Rat).SetString(dividend)
	b, isNumberToo := new(big.Rat).SetString(divisor)
	if !isNumber || !isNumberToo || a.Sign() == 0 || b.Sign() == 0 {
		return decimal.None
	}
	places, ends := a.Quo(a, b).FloatPrec()
	if !ends {
		return decimal.None
	}
	d, _ := decimal.Parse(a.FloatString(places)) // one too long to be a factor is none
	return d
}

// commonest returns the key with the greatest count, the least if several tie.
func commonest[T ~string](counts map[T]int) (key T, count int) {
	for _, k := range slices.Sorted(maps.Keys(counts)) {
		if counts[k] > count {
			key, count = k, counts[k]
		}
	}
	return key, count
}
