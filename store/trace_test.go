package store

import (
	"fmt"
	"strings"
	"testing"

	"panhou/internal/record"
)

func TestTradeFilters(t *testing.T) {
	db := lockedDB(t)
	sale := trade(monday, record.Exchange, "2", "10")
	sale.Side, sale.Account, sale.Security, sale.Unit, sale.Business = record.Sell, "B2", "510050", "54321", "PFP"
	loadRecords(t, db, "a.dbf", trade(monday, record.Exchange, "1", "10"), sale)
	loadRecords(t, db, "a.log", trade(monday, record.Fill, "3", "10"), trade(monday, record.Fill, "4", "10"))
	loadRecords(t, db, "b.log", trade(tuesday, record.Fill, "5", "10"), trade(wednesday, record.Order, "6", "10"))
	halfLoad(t, db, "c.log", trade(wednesday, record.Fill, "7", "10"))
	reconcileAs(t, db, monday, "mbmr")
	for _, test := range []struct {
		filter TradeFilter
		want   string
	}{
		{TradeFilter{}, "1235"}, {TradeFilter{From: tuesday}, "5"}, {TradeFilter{To: monday}, "123"},
		{TradeFilter{Roles: []Role{record.Fill}}, "35"}, {TradeFilter{Jobs: []Job{record.JobGH}}, ""},
		{TradeFilter{Outcomes: []Outcome{Broken, Replay}}, "24"}, {TradeFilter{Sides: []Side{record.Sell}}, "2"},
		{TradeFilter{Account: "b2"}, "2"}, {TradeFilter{Unit: "54321"}, "2"}, {TradeFilter{Business: "pfp"}, "2"},
		{TradeFilter{Security: "510050", Account: "A1"}, ""},
	} {
		got := ""
		must(t, db.Trades(t.Context(), test.filter, func(r *Located) error { got += r.TradeID; return nil }))
		if got != test.want {
			t.Errorf("%+v gave trades %q, want %q", test.filter, got, test.want)
		}
	}
	if date, err := db.NewestTradeDate(t.Context()); date != tuesday || err != nil {
		t.Errorf("the newest date with trades = %s, %v", date, err)
	}
}

// traceOf returns a trace as "16 fill 7 order, ...; break ids; more".
func traceOf(t *testing.T, db *DB, id string, limit int) string {
	t.Helper()
	trace, err := db.Trace(t.Context(), id, "", "", limit)
	must(t, err)
	var records, breaks []string
	for _, r := range trace.Records {
		records = append(records, fmt.Sprint(r.Date[8:], " ", r.Role, " ", r.TradeID, " ", r.By))
	}
	for _, b := range trace.Breaks {
		breaks = append(breaks, b.ID)
	}
	return fmt.Sprintf("%s; %s; %t", strings.Join(records, ", "), strings.Join(breaks, " "), trace.More)
}

func TestTrace(t *testing.T) {
	db := lockedDB(t)
	order, sibling, stranger := trade(monday, record.Order, "", ""), trade(monday, record.Fill, "8", "10"), trade(monday, record.Fill, "17", "10")
	order.OrderRef, sibling.OrderRef, stranger.OrderRef = "R7", "R7", "R7"
	stranger.Unit, stranger.Account = "54321", `B"2`
	loadRecords(t, db, "orders.log", order)
	loadRecords(t, db, "fills.log", trade(monday, record.Fill, "7", "10"), sibling, stranger)
	later := trade(tuesday, record.Exchange, "0007", "10")
	loadRecords(t, db, "a.dbf", later)
	reconcileAs(t, db, monday, "", breakAbout("overfill", order), breakAbout("stranger", stranger))
	reconcileAs(t, db, tuesday, "b", breakAbout("later", later))

	const ofSeven = "17 exchange 0007 trade_id, 16 order  order, 16 fill 7 trade_id, 16 fill 8 order; later overfill; false"
	for _, test := range []struct {
		id    string
		limit int
		want  string
	}{
		{"007", 0, ofSeven}, {"7", 4, ofSeven},
		{"7", 1, "17 exchange 0007 trade_id; later; true"},
		{`B"2`, 0, "16 fill 17 account; stranger; false"},
		{"R7", 0, "16 order  order_ref, 16 fill 7 order_ref, 16 fill 8 order_ref, 16 fill 17 order_ref; overfill stranger; false"},
		{"600000", 0, "; ; false"}, {"", 0, "; ; false"},
	} {
		if got := traceOf(t, db, test.id, test.limit); got != test.want {
			t.Errorf("%q, limit %d:\n got %s\nwant %s", test.id, test.limit, got, test.want)
		}
	}

	_, err := db.Prune(t.Context(), wednesday, true)
	must(t, err)
	if got, want := traceOf(t, db, "7", 0), "; later; false"; got != want {
		t.Errorf("once pruned: %s, want %s", got, want)
	}
}
