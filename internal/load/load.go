// Package load finds files, opens archives, and drives each file's reader into the store.
package load

import (
	"context"
	"slices"

	"panhou/internal/calendar"
	"panhou/internal/charset"
	"panhou/internal/layout/catalogue"
	"panhou/store"
)

// Options are what a user can say about a load.
type Options struct {
	Date     calendar.Date    // for files that do not date themselves
	Kind     string           // overrides names and content
	Encoding *charset.Charset // overrides detection
	By       string           // who loads
	Skip     []string         // files and folders to pass over, such as the reports
	Progress Progress         // may be nil

	Catalogue *catalogue.Catalogue // nil for the built-in one
	Ignore    []string             // patterns of path.Match, in any letter case, on the names of files to set aside
}

func (o Options) withDefaults() Options {
	if o.Progress == nil {
		o.Progress = silence{}
	}
	if o.Catalogue == nil {
		o.Catalogue = catalogue.BuiltIn()
	}
	return o
}

// Progress follows a load. Start and Add are called from several goroutines, for the files that have to be read.
// Done is called for every file, in name order, once all have been.
type Progress interface {
	Start(name string, size int64)
	Add(bytes int64)
	Done(File)
}

// A Status is what a load did with a file.
type Status string

// The statuses.
const (
	Loaded    Status = "loaded"
	Unchanged Status = "unchanged" // its bytes are already there
	Replaced  Status = "replaced"  // it was loaded in place of an earlier file
	Ignored   Status = "ignored"   // it holds no trades, or no longer counts
	Refused   Status = "refused"
)

// A File is the result for one file, or one member of an archive.
type File struct {
	Name    string // with its archive: dgh12345.zip!bgh12345.dbf
	Kind    string
	Status  Status
	Rows    int64
	Reason  store.Reason    // why it was ignored or refused
	Error   string          // why it was refused, starting with its name. One that loaded has it for a part that did not
	Dates   []calendar.Date // its trade dates
	Tallies []store.Tally
}

// Paths loads files and folders into a database whose lock the caller holds, and returns the results in name order.
// A refused file is a result. An error means that the job could not be done.
func Paths(ctx context.Context, db *store.DB, paths []string, options Options) ([]File, error) {
	options = options.withDefaults()
	options.Skip = append(slices.Clip(options.Skip), db.Path())
	inputs, err := Find(ctx, paths, options)
	if err != nil {
		return nil, err
	}
	for _, kind := range options.Catalogue.Kinds {
		if err := db.Define(ctx, kind); err != nil {
			return nil, err
		}
	}
	l := &loader{Options: options, db: db, paths: paths}
	for _, in := range inputs {
		l.entries = append(l.entries, &entry{Input: in})
	}
	err = l.run(ctx)
	for _, e := range l.entries {
		if e.load != nil && (err != nil || e.status != Loaded && e.status != Replaced) {
			_ = e.load.Abandon() // its rows show nowhere, and if they stay the next run removes them
		}
	}
	if err != nil {
		return nil, err
	}
	files := make([]File, len(l.entries))
	for i, e := range l.entries {
		files[i] = e.result()
		options.Progress.Done(files[i])
	}
	return files, nil
}

func (e *entry) result() File {
	f := File{Name: e.name, Kind: e.kindName(), Status: e.status, Reason: e.reason, Rows: e.rows, Dates: e.dates.Traded(), Tallies: e.tallies}
	switch e.status {
	case Refused:
		f.Rows, f.Tallies = 0, nil
	case Ignored:
		f.Rows, f.Dates = 0, nil
	}
	if e.fault != nil {
		f.Error = e.errorText()
	}
	return f
}

func (e *entry) errorText() string { return e.name + ": " + e.fault.Error() }

type silence struct{}

func (silence) Start(string, int64) {}
func (silence) Add(int64)           {}
func (silence) Done(File)           {}
