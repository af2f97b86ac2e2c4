package reconcile

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"panhou/internal/layout"
	"panhou/store"
)

func TestAMissingSide(t *testing.T) {
	accept := Options{AcceptMissing: true}
	otherUnit := rows("dgh", "unit=2").with(func(f *file) { f.Unit = "2" })
	play(t, []scenario{
		{name: "nothing at all", want: are("missing")},
		{name: "only an empty file, which may be any day's", files: of(rows("bgh")), want: are("missing")},
		{name: "a day without trades", files: of(rows("bgh"), rows("dgh").with(func(f *file) { f.Name = "dgh1234520260316.dbf" }))},
		{name: "an empty gh00P hides no gh", files: of(rows("gh", ""), rows("gh00P")), want: are("missing")},
		{name: "checks need what they check", files: of(reports("bgh", "business=ZRT"), requests("business=CBT")),
			options: Options{Jobs: []store.Job{"reference"}}, want: are("missing")},
		{name: "an expected dialect", files: of(rows("gh", ""), reports("gh", "business=100010")), want: are("missing", "gh matched 1"),
			options: Options{Expected: []Expected{{"gateway", "12345"}, {"jrt", "12345"}}}},
		{name: "only orders", files: of(requests("business=PFP")), want: are("missing")},
		{name: "no capture", files: of(rows("dgh", "", ""), rows("bgh", "business=PFP")), want: are("missing")},
		{name: "no file", files: of(reports("dgh", "", "unit=2")), want: are("missing")},
		{name: "one unit of two", files: of(rows("dgh", ""), otherUnit, reports("dgh", "")), want: are("missing", "dgh matched 1")},
		{name: "an empty file is there", files: of(rows("dgh"), reports("dgh", "")), want: are("dgh capture_only 1")},
		{name: "and one that names no unit is there for all", want: are("twse capture_only R1"), files: of(
			rows("twse").with(func(f *file) { f.Unit = "" }), reports("twse", ""))},
		{name: "a fill of any job is a capture", want: are("dgh exchange_only 1", "bgh matched 1"), files: of(
			rows("dgh", ""), rows("bgh", "business=PFP"), reports("bgh", "business=PFP"))},
		{name: "orders are no fills", files: of(rows("dgh", ""), requests("business=PFP")), want: are("missing")},
		{name: "nor is another date's fill", files: of(rows("dgh", ""), reports("dgh", "date=2026-03-13")), want: are("missing")},
		{name: "no orders", files: of(rows("bgh", "business=LFR"), requests("business=")), want: are("missing")},
		{name: "without orders", files: of(rows("bgh", "business=LFR")), options: Options{WithoutOrders: true}, want: are("bgh unchecked 1")},
		{name: "accepted", files: of(otherUnit, reports("dgh", "")), options: accept, want: are("dgh exchange_only 1", "dgh capture_only 1")},
		{name: "a fill of no business", files: of(rows("dgh", ""), reports("dgh", "", "job= trade_id=2")), want: are("missing", "dgh matched 1")},
		{name: "a platform", want: are("missing", "szse matched 1"), files: of(
			rows("execution_aggr", "business=010").with(func(f *file) { f.scope = "platform 1" }),
			reports("szse", "business=010", "business=051 trade_id=2"))},
		{name: "internal waits for the file that another job lacks", want: are("missing", "dgh matched 1"), files: of(
			rows("dgh", ""), reports("dgh", ""), reports("gh", "business=100010 order_ref=R2"), reports("internal", "", "order_ref=R2"))},
		{name: "an expected file", files: of(rows("dgh", ""), reports("dgh", "")), want: are("missing", "dgh matched 1"),
			options: Options{Expected: []Expected{{"dgh", "12345"}, {"dgh", "2"}, {"dgh", "3"}, {Kind: "log"}}}},
		{name: "a chosen job with nothing to do", files: of(rows("dgh")), options: Options{Jobs: []store.Job{"twse"}}, want: are("missing")},
	})
}

func expect(t *testing.T, db *store.DB, options Options, verdict store.Verdict, open int) {
	t.Helper()
	_, breaks := reconciled(t, db, options)
	day, err := db.Day(t.Context(), today)
	must(t, err)
	if day.Verdict() != verdict || len(breaks) != open {
		t.Fatalf("%s with %d open breaks; want %s with %d: %q", day.Verdict(), len(breaks), verdict, open, outline(day, breaks))
	}
}

func TestOnlyARunThatSawEverythingClearsABreak(t *testing.T) {
	db := newDB(t, rows("dgh", ""))
	wrong := add(t, db, reports("dgh", "price=9"))[0]
	expect(t, db, Options{}, store.OpenBreaks, 1)
	unload(t, db, wrong)
	expect(t, db, Options{}, store.Incomplete, 1)
	add(t, db, reports("dgh", ""))
	expect(t, db, Options{Jobs: []store.Job{"capture"}}, store.OpenBreaks, 1)
	expect(t, db, Options{Jobs: []store.Job{"dgh"}}, store.Partial, 0)
	expect(t, db, Options{}, store.Clear, 0)
}

