package workbook

import (
	"cmp"

	"panhou/internal/decimal"
	"panhou/internal/report/dossier"
)

func (r report) totals() {
	v := r.v
	s := r.table(v.T("Control totals"), []column{{v.T("Job"), 11}, {v.T("Unit"), 11}, {v.T("Source"), 12}, {v.T("Rows"), 13},
		{v.T("Matched"), 13}, {v.T("Unchecked"), 13}, {v.T("In breaks"), 13}, {v.T("Replays"), 13}, {v.T("Set aside"), 13},
		{v.T("Held"), 13}, {v.T("Quantity"), 22}, {v.T("Amount"), 24}, {v.T("Currency"), 11}})
	for _, w := range r.d.Walks(v) {
		for _, line := range w.Lines {
			if side := line.Counts; side != nil {
				s.row(string(w.Job), w.Unit, line.Label, side.Rows, side.Matched, side.Unchecked, side.Broken, side.Replays,
					side.SetAside, side.Held, side.Quantity, r.money(side.Amount), w.Currency)
			}
		}
	}
	s.endTable()
}

// bridge is a sheet by itself, so that each column of the control totals still adds up.
func (r report) bridge() {
	v := r.v
	s := r.table(v.T("Bridge"), []column{{v.T("Job"), 11}, {v.T("Unit"), 11}, {v.T("From one side's total to the other's"), 60},
		{v.T("Quantity"), 22}, {v.T("Amount"), 24}, {v.T("Currency"), 11}})
	for _, w := range r.d.Walks(v) {
		if !dossier.HasBridge(w.Total) {
			continue
		}
		for _, line := range w.Lines {
			var label any = line.Label
			if line.Counts != nil {
				label = r.styled(r.styles.header, line.Label)
			}
			s.row(string(w.Job), w.Unit, label, cmp.Or(line.Quantity, decimal.Zero), r.money(cmp.Or(line.Amount, decimal.Zero)), w.Currency)
		}
	}
	s.endTable()
}

func (r report) payments() {
	if len(r.d.Day.Payments) == 0 {
		return
	}
	v := r.v
	s := r.table(v.T("Net to pay or receive"), []column{{v.T("Cash account"), 28}, {v.T("Settlement date"), 18}, {v.T("Currency"), 11},
		{v.T("To pay"), 24}, {v.T("To receive"), 24}})
	for _, p := range r.d.Day.Payments {
		pay, receive := decimal.None, p.Net
		if p.Net.Sign() < 0 {
			pay, receive = p.Net.Abs(), decimal.None
		}
		s.row(p.Account, string(p.Date), p.Currency, r.money(pay), r.money(receive))
	}
	s.endTable()
}
