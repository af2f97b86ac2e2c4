package store

import (
	"context"
	"database/sql"
	"errors"

	"panhou/internal/record"
)

// The reasons why a date is not pruned unless forced.
var (
	ErrOpenBreaks  = errors.New("it has open breaks")
	ErrIncomplete  = errors.New("it is incomplete")
	ErrPartial     = errors.New("only some of its jobs were run")
	ErrNotExported = errors.New("it has not been exported with the files that it now has")
)

// A Pruning is what Prune did with one date.
type Pruning struct {
	Date    Date
	Records int64 // the trades and orders that went or would go, those of replaced and unloaded files too
	Refusal error // why the date was kept, if it was
}

// Prune frees the trades, orders, fields and source text of every date before the given one, each date in one
// transaction, and gives the space back to the file system. Breaks, events, results and the record of files stay.
// It returns the dates that had anything left to free. The caller must hold the lock.
func (db *DB) Prune(ctx context.Context, before Date, force bool) ([]Pruning, error) {
	dates, err := collect(ctx, db.read, one[Date], `SELECT DISTINCT date FROM file_date WHERE date < ?1 AND (
		EXISTS (SELECT 1 FROM block WHERE block.date = file_date.date AND `+goesAtOnce+`)
		OR EXISTS (SELECT 1 FROM field_block WHERE field_block.file = file_date.file AND `+fileIsSpent+`)
		OR date IN (SELECT date FROM day WHERE pruned_at = '')) ORDER BY date`, before)
	if err != nil {
		return nil, db.explain(ctx, err)
	}
	var done []Pruning
	for _, date := range dates {
		p := Pruning{Date: date}
		if err := db.update(ctx, func(tx *sql.Tx) error { return p.prune(ctx, tx, before, force) }); err != nil {
			return done, err
		}
		done = append(done, p)
	}
	return done, db.shrink(ctx)
}

// goesAtOnce is true of every block but those of balances, which the next date still starts from.
const goesAtOnce = `role <> '` + string(record.Balance) + `'`

// fileIsSpent is true of a field block whose file has no record left, and no date from ?1 on. Fields are not stored
// by date, so those of a file with several dates go with the last.
const fileIsSpent = `NOT EXISTS (SELECT 1 FROM block WHERE block.file = field_block.file)
	AND NOT EXISTS (SELECT 1 FROM file_date AS later WHERE later.file = field_block.file AND later.date >= ?1)`

func (p *Pruning) prune(ctx context.Context, tx *sql.Tx, before Date, force bool) error {
	day, err := readDay(ctx, tx, p.Date) // in the transaction, so that no break is reopened in between
	if err != nil {
		return err
	}
	var hasTrades bool
	err = tx.QueryRowContext(ctx, `SELECT coalesce(sum(count), 0), coalesce(max(state = 'loaded'), 0)
		FROM block CROSS JOIN file ON file.id = block.file WHERE block.date = ?`, p.Date).Scan(&p.Records, &hasTrades)
	if err != nil {
		return err
	}
	// A date with only the morning's lists, or withdrawn files, has nothing to export and may yet be reconciled.
	isTradeDate := hasTrades || !day.ReconciledAt.IsZero()
	if isTradeDate && !force {
		if p.Refusal = day.whyKeep(); p.Refusal != nil {
			return nil
		}
	}
	if err := keepFillDigests(ctx, tx, p.Date); err != nil {
		return err
	}
	const filesOfDate = `file IN (SELECT file FROM file_date WHERE date = ?2)`
	statements := []string{
		`DELETE FROM block WHERE date = ?2 AND ` + goesAtOnce,
		`DELETE FROM field_block WHERE ` + filesOfDate + ` AND ` + fileIsSpent,
	}
	if isTradeDate {
		statements = append(statements,
			`DELETE FROM stream WHERE date = ?2 AND `+filesOfDate,
			`DELETE FROM listing WHERE `+filesOfDate+` AND NOT EXISTS (
				SELECT 1 FROM file_date WHERE file_date.file = listing.file AND date <> ?2)`)
	}
	for _, statement := range statements {
		if _, err := tx.ExecContext(ctx, statement, before, p.Date); err != nil {
			return err
		}
	}
	if isTradeDate {
		_, err = tx.ExecContext(ctx, `INSERT INTO day (date, inputs, result, reconciled_at, pruned_at) VALUES (?1, '', '{}', '', ?2)
			ON CONFLICT DO UPDATE SET pruned_at = ?2`, p.Date, now())
	}
	if err == nil {
		_, err = tx.ExecContext(ctx, `DELETE FROM field_block WHERE file IN (SELECT file FROM block WHERE `+isSpentBalance+`);
			DELETE FROM block WHERE `+isSpentBalance)
	}
	return err
}

func (d *Day) whyKeep() error {
	switch verdict := d.Verdict(); {
	case d.OpenBreaks() > 0:
		return ErrOpenBreaks
	case verdict == Unreconciled:
		return ErrUnreconciled
	case verdict == Stale:
		return ErrStale
	case verdict == Incomplete: // what it lacks could never be matched afterwards
		return ErrIncomplete
	case verdict == Partial:
		return ErrPartial
	case !d.Exported:
		return ErrNotExported
	}
	return nil
}

// shrink moves the last pages into the free ones and cuts the file short, in steps that let other writers in between.
func (db *DB) shrink(ctx context.Context) error {
	for moved := true; moved; {
		moved = false
		err := db.update(ctx, func(tx *sql.Tx) error {
			// The pragma frees one page for each row that is read from it.
			return each(ctx, tx, func(*sql.Rows) error { moved = true; return nil }, `PRAGMA incremental_vacuum(2048)`)
		})
		if err != nil {
			return err
		}
	}
	// The file is cut at a checkpoint. One that a long query holds up is no failure: the next does the same.
	conn, err := connect(db.path, "_synchronous=FULL")
	if err != nil {
		return err
	}
	_, err = conn.ExecContext(ctx, `PRAGMA busy_timeout = 5000; PRAGMA wal_checkpoint(TRUNCATE)`)
	return db.explain(ctx, errors.Join(err, conn.Close()))
}
