package reconcile

import (
	"fmt"
	"testing"

	"panhou/internal/record"
	"panhou/store"
)

func TestEquality(t *testing.T) {
	pair := func(name, row, fill string, want ...string) scenario {
		return scenario{name: name, files: of(rows("dgh", row), reports("dgh", fill)), want: want}
	}
	within := func(s scenario, field, margin string) scenario {
		s.options.Tolerances = []Tolerance{{"dgh", field, store.Decimal(margin)}}
		return s
	}
	play(t, []scenario{
		pair("leading zeros", "trade_id=1843", "trade_id=0001843", "dgh matched 1"),
		pair("order_ref is exact", "order_ref=01", "order_ref=1", "dgh mismatch 1 order_ref"),
		pair("less than a cent", "", "amount=1000.009", "dgh matched 1"),
		pair("a cent", "", "amount=999.99", "dgh mismatch 1 amount"),
		pair("a price has no margin", "", "price=10.001", "dgh mismatch 1 price"),
		pair("blank on one side", "account= price=", "", "dgh mismatch 1 account,price"),
		pair("times are not compared", "", "time=14:00:00.000", "dgh matched 1"),
		pair("overflowed amount", "amount=overflow", "", "dgh matched 1"),
		pair("overflowed quantity", "quantity=overflow", "", "dgh unchecked 1"),
		pair("an overflow hides no other field", "quantity=overflow", "price=11", "dgh mismatch 1 price"),
		within(pair("at a tolerance", "", "amount=1000.05", "dgh matched 1"), "amount", "0.05"),
		within(pair("past a tolerance", "", "amount=1000.051", "dgh mismatch 1 amount"), "amount", "0.05"),
		within(pair("time within", "", "time=10:00:02.000", "dgh matched 1"), "time", "2"),
		within(pair("time past", "", "time=09:59:57.999", "dgh mismatch 1 time"), "time", "2"),
		{name: "its only number overflowed", want: are("jjgh unchecked 1"), files: of(
			rows("jjgh", "business=IEC leg=A quantity= amount=overflow"), reports("jjgh", "leg=A quantity="))},
	})
}

func TestPasses(t *testing.T) {
	play(t, []scenario{
		{name: "replays drop, across files and whatever business they name", want: are("bgh matched 1"), files: of(
			rows("bgh", "business=ZPT"), reports("bgh", "business=ZRT", "business=ZRT"), reports("bgh", "business=ZPT"))},
		{name: "a resend at another time is a replay", want: are("dgh matched 1"), files: of(
			rows("dgh", ""), reports("dgh", "", "time=10:00:00.001"))},
		{name: "duplicates", want: are("dgh matched 1", "dgh duplicate 1", "dgh duplicate 1"), files: of(
			rows("dgh", "", "", ""), reports("dgh", ""))},
		{name: "duplicates need no capture where the row needs none", options: Options{WithoutOrders: true},
			want:  are("jjgh unchecked 1", "jjgh duplicate 1", "bgh unchecked 1", "bgh duplicate 1"),
			files: of(rows("jjgh", "business=ECP", "business=ECP"), rows("bgh", "business=LFR", "business=LFR"))},
		{name: "both sides of one trade", want: are("dgh matched 2"), files: of(
			rows("dgh", "", "side=S order_ref=R2"), reports("dgh", "side=S order_ref=R2", ""))},
		{name: "pass 2 needs the order or the account", want: are("dgh exchange_only 1", "dgh capture_only 1"), files: of(
			rows("dgh", ""), reports("dgh", "order_ref=R2 account=A2"))},
		{name: "blanks relate nothing", want: are("dgh exchange_only 1", "dgh capture_only 1"), files: of(
			rows("dgh", "order_ref= account="), reports("dgh", "order_ref= account= price=9"))},
		{name: "fewest differences", want: are("dgh mismatch 1 order_ref", "dgh capture_only 1"), files: of(
			rows("dgh", ""), reports("dgh", "price=9 amount=900 time=09:00:00.000", "order_ref=R2"))},
		{name: "then the first by time", want: are("dgh mismatch 1 security", "dgh capture_only 1"), files: of(
			rows("dgh", ""), reports("dgh", "price=9 time=11:00:00.000", "security=600001"))},
		{name: "an exact match comes before any mismatch", want: are("dgh matched 1", "dgh exchange_only 1"), files: of(
			rows("dgh", "price=9 time=09:00:00.000", ""), reports("dgh", "amount=1000.001"))},
		{name: "pass 3", want: are("dgh mismatch 1 amount,side,trade_id"), files: of(
			rows("dgh", ""), reports("dgh", "trade_id=2 side=S amount=5"))},
		{name: "pass 3 needs one candidate each way", want: are("dgh exchange_only 1", "dgh capture_only 2", "dgh capture_only 3"), files: of(
			rows("dgh", ""), reports("dgh", "trade_id=2", "trade_id=3"))},
		{name: "businesses never pair", want: are("bgh exchange_only 1", "bgh capture_only 1"), files: of(
			rows("bgh", "business=PFP"), reports("bgh", "business=BIP"))},
		{name: "nor do those of one rule", want: are("gh exchange_only 1", "gh capture_only 1"), files: of(
			rows("gh00P", "business=300020"), reports("gh", "business=100010"))},
		{name: "unknown and unchecked businesses", options: Options{Unchecked: []string{"NEW"}},
			want:  are("bgh unknown_business 1", "bgh unchecked 1", "jjgh unchecked 1"),
			files: of(rows("bgh", "business=XYZ", "business=NEW"), rows("jjgh", "business=EMR"))},
		{name: "a report with no row beside one with a row", want: are("zqgh matched 1", "zqgh capture_only 2"), files: of(
			rows("zqgh", "business=BPD leg=019547"), reports("zqgh", "leg=019547", "leg=888880 security=888880", "trade_id=2 order_ref=R2 leg=888880 security=888880"))},
		{name: "gh00P replaces gh", want: are("gh matched 1"), files: of(
			rows("gh", "price=9"), rows("gh00P", "business=100010"), reports("gh", "business=100010"))},
		{name: "issues, and rows that are no trades", want: are("gh unchecked 4", "gh matched 1", "gh exchange_only 3"), files: of(
			rows("gh", "status=no_trade", "status=no_trade", "security=730001 time=15:00:00.000", "security=500001 time=",
				"trade_id=2 security=700001", "trade_id=3 order_ref=R3 security=700001"),
			list(record.Issues, record.Listing{Security: "500001", Business: "IS"}),
			reports("gh", "business=300020 trade_id=2 security=700001"))},
	})
}

