package reconcile

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/layout"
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

	result.Notes = append(r.sortedNotes(), r.doubtfulReloads()...)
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
	case len(r.outcomes) == 0 && !r.sides.hasCapture && !r.options.AcceptMissing && !slices.ContainsFunc(r.files, r.namesDate):
		// An empty file takes any date that it is given, so a folder of old files must not pass on the strength of one.
		result.Incomplete = []store.Missing{{What: lang.M(
			"nothing to reconcile: this date has only empty files, and none has it in its name; if nothing was traded, use --accept-missing")}}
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

func (r *run) namesDate(f store.File) bool {
	return f.State == store.FileLoaded && f.Class == layout.Transfer && strings.Contains(path.Base(f.Name), r.date.Compact())
}

// doubtfulReloads warns of the loads that are allowed, but seldom meant.
func (r *run) doubtfulReloads() (notes []store.Note) {
	type origin struct{ path, name string }
	firstFrom, replaced := map[origin]int64{}, map[string]bool{}
	for _, f := range r.files {
		warn := func(m lang.Message) { notes = append(notes, store.Note{What: m, Warning: true}) }
		from := origin{f.Path, path.Base(f.Name)}
		switch earlier, again := firstFrom[from]; {
		case f.State == store.FileReplaced && f.Class != layout.Capture:
			replaced[f.Kind+f.Unit+f.SHA256] = true
		case f.State != store.FileLoaded:
		case replaced[f.Kind+f.Unit+f.SHA256]:
			warn(lang.M("%s was replaced by a correction, and has now been loaded again in its place", f.Name))
		case again:
			warn(lang.M("%s was loaded again with other contents, and both count; if the earlier was wrong, run \"panhou unload %s\"",
				f.Name, strconv.FormatInt(earlier, 10)))
		case f.Path != "":
			firstFrom[from] = f.ID
		}
	}
	return notes
}
