package load

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/fate"
	"panhou/internal/layout"
	"panhou/store"
)

var errNoDate = errors.New("neither its name nor its records give its date: say which with --date")

// date gives a date to the open entries that lack one, or refuses them. What it gives one does not bear on another.
func (l *loader) date(lacks func(*entry) bool) {
	undated := l.where(func(e *entry) bool { return e.isOpen() && lacks(e) })
	dates, faults := make([]calendar.Date, len(undated)), make([]error, len(undated))
	for i, e := range undated {
		dates[i], faults[i] = l.dateFor(e)
	}
	for i, e := range undated {
		switch {
		case faults[i] == nil:
			e.given, e.guessed = true, e.MonthDay == "" && (e.needsDate() || l.dateInArchive(e) == "")
			e.setDate(dates[i])
		case !e.is(layout.Capture): // an export with no rows needs a date only to meet expect
			e.refuse(fate.Undated, faults[i])
		}
	}
}

// dateInArchive returns the one date of the exchange's files that came in an entry's archive, or "".
func (l *loader) dateInArchive(e *entry) calendar.Date {
	with := func(other *entry) bool {
		return e.within != "" && other.within == e.within && other.is(layout.Transfer) && !other.guessed
	}
	if dates := l.datesOf(with, store.FileDates.All); len(dates) == 1 {
		return dates[0]
	}
	return ""
}

func (l *loader) dateFor(e *entry) (calendar.Date, error) {
	if e.MonthDay != "" {
		return l.withYear(e)
	}
	switch packedWith := l.dateInArchive(e); {
	case !e.needsDate() && packedWith != "":
		return packedWith, nil
	case l.Date != "":
		return l.Date, nil
	case e.needsDate() && !e.is(layout.Reference):
		return "", errNoDate // a wrong guess would turn every row into a break
	}
	beside := func(other *entry) bool { return other.folder() == e.folder() }
	newBeside := func(other *entry) bool { return beside(other) && isNew(other) }
	for _, among := range [...]func(*entry) bool{newBeside, beside, isNew, anyEntry} {
		if dates := l.likeliestDates(among); len(dates) == 1 {
			return dates[0], nil
		} else if len(dates) > 1 {
			return "", fmt.Errorf("it has no date of its own, and the files beside it have several (%s): say which with --date", list(dates))
		}
	}
	return "", errNoDate
}

// withYear gives MMDD the year that it had before, or that puts it nearest to --date, else to a date of the other files.
// With none of those it is the latest that is not long after today, since files come after their day.
func (l *loader) withYear(e *entry) (best calendar.Date, err error) {
	const mostAhead, halfYear = 31, 182
	monthDay, anchors := e.MonthDay, []calendar.Date{cmp.Or(e.kept, l.Date)}
	if anchors[0] == "" {
		if anchors = l.likeliestDates(anyEntry); anchors == nil {
			anchors = []calendar.Date{calendar.Today().AddDays(mostAhead - halfYear)}
		}
	}
	distance := 0
	for _, anchor := range anchors {
		date, err := calendar.Nearest(monthDay, anchor)
		if err != nil {
			return "", fmt.Errorf("%q in its name %w", monthDay, err)
		}
		if best == "" || date.Distance(anchor) <= distance {
			best, distance = date, date.Distance(anchor)
		}
	}
	return best, nil
}

func anyEntry(*entry) bool { return true }
func isNew(e *entry) bool  { return !e.leftover }

// likeliestDates returns the trade dates of some entries, or if they have none their other dates.
func (l *loader) likeliestDates(among func(*entry) bool) []calendar.Date {
	if dates := l.datesOf(among, store.FileDates.Traded); dates != nil {
		return dates
	}
	return l.datesOf(among, store.FileDates.All)
}

// datesOf returns the dates that some entries are known to have, oldest first.
func (l *loader) datesOf(among func(*entry) bool, pick func(store.FileDates) []calendar.Date) (dates []calendar.Date) {
	for _, e := range l.entries {
		if e.Kind != nil && e.status != Ignored && among(e) {
			dates = append(dates, pick(e.ownDates())...)
		}
	}
	slices.Sort(dates)
	return slices.Compact(dates)
}

// ownDates returns what an entry's name and records have told of its dates, even if it was then refused.
func (e *entry) ownDates() store.FileDates {
	if len(e.dates) == 0 && e.Date != "" {
		return store.FileDates{e.Date: e.is(layout.Transfer) || e.is(layout.Own)}
	}
	return e.dates
}

func list[T ~string](items []T) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = string(item)
	}
	return strings.Join(texts, ", ")
}
