package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"panhou/internal/system"
)

// The errors of a database that this account may only read.
var (
	ErrReadOnly = errors.New("this account may not write to it, or to its folder")
	ErrChanged  = errors.New("it was written to while this account read it: ask again")
)

// A guest reads a database that it may not write, and makes no file beside it. SQLite's readers ordinarily make the
// write-ahead log if there is none, and one that belonged to a guest would shut out the database's owner.
type guest struct {
	still fs.FileInfo // of a database that had no log. It is read without locks, which is sound while it stays so
	copy  string      // the folder of a migrated copy, which is read in place of a database from an earlier release
}

// ReadOnly reports whether this account may only read the database. Every change then fails with [ErrReadOnly].
func (db *DB) ReadOnly() bool { return db.guest != nil }

func writable(path string) bool { return system.CanWrite(path) && system.CanWrite(filepath.Dir(path)) }

// logged reports whether a database is open somewhere, or was not closed: part of it may then be in its log.
func logged(path string) bool {
	log, err := os.Stat(path + "-wal")
	_, noIndex := os.Stat(path + "-shm")
	return err == nil && (log.Size() > 0 || noIndex == nil)
}

func (db *DB) openAsGuest(ctx context.Context, steps []string) error {
	db.guest = new(guest)
	if logged(db.path) {
		err := db.readAsGuest(ctx, uri(db.path, "mode=ro&readonly_shm=1"), steps)
		if err == nil || logged(db.path) {
			return err
		}
		if log := db.path + "-wal"; system.CanWrite(log) {
			os.Remove(log) // its last user left just as we came, and SQLite has made an empty one of ours
		}
	}
	still, err := os.Stat(db.path)
	if err != nil {
		return err
	}
	db.guest.still = still
	return db.readAsGuest(ctx, uri(db.path, "mode=ro&immutable=1"), steps)
}

// readAsGuest connects to a source, or to a migrated copy of it.
func (db *DB) readAsGuest(ctx context.Context, source string, steps []string) (err error) {
	if db.read, err = connectTo(source + "&_query_only=1"); err != nil {
		return err
	}
	db.source, db.write = source, db.read
	version, err := schemaVersion(ctx, db.read)
	if err == nil && version >= len(steps) {
		if err = checkVersion(version, len(steps)); err == nil {
			return nil
		}
	}
	if err := errors.Join(err, db.read.Close()); err != nil {
		return err
	}
	path, err := db.migratedCopy(ctx, steps)
	if err != nil {
		return errors.Join(fmt.Errorf("migrating a temporary copy: %w", err), system.RemoveAll(db.guest.copy))
	}
	db.guest.still = nil
	return db.readAsGuest(ctx, uri(path, "mode=ro&immutable=1"), steps)
}

func (db *DB) migratedCopy(ctx context.Context, steps []string) (path string, err error) {
	if db.guest.copy, err = system.MkdirTemp(); err != nil {
		return "", err
	}
	path = filepath.Join(db.guest.copy, "copy.db")
	if err := db.copyTo(ctx, path); err != nil {
		return "", err
	}
	copied, err := connect(path, "_foreign_keys=1&_synchronous=OFF")
	if err != nil {
		return "", err
	}
	tx, err := copied.BeginTx(ctx, nil)
	if err == nil {
		err = errors.Join(upgrade(ctx, tx, steps), tx.Commit()) // a copy that failed is removed whole
	}
	return path, errors.Join(err, copied.Close())
}

// undisturbed returns ErrChanged if what has been read so far may be a mixture of two states of the database.
func (db *DB) undisturbed() error {
	if db.guest == nil || db.guest.still == nil {
		return nil
	}
	then := db.guest.still
	if now, err := os.Stat(db.path); err != nil || now.Size() != then.Size() || !now.ModTime().Equal(then.ModTime()) {
		return fmt.Errorf("database %s: %w", db.path, ErrChanged)
	}
	return nil
}

// mayWrite returns ErrReadOnly to a guest.
func (db *DB) mayWrite() error {
	if db.ReadOnly() {
		return fmt.Errorf("database %s: %w", db.path, ErrReadOnly)
	}
	return nil
}
