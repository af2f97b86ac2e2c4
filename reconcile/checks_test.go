package reconcile

import (
	"fmt"
	"slices"
	"testing"

	"panhou/internal/record"
	"panhou/store"
)

func TestReferenceChecks(t *testing.T) {
	type listing = record.Listing
	lists := of(
		list(record.Lendable, listing{Security: "600000", Term: "7", Rate: "10"}),
		list(record.Funds, listing{Security: "600000", Business: "LFR"}, listing{Security: "600000", Business: "LFT", Closed: true},
			listing{Security: "502001", SubFund: true}),
		list(record.Meetings, listing{Security: "600000", Meeting: "7", Motions: []store.Decimal{"1"}, From: today, To: today},
			listing{Security: "600000", Meeting: "8", From: "2026-03-17", To: "2026-03-18"}),
		list(record.FundOrders, listing{Security: "600000", Business: "IEC"}),
		list(record.Baskets, listing{Security: "600000", Lot: "50"}),
		list(record.BondOrders, listing{Security: "600000", Business: "CBT", From: today, To: today, Lot: "10", Least: "20", Most: "100"},
			listing{Security: "600000", Business: "BES", From: "2026-01-01", To: "2026-03-13"}),
	)
	var scenarios []scenario
	for _, c := range []struct{ kind, record, want string }{
		{"bgh", "business=ZII term=7", ""},
		{"bgh", "business=ZPT term=9 price=1", ""},
		{"bgh", "business=ZPT security=9", "not_listed security"},
		{"bgh", "business=ZII term=9 price=1", "not_listed term"},
		{"bgh", "business=ZII term=7 price=1", "rate_differs price"},
		{"bgh", "business=LFR", ""},
		{"bgh", "business=LFP security=502001", ""},
		{"bgh", "business=LFR security=9", "not_listed security"},
		{"bgh", "business=LFT", "not_open business"},
		{"bgh", "business=VTE meeting=7 motion=99", ""},
		{"bgh", "business=VTE meeting=overflow", ""},
		{"bgh", "business=VTE meeting=9 security=9", "not_listed meeting"},
		{"bgh", "business=VTE meeting=7 security=9", "not_listed security"},
		{"bgh", "business=VTE meeting=7 motion=2 status=declined", "not_listed motion"},
		{"bgh", "business=VTE meeting=8 motion=88", "not_open date"},
		{"bgh", "business=VTE meeting=7 motion=1 status=declined", "declined motion"},
		{"jjgh", "business=IEC leg=1:600000", ""},
		{"jjgh", "business=IER leg=2:600000 quantity=1", ""},
		{"jjgh", "business=IER leg=1:600000 quantity=1", "not_listed security"},
		{"jjgh", "business=IEC leg=1:600000 quantity=75", "bad_quantity quantity"},
		{"order", "business=CBT", ""},
		{"order", "business=CBR status=rejected", ""},
		{"order", "business=CBR", "not_listed security"},
		{"order", "business=BES", "not_open date"},
		{"order", "business=CBT quantity=10", "bad_quantity quantity"},
		{"order", "business=CBT quantity=25", "bad_quantity quantity"},
		{"order", "business=CBT quantity=110", "bad_quantity quantity"},
	} {
		s := scenario{name: c.record, options: Options{Jobs: []store.Job{"reference"}}}
		// A sound order beside it gives the job something to do.
		s.files = append(slices.Clone(lists), rows("dgh"), requests("business=CBT order_ref=R9"))
		if c.kind == "order" {
			s.files = append(s.files, requests(c.record+" order_ref=1"))
		} else {
			s.files = append(s.files, rows(c.kind, c.record))
		}
		var kind, field string
		if n, _ := fmt.Sscan(c.want, &kind, &field); n > 0 {
			s.want = are("reference " + kind + " 1 " + field)
		}
		scenarios = append(scenarios, s)
	}
	play(t, append(scenarios,
		scenario{name: "no list", want: are("bgh matched 1"), files: of(rows("bgh", "business=ZII"), reports("bgh", "business=ZRT"))},
		scenario{name: "an empty list", want: are("bgh matched 1", "reference not_listed 1 security"), files: of(
			list(record.Lendable), rows("bgh", "business=ZII"), reports("bgh", "business=ZRT"))},
	))
}

