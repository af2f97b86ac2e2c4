package reconcile

import (
	"slices"

	"panhou/internal/lang"
	"panhou/internal/layout/job"
	"panhou/internal/record"
	"panhou/store"
)

// enter offers a record to every job, and returns its route in its own.
func (w *worker) enter(e *entry) (home *route) {
	var served *job.Job // the last to take it
	noTrade := e.Status == record.NoTrade
	for _, rt := range e.lane.routes {
		beside := rt.Also || rt.Uncounted
		switch {
		case !beside && rt.rule.job == served:
		case home != nil && (noTrade && !rt.NoTrades || e.repeated && !rt.Duplicates), beside && e.fate != nil:
		case !w.fits(e, rt):
		case beside:
			w.take(e, rt, false)
		case home != nil:
			served = rt.rule.job
			w.take(e, rt, false)
		default:
			home, served, noTrade = rt, rt.rule.job, noTrade || rt.rule.NoTrade
			if w.take(e, rt, true); e.fate != nil || rt.final {
				return home
			}
		}
	}
	if home == nil && !e.lane.origin.dayBack {
		home = e.lane.rest
		w.take(e, home, true)
	}
	return home
}

func (w *worker) fits(e *entry, rt *route) bool {
	if e.Role == record.Order && (e.Status != record.Accepted || e.cancelled) {
		return false
	}
	return job.Pass(&e.Record, rt.tests) && (rt.If == nil || rt.If(&e.Record, w))
}

func (w *worker) homeOf(e *entry) *route {
	if i := slices.IndexFunc(e.lane.routes, func(rt *route) bool { return !rt.Also && !rt.Uncounted && w.fits(e, rt) }); i >= 0 {
		return e.lane.routes[i]
	}
	return e.lane.rest
}

// isAmong reports whether one of some terms takes an item.
func (w *worker) isAmong(it *item, terms []job.Term) bool {
	return slices.ContainsFunc(terms, func(t job.Term) bool { return t.Takes(&it.Record, w) })
}

// take gives a record its part in a job: an outcome at once, or a place among those that are kept for matching.
func (w *worker) take(e *entry, rt *route, home bool) {
	if rt.As != nil || rt.Side != "" {
		if e, rt = w.recast(e, rt); rt == nil {
			return
		}
	}
	it := w.items.next()
	*it = e.on(rt)
	it.home = home
	w.ledger.entered++
	rule := rt.rule
	switch isIgnored := rt.certain != nil && rt.certain.reason == store.ReasonIgnored; {
	case e.fate != nil && !isIgnored:
		w.settleAs(it, e.fate)
	case rule.Mode == job.MustTrade && w.hasTraded(it):
		w.settle(it, store.SetAside)
	case rt.certain == held && rt.lacks != nil && w.isAmong(it, rule.Excused):
		w.excuse(it)
	case home && e.repeated && rt.certain != held && !rt.final && !w.run.sides.isMuted(rule.job.Name, e.Unit):
		w.reportOne(it, store.Duplicate)
	case rt.certain != nil:
		w.settle(it, rt.certain.outcome)
		w.ledger.tallyOf(rt).certain++
	case rt == e.lane.rest:
		w.settle(it, store.Broken)
		w.report(&finding{job: w.run.plan.ofCaptures, kind: store.CaptureOnly, right: it, detail: lang.M("it fits no business")})
	case rule.Mode == job.Unknown:
		w.reportOne(it, store.UnknownBusiness)
	case rule.Mode == job.MustTrade:
		w.reportOne(it, store.CaptureOnly)
	case rule.Mode == job.Verify:
		w.verify(it)
	case rule.Mode == job.Pay:
		w.ledger.pay(&it.Record)
		w.settle(it, store.SetAside)
	case rule.Few && rt.Uncounted:
		w.addToFew(it)
	default:
		w.kept = append(w.kept, it)
	}
}

// recast returns a job's copy of a record, and its route, which is nil if the copy is of a unit that takes no part.
func (w *worker) recast(e *entry, rt *route) (*entry, *route) {
	changed := w.entries.next()
	*changed = *e
	changed.stored = ""
	for _, c := range rt.As {
		changed.Set(c.To, e.Get(c.From))
	}
	if rt.Side != "" {
		changed.Side = rt.Side
	}
	if rt.Uncounted && rt.rule.Slack == "" && !slices.ContainsFunc(rt.rule.fields, func(f field) bool { return f.at < 0 }) {
		changed.More = "" // its sum needs none of it
	}
	if !rt.movesUnit() {
		return changed, rt
	}
	for _, other := range w.laneOf(e.lane.origin, changed.Unit, e.Business).routes {
		if other.term == rt.term && (other.lacks == nil || !other.IfOpposed) {
			return changed, other
		}
	}
	return changed, nil
}

// hasTraded reports whether a row or a fill of an order's job has its order_ref.
func (w *worker) hasTraded(order *item) bool {
	return slices.ContainsFunc(w.group, func(e *entry) bool {
		return e.Job == order.rule.job.Name && e.Unit == order.Unit && e.OrderRef == order.OrderRef
	})
}

// excuse settles a record that has no partner, and needs none.
func (w *worker) excuse(it *item) {
	outcome := store.SetAside
	if it.left && it.rule.Mode == job.Pair {
		outcome = store.Unchecked
	}
	w.settleAs(it, because(outcome, it.rule.Excuse, it.route.from))
}

// verify reports a record's first failure.
func (w *worker) verify(it *item) {
	outcome := store.Matched
	for i := range it.rule.Checks {
		check := &it.rule.Checks[i]
		entries := w.Listed(check.List, it.Security)
		if check.List != "" && !w.run.facts.loaded[check.List] || check.PerSecurity && entries == nil {
			outcome = store.Unchecked
			w.ledger.note(it.rule.job.Name, store.ReasonSkipped, lang.M("records not checked against %s, which is not loaded for them", string(check.List)), 1)
			continue
		}
		if failed := check.Test(&it.Record, entries, w); failed.Kind != "" {
			f := about(it, store.BreakKind(failed.Kind))
			f.fields, f.detail, f.stake, outcome = failed.Fields, failed.Detail, failed.Stake, store.Broken
			w.report(&f)
			break
		}
	}
	w.settle(it, outcome)
}
