package reconcile

import (
	"cmp"
	"iter"
	"strings"

	"panhou/internal/record"
)

// An item is a record on its way through the passes.
type item struct {
	record.Record
	block, index int // where it is stored: its block's place in the run, and its own place there
	position     int // in its file
	rule         *rule
	stored       string // its row as stored, to spare writing it again; blank once a value has been changed

	// derived marks a second use of a record, whose stored outcome is that of its first.
	derived   bool
	taken     bool // it has been paired
	cancelled bool // an order
}

func (it *item) isExchange() bool { return it.Role == record.Exchange }

// number returns what names the item's trade under its rule.
func (it *item) number() string {
	if it.rule.key&orderRef != 0 {
		return it.OrderRef
	}
	return record.Number(it.TradeID)
}

// order returns what the reports of one order share. Gold ETF reports have no order_ref.
func (it *item) order() string { return cmp.Or(it.OrderRef, record.Number(it.OrderID)) }

// The comparisons below chain by hand, as cmp.Or would work out every operand of every call.

// byFamily brings together the items that can be paired at all.
func byFamily(a, b *item) int {
	if a.rule != b.rule {
		if c := cmp.Or(cmp.Compare(a.rule.job.name, b.rule.job.name), cmp.Compare(a.rule.family, b.rule.family)); c != 0 {
			return c
		}
	}
	return strings.Compare(a.Unit, b.Unit)
}

// byKey brings together the items that claim to be the same trade.
func byKey(a, b *item) int {
	c := byFamily(a, b)
	if c == 0 {
		c = strings.Compare(a.number(), b.number())
	}
	if c == 0 && a.rule.key&side != 0 {
		c = cmp.Compare(a.Side, b.Side)
	}
	if c == 0 && a.rule.key&leg != 0 {
		c = strings.Compare(a.Leg, b.Leg)
	}
	return c
}

// byFields orders items by the text of some fields.
func byFields(a, b *item, fields fieldSet) int {
	for f := range fields.All() {
		if c := strings.Compare(a.Get(f), b.Get(f)); c != 0 {
			return c
		}
	}
	return 0
}

// byValues orders items by time and then by every value but the business, so that copies are neighbours.
func byValues(a, b *item) int {
	if a.Role != b.Role || a.Source != b.Source {
		return cmp.Or(cmp.Compare(a.Role, b.Role), cmp.Compare(a.Source, b.Source))
	}
	if c := cmp.Compare(a.Time, b.Time); c != 0 {
		return c
	}
	if c := strings.Compare(record.Number(a.TradeID), record.Number(b.TradeID)); c != 0 {
		return c
	}
	if c := strings.Compare(record.Number(a.OrderID), record.Number(b.OrderID)); c != 0 {
		return c
	}
	const rest = wholeFill | side | leg | term | meeting | motion |
		1<<2 | 1<<14 | 1<<19 | 1<<20 | 1<<21
	return byFields(a, b, rest)
}

// byEverything is a total order. Among copies, one with a job comes first, and then the first that was loaded.
func byEverything(a, b *item) int {
	if c := byValues(a, b); c != 0 {
		return c
	}
	return cmp.Or(cmp.Compare(b.Job, a.Job), cmp.Compare(a.Business, b.Business), cmp.Compare(b.OrderQuantity, a.OrderQuantity),
		cmp.Compare(a.block, b.block), cmp.Compare(a.index, b.index))
}

// runs yields the stretches of a sorted slice that compare as equal.
func runs[T any](sorted []T, compare func(a, b T) int) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for len(sorted) > 0 {
			n := 1
			for n < len(sorted) && compare(sorted[0], sorted[n]) == 0 {
				n++
			}
			if !yield(sorted[:n:n]) {
				return
			}
			sorted = sorted[n:]
		}
	}
}

// bothSides splits items in which the exchange's come first.
func bothSides(items []*item) (rows, captured []*item) {
	n := 0
	for n < len(items) && items[n].isExchange() {
		n++
	}
	return items[:n:n], items[n:]
}

// then returns the order that breaks the ties of another by byEverything, which puts the exchange's items first.
func then(first func(a, b *item) int) func(a, b *item) int {
	return func(a, b *item) int {
		if c := first(a, b); c != 0 {
			return c
		}
		return byEverything(a, b)
	}
}
