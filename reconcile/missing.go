package reconcile

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"

	filefate "panhou/internal/fate"
	"panhou/internal/lang"
	"panhou/internal/layout/job"
	"panhou/store"
)

// A shortfall is what makes a date incomplete, or once a person has accepted it, is a warning.
type shortfall struct {
	lines []store.Missing
	notes []store.Note
	open  map[jobUnit]bool // where the run did not see everything. A blank unit stands for the breaks that have none
	whole []store.Job      // the jobs of which it may have missed any unit
}

func (r *run) add(s *shortfall, line store.Missing) {
	if line.Lacks != nil && !slices.ContainsFunc(line.Lacks, func(lacks string) bool { return !r.accepts(lacks) }) {
		s.notes = append(s.notes, store.Note{What: line.What, Warning: true, Reason: store.ReasonAccepted})
	} else {
		s.lines = append(s.lines, line)
	}
}

// isSettled reports whether the run saw all of a job and unit, so that a break that it did not find is gone.
func (r *run) isSettled(s *shortfall, name store.Job, unit string) bool {
	return !s.open[jobUnit{name, unit}] && !slices.Contains(s.whole, name) && !r.sides.isMuted(name, unit)
}

// addFiles names the files that were refused, and those that show themselves to lack rows.
func (r *run) addFiles(s *shortfall) {
	for _, file := range r.inputs.Files {
		if file.State == store.FileRefused {
			line := store.Missing{Reason: store.ReasonRefused, File: file.Name,
				What: lang.M("%s was refused: %s", file.Name, strings.TrimPrefix(file.Error, file.Name+": "))}
			if slices.Contains([]store.Reason{filefate.Damaged, filefate.Marker, filefate.SeveralDates}, file.Reason) { // the others' errors say what to do
				line.What = lang.M("%s was refused: %s; load a sound copy, or unload it if none will come", file.Name, line.What.Args[1])
			}
			if file.Feeds != nil {
				line.Jobs = r.sides.heldUpBy(file)
			}
			if filefate.IsUnread(file.Reason) { // a damaged one must be mended or unloaded
				line.Jobs, line.Lacks = nil, []string{"file:" + file.SHA256}
			}
			if r.add(s, line); r.plan.kinds.ListsOf(file.Kind) != nil {
				s.whole = append(s.whole, line.Jobs...)
			}
		}
		for _, lack := range r.inputs.Lacks {
			if lack.File == file.ID {
				r.add(s, store.Missing{Jobs: r.sides.heldUpBy(file), Reason: store.ReasonLostRows, File: file.Name, What: lack.What,
					Lacks: []string{"rows:" + file.SHA256}})
			}
		}
	}
}

// addDoubts names the resends, corrections and busts that could not be applied.
func (r *run) addDoubts(s *shortfall) {
	const most = 20 // lines for one job and unit
	for _, at := range slices.SortedFunc(maps.Keys(r.ledger.doubts), func(a, b jobUnit) int {
		return cmp.Or(r.plan.byJob(a.job, b.job), cmp.Compare(a.unit, b.unit))
	}) {
		lines := r.ledger.doubts[at]
		slices.SortFunc(lines, func(a, b store.Missing) int { return cmp.Compare(a.What.String(), b.What.String()) })
		if len(lines) > most {
			rest := store.Missing{What: lang.M("unit %s: %s more resends, corrections or busts cannot be applied", at.unit, strconv.Itoa(len(lines)-most))}
			for _, line := range lines[most:] {
				rest.Lacks = append(rest.Lacks, line.Lacks...)
			}
			lines = append(lines[:most], rest)
		}
		for _, line := range lines {
			line.Jobs, line.Reason = []store.Job{at.job}, store.ReasonInDoubt
			s.lines, s.open[at] = append(s.lines, line), true
		}
	}
}

// tallies yields each route that was taken, with its account.
func (r *run) tallies() iter.Seq2[*route, *tally] {
	return func(yield func(*route, *tally) bool) {
		for id, t := range r.ledger.tallies {
			if t != nil && !yield(r.lanes.routes[id], t) {
				return
			}
		}
	}
}

// A wait is some records of one job that are held for an absence.
type wait struct {
	*absence
	job     store.Job
	unit    string
	records int64
}

func byAbsence(a, b wait) int {
	return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.source, b.source), cmp.Compare(a.scope, b.scope), cmp.Compare(a.file, b.file))
}

