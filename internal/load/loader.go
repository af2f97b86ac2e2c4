package load

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"panhou/internal/calendar"
	"panhou/internal/fate"
	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/store"
)

// workers is how many files are read at once. SQLite has one writer, so more would cost memory and gain little.
const workers = 2

// A loader takes one command's files into the store. It reads them all before it lets any count, since only its rows
// may tell a file's date, and so whether it is the rival of another.
type loader struct {
	Options
	db      *store.DB
	paths   []string
	entries []*entry          // in name order
	earlier []store.DatedFile // captures of which an entry may be a longer copy
	pruned  []calendar.Date

	standing  []store.DatedFile           // the refusals before this load
	sightings map[string][]store.Sighting // by path, before this load
}

// An entry is an input and what has become of it so far.
type entry struct {
	*Input
	load    *store.Load // while the store holds rows of it that are yet to count
	status  Status      // "" while it is open
	rows    int64
	dates   store.FileDates
	tallies []store.Tally
	feeds   []store.Job // where its content has narrowed those of its kind

	leftover bool          // its path had these bytes, of this time, when a load last saw it
	kept     calendar.Date // the date that it was given then
	given    bool          // its date is not in its name or records
	guessed  bool          // nor is it from its archive, but from --date or its neighbours
	outdated []int64       // the same bytes, as they were read under another definition
}

func (e *entry) isOpen() bool  { return e.status == "" }
func (e *entry) isSound() bool { return e.status != Refused && e.status != Ignored }

func (e *entry) refuse(reason store.Reason, cause error) {
	e.status, e.reason, e.fault = Refused, cmp.Or(reason, fate.Damaged), cause
}

func (e *entry) ignore(reason store.Reason) {
	e.status, e.reason, e.fault, e.tallies = Ignored, reason, nil, nil
}

func (e *entry) is(class layout.Class) bool { return e.Kind != nil && e.Kind.Class == class }

func (in *Input) kindName() string {
	switch {
	case in.Kind != nil:
		return in.Kind.Name
	case in.unread != nil:
		return in.unread.Name
	}
	return ""
}

// needsDate reports whether the entry cannot be read until it is given a date.
func (e *entry) needsDate() bool { return e.Kind.NeedsDate && e.Date == "" }

// lacksDate reports whether the entry has been read, and nothing in it gave a date.
func (e *entry) lacksDate() bool { return e.Date == "" && (!e.is(layout.Capture) || len(e.dates) == 0) }

func (l *loader) run(ctx context.Context) error {
	if err := l.scan(ctx); err != nil {
		return err
	}
	datesItself := func(e *entry) bool { return e.isOpen() && !e.needsDate() }
	if err := l.each(ctx, datesItself, l.take); err != nil {
		return err
	}
	l.date((*entry).needsDate)
	if err := l.each(ctx, func(e *entry) bool { return e.isOpen() && e.load == nil }, l.take); err != nil {
		return err
	}
	if err := l.each(ctx, func(e *entry) bool { return e.status == Refused }, l.survey); err != nil {
		return err
	}
	l.date((*entry).lacksDate)
	return l.publish(ctx)
}

// each works on the chosen entries, the largest first so that the workers finish together.
func (l *loader) each(ctx context.Context, chosen func(*entry) bool, work func(context.Context, *entry) error) error {
	entries := l.where(chosen)
	slices.SortStableFunc(entries, func(a, b *entry) int { return cmp.Compare(b.size, a.size) })
	// A load keeps its context until it is published, so it cannot have errgroup's, which Wait ends.
	var group errgroup.Group
	failed, fail := context.WithCancel(ctx)
	defer fail()
	group.SetLimit(workers)
	for _, e := range entries {
		group.Go(func() error {
			if failed.Err() != nil {
				return ctx.Err()
			}
			err := work(ctx, e)
			if err != nil {
				fail()
			}
			return err
		})
	}
	return group.Wait()
}

func (l *loader) where(chosen func(*entry) bool) []*entry {
	return slices.DeleteFunc(slices.Clone(l.entries), func(e *entry) bool { return !chosen(e) })
}

// take reads an entry into the store, unless it is there already.
func (l *loader) take(ctx context.Context, e *entry) (err error) {
	if e.scanning == nil {
		if err := l.recall(ctx, e); err != nil || !e.isOpen() {
			return err
		}
	}
	if e.load, err = l.db.BeginLoad(ctx, l.record(e)); err != nil {
		return err
	}
	l.Progress.Start(e.name, e.size)
	var shown int64
	reached := func(offset int64) {
		if offset > shown && e.load.UnderWay() { // before that, a pass may only be finding the character set
			l.Progress.Add(offset - shown)
			shown = offset
		}
	}
	fault := e.read(ctx, l.Encoding, reached, func(in *layout.Input) error {
		err := e.Kind.Read(in, e.load)
		e.Unit, e.feeds = strings.ToUpper(in.Unit), in.Feeds
		e.setDate(in.Date)
		return err
	})
	fault = cmp.Or(fault, e.awaitScan())
	e.load.File.SHA256 = e.sha256
	l.Progress.Add(e.size - shown)
	if failure, ours := errors.AsType[*store.WriteError](fault); ours {
		return failure
	} else if fault != nil {
		e.refuse(fate.Damaged, fault)
		return ctx.Err()
	}
	err = e.load.Finish()
	e.rows, e.tallies = e.load.File.Rows, e.load.Tallies()
	return err
}

func (e *entry) setDate(date calendar.Date) {
	if e.Date = date; e.load != nil {
		e.load.File.Unit, e.load.File.Date = e.Unit, date
		e.dates = e.load.Dates()
	}
}

// record returns an entry as the store keeps it.
func (l *loader) record(e *entry) store.File {
	f := store.File{Name: e.name, Path: e.path, Unit: e.Unit, Date: e.Date, Size: max(e.size, 0), SHA256: e.sha256, LoadedBy: l.By}
	f.Kind, f.Encoding = e.kindName(), l.encodingName()
	if fate.IsUnread(e.reason) { // these can be waived, so they must hide no job's breaks
		f.Feeds = []store.Job{catalogue.Queries}
	} else if e.Kind != nil {
		f.Class, f.Definition = e.Kind.Class, e.Kind.Digest()
		if f.Feeds = e.feeds; f.Feeds == nil && !hasExtension(e.base, ".zip") { // a zip may hold more than its namesake
			f.Feeds = l.Catalogue.Feeds(e.Kind)
		}
	}
	return f
}

func (l *loader) encodingName() string {
	if l.Encoding == nil {
		return ""
	}
	return l.Encoding.String()
}
