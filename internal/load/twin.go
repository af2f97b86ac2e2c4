package load

import (
	"context"
	"slices"
	"strings"

	"panhou/internal/layout"
	"panhou/store"
)

// maxEarlier is how many of the newest captures are tried as prefixes. Past that a grown capture overlaps its
// earlier self, which costs space and nothing else.
const maxEarlier = 500

// scan hashes every entry that may load, and closes the others.
func (l *loader) scan(ctx context.Context) (err error) {
	var kinds []string
	for _, kind := range l.Catalogue.Kinds {
		if kind.AddsUp {
			kinds = append(kinds, kind.Name)
		}
	}
	if l.earlier, err = l.db.LatestLoaded(ctx, kinds, maxEarlier); err != nil {
		return err
	}
	return l.each(ctx, (*entry).isOpen, func(ctx context.Context, e *entry) error {
		if e.fault == nil && e.Kind == nil && (!e.named || hasExtension(e.base, ".zip")) {
			e.status = Ignored
			return nil
		}
		if e.fault == nil {
			e.fault = e.scan(ctx, l.prefixSizes(e))
		}
		if e.fault != nil {
			e.refuse(e.fault)
		} else if e.Kind == nil {
			e.refuse(ErrUnknown)
			return l.findTwin(ctx, e) // it may be a copy under a name that says nothing
		}
		return ctx.Err()
	})
}

func (l *loader) prefixSizes(e *entry) (sizes []int64) {
	for _, f := range l.earlier {
		if e.Kind != nil && f.Kind == e.Kind.Name && f.Size > 0 {
			sizes = append(sizes, f.Size)
		}
	}
	slices.Sort(sizes)
	return slices.Compact(sizes)
}

// maxTwins is how many files of one hash are looked at. Bytes that come every day, as an empty file's do, are sought
// by their date instead, so that a load does not slow as history grows.
const maxTwins = 4

// findTwin makes an entry Unchanged if its bytes are loaded already, for its own unit and date.
func (l *loader) findTwin(ctx context.Context, e *entry) error {
	files, err := l.db.LoadedWithHash(ctx, e.sha256, maxTwins)
	if len(files) == maxTwins && e.Date != "" {
		files, err = l.db.LoadedFor(ctx, e.Kind.Name, e.Unit, e.Date)
	}
	i := slices.IndexFunc(files, func(f store.DatedFile) bool { return l.Catalogue.Named(f.Kind) != nil && e.isTwinOf(f) })
	if err != nil || i < 0 {
		return err
	}
	twin := files[i]
	e.status, e.fault, e.Kind = Unchanged, nil, l.Catalogue.Named(twin.Kind)
	e.Unit, e.Date, e.rows, e.dates = twin.Unit, twin.Date, twin.Rows, twin.Dates
	e.tallies, err = l.db.Tallies(ctx, twin.ID)
	return err
}

func (e *entry) isTwinOf(f store.DatedFile) bool {
	switch {
	case f.SHA256 != e.sha256:
		return false
	case e.Kind == nil:
		return f.Rows > 0
	case f.Kind != e.Kind.Name, e.Unit != "" && e.Unit != f.Unit:
		return false
	case e.Date != "":
		return e.Date == f.Date
	}
	// The same rows give the same date, but an empty file is the same every day.
	return f.Class == layout.Capture || f.Rows > 0 && strings.HasSuffix(f.Date.Compact(), e.MonthDay)
}
