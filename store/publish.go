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
}

// An End is the last step in the life of a file that was loaded or refused.
type End struct {
	File      int64
	State     FileState
	Note      string
	Successor *Load // the one that takes its place, if any
}

// Publish makes a batch count, in one transaction: no moment shows a day's sound files without its refusals.
//
// A refused file holds up its Dates, or with none the database's newest date and all later ones. One whose State is
// FileSettled is only put on record, and only once.
func (db *DB) Publish(ctx context.Context, batch Batch) error {
	if len(batch.Loads)+len(batch.Ends)+len(batch.Refused) == 0 {
		return nil
	}
	return db.update(ctx, func(tx *sql.Tx) error {
		for _, load := range batch.Loads {
			if err := load.publish(ctx, tx); err != nil {
				return err
			}
		}
		for _, end := range batch.Ends {
			if err := end.apply(ctx, tx, batch.By); err != nil {
				return err
			}
		}
		for _, file := range batch.Refused {
			if err := refuse(ctx, tx, file); err != nil {
				return err
			}
		}
		return nil
	})
}

func (e End) apply(ctx context.Context, tx *sql.Tx, by string) error {
	var successor *int64
	if e.Successor != nil {
		successor = &e.Successor.File.ID
	}
	_, err := tx.ExecContext(ctx, `UPDATE file SET state = ?, ended_at = ?, ended_by = ?, end_note = ?, replaced_by = ?
		WHERE id = ? AND state IN ('loaded', 'refused')`, e.State, now(), by, e.Note, successor, e.File)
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
