package load

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"panhou/internal/calendar"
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
		if err := l.findTwin(ctx, e); err != nil { // again, now that its date is known
			return err
		}
		l.refuseIfPruned(e)
	}
	l.refuseRivals()
	l.dropCopies()
	batch := store.Batch{By: l.By}
	for _, e := range l.where((*entry).isOpen) {
		earlier, err := l.predecessors(ctx, e)
		if err != nil {
			return err
		}
		e.status, batch.Loads = Loaded, append(batch.Loads, e.load)
		for _, f := range earlier {
			e.status = Replaced
			batch.Ends = append(batch.Ends, store.End{File: f.ID, State: store.FileReplaced, Successor: e.load})
		}
	}
	if err := l.addRefusals(ctx, &batch); err != nil {
		return err
	}
	return l.db.Publish(ctx, batch)
}

func (l *loader) isPruned(date calendar.Date) bool {
	_, found := slices.BinarySearch(l.pruned, date)
	return found
}

func (l *loader) refuseIfPruned(e *entry) {
	dates := e.dates.All()
	if i := slices.IndexFunc(dates, l.isPruned); i >= 0 && e.isOpen() {
		e.refuse(fmt.Errorf("%s has been pruned and takes no more files: load that day into another database", dates[i]))
	}
}

const ambiguous = "it is ambiguous"

// refuseRivals refuses the files that differ and claim one slot. Nothing says which of them is the correction.
func (l *loader) refuseRivals() {
	claims := map[slot][]*entry{}
	for _, e := range l.where(func(e *entry) bool { return e.isSound() && !e.Kind.AddsUp }) {
		claims[e.slot()] = append(claims[e.slot()], e)
	}
	for _, claimants := range claims {
		for _, e := range claimants {
			if i := slices.IndexFunc(claimants, func(other *entry) bool { return other.sha256 != e.sha256 }); i >= 0 {
				e.refuse(fmt.Errorf(ambiguous+": %s is a different file for the same kind, unit and date (%s); take the wrong one away",
					claimants[i].name, e.Date))
			}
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

// predecessors returns the loaded files that an entry replaces.
func (l *loader) predecessors(ctx context.Context, e *entry) (files []store.DatedFile, err error) {
	if !e.Kind.AddsUp {
		files, err = l.db.LoadedFor(ctx, e.Kind.Name, e.Unit, e.Date)
		return slices.DeleteFunc(files, func(f store.DatedFile) bool { return !e.hasFormOf(f) }), err
	}
	for _, f := range l.earlier {
		// One that is still offered stays, or the next load of this folder would bring it back.
		offered := func(other *entry) bool { return other.sha256 == f.SHA256 }
		if f.Kind == e.Kind.Name && f.Date == e.Date && e.prefixes[f.Size] == f.SHA256 && !slices.ContainsFunc(l.entries, offered) {
			files = append(files, f)
		}
	}
	return files, nil
}
