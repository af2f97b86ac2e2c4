package dossier

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"panhou/internal/decimal"
	"panhou/internal/record"
	"panhou/internal/report/wording"
	"panhou/store"
)

// A JobLine is the result of one job on one date. It counts the exchange's rows.
type JobLine struct {
	Date      store.Date `json:"date"`
	Job       store.Job  `json:"job"`
	Matched   int64      `json:"matched"`
	Unchecked int64      `json:"unchecked"`
	Open      int        `json:"breaks"`
	Rows      int64      `json:"rows"`
	Held      int64      `json:"held"` // waiting for a missing side
	Pairs     bool       `json:"-"`    // false for a family of checks, which counts no rows
}

// JobLines returns a line for each job that the day ran, and for any other that still has open breaks.
func JobLines(day *store.Day) []JobLine {
	jobs := slices.Clone(day.Jobs)
	for _, job := range slices.Sorted(maps.Keys(day.Open)) {
		if day.Open[job] > 0 && !slices.Contains(jobs, job) {
			jobs = append(jobs, job)
		}
	}
	lines := make([]JobLine, len(jobs))
	for i, job := range jobs {
		lines[i] = JobLine{Date: day.Date, Job: job, Open: day.Open[job]}
		for _, t := range day.Totals {
			if side := t.Exchange; t.Job == job {
				lines[i].Add(JobLine{Matched: side.Matched, Unchecked: side.Unchecked, Rows: side.Rows, Held: side.Held, Pairs: true})
			}
		}
	}
	return lines
}

// Add adds the counts of another line.
func (l *JobLine) Add(other JobLine) {
	l.Matched += other.Matched
	l.Unchecked += other.Unchecked
	l.Open += other.Open
	l.Rows += other.Rows
	l.Held += other.Held
	l.Pairs = l.Pairs || other.Pairs
}

// Figures sum up one date or several, without reading any break.
type Figures struct {
	wording.Standing
	Lines   []JobLine
	Cleared int
	Earlier []Carried // oldest first
}

// Carried is the breaks of an earlier date that are still open.
type Carried struct {
	Date  store.Date `json:"date"`
	Age   int        `json:"age_days"` // on the newest of the dates that are summed up
	Count int        `json:"breaks"`
}

// Count sums days up under a verdict.
func Count(ctx context.Context, db *store.DB, verdict store.Verdict, days ...store.Day) (Figures, error) {
	f := Figures{Standing: wording.Standing{Verdict: verdict}, Lines: []JobLine{}, Earlier: []Carried{}}
	for _, day := range days {
		if err := f.addDay(ctx, db, &day); err != nil {
			return f, err
		}
	}
	if len(days) == 0 {
		return f, nil
	}
	return f, f.addCarried(ctx, db, days)
}

func (f *Figures) addDay(ctx context.Context, db *store.DB, day *store.Day) error {
	for _, line := range JobLines(day) {
		f.Lines = append(f.Lines, line)
		f.Open += line.Open
		if line.Job != record.JobInternal { // whose exchange rows are those of other jobs
			f.Matched += line.Matched
			f.Unchecked += line.Unchecked
		}
	}
	if len(day.Selected) > 0 {
		f.Selected = day.Selected
	}
	f.Pruned = f.Pruned || day.Pruned
	counts, err := db.BreakCounts(ctx, Filter(day, store.BreakResolved, store.BreakCleared))
	for _, c := range counts {
		if c.Status == store.BreakResolved {
			f.Resolved += c.Count
		} else {
			f.Cleared += c.Count
		}
	}
	return err
}

func (f *Figures) addCarried(ctx context.Context, db *store.DB, days []store.Day) error {
	dates := make([]store.Date, len(days))
	for i, day := range days {
		dates[i] = day.Date
	}
	newest := slices.Max(dates)
	counts, err := db.BreakCounts(ctx, CarriedFilter(newest))
	for _, c := range counts {
		if slices.Contains(dates, c.Date) {
			continue
		}
		if len(f.Earlier) == 0 || f.Earlier[len(f.Earlier)-1].Date != c.Date {
			f.Earlier = append(f.Earlier, Carried{Date: c.Date, Age: newest.DaysSince(c.Date)})
		}
		f.Earlier[len(f.Earlier)-1].Count += c.Count
		f.Carried += c.Count
	}
	return err
}

// Filter selects the breaks, in the given statuses, of the jobs that a day speaks for.
func Filter(day *store.Day, statuses ...store.BreakStatus) store.BreakFilter {
	filter := store.BreakFilter{From: day.Date, To: day.Date, Statuses: statuses}
	if len(day.Selected) > 0 {
		filter.Jobs = slices.AppendSeq(slices.Clone(day.Selected), maps.Keys(day.Open))
	}
	return filter
}

// CarriedFilter selects the breaks that are carried into a date.
func CarriedFilter(date store.Date) store.BreakFilter {
	return store.BreakFilter{To: date.AddDays(-1), Statuses: []store.BreakStatus{store.BreakOpen}}
}

// OpenGroups returns the open breaks of some days by cause, the largest group first.
func OpenGroups(ctx context.Context, db *store.DB, days ...store.Day) ([]store.BreakGroup, error) {
	var all []store.BreakGroup
	for _, day := range days {
		groups, err := db.BreakGroups(ctx, Filter(&day, store.BreakOpen))
		if err != nil {
			return nil, err
		}
		all = append(all, groups...)
	}
	slices.SortStableFunc(all, func(a, b store.BreakGroup) int {
		return cmp.Or(b.Count-a.Count, decimal.Compare(largestStake(&b), largestStake(&a)))
	})
	return all, nil
}

// largestStake only orders groups of one size, so it ignores currencies.
func largestStake(g *store.BreakGroup) (largest decimal.Decimal) {
	for _, stake := range g.Stakes {
		if decimal.Compare(stake.Amount, largest) > 0 {
			largest = stake.Amount
		}
	}
	return largest
}
