package report

import (
	"cmp"
	"slices"

	"panhou/internal/report/dossier"
	"panhou/internal/report/wording"
)

// mostJobLines is the length past which the jobs table adds the dates of each job together, and to which it shrinks when
// the lists need the room.
const mostJobLines = 10

// A firm names its own jobs, at any length.
const widestJob, widestTitle = 18, 22

// jobs returns the table of jobs, if it can in a number of lines.
func (s screen) jobs(room int) []string {
	lines, v := s.Lines, s.v
	if len(lines) == 0 {
		return nil
	}
	dated := len(s.Days) > 1 && len(lines) <= mostJobLines
	if !dated {
		lines = byJob(lines)
	}
	lines = dossier.Fold(lines, max(room-2, mostJobLines)) // a blank line and the headings
	held := slices.ContainsFunc(lines, func(l dossier.JobLine) bool { return l.Held > 0 })
	row := func(date, job, name, matched, unchecked, open, waiting Cell) []Cell {
		cells := []Cell{job, name, matched, unchecked, open}
		if held {
			cells = append(cells, waiting)
		}
		if dated {
			cells = slices.Insert(cells, 0, date)
		}
		return cells
	}
	table := [][]Cell{row(Text(v.T("Trade date")), Text(v.T("Job")), Null(),
		Text(v.T("Matched")), Text(v.T("Unchecked")), Text(v.T("Open breaks")), Text(v.T("Held")))}
	for _, l := range lines {
		rows := func(n int64) Cell {
			if !l.Pairs {
				return Decimal("-")
			}
			return Decimal(wording.Count(n))
		}
		job := cmp.Or(string(l.Job), "...")
		table = append(table, row(Text(l.Date), Text(clip(job, widestJob)), Text(clip(l.Title(v), widestTitle)),
			rows(l.Matched), rows(l.Unchecked), Decimal(wording.Count(l.Open)), rows(l.Held)))
	}
	return append([]string{""}, aligned(table)...)
}

func byJob(lines []dossier.JobLine) (sums []dossier.JobLine) {
	for _, line := range lines {
		if i := slices.IndexFunc(sums, func(sum dossier.JobLine) bool { return sum.Job == line.Job }); i >= 0 {
			sums[i].Add(line)
		} else {
			sums = append(sums, line)
		}
	}
	return sums
}
