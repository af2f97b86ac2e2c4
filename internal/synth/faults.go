package synth

import (
	"maps"
	"slices"
	"strings"
)

// faults are the events that cause breaks. Each says which, but for those that follow from totals: see settle.
var faults = slices.Concat(wrongFields(), referenceFaults, []event{
	{name: "never captured", fits: hasBothSides, happen: func(g *generator, d *deal) {
		g.expectEach(d, "exchange_only", d.rows)
		d.outcome, d.fills = uncaptured, d.fills[:0]
	}},
	{name: "missing from the exchange's file", fits: hasBothSides, happen: func(g *generator, d *deal) {
		g.expectEach(d, "capture_only", d.fills)
		d.rows = d.rows[:0]
	}},
	{name: "one trade of three missing from the exchange's file", fits: with(inParts), parts: 3, happen: func(g *generator, d *deal) {
		g.expectEach(d, "capture_only", d.fills[2:])
		d.rows = d.rows[:2]
	}},
	{name: "an accepted order that came to nothing", fits: with(certain), happen: func(g *generator, d *deal) {
		g.expect(d, d.job, "capture_only", &d.order)
		d.rows, d.fills = d.rows[:0], d.fills[:0]
	}},
	{name: wrongNote, fits: only("HKN HKO")}, // planted as the notes are written
	{name: "a row for a cancelled order", fits: with(byOrder), happen: func(g *generator, d *deal) {
		g.expectEach(d, "exchange_only", d.rows)
		d.outcome = cancelled
	}},
	{name: "a row written twice", fits: isPaired, happen: func(g *generator, d *deal) {
		g.expect(d, d.job, "duplicate", &d.rows[0])
		d.rows = withCopyOfFirst(d.rows)
	}},
	{name: "a business that nobody knows", fits: only("PFP GEC BPD 300020"), happen: func(g *generator, d *deal) {
		d.rows[0].business = strings.Repeat("9", len(d.code))
		g.expectEach(d, "unknown_business", d.rows)
		d.outcome, d.fills = uncaptured, d.fills[:0]
	}},
	{name: "fills lost in a sequence gap", fits: isPairedInParts, parts: 3, happen: func(g *generator, d *deal) {
		g.expectEach(d, "exchange_only", d.rows[:2])
		g.expect(d, "capture", "sequence_gap", &trade{})
		d.fills[0].fate, d.fills[1].fate = lost, lost
	}},
	{name: "one trade captured as two", fits: isPairedInParts, happen: func(g *generator, d *deal) {
		d.fills[0].quantity /= 2
		d.value(&d.fills[0])
		d.fills = append(d.fills, d.fills[0])
		d.fills[1].id = d.nextID()
		g.expectMismatches(d)
		g.expectEach(d, "capture_only", d.fills[1:])
	}},
	{name: "more filled than ordered", fits: with(limited), happen: func(_ *generator, d *deal) {
		d.reorder(d.order.ordered / 2)
	}},
	{name: "never booked in the firm", fits: only("02 100010"), unit: fundUnit, happen: func(_ *generator, d *deal) {
		d.firm = d.firm[:0]
	}},
	{name: "booked twice in the firm", fits: only("010 053"), unit: shenzhenFund, happen: func(_ *generator, d *deal) {
		d.firm = append(d.firm, d.firm...)
	}},
})

// lessons are the faults of a demonstration, each with the business that it befalls.
var lessons = [][2]string{
	{"wrong price in the capture", "02"},
	{"wrong quantity in the capture", "14"},
	{"a row written twice", "PFP"},
	{"missing from the exchange's file", "LFC"},
	{"wrong motion in the capture", "VTE"},
	{"a rate that was not offered", "ZII"},
	{"wrong amount in the capture", "IEC"},
	{"fills lost in a sequence gap", "100010"},
	{"never booked in the firm", "100010"},
	{"wrong account in the capture", "BPD"},
	{"wrong credit in the capture", "BTR"},
	{"wrong account in the exchange's file", "HKN"},
	{wrongNote, "HKN"},
	{"never captured", "600010"},
	{"wrong distributor in the capture", "600020"},
	{"missing from the exchange's file", "024"},
	{"wrong open_close in the capture", optionTrade},
	{"more filled than ordered", "010"},
	{"wrong price in the capture", "XTAI"},
}

