package reconcile

import (
	"cmp"
	"slices"
	"strings"

	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/store"
)

func byOrderSide(a, b *item) int {
	if c := byFamily(a, b); c != 0 {
		return c
	}
	return byFields(a, b, orderRef|security|side)
}

var byOrderSideThenValues = then(byOrderSide)

// matchTotals settles the items whose rule compares the sums of each order, and returns the others.
func (w *worker) matchTotals(items []*item) []*item {
	summed := 0
	for i, it := range items {
		if it.rule.byTotals {
			items[summed], items[i] = it, items[summed]
			summed++
		}
	}
	slices.SortFunc(items[:summed], byOrderSideThenValues)
	for order := range runs(items[:summed], byOrderSide) {
		outcome, why := w.matchTotal(order)
		for _, it := range order {
			w.settleAs(it, outcome, why)
		}
	}
	return items[summed:]
}

func (w *worker) matchTotal(order []*item) (store.Outcome, lang.Message) {
	job := order[0].rule.job
	if slices.ContainsFunc(order, func(it *item) bool { return it.Quantity == decimal.Overflow }) {
		return choose(job == internal, store.SetAside, store.Unchecked), lang.M("records of orders with a quantity that overflowed its column")
	}
	rows, captured := bothSides(order)
	f := finding{job: job.name, row: sum(rows), captured: sum(captured)}
	switch {
	case f.row == nil:
		f.kind = store.CaptureOnly
	case f.captured == nil && job == internal && slices.Contains(w.options.PartialInternal, f.row.Unit):
		return store.SetAside, lang.M("rows of orders that are outside the in-firm capture, which the settings say is partial")
	case f.captured == nil:
		f.kind = store.ExchangeOnly
	default:
		if f.kind, f.fields = store.Mismatch, w.tolerances.compare(f.row, f.captured).differing; f.fields == 0 {
			return store.Matched, lang.Message{}
		}
	}
	w.report(&f)
	return store.Broken, lang.Message{}
}

// sum returns one item that stands for a side of an order, or nil if that side is empty.
// Its amount is the sum of price times quantity, and it has a price only if all its trades have the same.
func sum(items []*item) *item {
	if len(items) == 0 {
		return nil
	}
	total := *items[0]
	var quantity, amount decimal.Sum
	var accounts []string
	priceLost := false
	for _, it := range items {
		quantity.Add(it.Quantity)
		amount.AddProduct(it.Price, it.Quantity)
		priceLost = priceLost || it.Price == decimal.Overflow
		if it.Price != total.Price {
			total.Price = decimal.None
		}
		if it.Account != items[0].Account {
			accounts = append(accounts, it.Account, items[0].Account)
		}
	}
	slices.Sort(accounts)
	total.Account = cmp.Or(strings.Join(slices.Compact(accounts), ","), total.Account)
	total.stored, total.TradeID, total.OrderQuantity = "", "", decimal.None
	total.Quantity, total.Amount = quantity.Total(), choose(priceLost, decimal.Overflow, amount.Total())
	return &total
}
