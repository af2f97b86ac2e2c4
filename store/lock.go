package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"

	"panhou/internal/system"
)

// Lock makes the caller the only run on the database until Unlock or Close. It fails at once with ErrBusy if any
// process or goroutine holds the lock. It then removes what an interrupted run left half loaded.
func (db *DB) Lock(ctx context.Context) error {
	if err := db.mayWrite(); err != nil {
		return err
	}
	lock, err := db.tryLock()
	if err != nil {
		return fmt.Errorf("database %s: %w", db.path, err)
	}
	db.lock.Store(lock)
	err = db.update(ctx, func(tx *sql.Tx) error {
		if _, err := tx.ExecContext(ctx, dropHalfLoaded); err != nil {
			return err
		}
		return defineViews(ctx, tx)
	})
	if err != nil {
		return errors.Join(err, db.Unlock())
	}
	return nil
}

// Unlock gives up the lock, if this DB holds it.
func (db *DB) Unlock() error {
	if lock := db.lock.Swap(nil); lock != nil {
		return lock.Unlock()
	}
	return nil
}

// tryLock opens the lock's file anew, so that the system turns a second goroutine away as it does a second process.
func (db *DB) tryLock() (*system.Lock, error) {
	lock, err := system.TryLock(db.path+".lock", db.path)
	if errors.Is(err, system.ErrLocked) {
		return nil, ErrBusy
	}
	return lock, err
}
