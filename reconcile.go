package panhou

import (
	"context"
	"slices"
	"strings"

	"panhou/internal/lang"
	"panhou/reconcile"
	"panhou/store"
)

// Matching are the choices of one reconciliation. The zero Matching runs every job as the settings have it.
type Matching struct {
	Jobs          []store.Job // the only ones to run
	AcceptMissing bool        // a missing side will never come, so its records are ordinary breaks; see [Office.Waive]
	WithoutOrders *bool       // no orders are captured; nil leaves it to the settings

	tentative bool // an incomplete result is not saved
}

// Reconcile matches what has been loaded for a date, and records the breaks. With a blank date it takes every one whose
// files have changed since it was last reconciled, or else the newest.
func (o *Office) Reconcile(ctx context.Context, date store.Date, m Matching) (result Result, err error) {
	if err := checkDate(date); err != nil {
		return result, err
	}
	s, err := o.prepare(ctx, "reconcile")
	if err != nil {
		return result, err
	}
	s.flag(date != "", "--date", string(date))
	if m, err = s.matching(m); err != nil {
		return result, err
	}
	err = o.alone(ctx, s, false, func() (err error) {
		dates := []store.Date{date}
		if date == "" {
			if dates, err = s.datesDue(ctx); err != nil {
				return err
			}
			result.Notes = notToday(dates)
		}
		err = s.reconcileDates(ctx, &result, dates, m)
		s.record.Verdict = string(result.Verdict())
		return err
	})
	return result, err
}

// matching checks the choices, and puts them on record.
func (s *session) matching(m Matching) (Matching, error) {
	var jobs []store.Job
	for _, name := range m.Jobs {
		job, err := choose("job", name, s.settings.Jobs())
		if err != nil {
			return m, err
		}
		if !slices.Contains(jobs, job) {
			jobs = append(jobs, job)
			s.flag(true, "--job", string(job))
		}
	}
	m.Jobs = jobs
	s.flag(m.AcceptMissing, "--accept-missing")
	s.flag(m.WithoutOrders != nil && *m.WithoutOrders, "--without-orders")
	s.flag(m.WithoutOrders != nil && !*m.WithoutOrders, "--without-orders=false")
	return m, nil
}

// datesDue returns the dates that are stale or have not been reconciled, or else the newest.
func (s *session) datesDue(ctx context.Context) (due []store.Date, err error) {
	days, err := s.db.Days(ctx, "", "")
	for _, day := range days {
		if isDue(day) {
			due = append(due, day.Date)
		}
	}
	if len(due) == 0 && len(days) > 0 {
		due = []store.Date{days[len(days)-1].Date}
	}
	return due, err
}

func isDue(day store.Day) bool {
	return !day.Pruned && (day.Verdict() == store.Stale || day.Verdict() == store.Unreconciled)
}

// notToday says so when the newest of some dates is not today, as in a folder that nothing new has reached.
func notToday(dates []store.Date) []store.Note {
	if len(dates) == 0 || slices.Max(dates) == Today() {
		return nil
	}
	return []store.Note{{What: lang.M("the newest date reconciled is %s, not today", string(slices.Max(dates)))}}
}

// reconcileDates adds some dates, oldest first, to a result.
func (s *session) reconcileDates(ctx context.Context, result *Result, dates []store.Date, m Matching) error {
	if s.remembered {
		result.Notes = append(result.Notes, store.Note{What: lang.M("no settings were found, so those of the last run apply; --config names others")})
	}
	for _, date := range dates {
		day, waived, err := s.reconcileDate(ctx, date, m)
		if err != nil {
			return err
		}
		result.Days = append(result.Days, day)
		names, err := s.waivedFiles(ctx, day, waived, m)
		if err != nil {
			return err
		}
		result.Waived = append(result.Waived, names...)
	}
	return s.addOtherDates(ctx, result)
}

