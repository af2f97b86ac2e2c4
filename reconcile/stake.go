package reconcile

import (
	"cmp"

	"panhou/internal/decimal"
	"panhou/internal/layout/job"
	"panhou/internal/record"
	"panhou/store"
)

// money returns two numbers whose product is what an item is worth. Files write 0 in an amount that means nothing.
func (it *item) money() (decimal.Decimal, decimal.Decimal) {
	switch worth := &it.rule.Worth; {
	case worth.Basis == job.Nothing:
		return decimal.None, decimal.None
	case worth.Basis == job.Face:
		return it.Quantity, cmp.Or(worth.Times, "1")
	case worth.Basis == job.Principal && it.Amount.Sign() == 0:
		return decimal.Decimal(it.Get(record.SettlementAmount)), "1"
	case worth.Basis != job.Priced, it.Amount != decimal.None && it.Amount != decimal.Zero:
		return it.Amount, "1"
	case worth.Times != decimal.None:
		return it.Price.Mul(worth.Times), it.Quantity
	}
	return it.Price, it.Quantity
}

// countedQuantity and countedAmount are what an item adds to its control total.
func (it *item) countedQuantity() decimal.Decimal {
	if !it.rule.hasQuantity {
		return decimal.None
	}
	return it.Quantity
}

func (it *item) countedAmount() (decimal.Decimal, decimal.Decimal) {
	switch basis := it.rule.Worth.Basis; {
	case basis == job.Amount && !it.rule.hasAmount:
		return decimal.None, decimal.None
	case basis == job.Priced && it.rule.Mode == job.Sum && it.Price != decimal.None:
		return it.Price, it.Quantity
	}
	return it.money()
}

func worth(it *item) decimal.Decimal {
	if it == nil {
		return decimal.None
	}
	if money := decimal.Decimal.Mul(it.money()); money.Sign() != 0 {
		return money
	}
	return decimal.None
}

// stakeOf returns the money that a break puts in doubt: the difference, where only numbers differ, and otherwise the
// whole trade. It is none for a record that holds no money, such as a vote or a loan of shares.
func stakeOf(f *finding) decimal.Decimal {
	it := f.subject()
	switch {
	case it == nil || it.rule.Worth.Basis == job.Nothing:
		return decimal.None
	case f.kind == store.Overfill:
		excess := *it.entry
		if excess.Quantity = it.Quantity.Sub(it.OrderQuantity); it.rule.hasAmount && it.rule.Worth.Basis == job.Amount {
			return excess.Quantity.Mul(it.Price).Abs()
		}
		return worth(new(excess.on(it.route))).Abs()
	case it.rule.Mode == job.Sum && it.rule.Lacking != job.Unpaired:
		for _, name := range it.rule.Compare {
			if f.fields.Has(name.Whole()) {
				return decimal.Decimal(f.left.Get(name)).Sub(decimal.Decimal(f.right.Get(name))).Abs()
			}
		}
	}
	whole := cmp.Or(worth(f.left), worth(f.right))
	if f.left == nil || f.right == nil || !whole.Known() || len(f.fields.Without(record.Quantity, record.Price, record.Amount)) > 0 {
		return whole.Abs()
	}
	difference := decimal.Decimal.Mul(f.left.money()).Sub(decimal.Decimal.Mul(f.right.money()))
	if basis := it.rule.Worth.Basis; !f.fields.Has(record.Amount) && f.left.Amount.Known() && (basis == job.Amount || basis == job.Priced) {
		difference = f.left.Price.Mul(f.left.Quantity).Sub(f.right.Price.Mul(f.right.Quantity)) // the amounts agree, and so hide it
	}
	if difference.Sign() != 0 {
		return difference.Abs()
	}
	return whole.Abs()
}
