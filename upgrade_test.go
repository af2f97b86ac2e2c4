package panhou_test

import (
	"compress/gzip"
	"encoding/csv"
	"io"
	"os"
	"strings"
	"testing"

	"panhou"
	"panhou/store"
)

// The fixture was written by release 0.1.0, with scripts/make-history-fixture.
func TestAHistoryOfTheFirstReleaseKeepsItsVerdictsAndDecisions(t *testing.T) {
	const friday store.Date = "2026-03-13"
	s := newSite(t)
	unpacked, err := gzip.NewReader(strings.NewReader(s.read("fixtures/db/v1-history.db.gz")))
	s.must(err)
	content, err := io.ReadAll(unpacked)
	s.must(err)
	s.must(os.WriteFile(s.path("panhou.db"), content, 0o600))
	listed, err := csv.NewReader(strings.NewReader(s.read("fixtures/db/v1-history.txt"))).ReadAll()
	s.must(err)
	wantEachResolved := func(when string) {
		resolved, gaps := map[string]bool{}, 0
		for b, err := range s.store().Breaks(t.Context(), store.BreakFilter{Statuses: []store.BreakStatus{store.BreakResolved}}) {
			s.must(err)
			resolved[b.ID] = true
		}
		for _, row := range listed[1:] {
			if !resolved[row[0]] {
				t.Errorf("%s, this is no longer resolved: %v", when, row)
			}
			if row[1] == string(monday) && row[3] == string(store.SequenceGap) {
				gaps++
			}
		}
		if gaps == 0 {
			t.Error("the fixture has no gap")
		}
	}

	wantEachResolved("once it is migrated")
	for _, date := range []store.Date{friday, monday} {
		if day := s.day(date); day.Verdict() != store.Clear || day.Pruned != (date == friday) || !day.Exported {
			t.Errorf("%s is %s; pruned: %t; exported: %t", date, day.Verdict(), day.Pruned, day.Exported)
		}
		s.sign(date, "")
	}
	for _, date := range []store.Date{friday, monday} {
		_, err := s.as("cron").Reconcile(t.Context(), date, panhou.Matching{})
		s.must(err)
	}
	if day := s.day(friday); day.Verdict() != store.Clear || day.Signed != store.Signed {
		t.Errorf("the pruned date is %s and %s", day.Verdict(), day.Signed)
	}
	// That release let bond trades pass with no capture, and took a row for an allotment by its code alone.
	if day := s.day(monday); len(day.Incomplete) != 1 || day.Incomplete[0].Jobs[0] != "zqgh" || day.Open["gh"] != 1 || day.OpenBreaks() != 1 || day.Signed != store.Changed {
		t.Errorf("reconciled again, it is %s, with %v open, and lacks %v", day.Signed, day.Open, day.Incomplete)
	}
	wantEachResolved("once it is reconciled again")
}
