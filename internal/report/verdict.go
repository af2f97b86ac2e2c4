package report

import (
	"slices"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/load"
	"panhou/internal/report/wording"
	"panhou/store"
)

// A Run is what one run or reconcile command did. Package panhou has it as Result, and describes its fields.
type Run struct {
	Files   []load.File
	Days    []store.Day
	Notes   []store.Note
	Reports []string

	Holiday bool
	Waived  []string
	Due     []store.Date
	Changed []store.Date
}

// Verdict is the worst that anything in the run calls for. Each day's own comes from [store.Day.Verdict].
func (r Run) Verdict() store.Verdict {
	switch {
	case r.Holiday:
		return store.Holiday
	case len(r.lacks()) > 0:
		return store.Incomplete
	}
	for _, verdict := range []store.Verdict{store.OpenBreaks, store.Partial} {
		if slices.ContainsFunc(r.Days, func(day store.Day) bool { return day.Verdict() == verdict }) {
			return verdict
		}
	}
	return store.Clear
}

// Missing returns each reason why the run is incomplete.
func (r Run) Missing() (all []store.Missing) {
	for _, l := range r.lacks() {
		all = append(all, l.Missing)
	}
	return all
}

// A lack is a reason why a run is incomplete, with the date that has it, if one does.
type lack struct {
	store.Missing
	date store.Date
}

func (r Run) lacks() (all []lack) {
	for _, day := range r.Days {
		switch date := string(day.Date); day.Verdict() {
		case store.Stale:
			all = append(all, lack{store.Missing{Reason: store.ReasonOutOfDate,
				What: lang.M("%s is stale: its files have changed since it was reconciled", date)}, day.Date})
		case store.Unreconciled:
			all = append(all, lack{store.Missing{Reason: store.ReasonOutOfDate, What: lang.M("%s has not been reconciled", date)}, day.Date})
		}
		for _, m := range day.Incomplete {
			all = append(all, lack{m, day.Date})
		}
	}
	for _, file := range r.Files {
		if file.Error == "" || slices.Contains(r.Waived, file.Name) {
			continue
		}
		refusal := store.Missing{Reason: store.ReasonRefused, File: file.Name, What: wording.Refusal(file.Name, file.Error)}
		if !slices.ContainsFunc(all, func(l lack) bool { return l.File == file.Name || l.What.String() == refusal.What.String() }) {
			all = append(all, lack{Missing: refusal})
		}
	}
	if len(all) == 0 && len(r.Days) == 0 && !r.Holiday {
		all = []lack{{Missing: store.Missing{Reason: store.ReasonNothing, What: lang.M("there was nothing to reconcile")}}}
	}
	return all
}

// missing words each lack once. Among several dates each has its own before it, but for a file, which may be of many.
func (r Run) missing(v wording.Voice) []string {
	lines, said := []string{}, map[string]bool{}
	for _, l := range r.lacks() {
		line := v.Say(l.What)
		if l.Reason != store.ReasonRefused && len(r.Days) > 1 && !strings.Contains(line, string(l.date)) {
			line = v.Labelled(string(l.date), line)
		}
		if !said[line] {
			lines, said[line] = append(lines, line), true
		}
	}
	return lines
}

// elsewhere is what the headline must add, since a chat message or a subject line shows nothing else.
func (r Run) elsewhere(v wording.Voice) (clauses []string) {
	dates := func(all []store.Date) string { return v.List(List(all).list, len(all)) }
	if len(r.Changed) > 0 {
		clauses = append(clauses, v.T("changed since signing: %s", dates(r.Changed)))
	}
	if len(r.Due) > 0 {
		clauses = append(clauses, v.T("still to be reconciled: %s", dates(r.Due)))
	}
	return clauses
}
