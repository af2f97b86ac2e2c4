package main

import (
	"cmp"
	"slices"

	"panhou/internal/decimal"
	"panhou/internal/record"
	"panhou/internal/report"
	"panhou/store"
)

// tradeTotals are a few dozen at most.
type tradeTotals []tradeTotal

type tradeTotal struct {
	totalKey
	trades, overflowed int
	quantity           decimal.Sum
	amount, product    moneySum // some markets state no amount, and price times quantity stands for it
}

// A moneySum is null, not 0.00, until it has a term.
type moneySum struct {
	sum     decimal.Sum
	started bool
}

func (m *moneySum) addProduct(a, b decimal.Decimal) {
	m.sum.AddProduct(a, b)
	m.started = m.started || a.Known() && b.Known()
}

func (m *moneySum) cell() report.Cell {
	if !m.started {
		return report.Null()
	}
	return report.Decimal(m.sum.Total().Padded(2))
}

// A totalKey keeps apart what must not be added: the two sides, currencies, and jobs that each see the same trade.
type totalKey struct {
	job      store.Job
	role     store.Role
	currency string
}

func (totals *tradeTotals) add(r *store.Located) error {
	key := totalKey{r.Job, r.Role, record.Currency(&r.Record)}
	i := slices.IndexFunc(*totals, func(t tradeTotal) bool { return t.totalKey == key })
	if i < 0 {
		i, *totals = len(*totals), append(*totals, tradeTotal{totalKey: key})
	}
	t := &(*totals)[i]
	t.trades++
	t.quantity.Add(r.Quantity)
	t.amount.addProduct(r.Amount, "1")
	t.product.addProduct(r.Price, r.Quantity)
	if r.Quantity == decimal.Overflow || r.Price == decimal.Overflow || r.Amount == decimal.Overflow {
		t.overflowed++
	}
	return nil
}

func (totals tradeTotals) section() section {
	slices.SortFunc(totals, func(a, b tradeTotal) int {
		return cmp.Or(cmp.Compare(a.job, b.job), cmp.Compare(a.currency, b.currency), cmp.Compare(a.role, b.role))
	})
	s := section{name: "totals", columns: []string{"job", "currency", "role", "trades", "quantity", "amount", "price_x_quantity", "overflowed"}}
	for _, t := range totals {
		s.add(textOrNull(t.job), textOrNull(t.currency), report.Text(t.role), report.Int(t.trades),
			report.Decimal(t.quantity.Total()), t.amount.cell(), t.product.cell(), report.Int(t.overflowed))
	}
	return s
}
