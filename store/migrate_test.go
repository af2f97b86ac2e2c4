package store

import (
	"bytes"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"
)

// closedDB returns the path of a database with five trades, after running a statement on it.
func closedDB(t *testing.T, statement string) string {
	db := pricedDB(t)
	_, err := db.write.Exec(statement)
	must(t, errors.Join(err, db.Close()))
	return db.Path()
}

func contentOf(t *testing.T, path string) []byte {
	content, err := os.ReadFile(path)
	must(t, err)
	return content
}

func TestAnotherFileIsRefusedUntouched(t *testing.T) {
	foreign := filepath.Join(t.TempDir(), "foreign.db")
	other, err := sql.Open("sqlite3", foreign)
	must(t, err)
	_, err = other.Exec(`CREATE TABLE file (id); PRAGMA user_version = 1`)
	must(t, errors.Join(err, other.Close()))
	ours := contentOf(t, closedDB(t, `SELECT 1`))

	for name, test := range map[string]struct {
		content []byte
		want    string
	}{
		"text":              {[]byte("date,trade_id\n"), ErrNotOurs.Error()},
		"another program's": {contentOf(t, foreign), ErrNotOurs.Error()},
		"newer":             {contentOf(t, closedDB(t, `PRAGMA user_version = 999`)), ErrNewer.Error()},
		"cut in its header": {ours[:50], ErrNotOurs.Error()},
		"cut in half":       {ours[:len(ours)/2], "cut short"},
		"cut in a page":     {ours[:len(ours)-100], "cut short"},
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "panhou.db")
			must(t, os.WriteFile(path, test.content, 0o600))
			if _, err := Create(t.Context(), path); err == nil || !strings.Contains(err.Error(), test.want) || !strings.Contains(err.Error(), path) {
				t.Errorf("error = %v, want the path and %q", err, test.want)
			}
			if !bytes.Equal(contentOf(t, path), test.content) {
				t.Error("the file was changed")
			}
			wantOnlyFiles(t, filepath.Dir(path), 1)
		})
	}
}

const addNotes = `CREATE TABLE notes (text); INSERT INTO notes VALUES ('migrated')`

func TestAMigrationTakesABackupFirst(t *testing.T) {
	path := closedDB(t, `SELECT 1`)
	db, err := open(t.Context(), path, slices.Concat(migrations, []string{addNotes}))
	must(t, err)
	wantAnswer(t, db, `SELECT text, count(*) FROM notes, trades`, "migrated|5")
	must(t, db.Close())
	if _, err := Open(t.Context(), path); !errors.Is(err, ErrNewer) {
		t.Errorf("the release before the migration opened it with %v", err)
	}
	backups, _ := filepath.Glob(path + ".v*.bak")
	if len(backups) != 1 {
		t.Fatalf("backups = %v", backups)
	}
	wantUnmigrated(t, backups[0])
}

func TestAFailedMigrationRollsBackWhole(t *testing.T) {
	path := closedDB(t, `SELECT 1`)
	_, err := open(t.Context(), path, slices.Concat(migrations, []string{addNotes, `DELETE FROM block; DROP TABLE absent`}))
	if err == nil || !strings.Contains(err.Error(), "migrating to schema version") {
		t.Errorf("error = %v", err)
	}
	wantUnmigrated(t, path)
}

func wantUnmigrated(t *testing.T, path string) {
	t.Helper()
	db, err := Open(t.Context(), path)
	must(t, err)
	defer db.Close()
	wantAnswer(t, db, `SELECT count(*), (SELECT count(*) FROM sqlite_schema WHERE name = 'notes') FROM trades`, "5|0")
}

func TestFirstOpenersMakeOneBackupAndReplaceNone(t *testing.T) {
	path := closedDB(t, `SELECT 1`)
	earlier := fmt.Sprintf("%s.v%d.bak", path, len(migrations))
	must(t, os.WriteFile(earlier, []byte("an earlier backup"), 0o600))
	var openers errgroup.Group
	for range 4 {
		openers.Go(func() error {
			db, err := open(t.Context(), path, slices.Concat(migrations, []string{addNotes}))
			if err != nil {
				return err
			}
			return db.Close()
		})
	}
	must(t, openers.Wait())
	if backups, _ := filepath.Glob(path + ".v*.bak"); len(backups) != 2 || string(contentOf(t, earlier)) != "an earlier backup" {
		t.Fatalf("backups = %v, and the earlier holds %.20q", backups, contentOf(t, earlier))
	}
	wantUnmigrated(t, strings.TrimSuffix(earlier, ".bak")+"-2.bak")
}

func TestNothingIsMigratedUnderARun(t *testing.T) {
	running := pricedDB(t)
	if _, err := open(t.Context(), running.Path(), slices.Concat(migrations, []string{addNotes})); !errors.Is(err, ErrBusy) {
		t.Errorf("error = %v", err)
	}
	wantUnmigrated(t, running.Path())
}

func TestTheLockAdmitsNoSecondCaller(t *testing.T) {
	db := lockedDB(t)
	if err := db.Lock(t.Context()); !errors.Is(err, ErrBusy) {
		t.Errorf("error = %v", err)
	}
	must(t, db.Unlock())
	must(t, db.Lock(t.Context()))
}
