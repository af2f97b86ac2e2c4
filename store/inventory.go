package store

import (
	"context"
	"database/sql"
	"errors"
	"maps"
	"slices"
	"strings"

	"panhou/internal/fewmap"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// Counterparty is the role under which a Cover counts the orders that name a unit as their other party.
const Counterparty record.Role = "counterparty"

// The other roles that only a Cover has.
const (
	Heard    record.Role = "heard"    // messages that make no record
	Amending record.Role = "amending" // corrections and busts, which are counted among the fills too
)

// A Cover says that a file speaks for a unit, or for another scope such as a platform.
type Cover struct {
	Group
	Unit     string
	Business string
	Records  int64 // 0 where the file speaks for it by its name alone
}

// An inventory is what is known of a file beside its rows.
type inventory struct {
	covers      map[Cover]*int64 // with Records left 0 in the key
	latestCover Cover
	latestCount *int64
	scopes      []string
	listings    []Listing
	streams     map[Stream]*Sequence
	sequences   fewmap.Map[Stream, Sequence] // the same, for each message
	tallies     []Tally
	lacks       []Message
	fills       map[Date]string // a digest of those of each pruned date
}

func newInventory() inventory {
	return inventory{covers: map[Cover]*int64{}, streams: map[Stream]*Sequence{}, fills: map[Date]string{}}
}

func (v *inventory) cover(group Group, unit, business string) {
	key := Cover{Group: group, Unit: unit, Business: business}
	if v.latestCount == nil || key != v.latestCover {
		if v.latestCount = v.covers[key]; v.latestCount == nil {
			key.Unit, key.Business = strings.Clone(unit), strings.Clone(business)
			v.latestCount = new(int64)
			v.covers[key] = v.latestCount
		}
		v.latestCover = key
	}
	*v.latestCount++
}

// Cover says that the file speaks for a unit or other scope, even if it has no record for it.
func (v *inventory) Cover(scope string) {
	if !slices.Contains(v.scopes, scope) {
		v.scopes = append(v.scopes, strings.Clone(scope))
	}
}

// Heard notes a captured message that makes no record.
func (v *inventory) Heard(date Date, dialect record.Source, unit, business string) {
	if v.latestCover.Date == date {
		date = v.latestCover.Date
	} else {
		date = Date(strings.Clone(string(date)))
	}
	v.cover(Group{Date: date, Role: Heard, Source: dialect}, unit, business)
}

// Lacks notes what the file shows itself to be without.
func (v *inventory) Lacks(what Message) { v.lacks = append(v.lacks, what) }

// Listing takes an entry of one of the morning's lists.
func (v *inventory) Listing(entry Listing) {
	entry.Motions = slices.Clone(entry.Motions)
	v.listings = append(v.listings, entry)
}

// Sequence takes the number that a captured message uses up.
func (v *inventory) Sequence(stream Stream, mark Mark) {
	sequence := v.sequences.Get(stream)
	if sequence == nil {
		sequence = new(Sequence)
		stream.Name = strings.Clone(stream.Name)
		v.streams[stream] = sequence
		v.sequences.Add(stream, sequence)
	}
	sequence.Add(mark)
}

// Count tallies something that was passed over by design.
func (v *inventory) Count(at Position, what Message) { v.tally(at, what, false) }

// Warn tallies something that was read although it was damaged.
func (v *inventory) Warn(at Position, what Message) { v.tally(at, what, true) }

// maxTallies is the number of tallies past which messages that differ only in their values count as one.
const maxTallies = 50

func (v *inventory) tally(at Position, what Message, warning bool) {
	for i := range v.tallies {
		t := &v.tallies[i]
		if t.What.Format == what.Format && (len(v.tallies) >= maxTallies || slices.Equal(t.What.Args, what.Args)) {
			t.Count++
			return
		}
	}
	what.Args = slices.Clone(what.Args)
	v.tallies = append(v.tallies, Tally{What: what, Warning: warning, Count: 1, First: at})
}

// Tallies returns what the file's reader has passed over or warned of so far.
func (l *Load) Tallies() []Tally { return l.tallies }

// Dates returns the dates that the file has been found to concern so far.
func (l *Load) Dates() FileDates {
	// Balances come for days that nobody means to reconcile: yesterday's are needed for today's.
	dates := FileDates{l.File.Date: (l.File.Class == layout.Transfer || l.File.Class == layout.Own) && l.latestCover.Role != record.Balance}
	for stream := range l.streams {
		if _, known := dates[stream.Date]; !known {
			dates[stream.Date] = false
		}
	}
	for cover := range l.covers {
		trades := cover.Role != Heard && cover.Role != record.Balance && (cover.Source != record.PlainFIX || cover.Role == record.Fill)
		dates[cover.Date] = dates[cover.Date] || trades
	}
	delete(dates, "")
	return dates
}

// publish stores a finished load's inventory, and makes the file count.
func (l *Load) publish(ctx context.Context, tx *sql.Tx) error {
	var errs []error
	exec := func(statement string, args ...any) {
		if _, err := tx.ExecContext(uninterrupted(ctx), statement, args...); err != nil && errs == nil {
			errs = append(errs, err)
		}
	}
	f := &l.File
	f.State = FileLoaded
	exec(`UPDATE file SET state = ?, unit = ?, date = ?, size = ?, sha256 = ?, rows = ? WHERE id = ?`,
		f.State, f.Unit, f.Date, f.Size, f.SHA256, f.Rows, f.ID)
	for date, traded := range l.Dates() {
		exec(`INSERT INTO file_date (date, file, traded, fills) VALUES (?, ?, ?, ?)`, date, f.ID, traded, l.fills[date])
	}
	for _, c := range l.allCovers() {
		exec(`INSERT INTO cover (file, date, role, source, job, unit, business, records) VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
			f.ID, c.Date, c.Role, c.Source, c.Job, c.Unit, c.Business, c.Records)
	}
	for stream, sequence := range l.streams {
		sequence.Merge()
		exec(`INSERT INTO stream (file, date, dialect, name, origin, sequence) VALUES (?, ?, ?, ?, ?, ?)`,
			f.ID, stream.Date, stream.Dialect, stream.Name, asJSON(&stream.Origin), asJSON(sequence))
	}
	for _, t := range l.tallies {
		exec(`INSERT INTO tally (file, warning, message, count, position) VALUES (?, ?, ?, ?, ?)`,
			f.ID, t.Warning, asJSON(&t.What), t.Count, t.First)
	}
	for _, what := range l.lacks {
		exec(`INSERT INTO lack (file, message) VALUES (?, ?)`, f.ID, asJSON(&what))
	}
	if len(l.listings) > 0 {
		exec(`INSERT INTO listing (file, entries) VALUES (?, ?)`, f.ID, asJSON(&l.listings))
	}
	return errors.Join(errs...)
}

func (l *Load) allCovers() []Cover {
	covers := slices.Collect(maps.Keys(l.covers))
	for i := range covers {
		covers[i].Records = *l.covers[covers[i]]
	}
	if l.File.Class == layout.Transfer {
		group := Group{Date: l.File.Date, Role: record.Exchange, Source: record.Source(l.File.Kind)}
		for _, scope := range append(l.scopes, l.File.Unit) {
			if scope != "" {
				covers = append(covers, Cover{Group: group, Unit: scope})
			}
		}
	}
	return covers
}
