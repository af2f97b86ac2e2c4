package reconcile

import (
	"cmp"
	"slices"

	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/internal/sorting"
	"panhou/store"
)

// byOrderIdentity brings together the copies of one order, its cancels and its fills.
func byOrderIdentity(a, b *entry) int {
	n := a.lane.platform.OrderSpace
	return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.lane.platform.Name, b.lane.platform.Name), cmp.Compare(a.Unit, b.Unit),
		cmp.Compare(a.OrderRef, b.OrderRef), cmp.Compare(a.Business[:min(n, len(a.Business))], b.Business[:min(n, len(b.Business))]))
}

// siftOrders takes orders and cancels, with the fills that count towards them.
func (w *worker) siftOrders(entries []*entry) {
	slices.SortStableFunc(entries, byOrderIdentity)
	for same := range runs(entries, byOrderIdentity) {
		var memory [4]*entry
		orders := standingOrders(memory[:0], same)
		cancelled := false
		for _, e := range same {
			if e.Role != record.Cancel {
				continue
			}
			if cancelled {
				e.fate = replay
			}
			if cancelled = true; len(orders) > 0 { // the order with its number, or else the last
				named := slices.IndexFunc(orders, func(order *entry) bool { return order.OrderID == e.OrderID })
				orders[(named+len(orders))%len(orders)].cancelled = true
			}
		}
		for _, e := range same {
			if e.Role != record.Fill {
				w.enter(e)
			}
		}
		w.checkOverfill(orders, same)
	}
}

// standingOrders marks all the copies of an order as replays but one. Two that were accepted under different numbers
// both stand; a copy with no such number is the first one's.
func standingOrders(orders, same []*entry) []*entry {
	byNumber := map[string]*entry{}
	for _, e := range same {
		if e.Role == record.Order && answerRank(e) == hasNumber && byNumber[e.OrderID] == nil {
			byNumber[e.OrderID], orders = e, append(orders, e)
		}
	}
	for _, e := range same {
		if e.Role != record.Order {
			continue
		}
		if len(orders) == 0 {
			orders = append(orders, e)
		}
		if order := cmp.Or(byNumber[e.OrderID], orders[0]); order != e {
			e.fate = replay
			order.merge(e)
		}
	}
	return orders
}

// merge makes an order the better of two copies: the one that names its business, which only reqresp does, with the
// more final answer, which may have been captured apart from the request.
func (order *entry) merge(other *entry) {
	best, second := *order, *other
	if cmp.Or(sorting.TrueFirst(best.Business != "", second.Business != ""), answerRank(&second)-answerRank(&best)) > 0 {
		best, second = second, best
	}
	if answerRank(&best) <= wentOut && answerRank(&second) > answerRank(&best) {
		best.Status, best.OrderID = second.Status, second.OrderID
	}
	var fixed record.Fields
	if !best.Amount.Known() {
		fixed = record.Set(record.Quantity)
	}
	best.takeFrom(&second, fixed)
	best.stored, best.fate, second.fate = "", nil, replay
	*order, *other = best, second
}

// How final a copy's status is. A rejected order_ref can be sent again, and an accepted one is rejected the second
// time. With no order number, "accepted" is only the gateway's word that the order went out.
const (
	unanswered = iota
	wentOut
	refused
	hasNumber
)

func answerRank(order *entry) int {
	switch {
	case order.Status == record.Accepted && order.OrderID != "":
		return hasNumber
	case order.Status == record.Rejected:
		return refused
	case order.Status == record.Accepted:
		return wentOut
	}
	return unanswered
}

// checkOverfill adds up the fills among an order's entries.
func (w *worker) checkOverfill(orders, same []*entry) {
	var first *entry
	var filled, asked decimal.Sum
	ordered := decimal.None
	for _, fill := range same {
		if fill.Role != record.Fill {
			continue
		}
		if filled.Add(fill.Quantity); first == nil || byValues(fill, first) < 0 {
			first = fill
		}
		if decimal.Compare(fill.OrderQuantity, ordered) > 0 {
			ordered = fill.OrderQuantity
		}
	}
	if first == nil || first.OrderRef == "" {
		return
	}
	for _, order := range orders {
		if order.Status != record.Rejected || ordered.Sign() <= 0 {
			asked.Add(order.Quantity)
		}
	}
	if len(orders) > 0 && asked.Total().Sign() > 0 {
		ordered = asked.Total()
	}
	ofCaptures := w.run.plan.ofCaptures
	if ordered.Sign() <= 0 || decimal.Compare(filled.Total(), ordered) <= 0 || w.run.sides.isMuted(ofCaptures, first.Unit) {
		return
	}
	total := *first
	total.stored, total.TradeID, total.Quantity, total.OrderQuantity, total.Amount = "", "", filled.Total(), ordered, decimal.None
	w.report(&finding{job: ofCaptures, kind: store.Overfill, right: new(total.on(w.homeOf(first))),
		detail: lang.M("the fills add up to %s, and the order was for %s", string(total.Quantity), string(ordered))})
}

// An orderState is why a captured order did not stand. The zero one gives no cause.
type orderState byte

const (
	wasCancelled orderState = iota + 1
	wasRejected
	hadNoAnswer
)

var orderCauses = [...]lang.Message{
	wasCancelled: lang.M("the captured order was cancelled"),
	wasRejected:  lang.M("the captured order was rejected"),
	hadNoAnswer:  lang.M("the captured order has no response"),
}

// stateOfOrder says why a row that needs an order has none, where its order was captured but did not stand.
func stateOfOrder(row *item, captured []*entry) orderState {
	for _, order := range captured[:min(len(captured), window)] {
		switch {
		case order.Role != record.Order || order.Unit != row.Unit || order.fate != nil:
		case order.cancelled:
			return wasCancelled
		case order.Status == record.Accepted:
			return 0
		case order.Status == record.Rejected:
			return wasRejected
		default:
			return hadNoAnswer
		}
	}
	return 0
}
