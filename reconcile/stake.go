package reconcile

import (
	"panhou/internal/decimal"
	"panhou/store"
)

// worth returns a record's amount, or its price times its quantity where that is money.
func worth(it *item) decimal.Decimal {
	if !it.Amount.Known() && it.rule.priced {
		return it.Price.Mul(it.Quantity)
	}
	return choose(it.Amount.Known(), it.Amount, decimal.None)
}

// stake returns the money that a break puts in doubt: the difference, where only numbers differ, and otherwise the
// whole trade. It is none for a record that holds no money, such as a vote or a loan of shares.
func stake(f *finding) decimal.Decimal {
	it := f.subject()
	if it == nil {
		return decimal.None
	}
	money := worth(it)
	switch {
	case f.kind == store.Overfill && (it.rule.priced || it.rule.compared&amount != 0):
		money = it.Quantity.Sub(it.OrderQuantity).Mul(it.Price)
	case f.kind == store.Mismatch && f.fields&^(quantity|price|amount) == 0:
		difference := money.Sub(worth(f.captured))
		if f.fields&amount == 0 && f.row.rule.compared&price != 0 && f.row.rule.compared&term == 0 {
			difference = it.Price.Mul(it.Quantity).Sub(f.captured.Price.Mul(f.captured.Quantity))
		}
		if difference.Sign() != 0 {
			money = difference
		}
	}
	if it.rule.shares != nil {
		money = money.Mul(it.rule.shares(it.Business))
	}
	if !money.Known() {
		return decimal.None
	}
	return money.Abs()
}
