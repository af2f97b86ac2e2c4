package settings

import (
	"fmt"
	"maps"
	"slices"

	"github.com/BurntSushi/toml"

	"panhou/internal/layout/catalogue"
	"panhou/internal/layout/own"
	"panhou/reconcile"
	"panhou/store"
)

// Own returns the kinds and jobs that the firm defines, of which there may be none.
func (s *Settings) Own() *own.Definitions {
	if s.own == nil {
		return new(own.Definitions)
	}
	return s.own
}

// isOwn reports whether a key is one that package own reads, and checks.
func isOwn(key toml.Key) bool { return key[0] == "kinds" || key[0] == "jobs" }

// A DefinitionError is a mistake in one of the firm's own kinds or jobs.
type DefinitionError struct{ Err error }

func (e *DefinitionError) Error() string { return e.Err.Error() }
func (e *DefinitionError) Unwrap() error { return e.Err }

func (s *Settings) parseOwn(text string) (err error) {
	if s.own, err = own.Parse(text); err == nil && len(s.own.Kinds)+len(s.own.Jobs) > 0 {
		err = s.own.CheckNames(store.TakenNames(), append(reconcile.Jobs(), catalogue.Queries))
	}
	if err != nil {
		return &DefinitionError{err}
	}
	return nil
}

func (s *Settings) checkTolerances(meta *toml.MetaData) error {
	for _, job := range slices.Sorted(maps.Keys(s.Tolerances)) {
		if !slices.Contains(s.Jobs(), job) {
			return fmt.Errorf("unknown key %q: there is no such job: it could be %s", "tolerances."+job, own.CouldBe(job, s.Jobs()))
		}
		tolerable := s.Own().Tolerable(job)
		if written := meta.Type("tolerances", string(job)); written != "" && written != "Hash" {
			return fmt.Errorf("tolerances.%s: it must name a field, as { price = 0.001 } does", job)
		}
		for _, field := range slices.Sorted(maps.Keys(s.Tolerances[job])) {
			if !tolerable.Has(field) {
				return fmt.Errorf("unknown key %q: the job compares no such number: it could be %s",
					"tolerances."+string(job)+"."+string(field), own.CouldBe(field, tolerable))
			}
		}
	}
	return nil
}
