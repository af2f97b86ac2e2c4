package settings

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"panhou/internal/calendar"
	"panhou/reconcile"
)

func read(t *testing.T, text string) (s Settings, folder string, err error) {
	folder = t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "s.toml"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	s, err = Read(filepath.Join(folder, "s.toml"))
	return s, folder, err
}

func TestRead(t *testing.T) {
	s, folder, err := read(t, `
db = "data/p.db"
inputs = ["/srv/in"]
wait = "2h"
holidays = [2026-01-01, "20261001..2026-10-07", "Sunday"]
expect = ["ZRTBD"]
units.00123 = {expect = ["gh00p"], partial_internal = true}
tolerances.dgh = {amount = 0.0000005, time = "2"}
optional = ["JJGH"]
ignore = ["JRT", "gateway:600130", "*.xz"]
units.777 = {optional = ["bgh"], cleared_elsewhere = true}
[[fees]]
fee = "stamp_duty"
from = 2027-01-04
per_mille = 0.25
`)
	if err != nil {
		t.Fatal(err)
	}
	if s.DB != filepath.Join(folder, "data/p.db") || s.Inputs[0] != "/srv/in" || time.Duration(s.Wait) != 2*time.Hour {
		t.Errorf("got %+v", s)
	}
	for date, want := range map[calendar.Date]bool{
		"2026-01-01": true, "2026-01-02": false, "2026-10-01": true, "2026-10-07": true, "2026-10-08": false, "2026-03-15": true, "": false,
	} {
		if s.Holidays.Include(date) != want {
			t.Errorf("%q is a holiday: want %v", date, want)
		}
	}
	want := reconcile.Options{
		Tolerances:       []reconcile.Tolerance{{Job: "dgh", Field: "amount", Within: "0.0000005"}, {Job: "dgh", Field: "time", Within: "2"}},
		PartialInternal:  []string{"00123"},
		Expected:         []reconcile.Expected{{Kind: "zrtbd"}, {Kind: "gh00P", Unit: "00123"}},
		Optional:         []reconcile.Expected{{Kind: "jjgh"}, {Kind: "bgh", Unit: "777"}},
		Ignored:          []reconcile.Feed{{Dialect: "jrt"}, {Dialect: "gateway", Business: "600130"}},
		ClearedElsewhere: []string{"777"},
		Rates:            []reconcile.Rate{{Fee: "stamp_duty", From: "2027-01-04", PerMille: "0.25"}},
	}
	if got := s.Load().Ignore; !reflect.DeepEqual(got, []string{"*.xz"}) {
		t.Errorf("the files to ignore are %q", got)
	}
	if got := s.Reconcile(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
}

func TestAnErrorNamesItsKey(t *testing.T) {
	for text, want := range map[string]string{
		`holiday = []`:               `unknown key "holiday"`,
		`units.1.expected = []`:      `unknown key "units.1.expected"`,
		`tolerances.dgh.account = 1`: `unknown key "tolerances.dgh.account"`,
		`tolerances.dhg.amount = 1`:  `"tolerances.dhg"`,
		`tolerances.dgh.amount = -1`: `tolerances.dgh.amount`,
		`expect = ["dhg"]`:           `expect: "dhg"`,
		`wait = 7200`:                `wait`,
		`optional = ["dhg"]`:         `optional: "dhg"`,
		`ignore = ["[a"]`:            `"[a" is not a pattern`,
		`ignore = ["gatway:600130"]`: `"gatway" is not a dialect`,
		`fees = [{fee = "stamp", from = 2027-01-04, per_mille = 1}]`: `"stamp" is not one of`,
		`fees = [{fee = "stamp_duty", per_mille = 1}]`:               `needs from and per_mille`,
		`lang = "fr"`:                   `lang`,
		"\nholidays = [\"2026-02-30\"]": `line 2`,
	} {
		if _, _, err := read(t, text); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "s.toml") {
			t.Errorf("%s: got %v; want %s", text, err, want)
		}
	}
}

func TestOnlyTheDefaultFileMayBeAbsent(t *testing.T) {
	t.Chdir(t.TempDir())
	if _, err := Read(""); err != nil {
		t.Error(err)
	}
	if _, err := Read("absent.toml"); err == nil {
		t.Error("a named file that is absent was passed over")
	}
}

func TestTheTradingDayBefore(t *testing.T) {
	s, _, err := read(t, `holidays = ["2026-10-01..2026-10-07"]`)
	if err != nil {
		t.Fatal(err)
	}
	// The 1st is a Thursday, and the 12th a Monday.
	for date, want := range map[calendar.Date]calendar.Date{"2026-10-08": "2026-09-30", "2026-10-09": "2026-10-08", "2026-10-12": "2026-10-09"} {
		if got := s.Holidays.DayBefore(date); got != want {
			t.Errorf("before %s: got %s, want %s", date, got, want)
		}
	}
}

func TestWhatIsRecordedReadsTheSameAndLacksTheHook(t *testing.T) {
	s, _, err := read(t, `
Hook = ["curl", "token"] # or token2
out = "reports"
firm = "某某\"证券"
holidays = [2026-01-01, "sunday"]
[units."W 1"]
expect = ["dgh"]
[units.2]
[tolerances.dgh]
amount = 0.0000005
[[fees]]
fee = "stamp_duty"
from = 2027-01-04
per_mille = 1
`)
	if err != nil {
		t.Fatal(err)
	}
	again, err := Parse([]byte(s.Recorded()))
	if err != nil || strings.Contains(s.Recorded(), "token") || again.Firm != s.Firm ||
		!reflect.DeepEqual(again.Reconcile(), s.Reconcile()) || !reflect.DeepEqual(again.Holidays, s.Holidays) {
		t.Errorf("%v, of:\n%s", err, s.Recorded())
	}
	var names []string
	for _, setting := range s.Bearing() {
		names = append(names, setting.Name)
	}
	if got, want := strings.Join(names, ", "), `holidays, units."W 1".expect, units.2, tolerances.dgh.amount, fees`; got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}
