// Package load finds files, opens archives, and drives each file's reader into the store.
package load

import (
	"context"
	"errors"

	"panhou/internal/calendar"
	"panhou/internal/charset"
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
}

// Progress hears of each file that is read. It is called from several goroutines.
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
	Ignored   Status = "ignored"   // it is of no known kind
	Refused   Status = "refused"
)

// A File is the result for one file, or one member of an archive.
type File struct {
	Name    string // with its archive: dgh12345.zip!bgh12345.dbf
	Kind    string
	Status  Status
	Rows    int64
	Error   string          // why it was refused, starting with its name
	Dates   []calendar.Date // its trade dates
	Tallies []store.Tally
}

// Paths loads files and folders into a database whose lock the caller holds, and returns the results in name order.
// A refused file is a result. An error means that the job could not be done.
func Paths(ctx context.Context, db *store.DB, paths []string, options Options) ([]File, error) {
	return nil, errors.ErrUnsupported
}

// Snapshot returns the names, sizes and times of the files that Paths would look at, so that growth shows.
func Snapshot(paths []string, options Options) (string, error) {
	return "", errors.ErrUnsupported
}
