package reconcile

import (
	"slices"
	"strings"

	"panhou/internal/lang"
	"panhou/store"
)

// pair settles two records as the same trade.
func (w *worker) pair(row, captured *item, c comparison) {
	row.taken, captured.taken = true, true
	if captured.rule.siblings && !w.lastStage {
		w.send(w.toByOrder, captured.order(), &finding{kind: hasRow, captured: captured})
	}
	if c.overflowed != 0 {
		w.note(row.rule.job.name, lang.M("pairs with a number that overflowed its column, and was not compared"))
	}
	outcome := choose(c.unchecked, store.Unchecked, store.Matched)
	if c.differing != 0 {
		outcome = store.Broken
		f := &finding{job: row.rule.job.name, kind: store.Mismatch, fields: c.differing, row: row, captured: captured}
		if c.differing&quantity != 0 && !w.lastStage { // other fills of its order may make up the difference
			w.send(w.toByOrder, row.order(), f)
		} else {
			w.report(f)
		}
	}
	w.settle(row, outcome)
	w.settle(captured, outcome)
}

// hasRow is no break. It tells the last stage that a report of an order has a row.
const hasRow store.BreakKind = "has_row"

// matchTrade runs passes 1 and 2 on the unpaired records of one trade number.
func (w *worker) matchTrade(entries []string) error {
	findings, err := w.decodeFindings(entries)
	if err != nil {
		return err
	}
	w.group = w.group[:0]
	for i := range findings {
		w.group = append(w.group, findings[i].subject())
	}
	w.pairByKey(w.group, equalPass, relatedPass)
	for i := range findings {
		if it := findings[i].subject(); !it.taken {
			w.send(w.toByOrder, it.order(), &findings[i])
		}
	}
	return nil
}

// matchOrder runs passes 3 and 4 on what is left of one order.
func (w *worker) matchOrder(entries []string) error {
	findings, err := w.decodeFindings(entries)
	if err != nil {
		return err
	}
	w.lastStage = true
	w.group = w.group[:0]
	for i := range findings {
		if findings[i].isUnpaired() && findings[i].subject().OrderRef != "" {
			w.group = append(w.group, findings[i].subject())
		}
	}
	slices.SortFunc(w.group, byLikenessThenValues)
	for alike := range runs(w.group, byLikeness) {
		w.pairOnlyCandidates(bothSides(alike))
	}

	withRow := map[sibling]bool{}
	for i := range findings {
		if f := &findings[i]; f.captured != nil && f.captured.rule.siblings && (f.kind == hasRow || f.captured.taken) {
			withRow[siblingOf(f.captured)] = true
		}
	}
	findings = slices.DeleteFunc(findings, func(f finding) bool {
		if f.kind == store.CaptureOnly && !f.captured.taken && f.captured.order() != "" && withRow[siblingOf(f.captured)] {
			w.settleAs(f.captured, store.SetAside, lang.M("reports with no row, of orders that have a row for another report"))
			return true
		}
		return f.kind == hasRow || f.subject().taken
	})
	explainTogether(findings)
	for i := range findings {
		if findings[i].isUnpaired() {
			w.settle(findings[i].subject(), store.Broken)
		}
		w.report(&findings[i])
	}
	return nil
}

type sibling struct {
	rule        *rule
	unit, order string
}

func siblingOf(it *item) sibling { return sibling{it.rule, it.Unit, it.order()} }

// byLikeness brings together the items that pass 3 may pair: those alike in all but trade number and side.
func byLikeness(a, b *item) int {
	if c := byFamily(a, b); c != 0 {
		return c
	}
	if c := strings.Compare(a.Leg, b.Leg); c != 0 {
		return c
	}
	return byFields(a, b, orderRef|a.rule.compared&(holding|quantity|price))
}

var byLikenessThenValues = then(byLikeness)

// pairOnlyCandidates pairs the items that are each other's only candidate.
func (w *worker) pairOnlyCandidates(rows, captured []*item) {
	if len(rows) == 0 || len(captured) == 0 {
		return
	}
	onlyRow, onlyCaptured := onlyCandidates(rows), onlyCandidates(captured)
	for _, row := range rows {
		if other := onlyCaptured(row); other != nil && onlyRow(other) == row {
			w.pair(row, other, w.tolerances.compare(row, other))
		}
	}
}

// onlyCandidates returns a function that finds the one item that another may be paired with, if there is just one.
func onlyCandidates(items []*item) func(*item) *item {
	named := func(it *item) string { return choose(it.rule.ownBusiness, it.Business, "") }
	byBusiness := map[string][]*item{}
	for _, it := range items {
		byBusiness[named(it)] = append(byBusiness[named(it)], it)
	}
	return func(other *item) *item {
		same, unnamed := byBusiness[named(other)], byBusiness[""]
		if named(other) == "" {
			same, unnamed = items, nil
		}
		if len(same)+len(unnamed) != 1 {
			return nil
		}
		return slices.Concat(same, unnamed)[0]
	}
}
