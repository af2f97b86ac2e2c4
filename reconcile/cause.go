package reconcile

import (
	"context"
	"slices"
	"strings"

	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/store"
)

// A cause is a hint, and holds no value of a single break: breaks with the same one are shown as a group.

// cause returns a finding's likely cause, the best evidence first.
func (r *run) cause(f *finding) lang.Message {
	if f.cause.Format != "" {
		return f.cause
	}
	if f.kind == store.Mismatch && f.fields&quantity != 0 {
		for places := 1; places <= 3; places++ {
			factor := "1" + strings.Repeat("0", places)
			switch a, b := f.row.Quantity, f.captured.Quantity; {
			case a.Sign() == 0 || b.Sign() == 0:
			case a == b.Shift(places):
				return lang.M("the exchange's quantity is %s times the captured one: lots and shares may be confused", factor)
			case b == a.Shift(places):
				return lang.M("the captured quantity is %s times the exchange's: lots and shares may be confused", factor)
			}
		}
	}
	if !f.isUnpaired() {
		return lang.Message{}
	}
	it := f.subject()
	if date, found := r.twins[twinOf(&it.Record, !it.isExchange())]; found {
		return lang.M("the other side has the same trade on %s", string(date))
	}
	if !it.isExchange() || it.rule.against != fills {
		return lang.Message{}
	}
	if g := r.gapAround(it); g != nil {
		return lang.M("the fills may be in a sequence gap: ask again for %s in %s", g.Numbers(), g.Stream)
	}
	if last := r.lastFill[presence{it.rule.job.dialect, it.Unit}]; last != "" && it.Time > last {
		return lang.M("the capture of unit %s ends at %s, before these trades", it.Unit, string(last))
	}
	return lang.Message{}
}

// A twinKey is what a record shares with its twin in another unit or date.
type twinKey struct {
	isExchange                  bool
	orderRef, account, security string
	side                        record.Side
	quantity, price             decimal.Decimal
}

func twinOf(r *record.Record, isExchange bool) twinKey {
	return twinKey{isExchange, r.OrderRef, r.Account, r.Security, r.Side, r.Quantity, r.Price}
}

// twinDays is how far a twin in another date is looked for: across a weekend.
const twinDays = 4

// findTwins notes some of the records that nearby dates could not pair.
func (r *run) findTwins(ctx context.Context) error {
	r.twins = map[twinKey]store.Date{}
	if !r.anyUnpaired {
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
func explainTogether(findings []finding) {
	if len(findings) < 2 {
		return
	}
	all := make([]*finding, len(findings))
	units := map[twinKey]string{}
	for i := range findings {
		f := &findings[i]
		if all[i] = f; f.isUnpaired() && f.subject().order() != "" {
			key := twinOf(&f.subject().Record, f.row != nil)
			units[key] = max(units[key], f.subject().Unit)
		}
	}
	for _, f := range all {
		it := f.subject()
		if other := units[twinOf(&it.Record, f.row == nil)]; f.isUnpaired() && other != "" && other != it.Unit {
			f.cause = lang.M("the exchange has the trade under unit %s, and the capture under unit %s",
				choose(f.row != nil, it.Unit, other), choose(f.row != nil, other, it.Unit))
		}
	}

	byOrder := func(a, b *finding) int { return byOrderSide(a.subject(), b.subject()) }
	slices.SortFunc(all, byOrder)
	for order := range runs(all, byOrder) {
		var rows, captured []*item
		for _, f := range order {
			if f.row != nil {
				rows = append(rows, f.row)
			}
			if f.captured != nil {
				captured = append(captured, f.captured)
			}
		}
		if len(rows) == 1 && len(captured) > 1 && rows[0].Quantity == sum(captured).Quantity {
			for _, f := range order {
				f.cause = lang.M("several fills add up to one row of the exchange's")
			}
		}
	}
}
