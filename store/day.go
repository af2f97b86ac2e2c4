package store

import (
	"context"
	"database/sql"
	"errors"
	"slices"
	"time"

	"panhou/internal/calendar"
)

// A Verdict is the state of a date, in one word.
type Verdict string

// The verdicts. Only Clear may be signed as such.
const (
	Clear        Verdict = "clear"
	OpenBreaks   Verdict = "breaks"
	Incomplete   Verdict = "incomplete"     // a file was refused, or a side is missing
	Partial      Verdict = "partial"        // no open break, but only some of the jobs were run
	Stale        Verdict = "stale"          // its files have changed since it was reconciled
	Unreconciled Verdict = "not_reconciled" // it never was
	Holiday      Verdict = "holiday"        // of a run alone: there was nothing to do
)

// A Day is what is known of one trade date.
type Day struct {
	Date Date
	Result
	ReconciledAt time.Time // zero if it never was
	Stale        bool      // Result is from other files than the date now has
	Exported     bool      // with the files that it now has
	Pruned       bool
	Open         map[Job]int // its open breaks

	Signed  SignState
	Version int // the newest that was signed, or 0
	Report  ReportState
}

// A Result is what a reconciliation found, beside its breaks.
type Result struct {
	Options    string    `json:"options"`            // a digest of the settings that it was run with
	Selected   []Job     `json:"selected,omitempty"` // the jobs whose breaks were saved; none means all
	Jobs       []Job     `json:"jobs"`               // those that had something to do
	Totals     []Total   `json:"totals"`
	Incomplete []Missing `json:"incomplete,omitempty"`
	Notes      []Note    `json:"notes,omitempty"`
	Payments   []Payment `json:"payments,omitempty"`
	Catalogue  string    `json:"catalogue,omitempty"` // a digest of the kinds and jobs that it was run with
	Overdue    []Feed    `json:"overdue,omitempty"`   // what used to come and has stopped, which the next date asks for too
	Yesterday  *Opening  `json:"yesterday,omitempty"` // the balances that it rolled forward

	Terms *Terms `json:"terms,omitempty"` // nil where they were not recorded
}

// A Feed is one unit's files of a kind, or fills of a dialect.
type Feed struct {
	Kind string `json:"kind"`
	Unit string `json:"unit,omitempty"`
}

// A Total is the control total of both sides of a job, for one unit and currency.
type Total struct {
	Job      Job       `json:"job"`
	Unit     string    `json:"unit"`
	Currency string    `json:"currency"`
	Exchange SideTotal `json:"exchange"`
	Capture  SideTotal `json:"capture"`

	// Left and Right name the sides, where they are not the exchange and the capture: kinds of file, or "depository".
	Left  string `json:"left,omitempty"`
	Right string `json:"right,omitempty"`
	// Checks says that the job tests rows rather than pairs them, so that its two sides are not meant to be equal.
	Checks bool `json:"checks,omitempty"`
}

// A SideTotal counts each record of one side once. The sums leave out what was replayed or set aside.
type SideTotal struct {
	Rows      int64   `json:"rows"` // the sum of the six counts
	Matched   int64   `json:"matched"`
	Unchecked int64   `json:"unchecked"`
	Broken    int64   `json:"in_breaks"`
	Replays   int64   `json:"replays"`
	SetAside  int64   `json:"set_aside"`
	Held      int64   `json:"held"`
	Quantity  Decimal `json:"quantity"`
	Amount    Decimal `json:"amount"`

	// Those sums by outcome, which add up to them. A result of an earlier release has none.
	OfMatched   Sums `json:"of_matched,omitzero"`
	OfUnchecked Sums `json:"of_unchecked,omitzero"`
	OfBroken    Sums `json:"of_breaks,omitzero"`
	OfHeld      Sums `json:"of_held,omitzero"`
	// Unopposed is the part of OfMatched for which the other side has no number, as when that overflowed. What still
	// differs between the sides' OfMatched is rounding and tolerances.
	Unopposed Sums `json:"unopposed,omitzero"`
}

// Sums are a quantity and an amount. Blank is 0.
type Sums struct {
	Quantity Decimal `json:"quantity"`
	Amount   Decimal `json:"amount"`
}

// A Payment is what one cash account is to receive on a day, or to pay if that is negative.
type Payment struct {
	Account  string  `json:"account"`
	Date     Date    `json:"date"`
	Currency string  `json:"currency"`
	Net      Decimal `json:"net"`
}

// Missing is one reason why a date is incomplete.
type Missing struct {
	Jobs []Job   `json:"jobs,omitempty"` // those that it holds up; none means all
	What Message `json:"what"`

	Reason Reason `json:"reason,omitempty"` // blank in a result of an earlier release
	File   string `json:"file,omitempty"`   // the file that it is about, if one
	// Lacks names, in words that stay the same from run to run, each thing that a waiver would have to cover. With none,
	// nothing can waive it.
	Lacks []string `json:"lacks,omitempty"`
}

