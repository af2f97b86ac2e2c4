package load

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/fate"
	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/internal/system"
	"panhou/store"
)

// settle ends a refusal, for all its dates or some, if this load has made it good. here is its file, if that is still
// among the entries and still refused.
func (l *loader) settle(batch *store.Batch, old store.DatedFile, here *entry, tradeDates []calendar.Date) {
	dates, note, reason := old.Dates.All(), "", fate.MadeGood
	if patterns(l.Ignore).match(old.Name) && here == nil {
		note, reason = "set aside by ignore in the settings", fate.BySettings
		if l.Date != "" && len(dates) > 0 { // other dates keep their verdicts
			dates = sharedDates(old, []calendar.Date{l.Date})
		}
	} else if by, held := l.madeGoodBy(old, here, tradeDates); by != "" {
		dates, note = held, "made good by "+by
	}
	switch {
	case note == "", len(dates) == 0 && len(old.Dates) > 0:
	case len(dates) < len(old.Dates):
		batch.Released = append(batch.Released, store.Release{File: old.File, Dates: dates, Note: note, Reason: reason})
	default:
		batch.Ends = append(batch.Ends, store.End{File: old.ID, State: store.FileSettled, Note: note, Reason: reason})
		if here != nil {
			here.ignore(reason)
		}
	}
}

// madeGoodBy returns the name of what has now come in place of a refused file, or "", and for which of its dates.
func (l *loader) madeGoodBy(old store.DatedFile, here *entry, tradeDates []calendar.Date) (name string, dates []calendar.Date) {
	if here == nil && old.Kind == "" && old.SHA256 == "" && isForDateOf(old, tradeDates) && l.holdsNoInput(old.Path) {
		return old.Name, old.Dates.All()
	}
	for _, e := range l.entries {
		switch {
		case e.reason == fate.Restated && isAt(old, e) && e.sha256 == old.SHA256:
			return e.name, old.Dates.All()
		case !e.isSound():
		case here != nil && (!here.leftover || e.status == Unchanged): // of two that came together, either may be the correction
		case e.sha256 == old.SHA256 && e.rows > 0 && !e.Kind.NeedsDate, e.beginsWith(old): // all its bytes have now been read
			return e.name, old.Dates.All()
		case old.Class == layout.Capture:
			if e.folder() == filepath.Dir(old.Path) && e.hasNameOf(old) && len(sharedDates(old, e.dates.All())) >= min(len(old.Dates), 1) {
				name, dates = e.name, sharedDates(old, append(dates, e.dates.All()...))
			}
		case e.standsFor(old):
			return e.name, old.Dates.All()
		}
	}
	return name, dates
}

func sharedDates(old store.DatedFile, dates []calendar.Date) []calendar.Date {
	return slices.DeleteFunc(old.Dates.All(), func(date calendar.Date) bool { return !slices.Contains(dates, date) })
}

// holdsNoInput reports whether this load could read a path, and found it to be a folder or a file to ignore.
func (l *loader) holdsNoInput(at string) bool {
	if i := slices.IndexFunc(l.entries, func(e *entry) bool { return e.path == at }); i >= 0 {
		return l.entries[i].status == Ignored && l.entries[i].within == ""
	}
	info, err := os.Stat(at)
	return err == nil && info.IsDir() && slices.ContainsFunc(l.paths, func(given string) bool { return isWithin(at, system.Absolute(given)) })
}

// standsFor reports whether a sound entry is what a refused file, which is no capture, should have been.
func (e *entry) standsFor(old store.DatedFile) bool {
	// What was loaded before is not the correction that came under a wrong name, or that was refused elsewhere.
	if e.status == Unchanged && old.Reason != fate.Ambiguous && (old.Reason == fate.Misnamed || e.folder() != filepath.Dir(old.Path)) {
		return false
	}
	sameSlot := !e.Kind.AddsUp && e.Kind.Name == old.Kind && e.Unit == old.Unit && e.hasFormOf(old)
	return (sameSlot || e.hasNameOf(old)) && isForDateOf(old, e.dates.All())
}

func (e *entry) hasNameOf(old store.DatedFile) bool {
	return slices.Contains(plainNames(e.name), lastName(old.Name))
}

func isForDateOf(old store.DatedFile, dates []calendar.Date) bool {
	if old.Date != "" { // its own, where the others are only those that it may have held
		return slices.Contains(dates, old.Date)
	}
	return len(old.Dates) == 0 || slices.ContainsFunc(dates, func(date calendar.Date) bool { return concerns(old, date) })
}

// plainNames returns the base names of a file's archives, and last its own.
func plainNames(name string) []string {
	names := strings.Split(name, "!")
	for i := range names {
		names[i] = catalogue.PlainName(path.Base(names[i]))
	}
	return names
}

func lastName(name string) string {
	names := plainNames(name)
	return names[len(names)-1]
}
