package reconcile

import (
	"context"
	"maps"
	"slices"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/record"
	"panhou/store"
)

// The missing-side rule needs records on one side. What is here notices a unit that has nothing on either.

// unmetExpectations returns one line for each kind of file that the settings expect and the date lacks.
func (r *run) unmetExpectations() (lines []store.Missing) {
	lacking := map[string][]string{}
	for _, e := range r.options.Expected {
		if !r.has(e) && !r.isAwaited(e) {
			lacking[e.Kind] = append(lacking[e.Kind], e.Unit)
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(lacking)) {
		line := store.Missing{What: lang.M("no %s file, which the settings expect", kind)}
		if units := slices.DeleteFunc(lacking[kind], func(unit string) bool { return unit == "" }); len(units) > 0 {
			line.What = lang.M("no %s file for unit %s, which the settings expect", kind, listOf(units))
		}
		if j := jobOfKind(kind); j != nil {
			line.Jobs = []store.Job{j.name}
		}
		lines = append(lines, line)
	}
	return lines
}

func jobOfKind(kind string) *job {
	for _, j := range jobs {
		if slices.Contains(j.files, record.Source(kind)) {
			return j
		}
	}
	return nil
}

// has reports whether an expected file came. A refused one did, and has a line of its own.
func (r *run) has(e Expected) bool {
	j := jobOfKind(e.Kind)
	if j != nil && r.sides.hasFile(j, e.Unit) {
		return true
	}
	for served := range r.sides.rows {
		if j != nil && j.manyUnits && served.job == j && served.unit == e.Unit {
			return true
		}
	}
	return slices.ContainsFunc(r.files, func(f store.File) bool {
		return (f.State == store.FileLoaded || f.State == store.FileRefused) &&
			(f.Kind == e.Kind || j != nil && jobOfKind(f.Kind) == j) &&
			(e.Unit == "" || strings.EqualFold(f.Unit, e.Unit) || f.Unit == "" && f.Class != layout.Transfer)
	})
}

// isAwaited reports whether the missing-side rule already names an expected file.
func (r *run) isAwaited(e Expected) bool {
	for w := range r.waiting {
		if w.role == record.Exchange && w.source == e.Kind && w.unit == e.Unit {
			return true
		}
	}
	return false
}

// lackingSinceYesterday warns of each kind of file, and each unit of it, that the previous date had and this one lacks.
func (r *run) lackingSinceYesterday(ctx context.Context) (notes []store.Note, err error) {
	dates, err := r.db.Dates(ctx)
	at, _ := slices.BinarySearch(dates, r.date)
	if err != nil || at == 0 {
		return nil, err
	}
	previous := dates[at-1]
	files, err := r.db.Files(ctx, previous)
	if err != nil {
		return nil, err
	}
	lacking := map[string][]string{}
	for _, f := range files {
		if e := (Expected{f.Kind, f.Unit}); f.State == store.FileLoaded && !r.has(e) && !r.isAwaited(e) {
			lacking[f.Kind] = append(lacking[f.Kind], f.Unit)
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(lacking)) {
		what := lang.M("%s had a %s file, and this date has none", string(previous), kind)
		if units := listOf(lacking[kind]); units != "" {
			what = lang.M("%s had a %s file for %s, and this date has none", string(previous), kind, units)
		}
		notes = append(notes, store.Note{What: what, Warning: true})
	}
	return notes, nil
}
