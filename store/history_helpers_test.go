package store

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"panhou/internal/layout"
	"panhou/internal/record"
)

const monday, tuesday, wednesday Date = "2026-03-16", "2026-03-17", "2026-03-18"

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// lockedDB returns a new database, as a run holds it.
func lockedDB(t testing.TB) *DB {
	t.Helper()
	db, err := Create(t.Context(), filepath.Join(t.TempDir(), "panhou.db"))
	must(t, err)
	t.Cleanup(func() { db.Close() })
	must(t, db.Lock(t.Context()))
	return db
}

// trade returns a purchase of 100 shares in the job dgh, whose order_ref is R and its trade number.
func trade(date Date, role Role, id string, price Decimal) Record {
	return Record{Group: Group{Date: date, Role: role, Source: "dgh", Job: record.JobDGH},
		Unit: "12345", TradeID: id, OrderRef: "R" + id, Side: record.Buy, Account: "A1", Security: "600000", Quantity: "100", Price: price}
}

func manyTrades(date Date, role Role, n int) []Record {
	records := make([]Record, n)
	for i := range records {
		records[i] = trade(date, role, fmt.Sprint(i+1), "10")
	}
	return records
}

var testLayout = &Layout{Name: "test", Columns: []layout.Column{{Name: "id"}}}

// halfLoad stores a file's records, each with a row of fields, but does not publish it.
func halfLoad(t testing.TB, db *DB, name string, records ...Record) *Load {
	t.Helper()
	load, err := db.BeginLoad(t.Context(), File{Name: name, Path: name, Kind: "test", SHA256: name})
	must(t, err)
	for i, r := range records {
		must(t, load.Record(Position(i+1), &r, "text of "+r.OrderRef))
		must(t, load.Row(Position(i+1), testLayout, []string{r.TradeID}))
	}
	must(t, load.Finish())
	return load
}

func loadRecords(t testing.TB, db *DB, name string, records ...Record) (file int64) {
	t.Helper()
	load := halfLoad(t, db, name, records...)
	must(t, db.Publish(t.Context(), Batch{Loads: []*Load{load}}))
	return load.File.ID
}

// reconcileAs saves a result in which the date's records have the outcomes that the letters give, and the rest match.
func reconcileAs(t testing.TB, db *DB, date Date, letters string, breaks ...Break) {
	t.Helper()
	blocks, err := db.Blocks(t.Context(), date)
	must(t, err)
	outcomes := map[int64][]Outcome{}
	for _, b := range blocks {
		letters += strings.Repeat(string(Matched), b.Count)
		outcomes[b.ID], letters = []Outcome(letters[:b.Count]), letters[b.Count:]
	}
	must(t, db.Save(t.Context(), Reconciliation{Date: date, By: "cron", Outcomes: outcomes,
		Settled: func(Job, string) bool { return true },
		Breaks: func(yield func(*Break, error) bool) {
			for i := 0; i < len(breaks) && yield(&breaks[i], nil); i++ {
			}
		}}))
}

func breakAbout(id string, r Record) Break {
	return Break{ID: id, Date: r.Date, Job: r.Job, Kind: ExchangeOnly, Exchange: &Located{Record: r, File: 1, Position: 1}}
}

// ask returns a query's rows as "a|b; c|NULL".
func ask(t testing.TB, db *DB, statement string) (string, error) {
	t.Helper()
	answer, err := db.Query(t.Context(), statement)
	if err != nil {
		return "", err
	}
	defer answer.Close()
	var rows []string
	for values, err := range answer.Rows() {
		if err != nil {
			return "", err
		}
		cells := make([]string, len(values))
		for i, value := range values {
			if cells[i] = value.Text; value.Kind == NullValue {
				cells[i] = "NULL"
			}
		}
		rows = append(rows, strings.Join(cells, "|"))
	}
	return strings.Join(rows, "; "), nil
}

func wantAnswer(t testing.TB, db *DB, statement, want string) {
	t.Helper()
	if got, err := ask(t, db, statement); got != want || err != nil {
		t.Errorf("%s\n got %q, %v\nwant %q", statement, got, err, want)
	}
}
