package reconcile

import (
	"cmp"
	"maps"
	"slices"

	"panhou/store"
)

// totals adds up the routes' accounts by job, unit and currency.
func (r *run) totals() []store.Total {
	both := map[store.Total]*[2]total{}
	for rt, t := range r.tallies() {
		for i, from := range t.totals {
			j := rt.rule.job
			key := store.Total{Job: j.Name, Unit: rt.from.unit, Currency: from.currency, Left: j.Left, Right: j.Right, Checks: j.Checks}
			if both[key] = cmp.Or(both[key], new([2]total)); from.left {
				both[key][0].merge(&t.totals[i])
			} else {
				both[key][1].merge(&t.totals[i])
			}
		}
	}
	var totals []store.Total
	for t, sides := range both {
		t.Exchange, t.Capture = sides[0].sideTotal(), sides[1].sideTotal()
		totals = append(totals, t)
	}
	slices.SortFunc(totals, func(a, b store.Total) int {
		return cmp.Or(r.plan.byJob(a.Job, b.Job), cmp.Compare(a.Unit, b.Unit), cmp.Compare(a.Currency, b.Currency))
	})
	return totals
}

func (t *total) sideTotal() (s store.SideTotal) {
	counts := [len(outcomes)]*int64{&s.Matched, &s.Unchecked, &s.Broken, &s.Held, &s.Replays, &s.SetAside}
	var all sums
	for i := range outcomes {
		*counts[i] = t.byOutcome[i].count
		all.merge(&t.byOutcome[i])
	}
	for i, of := range [...]*store.Sums{&s.OfMatched, &s.OfUnchecked, &s.OfBroken, &s.OfHeld} {
		if t.byOutcome[i].count > 0 {
			*of = t.byOutcome[i].stored()
		}
	}
	if unopposed := t.unopposed.stored(); unopposed.Quantity.Sign() != 0 || unopposed.Amount.Sign() != 0 {
		s.Unopposed = unopposed
	}
	s.Rows, s.Quantity, s.Amount = all.count, all.quantity.Total(), all.amount.Total()
	return s
}

func (s *sums) stored() store.Sums {
	return store.Sums{Quantity: s.quantity.Total(), Amount: s.amount.Total()}
}

func (r *run) payments() []store.Payment {
	payments := slices.SortedFunc(maps.Keys(r.ledger.payments), func(a, b store.Payment) int {
		return cmp.Or(cmp.Compare(a.Account, b.Account), cmp.Compare(a.Date, b.Date), cmp.Compare(a.Currency, b.Currency))
	})
	for i, p := range payments {
		payments[i].Net = r.ledger.payments[p].Total()
	}
	return payments
}
