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
	"panhou/internal/layout/job"
	"panhou/store"
)

var errUnaccounted = errors.New("a record did not end in exactly one count, so nothing was saved; this is a fault in panhou or its database")

// result sums up a run whose matching is done.
func (r *run) result(ctx context.Context, selected []store.Job) (store.Result, *shortfall, error) {
	if r.ledger.entered != r.ledger.settled || slices.Contains(r.outcomes, 0) {
		return store.Result{}, nil, errUnaccounted
	}
	habits, err := r.findHabits(ctx)
	if err != nil {
		return store.Result{}, nil, err
	}
	s, waits := &shortfall{open: map[jobUnit]bool{}}, r.waits()
	r.addFiles(s)
	r.addAbsences(s, waits)
	r.addDoubts(s)
	r.addExpected(s, waits)
	result := store.Result{Overdue: r.addHabits(s, habits, waits, selected), Totals: r.totals(), Payments: r.payments(),
		Jobs: r.activeJobs(), Catalogue: r.plan.digest, Yesterday: r.yesterday}
	if len(s.lines) == 0 {
		r.addNothing(s, result.Jobs)
	}
	result.Incomplete, result.Notes = s.lines, slices.Concat(r.notes(), r.doubtfulReloads(), s.notes)
	return result, s, nil
}

// activeJobs returns those that had something to do, or a file of their own.
func (r *run) activeJobs() []store.Job {
	active := maps.Clone(r.ledger.active)
	for rt := range r.tallies() {
		active[rt.rule.job.Name] = true
	}
	for _, f := range r.sides.files {
		if f.Class == layout.Transfer || f.Class == layout.Own {
			active[r.plan.kinds.JobOf(f.Kind)] = true
		}
	}
	active[r.plan.ofCaptures] = r.sides.hasCapture
	return slices.DeleteFunc(slices.Clone(r.plan.names), func(name store.Job) bool { return !active[name] })
}

// addNothing keeps a date from passing for want of anything to check.
func (r *run) addNothing(s *shortfall, active []store.Job) {
	counts := func(j job.Job) bool {
		return slices.Contains(active, j.Name) && slices.ContainsFunc(j.Rules, func(r job.Rule) bool {
			return slices.ContainsFunc(r.Left, func(t job.Term) bool { return !t.Uncounted })
		})
	}
	namesDate := func(f store.File) bool {
		return f.Class != layout.Reference && f.Class != layout.Capture && f.Size > 0 && strings.Contains(path.Base(f.Name), r.date.Compact())
	}
	switch {
	case !slices.ContainsFunc(r.plan.jobs, counts):
		s.lines = []store.Missing{{Reason: store.ReasonNothing, What: lang.M("nothing to reconcile: no exchange file and no fill is of this date")}}
	case len(r.outcomes) == 0 && !r.sides.hasCapture && !slices.ContainsFunc(r.sides.files, namesDate):
		// An empty file takes any date that it is given, and one of no bytes may be a copy that failed.
		r.add(s, store.Missing{Reason: store.ReasonNothing, Lacks: []string{"trades"}, What: lang.M(
			"nothing to reconcile: this date has only empty files, which may be old or cut short; if nothing was traded, use --accept-missing")})
	case !r.sides.hasCapture:
		s.notes = append(s.notes, store.Note{What: lang.M("no capture of this date is loaded"), Warning: true})
	}
}

func (r *run) notes() (notes []store.Note) {
	for _, rule := range r.sides.live { // so that a check is not skipped in silence for want of records
		if lacks := r.sides.lacking(rule.Wants, nil); lacks != nil {
			r.ledger.note(rule.job.Name, store.ReasonSkipped, lacks.skipped(), 0)
		}
	}
	for rt, t := range r.tallies() {
		if f := rt.certain; f != nil && f.reason != "" && t.certain > 0 {
			r.ledger.note(rt.rule.job.Name, f.reason, f.says, t.certain)
		} else if f == nil && rt.lacks != nil && rt.rule.Mode != job.MustTrade {
			r.ledger.note(rt.rule.job.Name, store.ReasonAccepted,
				lang.M("records matched against nothing, as --accept-missing or a waiver says that their other side will not come"), t.items)
		}
	}
	for _, key := range slices.SortedFunc(maps.Keys(r.ledger.notes), func(a, b noteKey) int {
		return cmp.Or(r.plan.byJob(a.job, b.job), cmp.Compare(a.format, b.format), cmp.Compare(a.args, b.args))
	}) {
		what := lang.Message{Format: key.format}
		if strings.Contains(key.format, "%s") {
			what.Args = strings.Split(key.args, "\x00")
		}
		notes = append(notes, store.Note{Job: key.job, What: what, Count: r.ledger.notes[key], Reason: key.reason})
	}
	return notes
}

// doubtfulReloads warns of the loads that are allowed, but seldom meant.
func (r *run) doubtfulReloads() (notes []store.Note) {
	type origin struct{ path, name string }
	firstFrom, replaced := map[origin]int64{}, map[string]bool{}
	for _, f := range r.inputs.Files {
		warn := func(m lang.Message) { notes = append(notes, store.Note{What: m, Warning: true}) }
		from := origin{f.Path, path.Base(f.Name)}
		switch earlier, again := firstFrom[from]; {
		case f.State == store.FileReplaced && f.Class != layout.Capture:
			replaced[f.Kind+f.Unit+f.SHA256+f.Encoding+f.Definition] = true
		case f.State != store.FileLoaded:
		case replaced[f.Kind+f.Unit+f.SHA256+f.Encoding+f.Definition]:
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
