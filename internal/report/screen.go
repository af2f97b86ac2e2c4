package report

import (
	"cmp"
	"slices"
	"strings"

	"panhou/internal/load"
	"panhou/internal/report/wording"
	"panhou/store"
)

// A screen is the summary as a person reads it.
type screen struct {
	*summary
	v  wording.Voice
	db *store.DB
}

func (s screen) String() string {
	head := slices.Concat(wrap(s.headline(s.v), screenWidth, 2), s.dates(), s.files())
	foot := slices.Concat(s.carried(), s.next())
	missing := s.missing(s.v)
	sections := []*section{listSection(s.v.T("What is missing"), missing, len(missing), 4), s.causes(), s.payments(), s.noteSection()}
	head = append(head, s.jobs(screenLines-len(head)-len(foot)-wanted(sections))...)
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
	return v.Verdict(standing.Verdict) + gutter + v.Labelled(dates, v.Clauses(append([]string{v.Standing(standing)}, s.elsewhere(v)...)))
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

// causes gives each group its count, job, stake and reason.
func (s screen) causes() *section {
	const widestStake = 44
	v, groups := s.v, s.Groups[:min(len(s.Groups), screenLines)]
	causes := &section{title: v.T("Open breaks by cause"), total: len(s.Groups)}
	if stakes := wording.Money(s.Stakes); len(stakes) > 0 {
		causes.title = wrap(v.T("Open breaks by cause, with %s at stake", v.List(stakes, 3)), screenWidth-24, 1)[0]
	}
	table := make([][]Cell, len(groups))
	for i, g := range groups {
		job := clip(string(g.Job), widestJob)
		if len(s.Days) > 1 {
			job = string(g.Date) + " " + job
		}
		stake := clip(cmp.Or(v.List(wording.Money(g.Stakes), 2), "-"), widestStake)
		table[i] = []Cell{Decimal(wording.Count(g.Count)), Text(job), Decimal(stake)}
	}
	for i, figures := range aligned(table) {
		causes.items = append(causes.items, hang(indent+figures+gutter, v.Reason(&groups[i]), 3))
	}
	return causes
}

// payments gives each cash account's net, the newest date's first.
func (s screen) payments() *section {
	var lines []string
	for _, day := range slices.Backward(s.Days) {
		for _, p := range day.Payments {
			lines = append(lines, s.v.Payment(p))
		}
	}
	return listSection(s.v.T("Net to pay or receive"), lines, 0, 1)
}

// noteSection keeps room for the run's own notes, such as that the newest date is not today, for tolerances, and for a few warnings.
func (s screen) noteSection() *section {
	const mostWarnings = 3
	var own, others []string
	warnings := 0
	for _, note := range s.notes {
		if note.IsTolerance() || slices.ContainsFunc(s.Notes, func(n store.Note) bool { return n.What.Format == note.What.Format }) {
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
