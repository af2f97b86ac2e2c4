package store

import (
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"panhou/internal/lang"
)

// saveBreaks stores breaks as a complete run of their date would.
func saveBreaks(t testing.TB, db *DB, date Date, breaks ...Break) {
	t.Helper()
	err := db.Save(t.Context(), Reconciliation{Date: date, By: "cron", Settled: func(Job, string) bool { return true },
		Breaks: func(yield func(*Break, error) bool) {
			for _, b := range breaks {
				if b.Date = date; !yield(&b, nil) {
					return
				}
			}
		}})
	if err != nil {
		t.Fatal(err)
	}
}

func breaksDB(t testing.TB) *DB {
	t.Helper()
	db, err := Create(t.Context(), filepath.Join(t.TempDir(), "panhou.db"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { db.Close() })
	return db
}

func rowOf(unit, account, security string) *Located {
	return &Located{Record: Record{Group: Group{Role: "exchange", Source: "dgh"}, Unit: unit, Account: account, Security: security}}
}

// twoDaysOfBreaks has five breaks: aaaa1 is resolved, aaaa2 is assigned, and gone1 is cleared.
func twoDaysOfBreaks(t *testing.T) *DB {
	db, gap := breaksDB(t), lang.M("in <gap> %s", "七-9")
	first := []Break{
		{ID: "aaaa1", Job: "dgh", Kind: Mismatch, Fields: []string{"price"}, Exchange: rowOf("11111", "A1", "600000")},
		{ID: "aaaa2", Job: "dgh", Kind: ExchangeOnly, Cause: gap, Exchange: rowOf("11111", "A2", "600036")},
		{ID: "aaaa2-2", Job: "dgh", Kind: CaptureOnly, Cause: gap, Capture: rowOf("22222", "A2", "600000")},
	}
	saveBreaks(t, db, "2026-03-16", append(first, Break{ID: "gone1", Job: "capture", Kind: SequenceGap})...)
	saveBreaks(t, db, "2026-03-16", first...)
	saveBreaks(t, db, "2026-03-17", Break{ID: "bbbb1", Job: "bgh", Kind: ExchangeOnly, Cause: gap, Exchange: rowOf("11111", "A3", "510050")})
	err := errors.Join(
		db.Act(t.Context(), []string{"aaaa1"}, Change{Action: ActionResolved, By: "desk", Note: "agreed"}),
		db.Act(t.Context(), []string{"aaaa2"}, Change{Action: ActionAssigned, By: "desk", Assignee: "Settlement"}))
	if err != nil {
		t.Fatal(err)
	}
	return db
}

func TestBreakFilters(t *testing.T) {
	db := twoDaysOfBreaks(t)
	causes, err := db.Causes(t.Context())
	if len(causes) != 1 || causes[0].String() != "in <gap> 七-9" || err != nil {
		t.Fatalf("causes: got %v, %v", causes, err)
	}
	for _, c := range []struct {
		filter BreakFilter
		want   string
	}{
		{BreakFilter{}, "gone1 aaaa1 aaaa2 aaaa2-2 bbbb1"},
		{BreakFilter{Statuses: []BreakStatus{BreakOpen}}, "aaaa2 aaaa2-2 bbbb1"},
		{BreakFilter{Statuses: []BreakStatus{BreakResolved, BreakCleared}}, "gone1 aaaa1"},
		{BreakFilter{From: "2026-03-17"}, "bbbb1"},
		{BreakFilter{To: "2026-03-16", Jobs: []Job{"bgh", "capture"}}, "gone1"},
		{BreakFilter{Kinds: []BreakKind{ExchangeOnly}}, "aaaa2 bbbb1"},
		{BreakFilter{Unit: "22222"}, "aaaa2-2"},
		{BreakFilter{Account: "a2", Security: "600000"}, "aaaa2-2"},
		{BreakFilter{Assignee: "settlement"}, "aaaa2"},
		{BreakFilter{Unassigned: true, Account: "A2"}, "aaaa2-2"},
		{BreakFilter{Causes: causes}, "aaaa2 aaaa2-2 bbbb1"},
		{BreakFilter{Causes: []Message{}}, ""},
		{BreakFilter{Unit: "' OR 1=1 --"}, ""},
		{BreakFilter{Like: "aaaa2-2"}, "aaaa2 aaaa2-2"},
		{BreakFilter{Like: "aaaa1"}, "aaaa1"},
	} {
		var got []string
		for b, err := range db.Breaks(t.Context(), c.filter) {
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, b.ID)
		}
		ids, err := db.BreakIDs(t.Context(), c.filter)
		if strings.Join(got, " ") != c.want || !slices.Equal(ids, got) || err != nil {
			t.Errorf("%+v: got breaks %v, ids %v, %v; want %s", c.filter, got, ids, err, c.want)
		}
	}
	for range db.Breaks(t.Context(), BreakFilter{}) {
		break // the runtime panics if anything more is yielded
	}
	counts, err := db.BreakCounts(t.Context(), BreakFilter{Statuses: []BreakStatus{BreakOpen}})
	open := map[Date]int{}
	for _, c := range counts {
		open[c.Date] += c.Count
	}
	if want := map[Date]int{"2026-03-16": 2, "2026-03-17": 1}; !reflect.DeepEqual(open, want) || err != nil {
		t.Errorf("open breaks: got %v, %v; want %v", open, err, want)
	}
}

