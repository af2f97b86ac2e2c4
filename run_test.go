package panhou_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"panhou"
	"panhou/store"
)

func TestBadOptionsAreTypedAndMakeNoDatabase(t *testing.T) {
	s := newSite(t)
	s.putDay(monday)
	in := []string{s.path("in")}
	for option, job := range map[string]panhou.Job{
		"date":     {Paths: in, Date: "20260316"},
		"job":      {Paths: in, Matching: panhou.Matching{Jobs: []store.Job{"nothing"}}},
		"kind":     {Paths: in, Reading: panhou.Reading{Kind: "nothing"}},
		"encoding": {Paths: in, Reading: panhou.Reading{Encoding: "nothing"}},
	} {
		_, err := s.as("cron").Run(t.Context(), job)
		if e, ok := errors.AsType[*panhou.OptionError](err); !ok || e.Option != option {
			t.Errorf("a bad %s gives %v", option, err)
		}
	}
	if _, err := s.as("cron").Run(t.Context(), panhou.Job{Paths: []string{s.path("typo")}}); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("a bad path gives %v", err)
	}
	_, err := panhou.Open(t.Context(), s.path("panhou.db"), panhou.Options{Create: true, Settings: []byte("colour = 1")})
	if _, ok := errors.AsType[*panhou.SettingsError](err); !ok {
		t.Errorf("bad settings give %v", err)
	}
	if _, err := panhou.Open(t.Context(), s.path("panhou.db"), panhou.Options{}); !errors.Is(err, panhou.ErrNoDatabase) {
		t.Errorf("afterwards, Open gives %v", err)
	}
}

func TestASecondGoroutineIsTurnedAwayUntilTheFirstEnds(t *testing.T) {
	s := newSite(t)
	s.putRows(monday, s.rows(monday))
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var office *panhou.Office
	var second error
	office, err := panhou.Open(ctx, s.path("panhou.db"), panhou.Options{Create: true, Log: func(store.Message) {
		_, second = office.Reconcile(ctx, monday, panhou.Matching{})
		interrupt()
	}})
	s.must(err)
	_, first := office.Run(ctx, panhou.Job{Paths: []string{s.path("in")}, Date: monday, Wait: time.Hour, Settle: time.Millisecond})
	if !errors.Is(first, context.Canceled) || !errors.Is(second, panhou.ErrBusy) {
		t.Fatalf("the first got %v, and the second %v", first, second)
	}
	_, err = office.Reconcile(t.Context(), monday, panhou.Matching{})
	s.must(err)
	s.must(office.Close())
	if _, err := office.Day(t.Context(), monday); !errors.Is(err, panhou.ErrClosed) {
		t.Errorf("after Close: %v", err)
	}
}

func TestALateCorrectionIsNamedHoweverOldItsDate(t *testing.T) {
	s := newSite(t)
	const long store.Date = "2025-06-02"
	for _, date := range []store.Date{long, monday} {
		s.putDay(date)
		if result := s.run(date, store.Clear); result.Due != nil {
			t.Errorf("a quiet night names %v", result.Due)
		}
	}
	s.sign(long, "")
	s.putFault(long)
	if result := s.run(monday, store.Clear); fmt.Sprint(result.Due, result.Changed) != "[2025-06-02] [2025-06-02]" {
		t.Errorf("due are %v, and changed %v", result.Due, result.Changed)
	}
}

func TestAListedHolidayIsReconciledOnlyIfItHasTrades(t *testing.T) {
	for name, c := range map[string]struct {
		put  func(*site)
		want store.Verdict
	}{
		"no folder":          {func(*site) {}, store.Holiday},
		"older files":        {func(s *site) { s.putDay(monday) }, store.Holiday},
		"an empty file":      {func(s *site) { s.putRows(tuesday, "") }, store.Holiday},
		"both sides":         {func(s *site) { s.putDay(tuesday) }, store.Clear},
		"the end of a log":   {func(s *site) { s.put("gateway.log", s.log(monday)+s.log(tuesday)) }, store.Incomplete},
		"dated by rows only": {func(s *site) { s.put("gh00P12345.txt", s.rows(tuesday)) }, store.Incomplete},
		"a damaged file":     {func(s *site) { s.putRows(tuesday, s.rows(tuesday)[:60]) }, store.Incomplete},
	} {
		t.Run(name, func(t *testing.T) {
			s := newSite(t)
			s.settings = []byte(`holidays = ["tuesday"]`)
			c.put(s)
			s.run(tuesday, c.want)
			if _, err := os.Stat(s.path("panhou.db")); (err != nil) != (c.want == store.Holiday) {
				t.Errorf("its database: %v", err)
			}
		})
	}
}

func TestSettingsThatWereLeftBehindStillApply(t *testing.T) {
	s := newSite(t)
	s.putDay(monday)
	s.settings = []byte("hook = ['notify', 'SECRET'] # SECRET\nfirm = 'Example Securities'\n[units.12345]\nexpect = ['dgh']")
	s.run(monday, store.Incomplete)
	s.settings = nil
	for range 2 {
		page := s.read(s.run(monday, store.Incomplete).Reports[0])
		if !strings.Contains(page, "Example Securities") || !strings.Contains(page, "units.12345.expect") || strings.Contains(page, "SECRET") {
			t.Error("the page must have the firm and the settings, and not the hook")
		}
	}
	s.settings = []byte{}
	if verdict := new(s.day(monday)).Verdict(); verdict != store.Incomplete {
		t.Errorf("other settings make the date %s before it is reconciled with them", verdict)
	}
	s.run(monday, store.Clear)
	s.settings = nil
	s.run(monday, store.Clear)
}

func TestAReportGoesOutOfDateWithItsVerdict(t *testing.T) {
	s := newSite(t)
	s.putDay(monday)
	s.putFault(monday)
	var states []store.ReportState
	for _, step := range []func(){
		func() { s.run(monday, store.OpenBreaks) },
		func() { s.actOnAll(store.Change{Action: store.ActionNoted, Note: "seen"}) },
		func() { s.actOnAll(store.Change{Action: store.ActionResolved, Note: "booked"}) },
		func() { _, err := s.as("maker").Report(t.Context(), monday, s.path("out")); s.must(err) },
		func() { _, err := s.as("maker").Prune(t.Context(), tuesday, true); s.must(err) },
	} {
		step()
		states = append(states, s.day(monday).Report)
	}
	if got := fmt.Sprint(states); got != "[current current out of date current current]" {
		t.Errorf("got %s", got)
	}
}

func TestAFullInboxDoesNotReopenAPrunedDate(t *testing.T) {
	s := newSite(t)
	s.putDay(monday)
	s.putDay(tuesday)
	s.run("", store.Clear)
	_, err := s.as("maker").Prune(t.Context(), tuesday, true)
	s.must(err)
	if days := s.run("", store.Clear).Days; !slices.EqualFunc(days, []store.Date{tuesday}, func(d store.Day, date store.Date) bool { return d.Date == date }) {
		t.Errorf("it reconciled %d dates", len(days))
	}
	if report := s.read(s.run(monday, store.Incomplete).Reports[3]); !strings.Contains(report, `"verdict": "clear"`) || strings.Contains(report, `"verdict": "incomplete"`) {
		t.Errorf("the pruned date's report is now:\n%.400s", report)
	}
}
