package main

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"panhou/internal/calendar"
	"panhou/internal/report"
	"panhou/store"
)

func init() { commands = append(commands, newReportCommand) }

func newReportCommand(a *app) *cobra.Command {
	var date calendar.Date
	var out string
	cmd := &cobra.Command{
		Use:     "report",
		GroupID: groupJob,
		Short:   "Write a date's report as HTML, xlsx, CSV and JSON",
		Long: `Write panhou-DATE.html, .xlsx, .csv and .json from the date's last reconciliation and its breaks as they
stand now, and print the summary. Earlier files of those names are replaced.

It does not reconcile: a date that is stale or was never reconciled is reported as that.
The exit status is 0 once the files are written, whatever their verdict.`,
		Example: `  panhou report                                    the newest date, into the current folder
  panhou report --date 2026-03-16 --out reports
  panhou report --lang zh`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			ctx := cmd.Context()
			db, err := a.open(ctx)
			if err != nil {
				return err
			}
			day, err := dayToReport(ctx, db, date)
			if err != nil {
				return err
			}
			run := report.Run{Days: []store.Day{day}}
			if run.Reports, err = report.Write(ctx, db, day, cmp.Or(out, a.settings.Out, "."), a.lang); err != nil {
				return err
			}
			if a.quiet && a.format == report.FormatTable && run.Verdict() == store.Clear {
				return nil
			}
			return report.Summary(ctx, a.stdout, db, run, a.format, a.lang)
		},
	}
	dateFlag(cmd, &date, "date", "the trade date (default the newest)")
	cmd.Flags().StringVar(&out, "out", "", "the `folder` to write to (default the settings', else the current one)")
	return cmd
}

func dayToReport(ctx context.Context, db *store.DB, date calendar.Date) (store.Day, error) {
	if date == "" {
		dates, err := db.Dates(ctx)
		if err != nil {
			return store.Day{}, err
		}
		if len(dates) == 0 {
			return store.Day{}, errors.New(`the database has no trade date to report on; load one with "panhou run FOLDER"`)
		}
		date = dates[len(dates)-1]
	}
	return db.Day(ctx, date)
}
