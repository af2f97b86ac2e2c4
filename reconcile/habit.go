package reconcile

import (
	"context"
	"slices"

	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/layout/job"
	"panhou/internal/record"
	"panhou/store"
)

// habitDays is on how many dates in a row something must have come, to be asked for without being expected.
const habitDays = 5

// habits is what the dates before say should have come.
type habits struct {
	previous store.Date
	lastTime []Expected // what the previous date had
	usual    []Expected // what came on each of the habitDays, or has been overdue since it did
}

func (r *run) findHabits(ctx context.Context) (h habits, err error) {
	dates, err := r.db.Dates(ctx)
	if err != nil {
		return h, err
	}
	at, _ := slices.BinarySearch(dates, r.date)
	var overdue []Expected
	days := 0
	for i := at - 1; i >= 0 && days < habitDays; i-- {
		day, err := r.db.Day(ctx, dates[i])
		if err != nil {
			return h, err
		}
		if day.ReconciledAt.IsZero() && i < at-1 {
			continue
		}
		came, err := r.cameOn(ctx, dates[i])
		if err != nil {
			return h, err
		}
		if i == at-1 {
			h.previous, h.lastTime = dates[i], came
		}
		if day.ReconciledAt.IsZero() {
			continue
		}
		if days++; days == 1 {
			h.usual = slices.Clone(came)
			for _, feed := range day.Overdue {
				overdue = append(overdue, Expected(feed))
			}
		}
		h.usual = slices.DeleteFunc(h.usual, func(e Expected) bool {
			return !slices.ContainsFunc(came, func(other Expected) bool {
				return other.Unit == e.Unit && r.plan.family(other.Kind) == r.plan.family(e.Kind)
			})
		})
	}
	if days < habitDays {
		h.usual = nil
	}
	h.usual = slices.DeleteFunc(append(h.usual, overdue...), func(e Expected) bool { return !r.isHabitual(e) })
	return h, nil
}

// cameOn returns a date's files, and the feeds that nothing else would miss, as their jobs run only where they come.
func (r *run) cameOn(ctx context.Context, date store.Date) (came []Expected, err error) {
	files, err := r.db.Files(ctx, date)
	if err != nil {
		return nil, err
	}
	for _, f := range files {
		if e := (Expected{f.Kind, f.Unit}); f.State == store.FileLoaded && !slices.Contains(came, e) {
			came = append(came, e)
		}
	}
	covers, err := r.db.Covers(ctx, date)
	for _, c := range covers {
		if e := (Expected{string(c.Source), c.Unit}); c.Role == record.Fill && r.plan.opposedBy(c.Source) != nil && !slices.Contains(came, e) {
			came = append(came, e)
		}
	}
	return came, err
}

// isHabitual reports whether something that always came is asked for when it stops.
func (r *run) isHabitual(e Expected) bool {
	source := record.Source(e.Kind)
	if r.plan.opposedBy(source) != nil {
		return !r.sides.ignores(source, "") && !r.isOptional(e)
	}
	kind := r.plan.kinds.Named(e.Kind)
	return kind != nil && kind.Class == layout.Transfer && !r.isOptional(e) && slices.ContainsFunc(r.plan.jobs, func(j job.Job) bool {
		return j.Name == kind.Job && !j.Third && !j.Checks && !slices.Contains(j.Sporadic, source)
	})
}

func (r *run) isOptional(e Expected) bool {
	return slices.ContainsFunc(r.options.Optional, func(o Expected) bool {
		return r.plan.family(o.Kind) == r.plan.family(e.Kind) && (o.Unit == "" || o.Unit == e.Unit)
	})
}

// isQuiet reports whether a file or feed is absent because its unit has not traded.
func (r *run) isQuiet(e Expected) bool {
	source := record.Source(e.Kind)
	if rule := r.plan.opposedBy(source); rule != nil {
		return !r.sides.lineRows[lineUnit{rule.line, e.Unit}]
	}
	t := r.plan.oneUnit(source)
	if t == nil || !slices.Contains(t.rule.job.OnlyWithRows, source) {
		return false
	}
	dialect := t.opposite()[0].Sources[0]
	return !r.sides.present[presence{record.Fill, dialect, t.rule.Platform, e.Unit}] &&
		(r.sides.heard[presence{source: dialect, platform: t.rule.Platform}] || r.sides.heard[presence{source: dialect}])
}

// addHabits names what has stopped coming, and returns it for the next date to ask for.
func (r *run) addHabits(s *shortfall, h habits, waits []wait, selected []store.Job) (overdue []store.Feed) {
	for _, e := range h.usual {
		if feed := store.Feed(e); !r.has(e) && !r.accepts(lackingKind{e.Kind, []string{e.Unit}}.keys()[0]) && !slices.Contains(overdue, feed) {
			overdue = append(overdue, feed)
		}
	}
	vanished := slices.DeleteFunc(r.unmet(h.usual, waits), func(e Expected) bool { return r.isQuiet(e) || slices.Contains(r.options.Expected, e) })
	for _, e := range byKind(vanished) {
		line := store.Missing{Jobs: r.plan.jobsTaking(record.Source(e.kind)), Reason: store.ReasonVanished, Lacks: e.keys(),
			What: lang.M("no %s for unit %s, though it came on five dates in a row; load it, or use --accept-missing if it has ended, or list it under optional in the settings",
				e.kind, listOf(e.units))}
		if listOf(e.units) == "" {
			line.What = lang.M("no %s, though it came on five dates in a row; load it, or use --accept-missing if it has ended, or list it under optional in the settings", e.kind)
		}
		if line.Jobs = line.Jobs[:1]; selected == nil || slices.Contains(selected, line.Jobs[0]) {
			r.addUnseen(s, line)
		}
	}
	if len(r.options.Expected) > 0 {
		return overdue
	}
	for _, e := range byKind(slices.DeleteFunc(r.unmet(h.lastTime, waits), func(e Expected) bool {
		return slices.Contains(vanished, e) || r.isQuiet(e) || r.isOptional(e)
	})) {
		what := lang.M("%s had a %s file, and this date has none", string(h.previous), e.kind)
		if units := listOf(e.units); isDialect(e.kind) {
			what = lang.M("%s had in-firm fills for %s, and this date has none", string(h.previous), units)
		} else if units != "" {
			what = lang.M("%s had a %s file for %s, and this date has none", string(h.previous), e.kind, units)
		}
		s.notes = append(s.notes, store.Note{What: what, Warning: true, Reason: store.ReasonVanished})
	}
	return overdue
}
