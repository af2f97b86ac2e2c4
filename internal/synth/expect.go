package synth

import (
	"fmt"
	"slices"
	"strings"
)

// expect records a planted break about a trade.
func (g *generator) expect(d *deal, job, kind string, about *trade, differing ...string) {
	b := Break{Job: job, Kind: kind, Unit: about.unit, OrderRef: about.ref, Fields: differing, Fault: d.cause + ": " + d.code}
	if about.id != 0 && !(kind == "capture_only" && d.is(byOrder)) { // an order has no trade number of its own
		b.TradeID = code("", about.id, 0)
	}
	g.day.Breaks = append(g.day.Breaks, b)
}

// expectEach makes a break of each of the trades, unless their job goes by totals.
func (g *generator) expectEach(d *deal, kind string, trades []trade) {
	if d.is(byTotals) {
		return
	}
	for i := range trades {
		g.expect(d, d.job, kind, &trades[i])
		trades[i].fate = broken
	}
}

// expectMismatches makes a break of each row that differs from its counterpart, unless their job goes by totals.
func (g *generator) expectMismatches(d *deal) {
	if d.is(byTotals) {
		return
	}
	for i := range d.rows {
		row, fill := &d.rows[i], &d.fills[i]
		differing := slices.DeleteFunc(strings.Fields(d.compared), func(name string) bool {
			return fields[name].value(row) == fields[name].value(fill)
		})
		if len(differing) > 0 {
			g.expect(d, d.job, "mismatch", row, differing...)
			row.fate = broken
		}
	}
}

// settle counts a deal's rows, and adds the breaks that follow from its totals.
func (g *generator) settle(d *deal) {
	g.day.Rows += len(d.rows)
	if d.is(byTotals) {
		g.compareTotals(d, d.job, d.fills)
		return
	}
	for i := range d.rows {
		switch d.rows[i].fate {
		case matched:
			g.count(d.job).Matched++
		case unchecked:
			g.count(d.job).Unchecked++
			return // nor has an unchecked deal any totals
		}
	}
	if g.mirrors(d) {
		g.compareTotals(d, "internal", d.firm)
	}
	if d.is(limited) && totalOf(d.fills, func(t *trade) bool { return t.ref == d.order.ref }).quantity > d.order.ordered {
		g.expect(d, "capture", "overfill", &d.order)
	}
}

func (g *generator) count(job string) *Count {
	if g.counts[job] == nil {
		g.counts[job] = new(Count)
	}
	return g.counts[job]
}

type total struct {
	records          int
	account          string
	quantity, amount number
}

func totalOf(trades []trade, belongs func(*trade) bool) (sum total) {
	for i := range trades {
		if t := &trades[i]; t.fate != repeated && t.fate != lost && belongs(t) {
			quantity := t.quantity
			if t.reverses != 0 {
				quantity = -quantity
			}
			sum = total{sum.records + 1, t.account, sum.quantity + quantity, sum.amount + t.price.times(quantity)}
		}
	}
	return sum
}

// compareTotals sets a deal's rows against some fills, order by order.
func (g *generator) compareTotals(d *deal, job string, fills []trade) {
	type order struct{ ref, security, side string }
	orderOf := func(t *trade) order { return order{t.ref, t.security, t.side} }
	orders := make([]order, 0, 2)
	for _, side := range [...][]trade{d.rows, fills} {
		for i := range side {
			if o := orderOf(&side[i]); !slices.Contains(orders, o) {
				orders = append(orders, o)
			}
		}
	}
	for _, o := range orders {
		belongs := func(t *trade) bool { return orderOf(t) == o }
		theirs, ours := totalOf(d.rows, belongs), totalOf(fills, belongs)
		about := trade{unit: d.order.unit, ref: o.ref}
		switch differing := theirs.differences(ours, d.is(byTotals)); {
		case ours.records == 0:
			g.expect(d, job, "exchange_only", &about)
		case theirs.records == 0:
			g.expect(d, job, "capture_only", &about)
		case differing != nil:
			g.expect(d, job, "mismatch", &about, differing...)
		default:
			g.count(job).Matched += theirs.records
		}
	}
}

func (a total) differences(b total, withAccount bool) (names []string) {
	if withAccount && a.account != b.account {
		names = append(names, "account")
	}
	if a.quantity != b.quantity {
		names = append(names, "quantity")
	}
	if a.amount != b.amount {
		names = append(names, "amount")
	}
	return names
}

// alter counts the cells of a deal that nothing befell, and changes the one that was asked for.
func (g *generator) alter(d *deal) {
	if d.cause != "" || d.is(neverCheck) {
		return
	}
	for i := range d.rows {
		row := &d.rows[i]
		for name := range strings.FieldsSeq(d.compared) {
			if name == "quantity" && row.quantity == 0 || name == "amount" && row.amount == 0 {
				continue // an ETF leg has one or the other
			}
			if g.day.Cells++; g.day.Cells == g.Alter {
				g.day.Altered = fmt.Sprintf("%s of %s trade %d in %s", name, d.code, row.id, d.job)
				fields[name].spoil(row)
			}
		}
	}
}