func (r *run) waits() (waits []wait) {
	for rt, t := range r.tallies() {
		if rt.lacks != nil && rt.certain == held && t.certain > 0 {
			waits = append(waits, wait{rt.lacks, cmp.Or(rt.rule.job.Name, r.plan.ofCaptures), rt.from.unit, t.certain})
		}
	}
	for _, rule := range r.sides.live {
		always := slices.DeleteFunc(slices.Clone(rule.Needs), func(f job.File) bool { return !f.Always })
		if lacks := r.sides.lacking(always, nil); lacks != nil && !r.sides.isMuted(rule.job.Name, "") {
			waits = append(waits, wait{absence: lacks, job: rule.job.Name})
		}
	}
	slices.SortFunc(waits, byAbsence)
	return waits
}

// addAbsences gives one line to each side that is missing, however many units and records wait for it.
func (r *run) addAbsences(s *shortfall, waits []wait) {
	for same := range runs(waits, byAbsence) {
		line := store.Missing{Reason: store.ReasonMissingSide, File: same[0].file}
		var units []string
		var records int64
		for _, w := range same {
			units, records, line.Lacks = append(units, w.absence.unit), records+w.records, append(line.Lacks, w.key())
			for _, name := range r.heldUpBy(w) {
				line.Jobs, s.open[jobUnit{name, w.unit}], s.open[jobUnit{job: name}] = append(line.Jobs, name), true, true
			}
		}
		slices.SortFunc(line.Jobs, r.plan.byJob)
		line.Jobs, line.Lacks = slices.Compact(line.Jobs), slices.Compact(slices.Sorted(slices.Values(line.Lacks)))
		if line.What = same[0].describe(listOf(units), strconv.FormatInt(records, 10)); same[0].kind == noJob {
			line.Jobs, line.Reason = nil, store.ReasonNoJob
		}
		r.add(s, line)
	}
}

// heldUpBy returns a wait's job, and those that would have checked what is missing.
func (r *run) heldUpBy(w wait) []store.Job {
	names := []store.Job{w.job}
	for i := range r.plan.jobs {
		j := &r.plan.jobs[i]
		if j.OfCaptures && w.kind == noFills || j.Checks && (w.kind == noFile || w.kind == noOrders) && slices.ContainsFunc(w.sources(), j.Takes) {
			names = append(names, j.Name)
		}
	}
	return names
}

func (a *absence) describe(units, held string) lang.Message {
	switch source := strings.TrimSpace(a.source + " " + a.scope); {
	case a.kind == noJob:
		return lang.M("%s has fills of %s that no job takes (held: %s); use --accept-missing to make them breaks, or if no job ever will, add \"%s\" to ignore in the settings", a.file, a.source, held, a.source)
	case a.kind == noUnit:
		return lang.M("no row of the depository's names unit %s (exchange rows held: %s); load its files, or set cleared_elsewhere if a custodian settles it", units, held)
	case a.kind == noOrders:
		return lang.M("no %s capture has an order for unit %s (exchange rows held: %s); load it (for EzSTEP, reqresp), or if none is ever captured, use --without-orders", source, units, held)
	case a.kind == noFills && units == "":
		return lang.M("no %s capture is loaded (records held: %s); load it, or use --accept-missing", source, held)
	case a.kind == noFills:
		return lang.M("no %s capture has a fill for unit %s (exchange rows held: %s); load it, or use --accept-missing", source, units, held)
	case units == "":
		return lang.M("no %s file (records held: %s); load it, or use --accept-missing", source, held)
	case a.kind == noBatch:
		return lang.M("no %s file of %s (records held: %s); load it, or use --accept-missing", source, units, held)
	case a.scope != "":
		return lang.M("no %s file for %s, which unit %s needs (records held: %s); load it, or use --accept-missing", a.source, a.scope, units, held)
	}
	return lang.M("no %s file for unit %s (records held: %s); load it, or use --accept-missing", a.source, units, held)
}

func (a *absence) skipped() lang.Message {
	if a.scope != "" {
		return lang.M("records whose check is skipped, as no %s file of %s is loaded", a.source, a.scope)
	}
	return lang.M("records whose check is skipped, as no %s file is loaded", a.source)
}

// listOf names some things in one short line.
func listOf(names []string) string {
	const most = 8
	names = slices.Compact(slices.Sorted(slices.Values(names)))
	if names = slices.DeleteFunc(names, func(name string) bool { return name == "" }); len(names) > most {
		return strings.Join(names[:most], ", ") + ", … (" + strconv.Itoa(len(names)) + ")"
	}
	return strings.Join(names, ", ")
}
