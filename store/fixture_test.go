package store

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"panhou/internal/decimal"
)

// released is the newest schema version that a release has written.
const released = 1

// A database of each released schema version is kept in fixtures/db by scripts/make-db-fixture.
func TestEverySchemaVersionOpensWhole(t *testing.T) {
	for version := 1; version <= released; version++ {
		t.Run(fmt.Sprint("v", version), func(t *testing.T) {
			db := openFixture(t, version)
			wantAnswer(t, db, `PRAGMA integrity_check`, "ok")
			wantTheShellsAnswers(t, db, version)
			wantBreaksWithTheirRecords(t, db)

			const tables = `SELECT s.type, s.name, c.name, c.type FROM main.sqlite_schema AS s LEFT JOIN pragma_table_xinfo(s.name) AS c
				WHERE s.type <> 'view' ORDER BY s.name, c.cid`
			fresh, err := ask(t, lockedDB(t), tables)
			must(t, err)
			if migrated, _ := ask(t, db, tables); migrated != fresh {
				t.Error("its tables are not those of a new database: the schema has changed without a migration")
			}
		})
	}
}

func fixtureFile(t *testing.T, name string) []byte {
	return contentOf(t, filepath.Join("..", "fixtures", "db", name))
}

func openFixture(t *testing.T, version int) *DB {
	unpacked, err := gzip.NewReader(bytes.NewReader(fixtureFile(t, fmt.Sprintf("v%d.db.gz", version))))
	must(t, err)
	content, err := io.ReadAll(unpacked)
	must(t, err)
	path := filepath.Join(t.TempDir(), "panhou.db")
	must(t, os.WriteFile(path, content, 0o600))
	db, err := Open(t.Context(), path)
	must(t, err)
	t.Cleanup(func() { db.Close() })
	must(t, db.Lock(t.Context()))
	return db
}

// wantTheShellsAnswers compares counts and sums with what the sqlite3 shell gave when the fixture was made.
func wantTheShellsAnswers(t *testing.T, db *DB, version int) {
	var got, want []string
	for question := range strings.Lines(string(fixtureFile(t, "questions.sql"))) {
		answer, err := ask(t, db, question)
		must(t, err)
		got = append(got, answer)
	}
	for line := range strings.Lines(string(fixtureFile(t, fmt.Sprintf("v%d.txt", version)))) {
		cells := strings.Split(strings.TrimSpace(line), "|")
		for i, cell := range cells {
			if d, err := decimal.Parse(cell); err == nil && strings.Contains(cell, ".") {
				cells[i] = string(d) // the shell keeps trailing zeros
			}
		}
		want = append(want, strings.Join(cells, "|"))
	}
	if got, want := strings.Join(got, "; "), strings.Join(want, "; "); got != want {
		t.Errorf("answers:\n got %s\nwant %s", got, want)
	}
}

// wantBreaksWithTheirRecords reads what no view does: the result, the blocks' filters and the source text.
func wantBreaksWithTheirRecords(t *testing.T, db *DB) {
	if day := dayOf(t, db, monday); day.Verdict() != OpenBreaks || len(day.Totals) == 0 {
		t.Errorf("the day is %s, with %d totals", day.Verdict(), len(day.Totals))
	}
	resolved := 0
	for b, err := range db.Breaks(t.Context(), BreakFilter{Statuses: []BreakStatus{BreakResolved}}) {
		must(t, err)
		resolved++
		trace, err := db.Trace(t.Context(), b.Exchange.Account, "", "", 0)
		if must(t, err); len(trace.Records) == 0 || len(trace.Breaks) == 0 {
			t.Errorf("the account of %s leads to %+v", b.ID, trace)
		}
		if text, err := db.SourceText(t.Context(), b.Capture); !strings.Contains(text, b.Capture.OrderRef) || err != nil {
			t.Errorf("the capture of %s was read from %q, %v", b.ID, text, err)
		}
	}
	if resolved != 1 {
		t.Errorf("%d breaks are resolved, want 1", resolved)
	}
}
