package dossier

import (
	"cmp"
	"context"
	"iter"

	"panhou/internal/report/decision"
	"panhou/store"
)

// An Entry is a break as a report lists it.
type Entry struct {
	store.Break
	Age        int         // on the report's date; a carried break's is above 0
	Resolution store.Event // if it is resolved
	Stamp      string      // by which "breaks import" knows what was typed into its row
}

// Entries yields the date's open breaks, its resolved ones, and then those carried into it. They are the ones that the
// figures count if db is the snapshot that the dossier was gathered from.
func (d *Dossier) Entries(ctx context.Context, db *store.DB) iter.Seq2[*Entry, error] {
	return func(yield func(*Entry, error) bool) {
		resolutions, err := db.Resolutions(ctx, d.Day.Date)
		lastEvent, failure := db.LastEvent(ctx)
		if err = cmp.Or(err, failure); err != nil {
			yield(nil, err)
			return
		}
		for _, filter := range [...]store.BreakFilter{Filter(&d.Day, store.BreakOpen), Filter(&d.Day, store.BreakResolved), CarriedFilter(d.Day.Date)} {
			for b, err := range db.Breaks(ctx, filter) {
				if err != nil {
					yield(nil, err)
					return
				}
				resolution := resolutions[b.ID]
				if !yield(&Entry{b, d.Day.Date.DaysSince(b.Date), resolution, decision.Stamp(&b, resolution.Note, lastEvent)}, nil) {
					return
				}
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
