package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"

	"github.com/mattn/go-sqlite3"
)

// Snapshot calls read with the database as it is at one moment: nothing that is written meanwhile shows in it. That DB
// cannot be written to, need not be closed, and must not be used once read returns. A snapshot of a snapshot is itself.
func (db *DB) Snapshot(ctx context.Context, read func(*DB) error) error {
	if _, already := db.read.Driver().(pinned); already {
		return read(db)
	}
	conn, err := db.read.Conn(ctx)
	if err != nil {
		return db.explain(ctx, err)
	}
	defer conn.Close()
	tx, err := conn.BeginTx(uninterrupted(ctx), nil)
	if err != nil {
		return db.explain(ctx, err)
	}
	defer tx.Rollback()
	// A transaction's moment is that of its first reading.
	if err := tx.QueryRowContext(ctx, `SELECT count(*) FROM sqlite_schema`).Scan(new(int)); err != nil {
		return db.explain(ctx, err)
	}
	return conn.Raw(func(raw any) error {
		pool := sql.OpenDB(pinned{raw.(*sqlite3.SQLiteConn)})
		return errors.Join(read(&DB{path: db.path, source: db.source, guest: db.guest, read: pool, write: pool}), pool.Close(), db.undisturbed())
	})
}

// pinned makes a pool of one connection that is inside a transaction, so that every query of the package can run on a
// snapshot as it is written. Transactions within that one, and closing, do nothing.
type pinned struct{ *sqlite3.SQLiteConn }

func (p pinned) Connect(context.Context) (driver.Conn, error)                 { return p, nil }
func (p pinned) Open(string) (driver.Conn, error)                             { return p, nil }
func (p pinned) Driver() driver.Driver                                        { return p }
func (p pinned) BeginTx(context.Context, driver.TxOptions) (driver.Tx, error) { return p, nil }
func (pinned) Commit() error                                                  { return nil }
func (pinned) Rollback() error                                                { return nil }
func (pinned) Close() error                                                   { return nil }
