package main

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"panhou"
	"panhou/internal/calendar"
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
			office, err := a.openOffice(cmd.Context())
			if err != nil {
				return err
			}
			result, err := office.Reconcile(cmd.Context(), date, flags.matching())
			if err != nil {
				return err
			}
			return a.conclude(cmd.Context(), report.Run(result))
		},
	}
	dateFlag(cmd, &date, "date", "the trade date to reconcile")
	flags.add(cmd)
	return cmd
}

// reconcileFlags are the flags that run and reconcile share.
type reconcileFlags struct {
	jobs          []string
	acceptMissing bool
	withoutOrders optional[bool]
}

func (f *reconcileFlags) add(cmd *cobra.Command) {
	cmd.Flags().Func("job", "run only this `job`, or several with commas between", func(list string) error {
		f.jobs = append(f.jobs, strings.Split(list, ",")...) // the settings, which may define more, are not read yet
		return nil
	})
	completeWith(cmd, "job", names(reconcile.Jobs()))
	cmd.Flags().BoolVar(&f.acceptMissing, "accept-missing", false, "a missing side will never come: make its records ordinary breaks")
	cmd.Flags().BoolVar(&f.withoutOrders.value, "without-orders", false, "no orders are captured: leave the rows that need one unchecked")
	f.withoutOrders.flag = cmd.Flag("without-orders")
}

func (f *reconcileFlags) matching() panhou.Matching {
	m := panhou.Matching{AcceptMissing: f.acceptMissing}
	for _, name := range f.jobs {
		m.Jobs = append(m.Jobs, store.Job(name))
	}
	if f.withoutOrders.flag.Changed {
		m.WithoutOrders = &f.withoutOrders.value
	}
	return m
}

// conclude prints a run's summary, and returns its exit status.
func (a *app) conclude(ctx context.Context, run report.Run) error {
	db, err := a.open(ctx)
	if err != nil {
		return err
	}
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
	if err := report.Summary(ctx, a.stdout, db, run, a.format, a.lang); err != nil {
		return err
	}
	return status
}
