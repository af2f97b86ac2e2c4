package reconcile

import (
	"slices"
	"testing"

	"panhou/internal/record"
	"panhou/store"
)

func TestCorrectionsAndBusts(t *testing.T) {
	const (
		blank      = " account= security= quantity= amount= price= "
		correction = "status=correction trade_id=91 reverses=1" + blank
		bust       = "status=bust trade_id=92 reverses=1" + blank
	)
	accept := Options{AcceptMissing: true}
	play(t, []scenario{
		{name: "a correction replaces what it has", want: are("dgh matched 1"), files: of(
			rows("dgh", ""), reports("dgh", "price=9", correction+"price=10"))},
		{name: "and can make a break", want: are("dgh mismatch 1 price"), files: of(rows("dgh", ""), reports("dgh", "", correction+"price=9"))},
		{name: "a resent one counts once", want: are("dgh matched 1"), files: of(
			rows("dgh", ""), reports("dgh", "price=9", correction+"price=10"), reports("dgh", correction+"price=10"))},
		{name: "the last of a chain stands", want: are("dgh matched 1"), files: of(rows("dgh", ""),
			reports("dgh", "price=8", correction+"price=9 time=11:00:00.000", correction+"trade_id=93 reverses=91 price=10"))},
		{name: "of two for one fill, the later", want: are("dgh matched 1"), files: of(rows("dgh", ""),
			reports("dgh", "price=8", correction+"price=9", correction+"trade_id=93 price=10 time=11:00:00.000"))},
		{name: "a tie is in doubt", want: are("missing", "missing", "dgh matched 1"), files: of(rows("dgh", ""),
			reports("dgh", "", correction+"time=11:00:00.000 price=10", correction+"trade_id=93 time=11:00:00.000 quantity=100"))},
		{name: "a bust takes the copies too", want: are("dgh exchange_only 1"), files: of(rows("dgh", ""), reports("dgh", "", "", bust))},
		{name: "a busted fill needs no row", files: of(rows("dgh"), reports("dgh", "", bust))},
		{name: "one that names no fill", want: are("missing", "dgh matched 1"), files: of(rows("dgh", ""), reports("dgh", "", bust+"reverses=5"))},
		{name: "which can be accepted", options: accept, want: are("dgh matched 1", "dgh capture_only 92"), files: of(
			rows("dgh", ""), reports("dgh", "", bust+"reverses=5"))},
		{name: "unequal copies are never added up", want: are("missing"), files: of(
			rows("twse", "quantity=300"), reports("twse", "", "quantity=200"))},
	})
}

func TestAFillOfNoJob(t *testing.T) {
	stray := reports("", "source=fix trade_id=5")
	play(t, []scenario{
		{name: "holds up its date", files: of(rows("dgh", ""), reports("dgh", ""), stray), want: are("missing", "dgh matched 1")},
		{name: "unless it is ignored", files: of(rows("dgh", ""), reports("dgh", ""), stray), want: are("dgh matched 1"),
			options: Options{Ignored: []Feed{{Dialect: string(record.PlainFIX)}}}},
	})
}

func TestASpareReportNeedsASiblingOfItsOwnUnit(t *testing.T) {
	const split = "business=LFP side= "
	play(t, []scenario{{name: "another unit", want: are("bgh matched 1", "bgh capture_only 2"), files: of(
		rows("bgh", split), rows("bgh").with(func(f *file) { f.Unit = "2" }), reports("bgh", split, split+"unit=2 trade_id=2 leg=502001"))}})
}

func TestAMissingSideKeepsOnlyItsOwnUnitsBreaksOpen(t *testing.T) {
	db := newDB(t, rows("dgh", "price=9", "unit=2 price=9").with(func(f *file) { f.Unit = "" }))
	ids := add(t, db, reports("dgh", ""), reports("dgh", "unit=2"))
	reconciled(t, db, Options{})
	unload(t, db, ids[0])
	unload(t, db, ids[1])
	add(t, db, reports("dgh", "unit=2 price=9"))
	if _, open := reconciled(t, db, Options{}); len(open) != 1 || open[0].Subject().Unit != "12345" {
		t.Errorf("open: %v", open)
	}
}

func TestARecordWithNoOutcomeStopsTheRun(t *testing.T) {
	db, options := newDB(t, rows("dgh", ""), reports("dgh", "")), Options{}
	p, err := newPlan(&options)
	must(t, err)
	r, err := newRun(t.Context(), db, today, p, &options)
	must(t, err)
	defer r.close()
	must(t, r.match(t.Context()))
	r.outcomes[0] = 0
	if _, _, err := r.result(t.Context(), nil); err == nil {
		t.Error("it gave a result")
	}
}

func TestAResolvedBreakReopensWhenOnlyItsDetailChanges(t *testing.T) {
	order := requests("business=PFP quantity=50")
	db := newDB(t, rows("bgh", "business=PFP"), reports("bgh", "business=PFP"), order)
	_, open := reconciled(t, db, Options{})
	if len(open) != 1 || open[0].Kind != store.Overfill {
		t.Fatalf("open: %v", open)
	}
	must(t, db.Act(t.Context(), []string{open[0].ID}, store.Change{Action: store.ActionResolved, By: "operator", Note: "agreed"}))
	add(t, db, rows("bgh", "business=PFP trade_id=2"), reports("bgh", "business=PFP trade_id=2"))
	if _, again := reconciled(t, db, Options{}); len(again) != 1 || again[0].ID != open[0].ID {
		t.Errorf("open: %v", again)
	}
}

func TestAFileThatCameOnFiveDatesIsMissed(t *testing.T) {
	on := func(date store.Date, kind string) file {
		return rows(kind).with(func(f *file) { f.Date, f.Name = date, kind+date.Compact() })
	}
	for _, c := range []struct {
		name    string
		before  int
		options Options
		missed  bool
	}{
		{"four", 4, Options{}, false}, {"five", 5, Options{}, true}, {"accepted", 5, Options{AcceptMissing: true}, false},
		{"optional", 5, Options{Optional: []Expected{{"bgh", "12345"}}}, false}, {"another job", 5, Options{Jobs: []store.Job{"dgh"}}, false},
	} {
		db := newDB(t)
		var missed []bool
		for i := range c.before + 2 {
			date, options := store.Date(today).AddDays(i), Options{}
			if add(t, db, on(date, "dgh")); i < c.before {
				add(t, db, on(date, "bgh"))
			} else if i == c.before || !c.options.AcceptMissing { // accepting it once ends the habit
				options = c.options
			}
			day, err := Day(t.Context(), db, date, options)
			must(t, err)
			missed = append(missed, slices.ContainsFunc(day.Incomplete, func(m store.Missing) bool { return m.Reason == store.ReasonVanished }))
		}
		if want := append(make([]bool, c.before), c.missed, c.missed); !slices.Equal(missed, want) {
			t.Errorf("%s: missed on %v", c.name, missed)
		}
	}
}
