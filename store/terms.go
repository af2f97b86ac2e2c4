package store

import (
	"context"
	"database/sql"
)

// Terms are the flags and settings with which a date was reconciled, where they bear on its verdict.
type Terms struct {
	AcceptMissing bool      `json:"accept_missing,omitempty"`
	WithoutOrders bool      `json:"without_orders,omitempty"`
	Settings      []Setting `json:"settings,omitempty"`
}

// A Setting is a key of the settings file, such as tolerances.dgh.amount, and its value as TOML writes it.
type Setting struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Amend changes the result that a date has. It is plumbing, for package panhou, whose caller holds the lock.
func (db *DB) Amend(ctx context.Context, date Date, change func(*Result)) error {
	return db.update(ctx, func(tx *sql.Tx) error { return amend(ctx, tx, date, change) })
}

func amend(ctx context.Context, tx *sql.Tx, date Date, change func(*Result)) error {
	var result Result
	if err := tx.QueryRowContext(ctx, `SELECT result FROM day WHERE date = ?`, date).Scan(asJSON(&result)); err != nil {
		return err
	}
	change(&result)
	_, err := tx.ExecContext(ctx, `UPDATE day SET result = ?2 WHERE date = ?1 AND result <> ?2`, date, asJSON(&result))
	return err
}
