package reconcile

import (
	"cmp"
	"slices"

	"panhou/internal/lang"
	"panhou/internal/layout/job"
	"panhou/internal/record"
	"panhou/store"
)

var byKeyThenValues = then(byKey)

// matchKept settles what can be settled within one order: its own sums, and exact pairs. It hands on the rest.
func (w *worker) matchKept() {
	slices.SortFunc(w.kept, byKeyThenValues)
	for sameKey := range runs(w.kept, byKey) {
		switch rule := sameKey[0].rule; {
		case rule.Mode == job.Sum && rule.line.byOrder && sameKey[0].OrderRef != "":
			w.matchSums(sameKey)
			continue
		case rule.Mode == job.Pair:
			w.joinParts(sameKey)
			w.pairByKey(sameKey, equalPass)
		}
		for _, it := range sameKey {
			if it.taken {
				continue
			}
			if it.left && len(w.own) > 0 && slices.ContainsFunc(it.rule.Right, func(t job.Term) bool { return t.Role == record.Order }) {
				it.ordered = stateOfOrder(it, w.own)
			}
			w.sendByKey(it)
		}
	}
}

var (
	ofOneTrade = record.Set(record.Account, record.Security, record.Price, record.OrderRef)
	joined     = &fate{store.SetAside, store.ReasonPart, lang.M("parts of a trade, which are added to its first")}
)

// joinParts adds up the records on the right that are parts of one trade.
func (w *worker) joinParts(sameKey []*item) {
	_, right := bothSides(sameKey)
	if len(right) < 2 || right[0].rule.Parts == "" {
		return
	}
	wholes, serials := map[[4]string]*item{}, map[[5]string]bool{}
	for _, part := range right {
		var id [5]string
		for i, f := range ofOneTrade.With(part.rule.Parts) {
			id[i] = part.Get(f)
		}
		whole, isNew := wholes[[4]string(id[:4])], !serials[id]
		if serials[id] = true; whole == nil {
			wholes[[4]string(id[:4])] = part
		} else if isNew {
			sum := *whole.entry
			sum.Quantity, sum.Amount, sum.stored = sum.Quantity.Add(part.Quantity), sum.Amount.Add(part.Amount), ""
			whole.entry, part.taken = &sum, true
			w.settleAs(part, joined)
		}
	}
}

// matchKey takes what is left of one key: a sum, or the records for passes 1 and 2.
func (w *worker) matchKey(sent []string) error {
	if err := w.decodeItems(sent); err != nil {
		return err
	}
	slices.SortFunc(w.kept, byKeyThenValues)
	for sameKey := range runs(w.kept, byKey) {
		if sameKey[0].rule.Mode == job.Sum {
			w.matchSums(sameKey)
			continue
		}
		w.pairByKey(sameKey, equalPass)
		w.pairByKey(sameKey, relatedPass)
		for _, it := range withoutTaken(sameKey) {
			f := unpaired(it)
			w.sendByOrder(&f)
		}
	}
	return nil
}

// pair settles two records as the same trade. Before the last stage, other findings of their order may yet explain a difference.
func (w *worker) pair(left, right *item, c comparison, early bool) {
	left.taken, right.taken = true, true
	if right.rule.Spare != nil && early {
		w.sendByOrder(&finding{kind: hasRow, right: right})
	}
	outcome := w.judge(left.rule, &c)
	if outcome == store.Broken {
		f := finding{job: left.rule.job.Name, kind: store.Mismatch, fields: left.rule.names(c.differing), left: left, right: right}
		if early && (f.fields.Has(record.Quantity) || w.run.thirds != nil) {
			w.sendByOrder(&f)
		} else {
			w.report(&f)
		}
	}
	w.settlePair(left, right, outcome)
}

// judge returns the outcome of a comparison, and notes what it did not compare exactly.
func (w *worker) judge(r *rule, c *comparison) store.Outcome {
	if c.overflowed != 0 {
		w.ledger.note(r.job.Name, store.ReasonOverflow, lang.M("pairs with a number that overflowed its column, and was not compared"), 1)
	}
	switch {
	case c.differing != 0:
		return store.Broken
	case c.tolerated != 0:
		w.ledger.note(r.job.Name, store.ReasonTolerance, lang.M("pairs that agree only within a tolerance from the settings"), 1)
	}
	if c.unchecked() {
		return store.Unchecked
	}
	return store.Matched
}

