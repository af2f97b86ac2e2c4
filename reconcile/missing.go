package reconcile

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/store"
)

func (r *run) refusals() (lines []store.Missing) {
	for _, file := range r.files {
		if file.State == store.FileRefused {
			lines = append(lines, store.Missing{Jobs: file.Feeds,
				What: lang.M("%s was refused: %s", file.Name, strings.TrimPrefix(file.Error, file.Name+": "))})
		}
	}
	return lines
}

// absences returns one line for each side that is missing, however many units and records wait for it.
func (r *run) absences() (lines []store.Missing) {
	waiters := slices.SortedFunc(maps.Keys(r.waiting), byAbsence)
	for same := range runs(waiters, byAbsence) {
		var units []string
		var held []store.Job
		var count int64
		for _, w := range same {
			units, held, count = append(units, w.unit), append(held, w.holdsUp()...), count+*r.waiting[w]
		}
		slices.SortFunc(held, byJob)
		lines = append(lines, store.Missing{Jobs: slices.Compact(held), What: same[0].describe(listOf(units), strconv.FormatInt(count, 10))})
	}
	if r.strays > 0 {
		lines = append(lines, store.Missing{What: lang.M("EzSTEP fills that fit no business: %s; see them with: panhou trades --outcome held",
			strconv.FormatInt(r.strays, 10))})
	}
	return lines
}

// holdsUp returns a waiter's job, and the job that would have checked what is missing.
func (w waiter) holdsUp() []store.Job {
	switch {
	case w.role == record.Fill:
		return []store.Job{w.job, record.JobCapture}
	case slices.ContainsFunc(jobByName[w.job].rules, func(r *rule) bool { return r.checks != nil }):
		return []store.Job{w.job, record.JobReference}
	}
	return []store.Job{w.job}
}

func byAbsence(a, b waiter) int {
	return cmp.Or(cmp.Compare(a.role, b.role), cmp.Compare(a.source, b.source), cmp.Compare(a.scope, b.scope))
}

func (a absence) describe(units, held string) lang.Message {
	switch {
	case a.role == record.Fill:
		return lang.M("no %s capture has a fill for unit %s (exchange rows held: %s)", a.source, units, held)
	case a.role == record.Order:
		return lang.M("no reqresp capture has an order for unit %s (exchange rows held: %s); if none is ever captured, use --without-orders", units, held)
	case a.scope != "":
		return lang.M("no %s file for %s, which unit %s needs (records held: %s)", a.source, a.scope, units, held)
	}
	return lang.M("no %s file for unit %s (records held: %s)", a.source, units, held)
}

// listOf names some things in one short line.
func listOf(names []string) string {
	const most = 8
	slices.Sort(names)
	if names = slices.Compact(names); len(names) > most {
		return strings.Join(names[:most], ", ") + ", … (" + strconv.Itoa(len(names)) + ")"
	}
	return strings.Join(names, ", ")
}

// settled returns a test of whether the run saw all of a job and unit, so that a break that it did not find is gone.
func (r *run) settled() func(job store.Job, unit string) bool {
	open := map[place]bool{}
	for w := range r.waiting {
		for _, job := range w.holdsUp() {
			open[place{job, w.unit}] = true
			open[place{job: job}] = true // a sequence gap has no unit
		}
	}
	unmet := choose(r.options.AcceptMissing, nil, r.unmetExpectations())
	return func(job store.Job, unit string) bool {
		return !open[place{job, unit}] && !r.sides.isMuted(job, unit) && !(job == record.JobReference && r.sides.lacksList) &&
			!slices.ContainsFunc(unmet, func(m store.Missing) bool { return m.Jobs == nil || slices.Contains(m.Jobs, job) })
	}
}