func TestARefusedFileHoldsUpWhatItMayFeed(t *testing.T) {
	db := newDB(t, rows("dgh", "", "trade_id=2"), reports("dgh", ""), rows("twse", ""), reports("twse", "price=9"))
	refused := store.DatedFile{Dates: map[store.Date]bool{today: true},
		File: store.File{Name: "more.csv", Class: layout.Capture, Feeds: []store.Job{"dgh"}, State: store.FileRefused}}
	must(t, db.Publish(t.Context(), store.Batch{Refused: []store.DatedFile{refused}}))
	if got, want := outline(reconciled(t, db, Options{AcceptMissing: true})), are("missing", "twse mismatch R1 amount"); !slices.Equal(got, want) {
		t.Errorf("got %q; want %q", got, want)
	}
}

func TestARefusedListStopsOnlyItsOwnChecks(t *testing.T) {
	db := newDB(t, list("zrtbd"), list("sfpm"), rows("bgh", "business=ZII", "business=LFP trade_id=2"), reports("bgh", "job=bgh status=no_row"))
	refused := store.DatedFile{Dates: map[store.Date]bool{today: false},
		File: store.File{Name: "zrtbd0316.txt", Kind: "zrtbd", Feeds: []store.Job{"reference"}, State: store.FileRefused}}
	must(t, db.Publish(t.Context(), store.Batch{Refused: []store.DatedFile{refused}}))
	got, want := outline(reconciled(t, db, Options{Jobs: []store.Job{"reference"}})), are("missing", "reference not_listed 2 security")
	if !slices.Equal(got, want) {
		t.Errorf("got %q; want %q", got, want)
	}
}

func TestATentativeRunSavesOnlyACompleteDay(t *testing.T) {
	db := newDB(t, rows("dgh", "", "trade_id=2 order_ref=R2"), reports("dgh", ""), reports("twse", ""))
	expect(t, db, Options{Tentative: true}, store.Unreconciled, 0)
	add(t, db, rows("twse", ""))
	expect(t, db, Options{Tentative: true}, store.OpenBreaks, 1)
}

func TestWhatThePreviousDateHadIsMissed(t *testing.T) {
	friday := rows("jjgh").with(func(f *file) { f.Date = "2026-03-13" })
	day, _ := reconciled(t, newDB(t, friday, rows("dgh", ""), reports("dgh", "")), Options{})
	if len(day.Notes) != 1 || day.Notes[0].What.String() != "2026-03-13 had a jjgh file for 12345, and this date has none" {
		t.Errorf("notes are %v", day.Notes)
	}
}

func TestEveryRecordIsInOneCount(t *testing.T) {
	day, _ := reconciled(t, newDB(t,
		rows("dgh", "", "", "trade_id=2 quantity=overflow", "trade_id=3 order_ref=R3 quantity=5 amount=50.5"),
		reports("dgh", "", "", "trade_id=2", "trade_id=4", "trade_id=5 status=bust reverses=4")), Options{})
	want := store.Total{Job: "dgh", Unit: "12345", Currency: "CNY",
		Exchange: store.SideTotal{Rows: 4, Matched: 1, Unchecked: 1, Broken: 2, Quantity: "205", Amount: "3050.5",
			OfMatched: store.Sums{Quantity: "100", Amount: "1000"}, OfUnchecked: store.Sums{Quantity: "0", Amount: "1000"}, OfBroken: store.Sums{Quantity: "105", Amount: "1050.5"}},
		Capture: store.SideTotal{Rows: 5, Matched: 1, Unchecked: 1, Replays: 1, SetAside: 2, Quantity: "200", Amount: "2000",
			OfMatched: store.Sums{Quantity: "100", Amount: "1000"}, OfUnchecked: store.Sums{Quantity: "100", Amount: "1000"}}}
	if !slices.Equal(day.Totals, []store.Total{want}) {
		t.Errorf("got  %+v\nwant %+v", day.Totals, want)
	}
}

func TestDoubtfulReloadsAreWarnedOf(t *testing.T) {
	original := rows("dgh", "").with(func(f *file) { f.SHA256 = "a" })
	capture := reports("dgh", "").with(func(f *file) { f.Path = "/in/log" })
	db := newDB(t, capture, capture)
	must(t, db.Publish(t.Context(), store.Batch{Ends: []store.End{{File: add(t, db, original)[0], State: store.FileReplaced}}}))
	add(t, db, original)
	day, _ := reconciled(t, db, Options{})
	if got, want := fmt.Sprint(day.Notes), `[{ log was loaded again with other contents, and both count; if the earlier was wrong, `+
		`run "panhou unload 1" 0 true } { dgh was replaced by a correction, and has now been loaded again in its place 0 true }]`; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestAnInFirmCaptureThatStopsIsMissed(t *testing.T) {
	day, _ := reconciled(t, newDB(t, reports("internal", "date=2026-03-13"), rows("dgh", ""), reports("dgh", "")), Options{})
	if !strings.Contains(fmt.Sprint(day.Notes), "2026-03-13 had in-firm fills for 12345, and this date has none") {
		t.Errorf("notes are %v", day.Notes)
	}
}

func TestAJobThatWasNotChosenShowsNoCounts(t *testing.T) {
	db := newDB(t, rows("dgh", ""), reports("dgh", "price=9"), rows("twse", ""), reports("twse", ""))
	reconciled(t, db, Options{Jobs: []store.Job{"twse"}})
	if day, err := db.Day(t.Context(), today); err != nil || len(day.Jobs) != 1 || len(day.Totals) != 1 {
		t.Errorf("got %+v, %v", day, err)
	}
}
