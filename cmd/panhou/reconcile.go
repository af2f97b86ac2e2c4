package main

import (
	"context"
	"slices"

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
			if run.Days, err = reconcileDates(ctx, db, dates, flags.options(a)); err != nil {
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

func reconcileDates(ctx context.Context, db *store.DB, dates []calendar.Date, options reconcile.Options) ([]store.Day, error) {
	days := make([]store.Day, len(dates))
	for i, date := range dates {
		var err error
		if days[i], err = reconcile.Day(ctx, db, date, options); err != nil {
			return nil, err
		}
	}
	return days, nil
}

// notToday says so when the newest of some dates is not today, as in a folder that nothing new has reached.
func notToday(dates []calendar.Date) []lang.Message {
	if len(dates) == 0 || slices.Max(dates) == calendar.Today() {
		return nil
	}
	return []lang.Message{lang.M("the newest date reconciled is %s, not today", string(slices.Max(dates)))}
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
	warned := slices.ContainsFunc(run.Days, func(day store.Day) bool {
		return slices.ContainsFunc(day.Notes, func(n store.Note) bool { return n.Warning })
	})
	if a.quiet && a.format == report.FormatTable && status == nil && !warned {
		return nil
	}
	if err := report.Summary(ctx, a.stdout, a.db, run, a.format, a.lang); err != nil {
		return err
	}
	return status
}
