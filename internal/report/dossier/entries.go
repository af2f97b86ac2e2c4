package dossier

import (
	"context"
	"errors"
	"iter"

	"panhou/store"
)

// An Entry is a break as a report lists it.
type Entry struct {
	store.Break
	Age        int         // on the report's date; a carried break's is above 0
	Resolution store.Event // if it is resolved
}

// ErrChanged means that someone worked on a break between the dossier's figures and its entries.
var ErrChanged = errors.New("breaks changed while the report was being written")

// Entries yields the date's open breaks, its resolved ones, and then those carried into it.
// It ends with ErrChanged if they are not the ones that the figures count.
func (d *Dossier) Entries(ctx context.Context) iter.Seq2[*Entry, error] {
	return func(yield func(*Entry, error) bool) {
		resolutions, err := d.db.Resolutions(ctx, d.Day.Date)
		if err != nil {
			yield(nil, err)
			return
		}
		for _, part := range []struct {
			filter store.BreakFilter
			count  int
		}{
			{Filter(&d.Day, store.BreakOpen), d.Open},
			{Filter(&d.Day, store.BreakResolved), d.Resolved},
			{CarriedFilter(d.Day.Date), d.Carried},
		} {
			for b, err := range d.db.Breaks(ctx, part.filter) {
				if err != nil {
					yield(nil, err)
					return
				}
				if part.count--; !yield(&Entry{b, d.Day.Date.DaysSince(b.Date), resolutions[b.ID]}, nil) {
					return
				}
			}
			if part.count != 0 {
				yield(nil, ErrChanged)
				return
			}
		}
	}
}

// Sides returns a break's two records. One that it lacks is blank.
func Sides(b *store.Break) (exchange, capture store.Record) {
	if b.Exchange != nil {
		exchange = b.Exchange.Record
	}
	if b.Capture != nil {
		capture = b.Capture.Record
	}
	return exchange, capture
}
