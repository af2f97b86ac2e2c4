package reconcile

import (
	"cmp"
	"slices"

	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/store"
)

// byOrderIdentity brings together the copies of one order, its cancels and its fills.
func byOrderIdentity(a, b *item) int {
	if c := cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Unit, b.Unit), cmp.Compare(a.OrderRef, b.OrderRef)); c != 0 {
		return c
	}
	n := orderSpaces[a.Source]
	return cmp.Compare(a.Business[:min(n, len(a.Business))], b.Business[:min(n, len(b.Business))])
}

// siftOrders takes orders and cancels, with the fills that count towards them.
func (w *worker) siftOrders(items []*item) {
	slices.SortStableFunc(items, byOrderIdentity)
	for same := range runs(items, byOrderIdentity) {
		var order, answered *item
		cancelled := false
		for _, it := range same {
			switch it.Role {
			case record.Cancel:
				w.settle(it, choose(cancelled, store.Replay, store.SetAside))
				cancelled = true
			case record.Order:
				if order == nil || copyRank(it) > copyRank(order) {
					order = it
				}
				if answered == nil || answerRank(it) > answerRank(answered) {
					answered = it
				}
			}
		}
		for _, it := range same {
			if it.Role == record.Order && it != order {
				w.settle(it, store.Replay)
			}
		}
		if order != nil {
			if answerRank(order) <= 1 && answered != order && answered.Status != "" { // the response was captured apart from the request
				order.Status, order.OrderID = answered.Status, answered.OrderID
			}
			if !order.Quantity.Known() && order.rule.against != orders {
				order.Quantity = answered.Quantity
			}
			order.cancelled, order.stored = cancelled, ""
			w.siftOrder(order)
		}
		w.checkOverfill(order, same)
	}
}

func choose[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

// answerRank says how final a copy's status is. A rejected order_ref can be sent again, and an accepted one is
// rejected the second time. With no order number, "accepted" is only the gateway's word that the order went out.
func answerRank(order *item) int {
	switch {
	case order.Status == record.Accepted && order.OrderID != "":
		return 3
	case order.Status == record.Rejected:
		return 2
	case order.Status == record.Accepted:
		return 1
	}
	return 0
}

// copyRank puts first the copy that names its business, which only reqresp does, and then the one with a response.
func copyRank(order *item) int { return choose(order.Business != "", 4, 0) + answerRank(order) }

func (w *worker) siftOrder(order *item) {
	live := order.Status == record.Accepted && !order.cancelled
	if live {
		w.checkLists(order, orderChecks[order.Source][order.Business])
	}
	if !live || order.rule.against != orders || w.options.WithoutOrders {
		w.settle(order, store.SetAside)
		return
	}
	if order.rule.key&tradeID != 0 {
		order.TradeID = order.OrderID
	}
	if order.rule.twoSided {
		seller := *order
		seller.Side, seller.Unit, seller.Account, seller.derived = record.Sell, order.OtherUnit, order.OtherAccount, true
		if w.sides.hasFile(order.rule.job, seller.Unit) {
			w.keep(&seller)
		}
		order.Side = record.Buy
	}
	w.keep(order)
}

// checkOverfill adds up the fills among an order's items. The order itself may be nil.
func (w *worker) checkOverfill(order *item, items []*item) {
	var first *item
	var filled decimal.Sum
	ordered := decimal.None
	for _, fill := range items {
		if fill.Role == record.Fill {
			first = cmp.Or(first, fill)
			filled.Add(fill.Quantity)
			if decimal.Compare(fill.OrderQuantity, ordered) > 0 {
				ordered = fill.OrderQuantity
			}
		}
	}
	if order != nil && order.Quantity.Sign() > 0 && (order.Status != record.Rejected || ordered.Sign() <= 0) {
		ordered = order.Quantity
	}
	if first == nil || first.OrderRef == "" || ordered.Sign() <= 0 || decimal.Compare(filled.Total(), ordered) <= 0 ||
		w.sides.isMuted(record.JobCapture, first.Unit) {
		return
	}
	total := *first
	total.stored, total.TradeID, total.Quantity, total.OrderQuantity, total.Amount = "", "", filled.Total(), ordered, decimal.None
	w.report(&finding{job: record.JobCapture, kind: store.Overfill, captured: &total,
		detail: lang.M("the fills add up to %s, and the order was for %s", string(total.Quantity), string(ordered))})
}

// orderCause says why a row that needs an order has none, where its order was captured but did not stand.
func orderCause(row *item, captured []*item) lang.Message {
	if row.rule.against != orders || !row.isExchange() {
		return lang.Message{}
	}
	for _, order := range captured[:min(len(captured), window)] {
		switch {
		case order.Role != record.Order || order.Unit != row.Unit:
		case order.cancelled:
			return lang.M("the captured order was cancelled")
		case order.Status == record.Accepted:
			return lang.Message{}
		case order.Status == record.Rejected:
			return lang.M("the captured order was rejected")
		default:
			return lang.M("the captured order has no response")
		}
	}
	return lang.Message{}
}