func numbered(f file, numbers ...int64) file {
	for _, n := range numbers {
		f.numbers = append(f.numbers, record.Mark{Number: n, Job: f.group.Job, TradeID: fmt.Sprint(n * 10)})
	}
	return f
}

func TestSequenceGaps(t *testing.T) {
	play(t, []scenario{
		{name: "captures fill each other's", files: of(rows("dgh"), numbered(reports("dgh"), 4, 1, 1), numbered(reports("dgh"), 3, 2))},
		{name: "a rotated file has no Logon", want: are("capture sequence_gap session A/B, set 1 lacks 5"), files: of(rows("dgh"),
			numbered(reports("szse"), 1, 2).with(func(f *file) { f.stream = "session A/B, set 1" }), numbered(reports("szse"), 3, 4, 6))},
		{name: "one for each run", files: of(rows("dgh"), numbered(reports("dgh"), 9, 2, 3, 7)), want: are(
			"capture sequence_gap set 1 lacks 1", "capture sequence_gap set 1 lacks 4-6", "capture sequence_gap set 1 lacks 8")},
	})
}

func TestCausesAndStakes(t *testing.T) {
	for _, c := range []struct {
		files        []file
		cause, stake string
	}{
		{of(rows("dgh", ""), reports("dgh", "price=9.5 amount=950")), "", "50 CNY"},
		{of(rows("dgh", "security=900901"), reports("dgh", "security=900901 account=A2")), "", "1000 USD"},
		{of(rows("twse", "business=regular"), reports("twse", "price=10.5")), "", "50000 TWD"},
		{of(rows("bgh", "business=ZPT amount="), reports("bgh", "business=ZRT amount= price=9")), "", " "},
		{of(rows("zqgh", "business=BPD amount=0"), reports("zqgh", "amount= account=A2")), "", " "},
		{of(rows("dgh", ""), reports("dgh", "quantity=1 amount=10")),
			"the exchange's quantity is 100 times the captured one: lots and shares may be confused", "990 CNY"},
		{of(rows("dgh", "trade_id=25"), numbered(reports("dgh", "order_ref=R2 job=bgh status=no_row"), 1, 4)),
			"the fills may be in a sequence gap: ask again for 2-3 in set 1", "1000 CNY"},
		{of(rows("dgh", ""), reports("dgh", "job=bgh status=no_row time=09:45:00.000")),
			"the capture of unit 12345 ends at 09:45:00.000, before these trades", "1000 CNY"},
		{of(rows("dgh", ""), reports("dgh", "quantity=40 amount=400", "trade_id=2 quantity=60 amount=600")),
			"several fills add up to one row of the exchange's", "600 CNY"},
		{of(rows("dgh", ""), rows("dgh").with(func(f *file) { f.Unit = "2" }), reports("dgh", "unit=2", "job=bgh status=no_row")),
			"the exchange has the trade under unit 12345, and the capture under unit 2", "1000 CNY"},
		{of(rows("dgh", ""), reports("dgh", "date=2026-03-13", "job=bgh status=no_row")), "the other side has the same trade on 2026-03-13", "1000 CNY"},
		{of(rows("bgh", "business=LFS"), requests("business=LFS status=rejected")), "the captured order was rejected", "1000 CNY"},
	} {
		_, breaks := reconciled(t, newDB(t, c.files...), Options{})
		breaks = slices.DeleteFunc(breaks, func(b store.Break) bool { return b.Job == record.JobCapture })
		if len(breaks) == 0 {
			t.Errorf("no break for %q", c.cause)
		}
		for _, b := range breaks {
			if stake := fmt.Sprint(b.Stake, " ", b.Currency); b.Cause.String() != c.cause || stake != c.stake {
				t.Errorf("%s: %q with %s at stake; want %q with %s", b.Kind, b.Cause, stake, c.cause, c.stake)
			}
		}
	}
}

// Stored breaks are found again by their ids, so this one may never change. It was worked out apart from the code:
// the first 60 bits of the SHA-256 of the nine parts, each after its length in four little-endian bytes.
func TestABreaksIDDependsOnWhatItIsAboutAlone(t *testing.T) {
	for _, fill := range []string{"price=9", "quantity=7 security=1"} {
		if _, breaks := reconciled(t, newDB(t, rows("dgh", ""), reports("dgh", fill)), Options{}); breaks[0].ID != "w4997edcftb4" {
			t.Errorf("%s: the id is %s", fill, breaks[0].ID)
		}
	}
}
