package load

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/fate"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/store"
)

// A slot holds one file, unless its kind adds up.
type slot struct {
	kind *layout.Kind
	unit string
	date calendar.Date
	form string
}

func (e *entry) slot() slot { return slot{e.Kind, e.Unit, e.Date, formOf(e.Kind, e.name)} }

func formOf(kind *layout.Kind, name string) string {
	if kind.Form == nil {
		return ""
	}
	return kind.Form(lastName(name))
}

func (e *entry) hasFormOf(f store.DatedFile) bool {
	return formOf(e.Kind, e.name) == formOf(e.Kind, f.Name)
}

// publish decides what becomes of each file that was read, and makes that count.
func (l *loader) publish(ctx context.Context) (err error) {
	if l.pruned, err = l.db.PrunedDates(ctx); err != nil {
		return err
	}
	for _, e := range l.where((*entry).isOpen) {
		for _, step := range [...]func(context.Context, *entry) error{l.recall, l.doubtGuess, l.sparePruned} { // recall again, now that its date is known
			if err == nil && e.isOpen() {
				err = step(ctx, e)
			}
		}
	}
	if err = cmp.Or(err, l.ignoreRestated(ctx)); err != nil {
		return err
	}
	l.ignoreMisnamedCopies()
	l.refuseRivals()
	l.dropCopies()
	batch := store.Batch{By: l.By}
	for _, e := range l.where((*entry).isOpen) {
		earlier, err := l.predecessors(ctx, e)
		if err != nil {
			return err
		}
		e.status, batch.Loads = Loaded, append(batch.Loads, e.load)
		for _, id := range earlier {
			e.status = Replaced
			batch.Ends = append(batch.Ends, store.End{File: id, State: store.FileReplaced, Successor: e.load, Reason: fate.Replaced})
		}
	}
	if err := l.addRefusals(ctx, &batch); err != nil {
		return err
	}
	l.addSeen(&batch)
	return l.db.Publish(ctx, batch)
}

// doubtGuess leaves an empty file unloaded and undated where the guess at its date would do harm: it would take the
// place of a file with rows, or it is left over from a night when it would have.
func (l *loader) doubtGuess(ctx context.Context, e *entry) error {
	if !e.guessed || e.rows > 0 || e.Kind.AddsUp {
		return nil
	}
	loaded, err := l.db.LoadedFor(ctx, e.Kind.Name, e.Unit, e.Date)
	hasRows := slices.ContainsFunc(loaded, func(f store.DatedFile) bool { return f.Rows > 0 }) ||
		slices.ContainsFunc(l.entries, func(o *entry) bool { return o.isSound() && o.rows > 0 && o.slot() == e.slot() })
	if !hasRows && (!e.leftover || e.kept != "" || e.dayModified() >= e.Date) {
		return err
	}
	if e.ignore(fate.GuessedDate); !e.leftover {
		e.tallies = []store.Tally{{Warning: true, Count: 1,
			What: lang.M("it is empty and undated, so it does not replace the rows of %s; if it should, unload those first", string(e.Date))}}
	}
	e.guessed, e.Date = false, ""
	return err
}

func (l *loader) isPruned(date calendar.Date) bool {
	_, found := slices.BinarySearch(l.pruned, date)
	return found
}

// sparePruned keeps an entry from changing a date that has been pruned. A list that grows still gives its other dates.
func (l *loader) sparePruned(_ context.Context, e *entry) error {
	live := slices.DeleteFunc(e.dates.Traded(), l.isPruned)
	for _, date := range e.dates.All() {
		if !l.isPruned(date) {
			continue
		}
		cause := fmt.Errorf("%s has been pruned and takes no more files: load that day into another database", date)
		if !e.is(layout.Capture) && (!e.is(layout.Own) || len(live) == 0) {
			e.refuse(fate.Pruned, cause)
			return nil
		}
		newFills, err := e.load.DropDate(date, idsOf(l.grownFrom(e)))
		switch {
		case err != nil:
			return err
		case newFills && len(live) == 0:
			e.refuse(fate.Pruned, cause)
		case newFills:
			e.reason, e.fault = fate.Pruned, fmt.Errorf("its other dates were loaded, but it has a new fill of %s, which has been pruned: load that day into another database", date)
		}
	}
	return nil
}

