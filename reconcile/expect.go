package reconcile

import (
	"maps"
	"slices"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/internal/record"
	"panhou/store"
)

// The missing-side rule needs records on one side. What is here notices a unit that has nothing on either.

// Dialects returns the dialects that can be Expected. The others share their name with a kind of file.
func Dialects() []string { return slices.Clone(catalogue.ExpectableDialects) }

func isDialect(name string) bool { return slices.Contains(catalogue.ExpectableDialects, name) }

// addExpected gives one line to each kind of file that the settings expect and the date lacks.
func (r *run) addExpected(s *shortfall, waits []wait) {
	for _, e := range byKind(r.unmet(r.options.Expected, waits)) {
		line := store.Missing{Jobs: e.jobs(r.plan), Reason: store.ReasonExpected, Lacks: e.keys()}
		switch units := listOf(e.units); {
		case isDialect(e.kind) && units == "":
			line.What = lang.M("no capture has a fill in dialect %s, which the settings expect; load it, or use --accept-missing", e.kind)
		case isDialect(e.kind):
			line.What = lang.M("no capture has a fill in dialect %s for unit %s, which the settings expect; load it, or use --accept-missing", e.kind, units)
		case units != "":
			line.What = lang.M("no %s file for unit %s, which the settings expect; load it, or use --accept-missing", e.kind, units)
		default:
			line.What = lang.M("no %s file, which the settings expect; load it, or use --accept-missing", e.kind)
		}
		r.addUnseen(s, line)
	}
}

// addUnseen adds a line about a file that may have held any of its jobs' breaks.
func (r *run) addUnseen(s *shortfall, line store.Missing) {
	before := len(s.lines)
	if r.add(s, line); len(s.lines) > before && line.Jobs == nil {
		s.whole = r.plan.names
	} else if len(s.lines) > before {
		s.whole = slices.Concat(s.whole, line.Jobs)
	}
}

// unmet returns those of some files and feeds that have not come, and that no other line names.
func (r *run) unmet(wanted []Expected, waits []wait) []Expected {
	return slices.DeleteFunc(slices.Clone(wanted), func(e Expected) bool {
		return r.has(e) || slices.ContainsFunc(waits, func(w wait) bool {
			return w.kind != noOrders && w.kind != noJob && w.absence.unit == e.Unit && slices.Contains(w.sources(), record.Source(e.Kind))
		})
	})
}

// has reports whether a file or feed came. A refused file did, and has a line of its own.
func (r *run) has(e Expected) bool {
	for p := range r.sides.present {
		isFeed := isDialect(e.Kind) && p.role == record.Fill && (e.Unit == "" || p.scope == e.Unit)
		if p.source == record.Source(e.Kind) && (isFeed || p.role == record.Exchange && p.scope == e.Unit) {
			return true
		}
	}
	if r.sides.withRows[presence{source: record.Source(e.Kind), scope: e.Unit}] && r.plan.oneUnit(record.Source(e.Kind)) == nil {
		return true
	}
	return slices.ContainsFunc(r.inputs.Files, func(f store.File) bool {
		ofAny := f.Unit == "" && (f.Class != layout.Transfer || f.Rows == 0) || r.sides.named(record.Source(f.Kind), e.Unit)
		return (f.State == store.FileLoaded || f.State == store.FileRefused) && r.plan.family(f.Kind) == r.plan.family(e.Kind) &&
			(e.Unit == "" || strings.EqualFold(f.Unit, e.Unit) || ofAny)
	})
}

// A lackingKind is the units that lack one kind of file.
type lackingKind struct {
	kind  string
	units []string
}

func byKind(lacking []Expected) (kinds []lackingKind) {
	units := map[string][]string{}
	for _, e := range lacking {
		units[e.Kind] = append(units[e.Kind], e.Unit)
	}
	for _, kind := range slices.Sorted(maps.Keys(units)) {
		kinds = append(kinds, lackingKind{kind, units[kind]})
	}
	return kinds
}

// keys names each in a waiver, as the missing-side rule would.
func (l lackingKind) keys() (keys []string) {
	for _, unit := range l.units {
		keys = append(keys, (&absence{kind: noFile, source: l.kind, unit: unit}).key())
	}
	return keys
}

// jobs returns those that the kind's absence holds up. None means all, as for a capture or a list.
func (l lackingKind) jobs(p *plan) []store.Job {
	if kind := p.kinds.Named(l.kind); kind != nil && (kind.Class == layout.Transfer || kind.Class == layout.Own) {
		return p.jobsTaking(record.Source(l.kind))
	}
	return nil
}
