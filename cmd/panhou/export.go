package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"panhou/internal/lang"
	"panhou/internal/report"
	"panhou/internal/warehouse"
	"panhou/store"
)

func init() { commands = append(commands, newExportCommand) }

func newExportCommand(a *app) *cobra.Command {
	var dates dateRange
	cmd := &cobra.Command{
		Use:     "export DIR",
		GroupID: groupHistory,
		Short:   "Write history as Parquet, with the signed reports",
		Long: `Write the views trades, orders, breaks, events, files, runs and signatures of every date, or of the dates given,
as DIR/VIEW/date=2026-03-16/data.parquet. Decimals are DECIMAL(38,10) and are never rounded. Signed reports go to
DIR/signed/2026-03-16.

It works during a run and can be repeated: each file is replaced whole. A pruned date keeps the trades and orders
of its earlier export. A date that is stale or not reconciled is refused; the others are written, and the exit
status is 1.`,
		Example: `  panhou export warehouse --date today
  panhou export warehouse --from 2026-01-01 --to 2026-03-31`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		RunE:              func(cmd *cobra.Command, args []string) error { return a.export(cmd.Context(), args[0], dates) },
	}
	dates.add(cmd)
	return cmd
}

// exportedViews are the columns in which export counts what it wrote.
var exportedViews = []string{"trades", "orders", "breaks", "events", "files", "runs", "signatures"}

func (a *app) export(ctx context.Context, dir string, dates dateRange) error {
	if dir == "" {
		return errors.New("the folder's name is blank")
	}
	db, err := a.open(ctx)
	if err != nil {
		return err
	}
	days, err := db.Days(ctx, dates.from, dates.to)
	if err != nil {
		return err
	} else if len(days) == 0 && dates.from == dates.to { // a range may be empty
		return errors.New(`there is no such date to export; "panhou status --all" lists the dates`)
	}
	listing := section{columns: append([]string{"date", "verdict"}, exportedViews...)}
	listing.columns = append(listing.columns, "signed_versions")
	var outcome error
	for _, day := range days {
		versions, err := warehouse.WriteSigned(ctx, db, dir, day.Date) // whatever has become of the date since
		if err != nil {
			outcome = err
			break
		}
		counts := map[string]report.Cell{}
		err = db.Export(ctx, day.Date, func(p store.Partition) error {
			done, err := warehouse.Write(dir, p)
			counts[p.View] = report.Int(done.Rows)
			if err == nil && done.Kept != "" {
				a.warn(lang.M("the last export of %s had %s that this database lacks, as after a restore; that file is kept as %s", string(p.Date), p.View, done.Kept))
			}
			return err
		})
		if errors.Is(err, store.ErrStale) || errors.Is(err, store.ErrUnreconciled) {
			a.complain(fmt.Errorf("%w; run \"panhou reconcile --date %s\"", fmt.Errorf("%s is not exported: %w", day.Date, err), day.Date))
			outcome = exitFailed
			continue
		} else if err != nil {
			outcome = err
			break
		}
		if day.Pruned {
			a.warn(lang.M("%s was pruned: its trades and orders were not written again", string(day.Date)))
		}
		row := []report.Cell{report.Text(day.Date), report.Text(day.Verdict())}
		for _, view := range exportedViews {
			row = append(row, counts[view])
		}
		listing.add(append(row, report.Int(versions))...)
	}
	return a.tell(listing, outcome)
}

// tell lists what a command did before it ended in outcome. Under --quiet a table is left out.
func (a *app) tell(done section, outcome error) error {
	if a.format == report.FormatTable && (a.quiet || len(done.rows) == 0) {
		return outcome
	}
	if err := a.writeSection(done); err != nil {
		return err
	}
	return outcome
}
