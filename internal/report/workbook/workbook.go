// Package workbook writes a report as an xlsx file. It holds values only, and never a formula.
package workbook

import (
	"io"
	"iter"
	"strconv"
	"time"

	"github.com/xuri/excelize/v2"

	"panhou/internal/report/dossier"
	"panhou/internal/report/wording"
	"panhou/store"
)

// Write writes the sheets Summary, Breaks, Inputs, Control totals and Causes.
func Write(w io.Writer, d *dossier.Dossier, entries iter.Seq[*dossier.Entry], v wording.Voice) error {
	return write(w, d, entries, v, excelize.TotalRows)
}

func write(w io.Writer, d *dossier.Dossier, entries iter.Seq[*dossier.Entry], v wording.Voice, sheetRows int) error {
	r := report{newBook(), d, v}
	defer r.file.Close() // removes the temporary files of long sheets
	r.summary(sheetRows)
	r.breaks(entries, sheetRows)
	r.inputs()
	r.totals()
	r.causes()
	r.check(r.file.SetDocProps(&excelize.DocProperties{Creator: "panhou", Title: d.Name(),
		Created: d.WrittenAt.UTC().Format(time.RFC3339), Modified: d.WrittenAt.UTC().Format(time.RFC3339)}))
	if r.err != nil {
		return r.err
	}
	return r.file.Write(w)
}

type report struct {
	*book
	d *dossier.Dossier
	v wording.Voice
}

// breaks goes on in further sheets when one is full.
func (r report) breaks(entries iter.Seq[*dossier.Entry], sheetRows int) {
	v := r.v
	columns := []column{{v.T("Break id"), 15}, {v.T("Trade date"), 13}, {v.T("Job"), 11}, {v.T("Break kind"), 20}, {v.T("Status"), 10},
		{v.T("Unit"), 11}, {v.T("Business"), 11}, {v.T("Trade no."), 18}, {v.T("Order ref"), 14}, {v.T("Account"), 14},
		{v.T("Security"), 11}, {v.T("Side"), 11}, {v.T("Fields"), 18}, {v.T("At stake"), 21}, {v.T("Currency"), 11},
		{v.T("What the records show"), 52}, {v.T("Likely cause"), 52}, {v.T("Age in days"), 13}, {v.T("Assignee"), 12},
		{v.T("Exchange quantity"), 21}, {v.T("Capture quantity"), 21}, {v.T("Exchange price"), 17}, {v.T("Capture price"), 17},
		{v.T("Exchange amount"), 21}, {v.T("Capture amount"), 21},
		{v.T("Resolved by"), 14}, {v.T("Resolved at"), 20}, {v.T("Resolution"), 52}}
	s, sheets := r.table(v.T("Breaks"), columns), 1
	for e := range entries {
		if r.err != nil {
			return
		}
		if s.rows == sheetRows {
			s.endTable()
			sheets++
			s = r.table(v.T("Breaks")+" "+strconv.Itoa(sheets), columns)
		}
		subject := e.Subject()
		exchange, capture := dossier.Sides(&e.Break)
		s.row(e.ID, string(e.Date), string(e.Job), v.Kind(e.Kind), v.Status(e.Status),
			subject.Unit, subject.Business, subject.TradeID, subject.OrderRef, subject.Account,
			subject.Security, v.Side(subject.Side), v.Fields(e.Fields), r.money(e.Stake), e.Currency,
			v.Evidence(&e.Break), v.Say(e.Cause), e.Age, e.Assignee,
			exchange.Quantity, capture.Quantity, r.money(exchange.Price), r.money(capture.Price),
			r.money(exchange.Amount), r.money(capture.Amount),
			e.Resolution.Who, wording.Instant(e.Resolution.At), e.Resolution.Note)
	}
	s.endTable()
}

func (r report) inputs() {
	v := r.v
	s := r.table(v.T("Inputs"), []column{{v.T("File"), 44}, {v.T("File kind"), 14}, {v.T("Status"), 12}, {v.T("Unit"), 11},
		{v.T("Rows"), 13}, {v.T("Bytes"), 16}, {"SHA-256", 68}, {v.T("Loaded at"), 20}, {v.T("Loaded by"), 14}, {v.T("Why refused"), 60}})
	for _, f := range r.d.Files {
		s.row(f.Name, f.Kind, v.State(f.State), f.Unit, f.Rows, f.Size, f.SHA256, wording.Instant(f.LoadedAt), f.LoadedBy, f.Error)
	}
	s.endTable()
}

func (r report) totals() {
	v := r.v
	s := r.table(v.T("Control totals"), []column{{v.T("Job"), 11}, {v.T("Unit"), 11}, {v.T("Source"), 12}, {v.T("Rows"), 13},
		{v.T("Matched"), 13}, {v.T("Unchecked"), 13}, {v.T("In breaks"), 13}, {v.T("Replays"), 13}, {v.T("Set aside"), 13},
		{v.T("Held"), 13}, {v.T("Quantity"), 22}, {v.T("Amount"), 24}, {v.T("Currency"), 11}})
	for _, t := range r.d.Day.Totals {
		add := func(source string, side store.SideTotal) {
			s.row(string(t.Job), t.Unit, source, side.Rows, side.Matched, side.Unchecked, side.Broken, side.Replays,
				side.SetAside, side.Held, side.Quantity, r.money(side.Amount), t.Currency)
		}
		add(v.T("Exchange"), t.Exchange)
		add(v.T("Capture"), t.Capture)
	}
	s.endTable()
}

// causes has a row for each group and currency, with the group's count in the first, so that both columns add up.
func (r report) causes() {
	v := r.v
	s := r.table(v.T("Causes"), []column{{v.T("Job"), 11}, {v.T("Cause or kind"), 80},
		{v.T("Open breaks"), 14}, {v.T("At stake"), 24}, {v.T("Currency"), 11}})
	for _, g := range r.d.Groups {
		var count any = g.Count
		if len(g.Stakes) == 0 {
			g.Stakes = []store.Money{{}}
		}
		for _, stake := range g.Stakes {
			if s.rows < excelize.TotalRows { // the breaks' own sheets still give every cause
				s.row(string(g.Job), v.Reason(&g), count, r.money(stake.Amount), stake.Currency)
			}
			count = nil
		}
	}
	s.endTable()
}
