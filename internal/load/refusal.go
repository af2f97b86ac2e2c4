package load

import (
	"context"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/store"
)

// addRefusals adds to a batch the refusals that are new, and the end of those that a sound file has made good.
// A refusal stays on record so that a later reconciliation, which never saw the file, cannot call its date clear.
func (l *loader) addRefusals(ctx context.Context, batch *store.Batch) error {
	standing, err := l.db.Refusals(ctx)
	if err != nil {
		return err
	}
	tradeDates := l.datesOf(anyEntry, store.FileDates.Traded)
	repeated := map[int64]bool{}
	for _, e := range l.where(func(e *entry) bool { return e.status == Refused }) {
		refusal, known := l.refusal(e, tradeDates), false
		for _, old := range standing {
			if isRepeat(refusal, old) {
				repeated[old.ID], known = true, true
			}
		}
		if !known {
			batch.Refused = append(batch.Refused, refusal)
		}
	}
	for _, old := range standing {
		if by := l.madeGoodBy(old, tradeDates); by != "" && !repeated[old.ID] {
			batch.Ends = append(batch.Ends, store.End{File: old.ID, State: store.FileSettled, Note: "made good by " + by})
		}
	}
	return nil
}

// refusal returns the record of a refused entry, and leaves in the entry the dates that it holds up.
func (l *loader) refusal(e *entry, tradeDates []calendar.Date) store.DatedFile {
	f := store.DatedFile{File: l.record(e), Dates: store.FileDates{}}
	f.State, f.Error = store.FileRefused, e.errorText()
	dates := e.ownDates().All()
	if len(dates) > 0 {
		f.Date = dates[len(dates)-1]
	} else if e.MonthDay != "" {
		if date, err := l.withYear(e.MonthDay); err == nil {
			f.Date, dates = date, []calendar.Date{date}
		}
	}
	mayHoldMore := f.Class == layout.Capture
	if l.Date != "" && (len(dates) == 0 || mayHoldMore) {
		dates = append(dates, l.Date)
	}
	if len(dates) == 0 || mayHoldMore {
		dates = append(dates, tradeDates...)
	}
	for _, date := range dates {
		if !l.isPruned(date) {
			f.Dates[date] = f.Class != layout.Reference
		}
	}
	if e.fault == ErrUnknown || len(dates) > 0 && len(f.Dates) == 0 {
		f.State, f.Dates = store.FileSettled, nil
	}
	e.dates = f.Dates
	return f
}

// isRepeat reports whether a refusal says nothing that an earlier one does not.
func isRepeat(f, old store.DatedFile) bool {
	adds := func(date calendar.Date) bool { return !concerns(old, date) }
	return f.Path == old.Path && f.SHA256 == old.SHA256 && lastName(f.Name) == lastName(old.Name) &&
		strings.TrimPrefix(f.Error, f.Name) == strings.TrimPrefix(old.Error, old.Name) &&
		!slices.ContainsFunc(f.Dates.All(), adds)
}

func concerns(f store.DatedFile, date calendar.Date) bool {
	_, found := f.Dates[date]
	return found
}

// madeGoodBy returns the name of what has now come in place of a refused file, or "".
func (l *loader) madeGoodBy(old store.DatedFile, tradeDates []calendar.Date) string {
	if neverRead := old.SHA256 == "" && old.Kind == ""; neverRead && isForDateOf(old, tradeDates) && l.holdsNoInput(old.Path) {
		return old.Name
	}
	for _, e := range l.entries {
		if e.isSound() && e.standsFor(old) {
			return e.name
		}
	}
	return ""
}

// holdsNoInput reports whether this load could read a path, and found it to be a folder or a file to ignore.
func (l *loader) holdsNoInput(at string) bool {
	if i := slices.IndexFunc(l.entries, func(e *entry) bool { return e.path == at }); i >= 0 {
		return l.entries[i].status == Ignored && l.entries[i].within == ""
	}
	info, err := os.Stat(at)
	return err == nil && info.IsDir() && slices.ContainsFunc(l.paths, func(given string) bool { return isWithin(at, absolute(given)) })
}

// standsFor reports whether a sound entry is what a refused file should have been.
func (e *entry) standsFor(old store.DatedFile) bool {
	if e.sha256 == old.SHA256 && e.rows > 0 && !e.Kind.NeedsDate {
		return true // it only wanted another name or flag
	}
	// What was loaded before, from elsewhere, is not the correction or the other gateway's capture that was refused.
	if e.status == Unchanged && filepath.Dir(e.path) != filepath.Dir(old.Path) && !strings.Contains(old.Error, ambiguous) {
		return false
	}
	sameSlot := !e.Kind.AddsUp && e.Kind.Name == old.Kind && e.Unit == old.Unit && e.hasFormOf(old)
	return (sameSlot || slices.Contains(plainNames(e.name), lastName(old.Name))) && isForDateOf(old, e.dates.All())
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
