package catalogue

import (
	"regexp"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/layout"
)

// With returns a catalogue that also has a firm's own kinds.
func (c *Catalogue) With(kinds []*layout.Kind) *Catalogue {
	wider := *c
	wider.Kinds = slices.Concat(c.Kinds, kinds)
	return &wider
}

// OwnByName returns the firm's kind that a base name belongs to, or nil. Ask it last: a file that a built-in kind reads
// stays that kind's. Of two kinds that fit, the one whose pattern spells out more of the name wins.
func (c *Catalogue) OwnByName(name string) (best *layout.Kind) {
	most := -1
	for _, kind := range c.Kinds {
		if kind.Class != layout.Own {
			continue
		}
		for _, spelling := range [...]string{name, PlainName(name)} {
			if spelled := spelledOut(kind.Names, spelling); spelled > most {
				best, most = kind, spelled
			}
		}
	}
	return best
}

// spelledOut counts the bytes of a name that no group of a pattern takes. It is -1 if the name does not fit.
func spelledOut(pattern *regexp.Regexp, name string) int {
	match := pattern.FindStringSubmatch(name)
	if match == nil {
		return -1
	}
	return len(name) - len(strings.Join(match[1:], ""))
}

var (
	digitRun  = regexp.MustCompile(`\d{8,}`)
	partedDay = regexp.MustCompile(`(20\d\d)[-_.年](\d\d?)[-_.月](\d\d?)`)
)

// DateInName returns the first date in the name of a firm's file, or "". Eight digits may follow a unit's, or come
// before a time's.
func DateInName(name string) calendar.Date {
	const size = len("20060102")
	var spellings []string
	for _, run := range digitRun.FindAllString(name, -1) {
		if len(run) == size {
			spellings = append(spellings, run)
		}
	}
	for _, parts := range partedDay.FindAllStringSubmatch(name, -1) {
		spellings = append(spellings, strings.Join(parts[1:], "/"))
	}
	for _, run := range digitRun.FindAllString(name, -1) {
		spellings = append(spellings, run[len(run)-size:], run[:size])
	}
	for _, spelling := range spellings {
		if date, err := calendar.ParseDate(spelling); err == nil && strings.HasPrefix(spelling, "20") {
			return date
		}
	}
	return ""
}
