package synth

import (
	"slices"
	"strconv"
	"strings"
)

// A deal is one order and all that each side records of it.
// Until something befalls it, fills[i] is the counterpart of rows[i].
type deal struct {
	*business
	order   trade
	outcome outcome
	parts   int
	rows    []trade
	fills   []trade // where rows are matched to the order, the records that the order stands for
	firm    []trade // the in-firm capture's fills
	cause   string  // what befell it, if anything
}

// An outcome is how an order ended.
type outcome uint8

const (
	accepted outcome = iota
	cancelRefused
	cancelled
	rejected
	unsent
	uncaptured
)

// open starts a deal, in the memory of the one before.
func (g *generator) open(b *business, unit string) *deal {
	g.orders++
	d := &g.deal
	*d = deal{business: b, parts: 1, rows: d.rows[:0], fills: d.fills[:0], firm: d.firm[:0]}
	side, fixed := fixedSides[b.code]
	if !fixed {
		side = pick(g.random, []string{"B", "S"})
	}
	d.order = trade{
		date: g.date, business: b.code, unit: unit, side: side, clock: g.now(),
		account: g.account(b.market), ref: g.orderRef(b), orderID: 700_000 + g.orders,
	}
	if b.securities != nil {
		d.order.security = pick(g.random, b.securities)
	}
	b.terms(g, &d.order)
	return d
}

// execute makes the records of a deal whose terms are settled.
func (g *generator) execute(d *deal) {
	d.value(&d.order)
	d.order.ordered = d.order.quantity * number(d.parts)
	switch {
	case d.is(noRow):
	case d.records != nil:
		d.records(g, d)
	default:
		oneEach(g, d)
	}
	if d.is(neverCheck) {
		d.fills = d.fills[:0]
		d.setFates(unchecked)
	}
	if g.mirrors(d) {
		d.firm = append(d.firm, d.rows...)
	}
}

func (g *generator) mirrors(d *deal) bool {
	return g.Markets&InFirm != 0 && d.is(mirrored) && slices.Contains(inFirmUnits, d.order.unit)
}

// now spreads the day's rows over the two trading sessions.
func (g *generator) now() clock {
	traded := min(4*hour*clock(g.day.Rows)/clock(max(g.Trades, 200)), 4*hour-second)
	if traded >= 2*hour {
		traded += 90 * minute
	}
	return 9*hour + 30*minute + traded/10*10
}

func (g *generator) account(market Markets) string {
	client := 1_000_000 + g.random.Int64N(9_000_000)
	switch market {
	case Shenzhen:
		return code("01", client, 8)
	case Taiwan:
		return code("", client/3, 7)
	}
	return code("A2", client, 8)
}

func (g *generator) orderRef(b *business) string {
	switch {
	case b.market == Taiwan:
		const first = 10 * 36 * 36 * 36 * 36 // A0000
		return strings.ToUpper(strconv.FormatInt(first+g.orders, 36))
	case b.code == "GEC" || b.code == "GER":
		return ""
	}
	return code("N", g.orders, 9)
}

// add gives both sides a record.
func (d *deal) add(t trade) { d.rows, d.fills = append(d.rows, t), append(d.fills, t) }

// next returns the order's terms under a new trade number.
func (d *deal) next() trade {
	t := d.order
	t.id = d.nextID()
	return t
}

func (d *deal) setFates(f fate) {
	for i := range d.rows {
		d.rows[i].fate = f
	}
}

func oneEach(_ *generator, d *deal) {
	for range d.parts {
		d.add(d.next())
	}
}

func bothParties(g *generator, d *deal) {
	t := d.next()
	t.side = "B"
	d.add(t)
	t.side, t.account = "S", g.account(d.market)
	d.add(t)
}

func withSubFunds(_ *generator, d *deal) {
	d.add(d.next())
	for _, sub := range subFunds {
		t := d.next()
		t.security, t.quantity = sub, t.quantity/2
		d.fills = append(d.fills, t)
	}
}

// withPrimaryCodes adds the reports of an ETF's primary-market and cash codes, which follow its own.
func withPrimaryCodes(_ *generator, d *deal) {
	d.add(d.next())
	for _, last := range []string{"1", "2"} {
		t := d.next()
		t.security = t.security[:5] + last
		d.fills = append(d.fills, t)
	}
}

func withStandardBond(_ *generator, d *deal) {
	t := d.next()
	d.add(t)
	t.security = "888880"
	t.turn()
	d.fills = append(d.fills, t)
}

// etfLegs makes a record of the ETF, one of each component, and one of each kind of cash under a single trade number.
func etfLegs(g *generator, d *deal) {
	t := d.next()
	t.leg, t.component = "1", t.security
	d.add(t)
	var cash []string
	switch d.code {
	case "IEC", "IER":
		cash = []string{"A", "B"}
		for _, component := range components {
			t := d.next()
			t.leg, t.component, t.quantity = "2", component, g.between(1, 90)*100*one
			t.turn()
			d.add(t)
		}
	case "EEC", "EER":
		cash = []string{pick(g.random, []string{"C", "I"})}
	}
	t = d.next()
	for _, leg := range cash {
		t.leg, t.quantity, t.amount = leg, 0, g.between(100_000, 90_000_000)*fen
		d.add(t)
	}
}
