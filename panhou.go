// Package panhou (盘后) is the nightly job as a library. It loads an exchange's end-of-day files into one SQLite file,
// matches them against the execution reports that were captured while trading, writes the report, and records who
// signed it. The command panhou does its work through this package.
//
// [Open] a database, [Office.Run] the job, and ask the [Result] for its verdict. A file that is refused, a missing side
// and a break are all results: an error means that the job could not be done.
//
// An [Office] is safe for concurrent use. What loads, reconciles or prunes takes the database's lock for as long as it
// runs, and fails at once with [ErrBusy] if any process or goroutine has it. The rest needs no lock.
package panhou

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"sync"

	"panhou/internal/calendar"
	"panhou/internal/lang"
	"panhou/internal/load"
	"panhou/internal/report"
	"panhou/internal/settings"
	"panhou/internal/system"
	"panhou/store"
)

// Options say on what terms, and for whom, a database is opened.
type Options struct {
	// Create lets the first Run or Load that finds its paths make the database, if there is none.
	Create bool
	// Settings is the text of a settings file, as docs/settings.md describes it. If it is nil, the settings that the
	// database was last reconciled with apply; an empty text is no settings at all. The keys that say where, when and in
	// what language to work (db, inputs, out, metrics, hook, wait, settle and lang) are left to the caller.
	Settings []byte

	User    string // the name in the record of runs and signatures; blank for $PANHOU_USER, else the login
	Release string // the caller's version. A date is worked out afresh when it is reconciled under another.
	Lang    string // of reports: "en", which blank also means, or "zh"

	Progress Progress            // may be nil
	Log      func(store.Message) // hears why a run is waiting; may be nil
}

type (
	// A File is what a load did with one file, or one member of an archive.
	File = load.File
	// A FileStatus is one of Loaded, Unchanged, Replaced, Ignored and Refused.
	FileStatus = load.Status
	// Progress follows a load. Start(name string, size int64) and Add(bytes int64) are called from several goroutines,
	// for the files that have to be read. Done(File) is then called for every file.
	Progress = load.Progress
)

// What a load can do with a file.
const (
	Loaded    = load.Loaded
	Unchanged = load.Unchanged // its bytes are already there
	Replaced  = load.Replaced  // it was loaded in place of an earlier file
	Ignored   = load.Ignored   // it holds no trades, or no longer counts
	Refused   = load.Refused   // it could not be read, and holds up its dates
)

// A Result is what one run, reconciliation or report came to.
type Result struct {
	Files   []File
	Days    []store.Day  // oldest first
	Notes   []store.Note // of the run as a whole
	Reports []string     // the paths that were written

	Holiday bool         // the date is a holiday with no trades, so nothing was done
	Waived  []string     // the refused Files that their dates have agreed to go without
	Due     []store.Date // other dates whose files are not reconciled yet
	Changed []store.Date // dates, its own and others, that are no longer what was signed
}

// Verdict is the worst of [store.Incomplete], [store.OpenBreaks], [store.Partial] and [store.Clear] that anything in
// the result calls for, or else [store.Holiday].
func (r Result) Verdict() store.Verdict { return report.Run(r).Verdict() }

// Missing returns each reason why the verdict is [store.Incomplete].
func (r Result) Missing() []store.Missing { return report.Run(r).Missing() }

// An Office is an open database, with a site's settings.
type Office struct {
	path     string
	options  Options
	settings *settings.Settings // nil if none were given

	mu     sync.Mutex
	db     *store.DB // nil until there is one
	closed bool
}

// Open opens the database at path, and migrates it if it is from an earlier release. It fails with [ErrNoDatabase] if
// there is none, unless options.Create is set.
func Open(ctx context.Context, path string, options Options) (*Office, error) {
	options.User = cmp.Or(strings.TrimSpace(options.User), system.User())
	if options.Log == nil {
		options.Log = func(store.Message) {}
	}
	if _, err := choose("lang", cmp.Or(lang.Lang(options.Lang), lang.English), lang.All); err != nil {
		return nil, err
	}
	o := &Office{path: path, options: options}
	if options.Settings != nil {
		given, err := settings.Parse(options.Settings)
		if err != nil {
			return nil, &SettingsError{Err: err}
		}
		o.settings = &given
	}
	if _, err := o.Store(ctx); err != nil && !(options.Create && errors.Is(err, ErrNoDatabase)) {
		return nil, err
	}
	return o, nil
}

// Store returns the database, for questions and for work on breaks. The Office closes it.
func (o *Office) Store(ctx context.Context) (*store.DB, error) { return o.open(ctx, false) }

func (o *Office) open(ctx context.Context, create bool) (db *store.DB, err error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	switch {
	case o.closed:
		return nil, ErrClosed
	case o.db == nil && create && o.options.Create:
		o.db, err = store.Create(ctx, o.path)
	case o.db == nil:
		o.db, err = store.Open(ctx, o.path)
	}
	return o.db, err
}

// Close closes the database.
func (o *Office) Close() error {
	o.mu.Lock()
	defer o.mu.Unlock()
	db := o.db
	if o.db, o.closed = nil, true; db == nil {
		return nil
	}
	return db.Close()
}

// Day returns what is known of a date, with its verdict and whether it is signed.
func (o *Office) Day(ctx context.Context, date store.Date) (store.Day, error) {
	db, err := o.storeFor(ctx, date)
	if err != nil {
		return store.Day{}, err
	}
	return db.Day(ctx, date)
}

// storeFor is Store for work on one date, which must be given.
func (o *Office) storeFor(ctx context.Context, date store.Date) (*store.DB, error) {
	if date == "" {
		return nil, &OptionError{"date", errors.New("it is needed")}
	}
	if err := checkDate(date); err != nil {
		return nil, err
	}
	return o.Store(ctx)
}

// Today returns the date in Shanghai, whatever the machine's zone.
func Today() store.Date { return calendar.Today() }

// Yesterday returns the trading day before today: the last weekday that is not among the settings' holidays.
func (o *Office) Yesterday(ctx context.Context) (store.Date, error) {
	s, _, err := o.applicable(ctx)
	if err != nil {
		return "", err
	}
	if date := s.Holidays.DayBefore(Today()); date != "" {
		return date, nil
	}
	return "", &SettingsError{Err: errors.New("holidays: they leave no trading day in the last year")}
}

// applicable returns the settings that were given, or else those that the database remembers.
func (o *Office) applicable(ctx context.Context) (s *settings.Settings, remembered bool, err error) {
	if o.settings != nil {
		return o.settings, false, nil
	}
	db, err := o.Store(ctx)
	if errors.Is(err, ErrNoDatabase) {
		return new(settings.Settings), false, nil
	} else if err != nil {
		return nil, false, err
	}
	s, err = lastSettings(ctx, db)
	return s, err == nil && len(s.Bearing()) > 0, err
}

func lastSettings(ctx context.Context, db *store.DB) (*settings.Settings, error) {
	text, err := db.LastSettings(ctx)
	if err != nil || text == nil {
		return new(settings.Settings), err
	}
	s, err := settings.Parse([]byte(*text))
	if err != nil {
		return nil, &SettingsError{Remembered: true, Err: err}
	}
	return &s, nil
}
