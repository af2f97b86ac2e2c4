package panhou

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/settings"
	"panhou/internal/system"
	"panhou/store"
)

// A session is one command at work on the database, with the record that it will leave.
type session struct {
	db         *store.DB
	options    Options
	settings   *settings.Settings
	remembered bool // the settings are those of the last run
	record     store.Run
}

// prepare returns a session that has its settings, by which options can be checked before the database is touched.
func (o *Office) prepare(ctx context.Context, command string) (s *session, err error) {
	s = &session{options: o.options}
	if s.settings, s.remembered, err = o.applicable(ctx); err != nil {
		return nil, err
	}
	s.record = store.Run{Command: command, Who: o.options.User, Account: system.Login(), Release: o.options.Release}
	if s.settings.Text() != nil {
		s.record.Settings = new(s.settings.Recorded())
	}
	return s, nil
}

// alone does work as the only run on the database, and on record.
func (o *Office) alone(ctx context.Context, s *session, create bool, work func() error) (err error) {
	if s.db, err = o.open(ctx, create); err != nil {
		return err
	}
	if err := s.db.Lock(ctx); err != nil {
		return err
	}
	if err = s.db.BeginRun(ctx, &s.record); err == nil {
		err = s.end(ctx, work())
	}
	if unlocking := s.db.Unlock(); err == nil {
		return unlocking
	}
	return err
}

// end records the outcome, even of a run that was interrupted, and returns it.
func (s *session) end(ctx context.Context, outcome error) error {
	if outcome != nil {
		s.record.Verdict, s.record.Error = "failed", outcome.Error()
		if ctx.Err() != nil {
			s.record.Verdict = "interrupted"
		}
	}
	if err := s.db.EndRun(context.WithoutCancel(ctx), &s.record); outcome == nil {
		return err
	}
	return outcome
}

// flag adds to the record a flag that was given, with its value if it has one.
func (s *session) flag(given bool, words ...string) {
	if !given {
		return
	}
	for _, word := range words {
		if word == "" || strings.ContainsAny(word, " \t\n\"") {
			word = strconv.Quote(word)
		}
		s.record.Flags = strings.TrimSpace(s.record.Flags + " " + word)
	}
}

// date returns the record of what the session did with a date.
func (s *session) date(date store.Date) *store.RunDate {
	i := slices.IndexFunc(s.record.Dates, func(d store.RunDate) bool { return d.Date == date })
	if i < 0 {
		i, s.record.Dates = len(s.record.Dates), append(s.record.Dates, store.RunDate{Date: date})
	}
	return &s.record.Dates[i]
}

func (s *session) lang() lang.Lang {
	return lang.Lang(strings.ToLower(strings.TrimSpace(s.options.Lang)))
}

// Prune is [store.DB.Prune], under the lock and on record.
func (o *Office) Prune(ctx context.Context, before store.Date, force bool) (done []store.Pruning, err error) {
	if _, err := o.storeFor(ctx, before); err != nil {
		return nil, err
	}
	s, err := o.prepare(ctx, "prune")
	if err != nil {
		return nil, err
	}
	s.flag(true, "--before", string(before))
	s.flag(force, "--force")
	err = o.alone(ctx, s, false, func() (err error) {
		done, err = s.db.Prune(ctx, before, force)
		for _, p := range done {
			if s.date(p.Date).Verdict = "pruned"; p.Refusal != nil {
				s.date(p.Date).Verdict = "kept"
			}
		}
		return err
	})
	return done, err
}

// refusal makes a reason why a date cannot take an act into a DateError, and leaves other errors as they are.
func refusal(date store.Date, err error) error {
	if errors.Is(err, ErrMoved) {
		return &DateError{date, fmt.Errorf("%w; look at it again", ErrMoved)}
	}
	return err
}
