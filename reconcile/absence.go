package reconcile

import (
	"slices"
	"strings"

	"panhou/internal/layout/job"
	"panhou/internal/record"
	"panhou/store"
)

// An absence is something that records need and that is not there.
type absence struct {
	kind   absenceKind
	source string // kinds of file with / between, or a dialect
	scope  string // what it would speak for beside the unit: a platform, or a date
	unit   string
	file   string // of records that have no job
}

// An absenceKind is part of what a waiver stores, so its values never change.
type absenceKind string

const (
	noFile   absenceKind = "file"
	noFills  absenceKind = "fills"
	noOrders absenceKind = "orders"
	noUnit   absenceKind = "unit"  // in the files of a third party
	noBatch  absenceKind = "batch" // a file that a rule wants or needs
	noJob    absenceKind = "job"
)

// key names the absence in a waiver.
func (a *absence) key() string {
	return strings.Join([]string{string(a.kind), a.source, a.scope, a.unit}, ":")
}

func (a *absence) sources() (sources []record.Source) {
	for source := range strings.SplitSeq(a.source, "/") {
		sources = append(sources, record.Source(source))
	}
	return sources
}

// absenceFor returns what a route's records must wait for, if anything.
func (s *sides) absenceFor(rt *route) *absence {
	r := rt.rule
	if lacks := s.lacking(r.Needs, rt.from); lacks != nil {
		return lacks
	}
	if r.Mode != job.Pair && r.Mode != job.MustTrade && (r.Mode != job.Sum || r.Lacking != job.Unpaired) {
		return nil
	}
	for _, lacks := range s.starved { // a sum is wrong without any one of its parts
		if r.Mode == job.Sum && lacks.unit == rt.from.unit && slices.ContainsFunc(lacks.sources(), r.job.Takes) {
			return lacks
		}
	}
	return s.otherSide(rt)
}

// otherSide returns the side that a route's records are set against, unless some term of it is present.
func (s *sides) otherSide(rt *route) *absence {
	var lacks *absence
	var sources []string
	for _, t := range rt.opposite() {
		for _, source := range t.Sources {
			if lacks = s.absent(t, source, rt); lacks == nil {
				return nil
			}
			if !slices.Contains(sources, string(source)) {
				sources = append(sources, string(source))
			}
		}
	}
	if lacks != nil {
		lacks.source = strings.Join(sources, "/")
	}
	return lacks
}

// absent returns what one kind or dialect of a term lacks, to be the other side of a route.
func (s *sides) absent(t *term, source record.Source, rt *route) *absence {
	unit := rt.from.unit
	lacks := absence{kind: noFile, unit: unit}
	isCaptured := t.Role == record.Fill || t.Role == record.Order
	covers := func(scope string) bool {
		return s.present[presence{role: record.Exchange, source: source, scope: scope}]
	}
	var present bool
	switch {
	case t.Per == job.WholeDate && isCaptured:
		lacks.kind, lacks.unit = noFills, ""
		present = s.present[presence{role: t.Role, source: source}] || s.present[presence{role: store.Heard, source: source}]
	case t.Per == job.WholeDate:
		lacks.unit, present = "", s.hasKind(source)
	case isCaptured:
		if lacks.kind, lacks.scope = noFills, s.platformFacing(rt, source); t.Role == record.Order {
			lacks.kind = noOrders
		}
		present = unit != "" && s.present[presence{t.Role, source, lacks.scope, unit}]
	case t.Role == record.Depository:
		lacks.kind, present = noUnit, s.present[presence{role: t.Role, scope: unit}]
	case t.Per == job.OnePlatform:
		lacks.scope = s.platformFacing(rt, "")
		present = covers(lacks.scope) || lacks.scope == "" && s.hasKind(source)
	default:
		present = covers(unit) || s.lineRows[lineUnit{t.rule.line, unit}] && s.withRows[presence{source: source, scope: unit}] ||
			t.Per == job.ManyUnits && slices.ContainsFunc(s.files, func(f store.File) bool {
				return f.Kind == string(source) && f.Unit == "" && f.Rows == 0 // with no rows to name a unit, it speaks for all
			})
	}
	if present {
		return nil
	}
	return &lacks
}

// platformFacing returns the platform on which a route's other side must be: of a dialect, or with none of any.
func (s *sides) platformFacing(rt *route, dialect record.Source) string {
	switch name := rt.rule.Platform; {
	case name != "":
		return s.findPlatform(dialect, func(p *job.Platform) bool { return p.Name == name && (dialect == "" || p.Dialect == dialect) }).Name
	case dialect != "":
		return s.platformOf(dialect, rt.from.business).Name
	}
	return rt.from.platform.Name
}

// lacking returns the first of some files that has not come, for the records of a lane or, with none, for the date.
func (s *sides) lacking(wanted []job.File, l *lane) *absence {
	for _, want := range wanted {
		files, lacks := s.files, absence{kind: noBatch, source: string(want.Kind)}
		if want.DayBack {
			files, lacks.scope = s.yesterday, string(s.options.Yesterday)
		}
		if want.SameUnit && l != nil {
			lacks.unit = l.origin.file.Unit
		}
		files = slices.DeleteFunc(slices.Clone(files), func(f store.File) bool {
			return f.Kind != string(want.Kind) || lacks.unit != "" && f.Unit != "" && f.Unit != lacks.unit
		})
		if len(files) == 0 {
			return &lacks
		}
		for _, f := range files {
			for _, batch := range want.Batches {
				if !s.present[presence{role: record.Exchange, source: want.Kind, scope: job.Batch(batch, f.Unit)}] {
					return &absence{kind: noBatch, source: batch, unit: f.Unit}
				}
			}
		}
	}
	return nil
}