// reconcileDate reconciles a date under its waivers, and returns what those cover.
func (s *session) reconcileDate(ctx context.Context, date store.Date, m Matching) (day store.Day, waived []string, err error) {
	acts, err := s.db.Acts(ctx, date)
	if err != nil {
		return day, nil, err
	}
	for _, waiver := range acts.Waivers() {
		waived = append(waived, waiver.Lacks...)
	}
	slices.Sort(waived)
	o := s.settings.Reconcile()
	o.Jobs, o.By, o.Release, o.Tentative = m.Jobs, s.options.User, s.options.Release, m.tentative
	o.AcceptMissing, o.Waived, o.Yesterday = m.AcceptMissing, slices.Compact(waived), s.settings.Holidays.DayBefore(date)
	if m.WithoutOrders != nil {
		o.WithoutOrders = *m.WithoutOrders
	}
	if day, err = reconcile.Day(ctx, s.db, date, o); err != nil {
		return day, nil, err
	}
	s.date(date).Verdict = string(day.Verdict())
	if !day.Pruned && !day.ReconciledAt.IsZero() {
		day.Terms = &store.Terms{AcceptMissing: o.AcceptMissing, WithoutOrders: o.WithoutOrders, Settings: s.settings.Bearing()}
		err = s.db.Amend(ctx, date, func(r *store.Result) { r.Terms = day.Terms })
	}
	return day, o.Waived, err
}

// waivedFiles names the refused files of a date that it has agreed to go without.
func (s *session) waivedFiles(ctx context.Context, day store.Day, waived []string, m Matching) (names []string, err error) {
	if !m.AcceptMissing && waived == nil {
		return nil, nil
	}
	whole, err := s.db.Day(ctx, day.Date) // with the lines of the jobs that were not chosen
	if err != nil || whole.Stale || whole.ReconciledAt.IsZero() {
		return nil, err
	}
	files, err := s.db.Files(ctx, day.Date)
	for _, file := range files {
		holdsUp := slices.ContainsFunc(whole.Incomplete, func(line store.Missing) bool { return line.File == file.Name })
		if file.State == store.FileRefused && !holdsUp {
			names = append(names, file.Name)
		}
	}
	return names, err
}

// recentDays bounds the work of addOtherDates, so that history costs a night nothing.
const recentDays = 45

// addOtherDates tells of the dates, beside a result's own, whose breaks are not all known, as when a correction for
// yesterday came among today's files. It looks at recent dates, and at any that the result's files have changed.
func (s *session) addOtherDates(ctx context.Context, result *Result) error {
	if len(result.Days) == 0 {
		return nil
	}
	from := result.Days[0].Date.AddDays(-recentDays)
	for _, file := range result.Files {
		if file.Status != Unchanged && file.Status != Ignored && len(file.Dates) > 0 {
			from = min(from, slices.Min(file.Dates))
		}
	}
	days, err := s.db.Days(ctx, from, "")
	var unfinished []store.Date
	for _, day := range days {
		if day.Signed == store.Changed {
			result.Changed = append(result.Changed, day.Date)
		}
		switch {
		case day.Pruned || slices.ContainsFunc(result.Days, func(own store.Day) bool { return own.Date == day.Date }):
		case isDue(day):
			result.Due = append(result.Due, day.Date)
		case day.Verdict() == store.Incomplete || len(day.Selected) > 0:
			unfinished = append(unfinished, day.Date)
		}
	}
	if len(result.Changed) > 0 {
		result.Notes = append(result.Notes, store.Note{Warning: true,
			What: lang.M("what was signed has changed; \"panhou verify --date\" says how for %s", list(result.Changed))})
	}
	if len(result.Due) > 0 {
		result.Notes = append(result.Notes, store.Note{Warning: true,
			What: lang.M("other dates have files that are not reconciled yet; run \"panhou reconcile\" for %s", list(result.Due))})
	}
	if len(unfinished) > 0 {
		result.Notes = append(result.Notes, store.Note{What: lang.M("other dates are still incomplete or partial: %s", list(unfinished))})
	}
	return err
}

func list(dates []store.Date) string {
	texts := make([]string, len(dates))
	for i, date := range dates {
		texts[i] = string(date)
	}
	return strings.Join(texts, ", ")
}
