package workbook

import "panhou/internal/report/wording"

// summary is the first sheet, and has the verdict in its first cell.
func (r report) summary(sheetRows int) {
	d, v := r.d, r.v
	s := r.sheet(v.T("Summary"), []column{{width: 22}, {width: 24}, {width: 14}, {width: 14}, {width: 14}, {width: 14}}, false)
	s.styledRow(r.styles.title, v.Verdict(d.Verdict), string(d.Day.Date), d.Heading.Firm)
	s.row(v.Standing(d.Standing))
	for _, line := range d.Missing(v) {
		s.row(line)
	}
	if despite := d.Heading.SignedDespite(); despite != "" {
		s.row(v.T("Signed although it is not clear:") + " " + despite)
	}
	if entries := d.Open + d.Resolved + d.Carried; entries >= sheetRows {
		s.row(v.T("One sheet cannot hold %s breaks, so they go on in further sheets.", wording.Count(entries)))
	}
	s.row()
	s.row(v.T("Reconciled at"), wording.Instant(d.Day.ReconciledAt), "UTC+8")
	s.row(v.T("Written at"), wording.Instant(d.WrittenAt), "UTC+8")
	for _, stake := range d.Stakes {
		s.row(v.T("At stake"), r.money(stake.Amount), stake.Currency)
	}
	if d.Open+d.Carried > 0 {
		s.row()
		s.row(r.input(v.T("Yellow cells are yours")), v.T("In the sheet Breaks, type an assignee (column S) or a resolution (column AB). Save, and run: panhou breaks import %s.xlsx", d.Name()))
	}
	r.jobs(s)
	s.list(v.T("Waivers, tolerances and settings"), d.Terms(v))
	var notes []string
	for _, note := range d.Notes {
		if !note.IsTolerance() {
			notes = append(notes, note.Line(v))
		}
	}
	s.list(v.T("Unchecked and skipped"), notes)
	r.signatures(s)
	s.end()
}

func (r report) jobs(s *sheet) {
	v := r.v
	s.heading(v.T("Job"), "", v.T("Matched"), v.T("Unchecked"), v.T("Held"), v.T("Open breaks"))
	for _, l := range r.d.Lines {
		if l.Pairs {
			s.row(string(l.Job), l.Title(v), l.Matched, l.Unchecked, l.Held, l.Open)
		} else {
			s.row(string(l.Job), l.Title(v), nil, nil, nil, l.Open)
		}
	}
	if len(r.d.Earlier) > 0 {
		s.heading(v.T("Carried"), v.T("Age in days"), v.T("Open breaks"))
		for _, c := range r.d.Earlier {
			s.row(string(c.Date), c.Age, c.Count)
		}
	}
}

func (r report) signatures(s *sheet) {
	h, v := r.d.Heading, r.v
	s.heading(v.T("Sign-off"), "")
	s.row(h.Edition(v))
	for _, place := range h.Places(v) {
		if place.Signature == nil {
			s.row(place.Role)
		} else {
			s.row(place.Role, place.Who, place.Account, wording.Instant(place.At), nil, place.Note)
		}
	}
	if h.ChainHead != "" {
		s.row(v.Labelled(v.T("Head of the chain of signatures and events"), h.ChainHead))
	}
}

func (s *sheet) heading(names ...string) {
	s.row()
	s.styledRow(s.styles.header, names...)
}

func (s *sheet) list(title string, lines []string) {
	if len(lines) > 0 {
		s.heading(title, "")
	}
	for _, line := range lines {
		s.row(line)
	}
}