func TestOrderTotals(t *testing.T) {
	play(t, []scenario{
		{name: "sums, and resent rows", want: are("twse matched 2"), files: of(
			rows("twse", "", "", "trade_id=2 price=12"), reports("twse", "trade_id=B7 quantity=200 price=11"))},
		{name: "each field", want: are("twse mismatch R1 amount", "twse mismatch R2 account", "twse exchange_only R3", "twse capture_only R3"), files: of(
			rows("twse", "", "order_ref=R2", "order_ref=R2 account=A2", "order_ref=R3"),
			reports("twse", "price=10.01", "order_ref=R2 quantity=200", "order_ref=R3 side=S"))},
		{name: "reversals drop out, and other units are not the capture's", want: are("dgh matched 2", "internal matched 1"), files: of(
			rows("dgh", ""), rows("dgh", "unit=2").with(func(f *file) { f.Unit = "2" }), reports("dgh", "", "unit=2"),
			reports("internal", "trade_id=7", "trade_id=8", "trade_id=9 reverses=8 order_ref=R9"))},
		{name: "a reversal with no unit; a row of unknown business", want: are("gh unknown_business 1", "internal matched 1"), files: of(
			rows("gh00P", "business=999"), reports("internal", "trade_id=7", "trade_id=8", "trade_id=9 reverses=8 unit="))},
		{name: "a partial capture", options: Options{PartialInternal: []string{"12345"}},
			want: are("dgh matched 2", "internal mismatch R1 amount,quantity"), files: of(
				rows("dgh", "", "trade_id=2 order_ref=R2"), reports("dgh", "", "trade_id=2 order_ref=R2"), reports("internal", "quantity=1"))},
		{name: "an overflowed order is left out", want: are("dgh unchecked 1"), files: of(
			rows("dgh", "quantity=overflow"), reports("dgh", ""), reports("internal", ""))},
	})
}