func TestBreakGroupsSumEachCurrencyExactly(t *testing.T) {
	db, gap := breaksDB(t), lang.M("in a gap")
	breaks := []Break{
		{ID: "price", Job: "dgh", Kind: Mismatch, Fields: []string{"price"}, Stake: "1", Currency: "CNY"},
		{ID: "side", Job: "dgh", Kind: Mismatch, Fields: []string{"side"}, Currency: "CNY"},
		{ID: "dollars", Job: "dgh", Kind: Mismatch, Fields: []string{"amount", "price"}, Cause: gap, Stake: "0.001", Currency: "USD"},
		{ID: "huge", Job: "dgh", Kind: CaptureOnly, Cause: gap, Stake: "99999999999999999999.99", Currency: "CNY"},
	}
	for i := range 10 {
		breaks = append(breaks, Break{ID: fmt.Sprint("n", i), Job: "dgh", Kind: ExchangeOnly, Cause: gap, Stake: "0.1", Currency: "CNY"})
	}
	saveBreaks(t, db, "2026-03-16", breaks...)
	groups, err := db.BreakGroups(t.Context(), BreakFilter{})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, g := range groups {
		line := fmt.Sprintf("%d %q %v %v %v", g.Count, g.Cause, g.Kinds, g.Fields, g.Stakes)
		for _, b := range g.Sample {
			line += " " + b.ID
		}
		got = append(got, line)
	}
	want := []string{
		`12 "in a gap" [capture_only exchange_only mismatch] [amount price] [{100000000000000000000.99 CNY} {0.001 USD}] dollars huge n0 n1 n2`,
		`1 "" [mismatch] [price] [{1 CNY}] price`,
		`1 "" [mismatch] [side] [] side`,
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
	if groups, err := db.BreakGroups(t.Context(), BreakFilter{Unit: "none"}); len(groups) != 0 || err != nil {
		t.Errorf("with nothing selected: got %v, %v", groups, err)
	}
}

func TestBreakID(t *testing.T) {
	db := twoDaysOfBreaks(t)
	for _, c := range []struct {
		typed, want string
		err         error
	}{
		{"AAAA1", "aaaa1", nil},
		{"aaaa2", "aaaa2", nil}, // although it starts aaaa2-2
		{"aaaa2-", "aaaa2-2", nil},
		{"bbbb", "bbbb1", nil},
		{"aaaa", "", ErrAmbiguous},
		{"b", "", ErrNoBreak},
		{"", "", ErrNoBreak},
		{"bbb%", "", ErrNoBreak},
		{"zzzz", "", ErrNoBreak},
	} {
		if got, err := db.BreakID(t.Context(), c.typed); got != c.want || !errors.Is(err, c.err) {
			t.Errorf("%q: got %q, %v; want %q, %v", c.typed, got, err, c.want, c.err)
		}
	}
}

func BenchmarkBreakGroups(b *testing.B) {
	db, breaks := breaksDB(b), make([]Break, 100_000)
	for i := range breaks {
		breaks[i] = Break{ID: fmt.Sprintf("%012d", i), Job: "gh", Kind: ExchangeOnly, Stake: "12345.67", Currency: "CNY",
			Cause: lang.M("in gap %s", fmt.Sprint(i%100)), Exchange: rowOf("11111", "A123456789", "600000")}
	}
	saveBreaks(b, db, "2026-03-16", breaks...)
	for b.Loop() {
		if groups, err := db.BreakGroups(b.Context(), BreakFilter{Statuses: []BreakStatus{BreakOpen}}); len(groups) != 100 {
			b.Fatal(len(groups), err)
		}
	}
}
