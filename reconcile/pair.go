package reconcile

import (
	"cmp"
	"hash/maphash"
	"slices"

	"panhou/internal/record"
)

// A pass pairs exchange rows with captured records that have the same key.
type pass struct {
	accepts func(row, captured *item, c comparison) bool
	// mayDiffer are the fields in which the text of an accepted pair can differ.
	mayDiffer record.Fields
}

var (
	// equalPass is pass 1. Numbers may be within a tolerance, or have overflowed.
	equalPass = pass{mayDiffer: record.Numbers, accepts: func(_, _ *item, c comparison) bool { return c.differing == 0 }}
	// relatedPass is pass 2.
	relatedPass = pass{mayDiffer: ^record.Fields(0), accepts: func(row, captured *item, _ comparison) bool {
		return row.OrderRef != "" && row.OrderRef == captured.OrderRef || row.Account != "" && row.Account == captured.Account
	}}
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

// pairCrowd does pairClosest's work in linear time when thousands of items share a key. It takes each set of fields
// that may differ, the smallest first, and tries only the items that agree in all the others.
func (w *worker) pairCrowd(items []*item, p pass) {
	const business = record.Fields(1 << record.Business)
	fields := (items[0].rule.compared | orderRef | business) &^ orderID
	var differing []record.Fields
	for free, set := fields&(p.mayDiffer|business|orderRef), record.Fields(0); ; {
		differing = append(differing, set)
		if set = (set - free) & free; set == 0 { // the next subset of free
			break
		}
	}
	slices.SortStableFunc(differing, func(a, b record.Fields) int { return cmp.Compare((a &^ business).Len(), (b &^ business).Len()) })
	for _, set := range differing {
		items = withoutTaken(items)
		rows, captured := bothSides(items)
		if len(rows) == 0 || len(captured) == 0 {
			return
		}
		if p.mayDiffer&account != 0 && set&account != 0 && set&orderRef != 0 {
			continue // nothing would relate such a pair
		}
		for _, bucket := range w.agreeing(rows, captured, fields&^set) {
			for rows, captured := bothSides(bucket); len(rows) > 0 && len(captured) > 0; {
				r, c := min(window, len(rows)), min(window, len(captured))
				w.pairClosest(rows[:r], captured[:c], p)
				rows, captured = rows[r:], captured[c:]
			}
		}
	}
}

// agreeing returns the sets of items, with some of each side, that agree in the given fields.
func (w *worker) agreeing(rows, captured []*item, fields record.Fields) map[uint64][]*item {
	hash := func(it *item) (h uint64) {
		for f := range fields.All() {
			h = h*31 + maphash.String(w.seed, it.Get(f))
		}
		return h
	}
	wanted := make(map[uint64]bool, len(captured))
	for _, it := range captured {
		wanted[hash(it)] = true
	}
	buckets := map[uint64][]*item{}
	for _, it := range rows {
		if h := hash(it); wanted[h] {
			buckets[h] = append(buckets[h], it)
		}
	}
	for i := 0; i < len(captured) && len(buckets) > 0; i++ {
		if h := hash(captured[i]); buckets[h] != nil {
			buckets[h] = append(buckets[h], captured[i])
		}
	}
	return buckets
}
