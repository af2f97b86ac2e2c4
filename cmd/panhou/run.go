package main

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/spf13/cobra"

	"panhou"
	"panhou/internal/calendar"
	"panhou/internal/report"
)

func init() { commands = append(commands, newRunCommand) }

func newRunCommand(a *app) *cobra.Command {
	var reading readFlags
	var date calendar.Date
	var matching reconcileFlags
	var out string
	var wait optional[time.Duration]
	cmd := &cobra.Command{
		Use:   "run [PATH...]",
		Short: "The nightly job: load files, reconcile them, and write the reports",
		Long: "The nightly job: load files and folders, reconcile them, and write the reports when --out is given.\n\n" +
			"Without --date, it reconciles every trade date in the files. From cron, always give --date today, so\n" +
			"that a folder of old files cannot pass. Without a PATH, it reads the inputs that the settings name.\n\n" + exitStatuses,
		Example: "  panhou run incoming\n  panhou run incoming captures --date today --out reports\n  panhou run --config /etc/panhou/panhou.toml --date today --wait 2h --quiet",
		GroupID: groupJob,
		RunE: func(cmd *cobra.Command, paths []string) error {
			job := panhou.Job{Paths: paths, Date: date, Reading: reading.reading(a), Matching: matching.matching(),
				Out: cmp.Or(out, a.settings.Out), Wait: wait.or(time.Duration(a.settings.Wait)), Settle: time.Duration(a.settings.Settle)}
			if len(paths) == 0 {
				job.Paths = a.settings.Inputs
			}
			if len(job.Paths) == 0 {
				return errors.New("run needs a file or folder to load, as in \"panhou run incoming\", or inputs in the settings")
			}
			return a.attend(cmd.Context(), job)
		},
	}
	dateFlag(cmd, &date, "date", "the trade date to reconcile, and that of files that do not date themselves")
	reading.add(cmd)
	matching.add(cmd)
	cmd.Flags().StringVar(&out, "out", "", "write the reports into this `folder`")
	cmd.Flags().DurationVar(&wait.value, "wait", 0, "wait this long, as in 2h, for missing files to arrive and stop growing")
	wait.flag = cmd.Flag("wait")
	return cmd
}

func (a *app) perform(ctx context.Context, job panhou.Job) (report.Run, error) {
	office, err := a.openOffice(ctx)
	if err != nil {
		return report.Run{}, err
	}
	result, err := office.Run(ctx, job)
	return report.Run(result), err
}
