package load

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"slices"

	"panhou/internal/fate"
	"panhou/internal/layout"
	"panhou/store"
)

// maxEarlier is how many of the newest captures are tried as prefixes. Past that a grown capture overlaps its
// earlier self, which costs space and nothing else.
const maxEarlier = 500

// scan hashes every entry, finds the leftovers, and closes the entries that are not to be read.
func (l *loader) scan(ctx context.Context) (err error) {
	var kinds []string
	for _, kind := range l.Catalogue.Kinds {
		if kind.AddsUp && kind.Class != layout.Own {
			kinds = append(kinds, kind.Name)
		}
	}
	if l.earlier, err = l.db.LatestLoaded(ctx, kinds, maxEarlier); err != nil {
		return err
	}
	if l.standing, err = l.db.Refusals(ctx); err != nil {
		return err
	}
	l.sightings = map[string][]store.Sighting{}
	for _, e := range l.entries {
		if _, known := l.sightings[e.path]; !known {
			if l.sightings[e.path], err = l.db.Sightings(ctx, e.path); err != nil {
				return err
			}
		}
	}
	return l.each(ctx, anyEntry, func(ctx context.Context, e *entry) error {
		l.hash(ctx, e)
		if seen := l.lastSeen(e); seen != nil && seen.SHA256 == e.sha256 && !e.asked {
			e.leftover, e.kept = true, seen.Date
		} else if err := l.findMoved(ctx, e); err != nil {
			return err
		}
		if e.kept != "" && e.fault == nil && e.Kind != nil && e.Date == "" && e.MonthDay == "" {
			e.Date, e.guessed = e.kept, true // so that it is known at once, and not read each night
		}
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case e.fault != nil:
			e.refuse(e.reason, e.fault)
		case e.Kind == nil:
			e.ignore(e.reason)
		}
		return l.findCopy(ctx, e)
	})
}

func (l *loader) hash(ctx context.Context, e *entry) {
	seen := l.lastSeen(e)
	switch toRead := e.fault == nil && e.Kind != nil; {
	case toRead && seen == nil && l.isSurelyNew(ctx, e):
		e.scanAside(ctx, l.prefixSizes(e))
	case toRead:
		if e.fault = e.scan(ctx, l.prefixSizes(e)); e.fault != nil {
			e.scanAnyhow(ctx)
		}
	case e.fault == nil && seen != nil && seen.Modified > 0 && (seen.Size == e.size || e.size == unknownSize):
		e.size, e.sha256 = seen.Size, seen.SHA256 // only the record rests on it, so it need not be read each night
	default:
		e.scanAnyhow(ctx)
	}
}

// findMoved lets an undated file keep its date when it has only been renamed, or tidied into another folder.
func (l *loader) findMoved(ctx context.Context, e *entry) error {
	if e.asked || e.Kind == nil || e.sha256 == "" {
		return nil
	}
	dates, err := l.db.DatesGiven(ctx, e.sha256, e.modified())
	for _, path := range slices.Sorted(maps.Keys(dates)) {
		if _, gone := os.Lstat(path); errors.Is(gone, fs.ErrNotExist) {
			e.kept = dates[path]
		}
	}
	return err
}

// largeFile is the size from which a file's hash is worth a core of its own.
const largeFile = 8 << 20

// isSurelyNew reports whether a large entry is known without its hash to be none that is on record.
func (l *loader) isSurelyNew(ctx context.Context, e *entry) bool {
	if e.size < largeFile || e.Kind.NeedsDate {
		return false
	}
	known, err := l.db.HasFileOfSize(ctx, e.size)
	return err == nil && !known
}

// lastSeen returns what a load last saw in an entry's place, if the file there has not been modified since.
func (l *loader) lastSeen(e *entry) (found *store.Sighting) {
	for i, seen := range l.sightings[e.path] {
		if seen.Member == e.member() && seen.Covers(e.modified()) && (found == nil || seen.SHA256 == e.sha256) {
			found = &l.sightings[e.path][i]
		}
	}
	return found
}

// prefixSizes returns the sizes of the captures, loaded or refused, that an entry may have grown from.
func (l *loader) prefixSizes(e *entry) (sizes []int64) {
	for _, f := range slices.Concat(l.earlier, l.standing) {
		if e.Kind.AddsUp && f.Kind == e.Kind.Name && f.Size > 0 {
			sizes = append(sizes, f.Size)
		}
	}
	slices.Sort(sizes)
	return slices.Compact(sizes)
}

// addSeen puts on record what each path holds now, and the files that were ignored.
func (l *loader) addSeen(batch *store.Batch) {
	dates := l.datesOf((*entry).isSound, store.FileDates.Traded)
	if l.Date != "" || dates == nil {
		dates = []store.Date{l.Date}
	}
	batch.Earliest, batch.Seen = dates[0], map[string][]store.Sighting{}
	for _, e := range l.entries {
		seen := store.Sighting{Member: e.member(), SHA256: e.sha256, Size: max(e.size, 0), Modified: e.modified(), Date: e.kept}
		if e.given {
			seen.Date = cmp.Or(e.Date, e.kept)
		}
		batch.Seen[e.path] = append(batch.Seen[e.path], seen)
		if e.status == Ignored {
			seen.Date = dates[len(dates)-1]
			batch.Ignored = append(batch.Ignored, store.IgnoredFile{Sighting: seen, Name: e.name, Path: e.path, Kind: e.kindName(), Reason: e.reason})
		}
	}
	for path, now := range batch.Seen {
		before := l.sightings[path]
		if len(now) == len(before) && !slices.ContainsFunc(now, func(s store.Sighting) bool { return !slices.Contains(before, s) }) {
			delete(batch.Seen, path)
		}
	}
}

// ignoreRestated closes the unread files whose trades are in one that is read.
func (l *loader) ignoreRestated(ctx context.Context) error {
	for _, e := range l.where(func(e *entry) bool { return e.reason == fate.Unread }) {
		date := cmp.Or(e.Date, l.Date)
		files, err := l.db.Files(ctx, date)
		if err != nil {
			return err
		}
		loaded := func(f store.File) bool { return f.State == store.FileLoaded && e.unread.IsRestatedBy(f.Kind, f.Unit) }
		loading := func(o *entry) bool {
			return o.isSound() && o.Date == date && e.unread.IsRestatedBy(o.Kind.Name, o.Unit)
		}
		if slices.ContainsFunc(files, loaded) || slices.ContainsFunc(l.entries, loading) {
			e.ignore(fate.Restated)
		}
	}
	return nil
}
