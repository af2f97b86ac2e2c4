package reconcile

import (
	"cmp"

	"panhou/internal/decimal"
	"panhou/store"
)

// worth returns a record's amount, or its price times its quantity where that is money.
// Files write 0 in an amount that means nothing.
func worth(it *item) decimal.Decimal {
	switch {
	case it == nil:
	case it.Amount.Sign() != 0:
		return it.Amount
	case it.rule.priced:
		return it.Price.Mul(it.Quantity)
	}
	return decimal.None
}

// stake returns the money that a break puts in doubt: the difference, where only numbers differ, and otherwise the
// whole trade. It is none for a record that holds no money, such as a vote or a loan of shares.
func stake(f *finding) decimal.Decimal {
	it, money := f.subject(), cmp.Or(worth(f.row), worth(f.captured))
	difference := decimal.None
	switch {
	case !money.Known() && f.kind != store.Overfill:
		return decimal.None
	case f.kind == store.Overfill && (it.rule.priced || it.rule.compared&amount != 0):
		money = it.Quantity.Sub(it.OrderQuantity).Mul(it.Price)
	case f.kind != store.Mismatch || f.fields&^(quantity|price|amount) != 0:
	case f.fields&amount != 0:
		difference = it.Amount.Sub(f.captured.Amount)
	default:
		difference = it.Price.Mul(it.Quantity).Sub(f.captured.Price.Mul(f.captured.Quantity))
	}
	if difference.Sign() != 0 {
		money = difference
	}
	if it.rule.shares != nil {
		money = money.Mul(it.rule.shares(it.Business))
	}
	return money.Abs()
}
