package report

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/store"
)

// sheet returns a workbook's rows, each with bars between its cells.
func (o office) sheet(path, name string) string {
	book, err := excelize.OpenFile(path)
	o.must(err)
	defer book.Close()
	rows, err := book.GetRows(name)
	o.must(err)
	var text strings.Builder
	for _, row := range rows {
		text.WriteString(strings.Join(row, "|") + "\n")
	}
	return text.String()
}

func sums(quantity, amount decimal.Decimal) store.Sums {
	return store.Sums{Quantity: quantity, Amount: amount}
}

func TestControlTotalsFoot(t *testing.T) {
	o := newOffice(t)
	gh := store.Total{Job: "gh", Unit: "12345", Currency: "CNY",
		Exchange: store.SideTotal{Rows: 4, Quantity: "1234", Amount: "23451.02",
			OfMatched: sums("1000", "20000.02"), OfUnchecked: sums("200", "3000"), OfBroken: sums("30", "400"), OfHeld: sums("4", "51")},
		Capture: store.SideTotal{Rows: 3, Quantity: "1070", Amount: "920600",
			OfMatched: sums("1000", "920000"), Unopposed: sums("", "900000"), OfBroken: sums("70", "600")}}
	// The first release kept no sums by outcome.
	old := store.Total{Job: "dgh", Exchange: store.SideTotal{Quantity: "5", Amount: "50"}, Capture: store.SideTotal{Quantity: "2", Amount: "20"}}
	checks := store.Total{Job: "fees", Checks: true, Exchange: store.SideTotal{Rows: 1, Quantity: "9"}}
	stem := o.write(o.save(monday, store.Result{Jobs: []store.Job{"gh", "dgh", "fees"}, Totals: []store.Total{gh, old, checks}}), lang.English)

	type span struct{ Reason, Side, Quantity, Amount string }
	var report struct{ Totals []struct{ Bridge []span } }
	o.must(json.Unmarshal([]byte(o.read(stem+".json")), &report))
	for i, want := range [][]span{
		{{"unchecked", "exchange", "-200", "-3000"}, {"held", "exchange", "-4", "-51"}, {"in_breaks", "exchange", "-30", "-400"},
			{"tolerated", "", "0", "-0.02"}, {"unopposed", "capture", "0", "900000"}, {"in_breaks", "capture", "70", "600"}},
		{{"not_itemised", "", "-3", "-30"}},
		{},
	} {
		if got := report.Totals[i].Bridge; !reflect.DeepEqual(got, want) {
			t.Errorf("bridge %d is %v, want %v", i, got, want)
		}
	}
	wantAll(t, o.sheet(stem+".xlsx", "Bridge"), `gh|12345|Exchange|1,234|23,451.02|CNY
gh|12345|exchange: unchecked|-200|-3,000.00|CNY
gh|12345|exchange: held|-4|-51.00|CNY
gh|12345|exchange: in breaks|-30|-400.00|CNY
gh|12345|matched within rounding or a tolerance|0|-0.02|CNY
gh|12345|capture: matched, but the other side lacks the number|0|900,000.00|CNY
gh|12345|capture: in breaks|70|600.00|CNY
gh|12345|Capture|1,070|920,600.00|CNY
`)
	wantAll(t, o.read(stem+".html"), "23,451.02", "-3,000.00", "-0.02", "900,000.00", "920,600.00")
}

func TestAFaultThatSeveralJobsFindIsAtStakeOnce(t *testing.T) {
	found := func(job store.Job, n int, stake decimal.Decimal, change func(*store.Record)) store.Break {
		b := store.Break{Job: job, Kind: store.ExchangeOnly, Exchange: trade(record.Exchange, n, "10"), Stake: stake, Currency: "CNY"}
		if change != nil {
			change(&b.Exchange.Record)
		}
		return b
	}
	ofFirstOrder := func(r *store.Record) { r.OrderRef = "R000000001" }
	summed := func(r *store.Record) { r.TradeID = "" }
	for name, c := range map[string]struct {
		breaks []store.Break
		want   string
	}{
		"three jobs":                  {[]store.Break{found("gh", 1, "20", nil), found("internal", 1, "20", summed), found("clearing", 1, "20", nil)}, "20"},
		"the larger counts":           {[]store.Break{found("gh", 1, "20", nil), found("clearing", 1, "1000", nil)}, "1000"},
		"two trades of an order":      {[]store.Break{found("gh", 1, "20", nil), found("gh", 2, "30", ofFirstOrder), found("internal", 1, "50", summed)}, "50"},
		"a list with no order_ref":    {[]store.Break{found("gh", 1, "20", nil), found("books", 1, "20", func(r *store.Record) { r.OrderRef = "" })}, "20"},
		"two faults":                  {[]store.Break{found("gh", 1, "20", nil), found("clearing", 2, "30", nil)}, "50"},
		"two sides of one trade":      {[]store.Break{found("gh", 1, "20", nil), found("clearing", 1, "30", func(r *store.Record) { r.Side = record.Sell })}, "50"},
		"one number in another unit":  {[]store.Break{found("gh", 1, "20", nil), found("clearing", 1, "30", func(r *store.Record) { r.Unit = "9" })}, "50"},
		"one job finds two in a pair": {[]store.Break{found("gh", 1, "20", nil), found("gh", 1, "20", nil), found("dgh", 2, "1", nil)}, "41"},
	} {
		t.Run(name, func(t *testing.T) {
			o := newOffice(t)
			var got struct{ Stakes map[string]string }
			o.must(json.Unmarshal([]byte(o.summary(days(o.save(monday, result(), c.breaks...)), FormatJSON, lang.English)), &got))
			if got.Stakes["CNY"] != c.want {
				t.Errorf("%v is at stake, want %s CNY", got.Stakes, c.want)
			}
		})
	}
}

func TestEveryFormGivesTheNetToPayOrReceive(t *testing.T) {
	o, r := newOffice(t), result()
	r.Payments = []store.Payment{{Account: "040000000000000123", Date: "2026-03-17", Currency: "CNY", Net: "-61012.5"},
		{Account: "B001", Date: "2026-03-19", Currency: "HKD", Net: "700"}}
	day := o.save(monday, r)
	stem := o.write(day, lang.English)
	wantAll(t, o.summary(days(day), FormatTable, lang.English), "040000000000000123 pays 61,012.50 CNY on 2026-03-17", "B001 receives 700.00 HKD on 2026-03-19")
	wantAll(t, o.sheet(stem+".xlsx", "Net to pay or receive"), "040000000000000123|2026-03-17|CNY|61,012.50\nB001|2026-03-19|HKD||700.00\n")
	wantAll(t, o.read(stem+".html"), `<td class="n">61,012.50</td><td></td>`, `<td></td><td class="n">700.00</td>`)
	wantAll(t, o.read(stem+".json"), `"settlement_date": "2026-03-17"`, `"net": "-61012.5"`)
}
