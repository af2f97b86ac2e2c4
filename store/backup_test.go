package store

import (
	"bytes"
	"database/sql"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"panhou/internal/record"
)

func wantOnlyFiles(t *testing.T, dir string, n int) {
	t.Helper()
	if entries, err := os.ReadDir(dir); len(entries) != n || err != nil {
		t.Errorf("the folder holds %v, %v; want %d files", entries, err, n)
	}
}

func TestBackupDuringARun(t *testing.T) {
	db, dir := pricedDB(t), t.TempDir()
	path := filepath.Join(dir, "it's a copy?.db")
	halfLoad(t, db, "b.log", manyTrades(monday, record.Fill, 10)...)
	must(t, db.update(t.Context(), func(tx *sql.Tx) error {
		_, err := tx.Exec(`DELETE FROM block`)
		return errors.Join(err, db.Backup(t.Context(), path, false))
	}))
	wantOnlyFiles(t, dir, 1)
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the copy is %v, %v", info, err)
	}
	copied, err := Open(t.Context(), path)
	must(t, err)
	defer copied.Close()
	wantAnswer(t, copied, `SELECT count(*), decimal_sum(price) FROM trades`, "5|117.75")
	wantAnswer(t, copied, `SELECT (SELECT count(*) FROM file), (SELECT sum(count) FROM block)`, "1|5")
	wantAnswer(t, copied, `PRAGMA journal_mode`, "wal")
	wantAnswer(t, copied, `PRAGMA auto_vacuum`, "2")
}

func TestBackupReplacesNothingUnasked(t *testing.T) {
	db, other, dir := pricedDB(t), lockedDB(t), t.TempDir()
	link, notes := filepath.Join(dir, "link.db"), filepath.Join(dir, "notes.txt")
	must(t, errors.Join(os.Link(db.Path(), link), os.WriteFile(notes, []byte("notes"), 0o600)))
	for _, path := range []string{db.Path(), db.Path() + "-wal", db.Path() + ".lock", link, other.Path(), dir} {
		if err := db.Backup(t.Context(), path, true); err == nil {
			t.Errorf("%s was replaced", path)
		}
	}
	if err := db.Backup(t.Context(), notes, false); !errors.Is(err, fs.ErrExist) {
		t.Errorf("over another file: %v", err)
	}
	must(t, db.Backup(t.Context(), notes, true))
	must(t, checkHeader(notes, len(migrations)))
}

func TestADamagedDatabaseGivesNoBackup(t *testing.T) {
	db, dir := pricedDB(t), t.TempDir()
	reconcileAs(t, db, monday, "", breakAbout("needle", trade(monday, record.Exchange, "1", "9.5")))
	must(t, db.Close())
	content, err := os.ReadFile(db.Path())
	must(t, err)
	// The id is in the table and in its index, which then disagree.
	must(t, os.WriteFile(db.Path(), bytes.Replace(content, []byte("needle"), []byte("noodle"), 1), 0o600))
	db, err = Open(t.Context(), db.Path())
	must(t, err)
	defer db.Close()
	if err := db.Backup(t.Context(), filepath.Join(dir, "copy.db"), false); err == nil {
		t.Error("the copy passed")
	}
	wantOnlyFiles(t, dir, 0)
}
