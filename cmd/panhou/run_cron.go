package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"time"

	"panhou"
	"panhou/internal/cron"
	"panhou/internal/lang"
	"panhou/internal/report"
	"panhou/store"
)

// attend does the nightly job with what an unattended run needs around it: metrics and the hook.
// Both hear of a failure as well, since nobody else may.
func (a *app) attend(ctx context.Context, job panhou.Job) error {
	started := time.Now()
	run, outcome := a.perform(ctx, job)
	if run.Holiday && outcome == nil {
		a.log(lang.M("%s is a holiday: nothing to do", string(job.Date)))
		if a.format == report.FormatJSON {
			fmt.Fprintf(a.stdout, "%s\n", emptySummary(string(run.Verdict()), ""))
		}
		return a.writeMetrics(ctx, run, nil, started)
	}
	if outcome == nil {
		outcome = a.conclude(ctx, run)
	}
	if ctx.Err() == nil {
		outcome = a.worse(outcome, a.callHook(ctx, run, outcome))
	}
	if ctx.Err() != nil { // or last night's metrics would stand
		return a.worse(ctx.Err(), a.writeMetrics(context.WithoutCancel(ctx), report.Run{}, exitInterrupted, started))
	}
	return a.worse(outcome, a.writeMetrics(ctx, run, outcome, started))
}

// worse lets a later failure end a run that went well. Otherwise it only says it, as the run's own status says more.
func (a *app) worse(outcome, later error) error {
	if outcome == nil {
		return later
	}
	if later != nil {
		a.complain(later)
	}
	return outcome
}

func (a *app) writeMetrics(ctx context.Context, run report.Run, outcome error, started time.Time) error {
	if a.settings.Metrics == "" {
		return nil
	}
	if statusOf(outcome) == exitFailed {
		run = report.Run{}
	}
	return cron.WriteMetrics(a.settings.Metrics, run, int(statusOf(outcome)), time.Since(started), a.openBreaks(ctx))
}

// openBreaks counts the open breaks of each date. It is nil if the database cannot say.
func (a *app) openBreaks(ctx context.Context) map[store.Date]int {
	db, err := a.open(ctx)
	if err != nil {
		return nil
	}
	counts, err := db.BreakCounts(ctx, store.BreakFilter{Statuses: []store.BreakStatus{store.BreakOpen}})
	if err != nil {
		return nil
	}
	open := map[store.Date]int{}
	for _, c := range counts {
		open[c.Date] += c.Count
	}
	return open
}

func (a *app) callHook(ctx context.Context, run report.Run, outcome error) error {
	if len(a.settings.Hook) == 0 {
		return nil
	}
	var summary bytes.Buffer
	if statusOf(outcome) == exitFailed {
		summary.Write(emptySummary("failed", outcome.Error()))
	} else if err := report.Summary(ctx, &summary, a.db, run, report.FormatJSON, a.lang); err != nil {
		return err
	}
	return cron.Hook(ctx, a.settings.Hook, summary.Bytes(), a.stderr)
}

// emptySummary is the JSON of a run that reconciled nothing. A failure is a line of "incomplete" too, for a script
// that looks only there.
func emptySummary(verdict, failure string) []byte {
	summary := struct {
		Verdict    string     `json:"verdict"`
		Error      string     `json:"error,omitempty"`
		Files      []struct{} `json:"files"`
		Jobs       []struct{} `json:"jobs"`
		Incomplete []string   `json:"incomplete"`
	}{verdict, failure, []struct{}{}, []struct{}{}, []string{}}
	if failure != "" {
		summary.Incomplete = []string{failure}
	}
	text, _ := json.Marshal(summary) // it holds only strings
	return text
}
