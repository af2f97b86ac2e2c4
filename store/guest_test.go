package store

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"panhou/internal/record"
)

// visit opens a database as an account that may not write it would. Root may write anything, so modes would not do.
func visit(t *testing.T, path string, steps []string) *DB {
	t.Helper()
	db := &DB{path: path}
	must(t, db.openAsGuest(t.Context(), steps))
	t.Cleanup(func() { db.Close() })
	return db
}

func backedUp(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "monday.db")
	must(t, pricedDB(t).Backup(t.Context(), path, false))
	return path
}

func TestAGuestGetsAnswersAndLeavesNothing(t *testing.T) {
	path := backedUp(t)
	db := visit(t, path, migrations)
	wantAnswer(t, db, `SELECT count(*), decimal_sum(price) FROM trades`, "5|117.75")
	must(t, db.Backup(t.Context(), filepath.Join(t.TempDir(), "second.db"), false))
	if err := db.Lock(t.Context()); !errors.Is(err, ErrReadOnly) {
		t.Errorf("Lock: %v, want %v", err, ErrReadOnly)
	}
	wantOnlyFiles(t, filepath.Dir(path), 1)
	must(t, db.Close())
}

func TestAGuestSeesWhatARunHasOnlyLogged(t *testing.T) {
	run := pricedDB(t)
	db := visit(t, run.Path(), migrations)
	loadRecords(t, run, "b.dbf", trade(tuesday, record.Exchange, "1", "1"))
	wantAnswer(t, db, `SELECT count(*) FROM trades`, "6")
	must(t, db.Close())
}

func TestAGuestIsToldOfARunThatCameAfterIt(t *testing.T) {
	path := backedUp(t)
	evening := time.Date(2026, 3, 16, 9, 0, 0, 0, time.UTC)
	must(t, os.Chtimes(path, evening, evening))
	db := visit(t, path, migrations)
	run, err := Open(t.Context(), path)
	must(t, err)
	must(t, run.Lock(t.Context()))
	loadRecords(t, run, "b.dbf", trade(tuesday, record.Exchange, "1", "1"))
	must(t, run.Close())
	if err := db.Backup(t.Context(), filepath.Join(t.TempDir(), "second.db"), false); !errors.Is(err, ErrChanged) {
		t.Errorf("Backup: %v, want %v", err, ErrChanged)
	}
	if err := db.Close(); !errors.Is(err, ErrChanged) {
		t.Errorf("Close: %v, want %v", err, ErrChanged)
	}
}

func TestAGuestReadsAnEarlierReleasesDatabaseThroughACopy(t *testing.T) {
	path, temporary := backedUp(t), t.TempDir()
	t.Setenv("TMPDIR", temporary)
	before, err := os.ReadFile(path)
	must(t, err)
	db := visit(t, path, append(migrations[:len(migrations):len(migrations)], `CREATE TABLE later AS SELECT 7 AS n`))
	wantAnswer(t, db, `SELECT n, (SELECT count(*) FROM trades) FROM later`, "7|5")
	must(t, db.Close())
	if after, _ := os.ReadFile(path); !bytes.Equal(before, after) {
		t.Error("the database was changed")
	}
	wantOnlyFiles(t, filepath.Dir(path), 1)
	wantOnlyFiles(t, temporary, 0)
}
