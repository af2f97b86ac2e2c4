// Package dossier gathers from the store what a summary or a report says, so that every form of one has the same figures.
package dossier

import (
	"cmp"
	"context"
	"slices"
	"time"

	"panhou/internal/report/wording"
	"panhou/store"
)

// RecentDays is how many dates a report looks back on, with its own.
const RecentDays = 10

// A Dossier is all that the report of one date says, but for its breaks one by one.
type Dossier struct {
	Day     store.Day
	Heading Heading
	Figures
	CarriedGroups []store.BreakGroup // the oldest first
	CarriedStakes map[store.Date][]store.Money
	Notes         []*Note
	Files         []store.File // by name
	Ignored       []Ignored
	Recent        []RecentDay // the oldest first, and this date last
	WrittenAt     time.Time
}

// A RecentDay is one bar of the chart.
type RecentDay struct {
	Date         store.Date
	Verdict      store.Verdict
	Open, Closed int
}

// Gather reads a day's dossier.
func Gather(ctx context.Context, db *store.DB, day store.Day, h Heading) (d *Dossier, err error) {
	d = &Dossier{Day: day, Heading: h, WrittenAt: time.Now()}
	if d.Figures, err = Count(ctx, db, day.Verdict(), day); err != nil {
		return nil, err
	}
	if err = d.addCarriedGroups(ctx, db); err != nil {
		return nil, err
	}
	if d.Files, err = db.Files(ctx, day.Date); err != nil {
		return nil, err
	}
	slices.SortStableFunc(d.Files, func(a, b store.File) int { return cmp.Compare(a.Name, b.Name) })
	if d.Ignored, err = readIgnored(ctx, db, day.Date); err != nil {
		return nil, err
	}
	var notes Notes
	if err := notes.AddDay(ctx, db, &day); err != nil {
		return nil, err
	}
	d.Notes = notes.All()
	return d, d.addRecent(ctx, db)
}

func (d *Dossier) addCarriedGroups(ctx context.Context, db *store.DB) (err error) {
	if d.CarriedGroups, err = db.BreakGroups(ctx, CarriedFilter(d.Day.Date)); err != nil {
		return err
	}
	byDate := map[store.Date][]store.BreakGroup{}
	for _, g := range d.CarriedGroups {
		byDate[g.Date] = append(byDate[g.Date], g)
	}
	d.CarriedStakes = map[store.Date][]store.Money{}
	for date, groups := range byDate {
		at, err := CountStakes(ctx, db, groups)
		if err != nil {
			return err
		}
		d.CarriedStakes[date] = at.Stakes
	}
	return nil
}

func (d *Dossier) addRecent(ctx context.Context, db *store.DB) error {
	dates, err := db.Dates(ctx)
	if err != nil {
		return err
	}
	end, _ := slices.BinarySearch(dates, d.Day.Date)
	for _, date := range dates[max(0, end-(RecentDays-1)):end] {
		day, err := db.Day(ctx, date)
		if err != nil {
			return err
		}
		var f Figures
		if err := f.addDay(ctx, db, &day); err != nil {
			return err
		}
		d.Recent = append(d.Recent, RecentDay{date, day.Verdict(), f.Open, f.Resolved + f.Cleared})
	}
	d.Recent = append(d.Recent, RecentDay{d.Day.Date, d.Verdict, d.Open, d.Resolved + d.Cleared})
	return nil
}

// Name returns the name of the report's files, without an extension.
func (d *Dossier) Name() string { return d.Heading.Name(d.Day.Date) }

// Missing words each reason why the date is incomplete.
func (d *Dossier) Missing(v wording.Voice) (lines []string) {
	for _, m := range d.Day.Incomplete {
		lines = append(lines, v.Say(m.What))
	}
	return lines
}
