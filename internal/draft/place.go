package draft

import (
	"cmp"
	"slices"
	"strings"

	"panhou/internal/layout/own"
	"panhou/internal/record"
	"panhou/internal/sorting"
)

// columnsOf names a column by its header where that is the only one of its spelling, and else by its number.
func columnsOf(sample *own.Sample) (columns []*column) {
	width := len(sample.Header)
	for _, cells := range sample.Rows {
		width = max(width, len(cells))
	}
	for i := range width {
		c := &column{place: own.Field{Column: i + 1}, cells: make([]string, len(sample.Rows))}
		if i < len(sample.Header) {
			c.header = strings.TrimSpace(sample.Header[i])
			others := slices.Concat(sample.Header[:i], sample.Header[i+1:])
			if c.header != "" && !slices.ContainsFunc(others, func(other string) bool { return strings.TrimSpace(other) == c.header }) {
				c.place = own.Field{Header: c.header}
			}
		}
		for row, cells := range sample.Rows {
			if i < len(cells) {
				c.cells[row] = cells[i]
			}
		}
		columns = append(columns, c)
	}
	return columns
}

// place gives each field the column that agrees with it best, and each column to one field.
func (e *evidence) place(columns []*column, against own.Origin) (placed []*fit) {
	var fits []*fit
	for _, name := range wanted(against) {
		for _, c := range columns {
			readings := slices.DeleteFunc(e.readings(c, name, against.IsDecimal(name)), func(f *fit) bool { return !e.believes(f) })
			if len(readings) > 0 {
				fits = append(fits, slices.MinFunc(readings, byMerit))
			}
		}
	}
	slices.SortStableFunc(fits, byMerit)
	for _, f := range fits {
		if slices.ContainsFunc(placed, f.clashes) {
			continue
		}
		if i := slices.IndexFunc(placed, func(other *fit) bool { return other.field.Name == f.field.Name }); i < 0 {
			placed = append(placed, f)
		} else if byMerit(placed[i], f) == 0 && f.field.Bytes == (own.Span{}) {
			placed[i].rivals = append(placed[i].rivals, f.column)
		}
	}
	return placed
}

// wanted returns the fields that are looked for, those that a list is likeliest to have first.
func wanted(against own.Origin) record.Fields {
	usual := record.Set(record.DateField, record.Unit, record.TradeID, record.Account, record.Security, record.SideField,
		record.Quantity, record.Price, record.Amount, record.OrderRef, record.Time)
	carried := against.Fields.With(record.DateField).Without(record.StatusField, record.Reverses, record.Details, record.Components)
	return usual.Without(usual.Without(carried...)...).With(carried...)
}

// clashes reports whether two fits take the same place. One stamp may be both date and time.
func (f *fit) clashes(other *fit) bool {
	if mine, theirs := f.field.Bytes, other.field.Bytes; mine != (own.Span{}) {
		return mine.First <= theirs.Last && theirs.First <= mine.Last
	}
	pair := record.Set(f.field.Name, other.field.Name)
	return f.column == other.column && !(pair.Has(record.DateField) && pair.Has(record.Time))
}

// believes reports whether a fit is more than chance. Most rows decide, since the sample may hold breaks.
func (e *evidence) believes(f *fit) bool {
	isPowerOfTen := markOf(string(f.field.Times)) == "1"
	switch {
	case f.unread > 0 && (f.field.Name == record.Time || 4*f.unread > len(f.cells)):
		return false
	case len(e.pairs) == 0:
		return f.named && (f.field.Name != record.SideField || f.field.Values != nil || len(f.cells) == 0)
	case f.agreed == 0:
		return false
	case f.field.Values != nil: // any column can be mapped on to another if few rows share a value
		return 4*f.agreed >= 3*f.compared && f.distinct > 1 && 2*len(f.field.Values) <= f.agreed+1 ||
			f.named && 2*f.agreed >= f.compared && (len(f.field.Values) <= max(f.agreed/2, 2) || f.hasSideWords())
	case f.field.Times != "" && !f.named && (f.distinct < min(2, f.compared) || f.distinct < 3 && !isPowerOfTen):
		return false
	case coded.Has(f.field.Name) && f.unknownCodes(e.pairs):
		return false
	}
	return 2*f.agreed >= f.compared || 4*f.agreed >= f.compared && (f.distinct > 2 || f.named && f.distinct > 1)
}

// unknownCodes reports whether more rows have a code that no record has than breaks would account for.
func (f *fit) unknownCodes(pairs []pair) bool { return 4*f.agreed < 3*f.compared && len(pairs) > 2 }

// merit is the rows that agree, less what a map has had to be told.
func (f *fit) merit() int {
	if f.field.Values != nil && !f.named {
		return f.agreed - len(f.field.Values)
	}
	return f.agreed
}

// effort counts what is done to a cell.
func (f *fit) effort() (steps int) {
	for _, done := range [...]bool{f.field.Values != nil, f.field.Times != "", f.field.Width > 0, f.field.Strip != nil, f.field.Unsigned} {
		if done {
			steps++
		}
	}
	return steps
}

func byMerit(a, b *fit) int {
	return cmp.Or(cmp.Compare(b.merit(), a.merit()), sorting.TrueFirst(a.named, b.named), cmp.Compare(a.effort(), b.effort()),
		cmp.Compare(a.field.Bytes.Last-a.field.Bytes.First, b.field.Bytes.Last-b.field.Bytes.First))
}
