package store

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"panhou/internal/record"
)

// exportOf exports a date, and returns the number of rows of each view.
func exportOf(t *testing.T, db *DB, date Date) (string, error) {
	t.Helper()
	var counts []string
	err := db.Export(t.Context(), date, func(p Partition) error {
		n := 0
		for _, err := range p.Rows {
			must(t, err)
			n++
		}
		counts = append(counts, fmt.Sprint(p.View, " ", n))
		return nil
	})
	return strings.Join(counts, ", "), err
}

func dayOf(t *testing.T, db *DB, date Date) Day {
	t.Helper()
	day, err := db.Day(t.Context(), date)
	must(t, err)
	return day
}

func TestExportGivesOneDateAsItStands(t *testing.T) {
	db := pricedDB(t)
	loadRecords(t, db, "a.log", trade(monday, record.Order, "1", "1"), trade(tuesday, record.Fill, "1", "1"))
	if _, err := exportOf(t, db, monday); !errors.Is(err, ErrUnreconciled) {
		t.Errorf("before reconciling: %v", err)
	}
	reconcileAs(t, db, monday, "br", breakAbout("b1", trade(monday, record.Exchange, "1", "9.5")))
	reconcileAs(t, db, tuesday, "b", breakAbout("b2", trade(tuesday, record.Fill, "1", "1")))
	full := errors.New("the disk is full")
	if err := db.Export(t.Context(), monday, func(Partition) error { return full }); !errors.Is(err, full) || dayOf(t, db, monday).Exported {
		t.Errorf("a failed export gave %v, or was recorded", err)
	}
	got, err := exportOf(t, db, monday)
	if want := "trades 4, orders 1, breaks 1, events 1, files 2, runs 0, signatures 0"; got != want || err != nil || !dayOf(t, db, monday).Exported {
		t.Errorf("exported %q, %v; want %q, and a record of it", got, err, want)
	}
	loadRecords(t, db, "late.log", trade(monday, record.Fill, "9", "1"))
	if _, err := exportOf(t, db, monday); !errors.Is(err, ErrStale) || dayOf(t, db, monday).Exported {
		t.Errorf("after a late file: %v, or it still counts as exported", err)
	}
}

func TestExportedRecordsAreThoseOfTheViews(t *testing.T) {
	db := pricedDB(t)
	var records []Record
	for _, role := range []Role{record.Fill, record.Order, record.Cancel} {
		r := Record{Group: Group{Date: monday, Role: role, Source: record.Taiwan}}
		for i, value := range r.Values() {
			*value = fmt.Sprint(i + 1)
		}
		records = append(records, r)
	}
	loadRecords(t, db, "a.log", records...)
	halfLoad(t, db, "b.log", records...)
	reconcileAs(t, db, monday, "mrbua")
	must(t, db.Export(t.Context(), monday, func(p Partition) error {
		var rows, columns []string
		for row, err := range p.Rows {
			must(t, err)
			rows = append(rows, strings.Join(row, "|"))
		}
		for _, c := range p.Columns {
			columns = append(columns, fmt.Sprintf("coalesce(%q, '')", c.Name))
		}
		wantAnswer(t, db, "SELECT "+strings.Join(columns, ", ")+" FROM "+p.View+" WHERE date = '2026-03-16'", strings.Join(rows, "; "))
		return nil
	}))
}

func TestAFileLoadedDuringAnExportIsNotExported(t *testing.T) {
	db := pricedDB(t)
	reconcileAs(t, db, monday, "")
	must(t, db.Export(t.Context(), monday, func(p Partition) error {
		if p.View == "orders" {
			loadRecords(t, db, "late.log", trade(monday, record.Fill, "9", "1"))
			reconcileAs(t, db, monday, "")
		}
		return nil
	}))
	if dayOf(t, db, monday).Exported {
		t.Error("the date counts as exported with a file that the export lacks")
	}
}

func TestPruneKeepsADateUntilItIsSafeToLose(t *testing.T) {
	db := pricedDB(t)
	wantRefusal := func(want error) {
		t.Helper()
		done, err := db.Prune(t.Context(), tuesday, false)
		if must(t, err); !slices.Equal(done, []Pruning{{monday, 5, want}}) || dayOf(t, db, monday).Pruned != (want == nil) {
			t.Fatalf("prunings = %v, want the refusal %v", done, want)
		}
	}
	wantRefusal(ErrUnreconciled)
	must(t, db.Save(t.Context(), Reconciliation{Date: monday, Result: Result{Incomplete: []Missing{{}}}, Breaks: func(func(*Break, error) bool) {}}))
	wantRefusal(ErrIncomplete)
	reconcileAs(t, db, monday, "b", breakAbout("b1", trade(monday, record.Exchange, "1", "9.5")))
	wantRefusal(ErrOpenBreaks)
	reconcileAs(t, db, monday, "")
	wantRefusal(ErrNotExported)
	wantAnswer(t, db, `SELECT count(*) FROM trades`, "5")
	_, err := exportOf(t, db, monday)
	must(t, err)
	wantRefusal(nil)

	if day := dayOf(t, db, monday); day.Verdict() != Clear || !day.Exported {
		t.Errorf("a pruned date lost its result: %+v", day)
	}
	if got, err := exportOf(t, db, monday); got != "breaks 1, events 2, files 1, runs 0, signatures 0" || err != nil {
		t.Errorf("a pruned date exported %q, %v", got, err)
	}
	if again, err := db.Prune(t.Context(), tuesday, false); len(again) > 0 || err != nil {
		t.Errorf("pruning again gave %v, %v", again, err)
	}
}

func TestPruneFreesOnlyEarlierDatesAndShrinksTheFile(t *testing.T) {
	db := lockedDB(t)
	withdrawn := loadRecords(t, db, "old.dbf", manyTrades(monday, record.Exchange, 30_000)...)
	must(t, db.Publish(t.Context(), Batch{Ends: []End{{File: withdrawn, State: FileUnloaded}}}))
	loadRecords(t, db, "both.log", append(manyTrades(monday, record.Fill, 30_000), trade(tuesday, record.Fill, "1", "1"))...)
	must(t, db.shrink(t.Context()))
	before, err := os.Stat(db.Path())
	must(t, err)

	done, err := db.Prune(t.Context(), tuesday, true)
	if must(t, err); !slices.Equal(done, []Pruning{{monday, 60_000, nil}}) {
		t.Errorf("prunings = %v", done)
	}
	wantAnswer(t, db, `SELECT date, file FROM trades`, "2026-03-17|both.log")
	wantAnswer(t, db, `SELECT DISTINCT name FROM field_block JOIN file ON file.id = file`, "both.log")
	wantAnswer(t, db, `SELECT name, status FROM files`, "old.dbf|unloaded; both.log|loaded")
	wantAnswer(t, db, `PRAGMA freelist_count`, "0")
	wantAnswer(t, db, `PRAGMA integrity_check`, "ok")
	after, err := os.Stat(db.Path())
	if must(t, err); after.Size() > before.Size()/3 {
		t.Errorf("the file went from %d bytes to %d", before.Size(), after.Size())
	}
	if day := dayOf(t, db, monday); !day.Pruned || day.Verdict() != Unreconciled {
		t.Errorf("a date that was pruned and never reconciled is %s", day.Verdict())
	}

	_, err = db.Prune(t.Context(), wednesday, true)
	must(t, err)
	wantAnswer(t, db, `SELECT (SELECT count(*) FROM block), (SELECT count(*) FROM field_block)`, "0|0")
}
