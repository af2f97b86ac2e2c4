package main

import (
	"cmp"
	"context"
	"slices"
	"time"

	"panhou/internal/lang"
	"panhou/internal/load"
	"panhou/internal/report"
	"panhou/store"
)

// defaultSettle is how long files must stay as they are to count as whole.
const defaultSettle = 30 * time.Second

// loadWhenReady tries the job each time that its files have changed and then stopped changing, until nothing is
// missing or the time to wait is up. Only the last try can record a day as incomplete.
func (a *app) loadWhenReady(ctx context.Context, job nightlyJob) (report.Run, error) {
	deadline := time.Now().Add(job.wait)
	settle := cmp.Or(time.Duration(a.settings.Settle), min(defaultSettle, job.wait/4))
	var before, tried *string // the state of the files, or nil while a path is not there
	var arrived []load.File
	for time.Now().Before(deadline) {
		var now *string
		if state, err := load.Snapshot(job.paths, job.loading); err == nil {
			now = &state
		}
		if now != nil && before != nil && *now == *before && (tried == nil || *now != *tried) {
			tried, job.matching.Tentative = now, true
			run, err := a.loadAndReconcile(ctx, job)
			if arrived = keepArrivals(run.Files, arrived); err != nil || run.Verdict() != store.Incomplete {
				return run, err
			}
			a.log(lang.M("something is still missing; waiting until %s", deadline.Format(time.TimeOnly)))
		}
		before = now
		select {
		case <-ctx.Done():
			return report.Run{}, ctx.Err()
		case <-time.After(min(settle, time.Until(deadline))):
		}
	}
	job.matching.Tentative = false
	run, err := a.loadAndReconcile(ctx, job)
	keepArrivals(run.Files, arrived)
	return run, err
}

// keepArrivals makes a file that an earlier try of this run loaded show as loaded rather than unchanged.
func keepArrivals(files, earlier []load.File) []load.File {
	for i, file := range files {
		j := slices.IndexFunc(earlier, func(e load.File) bool {
			return e.Name == file.Name && (e.Status == load.Loaded || e.Status == load.Replaced)
		})
		if file.Status == load.Unchanged && j >= 0 {
			files[i].Status = earlier[j].Status
		}
	}
	return files
}
