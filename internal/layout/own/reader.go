package own

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/charset"
	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// read streams one file of the kind into a sink.
func (k *Kind) read(table *layout.Table, in *layout.Input, sink layout.Sink) error {
	if in.Encoding == nil && k.Encoding != "" {
		in.Encoding, _ = charset.Lookup(k.Encoding) // check has tried it
	}
	var newest calendar.Date
	err := eachSheet(in, k.Sheet, k.Skip, sink, k.finder(), func(s *sheet) error {
		r, err := k.newReader(s, table, in, sink)
		if err != nil {
			return err
		}
		if err = s.each(r.take); err == nil {
			err = r.finish()
		}
		newest = max(newest, r.newest)
		return err
	})
	in.Date = cmp.Or(newest, in.Date)
	return err
}

func (k *Kind) finder() finder {
	var names []string
	for _, f := range k.Fields {
		if f.Header != "" {
			names = append(names, f.Header)
		}
	}
	switch {
	case names != nil:
		return findHeader(names)
	case k.isFixedWidth():
		return k.findFixed
	}
	return k.findNumbered
}

// A reader makes records of the rows of one sheet.
type reader struct {
	sheet   *sheet
	table   *layout.Table
	sink    layout.Sink
	columns []column
	extras  []*column // those that go in More, by name, so that the order of a definition's lines changes no record
	width   int       // the cells that a row needs

	record  record.Record
	shown   []string // the date, and then the other fields
	more    []byte
	newest  calendar.Date
	waiting *row // one that may be a total
}

// A column is where a sheet has one field.
type column struct {
	*converter
	cell     int // -1 for a constant
	label    string
	into     *string
	shownAt  int
	shortest int // of its values so far
	// The sums, as written, of the whole sheet and since the last total row.
	isSummed   bool
	whole, run decimal.Sum
}

func (k *Kind) newReader(s *sheet, table *layout.Table, in *layout.Input, sink layout.Sink) (*reader, error) {
	if s.places != nil && k.isFixedWidth() {
		return nil, errNotFixed
	}
	r := &reader{sheet: s, table: table, sink: sink, columns: make([]column, len(k.Fields)), shown: make([]string, len(table.Columns))}
	r.record.Group = record.Group{Date: in.Date, Role: record.Own, Source: record.Source(k.Name)}
	r.shown[0] = string(in.Date)
	fixed := r.record.Values()
	for i := range k.Fields {
		f, c := &k.Fields[i], &r.columns[i]
		*c = column{converter: newConverter(f, s.ungroup, in.Date, in.GivenDate), shownAt: table.Index(string(f.Name)),
			isSummed: f.Decimal && isSummed(f.Name) && !f.Constant && f.Values == nil}
		if err := c.place(s, i); err != nil {
			return nil, err
		}
		r.width = max(r.width, c.cell+1)
		if at := slices.Index(record.Fixed[:], f.Name); at >= 0 {
			c.into = fixed[at]
		} else if f.Name == record.DateField {
			c.into = (*string)(&r.record.Date)
		} else {
			c.into, r.extras = new(string), append(r.extras, c)
		}
	}
	slices.SortFunc(r.extras, func(a, b *column) int { return cmp.Compare(a.Name, b.Name) })
	return r, nil
}

// place finds the column of a kind's nth field.
func (c *column) place(s *sheet, nth int) error {
	switch c.cell = c.Column - 1; {
	case c.Constant:
		c.label = string(c.Name)
	case c.Header != "":
		places := placesOf(s.header, c.Header)
		if len(places) == 0 {
			return errNoColumn(c.Header, s.header)
		} else if len(places) > 1 {
			return fmt.Errorf("the header has column %q twice: give its number, %d or %d, as its column", c.Header, places[0]+1, places[1]+1)
		}
		c.cell, c.label = places[0], c.Header
	case c.Column == 0:
		c.cell, c.label = nth, fmt.Sprintf("%s (bytes %d-%d)", c.Name, c.Bytes.First, c.Bytes.Last)
	case c.cell < len(s.header):
		c.label = fmt.Sprintf("%s (column %d)", s.header[c.cell], c.Column)
	default:
		c.label = fmt.Sprintf("%s (column %d)", c.Name, c.Column)
	}
	if c.cell >= 0 && c.cell < len(s.places) && s.places[c.cell] > 0 && !c.Decimal {
		c.fraction = "." + strings.Repeat("0", s.places[c.cell])
	}
	return nil
}

// in returns the column's cell. A workbook leaves out the blank ones at a row's end.
func (c *column) in(r *row) string {
	switch {
	case c.Constant:
		return c.Value
	case c.cell < len(r.cells):
		return r.cells[c.cell]
	}
	return ""
}

// convert makes the record of a row.
func (r *reader) convert(row *row) error {
	if r.sheet.shape != nil {
		if err := r.sheet.shape(row); err != nil {
			return err
		}
	}
	if len(row.cells) < r.width && r.sheet.name == "" {
		return fmt.Errorf("the row has %d fields, and so no column %d", len(row.cells), r.width)
	}
	for i := range r.columns {
		c := &r.columns[i]
		var err error
		if r.shown[c.shownAt], *c.into, err = c.convert(c.in(row)); err == nil && r.record.Date == "" && c.Name == record.DateField {
			err = calendar.ErrDate
		}
		if err != nil {
			return &layout.FieldError{Field: c.label, Value: layout.Trim(c.in(row)), Err: err}
		}
	}
	if r.extras != nil {
		r.more = r.more[:0]
		for _, c := range r.extras {
			r.more = record.AppendMore(r.more, c.Name, *c.into)
		}
		r.record.More = record.More(r.more)
	}
	return nil
}

// emit passes on the row that was last converted.
func (r *reader) emit(row *row) error {
	for i := range r.columns {
		c := &r.columns[i]
		if c.isSummed {
			c.run.Add(c.written)
		}
		if c.cell == len(row.cells)-1 {
			length := len(row.cells[c.cell]) + 1 // so that 0 is none so far
			if row.unended && length < c.shortest {
				layout.WarnUnended(r.sink, row.at, c.label)
			}
			c.shortest = min(length, cmp.Or(c.shortest, length))
		}
	}
	r.newest = max(r.newest, r.record.Date)
	if err := r.sink.Row(row.at, r.table, r.shown); err != nil {
		return err
	}
	return r.sink.Record(row.at, &r.record, row.text)
}
