package report

import (
	"cmp"
	"slices"
	"strings"

	"panhou/internal/load"
	"panhou/internal/report/dossier"
	"panhou/internal/report/wording"
	"panhou/store"
)

// mostJobLines is the length past which the jobs table adds the dates of each job together.
const mostJobLines = 10

// A screen is the summary as a person reads it.
type screen struct {
	*summary
	v      wording.Voice
	groups []store.BreakGroup
	db     *store.DB
}

func (s screen) String() string {
	head := slices.Concat(wrap(s.headline(s.v), screenWidth, 2), s.dates(), s.files(), s.jobs())
	foot := slices.Concat(s.carried(), s.next())
	missing := s.missing(s.v)
	sections := []*section{listSection(s.v.T("What is missing"), missing, len(missing), 4), s.causes(), s.noteSection()}
	share(screenLines-len(head)-len(foot), sections)
	for _, section := range sections {
		head = append(head, section.lines(s.v)...)
	}
	return strings.Join(append(head, foot...), "\n") + "\n"
}

// headline says first whether the day is clear.
func (s *summary) headline(v wording.Voice) string {
	standing, dates := s.Standing, ""
	switch n := len(s.Days); {
	case n == 1:
		dates = string(s.Days[0].Date)
		if verdict := s.Days[0].Verdict(); verdict == store.Stale || verdict == store.Unreconciled {
			standing.Verdict = verdict
		}
	case n > 1:
		dates = v.T("%s dates from %s to %s", wording.Count(n), string(s.Days[0].Date), string(s.Days[n-1].Date))
	}
	return v.Verdict(standing.Verdict) + gutter + v.Labelled(dates, v.Standing(standing))
}

// dates names those of several dates that are not clear, the newest first.
func (s screen) dates() []string {
	var marked []string
	for _, day := range slices.Backward(s.Days) {
		if verdict := day.Verdict(); verdict != store.Clear && len(s.Days) > 1 {
			marked = append(marked, string(day.Date)+" "+s.v.Verdict(verdict))
		}
	}
	return wrap(s.v.List(marked, 3), screenWidth, 1)
}

func (s screen) files() []string {
	if len(s.Files) == 0 {
		return nil
	}
	line := fileCounts(s.Files, s.v)
	if ignored := fileNames(s.Files, load.Ignored); len(ignored) > 0 {
		line = s.v.T("%s (%s)", line, s.v.List(ignored, 2))
	}
	return wrap(line, screenWidth, 1)
}

func (s screen) jobs() []string {
	lines, v := s.Lines, s.v
	if len(lines) == 0 {
		return nil
	}
	dated := len(s.Days) > 1 && len(lines) <= mostJobLines
	if !dated {
		lines = byJob(lines)
	}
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
		table = append(table, row(Text(l.Date), Text(l.Job), Text(v.Job(l.Job)),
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

// causes gives each group its count, job, stake and reason.
func (s screen) causes() *section {
	const widestStake = 44
	v, groups := s.v, s.groups[:min(len(s.groups), screenLines)]
	causes := &section{title: v.T("Open breaks by cause"), total: len(s.groups)}
	if stakes := wording.Money(dossier.Stakes(s.groups)); len(stakes) > 0 {
		causes.title = wrap(v.T("Open breaks by cause, with %s at stake", v.List(stakes, 3)), screenWidth-24, 1)[0]
	}
	table := make([][]Cell, len(groups))
	for i, g := range groups {
		job := string(g.Job)
		if len(s.Days) > 1 {
			job = string(g.Date) + " " + job
		}
		stake := wrap(cmp.Or(v.List(wording.Money(g.Stakes), 2), "-"), widestStake, 1)[0]
		table[i] = []Cell{Decimal(wording.Count(g.Count)), Text(job), Decimal(stake)}
	}
	for i, figures := range aligned(table) {
		causes.items = append(causes.items, hang(indent+figures+gutter, v.Reason(&groups[i]), 3))
	}
	return causes
}

// noteSection keeps room for the run's own notes, such as that the newest date is not today, and for a few warnings.
func (s screen) noteSection() *section {
	const mostWarnings = 3
	var own, others []string
	warnings := 0
	for _, note := range s.notes {
		if slices.ContainsFunc(s.Notes, func(n store.Note) bool { return n.What.Format == note.What.Format }) {
			own = append(own, note.Line(s.v))
			continue
		}
		if others = append(others, note.Line(s.v)); note.Warning {
			warnings++
		}
	}
	return listSection(s.v.T("Notes"), slices.Concat(own, others), len(own)+min(warnings, mostWarnings), 2)
}

func (s screen) carried() []string {
	if len(s.Earlier) == 0 {
		return nil
	}
	var ages []string
	for _, c := range s.Earlier {
		ages = append(ages, s.v.T("%s from %s (%s old)", wording.Count(c.Count), string(c.Date), s.v.Age(c.Age)))
	}
	return append([]string{""}, wrap(s.v.Labelled(s.v.T("Carried"), s.v.List(ages, 2)), screenWidth, 1)...)
}
