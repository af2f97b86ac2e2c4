package panhou_test

import (
	"strings"
	"testing"

	"panhou"
	"panhou/store"
)

func TestAWaiverCoversOnlyWhatWasMissingThen(t *testing.T) {
	s := newSite(t)
	s.settings = []byte(`units.12345.expect = ["dgh"]`)
	s.putDay(monday)
	s.run(monday, store.Incomplete)
	waiver, err := s.as("maker").Waive(t.Context(), monday, "no block trades today")
	if s.must(err); waiver.Day.Verdict() != store.Clear || len(waiver.Covers) != 1 {
		t.Fatalf("it covers %v, and leaves the date %s", waiver.Covers, waiver.Day.Verdict())
	}
	if page := s.read(s.run(monday, store.Clear).Reports[0]); !strings.Contains(page, "no block trades today") {
		t.Error("the report does not show the waiver")
	}
	_, err = s.as("maker").Waive(t.Context(), monday, "again")
	s.refused(err, panhou.ErrNothingLacks)

	s.putDay(tuesday)
	s.run(tuesday, store.Incomplete)
	s.settings = []byte(`units.12345.expect = ["dgh", "bgh"]`)
	if missing := s.run(monday, store.Incomplete).Missing(); len(missing) != 1 || !strings.Contains(missing[0].What.String(), "bgh") {
		t.Errorf("it lacks %v, want bgh alone", missing)
	}
}

func TestEndingAWaiverChangesASignedDateAtOnce(t *testing.T) {
	s := newSite(t)
	s.settings = []byte(`expect = ["dgh"]`)
	s.putDay(monday)
	s.run(monday, store.Incomplete)
	s.settings = nil
	_, err := s.as("maker").Unwaive(t.Context(), monday, "")
	s.refused(err, panhou.ErrNoWaiver)
	_, err = s.as("maker").Waive(t.Context(), monday, "none is sent")
	s.must(err)
	s.sign(monday, "")
	_, err = s.as("maker").Unwaive(t.Context(), monday, "it was")
	s.must(err)
	if day := s.day(monday); day.Verdict() != store.Incomplete || day.Signed != store.Changed {
		t.Errorf("the date is %s and %s", day.Verdict(), day.Signed)
	}
}

func TestADamagedFileCannotBeWaivedButAnUnreadOneCan(t *testing.T) {
	s := newSite(t)
	s.putDay(monday)
	s.put("more.7z", "7z\xbc\xaf\x27\x1c\x00\x04 and so on")
	s.run(monday, store.Incomplete)
	_, err := s.as("maker").Waive(t.Context(), monday, "it holds only prices")
	s.must(err)
	s.run(monday, store.Clear)

	s.put("dgh1234520260316.dbf", "cut short")
	s.run(monday, store.Incomplete)
	_, err = s.as("maker").Waive(t.Context(), monday, "never mind")
	s.refused(err, panhou.ErrNothingLacks)
}
