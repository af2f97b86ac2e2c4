package dossier

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"panhou/internal/decimal"
	"panhou/internal/report/wording"
	"panhou/store"
)

// Figures sum up one date or several.
type Figures struct {
	wording.Standing
	AtStake
	Groups  []store.BreakGroup // of the open breaks, the largest first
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
	var err error
	if f.Groups, err = openGroups(ctx, db, days); err != nil {
		return f, err
	}
	if f.AtStake, err = CountStakes(ctx, db, f.Groups); err != nil {
		return f, err
	}
	return f, f.addCarried(ctx, db, days)
}

func (f *Figures) addDay(ctx context.Context, db *store.DB, day *store.Day) error {
	lines := JobLines(day)
	for _, line := range lines {
		f.Lines = append(f.Lines, line)
		f.Open += line.Open
	}
	rows := distinctRows(lines)
	f.Matched += rows.Matched
	f.Unchecked += rows.Unchecked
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

// openGroups returns the open breaks of some days by cause, the largest group first.
func openGroups(ctx context.Context, db *store.DB, days []store.Day) ([]store.BreakGroup, error) {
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
