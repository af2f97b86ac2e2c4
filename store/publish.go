package store

import (
	"context"
	"database/sql"
)

// A Batch is everything that one command found among its files.
type Batch struct {
	Loads   []*Load // finished
	Ends    []End   // of the files that they replace, and of the refusals that they settle
	Refused []DatedFile
	By      string

	Released []Release
	Seen     map[string][]Sighting // by path, where it holds other things than it did
	Ignored  []IgnoredFile
	Earliest Date // of the dates that the Ignored were seen for
}

// A Release ends a refusal for some of its dates. It is plumbing.
type Release struct {
	File   File
	Dates  []Date
	Note   string
	Reason Reason
}

// An End is the last step in the life of a file that was loaded or refused.
type End struct {
	File      int64
	State     FileState
	Note      string
	Successor *Load // the one that takes its place, if any
	Reason    Reason
}

// Publish makes a batch count, in one transaction: no moment shows a day's sound files without its refusals.
//
// A date keeps its result if the batch brings it only captures of records that it has, or if it has been pruned.
// A refused file holds up its Dates, or with none the database's newest date and all later ones. One whose State is
// FileSettled is only put on record, and only once.
func (db *DB) Publish(ctx context.Context, batch Batch) error {
	if len(batch.Loads)+len(batch.Ends)+len(batch.Refused)+len(batch.Released)+len(batch.Seen)+len(batch.Ignored) == 0 {
		return nil
	}
	carries, err := db.carries(ctx, batch) // before the transaction, since it may read a day's records
	if err != nil {
		return db.explain(ctx, err)
	}
	return db.update(ctx, func(tx *sql.Tx) error {
		if err := batch.applyToFiles(ctx, tx); err != nil {
			return err
		}
		for _, c := range carries {
			if err := c.finish(ctx, tx); err != nil {
				return err
			}
		}
		return batch.saveSeen(uninterrupted(ctx), tx)
	})
}

func (b *Batch) applyToFiles(ctx context.Context, tx *sql.Tx) error {
	for _, load := range b.Loads {
		if err := load.publish(ctx, tx); err != nil {
			return err
		}
	}
	for _, end := range b.Ends {
		if err := end.apply(ctx, tx, b.By); err != nil {
			return err
		}
	}
	for _, release := range b.Released {
		if err := release.apply(ctx, tx, b.By); err != nil {
			return err
		}
	}
	for _, file := range b.Refused {
		if err := refuse(ctx, tx, file); err != nil {
			return err
		}
	}
	return nil
}

func (b *Batch) saveSeen(ctx context.Context, tx *sql.Tx) error {
	for path, seen := range b.Seen {
		if err := saveSightings(ctx, tx, path, seen); err != nil {
			return err
		}
	}
	for _, file := range b.Ignored {
		if err := saveIgnored(ctx, tx, file, b.Earliest, b.By); err != nil {
			return err
		}
	}
	return nil
}

// apply gives the dates a refusal of their own, and settles that.
func (r Release) apply(ctx context.Context, tx *sql.Tx, by string) error {
	part := r.File
	if err := insertFile(ctx, tx, &part, FileRefused); err != nil {
		return err
	}
	_, err := tx.ExecContext(ctx, `UPDATE file_date SET file = ? WHERE file = ? AND date IN (SELECT value FROM json_each(?))`,
		part.ID, r.File.ID, asJSON(&r.Dates))
	if err != nil {
		return err
	}
	return End{File: part.ID, State: FileSettled, Note: r.Note, Reason: r.Reason}.apply(ctx, tx, by)
}

func (e End) apply(ctx context.Context, tx *sql.Tx, by string) error {
	var successor *int64
	if e.Successor != nil {
		successor = &e.Successor.File.ID
	}
	_, err := tx.ExecContext(ctx, `UPDATE file SET state = ?, ended_at = ?, ended_by = ?, end_note = ?, replaced_by = ?, reason = ?
		WHERE id = ? AND state IN ('loaded', 'refused')`, e.State, now(), by, e.Note, successor, e.Reason, e.File)
	return err
}

func refuse(ctx context.Context, tx *sql.Tx, f DatedFile) error {
	if f.State == FileSettled {
		var known bool
		err := tx.QueryRowContext(ctx, `SELECT EXISTS (SELECT 1 FROM file
			WHERE sha256 = ? AND path = ? AND name = ? AND error = ? AND state = 'settled')`, f.SHA256, f.Path, f.Name, f.Error).Scan(&known)
		if err != nil || known {
			return err
		}
		return insertFile(ctx, tx, &f.File, FileSettled)
	}
	if err := insertFile(ctx, tx, &f.File, FileRefused); err != nil {
		return err
	}
	if len(f.Dates) == 0 {
		_, err := tx.ExecContext(ctx, `UPDATE file SET since = (SELECT coalesce(max(date), '') FROM (
			SELECT date FROM day WHERE pruned_at = '' UNION ALL
			SELECT file_date.date FROM file_date CROSS JOIN file AS other ON other.id = file_date.file
			WHERE traded AND other.state = 'loaded')) WHERE id = ?`, f.ID)
		return err
	}
	for date, traded := range f.Dates {
		if _, err := tx.ExecContext(ctx, `INSERT INTO file_date (date, file, traded) VALUES (?, ?, ?)`, date, f.ID, traded); err != nil {
			return err
		}
	}
	return nil
}
