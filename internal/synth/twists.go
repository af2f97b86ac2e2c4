package synth

import "slices"

// An event is something out of the ordinary that befalls a deal.
type event struct {
	name    string
	fits    func(*business) bool
	unit    string // the only one that it can happen in, if any
	parts   int
	prepare func(*trade)            // changes the order's terms, before there are records
	happen  func(*generator, *deal) // changes the records, and says what breaks follow
}

func with(t trait) func(*business) bool { return func(b *business) bool { return b.is(t) } }

func only(codes string) func(*business) bool { return func(b *business) bool { return b.among(codes) } }

func hasFills(b *business) bool { return !b.is(byOrder | noRow | neverCheck) }

// twists are what an ordinary day holds that looks like a break and is none.
var twists = []event{
	{name: "a fill replayed", fits: hasFills, happen: func(_ *generator, d *deal) {
		d.fills = withCopyOfFirst(d.fills)
	}},
	{name: "a reply sent again", fits: with(byTotals), happen: func(_ *generator, d *deal) {
		d.rows = withCopyOfFirst(d.rows)
	}},
	{name: "an order filled in parts", fits: with(inParts), parts: 3},
	{name: "an order filled in part", fits: with(limited), happen: func(_ *generator, d *deal) {
		d.reorder(d.order.ordered * 3)
	}},
	{name: "an order cancelled", fits: func(b *business) bool { return b.is(ordered) && !b.is(certain) }, happen: endsAs(cancelled)},
	{name: "an order rejected", fits: with(ordered), happen: endsAs(rejected)},
	{name: "an order never sent", fits: with(byOrder), happen: endsAs(unsent)},
	{name: "a cancel refused", fits: with(ordered), happen: func(_ *generator, d *deal) { d.outcome = cancelRefused }},
	{name: "both sides of one trade", fits: only("02 100010 010"), happen: cross},
	{name: "a margin account", fits: only("100010 BTR OFC OFR"), unit: retailUnit, prepare: func(t *trade) { t.margin = true }},
	{name: "a trade number too long for its column", fits: only("100010"), unit: retailUnit, happen: func(_ *generator, d *deal) {
		if hasLongNumbers(&d.order) {
			d.rows[0].id += 1_200_000_000
			d.fills[0].id = d.rows[0].id
		}
	}},
	{name: "an amount too large for its column", fits: only("100010"), unit: fundUnit, prepare: func(t *trade) {
		t.quantity, t.price = 9_000_000*one, 150*one
	}},
	{name: "a quantity too large for its column", fits: only("02"), unit: fundUnit,
		prepare: func(t *trade) { t.quantity, t.price = 12_000_000_000*one, 2*one },
		happen:  func(_ *generator, d *deal) { d.setFates(unchecked) }},
	{name: "an amount rounded to the fen", fits: only("02 PFP"), happen: func(_ *generator, d *deal) {
		d.fills[0].amount -= 4
	}},
	{name: "a row that is no trade", fits: only("100010"), unit: fundUnit, happen: noTrade,
		prepare: func(t *trade) { t.security, t.price = "799999", 0 }},
	{name: "an allotment of new shares", fits: only("100010"), unit: retailUnit, happen: noTrade,
		prepare: func(t *trade) { t.security, t.side, t.clock = issueCode, "B", 15*hour }},
	{name: "a subscription's amount in the quantity column", fits: only("LFC"), happen: func(_ *generator, d *deal) {
		d.rows[0].quantity, d.rows[0].amount = d.rows[0].amount, 0
	}},
	{name: "a pledge to another firm", fits: only("SPN RNE"), happen: func(_ *generator, d *deal) {
		d.rows, d.fills[1].unit = d.rows[:1], outsideUnit
	}},
	{name: "a creation settled", fits: only("IEC"), happen: func(_ *generator, d *deal) {
		t := d.next()
		t.leg = settlement
		d.fills = append(d.fills, t)
	}},
	{name: "a booking reversed", fits: only("100010"), unit: fundUnit, happen: func(g *generator, d *deal) {
		if g.mirrors(d) {
			wrong := d.firm[0]
			wrong.quantity *= 2
			reversal := wrong
			reversal.reverses = g.firmFills + 2 // the number that the wrong one is about to get
			d.firm = append(d.firm, wrong, reversal)
		}
	}},
}

func withCopyOfFirst(trades []trade) []trade {
	again := trades[0]
	again.fate = repeated
	return slices.Insert(trades, 1, again)
}

// reorder changes the order's quantity, wherever a record repeats it.
func (d *deal) reorder(quantity number) {
	d.order.ordered = quantity
	for i := range d.rows {
		d.rows[i].ordered, d.fills[i].ordered = quantity, quantity
	}
}

func endsAs(o outcome) func(*generator, *deal) {
	return func(_ *generator, d *deal) {
		d.outcome, d.rows, d.firm = o, d.rows[:0], d.firm[:0]
		if !d.is(byOrder) {
			d.fills = d.fills[:0]
		}
	}
}

// cross has another client of the same unit take the other side.
func cross(g *generator, d *deal) {
	g.orders++
	t := d.rows[0]
	t.account, t.ref, t.orderID = g.account(d.market), g.orderRef(d.business), 700_000+g.orders
	t.turn()
	d.add(t)
	if g.mirrors(d) {
		d.firm = append(d.firm, t)
	}
}

func noTrade(_ *generator, d *deal) {
	d.outcome, d.fills, d.firm = uncaptured, d.fills[:0], d.firm[:0]
	d.setFates(unchecked)
}
