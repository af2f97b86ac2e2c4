package main

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"panhou/internal/calendar"
	"panhou/internal/lang"
	"panhou/internal/report"
	"panhou/reconcile"
	"panhou/store"
)

func init() { commands = append(commands, newReconcileCommand) }

func newReconcileCommand(a *app) *cobra.Command {
	var flags reconcileFlags
	var date calendar.Date
	cmd := &cobra.Command{
		Use:     "reconcile",
		Short:   "Match what has been loaded, and record the breaks",
		Long:    "Match what has been loaded, and record the breaks. Without --date, it takes every date whose files have\nchanged since it was last reconciled, or else the newest.\n\n" + exitStatuses,
		Example: "  panhou reconcile --date today\n  panhou reconcile --date 20260316 --job dgh,bgh\n  panhou reconcile --accept-missing",
		GroupID: groupJob,
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			ctx := cmd.Context()
			db, err := a.lock(ctx)
			if err != nil {
				return err
			}
			dates := []calendar.Date{date}
			if date == "" {
				if dates, err = datesDue(ctx, db); err != nil {
					return err
				}
			}
			var run report.Run
			if date == "" {
				run.Notes = notToday(dates)
			}
			if err := reconcileDates(ctx, db, &run, dates, flags.options(a)); err != nil {
				return err
			}
			return a.conclude(ctx, run)
		},
	}
	dateFlag(cmd, &date, "date", "the trade date to reconcile")
	flags.add(cmd)
	return cmd
}

// reconcileFlags are the flags that run and reconcile share.
type reconcileFlags struct {
	jobs          []store.Job
	acceptMissing bool
	withoutOrders optional[bool]
}

func (f *reconcileFlags) add(cmd *cobra.Command) {
	choicesFlag(cmd, &f.jobs, "job", reconcile.Jobs(), "run only these jobs")
	cmd.Flags().BoolVar(&f.acceptMissing, "accept-missing", false, "a missing side will never come: make its records ordinary breaks")
	cmd.Flags().BoolVar(&f.withoutOrders.value, "without-orders", false, "no orders are captured: leave the rows that need one unchecked")
	f.withoutOrders.flag = cmd.Flag("without-orders")
}

func (f *reconcileFlags) options(a *app) reconcile.Options {
	o := a.settings.Reconcile()
	o.Jobs, o.By, o.Release = f.jobs, who(), version
	o.AcceptMissing, o.WithoutOrders = f.acceptMissing, f.withoutOrders.or(o.WithoutOrders)
	return o
}

// datesDue returns the dates that are stale or have not been reconciled, or else the newest.
func datesDue(ctx context.Context, db *store.DB) (due []calendar.Date, err error) {
	dates, err := db.Dates(ctx)
	if err != nil {
		return nil, err
	}
	for _, date := range dates {
		day, err := db.Day(ctx, date)
		if err != nil {
			return nil, err
		}
		if !day.Pruned && (day.Stale || day.ReconciledAt.IsZero()) {
			due = append(due, date)
		}
	}
	if len(due) == 0 {
		return dates[max(len(dates)-1, 0):], nil
	}
	return due, nil
}

// reconcileDates adds some dates, oldest first, to a run.
func reconcileDates(ctx context.Context, db *store.DB, run *report.Run, dates []calendar.Date, options reconcile.Options) error {
	for _, date := range dates {
		day, err := reconcile.Day(ctx, db, date, options)
		if err != nil {
			return err
		}
		run.Days = append(run.Days, day)
	}
	notes, err := otherDates(ctx, db, run.Days)
	run.Notes = append(run.Notes, notes...)
	return err
}

// notToday says so when the newest of some dates is not today, as in a folder that nothing new has reached.
func notToday(dates []calendar.Date) []store.Note {
	if len(dates) == 0 || slices.Max(dates) == calendar.Today() {
		return nil
	}
	return []store.Note{{What: lang.M("the newest date reconciled is %s, not today", string(slices.Max(dates)))}}
}

// recentDays bounds the work of otherDates, so that history costs a night nothing.
const recentDays = 45

// otherDates tells of the recent dates, beside a run's own, whose breaks are not all known: as when a correction
// for yesterday came among today's files.
func otherDates(ctx context.Context, db *store.DB, run []store.Day) (notes []store.Note, err error) {
	if len(run) == 0 {
		return nil, nil
	}
	days, err := db.Days(ctx, run[0].Date.AddDays(-recentDays), "")
	var due, unfinished []string
	for _, day := range days {
		switch verdict := day.Verdict(); {
		case day.Pruned || slices.ContainsFunc(run, func(own store.Day) bool { return own.Date == day.Date }):
		case verdict == store.Stale || verdict == store.Unreconciled:
			due = append(due, string(day.Date))
		case verdict == store.Incomplete || len(day.Selected) > 0:
			unfinished = append(unfinished, string(day.Date))
		}
	}
	if len(due) > 0 {
		notes = append(notes, store.Note{Warning: true,
			What: lang.M("other dates have files that are not reconciled yet; run \"panhou reconcile\" for %s", strings.Join(due, ", "))})
	}
	if len(unfinished) > 0 {
		notes = append(notes, store.Note{What: lang.M("other dates are still incomplete or partial: %s", strings.Join(unfinished, ", "))})
	}
	return notes, err
}

// conclude prints a run's summary, and returns its exit status.
func (a *app) conclude(ctx context.Context, run report.Run) error {
	var status error
	switch run.Verdict() {
	case store.Incomplete:
		status = exitIncomplete
	case store.OpenBreaks:
		status = exitBreaks
	}
	isWarning := func(n store.Note) bool { return n.Warning }
	warned := slices.ContainsFunc(run.Notes, isWarning) ||
		slices.ContainsFunc(run.Days, func(day store.Day) bool { return slices.ContainsFunc(day.Notes, isWarning) })
	if a.quiet && a.format == report.FormatTable && status == nil && !warned {
		return nil
	}
	if err := report.Summary(ctx, a.stdout, a.db, run, a.format, a.lang); err != nil {
		return err
	}
	return status
}
