package panhou_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"panhou"
	"panhou/store"
)

const monday, tuesday store.Date = "2026-03-16", "2026-03-17"

// A site is a folder with a database, an inbox that nobody empties, and reports.
type site struct {
	*testing.T
	dir      string
	settings []byte
}

func newSite(t *testing.T) *site {
	t.Parallel()
	return &site{T: t, dir: t.TempDir()}
}

func (s *site) path(name string) string { return filepath.Join(s.dir, name) }

func (s *site) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *site) refused(err, want error) {
	s.Helper()
	if _, ok := errors.AsType[*panhou.DateError](err); !ok || !errors.Is(err, want) {
		s.Fatalf("got %v, want the refusal %q", err, want)
	}
}

func (s *site) as(user string) *panhou.Office {
	s.Helper()
	office, err := panhou.Open(s.Context(), s.path("panhou.db"), panhou.Options{Create: true, User: user, Settings: s.settings})
	s.must(err)
	s.Cleanup(func() { office.Close() })
	return office
}

func (s *site) store() *store.DB {
	db, err := s.as("maker").Store(s.Context())
	s.must(err)
	return db
}

// sample returns one of the example's two files, moved to a date.
func (s *site) sample(name string, date store.Date) string {
	text, err := os.ReadFile(filepath.Join(inbox, name))
	s.must(err)
	return strings.ReplaceAll(string(text), "20260316", date.Compact())
}

func (s *site) rows(date store.Date) string { return s.sample("gh00P12345_20260316.txt", date) }
func (s *site) log(date store.Date) string  { return s.sample("gateway.log", date) }

func (s *site) put(name, text string) {
	s.must(os.MkdirAll(s.path("in"), 0o700))
	s.must(os.WriteFile(s.path("in/"+name), []byte(text), 0o600))
}

func (s *site) putRows(date store.Date, text string) {
	s.put("gh00P12345_"+date.Compact()+".txt", text)
}

// putDay delivers a clear day.
func (s *site) putDay(date store.Date) {
	s.putRows(date, s.rows(date))
	s.put(date.Compact()+".log", s.log(date))
}

// putFault corrects the exchange's file so that one account differs.
func (s *site) putFault(date store.Date) {
	s.putRows(date, strings.Replace(s.rows(date), "A100000001", "A999999999", 1))
}

func (s *site) run(date store.Date, want store.Verdict) panhou.Result {
	s.Helper()
	result, err := s.as("cron").Run(s.Context(), panhou.Job{Paths: []string{s.path("in")}, Date: date, Out: s.path("out")})
	if s.must(err); result.Verdict() != want {
		s.Fatalf("the run of %s is %s, want %s: %v", date, result.Verdict(), want, result.Missing())
	}
	return result
}

func (s *site) day(date store.Date) store.Day {
	day, err := s.as("maker").Day(s.Context(), date)
	s.must(err)
	return day
}

func (s *site) sign(date store.Date, despite string) panhou.Signature {
	s.Helper()
	signature, err := s.as("maker").Sign(s.Context(), date, panhou.Signing{Out: s.path("out"), Despite: despite})
	s.must(err)
	return signature
}

// actOnAll makes a change to every break that can take it.
func (s *site) actOnAll(change store.Change) {
	s.Helper()
	ids, err := s.store().BreakIDs(s.Context(), store.BreakFilter{Statuses: change.From()})
	if s.must(err); len(ids) == 0 {
		s.Fatal("there is no such break")
	}
	s.must(s.store().Act(s.Context(), ids, change))
}

// differences returns all that Verify finds, in one line.
func (s *site) differences(claims panhou.Claims) (all string) {
	s.Helper()
	checks, err := s.as("auditor").Verify(s.Context(), claims)
	s.must(err)
	for _, check := range checks {
		for _, what := range check.Differs {
			all += fmt.Sprint(what, "; ")
		}
	}
	return all
}

func (s *site) read(path string) string {
	text, err := os.ReadFile(path)
	s.must(err)
	return string(text)
}
