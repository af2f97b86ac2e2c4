// Package draft writes the definition of a firm's kind and its job from a sample file, by setting the sample's values
// beside the records that are loaded of another kind.
package draft

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/internal/layout/own"
	"panhou/internal/record"
	"panhou/store"
)

// A Request says what to draft.
type Request struct {
	Name    string // of both the kind and its job
	Against own.Origin
	Date    calendar.Date // of the sample, if the user says
	DB      *store.DB     // nil if there is none
}

// A Draft is a kind and its job, with what a person should know before they rely on them.
type Draft struct {
	Kind own.Kind
	Job  own.Job
	// Doubts are what may make the first run fail, or pass too much.
	Doubts []lang.Message

	file    string
	against own.Origin
	sample  *own.Sample
	columns []*column
	fits    []*fit
	evidence
}

// From drafts the definitions of a file. Of a workbook's sheets it takes the one that agrees best.
func From(ctx context.Context, in *layout.Input, r Request) (*Draft, error) {
	samples, err := own.Samples(in)
	if err != nil {
		return nil, err
	} else if len(samples) == 0 {
		return nil, errors.New("it has no rows")
	}
	var drafts []*Draft
	for _, sample := range samples {
		d := &Draft{file: in.Name, against: r.Against, sample: sample}
		if err := d.study(ctx, r); err != nil {
			return nil, err
		}
		drafts = append(drafts, d)
	}
	d := slices.MaxFunc(drafts, func(a, b *Draft) int { return cmp.Compare(a.weight(), b.weight()) })
	if !slices.ContainsFunc(d.fits, func(f *fit) bool { return f.field.Name != record.DateField && f.field.Name != record.Time }) {
		return nil, fmt.Errorf("none of its columns is like a field of %s: load the same day's %[1]s first, with \"panhou load\"", r.Against.Name)
	}
	d.define(r.Name)
	if len(samples) > 1 && d.sample.Header == nil { // with a header, the sheet is found under any name
		d.Kind.Sheet = d.sample.Sheet
	}
	d.tryOut(in)
	return d, nil
}

func (d *Draft) weight() (weight int) {
	for _, f := range d.fits {
		weight += 1 + f.agreed
	}
	return weight
}

// study pairs rows and places columns twice, since each is surer once the other is known.
func (d *Draft) study(ctx context.Context, r Request) error {
	fields := wanted(r.Against)
	p := newPairing(d.sample, fields.Without(record.DateField))
	d.dates = d.datesNamed(r.Date)
	if r.DB != nil {
		var err error
		if d.dates, err = r.offerLoaded(ctx, d.dates, p); err != nil {
			return err
		}
	}
	if d.pairs, d.columns = p.pairs(), columnsOf(d.sample); d.sample.Lines != nil && d.pairs != nil {
		d.columns = d.spansOf(d.sample, fields)
	}
	p.rescore(d.place(d.columns, r.Against))
	d.pairs = p.pairs()
	d.fits = d.place(d.columns, r.Against)
	if !d.isPaired(d.fits) {
		d.pairs = nil
		d.fits = d.place(d.columns, r.Against)
	}
	if d.sample.Lines != nil {
		d.widen(d.sample, d.fits)
	}
	return nil
}

// isPaired reports whether the pairs agree in enough to be of the same trades, and not alike by chance.
func (e *evidence) isPaired(fits []*fit) bool {
	telling := slices.DeleteFunc(slices.Clone(fits), func(f *fit) bool { return f.field.Values != nil || f.distinct < min(2, len(e.pairs)) })
	return len(telling) > 1
}

// datesNamed returns the dates that the sample may be of: the user's, its name's, and those in its first row.
func (d *Draft) datesNamed(given calendar.Date) (dates []calendar.Date) {
	if given != "" {
		return []calendar.Date{given}
	}
	dates = append(dates, catalogue.DateInName(d.file))
	for _, cells := range d.sample.Rows[:min(1, len(d.sample.Rows))] {
		for _, cell := range cells {
			stamp, _ := calendar.ParseStamp(cell) // most cells are no dates
			dates = append(dates, stamp.Dates...)
		}
	}
	return slices.DeleteFunc(dates, func(date calendar.Date) bool { return date == "" })
}

var (
	varying   = regexp.MustCompile(`\d{4}[-_.年]\d\d?[-_.月]\d\d?日?|\d{4,}`)
	globSigns = regexp.MustCompile(`[*?\[]`)
)

// patternFor returns a pattern for a file's name on any day.
func patternFor(name string) string {
	name = strings.TrimSuffix(name, ".gz")
	extension := path.Ext(name)
	stem := globSigns.ReplaceAllString(strings.TrimSuffix(name, extension), "?")
	if strings.Trim(varying.ReplaceAllString(stem, ""), "-_. ") == "" { // *.csv would take the files of others
		return regexp.MustCompile(`\d`).ReplaceAllString(stem, "[0-9]") + extension
	}
	return strings.TrimSuffix(varying.ReplaceAllString(stem, "*"), "*") + "*" + extension
}
