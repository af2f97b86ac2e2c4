package reconcile

import (
	"cmp"
	"hash/maphash"
	"slices"
)

// pairCrowd does pairClosest's work in linear time when thousands of items share a key. It takes each set of fields
// that may differ, the smallest first, and tries only the items that agree in all the others.
func (w *worker) pairCrowd(items []*item, p pass) {
	items = withoutTaken(items)
	rows, captured := bothSides(items)
	if len(rows) == 0 || len(captured) == 0 {
		return
	}
	const business = fieldSet(1 << 12)
	compared := rows[0].rule.compared &^ orderID
	telling, never := survey(rows, captured, compared|orderRef|business)
	for _, differing := range subsets(telling, business) {
		if len(rows) == 0 || len(captured) == 0 {
			return
		}
		if !p.allows(differing|never, compared) {
			continue
		}
		for _, bucket := range w.agreeing(rows, captured, telling&^differing) {
			for rows, captured := bothSides(bucket); len(rows) > 0 && len(captured) > 0; {
				r, c := min(window, len(rows)), min(window, len(captured))
				w.pairClosest(rows[:r], captured[:c], p)
				rows, captured = rows[r:], captured[c:]
			}
		}
		rows, captured = withoutTaken(rows), withoutTaken(captured)
	}
}

// survey returns the fields in which some pairs agree and others do not, and those in which no pair does.
func survey(rows, captured []*item, fields fieldSet) (telling, never fieldSet) {
	for f := range fields.All() {
		values := map[string]bool{}
		for _, it := range rows {
			values[it.Get(f)] = true
		}
		shared := func(it *item) bool { return values[it.Get(f)] }
		switch {
		case !slices.ContainsFunc(captured, shared):
			never |= setOf(f)
		case len(values) > 1 || slices.ContainsFunc(captured, func(it *item) bool { return !shared(it) }):
			telling |= setOf(f)
		}
	}
	return telling, never
}

// subsets returns every subset of some fields, the smallest first. Those that are free add nothing to a size.
func subsets(fields, free fieldSet) []fieldSet {
	all := []fieldSet{0}
	for f := range fields.All() {
		for _, set := range all {
			all = append(all, set|setOf(f))
		}
	}
	slices.SortStableFunc(all, func(a, b fieldSet) int { return cmp.Compare((a &^ free).Len(), (b &^ free).Len()) })
	return all
}

// agreeing returns the sets of items, with some of each side, that agree in the given fields.
func (w *worker) agreeing(rows, captured []*item, fields fieldSet) map[uint64][]*item {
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
