package store

import (
	"context"
	"database/sql"
	"time"

	"panhou/internal/fate"
)

// A Sighting is what a path held when a load saw it. It is plumbing, by which a later load knows a leftover.
type Sighting struct {
	Member   string // of an archive
	SHA256   string
	Size     int64
	Modified int64 // in nanoseconds since 1970, or below 0 if schema 1 kept only when it was read
	Date     Date  // the one that it was given, if it has none of its own
}

// Covers reports whether a file of a modification time can be the one that was seen.
func (s Sighting) Covers(modified int64) bool {
	return modified == s.Modified || s.Modified < 0 && modified < -s.Modified
}

// Sightings returns what a path held when a load last saw it. It is plumbing.
func (db *DB) Sightings(ctx context.Context, path string) ([]Sighting, error) {
	columns := func(s *Sighting) []any { return []any{&s.Member, &s.SHA256, &s.Size, &s.Modified, &s.Date} }
	seen, err := collect(ctx, db.read, columns, `SELECT member, sha256, size, modified, date FROM sighting WHERE path = ?`, path)
	return seen, db.explain(ctx, err)
}

// DatesGiven returns, by path, the dates that undated files of a hash and a modification time were given. It is plumbing.
func (db *DB) DatesGiven(ctx context.Context, sha256 string, modified int64) (map[string]Date, error) {
	dates := map[string]Date{}
	err := each(ctx, db.read, func(rows *sql.Rows) error {
		var path string
		var date Date
		err := rows.Scan(&path, &date)
		dates[path] = date
		return err
	}, `SELECT path, date FROM sighting WHERE modified = ? AND sha256 = ? AND date <> ''`, modified, sha256)
	return dates, db.explain(ctx, err)
}

func saveSightings(ctx context.Context, tx *sql.Tx, path string, seen []Sighting) error {
	if _, err := tx.ExecContext(ctx, `DELETE FROM sighting WHERE path = ?`, path); err != nil {
		return err
	}
	for _, s := range seen {
		_, err := tx.ExecContext(ctx, `REPLACE INTO sighting (path, member, sha256, size, modified, date) VALUES (?, ?, ?, ?, ?, ?)`,
			path, s.Member, s.SHA256, s.Size, s.Modified, s.Date)
		if err != nil {
			return err
		}
	}
	return nil
}

// An IgnoredFile is one that a load saw and did not read.
type IgnoredFile struct {
	Sighting // its Date is that of the load which first saw it
	Name     string
	Path     string
	Kind     string // blank if it is of none
	Reason   Reason
	SeenAt   time.Time
	SeenBy   string
}

// Why says the Reason in words.
func (f *IgnoredFile) Why() Message { return fate.Why(f.Reason) }

// IgnoredFiles returns the files that the loads for a date ignored, by name. Those with another Date were left over.
func (db *DB) IgnoredFiles(ctx context.Context, date Date) ([]IgnoredFile, error) {
	columns := func(f *IgnoredFile) []any {
		return []any{&f.Name, &f.Path, &f.Member, &f.Kind, &f.Size, &f.Modified, &f.SHA256, &f.Reason, &f.Date, instant{&f.SeenAt}, &f.SeenBy}
	}
	files, err := collect(ctx, db.read, columns, `SELECT name, path, member, kind, size, modified, sha256, reason, date, seen_at, seen_by
		FROM ignored WHERE latest >= ?1 AND earliest <= ?1 ORDER BY name, rowid`, date)
	return files, db.explain(ctx, err)
}

// saveIgnored puts a file on record for the dates from earliest to its own, or adds those to the record that it has.
func saveIgnored(ctx context.Context, tx *sql.Tx, f IgnoredFile, earliest Date, by string) error {
	_, err := tx.ExecContext(ctx, `
		INSERT INTO ignored (path, member, modified, sha256, reason, name, kind, size, date, earliest, latest, seen_at, seen_by)
		VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?9, ?11, ?12)
		ON CONFLICT DO UPDATE SET date = iif(date = '', ?9, date), earliest = iif(date = '', ?10, min(earliest, ?10)), latest = max(latest, ?9)
		WHERE ?9 <> '' AND (?10 < earliest OR ?9 > latest)`,
		f.Path, f.Member, f.Modified, f.SHA256, f.Reason, f.Name, f.Kind, f.Size, f.Date, earliest, now(), by)
	return err
}
