// Package reconcile matches a date's exchange rows against what was captured, checks both against the morning's
// lists, and saves the breaks. docs/matching.md has the rules.
//
// Results depend on the values alone, never on the order of files or rows, and memory does not grow with the day.
package reconcile

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"panhou/internal/lang"
	"panhou/internal/layout/catalogue"
	"panhou/internal/layout/job"
	"panhou/store"
)

// Options are the choices that an operator has. The zero Options run every job by the standard rules.
type Options struct {
	Jobs []store.Job `json:"-"` // the jobs to run; none means all
	By   string      `json:"-"` // who runs it, for the record of events
	// Tentative leaves the database as it is if the date is incomplete, for a caller that is waiting for more files.
	Tentative bool `json:"-"`
	// Release names the caller's version. A result is worked out again when that, any option below or a file differs.
	Release string

	AcceptMissing bool // records whose other side is absent are ordinary breaks
	WithoutOrders bool // no orders are captured, so the rows that need them are unchecked

	Tolerances      []Tolerance
	Unchecked       []string   // business codes whose rows are unchecked rather than unknown
	PartialInternal []string   // units of which the in-firm capture covers only a part
	Expected        []Expected // with none, a note says what the previous date had and this one lacks

	Optional         []Expected `json:",omitempty"` // what may stop coming without making a date incomplete
	Ignored          []Feed     `json:",omitempty"` // fills that are set aside for good
	ClearedElsewhere []string   `json:",omitempty"` // units that a custodian settles, which the depository's files lack
	Rates            []Rate     `json:",omitempty"` // fees, beside the built-in ones
	// Yesterday is the trading day before the date, for the roll of positions. Blank is the weekday before.
	Yesterday store.Date `json:",omitempty"`
	// Waived is AcceptMissing for some things alone: the Lacks of the lines that made the date incomplete.
	Waived []string `json:",omitempty"`
	// Definitions are a firm's own kinds and jobs, in TOML as the settings have them.
	Definitions string `json:",omitempty"`
}

// A Feed is the fills of one dialect, or of one business of it.
type Feed struct {
	Dialect  string
	Business string // blank for all
}

// A Rate is what a fee is from a date on.
type Rate struct {
	Fee      string // stamp_duty, handling_fee, regulatory_fee or transfer_fee
	From     store.Date
	PerMille store.Decimal
}

// A Tolerance is how far a field may differ in a job and still be equal.
type Tolerance struct {
	Job    store.Job
	Field  string        // quantity, price, amount or time
	Within store.Decimal // in seconds for time
}

// Expected is something without which a date is incomplete.
type Expected struct {
	Kind string // of file, or one of the Dialects for a fill
	Unit string // blank for any
}

// Jobs returns the name of every built-in job, in the order in which results list them.
func Jobs() (names []store.Job) {
	for _, j := range catalogue.Jobs(job.Site{}) {
		names = append(names, j.Name)
	}
	return names
}

// Day reconciles a date, saves the result and returns it, for the chosen jobs. The caller holds the database's lock.
// It does no work when nothing has changed since the last time.
func Day(ctx context.Context, db *store.DB, date store.Date, options Options) (store.Day, error) {
	day, err := db.Day(ctx, date)
	if err != nil {
		return day, err
	}
	options.Yesterday = cmp.Or(options.Yesterday, weekdayBefore(date))
	p, err := newPlan(&options)
	if err != nil {
		return day, err
	}
	chosen := p.inJobOrder(options.Jobs)
	fresh := !day.ReconciledAt.IsZero() && !day.Stale && day.Options == options.digest() && day.Catalogue == p.digest
	switch {
	case day.Pruned:
		day.Incomplete = append(day.Incomplete, store.Missing{Reason: store.ReasonPruned, What: lang.M("its records were pruned, so it cannot be reconciled again")})
	case fresh && covers(day.Selected, chosen):
	default:
		selected := chosen
		if fresh && chosen != nil { // the jobs that were run before still stand
			selected = p.inJobOrder(slices.Concat(day.Selected, chosen))
		}
		if day, err = reconcile(ctx, db, date, p, &options, selected); err != nil {
			return day, fmt.Errorf("reconciling %s: %w", date, err)
		}
	}
	if day = day.Only(chosen); len(day.Jobs) == 0 && len(day.Incomplete) == 0 {
		day.Incomplete = []store.Missing{{Reason: store.ReasonNothing, What: lang.M("the chosen jobs have nothing to reconcile")}}
	}
	return day, nil
}

func reconcile(ctx context.Context, db *store.DB, date store.Date, p *plan, options *Options, selected []store.Job) (store.Day, error) {
	r, err := newRun(ctx, db, date, p, options)
	if err != nil {
		return store.Day{}, err
	}
	defer r.close()
	if err := r.match(ctx); err != nil {
		return store.Day{}, err
	}
	result, shortfall, err := r.result(ctx, selected)
	if err != nil {
		return store.Day{}, err
	}
	shown := store.Day{Result: result}.Only(selected) // the counts of a job whose breaks are not saved would mislead
	result.Jobs, result.Totals, result.Notes = shown.Jobs, shown.Totals, shown.Notes
	result.Options, result.Selected = options.digest(), selected
	if unsaved := (store.Day{Date: date, Result: result}); options.Tentative && len(unsaved.Only(options.Jobs).Incomplete) > 0 {
		return unsaved, nil
	}
	if err := r.findTwins(ctx); err != nil {
		return store.Day{}, err
	}
	outcomes := map[int64][]store.Outcome{}
	for _, b := range r.blocks {
		if !b.origin.dayBack {
			outcomes[b.ID] = r.outcomes[b.start:][:b.Count]
		}
	}
	isSelected := func(name store.Job) bool { return selected == nil || slices.Contains(selected, name) }
	err = db.Save(ctx, store.Reconciliation{
		Date: date, By: options.By, Result: result, Outcomes: outcomes, State: r.inputs.State,
		Breaks:  r.workers[0].breaks(isSelected),
		Settled: func(name store.Job, unit string) bool { return isSelected(name) && r.isSettled(shortfall, name, unit) },
	})
	if err != nil {
		return store.Day{}, err
	}
	return db.Day(ctx, date)
}

func weekdayBefore(date store.Date) store.Date {
	for {
		if date = date.AddDays(-1); date.Time().Weekday() != time.Saturday && date.Time().Weekday() != time.Sunday {
			return date
		}
	}
}

func (o *Options) digest() string {
	text, _ := json.Marshal(o) // it holds only strings and flags
	return fmt.Sprintf("%.8x", sha256.Sum256(text))
}

// covers reports whether one choice of jobs includes another. nil is all of them.
func covers(ran, wanted []store.Job) bool {
	return ran == nil || wanted != nil && !slices.ContainsFunc(wanted, func(name store.Job) bool { return !slices.Contains(ran, name) })
}
