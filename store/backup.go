package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"panhou/internal/atomicfile"
	"panhou/internal/system"
)

// sidecars are the endings of the files that SQLite and Lock keep beside a database.
var sidecars = []string{"-wal", "-shm", "-journal", ".lock"}

// Backup writes a copy of the database as it is at one moment, and holds up no run. The copy gets its name only once
// it has passed an integrity check. Unless replace is set, a file that is already there gives [fs.ErrExist].
func (db *DB) Backup(ctx context.Context, path string, replace bool) error {
	if err := db.checkTarget(path, replace); err != nil {
		return err
	}
	draft, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer func() {
		draft.Discard()
		for _, ending := range sidecars {
			os.Remove(draft.Name() + ending)
		}
	}()
	if err := db.copyTo(ctx, draft.Name()); err != nil {
		return fmt.Errorf("copying %s to %s: %w", db.path, path, err)
	}
	system.GuardCompanions(draft.Name(), "-journal")
	if err := finishCopy(ctx, draft.Name()); err != nil {
		return fmt.Errorf("verifying the copy of %s: %w", db.path, err)
	}
	if err := db.checkTarget(path, replace); err != nil { // again, as the copy may have taken minutes
		return err
	}
	return draft.Commit()
}

func (db *DB) checkTarget(path string, replace bool) error {
	for _, ending := range sidecars {
		if stem, ok := strings.CutSuffix(path, ending); ok && sameFile(stem, db.path) {
			return fmt.Errorf("%s is one of the database's own files", path)
		}
	}
	_, noLog := os.Lstat(path + "-wal")
	target, err := os.Lstat(path)
	switch {
	case sameFile(path, db.path):
		return fmt.Errorf("%s is the database itself", path)
	case noLog == nil: // SQLite would play that log into the copy
		return fmt.Errorf("%s-wal is there: a database of that name is in use, or was not closed", path)
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return err
	case !target.Mode().IsRegular():
		return fmt.Errorf("%s is not a plain file: name the file that the copy is to be", path)
	case !replace:
		return fmt.Errorf("%s: %w", path, fs.ErrExist)
	}
	return nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// copyTo fills an empty file with one snapshot of the database.
func (db *DB) copyTo(ctx context.Context, path string) error {
	path, err := filepath.Abs(path) // SQLite would take a name that starts with "file:" for a URI
	if err != nil {
		return err
	}
	source, err := connectTo(db.source)
	if err != nil {
		return err
	}
	_, err = source.ExecContext(ctx, `VACUUM INTO ?`, path)
	return errors.Join(err, source.Close(), db.undisturbed())
}

// finishCopy drops the files that a run was in the middle of loading, checks what is left, and turns on the
// write-ahead log, which VACUUM INTO does not carry over.
func finishCopy(ctx context.Context, path string) (err error) {
	copied, err := connect(path, "_foreign_keys=1")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, copied.Close()) }()
	copied.SetMaxOpenConns(1)
	if _, err := copied.ExecContext(ctx, dropHalfLoaded); err != nil {
		return err
	}
	var fault string
	if err := copied.QueryRowContext(ctx, `PRAGMA integrity_check(1)`).Scan(&fault); err != nil {
		return err
	} else if fault != "ok" {
		return errors.New(fault)
	}
	var id int
	if err := copied.QueryRowContext(ctx, `PRAGMA application_id`).Scan(&id); err != nil {
		return err
	} else if id != applicationID {
		return ErrNotOurs
	}
	_, err = copied.ExecContext(ctx, `PRAGMA journal_mode = WAL`)
	return err
}

const dropHalfLoaded = `DELETE FROM file WHERE state = 'loading'`
