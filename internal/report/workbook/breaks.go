package workbook

import (
	"iter"
	"strconv"

	"panhou/internal/report/dossier"
	"panhou/internal/report/wording"
	"panhou/store"
)

func breakColumns(v wording.Voice) []column {
	return []column{{v.T("Break id"), 15}, {v.T("Trade date"), 13}, {v.T("Job"), 11}, {v.T("Break kind"), 20}, {v.T("Status"), 10},
		{v.T("Unit"), 11}, {v.T("Business"), 11}, {v.T("Trade no."), 18}, {v.T("Order ref"), 14}, {v.T("Account"), 14},
		{v.T("Security"), 11}, {v.T("Side"), 11}, {v.T("Fields"), 18}, {v.T("At stake"), 21}, {v.T("Currency"), 11},
		{v.T("What the records show"), 52}, {v.T("Likely cause"), 52}, {v.T("Age in days"), 13}, {v.T("Assignee"), 14},
		{v.T("Exchange quantity"), 21}, {v.T("Capture quantity"), 21}, {v.T("Exchange price"), 17}, {v.T("Capture price"), 17},
		{v.T("Exchange amount"), 21}, {v.T("Capture amount"), 21},
		{v.T("Resolved by"), 14}, {v.T("Resolved at"), 20}, {v.T("Resolution"), 52},
		{v.T("Exchange columns hold"), 24}, {v.T("Capture columns hold"), 24}, {v.T("Stamp (do not change)"), 30}}
}

// breaks goes on in further sheets when one is full. The cells that an operator may type in are yellow.
func (r report) breaks(entries iter.Seq[*dossier.Entry], sheetRows int) {
	v := r.v
	start := func(name string) *sheet { return r.table(name, breakColumns(v), v.T("Assignee"), v.T("Resolution")) }
	s, sheets := start(v.T("Breaks")), 1
	for e := range entries {
		if r.err != nil {
			return
		}
		if s.rows == sheetRows {
			s.endTable()
			sheets++
			s = start(v.T("Breaks") + " " + strconv.Itoa(sheets))
		}
		var assignee, resolution any = e.Assignee, e.Resolution.Note
		if e.Status == store.BreakOpen {
			assignee, resolution = r.input(e.Assignee), r.input("")
		}
		subject := e.Subject()
		exchange, capture := dossier.Sides(&e.Break)
		left, right := wording.Parties(&e.Break)
		s.row(e.ID, string(e.Date), string(e.Job), v.KindOf(&e.Break), v.Status(e.Status),
			subject.Unit, subject.Business, subject.TradeID, subject.OrderRef, subject.Account,
			subject.Security, v.Side(subject.Side), v.Fields(e.Fields), r.money(e.Stake), e.Currency,
			v.Evidence(&e.Break), v.Say(e.Cause), e.Age, assignee,
			exchange.Quantity, capture.Quantity, r.money(exchange.Price), r.money(capture.Price),
			r.money(exchange.Amount), r.money(capture.Amount),
			e.Resolution.Who, wording.Instant(e.Resolution.At), resolution,
			v.Party(left), v.Party(right), e.Stamp)
	}
	s.endTable()
}
