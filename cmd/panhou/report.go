package main

import (
	"cmp"
	"context"
	"strconv"

	"github.com/spf13/cobra"

	"panhou/internal/calendar"
	"panhou/internal/lang"
	"panhou/internal/report"
	"panhou/store"
)

func init() { commands = append(commands, newReportCommand) }

func newReportCommand(a *app) *cobra.Command {
	var date calendar.Date
	var out string
	var number int
	cmd := &cobra.Command{
		Use:     "report",
		GroupID: groupJob,
		Short:   "Write a date's report as HTML, xlsx, CSV and JSON",
		Long: `Write panhou-DATE.html, .xlsx, .csv and .json from the date's last reconciliation and its breaks as they
stand now, and print the summary. Earlier files of those names move to the sub-folder "earlier".

It does not reconcile: a date that is stale or was never reconciled is reported as that.
The exit status is 0 once the files are written, whatever their verdict.`,
		Example: `  panhou report                                    the newest date, into the current folder
  panhou report --date 2026-03-16 --out reports
  panhou report --lang zh
  panhou report --date 2026-03-16 --version 1      what was signed`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			out = cmp.Or(out, a.settings.Out)
			if cmd.Flags().Changed("version") {
				return a.reportVersion(cmd.Context(), date, number, out)
			}
			return a.report(cmd.Context(), date, out)
		},
	}
	dateFlag(cmd, &date, "date", "the trade date (default the newest)")
	cmd.Flags().StringVar(&out, "out", "", "the `folder` to write to (default the settings', else the current one)")
	cmd.Flags().IntVar(&number, "version", 0, "write the very bytes of the signed version with this `number` instead")
	return cmd
}

func (a *app) report(ctx context.Context, date calendar.Date, out string) error {
	db, err := a.open(ctx)
	if err != nil {
		return err
	}
	result, err := a.office.Report(ctx, date, out)
	if err != nil || a.quiet && a.format == report.FormatTable && result.Verdict() == store.Clear && result.Changed == nil {
		return err
	}
	return report.Summary(ctx, a.stdout, db, report.Run(result), a.format, a.lang)
}

func (a *app) reportVersion(ctx context.Context, date calendar.Date, number int, out string) error {
	office, err := a.openOffice(ctx)
	if err != nil {
		return err
	}
	signature, err := office.WriteVersion(ctx, date, number, out)
	if err != nil {
		return err
	}
	return a.tellSignature(signature, lang.M("Version %s of %s, signed by %s.", strconv.Itoa(number), string(date), signature.Who))
}
