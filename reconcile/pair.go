package reconcile

import (
	"cmp"
	"hash/maphash"
	"slices"

	"panhou/internal/record"
)

// A pass says which of the items with one key may be paired.
type pass int

const (
	equalPass   pass = iota // pass 1. Numbers may be within a tolerance, or have overflowed
	relatedPass             // pass 2
)

func (p pass) accepts(left, right *item, c *comparison) bool {
	if p == equalPass {
		return c.differing == 0
	}
	return left.rule.Related == nil || slices.ContainsFunc(left.rule.Related, func(f record.Field) bool {
		return left.Get(f) != "" && left.Get(f) == right.Get(f)
	})
}

// window is how many items a side pairClosest is given at a time, since its work is the product of the two.
const window = 32

// pairByKey runs a pass over the items of one key.
func (w *worker) pairByKey(sameKey []*item, p pass) {
	if left, right := bothSides(sameKey); len(left)*len(right) <= window*window {
		w.pairClosest(left, right, p)
	} else {
		w.pairCrowd(slices.Clone(sameKey), p)
	}
}

func withoutTaken(items []*item) []*item {
	return slices.DeleteFunc(items, func(it *item) bool { return it.taken })
}

type candidate struct {
	left, right *item
	comparison
}

// pairClosest tries every pair, and takes the closest first. Ties go by the order of the items: time, then values.
func (w *worker) pairClosest(left, right []*item, p pass) {
	candidates := w.candidates[:0]
	for _, a := range left {
		for _, b := range right {
			if a.taken || b.taken || !sameBusiness(a, b) {
				continue
			}
			if c := a.rule.compare(&a.Record, &b.Record); p.accepts(a, b, &c) {
				candidates = append(candidates, candidate{a, b, c})
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.distance(), b.distance()) })
	for _, c := range candidates {
		if !c.left.taken && !c.right.taken {
			w.pair(c.left, c.right, c.comparison, true)
		}
	}
	w.candidates = candidates
}

// sameBusiness reports whether two items of one line may be paired.
func sameBusiness(a, b *item) bool {
	return !a.rule.SameBusiness || a.Business == b.Business || a.Business == "" || b.Business == ""
}

// pairCrowd does pairClosest's work in linear time when thousands of items share a key. It gives pairClosest only the
// items that agree in all but a few fields, and leaves out more fields round by round.
func (w *worker) pairCrowd(items []*item, p pass) {
	fields := append(slices.Clip(items[0].rule.fields), field{name: record.Business, at: slices.Index(record.Fixed[:], record.Business)})
	for _, out := range rounds(items[0].rule, fields, p) {
		if items = withoutTaken(items); len(items) == 0 || !items[0].left || items[len(items)-1].left {
			return
		}
		buckets := map[uint64][]*item{}
		for _, it := range items {
			var hash uint64
			for i := len(it.rule.key); i < len(fields); i++ {
				if out&(1<<i) == 0 {
					hash = hash*31 + maphash.String(w.run.seed, fields[i].of(&it.Record))
				}
			}
			buckets[hash] = append(buckets[hash], it)
		}
		for _, bucket := range buckets {
			for left, right := bothSides(bucket); len(left) > 0 && len(right) > 0; {
				l, r := min(window, len(left)), min(window, len(right))
				w.pairClosest(left[:l], right[:r], p)
				left, right = left[l:], right[r:]
			}
		}
	}
}

// rounds returns the sets of fields that a crowd's pairs may differ in, the smallest first. The last field is the business.
func rounds(r *rule, fields []field, p pass) []fieldSet {
	var singles, pairs, rest []fieldSet
	loose := fieldSet(1) << (len(fields) - 1) // those that can be equal without being the same text
	for i := len(r.key); i < len(fields)-1; i++ {
		f := &fields[i]
		if f.at < 0 || f.optional || f.name == record.Business {
			loose |= 1 << i
		} else if p == relatedPass || f.kind == record.Decimal || f.within.Known() {
			for _, other := range singles {
				pairs = append(pairs, other|1<<i)
			}
			singles = append(singles, 1<<i)
		}
		if p == relatedPass && r.Related.Has(f.name) {
			rest = append(rest, ^fieldSet(1<<i))
		}
	}
	if p == relatedPass {
		rest = append(rest, ^fieldSet(0))
	}
	all := slices.Concat([]fieldSet{0, 0}, singles, pairs, rest)
	for i := range all[1:] {
		all[1+i] |= loose
	}
	return all
}
