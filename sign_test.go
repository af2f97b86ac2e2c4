package panhou_test

import (
	"crypto/sha256"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"panhou"
	"panhou/store"
)

// signedWithABreak is a site whose Monday had one break, which was resolved, and was then signed.
func signedWithABreak(t *testing.T) (*site, panhou.Signature) {
	s := newSite(t)
	s.putDay(monday)
	s.putFault(monday)
	s.run(monday, store.OpenBreaks)
	s.actOnAll(store.Change{Action: store.ActionResolved, By: "maker", Note: "booked as the exchange has it"})
	return s, s.sign(monday, "")
}

func TestWhatChangesASignedDate(t *testing.T) {
	reopen := store.Change{Action: store.ActionReopened, By: "maker"}
	for name, c := range map[string]struct {
		happen func(*site)
		says   string // blank if the date still stands
	}{
		"a rerun": {func(s *site) { s.run(monday, store.Clear) }, ""},
		"a note":  {func(s *site) { s.actOnAll(store.Change{Action: store.ActionNoted, Note: "seen"}) }, ""},
		"a log that grows by a later day": {func(s *site) {
			s.put("20260316.log", s.log(monday)+s.log(tuesday))
			s.putRows(tuesday, s.rows(tuesday))
			s.run(tuesday, store.Clear)
		}, ""},
		"a new release, after the log was copied": {func(s *site) {
			s.put("copy.log", "\n"+s.log(monday))
			office, err := panhou.Open(s.Context(), s.path("panhou.db"), panhou.Options{Release: "9.0.0"})
			s.must(err)
			defer office.Close()
			_, err = office.Run(s.Context(), panhou.Job{Paths: []string{s.path("in")}, Date: monday})
			s.must(err)
		}, ""},
		"a prune": {func(s *site) {
			_, err := s.as("maker").Prune(s.Context(), tuesday, true)
			s.must(err)
		}, ""},
		"a correction that is only loaded": {func(s *site) {
			s.putDay(monday)
			_, err := s.as("cron").Load(s.Context(), []string{s.path("in")}, "", panhou.Reading{})
			s.must(err)
		}, "its records"},
		"both sides corrected alike": {func(s *site) {
			s.putRows(monday, strings.NewReplacer("A100000001", "A999999999", "A100000002", "A2").Replace(s.rows(monday)))
			s.put("20260316.log", strings.Replace(s.log(monday), "A100000002", "A2", 1))
			_, err := s.as("cron").Run(s.Context(), panhou.Job{Paths: []string{s.path("in")}, Date: monday})
			s.must(err)
		}, "its records"},
		"other settings": {func(s *site) {
			s.settings = []byte(`expect = ["dgh"]`)
			s.run(monday, store.Incomplete)
		}, "its result"},
		"a break reopened": {func(s *site) { s.actOnAll(reopen) }, "signed as clear, and is now breaks"},
		"another resolution": {func(s *site) {
			s.actOnAll(reopen)
			s.actOnAll(store.Change{Action: store.ActionResolved, By: "maker", Note: "written off"})
		}, "its resolutions"},
	} {
		t.Run(name, func(t *testing.T) {
			s, signature := signedWithABreak(t)
			c.happen(s)
			state, differs := s.day(monday).Signed, s.differences(panhou.Claims{Date: monday})
			if (state == store.Changed) != (c.says != "") || (differs == "") != (c.says == "") || !strings.Contains(differs, c.says) {
				t.Errorf("it is %s, and Verify says %q; want %q", state, differs, c.says)
			}
			if _, err := s.as("checker").Countersign(t.Context(), monday, ""); c.says == "" {
				s.must(err)
			} else {
				s.refused(err, panhou.ErrChanged)
			}
			again, err := s.as("auditor").WriteVersion(t.Context(), monday, 1, s.path("again"))
			s.must(err)
			for i, path := range signature.Reports {
				if s.read(path) != s.read(again.Reports[i]) {
					t.Errorf("%s is not written again as it was", filepath.Base(path))
				}
			}
			if differs := s.differences(panhou.Claims{Files: signature.Reports, ChainHead: signature.ChainHead}); differs != "" {
				t.Errorf("the signed files no longer verify: %s", differs)
			}
		})
	}
}

func TestARefusedSignatureChangesNothing(t *testing.T) {
	s := newSite(t)
	s.putDay(monday)
	s.putFault(monday)
	maker, signing := s.as("maker"), panhou.Signing{Out: s.path("signed"), Despite: "asked"}
	_, err := maker.Load(t.Context(), []string{s.path("in")}, "", panhou.Reading{})
	s.must(err)
	_, err = maker.Sign(t.Context(), monday, signing)
	s.refused(err, panhou.ErrUnreconciled)

	s.run(monday, store.OpenBreaks)
	_, err = maker.Sign(t.Context(), monday, panhou.Signing{Out: signing.Out, Despite: " "})
	s.refused(err, panhou.ErrNotClear)
	if _, err = maker.Sign(t.Context(), monday, panhou.Signing{Out: s.path("panhou.db/below"), Despite: "asked"}); err == nil {
		t.Error("it was signed into a folder that cannot be made")
	}
	s.putDay(monday)
	_, err = maker.Load(t.Context(), []string{s.path("in")}, "", panhou.Reading{})
	s.must(err)
	_, err = maker.Sign(t.Context(), monday, signing)
	s.refused(err, panhou.ErrStale)

	if _, err := os.Stat(signing.Out); err == nil || s.day(monday).Signed != store.Unsigned {
		t.Errorf("the date is %s, and its folder: %v", s.day(monday).Signed, err)
	}
}

