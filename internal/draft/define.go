package draft

import (
	"cmp"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/internal/layout/own"
	"panhou/internal/record"
)

// usualWidths are those of codes that lose their zeros in a spreadsheet, for a sample that has no pairs to show it.
var usualWidths = map[record.Field]int{record.Unit: 5, record.Security: 6}

func (d *Draft) define(name string) {
	slices.SortStableFunc(d.fits, func(a, b *fit) int {
		return cmp.Or(cmp.Compare(a.field.Bytes.First, b.field.Bytes.First), cmp.Compare(slices.Index(d.columns, a.column), slices.Index(d.columns, b.column)))
	})
	d.Kind = own.Kind{Name: name, Names: []string{patternFor(d.file)}}
	for _, f := range d.fits {
		if width, isCode := usualWidths[f.field.Name]; isCode { // the sample may have none that starts with a zero
			if f.field.Width = d.widthOf(f.field.Name); d.pairs == nil && f.longest() <= width {
				f.field.Width = width
			}
		}
		f.addOtherSide()
		d.Kind.Fields = append(d.Kind.Fields, f.field)
		if f.unmapped != nil {
			d.Doubts = append(d.Doubts, lang.M("nothing shows what %s stands for in %s: add it to the values, or the file is refused", own.List(f.unmapped), string(f.field.Name)))
		}
	}
	d.Job = own.Job{Name: name, Left: own.Side{Kinds: []string{d.against.Name}}, Right: own.Side{Kinds: []string{name}}, Key: d.key()}
	if d.pairs == nil {
		d.Doubts = append(d.Doubts, lang.M("no row is like a loaded record of %s, so only the headers were used, and no factor was found: load that day's files and draft again", d.against.Name))
	}
	if d.fitOf(record.DateField) == nil && catalogue.DateInName(d.file) == "" {
		d.Doubts = append(d.Doubts, lang.M("neither a column nor the name gives the date, so each run needs --date"))
	}
}

func (c *column) longest() (length int) {
	for _, cell := range c.cells {
		length = max(length, len(cell))
	}
	return length
}

func (d *Draft) fitOf(name record.Field) *fit {
	if i := slices.IndexFunc(d.fits, func(f *fit) bool { return f.field.Name == name }); i >= 0 {
		return d.fits[i]
	}
	return nil
}

// key leaves out what it can, so that a wrong value is one mismatch and not two records with no partner.
func (d *Draft) key() record.Fields {
	placed := func(fields ...record.Field) record.Fields {
		return slices.DeleteFunc(slices.Clone(fields), func(f record.Field) bool { return d.fitOf(f) == nil })
	}
	numbering := placed(numberings...)
	if len(numbering) == 0 {
		if key := placed(record.Account, record.Security, record.SideField); len(key) > 0 {
			return key
		}
		return placed(wanted(d.against).Without(record.DateField, record.Time)...)[:1]
	}
	key := placed(record.Unit, numbering[0])
	for _, further := range placed(record.SideField, record.Leg) {
		if d.countKeys(key.With(further)) > d.countKeys(key) {
			key = key.With(further)
		}
	}
	return key
}

func (d *Draft) countKeys(key record.Fields) int {
	seen := map[string]bool{}
	for row := range d.fits[0].values {
		var values []string
		for _, f := range key {
			values = append(values, d.fitOf(f).values[row])
		}
		seen[strings.Join(values, "\x00")] = true
	}
	return len(seen)
}

// tryOut reads the whole file as the draft says. Titles that pass for rows are then skipped by their number.
func (d *Draft) tryOut(in *layout.Input) {
	read := func(kind own.Kind) error {
		file := *in
		file.Date = cmp.Or(append(slices.Clone(d.dates), calendar.Today())...)
		return kind.Compile().Read(&file, layout.Discard{})
	}
	err := read(d.Kind)
	if skipping := d.Kind; err != nil && d.sample.Header == nil {
		if skipping.Skip = d.sample.Above; read(skipping) == nil {
			d.Kind, err = skipping, nil
		}
	}
	if err != nil {
		d.Doubts = append(d.Doubts, lang.M("under this definition the sample is refused: %s", err.Error()))
	}
}
