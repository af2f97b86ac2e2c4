package store

import (
	"context"
	"maps"
	"slices"
)

// FileDates are the dates that a file concerns, and for each whether it is a trade date there: one that the file does
// more for than list securities or number messages.
type FileDates map[Date]bool

// All returns the dates, oldest first.
func (d FileDates) All() []Date { return slices.Sorted(maps.Keys(d)) }

// Traded returns the trade dates, oldest first.
func (d FileDates) Traded() []Date { return keep(d.All(), func(date Date) bool { return d[date] }) }

// A DatedFile is a file with its dates.
type DatedFile struct {
	File
	Dates FileDates
}

func (db *DB) findFiles(ctx context.Context, condition string, args ...any) ([]DatedFile, error) {
	columns := func(f *DatedFile) []any { return append(f.columns(), asJSON(&f.Dates)) }
	files, err := collect(ctx, db.read, columns, `SELECT `+fileColumns+`,
		(SELECT json_group_object(date, json(iif(traded, 'true', 'false'))) FROM file_date WHERE file_date.file = file.id)
		FROM file WHERE `+condition, args...)
	return files, db.explain(ctx, err)
}

// LoadedWithHash returns the newest loaded files that have a SHA-256, up to a limit.
func (db *DB) LoadedWithHash(ctx context.Context, sha256 string, limit int) ([]DatedFile, error) {
	// A "+" keeps SQLite off a column's index.
	return db.findFiles(ctx, `sha256 = ? AND +state = 'loaded' ORDER BY id DESC LIMIT ?`, sha256, limit)
}

// NotLoadedWithHash returns the files that have a SHA-256 and whose rows do not count, newest first. It is plumbing.
func (db *DB) NotLoadedWithHash(ctx context.Context, sha256 string) ([]DatedFile, error) {
	return db.findFiles(ctx, `sha256 = ? AND state <> 'loaded' AND +state <> 'loading' ORDER BY id DESC`, sha256)
}

// HasFileOfSize reports whether any file on record has a size. It is plumbing.
func (db *DB) HasFileOfSize(ctx context.Context, size int64) (has bool, err error) {
	err = db.read.QueryRowContext(ctx, `SELECT EXISTS (SELECT 1 FROM file WHERE size = ?)`, size).Scan(&has)
	return has, db.explain(ctx, err)
}

// LoadedFor returns the loaded files of one kind, unit and date, oldest first.
func (db *DB) LoadedFor(ctx context.Context, kind, unit string, date Date) ([]DatedFile, error) {
	return db.findFiles(ctx, `kind = ? AND unit = ? AND date = ? AND +state = 'loaded' ORDER BY id`, kind, unit, date)
}

// LatestLoaded returns the newest loaded files of some kinds, up to a limit.
func (db *DB) LatestLoaded(ctx context.Context, kinds []string, limit int) ([]DatedFile, error) {
	return db.findFiles(ctx, `state = 'loaded' AND +kind IN (SELECT value FROM json_each(?)) ORDER BY id DESC LIMIT ?`, asJSON(&kinds), limit)
}

// Refusals returns the refused files that have not been settled, oldest first.
func (db *DB) Refusals(ctx context.Context) ([]DatedFile, error) {
	return db.findFiles(ctx, `state = 'refused' ORDER BY id`)
}

// CurrentFiles returns the files that are loaded or refused, oldest first.
func (db *DB) CurrentFiles(ctx context.Context) ([]DatedFile, error) {
	return db.findFiles(ctx, `state IN ('loaded', 'refused') ORDER BY id`)
}

// PrunedDates returns the dates whose records have been pruned, oldest first.
func (db *DB) PrunedDates(ctx context.Context) ([]Date, error) {
	dates, err := collect(ctx, db.read, one[Date], `SELECT date FROM day WHERE pruned_at <> '' ORDER BY date`)
	return dates, db.explain(ctx, err)
}
