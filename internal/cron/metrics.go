package cron

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"time"

	"panhou/internal/atomicfile"
	"panhou/internal/calendar"
	"panhou/internal/load"
	"panhou/internal/report"
	"panhou/store"
)

// WriteMetrics replaces a file for node_exporter's textfile collector. Anyone may read it: it holds counts alone.
//
// The run may be empty, as after a failure. open counts each date's open breaks,
// or nil when the database could not be read: those metrics are then absent, since a 0 would say that all is well.
func WriteMetrics(path string, run report.Run, status int, elapsed time.Duration, open map[store.Date]int) error {
	return atomicfile.WritePublic(path, func(w io.Writer) error {
		m, now := metrics{w}, time.Now()
		m.gauge("last_run_timestamp_seconds", "When the last run ended.").set(now.Unix())
		m.gauge("last_run_duration_seconds", "How long it took, with any wait for files.").setSeconds(elapsed)
		m.gauge("last_run_exit_status", "Its exit status.").set(int64(status))
		m.result(resultOf(run, status))
		m.files(run.Files)
		m.days(run.Days)
		if len(run.Days) > 0 {
			m.gauge("changed_dates", "The recent dates that are no longer what was signed.").set(int64(len(run.Changed)))
			m.gauge("due_dates", "The recent dates, beside its own, that are still to be reconciled.").set(int64(len(run.Due)))
		}
		m.backlog(open, calendar.Of(now))
		return nil // w keeps its first error for atomicfile
	})
}

// A result is how a run ended. It says more than the exit status, where 0 may be a holiday or a few of the jobs.
type result string

// The results that are no verdict.
const (
	resultInterrupted result = "interrupted"
	resultFailed      result = "failed"
)

var results = []result{result(store.Clear), result(store.Partial), result(store.Holiday), result(store.OpenBreaks),
	result(store.Incomplete), resultInterrupted, resultFailed}

func resultOf(run report.Run, status int) result {
	switch status {
	case 1:
		return resultFailed
	case 130:
		return resultInterrupted
	}
	return result(run.Verdict())
}

func (m metrics) result(actual result) {
	g := m.gauge("last_run_result", "1 for how it ended, and 0 for the other ways.")
	for _, r := range results {
		var is int64
		if r == actual {
			is = 1
		}
		g.setFor("result", string(r), is)
	}
}

func (m metrics) files(files []load.File) {
	counts := map[load.Status]int64{}
	for _, f := range files {
		counts[f.Status]++
	}
	g := m.gauge("last_run_files", "The files that it was given.")
	for _, status := range []load.Status{load.Loaded, load.Replaced, load.Unchanged, load.Ignored, load.Refused} {
		g.setFor("status", string(status), counts[status])
	}
}

// days adds the run's dates together: a label for the date would start new series every night.
func (m metrics) days(days []store.Day) {
	if len(days) == 0 {
		return
	}
	type counts struct{ matched, unchecked, breaks int64 }
	jobs, newest := map[store.Job]*counts{}, days[0].Date
	of := func(job store.Job) *counts {
		if jobs[job] == nil {
			jobs[job] = new(counts)
		}
		return jobs[job]
	}
	for _, day := range days {
		newest = max(newest, day.Date)
		for _, job := range day.Jobs {
			of(job)
		}
		for _, total := range day.Totals {
			of(total.Job).matched += total.Exchange.Matched
			of(total.Job).unchecked += total.Exchange.Unchecked
		}
		for job, open := range day.Open {
			of(job).breaks += int64(open)
		}
	}
	m.gauge("last_run_trade_date_seconds", "The start of the newest trade date that it reconciled.").set(newest.Time().Unix())
	byJob := func(g gauge, value func(*counts) int64) {
		for _, job := range slices.Sorted(maps.Keys(jobs)) {
			g.setFor("reconciliation", string(job), value(jobs[job])) // Prometheus keeps "job" for itself
		}
	}
	byJob(m.gauge("last_run_matched_rows", "The exchange's rows that it matched."), func(c *counts) int64 { return c.matched })
	byJob(m.gauge("last_run_unchecked_rows", "The exchange's rows that it could not check."), func(c *counts) int64 { return c.unchecked })
	byJob(m.gauge("last_run_open_breaks", "The open breaks of its dates."), func(c *counts) int64 { return c.breaks })
}

func (m metrics) backlog(open map[store.Date]int, today store.Date) {
	if open == nil {
		return
	}
	var breaks, age int
	for date, count := range open {
		breaks, age = breaks+count, max(age, today.DaysSince(date))
	}
	m.gauge("open_breaks", "The open breaks of every date, when the last run ended.").set(int64(breaks))
	m.gauge("oldest_open_break_age_seconds", "The whole days since the trade date of the oldest of them.").set(int64(age) * 24 * 60 * 60)
}

// metrics writes Prometheus's text format.
type metrics struct{ w io.Writer }

type gauge struct {
	w    io.Writer
	name string
}

func (m metrics) gauge(name, help string) gauge {
	g := gauge{m.w, "panhou_" + name}
	fmt.Fprintf(m.w, "# HELP %s %s\n# TYPE %[1]s gauge\n", g.name, help)
	return g
}

func (g gauge) set(value int64) { fmt.Fprintf(g.w, "%s %d\n", g.name, value) }

// setFor takes one of our own words, which needs no escaping beyond Go's.
func (g gauge) setFor(label, word string, value int64) {
	fmt.Fprintf(g.w, "%s{%s=%q} %d\n", g.name, label, word, value)
}

func (g gauge) setSeconds(d time.Duration) { fmt.Fprintf(g.w, "%s %.3f\n", g.name, d.Seconds()) }
