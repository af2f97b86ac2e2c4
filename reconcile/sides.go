package reconcile

import (
	"slices"
	"strings"

	"panhou/internal/layout"
	"panhou/internal/record"
	"panhou/store"
)

// sides says which side of each job is there for each unit, from the files' inventories alone.
type sides struct {
	files    map[presence]bool // by kind, for the unit or scope that a file speaks for; a blank one for the kind itself
	rows     map[family]bool   // a file may also hold another unit's rows
	fills    map[presence]bool // by dialect, likewise
	orders   map[presence]bool
	withRows map[presence]bool // by kind

	muted      map[place]bool     // by a refused file; a blank job or unit stands for all
	starved    map[string]absence // the units for which job internal would lack some of its rows
	lacksList  bool               // a list was refused, which stops only the checks against it
	hasCapture bool
}

type presence struct {
	source record.Source
	unit   string
}

// everyUnit is what a file speaks for that has no unit in its name and no rows to name one.
const everyUnit = "*"

type family struct {
	job        *job
	name, unit string
}

// A place is a job's work for one unit.
type place struct {
	job  store.Job
	unit string
}

// An absence is a side that some records need and that is not there.
type absence struct {
	role   record.Role
	source string // a kind of file, or a dialect
	scope  string // what the file would speak for, where that is not a unit
}

func newSides(inputs store.Inputs) *sides {
	s := &sides{files: map[presence]bool{}, rows: map[family]bool{}, fills: map[presence]bool{}, orders: map[presence]bool{},
		withRows: map[presence]bool{}, muted: map[place]bool{}, starved: map[string]absence{}, hasCapture: len(inputs.Streams) > 0}
	for _, file := range inputs.Files {
		switch file.State {
		case store.FileLoaded:
			s.files[presence{source: record.Source(file.Kind)}] = true
			if file.Class == layout.Transfer && file.Unit == "" && file.Rows == 0 {
				s.files[presence{record.Source(file.Kind), everyUnit}] = true
			}
		case store.FileRefused:
			s.mute(file)
		}
	}
	for _, c := range inputs.Covers {
		here := presence{c.Source, c.Unit}
		s.hasCapture = s.hasCapture || c.Role != record.Exchange
		switch c.Role {
		case record.Exchange:
			if r := ruleFor(c.Group, c.Business); c.Records > 0 {
				s.rows[family{r.job, r.family, c.Unit}], s.withRows[here] = true, true
			} else {
				s.files[here] = true
			}
		case record.Fill:
			s.fills[here], s.fills[presence{source: c.Source}] = true, true
		case record.Order: // one from a log names no business, so it cannot stand for a row
			s.orders[here] = s.orders[here] || c.Business != ""
		case store.Counterparty:
			c.Role = record.Order
			s.orders[here] = s.orders[here] || ruleFor(c.Group, c.Business).twoSided
		}
	}
	for _, c := range inputs.Covers {
		if r := ruleFor(c.Group, c.Business); c.Role == record.Fill && r.job.inFirm != "" {
			if missing, isMissing := s.missingRows(r, c.Unit, c.Business); isMissing {
				s.starved[c.Unit] = missing
			}
		}
	}
	return s
}

func (s *sides) mute(file store.File) {
	if slices.Equal(file.Feeds, []store.Job{record.JobReference}) {
		s.lacksList = true
		return
	}
	unit := file.Unit
	if !slices.ContainsFunc(jobs, func(j *job) bool { return !j.manyUnits && slices.Contains(j.files, record.Source(file.Kind)) }) {
		unit = ""
	}
	for _, job := range choose(len(file.Feeds) == 0, jobNames, file.Feeds) {
		s.muted[place{job, unit}] = true
	}
}

func (s *sides) isMuted(job store.Job, unit string) bool {
	return len(s.muted) > 0 && (s.muted[place{job, unit}] || s.muted[place{job: job}])
}

func (s *sides) hasKind(kind record.Source) bool { return s.files[presence{source: kind}] }

// hasFile reports whether one of a job's files speaks for a unit or scope.
func (s *sides) hasFile(j *job, scope string) bool {
	return scope != "" && slices.ContainsFunc(j.files, func(kind record.Source) bool {
		return s.files[presence{kind, scope}] || j.manyUnits && s.files[presence{kind, everyUnit}]
	})
}

func (s *sides) hasFills(j *job, unit string) bool {
	return unit != "" && s.fills[presence{j.dialect, unit}]
}

// hasRows reports whether a unit has rows that job internal would take.
func (s *sides) hasRows(unit string) bool {
	return slices.ContainsFunc(jobs, func(j *job) bool {
		return j.inFirm != "" && slices.ContainsFunc(j.files, func(kind record.Source) bool { return s.withRows[presence{kind, unit}] })
	})
}

// superseded reports whether a row's unit also has the kind of file that replaces the row's. An empty one replaces nothing.
func (s *sides) superseded(row *item) bool {
	files := row.rule.job.files
	return len(files) > 1 && row.Source != files[len(files)-1] && s.withRows[presence{files[len(files)-1], row.Unit}]
}

// missingFor returns the side that an item needs, if that is not there.
func (s *sides) missingFor(it *item) (absence, bool) {
	r := it.rule
	switch missing, starved := s.starved[it.Unit]; {
	case r.job == internal && starved:
		return missing, true
	case !it.isExchange():
		return s.missingRows(r, it.Unit, it.Business)
	case r.against == orders:
		return absence{role: record.Order, source: string(r.job.dialect)}, !s.orders[presence{r.job.dialect, it.Unit}]
	}
	return absence{role: record.Fill, source: string(r.job.dialect)}, r.against == fills && !s.hasFills(r.job, it.Unit)
}

// missingRows returns the exchange file that a captured record needs, if that is not there.
func (s *sides) missingRows(r *rule, unit, business string) (absence, bool) {
	j, scope := r.job, ""
	switch {
	case j == internal: // its business is its market, where any file will do
		var kinds []string
		for _, j := range jobs {
			if j.inFirm == "" || business != "" && business != j.inFirm {
				continue
			}
			if s.hasFile(j, unit) || j.manyUnits && s.hasKind(j.files[0]) {
				return absence{}, false
			}
			kinds = append(kinds, string(j.files[0]))
		}
		return absence{role: record.Exchange, source: strings.Join(kinds, "/")}, true
	case j.scope != nil:
		if scope = j.scope(business); s.hasFile(j, scope) || scope == "" && s.hasKind(j.files[0]) {
			return absence{}, false
		}
	case s.hasFile(j, unit) || s.rows[family{j, r.family, unit}]:
		return absence{}, false
	}
	return absence{record.Exchange, string(j.files[0]), scope}, true
}
