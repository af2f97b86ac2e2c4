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
		switch units := listOf(slices.DeleteFunc(lacking[kind], func(unit string) bool { return unit == "" })); {
		case isDialect(kind) && units == "":
			line.What = lang.M("no capture has a fill in dialect %s, which the settings expect", kind)
		case isDialect(kind):
			line.What = lang.M("no capture has a fill in dialect %s for unit %s, which the settings expect", kind, units)
		case units != "":
			line.What = lang.M("no %s file for unit %s, which the settings expect", kind, units)
		}
		if j := jobOfKind(kind); j != nil {
			line.Jobs = []store.Job{j.name}
		}
		lines = append(lines, line)
	}
	return lines
}

// Dialects returns the dialects that can be Expected. The others share their name with a kind of file.
func Dialects() []string {
	return []string{string(record.Gateway), string(record.Shenzhen), string(record.InFirm)}
}

func isDialect(name string) bool { return slices.Contains(Dialects(), name) }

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
	if isDialect(e.Kind) {
		return r.sides.fills[presence{record.Source(e.Kind), e.Unit}]
	}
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
		if w.role != record.Order && w.source == e.Kind && w.unit == e.Unit {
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
	// Job internal runs only where it has a capture, so nothing else would miss that.
	covers, err := r.db.Covers(ctx, previous)
	var units []string
	for _, c := range covers {
		if c.Role == record.Fill && c.Source == internal.dialect && !r.sides.hasFills(internal, c.Unit) && r.sides.hasRows(c.Unit) {
			units = append(units, c.Unit)
		}
	}
	if len(units) > 0 {
		notes = append(notes, store.Note{What: lang.M("%s had in-firm fills for %s, and this date has none", string(previous), listOf(units)), Warning: true})
	}
	return notes, err
}
