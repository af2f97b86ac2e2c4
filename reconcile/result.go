package reconcile

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/store"
)

var errUnaccounted = errors.New("a record did not end in exactly one count, so nothing was saved; this is a fault in panhou or its database")

// result sums up a run whose matching is done.
func (r *run) result(ctx context.Context) (result store.Result, err error) {
	if r.settlements != len(r.outcomes) || slices.Contains(r.outcomes, 0) {
		return result, errUnaccounted
	}
	for key, t := range r.totals {
		result.Totals = append(result.Totals, store.Total{Job: key.job, Unit: key.unit, Currency: key.currency,
			Exchange: t.exchange.SideTotal, Capture: t.capture.SideTotal})
		r.active[key.job] = true
	}
	slices.SortFunc(result.Totals, func(a, b store.Total) int {
		return cmp.Or(byJob(a.Job, b.Job), cmp.Compare(a.Unit, b.Unit), cmp.Compare(a.Currency, b.Currency))
	})
	anyMatching := false
	for _, j := range jobs {
		r.active[j.name] = r.active[j.name] || slices.ContainsFunc(j.files, r.sides.hasKind)
		anyMatching = anyMatching || r.active[j.name]
	}
	r.active[record.JobCapture] = r.sides.hasCapture
	result.Jobs = slices.DeleteFunc(Jobs(), func(job store.Job) bool { return !r.active[job] })

	result.Notes = r.sortedNotes()
	result.Incomplete = slices.Concat(r.refusals(), r.absences())
	for _, missing := range r.unmetExpectations() {
		if r.options.AcceptMissing {
			result.Notes = append(result.Notes, store.Note{What: missing.What, Warning: true})
		} else {
			result.Incomplete = append(result.Incomplete, missing)
		}
	}
	switch {
	case len(result.Incomplete) > 0:
	case !anyMatching:
		result.Incomplete = []store.Missing{{What: lang.M("nothing to reconcile: no exchange file and no fill is of this date")}}
	case !r.sides.hasCapture:
		result.Notes = append(result.Notes, store.Note{What: lang.M("no capture of this date is loaded"), Warning: true})
	}
	if len(r.options.Expected) == 0 {
		lacking, err := r.lackingSinceYesterday(ctx)
		if err != nil {
			return result, err
		}
		result.Notes = append(result.Notes, lacking...)
	}
	return result, nil
}

// byJob puts jobs in their usual order, with no job last.
func byJob(a, b store.Job) int {
	return cmp.Compare(uint(slices.Index(jobNames, a)), uint(slices.Index(jobNames, b)))
}

func (r *run) sortedNotes() (notes []store.Note) {
	for _, key := range slices.SortedFunc(maps.Keys(r.notes), func(a, b noteKey) int {
		return cmp.Or(byJob(a.job, b.job), cmp.Compare(a.format, b.format), cmp.Compare(a.arg, b.arg))
	}) {
		what := lang.Message{Format: key.format}
		if strings.Contains(key.format, "%s") {
			what.Args = []string{key.arg}
		}
		notes = append(notes, store.Note{Job: key.job, What: what, Count: *r.notes[key]})
	}
	return notes
}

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
			units, held, count = append(units, w.unit), append(held, w.job), count+*r.waiting[w]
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
		open[w.place] = true
		if w.role == record.Fill { // a sequence gap has no unit
			open[place{record.JobCapture, w.unit}], open[place{job: record.JobCapture}] = true, true
		} else {
			open[place{record.JobReference, w.unit}] = true
		}
	}
	unmet := choose(r.options.AcceptMissing, nil, r.unmetExpectations())
	return func(job store.Job, unit string) bool {
		return !open[place{job, unit}] && !r.sides.isMuted(job, unit) && !(job == record.JobReference && r.sides.lacksList) &&
			!slices.ContainsFunc(unmet, func(m store.Missing) bool { return m.Jobs == nil || slices.Contains(m.Jobs, job) })
	}
}
