package wording

import (
	"panhou/internal/lang"
	"panhou/store"
)

var verdictNames = map[store.Verdict]lang.Message{
	store.Clear:        lang.M("CLEAR"),
	store.OpenBreaks:   lang.M("OPEN BREAKS"),
	store.Incomplete:   lang.M("INCOMPLETE"),
	store.Partial:      lang.M("PARTIAL"),
	store.Stale:        lang.M("STALE"),
	store.Unreconciled: lang.M("NOT RECONCILED"),
}

// Verdict names a verdict.
func (v Voice) Verdict(verdict store.Verdict) string { return name(v, verdictNames, verdict) }

// A Standing is a verdict, with all that must be said in the same breath.
type Standing struct {
	Verdict   store.Verdict
	Open      int
	Resolved  int
	Carried   int // open breaks of earlier dates
	Matched   int64
	Unchecked int64
	Selected  []store.Job // the only jobs that it speaks for; none means all
	Pruned    bool
}

// Standing explains a verdict in one sentence.
func (v Voice) Standing(s Standing) string {
	var parts []string
	add := func(when bool, part string) {
		if when {
			parts = append(parts, part)
		}
	}
	jobs := Strings(s.Selected)
	add(s.Verdict == store.Incomplete, v.T("not everything could be reconciled"))
	add(s.Verdict == store.Stale, v.T("its files have changed since it was reconciled, so these figures are out of date"))
	add(s.Verdict == store.Unreconciled, v.T("nothing has been compared yet"))
	add(len(jobs) > 0, v.T("only these jobs were run: %s", v.List(jobs, len(jobs))))
	add(s.Verdict == store.Clear || s.Verdict == store.Partial, v.T("no open break"))
	add(s.Open > 0, Plural(s.Open, v.T("1 open break"), v.T("%s open breaks", Count(s.Open))))
	add(s.Resolved > 0, Plural(s.Resolved, v.T("1 break resolved by hand"), v.T("%s breaks resolved by hand", Count(s.Resolved))))
	add(s.Matched > 0 || s.Verdict == store.Clear, Plural(s.Matched, v.T("1 row matched"), v.T("%s rows matched", Count(s.Matched))))
	add(s.Unchecked > 0, Plural(s.Unchecked, v.T("1 row unchecked"), v.T("%s rows unchecked", Count(s.Unchecked))))
	add(s.Carried > 0, v.T("%s still open from earlier days", Count(s.Carried)))
	add(s.Pruned, v.T("its rows have since been pruned"))
	return v.Clauses(parts)
}
