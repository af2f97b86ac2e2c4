package main

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"panhou/internal/calendar"
	"panhou/internal/cron"
	"panhou/internal/load"
	"panhou/internal/report"
	"panhou/internal/report/wording"
	"panhou/reconcile"
	"panhou/store"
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
			job := nightlyJob{paths: paths, loading: reading.options(a, date), matching: matching.options(a),
				out: cmp.Or(out, a.settings.Out), wait: wait.or(time.Duration(a.settings.Wait))}
			if len(paths) == 0 {
				job.paths = a.settings.Inputs
			}
			if len(job.paths) == 0 {
				return errors.New("run needs a file or folder to load, as in \"panhou run incoming\", or inputs in the settings")
			}
			if !a.quiet {
				job.loading.Progress = cron.NewProgress(a.stderr, a.lang)
			}
			if a.settings.Metrics != "" {
				job.loading.Skip = append(job.loading.Skip, a.settings.Metrics)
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

// A nightlyJob is what run has been asked to do.
type nightlyJob struct {
	paths    []string
	loading  load.Options
	matching reconcile.Options
	out      string // the folder for reports, if any
	wait     time.Duration
}

// perform loads, reconciles and writes the reports.
func (a *app) perform(ctx context.Context, job nightlyJob) (run report.Run, err error) {
	if job.wait == 0 {
		if _, err := load.Snapshot(job.paths, job.loading); err != nil { // before a mistyped path can make a database
			return run, err
		}
	}
	db, err := a.create(ctx)
	if err != nil {
		return run, err
	}
	if run, err = a.loadWhenReady(ctx, job); err != nil || job.out == "" {
		return run, err
	}
	for _, day := range run.Days {
		paths, err := report.Write(ctx, db, withRefusals(day, run.Files), job.out, a.lang)
		if err != nil {
			return run, err
		}
		run.Reports = append(run.Reports, paths...)
	}
	return run, nil
}

// withRefusals makes a day's report incomplete whenever its run is, even for a file that may be of another date.
func withRefusals(day store.Day, files []load.File) store.Day {
	for _, file := range files {
		named := func(m store.Missing) bool {
			name, _ := wording.RefusedFile(m.What)
			return name == file.Name
		}
		if file.Status == load.Refused && !slices.ContainsFunc(day.Incomplete, named) {
			day.Incomplete = append(slices.Clip(day.Incomplete), store.Missing{What: wording.Refusal(file.Name, file.Error)})
		}
	}
	return day
}

func (a *app) loadAndReconcile(ctx context.Context, job nightlyJob) (run report.Run, err error) {
	if run.Files, err = load.Paths(ctx, a.db, job.paths, job.loading); err != nil {
		return run, err
	}
	var dates []calendar.Date
	for _, file := range run.Files {
		dates = append(dates, file.Dates...)
	}
	slices.Sort(dates)
	dates = slices.Compact(dates)
	if job.loading.Date == "" {
		run.Notes = notToday(dates)
	} else {
		dates = []calendar.Date{job.loading.Date}
	}
	err = reconcileDates(ctx, a.db, &run, dates, job.matching)
	return run, err
}