func TestASignatureOnADateThatMovedIsRefused(t *testing.T) {
	s, _ := signedWithABreak(t)
	acts, err := s.store().Acts(t.Context(), monday)
	s.must(err)
	next := store.Act{Date: monday, Action: store.ActionSigned, Version: 2, ActDetail: store.ActDetail{Standing: acts[0].Standing}}
	s.actOnAll(store.Change{Action: store.ActionReopened, By: "maker"})
	if err := s.store().AddAct(t.Context(), &next, nil); !errors.Is(err, panhou.ErrMoved) {
		t.Errorf("got %v", err)
	}
}

func TestSignersWhoRaceNeverShareAVersion(t *testing.T) {
	s, _ := signedWithABreak(t)
	signatures := make([]panhou.Signature, 4)
	var group sync.WaitGroup
	for i := range signatures {
		office := s.as(fmt.Sprint("maker ", i))
		group.Go(func() {
			var err error
			if signatures[i], err = office.Sign(t.Context(), monday, panhou.Signing{Out: s.path("out")}); err != nil && !errors.Is(err, panhou.ErrMoved) {
				t.Error(err)
			}
		})
	}
	group.Wait()
	signatures = slices.DeleteFunc(signatures, func(s panhou.Signature) bool { return s.Version == 0 })
	for _, signature := range signatures {
		if page := s.read(signature.Reports[0]); fmt.Sprintf("%x", sha256.Sum256([]byte(page))) != signature.SHA256 || !strings.Contains(page, signature.Who) {
			t.Errorf("the page of version %d is not %s's", signature.Version, signature.Who)
		}
	}
	if newest := s.day(monday).Version; len(signatures) == 0 || newest != 1+len(signatures) {
		t.Errorf("%d more signatures made version %d", len(signatures), newest)
	}
}

func TestCountersigningTakesAnotherPerson(t *testing.T) {
	s, _ := signedWithABreak(t)
	_, err := s.as(" Maker ").Countersign(t.Context(), monday, "")
	s.refused(err, panhou.ErrSamePerson)
	_, err = s.as("checker").Countersign(t.Context(), tuesday, "")
	s.refused(err, panhou.ErrUnsigned)

	s.settings = []byte("separate_logins = true")
	s.run(monday, store.Clear)
	for _, s.settings = range [][]byte{s.settings, nil, {}} { // other settings are no way round it
		_, err = s.as("checker").Countersign(t.Context(), monday, "")
		s.refused(err, panhou.ErrSameAccount)
	}
}

func TestANewVersionNeedsANewCountersignature(t *testing.T) {
	s, _ := signedWithABreak(t)
	_, err := s.as("checker").Countersign(t.Context(), monday, "")
	s.must(err)
	s.actOnAll(store.Change{Action: store.ActionReopened, By: "maker"})
	second := s.sign(monday, "the exchange is asked")
	var report struct {
		Version    int
		Despite    string
		Signatures []struct{ Who string }
	}
	s.must(json.Unmarshal([]byte(s.read(second.Reports[3])), &report))
	if got := fmt.Sprint(report, s.day(monday).Signed); got != "{2 the exchange is asked [{maker}]}signed" {
		t.Errorf("got %s", got)
	}
}

func TestAnEditOfTheDatabaseShows(t *testing.T) {
	const unguard = `DROP TRIGGER event_is_never_changed; DROP TRIGGER event_is_never_deleted; DROP TRIGGER act_is_never_changed;
		DROP TRIGGER act_is_never_deleted; DROP TRIGGER signed_file_is_never_changed;`
	for name, edit := range map[string]string{
		"an event reworded":          `UPDATE event SET note = 'other' WHERE id = 1`,
		"an event removed":           `DELETE FROM event WHERE id = 1`,
		"another signer":             `UPDATE act SET who = 'other' WHERE id = 1`,
		"the last signature removed": `DELETE FROM act WHERE id = 2`,
		"and the head put back":      `DELETE FROM act WHERE id = 2; UPDATE chain SET act = 1, hash = (SELECT hash FROM act)`,
		"a signed report replaced":   `UPDATE signed_file SET bytes = (SELECT bytes FROM signed_file WHERE name LIKE '%.csv')`,
	} {
		t.Run(name, func(t *testing.T) {
			s, _ := signedWithABreak(t)
			last, err := s.as("checker").Countersign(t.Context(), monday, "")
			s.must(err)
			db, err := sql.Open("sqlite3", s.path("panhou.db"))
			s.must(err)
			defer db.Close()
			if _, err := db.Exec(edit); err == nil {
				t.Error("nothing guards against it")
			}
			_, err = db.Exec(unguard + edit)
			if s.must(err); s.differences(panhou.Claims{Date: monday, ChainHead: last.ChainHead}) == "" {
				t.Error("it does not show")
			}
		})
	}
}

// The chain is followed here as docs/signing.md says, with nothing of panhou's.
func TestTheChainIsAsTheManualSays(t *testing.T) {
	s, signature := signedWithABreak(t)
	db, err := sql.Open("sqlite3", s.path("panhou.db"))
	s.must(err)
	defer db.Close()
	_, query, _ := strings.Cut(s.read("docs/signing.md"), "```sql")
	query, _, _ = strings.Cut(query, "```")
	rows, err := db.Query(query)
	s.must(err)
	head := strings.Repeat("0", 64)
	for rows.Next() {
		var link string
		s.must(rows.Scan(&link))
		head = fmt.Sprintf("%x", sha256.Sum256([]byte(head+link)))
	}
	if head != signature.ChainHead {
		t.Errorf("the head is %s, and by the manual %s", signature.ChainHead, head)
	}
}
