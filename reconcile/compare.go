package reconcile

import (
	"panhou/internal/decimal"
	"panhou/internal/record"
	"panhou/store"
)

// A comparison is how an exchange row and a captured record differ.
type comparison struct {
	differing  fieldSet
	overflowed fieldSet // not compared
	tolerated  fieldSet // equal, but not exactly
	unchecked  bool     // too little was left to compare to call it a match
}

// cent is the difference below which amounts are equal: files keep two places, and reports three or more.
const cent decimal.Decimal = "0.01"

// tolerances are the settings' tolerances, by job and field.
type tolerances map[store.Job]map[record.Field]decimal.Decimal

func newTolerances(list []Tolerance) tolerances {
	all := tolerances{}
	for _, t := range list {
		for f := range (quantity | price | amount | setOf(record.Time)).All() {
			if f.String() != t.Field {
				continue
			}
			if all[t.Job] == nil {
				all[t.Job] = map[record.Field]decimal.Decimal{}
			}
			all[t.Job][f] = t.Within
		}
	}
	return all
}

// compare compares the fields that the row's rule names, those of its key among them.
func (t tolerances) compare(row, captured *item) (c comparison) {
	within := t[row.rule.job.name]
	numberCompared := false
	for f := range (row.rule.compared | row.rule.key).All() {
		a, b := row.Get(f), captured.Get(f)
		if f == record.TradeID || f == record.OrderID {
			a, b = record.Number(a), record.Number(b)
		}
		if !numbers.Has(f) {
			if a != b {
				c.differing |= setOf(f)
			}
			continue
		}
		switch x, y := decimal.Decimal(a), decimal.Decimal(b); {
		case x == decimal.Overflow || y == decimal.Overflow:
			c.overflowed |= setOf(f)
		case x == y:
			numberCompared = numberCompared || x.Known()
		case isNear(x, y, within[f], f):
			c.tolerated |= setOf(f)
			numberCompared = true
		default:
			c.differing |= setOf(f)
		}
	}
	if seconds := within[record.Time]; seconds.Known() && !row.rule.byTotals && row.rule.against == fills {
		apart := decimal.FromInt((row.Time.SinceMidnight() - captured.Time.SinceMidnight()).Abs().Milliseconds(), 3)
		if (row.Time == "") != (captured.Time == "") || decimal.Compare(apart, seconds) > 0 {
			c.differing |= setOf(record.Time)
		}
	}
	c.unchecked = c.overflowed&quantity != 0 || c.overflowed != 0 && !numberCompared
	return c
}

func isNear(a, b, within decimal.Decimal, f record.Field) bool {
	if !a.Known() || !b.Known() || f != record.Amount && !within.Known() {
		return false
	}
	apart := a.Sub(b).Abs()
	return f == record.Amount && decimal.Compare(apart, cent) < 0 || within.Known() && decimal.Compare(apart, within) <= 0
}

// distance orders the candidates for a pair: by fewest differences, and then the more exact.
func (c comparison) distance() int { return c.differing.Len()<<8 + (c.overflowed | c.tolerated).Len() }

// sameBusiness reports whether two items of one family may be paired.
func sameBusiness(a, b *item) bool {
	return !a.rule.ownBusiness || a.Business == b.Business || a.Business == "" || b.Business == ""
}
