package panhou

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"panhou/internal/charset"
	"panhou/internal/lang"
	"panhou/internal/load"
	"panhou/store"
)

// Reading overrides what is found out about the files that are loaded.
type Reading struct {
	Kind     string   // of the files that are named, and of unknown files in a folder or an archive
	Encoding string   // such as gbk, utf-8 or big5
	Skip     []string // files and folders to pass over
}

// A Job is what [Office.Run] is to do.
type Job struct {
	Paths []string // files, archives and folders
	// Date is the trade date to reconcile, and that of files that do not date themselves. Blank is every date in the
	// files, which lets a folder of old files pass: an unattended run should give [Today].
	Date store.Date
	Reading
	Matching
	Out string // the folder for reports; blank for none

	Wait   time.Duration // how long missing files may take to arrive
	Settle time.Duration // how long files must stay as they are, while it waits, to count as whole; 0 for up to 30s
}

// Run is the nightly job: it waits for the files if it is to, loads them, reconciles them, and writes the reports.
func (o *Office) Run(ctx context.Context, job Job) (result Result, err error) {
	s, err := o.prepare(ctx, "run")
	if err != nil {
		return result, err
	}
	loading, err := s.loading(job.Paths, job.Date, job.Reading)
	if err != nil {
		return result, err
	}
	loading.Skip = append(loading.Skip, o.path)
	if job.Matching, err = s.matching(job.Matching); err != nil {
		return result, err
	}
	s.flag(job.Out != "", "--out", job.Out)
	s.flag(job.Wait > 0, "--wait", job.Wait.String())

	var notes []store.Note
	if s.settings.Holidays.Include(job.Date) {
		switch name, err := load.TradesOf(ctx, job.Date, job.Paths, loading); {
		case err != nil:
			return result, err
		case name == "":
			return Result{Holiday: true}, o.recordHoliday(ctx, s)
		default:
			notes = []store.Note{{Warning: true, What: lang.M("%s is among the settings' holidays, yet %s has trades of it", string(job.Date), name)}}
		}
	}
	if job.Wait <= 0 {
		if _, err := load.Snapshot(job.Paths, loading); err != nil { // before a mistyped path can make a database
			return result, err
		}
	}
	err = o.alone(ctx, s, true, func() (err error) {
		if result, err = s.whenReady(ctx, job, loading); err != nil {
			return err
		}
		result.Notes = append(notes, result.Notes...)
		s.record.Verdict = string(result.Verdict())
		if job.Out == "" {
			return nil
		}
		return s.writeReports(ctx, &result, job.Out)
	})
	return result, err
}

// recordHoliday makes no database, and takes no lock, for a run that has nothing to do.
func (o *Office) recordHoliday(ctx context.Context, s *session) (err error) {
	if s.db, err = o.Store(ctx); errors.Is(err, ErrNoDatabase) {
		return nil
	} else if err != nil {
		return err
	}
	if err := s.db.BeginRun(ctx, &s.record); err != nil {
		return err
	}
	s.record.Verdict = string(store.Holiday)
	return s.end(ctx, nil)
}

// Load loads files, archives and folders, each file whole or not at all, and reconciles nothing. The date, which may be
// blank, is that of files that do not date themselves.
func (o *Office) Load(ctx context.Context, paths []string, date store.Date, reading Reading) (files []File, err error) {
	s, err := o.prepare(ctx, "load")
	if err != nil {
		return nil, err
	}
	loading, err := s.loading(paths, date, reading)
	if err != nil {
		return nil, err
	}
	if _, err := load.Snapshot(paths, loading); err != nil { // before a mistyped path can make a database
		return nil, err
	}
	err = o.alone(ctx, s, true, func() (err error) {
		files, err = load.Paths(ctx, s.db, paths, loading)
		return err
	})
	return files, err
}

// loading checks the options of a load, and puts them on record.
func (s *session) loading(paths []string, date store.Date, r Reading) (o load.Options, err error) {
	if err := checkDate(date); err != nil {
		return o, err
	}
	o = s.settings.Load()
	o.Date, o.By, o.Skip, o.Progress = date, s.options.User, slices.Clone(r.Skip), s.options.Progress
	if r.Kind != "" {
		if o.Kind, err = choose("kind", r.Kind, o.Catalogue.Names()); err != nil {
			return o, err
		}
	}
	if r.Encoding != "" {
		if o.Encoding, err = charset.Lookup(r.Encoding); err != nil {
			return o, &OptionError{"encoding", err}
		}
	}
	s.flag(true, paths...)
	s.flag(date != "", "--date", string(date))
	s.flag(r.Kind != "", "--kind", o.Kind)
	s.flag(r.Encoding != "", "--encoding", r.Encoding)
	return o, nil
}

// defaultSettle is how long files must stay as they are to count as whole.
const defaultSettle = 30 * time.Second

// whenReady tries the job each time that its files have changed and then stopped changing, until nothing is missing or
// the time to wait is up. Only the last try can record a day as incomplete.
func (s *session) whenReady(ctx context.Context, job Job, loading load.Options) (Result, error) {
	deadline := time.Now().Add(job.Wait)
	settle := cmp.Or(max(job.Settle, 0), min(defaultSettle, job.Wait/4))
	var before, tried *string // the state of the files, or nil while a path is not there
	var arrived []File
	for time.Now().Before(deadline) {
		var now *string
		if state, err := load.Snapshot(job.Paths, loading); err == nil {
			now = &state
		}
		if now != nil && before != nil && *now == *before && (tried == nil || *now != *tried) {
			tried, job.tentative = now, true
			result, err := s.try(ctx, job, loading, arrived)
			if arrived = result.Files; err != nil || result.Verdict() != store.Incomplete {
				return result, err
			}
			s.options.Log(lang.M("something is still missing; waiting until %s", deadline.Format(time.TimeOnly)))
		}
		before = now
		select {
		case <-ctx.Done():
			return Result{}, ctx.Err()
		case <-time.After(min(settle, time.Until(deadline))):
		}
	}
	job.tentative = false
	return s.try(ctx, job, loading, arrived)
}

// try loads and reconciles once. A file that an earlier try loaded shows as loaded, rather than unchanged.
func (s *session) try(ctx context.Context, job Job, loading load.Options, earlier []File) (result Result, err error) {
	if result.Files, err = load.Paths(ctx, s.db, job.Paths, loading); err != nil {
		return result, err
	}
	for i, file := range result.Files {
		j := slices.IndexFunc(earlier, func(e File) bool { return e.Name == file.Name && (e.Status == Loaded || e.Status == Replaced) })
		if file.Status == Unchanged && j >= 0 {
			result.Files[i].Status = earlier[j].Status
		}
	}
	dates := []store.Date{job.Date}
	if job.Date == "" {
		if dates, err = s.datesIn(ctx, result.Files); err != nil {
			return result, err
		}
		result.Notes = notToday(dates)
	}
	err = s.reconcileDates(ctx, &result, dates, job.Matching)
	return result, err
}

// datesIn returns the trade dates of some files. Pruned ones, which a full inbox still holds, count only if all are.
func (s *session) datesIn(ctx context.Context, files []File) (live []store.Date, err error) {
	var dates []store.Date
	for _, file := range files {
		dates = append(dates, file.Dates...)
	}
	slices.Sort(dates)
	dates = slices.Compact(dates)
	for _, date := range dates {
		day, err := s.db.Day(ctx, date)
		if err != nil {
			return nil, err
		}
		if !day.Pruned {
			live = append(live, date)
		}
	}
	if live == nil {
		return dates, nil
	}
	return live, nil
}