// hasRow is no break. It tells the last stage that a report of an order has a row.
const hasRow store.BreakKind = "has_row"

// matchOrder runs passes 3 and 4 on what is left of one order.
func (w *worker) matchOrder(sent []string) error {
	if err := w.decodeFindings(sent); err != nil {
		return err
	}
	for i := range w.findings {
		if f := &w.findings[i]; f.isUnpaired() && f.subject().OrderRef != "" && f.subject().rule.Related.Has(record.OrderRef) {
			w.kept = append(w.kept, f.subject())
		}
	}
	slices.SortFunc(w.kept, byLikenessThenValues)
	for alike := range runs(w.kept, byLikeness) {
		w.pairOnlyCandidates(bothSides(alike))
	}
	w.excuseSpares(w.findings)
	findings := slices.DeleteFunc(w.findings, func(f finding) bool { return f.kind == hasRow || f.subject().taken })
	w.run.explainTogether(findings)
	for i := range findings {
		switch f := &findings[i]; {
		case !f.isUnpaired():
			w.report(f)
		case w.isAmong(f.subject(), f.subject().rule.Excused):
			w.excuse(f.subject())
		default:
			w.settle(f.subject(), store.Broken)
			w.report(f)
		}
	}
	return nil
}

var (
	spare    = &fate{store.SetAside, store.ReasonNoRow, lang.M("reports with no row, of orders that have a row for another report")}
	takenOff = &fate{store.SetAside, store.ReasonCancelled, lang.M("acceptances and their cancels, of which the exchange's file has neither")}
)

// excuseSpares sets aside the reports that need no row: because another of their order has one, or because they cancel out.
func (w *worker) excuseSpares(findings []finding) {
	type order struct {
		line      *line
		unit, ref string
	}
	withRow, accepted := map[order]bool{}, map[order]*item{}
	for i := range findings {
		f, it := &findings[i], findings[i].subject()
		if it.rule.Spare == nil && it.rule.Cancels == "" {
			continue
		}
		if key := (order{it.rule.line, it.Unit, it.cancelsOrOrder()}); f.left != nil || f.kind == hasRow || it.taken {
			withRow[key] = withRow[key] || it.rule.Cancels != "" || f.right != nil && (f.kind == hasRow || it.taken)
		} else if it.Status == record.Accepted {
			accepted[key] = it
		}
	}
	for i := range findings {
		it := findings[i].subject()
		if findings[i].kind != store.CaptureOnly || it.taken || it.order() == "" {
			continue
		}
		key := order{it.rule.line, it.Unit, it.cancelsOrOrder()}
		if first := accepted[key]; withRow[key] && w.isAmong(it, it.rule.Spare) {
			it.taken = true
			w.settleAs(it, spare)
		} else if !withRow[key] && first != nil && !first.taken && first.OrderRef == key.ref && key.ref != it.order() && it.Status != record.Rejected {
			it.taken, first.taken = true, true
			w.settleAs(it, takenOff)
			w.settleAs(first, takenOff)
		}
	}
}

// cancelsOrOrder returns the order that an item cancels, or else its own.
func (it *item) cancelsOrOrder() string { return cmp.Or(it.Get(it.rule.Cancels), it.order()) }

// byLikeness brings together the items that pass 3 may pair: those alike in all but trade number and side.
func byLikeness(a, b *item) int {
	if c := cmp.Or(a.rule.line.id-b.rule.line.id, cmp.Compare(a.Unit, b.Unit), cmp.Compare(a.OrderRef, b.OrderRef)); c != 0 {
		return c
	}
	return byFields(a.entry, b.entry, a.rule.line.likeness)
}

var byLikenessThenValues = then(byLikeness)

// pairOnlyCandidates pairs the items that are each other's only candidate.
func (w *worker) pairOnlyCandidates(left, right []*item) {
	only := func(it *item, others []*item) (found *item) {
		for _, other := range others {
			if sameBusiness(it, other) {
				if found != nil {
					return nil
				}
				found = other
			}
		}
		return found
	}
	for _, a := range left[:min(len(left), window)] { // among more, none is alone in its business
		if b := only(a, right); b != nil && only(b, left) == a {
			w.pair(a, b, a.rule.compare(&a.Record, &b.Record), false)
		}
	}
}
