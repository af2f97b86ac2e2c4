package workbook

import (
	"panhou/internal/report/dossier"
	"panhou/internal/report/wording"
)

// summary is the first sheet, and has the verdict in its first cell.
func (r report) summary(sheetRows int) {
	d, v := r.d, r.v
	s := r.sheet(v.T("Summary"), []column{{width: 22}, {width: 24}, {width: 14}, {width: 14}, {width: 14}, {width: 14}})
	heading := func(names ...string) {
		s.row()
		s.styledRow(r.styles.header, names...)
	}
	s.styledRow(r.styles.title, v.Verdict(d.Verdict), string(d.Day.Date))
	s.row(v.Standing(d.Standing))
	for _, line := range d.Missing(v) {
		s.row(line)
	}
	if entries := d.Open + d.Resolved + d.Carried; entries >= sheetRows {
		s.row(v.T("One sheet cannot hold %s breaks, so they go on in further sheets.", wording.Count(entries)))
	}
	s.row()
	s.row(v.T("Reconciled at"), wording.Instant(d.Day.ReconciledAt), "UTC+8")
	s.row(v.T("Written at"), wording.Instant(d.WrittenAt), "UTC+8")
	for _, stake := range dossier.Stakes(d.Groups) {
		s.row(v.T("At stake"), r.money(stake.Amount), stake.Currency)
	}

	heading(v.T("Job"), "", v.T("Matched"), v.T("Unchecked"), v.T("Held"), v.T("Open breaks"))
	for _, l := range d.Lines {
		if l.Pairs {
			s.row(string(l.Job), v.Job(l.Job), l.Matched, l.Unchecked, l.Held, l.Open)
		} else {
			s.row(string(l.Job), v.Job(l.Job), nil, nil, nil, l.Open)
		}
	}
	if len(d.Earlier) > 0 {
		heading(v.T("Carried"), v.T("Age in days"), v.T("Open breaks"))
		for _, c := range d.Earlier {
			s.row(string(c.Date), c.Age, c.Count)
		}
	}
	if len(d.Notes) > 0 {
		heading(v.T("Unchecked and skipped"), "")
		for _, note := range d.Notes {
			s.row(note.Line(v))
		}
	}
	s.row()
	for _, role := range []string{v.T("Prepared by"), v.T("Reviewed by"), v.T("Approved by")} {
		s.row(role)
	}
	s.end()
}
