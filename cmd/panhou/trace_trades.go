package main

import (
	"fmt"
	"slices"

	"panhou/internal/record"
	"panhou/internal/report"
	"panhou/internal/report/wording"
	"panhou/store"
)

// mostTradesSideBySide keeps an account's many trades to the list of records.
const mostTradesSideBySide = 5

// writeThreeWays sets side by side the records of each traced trade that the depository has too, or should have.
func (a *app) writeThreeWays(trace store.Trace) error {
	var trades []*store.Record
	add := func(r *store.Record) {
		if len(trades) <= mostTradesSideBySide && !slices.ContainsFunc(trades, func(t *store.Record) bool { return store.SameTrade(t, r) }) {
			trades = append(trades, r)
		}
	}
	for _, r := range trace.Records {
		if r.Role == record.Depository && r.IsThreeWay() {
			add(&r.Record)
		}
	}
	for _, b := range trace.Breaks {
		if b.Job == record.JobClearing && b.Status != store.BreakCleared && b.Exchange != nil && b.Exchange.IsThreeWay() {
			add(&b.Exchange.Record)
		}
	}
	if len(trades) > mostTradesSideBySide || trace.More { // a record past the limit would show as none
		return nil
	}
	for _, trade := range trades {
		if err := a.writeThreeWay(trace, trade); err != nil {
			return err
		}
	}
	return nil
}

func (a *app) writeThreeWay(trace store.Trace, trade *store.Record) error {
	var columns []partyColumn
	for _, r := range trace.Records {
		if r.IsThreeWay() && store.SameTrade(trade, &r.Record) {
			columns = append(columns, partyColumn{wording.PartyOf(&r.Located), &r.Located})
		}
	}
	if len(columns) == 0 { // its date was pruned
		return nil
	}
	var marked []string
	for _, b := range trace.Breaks {
		if b.Status != store.BreakCleared && store.SameTrade(trade, b.Subject()) {
			marked = append(marked, b.Fields...)
		}
	}
	v := wording.In(a.lang)
	fmt.Fprintf(a.stdout, "\n%s\n", report.Printable(v.T("trade %s of unit %s on %s:", record.Number(trade.TradeID), trade.Unit, string(trade.Date))))
	return writeSideBySide(a.stdout, v, threeWays(columns), marked)
}