// A Note says what was left unchecked or skipped, and why.
type Note struct {
	Job     Job     `json:"job,omitempty"`
	What    Message `json:"what"`
	Count   int64   `json:"count,omitempty"` // the records that it concerns, if it counts any
	Warning bool    `json:"warning,omitempty"`
	Reason  Reason  `json:"reason,omitempty"`
}

// OpenBreaks returns the number of the date's open breaks.
func (d *Day) OpenBreaks() (n int) {
	for _, count := range d.Open {
		n += count
	}
	return n
}

// Verdict sums the date up. It is the one place that does: summaries, reports, signatures and exit statuses all ask it.
func (d *Day) Verdict() Verdict {
	switch {
	case d.ReconciledAt.IsZero():
		return Unreconciled
	case d.Stale:
		return Stale
	case len(d.Incomplete) > 0:
		return Incomplete
	case d.OpenBreaks() > 0:
		return OpenBreaks
	case len(d.Selected) > 0:
		return Partial
	}
	return Clear
}

// Only returns the part of the day that concerns the given jobs. With none it returns the whole.
func (d Day) Only(jobs []Job) Day {
	if len(jobs) == 0 {
		return d
	}
	chosen := func(job Job) bool { return slices.Contains(jobs, job) }
	d.Selected = jobs
	d.Jobs = keep(d.Jobs, chosen)
	d.Totals = keep(d.Totals, func(t Total) bool { return chosen(t.Job) })
	d.Notes = keep(d.Notes, func(n Note) bool { return n.Job == "" || chosen(n.Job) })
	d.Incomplete = keep(d.Incomplete, func(m Missing) bool { return m.Jobs == nil || slices.ContainsFunc(m.Jobs, chosen) })
	open := map[Job]int{}
	for _, job := range jobs {
		open[job] = d.Open[job]
	}
	d.Open = open
	return d
}

func keep[T any](all []T, wanted func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(all), func(v T) bool { return !wanted(v) })
}

// inputsOfDate is the state of the files of the date in ?1. File ids are never used again, so no state comes back.
const inputsOfDate = `(SELECT coalesce(group_concat(id || ' ' || state, ', '), '')
	FROM (SELECT id, state FROM file WHERE ` + ofDate + ` ORDER BY id))`

// Day returns what is known of a date. A date that nothing is known of is Unreconciled.
func (db *DB) Day(ctx context.Context, date Date) (Day, error) {
	tx, err := db.read.BeginTx(ctx, nil) // so that the result and its breaks are of one moment
	if err != nil {
		return Day{}, db.explain(ctx, err)
	}
	defer tx.Rollback()
	day, err := readDay(ctx, tx, date)
	return day, db.explain(ctx, err)
}

func readDay(ctx context.Context, q querier, date Date) (Day, error) {
	day := Day{Date: date, Open: map[Job]int{}}
	err := q.QueryRowContext(ctx, `SELECT result, reconciled_at, inputs <> now, exported = now AND now <> '', pruned_at <> ''
		FROM day, (SELECT `+inputsOfDate+` AS now) WHERE date = ?1`, date,
	).Scan(asJSON(&day.Result), instant{&day.ReconciledAt}, &day.Stale, &day.Exported, &day.Pruned)
	if err != nil && !errors.Is(err, sql.ErrNoRows) {
		return day, err
	}
	if opening := day.Yesterday; opening != nil && !day.Stale && !day.Pruned {
		files, err := opening.files(ctx, q)
		if day.Stale = stateOfBalances(files) != opening.State; err != nil {
			return day, err
		}
	}
	err = each(ctx, q, func(rows *sql.Rows) error {
		var job Job
		var open int
		err := rows.Scan(&job, &open)
		day.Open[job] = open
		return err
	}, `SELECT job, count(*) FROM break WHERE status = 'open' AND date = ? GROUP BY job`, date)
	if err != nil {
		return day, err
	}
	err = errors.Join(day.readSigned(ctx, q), day.readReport(ctx, q))
	return day, err
}

// Dates returns the dates that have trades, have a refused file or have been reconciled, oldest first.
func (db *DB) Dates(ctx context.Context) ([]Date, error) {
	dates, err := collect(ctx, db.read, one[Date], `
		SELECT file_date.date FROM file_date CROSS JOIN file ON file.id = file_date.file
		WHERE traded AND state IN ('loaded', 'refused') UNION SELECT date FROM day WHERE inputs <> '' OR date <= ? ORDER BY 1`,
		calendar.Today()) // or a mistyped --date would be the newest for years
	return dates, db.explain(ctx, err)
}
