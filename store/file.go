package store

import (
	"context"
	"database/sql/driver"
	"net/url"
	"strings"
	"time"
)

// A FileState says whether a file's rows count.
type FileState string

// The states. A file that is still being read has none that shows.
const (
	FileLoaded   FileState = "loaded"
	FileReplaced FileState = "replaced" // by a corrected file, or by the same capture once it had grown
	FileUnloaded FileState = "unloaded" // withdrawn by a person
	FileRefused  FileState = "refused"  // its dates are incomplete
	FileSettled  FileState = "settled"  // refused, but holding up nothing
)

// A File is the record of one input.
type File struct {
	ID     int64
	Name   string // with its archive: dgh12345.zip!bgh12345.dbf
	Path   string
	Kind   string
	Class  Class
	Feeds  []Job // the jobs that it may feed; none means any
	Unit   string
	Date   Date // blank for a capture, which may hold several
	Size   int64
	SHA256 string
	Rows   int64

	State    FileState
	Error    string // why it was refused
	LoadedAt time.Time
	LoadedBy string

	Reason     Reason // why its rows do not count, if they do not
	Encoding   string // the --encoding that it was read with, if any
	Definition string // a digest of its kind's definition, if that is a firm's own
}

const fileColumns = `file.id, file.name, file.path, file.kind, file.class, file.feeds, file.unit, file.date,
	file.size, file.sha256, file.rows, file.state, file.error, file.loaded_at, file.loaded_by, file.reason, file.encoding, file.definition`

func (f *File) columns() []any {
	return []any{&f.ID, &f.Name, &f.Path, &f.Kind, &f.Class, (*jobList)(&f.Feeds), &f.Unit, &f.Date,
		&f.Size, &f.SHA256, &f.Rows, &f.State, &f.Error, instant{&f.LoadedAt}, &f.LoadedBy, &f.Reason, &f.Encoding, &f.Definition}
}

// ofDate selects the files that concern the date in ?1.
const ofDate = `file.id IN (SELECT file FROM file_date WHERE date = ?1
	UNION ALL SELECT id FROM file WHERE state = 'refused' AND since <= ?1)`

// Files returns every file that concerns a date, in any state, oldest first.
func (db *DB) Files(ctx context.Context, date Date) ([]File, error) {
	files, err := collect(ctx, db.read, (*File).columns, `SELECT `+fileColumns+` FROM file WHERE `+ofDate+` ORDER BY id`, date)
	return files, db.explain(ctx, err)
}

// A Tally counts something that a file's reader passed over by design, or read although it was damaged.
type Tally struct {
	What    Message
	Warning bool
	Count   int64
	First   Position
}

// Tallies returns a file's tallies.
func (db *DB) Tallies(ctx context.Context, file int64) ([]Tally, error) {
	columns := func(t *Tally) []any { return []any{asJSON(&t.What), &t.Warning, &t.Count, &t.First} }
	tallies, err := collect(ctx, db.read, columns, `SELECT message, warning, count, position FROM tally WHERE file = ? ORDER BY rowid`, file)
	return tallies, db.explain(ctx, err)
}

// A jobList is a column of jobs with spaces between. A firm may put a space in a name, so each is escaped.
type jobList []Job

func (l jobList) Value() (driver.Value, error) {
	names := make([]string, len(l))
	for i, job := range l {
		names[i] = url.PathEscape(string(job))
	}
	return strings.Join(names, " "), nil
}

func (l *jobList) Scan(column any) error {
	text, _ := column.(string)
	for escaped := range strings.FieldsSeq(text) {
		name, err := url.PathUnescape(escaped)
		if err != nil {
			return err
		}
		*l = append(*l, Job(name))
	}
	return nil
}
