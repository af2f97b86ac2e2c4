package reconcile

import (
	"cmp"
	"slices"
)

// A pass pairs exchange rows with captured records that have the same key.
type pass struct {
	accepts func(row, captured *item, c comparison) bool
	// allows reports whether it can accept a pair whose text differs in some fields.
	allows func(differing, compared fieldSet) bool
}

var (
	// equalPass is pass 1. Numbers may be within a tolerance, or have overflowed.
	equalPass = pass{
		accepts: func(_, _ *item, c comparison) bool { return c.differing == 0 },
		allows:  func(differing, compared fieldSet) bool { return differing&compared&^numbers == 0 },
	}
	// relatedPass is pass 2.
	relatedPass = pass{
		accepts: func(row, captured *item, _ comparison) bool {
			return row.OrderRef != "" && row.OrderRef == captured.OrderRef || row.Account != "" && row.Account == captured.Account
		},
		allows: func(differing, _ fieldSet) bool { return differing&orderRef == 0 || differing&account == 0 },
	}
)

var byKeyThenValues = then(byKey)

// pairByKey runs passes over each set of items with one key, and returns the items that are left.
func (w *worker) pairByKey(items []*item, passes ...pass) []*item {
	slices.SortFunc(items, byKeyThenValues)
	for sameKey := range runs(items, byKey) {
		rows, captured := bothSides(sameKey)
		for _, p := range passes {
			if len(rows)*len(captured) <= window*window {
				w.pairClosest(rows, captured, p)
			} else {
				w.pairCrowd(slices.Clone(sameKey), p)
			}
		}
	}
	return withoutTaken(items)
}

func withoutTaken(items []*item) []*item {
	return slices.DeleteFunc(items, func(it *item) bool { return it.taken })
}

type candidate struct {
	row, captured *item
	comparison
}

// pairClosest tries every pair, and takes the closest first. Ties go by the order of the items: time, then values.
func (w *worker) pairClosest(rows, captured []*item, p pass) {
	candidates := w.candidates[:0]
	for _, row := range rows {
		for _, other := range captured {
			if row.taken || other.taken || !sameBusiness(row, other) {
				continue
			}
			if c := w.tolerances.compare(row, other); p.accepts(row, other, c) {
				candidates = append(candidates, candidate{row, other, c})
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.distance(), b.distance()) })
	for _, c := range candidates {
		if !c.row.taken && !c.captured.taken {
			w.pair(c.row, c.captured, c.comparison)
		}
	}
	w.candidates = candidates
}

// window is how many items a side pairClosest is given at a time, since its work is the product of the two.
const window = 32