func TestOrders(t *testing.T) {
	const repo = "business=RNE order_id=0001 other_account=A2 other_unit=22222"
	play(t, []scenario{
		{name: "the copy with a response wins", want: are("bgh matched 1"), files: of(
			rows("bgh", "business=LFR side=S"), requests("business=LFR status=", "business=LFR order_id=7"), requests("business=LFR status=rejected"))},
		{name: "a response overrules the gateway's word", want: are("bgh matched 1"), files: of(rows("bgh", "business=QBD"),
			requests("business=QBD", "business=LFR order_ref=R2"), requests("business=QBD order_id=1", "business=LFR order_ref=R2 status=rejected"))},
		{name: "only a live order expects a row", want: are("bgh capture_only R1", "bgh exchange_only 2"), files: of(
			rows("bgh", "business=LFR trade_id=2 order_ref=R2"),
			requests("business=LFR", "business=LFR order_ref=R2", "role=cancel order_ref=R2", "business=LFR order_ref=R3 status=rejected",
				"business=LFR order_ref=R4 status=", "business=PFP order_ref=R5"))},
		{name: "a vote", want: are("bgh mismatch 1 motion"), files: of(
			rows("bgh", "business=VTE meeting=7 motion=1"), requests("business=VTE meeting=7 motion=1.01"))},
		{name: "the seller is another firm", want: are("bgh matched 1"), files: of(rows("bgh", "business=RNE"), requests(repo))},
		{name: "the seller is ours", want: are("bgh matched 1", "bgh capture_only 0001"), files: of(
			rows("bgh", "business=RNE"), rows("bgh").with(func(f *file) { f.Unit = "22222" }), requests(repo))},
		{name: "a seller needs no order of its own", want: are("bgh matched 2"), files: of(
			rows("bgh", "business=RNE"), rows("bgh", "business=RNE unit=22222 side=S account=A2").with(func(f *file) { f.Unit = "22222" }),
			requests(repo))},
		{name: "overfill", want: are("dgh matched 2", "capture overfill R1"), files: of(
			rows("dgh", "", "trade_id=2"), reports("dgh", "", "trade_id=2"), requests("quantity=199"))},
		{name: "a replay fills nothing", want: are("dgh matched 1"), files: of(rows("dgh", ""), reports("dgh", "", ""), requests(""))},
		{name: "a gateway fill has its order's quantity", want: are("gh matched 1", "capture overfill R1"), files: of(
			rows("gh", ""), reports("gh", "business=100010 order_quantity=99"))},
		{name: "Shenzhen uses an order_ref again on another platform", want: are("szse matched 2"), files: of(
			rows("execution_aggr", "business=010", "business=011 trade_id=2 order_ref=R2").with(func(f *file) { f.scope = "platform 1" }),
			reports("szse", "business=010", "business=011 trade_id=2 order_ref=R2", "role=order job= business=051 quantity=1"))},
	})
}

// Each fill differs from its own row in one field, and from every other row in two.
func TestACrowdWithOneTradeNumberAndOrder(t *testing.T) {
	const n = 3000
	exchange, captured := rows("dgh"), reports("dgh")
	for i := range n {
		own := fmt.Sprintf("quantity=%d amount=%d ", i+1, 10*(i+1))
		exchange.records = append(exchange.records, own)
		captured.records = append(captured.records, own+[...]string{"", fmt.Sprintf("amount=%d.004", 10*(i+1)), "price=9"}[i%3])
	}
	day, breaks := reconciled(t, newDB(t, exchange, captured), Options{})
	if matched := day.Totals[0].Exchange.Matched; matched != 2*n/3 || len(breaks) != n/3 {
		t.Fatalf("%d matched, and %d breaks", matched, len(breaks))
	}
	ids := map[string]bool{}
	for _, b := range breaks {
		if ids[b.ID] = true; fmt.Sprint(b.Fields) != "[price]" {
			t.Fatalf("%s of %v", b.Kind, b.Fields)
		}
	}
	if len(ids) != len(breaks) {
		t.Errorf("%d ids for %d breaks", len(ids), len(breaks))
	}
}

func BenchmarkDay(b *testing.B) {
	const n = 100_000
	for name, difference := range map[string]string{"clean": "", "every row a break": " price=9"} {
		b.Run(name, func(b *testing.B) {
			exchange, captured := rows("dgh"), reports("dgh")
			for i := range n {
				own := fmt.Sprintf("trade_id=%d order_ref=R%09d", i, i)
				exchange.records, captured.records = append(exchange.records, own), append(captured.records, own+difference)
			}
			db, round := newDB(b, exchange, captured), 0
			b.ReportAllocs()
			for b.Loop() {
				round++ // another release, or the result would stand
				_, err := Day(b.Context(), db, today, Options{Release: fmt.Sprint(round)})
				must(b, err)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(2*n*round), "ns/record")
		})
	}
}
