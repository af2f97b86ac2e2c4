package store

import (
	"context"
	"database/sql"
)

// Inputs are what a date's loaded files hold beside their records.
type Inputs struct {
	Files    []File // in every state
	Covers   []Cover
	Listings []Listing
	Streams  map[Stream]*Sequence
	Lacks    []Lack
	// State is that of the Files. A result that is stamped with it is stale once they change.
	State string
}

// A Lack is what a loaded file shows itself to be without.
type Lack struct {
	File int64
	What Message
}

// loadedOfDate selects the ids of the loaded files that concern the date in ?1.
const loadedOfDate = `(SELECT id FROM file_date CROSS JOIN file ON file.id = file_date.file
	WHERE file_date.date = ?1 AND state = 'loaded')`

// Inputs returns a date's inputs.
func (db *DB) Inputs(ctx context.Context, date Date) (in Inputs, err error) {
	if in.Files, err = db.Files(ctx, date); err != nil {
		return in, err
	}
	in.State = string(stateOf(in.Files))
	if in.Covers, err = db.Covers(ctx, date); err != nil {
		return in, err
	}
	err = each(ctx, db.read, func(rows *sql.Rows) error {
		var entries []Listing
		err := rows.Scan(asJSON(&entries))
		in.Listings = append(in.Listings, entries...)
		return err
	}, `SELECT entries FROM listing WHERE file IN `+loadedOfDate, date)
	if err != nil {
		return in, db.explain(ctx, err)
	}
	in.Lacks, err = collect(ctx, db.read, func(l *Lack) []any { return []any{&l.File, asJSON(&l.What)} },
		`SELECT file, message FROM lack WHERE file IN `+loadedOfDate+` ORDER BY rowid`, date)
	if err != nil {
		return in, db.explain(ctx, err)
	}
	in.Streams = map[Stream]*Sequence{}
	err = each(ctx, db.read, func(rows *sql.Rows) error {
		stream, sequence := Stream{Date: date}, new(Sequence)
		if err := rows.Scan(&stream.Dialect, &stream.Name, asJSON(&stream.Origin), asJSON(sequence)); err != nil {
			return err
		}
		if earlier := in.Streams[stream]; earlier != nil {
			earlier.Join(sequence)
		} else {
			in.Streams[stream] = sequence
		}
		return nil
	}, `SELECT dialect, name, origin, sequence FROM stream WHERE date = ?1 AND file IN `+loadedOfDate, date)
	return in, db.explain(ctx, err)
}

// Covers returns what a date's loaded files speak for.
func (db *DB) Covers(ctx context.Context, date Date) ([]Cover, error) {
	columns := func(c *Cover) []any {
		return []any{&c.Date, &c.Role, &c.Source, &c.Job, &c.Unit, &c.Business, &c.Records}
	}
	covers, err := collect(ctx, db.read, columns, `SELECT date, role, source, job, unit, business, sum(records)
		FROM cover WHERE date = ?1 AND file IN `+loadedOfDate+` GROUP BY 2, 3, 4, 5, 6`, date)
	return covers, db.explain(ctx, err)
}
