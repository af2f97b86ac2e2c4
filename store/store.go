// Package store keeps files, trades, breaks and their history in one SQLite file. It holds the schema, its
// migrations, and all SQL but a user's own.
//
// Any number of processes may read, and work on breaks, at once. Loading, reconciling and pruning need [DB.Lock].
package store

import (
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"sync/atomic"
	"time"

	_ "github.com/mattn/go-sqlite3" // the driver

	"panhou/internal/system"
)

// The reasons why a database cannot be opened or locked.
var (
	ErrNoDatabase = errors.New("there is no such database")
	ErrNotOurs    = errors.New("it is not a panhou database")
	ErrNewer      = errors.New("it was written by a newer release of panhou")
	ErrBusy       = errors.New("another run is using it")
)

// A DB is an open database. It is safe for concurrent use.
type DB struct {
	path   string
	source string // the URI by which it is read
	guest  *guest // nil unless this account may only read it
	read   *sql.DB
	write  *sql.DB // one connection, so that writers in this process queue here rather than in SQLite
	lock   atomic.Pointer[system.Lock]
}

// Open opens a database that exists, and migrates it if it is from an earlier release.
// A file that is not ours, or is from a later release, is left untouched. So is one that is [DB.ReadOnly].
func Open(ctx context.Context, path string) (*DB, error) { return open(ctx, path, migrations) }

// Create is Open, but first makes the database if there is none. It is its owner's alone, unless its folder is
// marked for a group.
func Create(ctx context.Context, path string) (*DB, error) {
	db, err := Open(ctx, path)
	if !errors.Is(err, ErrNoDatabase) {
		return db, err
	}
	if err := create(ctx, path); err != nil {
		return nil, fmt.Errorf("creating database %s: %w", path, err)
	}
	return Open(ctx, path)
}

func open(ctx context.Context, path string, steps []string) (db *DB, err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("database %s: %w", path, err)
		}
	}()
	if err := checkHeader(path, len(steps)); err != nil {
		return nil, err
	}
	real, err := filepath.EvalSymlinks(path) // two names of one database must share a lock
	if err != nil {
		return nil, err
	}
	db = &DB{path: real, source: uri(real, "mode=ro")}
	if !writable(real) {
		if err := db.openAsGuest(ctx, steps); err != nil {
			return nil, err
		}
		return db, nil
	}
	system.GuardCompanions(real, "-wal", "-shm")
	if db.read, err = connect(real, "_query_only=1"); err != nil {
		return nil, err
	}
	if db.write, err = connect(real, "_txlock=immediate&_foreign_keys=1&_synchronous=FULL&_cache_size=-16000"); err != nil {
		return nil, err
	}
	db.write.SetMaxOpenConns(1)
	if err := db.migrate(ctx, steps); err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return db, nil
}

// busyTimeout is how long a writer waits for another. The longest transaction saves one date's breaks.
const busyTimeout = 5 * time.Minute

func connect(path, options string) (*sql.DB, error) { return connectTo(uri(path, "mode=rw&"+options)) }

func connectTo(uri string) (*sql.DB, error) { return sql.Open("sqlite3", uri) }

func uri(path, options string) string {
	return fmt.Sprintf("file:%s?_busy_timeout=%d&%s", url.PathEscape(path), busyTimeout.Milliseconds(), options)
}

// Path returns the database's file.
func (db *DB) Path() string { return db.path }

// Close closes the database and gives up its lock. After [ErrChanged], what was read is not to be trusted.
func (db *DB) Close() error {
	if db.guest != nil {
		return errors.Join(db.read.Close(), db.undisturbed(), system.RemoveAll(db.guest.copy))
	}
	return errors.Join(db.read.Close(), db.write.Close(), db.Unlock())
}

// update runs change in one transaction.
func (db *DB) update(ctx context.Context, change func(*sql.Tx) error) error {
	if err := db.mayWrite(); err != nil {
		return err
	}
	return db.explain(ctx, transact(ctx, db.write.BeginTx, change))
}

// stage is update for what shows nowhere until a later update says so. It does not wait for the disk: the log is
// written in order, so that update's wait covers both.
func (db *DB) stage(ctx context.Context, change func(*sql.Tx) error) error {
	conn, err := db.write.Conn(ctx)
	if err != nil {
		return db.explain(ctx, err)
	}
	defer conn.Close()
	_, err = conn.ExecContext(ctx, `PRAGMA synchronous = NORMAL`)
	if err == nil {
		err = transact(ctx, conn.BeginTx, change)
	}
	_, restoring := conn.ExecContext(uninterrupted(ctx), `PRAGMA synchronous = FULL`)
	if restoring != nil {
		_ = conn.Raw(func(any) error { return driver.ErrBadConn }) // so that no later update gets this connection
	}
	return db.explain(ctx, cmp.Or(err, restoring))
}

func transact(ctx context.Context, begin func(context.Context, *sql.TxOptions) (*sql.Tx, error), change func(*sql.Tx) error) error {
	tx, err := begin(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback() // does nothing after Commit
	if err := change(tx); err != nil {
		return err
	}
	return tx.Commit()
}

// create builds the database under another name, so that an interruption leaves none rather than half of one.
func create(ctx context.Context, path string) error {
	draft, err := system.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*.tmp")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	if err := errors.Join(draft.Close(), initialise(ctx, draft.Name())); err != nil {
		return err
	}
	// A link, unlike a rename, never replaces a database that another run has made meanwhile.
	err = os.Link(draft.Name(), path)
	if info, statErr := os.Stat(path); errors.Is(statErr, fs.ErrNotExist) || statErr == nil && info.Size() == 0 {
		return system.Rename(draft.Name(), path) // an empty file is there, or the file system has no links
	}
	if errors.Is(err, fs.ErrExist) {
		return nil
	}
	return err
}