// refuseRivals refuses the files that differ and claim one slot. Nothing says which of them is the correction.
func (l *loader) refuseRivals() {
	claims := map[slot][]*entry{}
	for _, e := range l.where(func(e *entry) bool { return e.isSound() && !e.Kind.AddsUp && !(e.disguised && e.status == Unchanged) }) {
		claims[e.slot()] = append(claims[e.slot()], e)
	}
	for _, claimants := range claims {
		for _, e := range claimants {
			if i := slices.IndexFunc(claimants, func(other *entry) bool { return other.sha256 != e.sha256 }); i >= 0 {
				e.refuse(fate.Ambiguous, fmt.Errorf("it is ambiguous: %s is a different file for the same kind, unit and date (%s); take the wrong one away, or load the right one alone",
					claimants[i].name, e.Date))
			}
		}
	}
}

// ignoreMisnamedCopies is findCopy for the bytes that have come under their right name in this same load.
func (l *loader) ignoreMisnamedCopies() {
	for _, e := range l.where(func(e *entry) bool { return e.reason == fate.Misnamed && !e.named }) {
		if slices.ContainsFunc(l.entries, func(other *entry) bool { return other.isSound() && other.sha256 == e.sha256 }) {
			e.ignore(fate.Copy)
		}
	}
}

// dropCopies leaves one of the new files that have the same bytes and slot: that with the plainest name.
func (l *loader) dropCopies() {
	type identity struct {
		slot
		sha256 string
	}
	entries, seen := l.where((*entry).isOpen), map[identity]bool{}
	slices.SortStableFunc(entries, func(a, b *entry) int { return cmp.Compare(len(a.name), len(b.name)) })
	for _, e := range entries {
		id := identity{e.slot(), e.sha256}
		if seen[id] {
			e.status = Unchanged
		}
		seen[id] = true
	}
}

// predecessors returns the ids of the loaded files that an entry replaces.
func (l *loader) predecessors(ctx context.Context, e *entry) ([]int64, error) {
	switch {
	case e.is(layout.Own):
		return l.namesakes(ctx, e)
	case e.Kind.AddsUp:
		// One that is still offered stays, as it may be another gateway's.
		return idsOf(slices.DeleteFunc(l.grownFrom(e), func(f store.DatedFile) bool {
			return slices.ContainsFunc(l.entries, func(other *entry) bool { return other.sha256 == f.SHA256 })
		})), nil
	}
	files, err := l.db.LoadedFor(ctx, e.Kind.Name, e.Unit, e.Date)
	return idsOf(slices.DeleteFunc(files, func(f store.DatedFile) bool { return !e.hasFormOf(f) })), err
}

func idsOf(files []store.DatedFile) (ids []int64) {
	for _, f := range files {
		ids = append(ids, f.ID)
	}
	return ids
}

// grownFrom returns the loaded captures whose bytes an entry begins with.
func (l *loader) grownFrom(e *entry) (files []store.DatedFile) {
	for _, f := range l.earlier {
		if f.Date == e.Date && e.beginsWith(f) {
			files = append(files, f)
		}
	}
	return files
}

func (e *entry) beginsWith(f store.DatedFile) bool {
	return f.Kind == e.kindName() && f.Size > 0 && f.SHA256 != "" && e.prefixes[f.Size] == f.SHA256
}

// namesakes returns what a firm's own file replaces: its earlier reading, or else the files of its name and dates, of
// which the one in its own place is taken to be the only one.
func (l *loader) namesakes(ctx context.Context, e *entry) ([]int64, error) {
	if e.outdated != nil {
		return e.outdated, nil
	}
	var all, here []int64
	for _, date := range e.dates.All() {
		files, err := l.db.Files(ctx, date)
		if err != nil {
			return nil, err
		}
		for _, f := range files {
			name := strings.TrimSuffix(strings.ToLower(f.Name[strings.LastIndexAny(f.Name, "/!")+1:]), ".gz")
			if f.State != store.FileLoaded || f.Kind != e.Kind.Name || name != strings.ToLower(e.base) || slices.Contains(all, f.ID) {
				continue
			}
			if all = append(all, f.ID); f.Path == e.path {
				here = append(here, f.ID)
			}
		}
	}
	if here != nil {
		return here, nil
	}
	return all, nil
}
