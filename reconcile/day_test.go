package reconcile

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/internal/record"
	"panhou/store"
)

// The tests state a day as records, with no reader between: "trade_id=2 price=10.5" is the usual trade but for those.

const (
	today = "2026-03-16"
	usual = "unit=12345 trade_id=1 side=B account=A1 security=600000 quantity=100 price=10 amount=1000 order_ref=R1 time=10:00:00.000"
)

type file struct {
	store.File
	group    record.Group
	records  []string
	listings []record.Listing
	numbers  []record.Mark
	stream   string
	scope    string
}

func rows(kind string, records ...string) file {
	return file{File: store.File{Kind: kind, Class: layout.Transfer, Unit: "12345", Date: today, Size: 1},
		group: record.Group{Role: record.Exchange, Source: record.Source(kind), Job: catalogue.BuiltIn().JobOf(kind)}, records: records}
}

var dialects = map[store.Job]record.Source{"gh": record.Gateway, "igh": record.Gateway, "ofgh": record.Gateway, "trns03": record.Gateway,
	"szse": record.Shenzhen, "twse": record.Taiwan, "internal": record.InFirm}

func reports(job store.Job, records ...string) file {
	return file{File: store.File{Kind: "log", Class: layout.Capture},
		group: record.Group{Role: record.Fill, Source: cmp.Or(dialects[job], record.EzSTEP), Job: job}, records: records}
}

func requests(records ...string) file {
	f := reports("bgh")
	f.group.Role, f.group.Job = record.Order, ""
	for _, r := range records {
		f.records = append(f.records, "trade_id= status=accepted "+r)
	}
	return f
}

func list(name record.List, entries ...record.Listing) file {
	for i := range entries {
		entries[i].List = name
	}
	return file{File: store.File{Kind: string(name), Class: layout.Reference, Date: today}, listings: entries}
}

func (f file) with(change func(*file)) file { change(&f); return f }

func parse(t testing.TB, g record.Group, text string) *record.Record {
	r := &record.Record{Group: g}
	r.Date = today
	ofGroup := map[string]*string{"role": (*string)(&r.Role), "job": (*string)(&r.Job), "date": (*string)(&r.Date), "source": (*string)(&r.Source)}
	for setting := range strings.FieldsSeq(usual + " " + text) {
		name, value, _ := strings.Cut(setting, "=")
		if _, known := record.Define(record.Field(name)); ofGroup[name] != nil {
			*ofGroup[name] = value
		} else if known {
			r.Set(record.Field(name), value)
		} else {
			t.Fatalf("no field %s", name)
		}
	}
	return r
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newDB(t testing.TB, files ...file) *store.DB {
	db, err := store.Create(t.Context(), filepath.Join(t.TempDir(), "test.db"))
	must(t, err)
	t.Cleanup(func() { must(t, db.Close()) })
	must(t, db.Lock(t.Context()))
	add(t, db, files...)
	return db
}

func add(t testing.TB, db *store.DB, files ...file) (ids []int64) {
	var batch store.Batch
	for _, f := range files {
		f.Name = cmp.Or(f.Name, f.Kind)
		load, err := db.BeginLoad(t.Context(), f.File)
		must(t, err)
		for i, text := range f.records {
			must(t, load.Record(store.Position(i+1), parse(t, f.group, text), ""))
		}
		for _, entry := range f.listings {
			load.Listing(entry)
		}
		for _, mark := range f.numbers {
			load.Sequence(record.Stream{Date: today, Dialect: f.group.Source, Name: cmp.Or(f.stream, "set 1")}, mark)
		}
		load.Cover(f.scope)
		must(t, load.Finish())
		batch.Loads, ids = append(batch.Loads, load), append(ids, load.File.ID)
	}
	must(t, db.Publish(t.Context(), batch))
	return ids
}

func unload(t testing.TB, db *store.DB, id int64) {
	must(t, db.Publish(t.Context(), store.Batch{Ends: []store.End{{File: id, State: store.FileUnloaded}}}))
}

func reconciled(t testing.TB, db *store.DB, options Options) (store.Day, []store.Break) {
	t.Helper()
	day, err := Day(t.Context(), db, today, options)
	must(t, err)
	var breaks []store.Break
	for b, err := range db.Breaks(t.Context(), store.BreakFilter{From: today, To: today, Statuses: []store.BreakStatus{store.BreakOpen}}) {
		must(t, err)
		breaks = append(breaks, b)
	}
	return day, breaks
}

// A scenario's result is lines such as "dgh matched 2", "dgh mismatch 7 price" and "missing", in any order.
type scenario struct {
	name    string
	files   []file
	options Options
	want    []string
}

func outline(day store.Day, breaks []store.Break) (lines []string) {
	counts := map[string]int64{}
	for _, t := range day.Totals {
		counts[string(t.Job)+" matched"] += t.Exchange.Matched
		counts[string(t.Job)+" unchecked"] += t.Exchange.Unchecked
	}
	for what, n := range counts {
		if n > 0 {
			lines = append(lines, fmt.Sprint(what, " ", n))
		}
	}
	for _, b := range breaks {
		about := cmp.Or(b.Subject().TradeID, b.Subject().OrderRef, b.Detail.String())
		lines = append(lines, strings.TrimSpace(fmt.Sprint(b.Job, " ", b.Kind, " ", about, " ", strings.Join(b.Fields, ","))))
	}
	for range day.Incomplete {
		lines = append(lines, "missing")
	}
	slices.Sort(lines)
	return lines
}

// play runs each scenario, and again with its files and records in the opposite order.
func play(t *testing.T, scenarios []scenario) {
	for _, s := range scenarios {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			slices.Sort(s.want)
			var ids [2][]string
			for round := range ids {
				day, breaks := reconciled(t, newDB(t, s.files...), s.options)
				if got := outline(day, breaks); !slices.Equal(got, s.want) {
					t.Fatalf("got  %q\nwant %q", got, s.want)
				}
				for _, b := range breaks {
					ids[round] = append(ids[round], fmt.Sprint(b.ID, b.Subject().Strings(), b.Cause))
				}
				slices.Sort(ids[round])
				slices.Reverse(s.files)
				for i := range s.files {
					s.files[i].records = slices.Clone(s.files[i].records)
					slices.Reverse(s.files[i].records)
				}
			}
			if !slices.Equal(ids[0], ids[1]) {
				t.Errorf("the order of rows changed the breaks:\n%q\n%q", ids[0], ids[1])
			}
		})
	}
}

func are(lines ...string) []string { return lines }
func of(files ...file) []file      { return files }
