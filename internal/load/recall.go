package load

import (
	"context"
	"slices"
	"strings"

	"panhou/internal/fate"
	"panhou/internal/layout"
	"panhou/store"
)

// maxTwins is how many files of one hash are looked at. Bytes that come every day, as an empty file's do, are sought
// by their date instead, so that a load does not slow as history grows.
const maxTwins = 4

// recall closes an open entry whose bytes are loaded already, for its own unit and date, or have ceased to count.
func (l *loader) recall(ctx context.Context, e *entry) error {
	files, err := l.db.LoadedWithHash(ctx, e.sha256, maxTwins)
	if len(files) == maxTwins && e.Date != "" {
		files, err = l.db.LoadedFor(ctx, e.Kind.Name, e.Unit, e.Date)
	}
	if err != nil {
		return err
	}
	e.outdated = nil
	for _, f := range slices.DeleteFunc(files, func(f store.DatedFile) bool { return !e.isTwinOf(f) }) {
		if f.Definition == e.Kind.Digest() {
			return l.becomeTwin(ctx, e, f)
		}
		e.outdated = append(e.outdated, f.ID)
	}
	if e.asked || e.outdated != nil {
		return nil
	}
	files, err = l.db.NotLoadedWithHash(ctx, e.sha256)
	for _, f := range files {
		if reason := l.whyEnded(e, f); reason != "" {
			e.ignore(reason)
			break
		}
	}
	return err
}

func (l *loader) becomeTwin(ctx context.Context, e *entry, twin store.DatedFile) (err error) {
	e.status, e.fault, e.reason, e.Kind = Unchanged, nil, "", l.Catalogue.Named(twin.Kind)
	e.Unit, e.Date, e.rows, e.dates = twin.Unit, twin.Date, twin.Rows, twin.Dates
	e.tallies, err = l.db.Tallies(ctx, twin.ID)
	return err
}

func (e *entry) isTwinOf(f store.DatedFile) bool {
	datedByRows := f.Rows > 0 && !e.Kind.NeedsDate
	switch {
	case f.SHA256 != e.sha256, f.Kind != e.Kind.Name, e.Unit != "" && e.Unit != f.Unit:
		return false
	case e.is(layout.Own) && datedByRows: // whatever its name says
		return true
	case e.Date != "":
		return e.Date == f.Date
	case e.is(layout.Capture) && f.Date == "":
		return len(f.Dates) > 0 || e.load != nil
	}
	// The same rows give the same date, but an empty file is the same every day.
	return datedByRows && strings.HasSuffix(f.Date.Compact(), e.MonthDay)
}

// whyEnded returns why an entry does not count, if that follows from what became of the same bytes.
func (l *loader) whyEnded(e *entry, f store.DatedFile) store.Reason {
	readOtherwise := l.Encoding != nil && l.encodingName() != f.Encoding || l.Kind != "" && e.kindName() != f.Kind
	switch {
	case readOtherwise:
	case f.State == store.FileUnloaded && e.isTwinOf(f):
		return fate.Withdrawn
	case f.State == store.FileReplaced && e.isTwinOf(f) && (e.leftover || e.disguised):
		return fate.Replaced
	case f.State == store.FileSettled && e.leftover && isAt(f, e) && f.Reason == fate.Pruned:
		return fate.Pruned
	case f.State == store.FileSettled && e.leftover && isAt(f, e) && len(f.Dates) > 0 && !l.isStanding(e) &&
		(f.Reason == fate.Withdrawn || f.Reason == fate.MadeGood && strings.Contains(f.Error, ": it is ambiguous: ")) && (e.Date == "" && f.Size > 0 || concerns(f, e.Date)):
		return f.Reason
	}
	return ""
}

// isAt reports whether a file on record was found in an entry's place.
func isAt(f store.DatedFile, e *entry) bool {
	return f.Path == e.path && lastName(f.Name) == lastName(e.name)
}

func (l *loader) isStanding(e *entry) bool {
	return slices.ContainsFunc(l.standing, func(f store.DatedFile) bool { return f.SHA256 == e.sha256 && isAt(f, e) })
}

// findCopy knows the bytes that were once loaded, under a name that says nothing or that the settings set aside.
func (l *loader) findCopy(ctx context.Context, e *entry) error {
	if e.reason != fate.Misnamed && e.reason != fate.BySettings && e.fault != ErrUnknown {
		return nil
	}
	counted := func(f store.DatedFile) bool {
		return f.State != store.FileRefused && f.State != store.FileSettled && l.Catalogue.Named(f.Kind) != nil && (f.Rows > 0 || e.reason == fate.Misnamed)
	}
	loaded, err := l.db.LoadedWithHash(ctx, e.sha256, 1)
	if err != nil {
		return err
	}
	if e.named || e.reason == fate.BySettings {
		if len(loaded) == 0 || !counted(loaded[0]) {
			return nil
		}
		return l.becomeTwin(ctx, e, loaded[0])
	}
	ended, err := l.db.NotLoadedWithHash(ctx, e.sha256)
	if slices.ContainsFunc(append(loaded, ended...), counted) {
		e.ignore(fate.Copy)
	}
	return err
}
