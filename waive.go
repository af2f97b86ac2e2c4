package panhou

import (
	"context"
	"errors"
	"strings"

	"panhou/store"
)

// A Waiver is a lasting decision to go without what a date lacked when it was made.
type Waiver struct {
	Covers []store.Message
	Day    store.Day // as it is afterwards
}

// Waive is a lasting AcceptMissing for what a date lacks now, with who decided so and why. It covers nothing that goes
// missing later, and no damaged file. The date is reconciled under it at once, and by every later run.
//
// A refusal is a [DateError] of [ErrUnreconciled], [ErrPruned] or [ErrNothingLacks].
func (o *Office) Waive(ctx context.Context, date store.Date, note string) (Waiver, error) {
	if strings.TrimSpace(note) == "" {
		return Waiver{}, &OptionError{"note", errors.New("a waiver needs its reason")}
	}
	return o.changeWaivers(ctx, date, store.ActionWaived, note)
}

// Unwaive ends a date's waivers, and reconciles it without them. It returns what they covered.
//
// A refusal is a [DateError] of [ErrUnreconciled], [ErrPruned] or [ErrNoWaiver].
func (o *Office) Unwaive(ctx context.Context, date store.Date, note string) (Waiver, error) {
	return o.changeWaivers(ctx, date, store.ActionUnwaived, note)
}

func (o *Office) changeWaivers(ctx context.Context, date store.Date, action store.Action, note string) (w Waiver, err error) {
	s, err := o.beginAct(ctx, "waive", date)
	if err != nil {
		return w, err
	}
	s.flag(true, "--date", string(date))
	s.flag(action == store.ActionUnwaived, "--undo")
	err = o.alone(ctx, s, false, func() error {
		day, acts, err := readDate(ctx, s.db, date)
		switch {
		case err != nil:
			return err
		case day.Pruned:
			return &DateError{date, ErrPruned}
		case day.Verdict() == store.Unreconciled: // nobody has seen what it lacks
			return &DateError{date, ErrUnreconciled}
		}
		m, act := asLastTime(day), s.act(date, action, note)
		if action == store.ActionWaived {
			err = s.coverLacks(ctx, &act, m)
		} else {
			err = coverWaivers(&act, acts.Waivers())
		}
		if err != nil {
			return err
		}
		if err := s.db.AddAct(ctx, &act, nil); err != nil {
			return err
		}
		w.Covers = act.Covers
		w.Day, _, err = s.reconcileDate(ctx, date, m)
		s.record.Verdict = string(w.Day.Verdict())
		return err
	})
	return w, err
}

// asLastTime returns the choices that a day was reconciled with, but for AcceptMissing, which does not last.
func asLastTime(day store.Day) Matching {
	m := Matching{Jobs: day.Selected}
	if day.Terms != nil {
		m.WithoutOrders = &day.Terms.WithoutOrders
	}
	return m
}

// coverLacks makes an act cover what its date lacks with the files that it has now.
func (s *session) coverLacks(ctx context.Context, act *store.Act, m Matching) error {
	m.tentative = true
	day, _, err := s.reconcileDate(ctx, act.Date, m)
	for _, line := range day.Incomplete {
		if len(line.Lacks) > 0 {
			act.Lacks, act.Covers = append(act.Lacks, line.Lacks...), append(act.Covers, line.What)
		}
	}
	if err == nil && act.Lacks == nil {
		return &DateError{act.Date, ErrNothingLacks}
	}
	return err
}

func coverWaivers(act *store.Act, waivers store.Acts) error {
	if len(waivers) == 0 {
		return &DateError{act.Date, ErrNoWaiver}
	}
	for _, waiver := range waivers {
		act.Lacks, act.Covers = append(act.Lacks, waiver.Lacks...), append(act.Covers, waiver.Covers...)
	}
	return nil
}