func hasBothSides(b *business) bool { return !b.is(noRow | neverCheck) }

func isPaired(b *business) bool { return hasBothSides(b) && !b.is(byTotals) }

func isPairedInParts(b *business) bool { return isPaired(b) && b.is(inParts) }

// wrongFields has two faults for each field that a job compares: one on either side.
func wrongFields() (events []event) {
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		compares := func(b *business) bool { return slices.Contains(strings.Fields(b.compared), name) }
		events = append(events, event{
			name: "wrong " + name + " in the capture",
			fits: compares,
			happen: func(g *generator, d *deal) {
				d.spoil(d.fills, name)
				g.expectMismatches(d)
			},
		}, event{
			name: "wrong " + name + " in the exchange's file",
			fits: func(b *business) bool { return compares(b) && b.is(inParts|mirrored) }, // no reference file lists these
			happen: func(g *generator, d *deal) {
				d.spoil(d.rows, name)
				g.expectMismatches(d)
			},
		})
	}
	return events
}

// repeats reports whether the capture's records take a field from their one order, so that they cannot disagree on it.
func (d *deal) repeats(name string) bool {
	return d.is(byOrder) && name != "account" || d.among("BPD BPW") && name == "order_ref"
}

// spoil changes a field in the first of the trades that has it, and in any that repeat it.
func (d *deal) spoil(trades []trade, name string) {
	for i := range trades {
		if t := &trades[i]; fields[name].value(t) != "" {
			fields[name].spoil(t)
			if name != "amount" {
				d.value(t)
			}
			if !d.repeats(name) {
				return
			}
		}
	}
}

var referenceFaults = []event{
	refused("a security that is not lent", "ZII ZPT", "not_listed", "security", func(t *trade) { t.security = "600999" }),
	refused("a term that was not offered", "ZII", "not_listed", "term", func(t *trade) { t.term = 5 * one }),
	refused("a rate that was not offered", "ZII", "rate_differs", "price", func(t *trade) { t.price += 25 * fen }),
	refused("a fund that is not listed", fundBusinesses, "not_listed", "security", func(t *trade) { t.security = "501999" }),
	refused("a fund that is closed", fundBusinesses, "not_open", "business", func(t *trade) { t.security = closedFund }),
	refused("a meeting that is not listed", "VTE", "not_listed", "meeting", func(t *trade) { t.meeting = 999 * one }),
	refused("a share with no vote", "VTE", "not_listed", "security", func(t *trade) { t.security = "600999" }),
	refused("a motion that is not listed", "VTE", "not_listed", "motion", func(t *trade) { t.motion = 17 * one }),
	refused("a meeting that is yet to open", "VTE", "not_open", "date", func(t *trade) { t.meeting = laterMeeting }),
	refused("a claim found invalid", "VTE", "declined", "motion", func(t *trade) { t.note = "0" }),
	refused("an ETF that is not listed", etfBusinesses, "not_listed", "security", func(t *trade) { t.security = "510999" }),
	refused("part of a creation unit", etfBusinesses, "bad_quantity", "quantity", func(t *trade) { t.quantity += 100 * one }),
	refused("a bond that is not listed", bondBusinesses, "not_listed", "security", func(t *trade) { t.security = "113999" }),
	refused("a bond whose time is over", bondBusinesses, "not_open", "date", func(t *trade) { t.security = closedBond }),
	refused("part of a lot", bondBusinesses, "bad_quantity", "quantity", func(t *trade) { t.quantity += one }),
	refused("less than the least order", "CBT BPD", "bad_quantity", "quantity", func(t *trade) { t.quantity = bondLeast - bondLot }),
	refused("more than the largest order", "CBR BPW", "bad_quantity", "quantity", func(t *trade) { t.quantity = bondMost + bondLot }),
}

// refused is an order that both sides agree on, and that the morning's files do not allow.
func refused(name, codes, kind, field string, prepare func(*trade)) event {
	fits := func(b *business) bool { return b.among(codes) && !b.is(early) }
	return event{name: name, fits: fits, prepare: prepare, happen: func(g *generator, d *deal) {
		checked := &d.order
		if !d.among(bondBusinesses) {
			checked = &d.rows[0]
		}
		g.expect(d, "reference", kind, checked, field)
	}}
}
