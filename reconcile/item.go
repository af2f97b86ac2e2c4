package reconcile

import (
	"cmp"
	"iter"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/internal/sorting"
	"panhou/store"
)

// An entry is a stored record, while the run has it in memory.
type entry struct {
	record.Record
	place
	position int    // in its file
	stored   string // its row as stored, to spare writing it again; blank once a value has been changed
	lane     *lane
	fate     *fate // set where no job is to match it

	repeated  bool // it is a duplicate row
	doubtful  bool // another fill has its identity, and other values
	cancelled bool // an order
}

// A place is where a record is stored: its block's place in the run, and its own place there.
type place struct{ block, index int }

// A fate is an outcome that needs no matching, and the reason for it.
type fate struct {
	outcome store.Outcome
	reason  store.Reason
	says    lang.Message
}

// An item is an entry's part in one job.
type item struct {
	*entry
	route *route
	rule  *rule // its route's
	left  bool
	home  bool // the job is its own, so this is the outcome that is stored
	taken bool // it has been paired
	// ordered says, of a row that needs an order, what became of the one that was captured.
	ordered orderState
}

func (e *entry) on(rt *route) item { return item{entry: e, route: rt, rule: rt.rule, left: rt.left} }

// order returns what the reports of one order share. Gold ETF reports have no order_ref.
func (e *entry) order() string { return cmp.Or(e.OrderRef, record.Number(e.OrderID)) }

// The comparisons below chain by hand, as cmp.Or would work out every operand of every call.

// byKey brings together the items that claim to be the same trade, or parts of the same sum.
func byKey(a, b *item) int {
	if a.rule.line != b.rule.line {
		return a.rule.line.id - b.rule.line.id
	}
	for i := range a.rule.key {
		if c := strings.Compare(a.rule.key[i].of(&a.Record), a.rule.key[i].of(&b.Record)); c != 0 {
			return c
		}
	}
	return 0
}

// byFields orders entries by the text of some fields.
func byFields(a, b *entry, fields record.Fields) int {
	for _, f := range fields {
		if c := strings.Compare(a.Get(f), b.Get(f)); c != 0 {
			return c
		}
	}
	return 0
}

// tieBreakers are the fields after time and numbers by which equal candidates are ordered. The ordinals of stored
// breaks depend on their order.
var tieBreakers = record.Set(record.OrderRef, record.Unit, record.SideField, record.Account, record.Security, record.Quantity,
	record.Price, record.Amount, record.StatusField, record.Leg, record.Term, record.Meeting, record.Motion, record.OtherAccount,
	record.OtherUnit, record.Reverses, record.Business)

// byValues orders entries by time and then by every value, and those that are equal as they were loaded.
func byValues(a, b *entry) int {
	if a.Role != b.Role || a.Source != b.Source || a.Time != b.Time {
		return cmp.Or(cmp.Compare(a.Role, b.Role), cmp.Compare(a.Source, b.Source), cmp.Compare(a.Time, b.Time))
	}
	if c := strings.Compare(record.Number(a.TradeID), record.Number(b.TradeID)); c != 0 {
		return c
	}
	if c := strings.Compare(record.Number(a.OrderID), record.Number(b.OrderID)); c != 0 {
		return c
	}
	if c := byFields(a, b, tieBreakers); c != 0 {
		return c
	}
	return cmp.Or(cmp.Compare(a.More, b.More), a.block-b.block, a.index-b.index)
}

// then returns the order that breaks the ties of another: the left side first, and each side byValues.
func then(first func(a, b *item) int) func(a, b *item) int {
	return func(a, b *item) int {
		if c := first(a, b); c != 0 {
			return c
		}
		if a.left != b.left {
			return sorting.TrueFirst(a.left, b.left)
		}
		return byValues(a.entry, b.entry)
	}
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

// bothSides splits items in which those of the left come first.
func bothSides(items []*item) (left, right []*item) {
	n := 0
	for n < len(items) && items[n].left {
		n++
	}
	return items[:n:n], items[n:]
}

// An arena hands out memory that lasts until it is emptied, for the next group.
type arena[T any] struct{ used []T }

func (a *arena[T]) next() *T {
	const chunk = 256               // more than most groups need
	if len(a.used) == cap(a.used) { // not append, which would move those that have been handed out
		a.used = make([]T, 0, chunk)
	}
	a.used = a.used[:len(a.used)+1]
	return &a.used[len(a.used)-1]
}

func (a *arena[T]) empty() { a.used = a.used[:0] }
