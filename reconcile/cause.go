package reconcile

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/layout/job"
	"panhou/internal/record"
	"panhou/store"
)

// A cause is a hint, and holds no value of a single break: breaks with the same one are shown as a group.

// cause returns a finding's likely cause, the best evidence first.
func (r *run) cause(f *finding, lastFills map[presence]calendar.Clock) lang.Message {
	it := f.subject()
	switch {
	case f.cause.Format != "" || it == nil:
		return f.cause
	case it.ordered != 0 && f.isUnpaired():
		return orderCauses[it.ordered]
	}
	var fills *job.Term // those that a row lacks
	if f.kind == store.ExchangeOnly {
		for _, t := range it.route.opposite() {
			if t.Role == record.Fill {
				fills = t.Term
			}
		}
	}
	if fills != nil {
		if g := r.gapAround(it); g != nil {
			return lang.M("the fills may be in a sequence gap: ask again for %s in %s", g.Numbers(), g.Stream)
		}
	}
	if alone := r.standsAlone(f); alone.Format != "" {
		return alone
	}
	if f.kind == store.Mismatch && f.fields.Has(record.Quantity) && f.left != nil && f.right != nil {
		return lotsForShares(f.left.Quantity, f.right.Quantity)
	}
	if date, found := r.twins[twinOf(&it.Record, !it.left)]; found && f.isUnpaired() {
		return lang.M("the other side has the same trade on %s", string(date))
	}
	if fills != nil {
		if last := lastFills[presence{source: fills.Sources[0], scope: it.Unit}]; last != "" && it.Time > last {
			return lang.M("the capture of unit %s ends at %s, before these trades", it.Unit, string(last))
		}
	}
	return lang.Message{}
}

func (r *run) lastFills() map[presence]calendar.Clock {
	last := map[presence]calendar.Clock{}
	for rt, t := range r.tallies() {
		key := presence{source: rt.from.origin.Source, scope: rt.from.unit}
		last[key] = max(last[key], t.lastTime)
	}
	return last
}

func lotsForShares(left, right decimal.Decimal) lang.Message {
	for places := 1; places <= 3 && left.Sign() != 0; places++ {
		switch factor := "1" + strings.Repeat("0", places); {
		case left == right.Shift(places):
			return lang.M("the exchange's quantity is %s times the captured one: lots and shares may be confused", factor)
		case right == left.Shift(places):
			return lang.M("the captured quantity is %s times the exchange's: lots and shares may be confused", factor)
		}
	}
	return lang.Message{}
}

var (
	captureAlone    = lang.M("the capture stands alone: the exchange and the depository agree")
	depositoryAlone = lang.M("the depository stands alone: the exchange and the capture agree")
	exchangeAlone   = lang.M("the exchange stands alone: the capture and the depository agree")
	allDiffer       = lang.M("the capture, the exchange and the depository all differ")
)

// isOfThree reports whether a finding is a difference between two of a trade's three records.
func (r *run) isOfThree(f *finding) bool {
	it := f.subject()
	return r.thirds != nil && (f.kind == store.Mismatch || f.isUnpaired()) && it.rule.Mode == job.Pair && (it.rule.job.Third || it.home && it.Role != record.Own)
}

// standsAlone says which of three records differs, of a finding that explainTogether found no second for.
func (r *run) standsAlone(f *finding) lang.Message {
	if !r.isOfThree(f) {
		return lang.Message{}
	}
	it := f.subject()
	agree := r.sides.present[presence{role: record.Depository, scope: it.Unit}] && r.sides.hasCapture // that there is no such trade
	if f.left != nil {
		at := r.blocks[it.block].start + it.index
		agree = r.outcomes[at] == store.Matched || r.thirds[at] == store.Matched
	}
	switch {
	case !agree:
		return lang.Message{}
	case it.rule.job.Third:
		return depositoryAlone
	}
	return captureAlone
}

// A twinKey is what a record shares with its twin in another unit or date.
type twinKey struct {
	left                        bool
	orderRef, account, security string
	side                        record.Side
	quantity, price             decimal.Decimal
}

func twinOf(r *record.Record, left bool) twinKey {
	return twinKey{left, r.OrderRef, r.Account, r.Security, r.Side, r.Quantity, r.Price}
}

// twinDays is how far a twin in another date is looked for: across a weekend.
const twinDays = 4

// findTwins notes some of the records that nearby dates could not pair.
func (r *run) findTwins(ctx context.Context) error {
	r.twins = map[twinKey]store.Date{}
	if !r.ledger.anyUnpaired {
		return nil
	}
	return r.db.Unpaired(ctx, r.date, twinDays, func(other *store.Located) {
		key := twinOf(&other.Record, other.Role == record.Exchange)
		if date, found := r.twins[key]; other.OrderRef != "" && (!found || other.Date.Distance(r.date) < date.Distance(r.date)) {
			r.twins[key] = other.Date
		}
	})
}

// explainTogether gives causes to the findings of one order that explain each other.
func (r *run) explainTogether(findings []finding) {
	if len(findings) < 2 || len(findings) > window*window {
		return
	}
	for i := range findings {
		f, it := &findings[i], findings[i].subject()
		var fills decimal.Sum
		var rows []*item
		count := 0
		for j := range findings {
			g, other := &findings[j], findings[j].subject()
			switch {
			case other.rule.line == it.rule.line && byFields(it.entry, other.entry, ofOneOrder) == 0:
				if g.left != nil {
					rows = append(rows, g.left)
				}
				if g.right != nil {
					fills.Add(g.right.Quantity)
					count++
				}
			case f.isUnpaired() && g.isUnpaired() && other.rule.job == it.rule.job && other.Unit != it.Unit && it.order() != "" &&
				twinOf(&it.Record, it.left) == twinOf(&other.Record, !other.left):
				f.cause = lang.M("the exchange has the trade under unit %s, and the capture under unit %s", cmp.Or(f.left, g.left).Unit, cmp.Or(f.right, g.right).Unit)
			case r.isOfThree(f) && r.isOfThree(g) && it.rule.job.Third != other.rule.job.Third && it.left == other.left &&
				record.Number(it.TradeID) == record.Number(other.TradeID) && it.Unit == other.Unit && it.Side == other.Side:
				if f.cause = allDiffer; sayTheSame(f, g) {
					f.cause = exchangeAlone
				}
			}
		}
		if len(rows) == 1 && count > 1 && rows[0].Quantity == fills.Total() {
			f.cause = lang.M("several fills add up to one row of the exchange's")
		}
	}
}

var ofOneOrder = record.Set(record.Unit, record.OrderRef, record.Security, record.SideField)

// sayTheSame reports whether the right sides of two findings about one trade agree where they depart from the left.
func sayTheSame(f, g *finding) bool {
	if f.right == nil || g.right == nil {
		return f.right == g.right
	}
	return !slices.ContainsFunc(f.fields.With(g.fields...), func(name record.Field) bool {
		a, b := f.right.Get(name), g.right.Get(name)
		return a != b && a != "" && b != ""
	})
}
