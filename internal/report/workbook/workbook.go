// Package workbook writes a report as an xlsx file. It holds values only, and never a formula.
package workbook

import (
	"io"
	"iter"
	"time"

	"github.com/xuri/excelize/v2"

	"panhou/internal/decimal"
	"panhou/internal/report/dossier"
	"panhou/internal/report/wording"
	"panhou/store"
)

// Write writes the sheets Summary, Breaks, Inputs, Control totals, Causes and Bridge, and one of payments if there are any.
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
	r.bridge()
	r.payments()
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

func (r report) inputs() {
	v := r.v
	s := r.table(v.T("Inputs"), []column{{v.T("File"), 44}, {v.T("File kind"), 14}, {v.T("Status"), 12}, {v.T("Unit"), 11},
		{v.T("Rows"), 13}, {v.T("Bytes"), 16}, {"SHA-256", 68}, {v.T("Loaded at"), 20}, {v.T("Loaded by"), 14}, {v.T("Why not read"), 60}})
	for _, f := range r.d.Files {
		s.row(f.Name, f.Kind, v.State(f.State), f.Unit, f.Rows, f.Size, f.SHA256, wording.Instant(f.LoadedAt), f.LoadedBy, f.Error)
	}
	for _, f := range r.d.Ignored {
		s.row(f.Name, f.Kind, v.T("ignored"), nil, nil, f.Size, f.SHA256, wording.Instant(f.SeenAt), f.SeenBy, f.Says(v))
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
			if s.rows+len(r.d.Twice) < excelize.TotalRows { // the breaks' own sheets still give every cause
				s.row(string(g.Job), v.Reason(&g), count, r.money(stake.Amount), stake.Currency)
			}
			count = nil
		}
	}
	for _, twice := range r.d.Twice {
		s.row(nil, v.T("less what several jobs count"), nil, r.money(decimal.Zero.Sub(twice.Amount)), twice.Currency)
	}
	s.endTable()
}
