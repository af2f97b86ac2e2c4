package store

import (
	"context"
	"database/sql"
	"errors"
	"iter"
	"slices"
)

// The reasons why a date cannot be exported.
var (
	ErrUnreconciled = errors.New("it has not been reconciled")
	ErrStale        = errors.New("its files have changed since it was reconciled")
)

// A Partition is one date's rows of one view.
type Partition struct {
	View    string
	Date    Date
	Columns []ViewColumn // the view's, but for the date
	Accrues bool         // rows are only ever added, so one that is gone was lost with an earlier state of the database
	// Rows yields the values as text, with "" for NULL. The slice is used again for the next.
	Rows iter.Seq2[[]string, error]
}

// Export gives write a date's trades, orders, breaks, events, files, runs and signatures, all as they were at one
// moment, and then records that the date was exported with those files, unless the database is [DB.ReadOnly]. It
// needs no lock.
//
// A pruned date lacks the first two, so that an earlier export of its trades is never replaced by nothing.
func (db *DB) Export(ctx context.Context, date Date, write func(Partition) error) error {
	tx, err := db.read.BeginTx(ctx, nil)
	if err != nil {
		return db.explain(ctx, err)
	}
	defer tx.Rollback()
	day, err := readDay(ctx, tx, date)
	if err != nil {
		return db.explain(ctx, err)
	}
	views := sharedViews(plainSQL)
	switch verdict := day.Verdict(); {
	case day.Pruned:
		views = slices.DeleteFunc(views, func(v View) bool { return v.roles != nil })
	case verdict == Unreconciled:
		return ErrUnreconciled
	case verdict == Stale:
		return ErrStale
	}
	for _, view := range views {
		if err := write(db.partition(ctx, tx, view, date)); err != nil {
			return db.explain(ctx, err)
		}
	}
	if day.Pruned || db.ReadOnly() {
		return nil
	}
	var inputs string
	if err := tx.QueryRowContext(ctx, `SELECT `+inputsOfDate, date).Scan(&inputs); err != nil {
		return db.explain(ctx, err)
	}
	return db.update(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `UPDATE day SET exported = ? WHERE date = ?`, inputs, date)
		return err
	})
}
