package report

import (
	"slices"
	"strings"

	"panhou/internal/report/wording"
)

// The size of the screen that a summary fits.
const (
	screenLines = 35
	screenWidth = 100
	indent      = "  "
)

// A section is a list that shows as many of its items as there is room for.
type section struct {
	title  string
	total  int        // the number of its items
	items  [][]string // the lines of each of the first
	urgent int        // how many of them matter more than the rest of an earlier section
	shown  int
}

// listSection makes a section of sentences, each of which may take some lines.
func listSection(title string, sentences []string, urgent, lines int) *section {
	s := &section{title: title, total: len(sentences), urgent: urgent}
	for _, sentence := range sentences[:min(len(sentences), screenLines)] {
		s.items = append(s.items, hang(indent+"- ", sentence, lines))
	}
	return s
}

// hang wraps text in the room that a prefix leaves.
func hang(prefix, text string, most int) []string {
	lines := wrap(text, screenWidth-Width(prefix), most)
	for i := range lines {
		lines[i] = prefix + lines[i]
		prefix = strings.Repeat(" ", Width(prefix))
	}
	return lines
}

// heading is the lines that a section takes beside its items: a blank one and the title.
const heading = 2

// wanted returns the lines that the sections would fill.
func wanted(sections []*section) (lines int) {
	for _, s := range sections {
		if s.total > 0 {
			lines += heading + len(slices.Concat(s.items...))
		}
	}
	return lines
}

// share gives lines out among sections: one item to each, then the urgent ones, and then as many as fit to each in its turn.
func share(room int, sections []*section) {
	for _, s := range sections {
		if s.total > 0 {
			room -= heading
		}
	}
	show := func(s *section, most int) {
		for s.shown < min(most, len(s.items)) && len(s.items[s.shown]) <= room {
			room -= len(s.items[s.shown])
			s.shown++
		}
	}
	for _, s := range sections {
		show(s, 1)
	}
	for _, s := range sections {
		show(s, s.urgent)
	}
	for _, s := range sections {
		show(s, s.total)
	}
}

func (s *section) lines(v wording.Voice) []string {
	if s.total == 0 {
		return nil
	}
	lines := []string{"", s.title}
	if s.shown < s.total {
		lines[1] = v.T("%s (%s of %s shown)", s.title, wording.Count(s.shown), wording.Count(s.total))
	}
	for _, item := range s.items[:s.shown] {
		lines = append(lines, item...)
	}
	return lines
}
