package reconcile

import (
	"slices"
	"strings"

	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/internal/layout/job"
	"panhou/internal/record"
	"panhou/store"
)

// sides says which side of each job is there for each unit, from the files' inventories alone.
type sides struct {
	plan    *plan
	options *Options
	date    store.Date

	files, yesterday []store.File      // those that are loaded
	present          map[presence]bool // a blank scope stands for any
	heard            map[presence]bool // by dialect and platform, of any message
	withRows         map[presence]bool // by kind and unit
	lineRows         map[lineUnit]bool // a file may also hold another unit's rows
	live             []*rule           // those whose When is met

	muted      map[jobUnit]bool // by a refused file; a blank unit stands for all
	starved    []*absence       // the exchange's files that some fills lack
	hasCapture bool
}

// A presence is something that the date's inputs speak for.
type presence struct {
	role     record.Role
	source   record.Source
	platform string
	scope    string // a unit, or what else a file covers
}

type lineUnit struct {
	line *line
	unit string
}

type jobUnit struct {
	job  store.Job
	unit string
}

func newSides(p *plan, options *Options, date store.Date, inputs store.Inputs, yesterday []store.File) *sides {
	s := &sides{plan: p, options: options, date: date, yesterday: yesterday, hasCapture: len(inputs.Streams) > 0,
		present: map[presence]bool{}, heard: map[presence]bool{}, withRows: map[presence]bool{}, lineRows: map[lineUnit]bool{}, muted: map[jobUnit]bool{}}
	came := map[record.Source]bool{}
	for _, e := range options.Expected {
		came[record.Source(e.Kind)] = true
	}
	for _, file := range inputs.Files {
		switch file.State {
		case store.FileLoaded:
			s.files, came[record.Source(file.Kind)] = append(s.files, file), true
		case store.FileRefused:
			came[record.Source(file.Kind)] = true
			s.mute(file)
		}
	}
	s.live = slices.DeleteFunc(slices.Clone(p.rules), func(r *rule) bool {
		return r.When != nil && !slices.ContainsFunc(r.When, func(kind record.Source) bool { return came[kind] })
	})
	for _, c := range inputs.Covers {
		s.add(c)
	}
	for _, c := range inputs.Covers {
		if terms := s.termsFor(c.Group, false, c.Unit, c.Business); c.Role == record.Fill && terms != nil && !terms[0].IfOpposed {
			from := &lane{laneKey: laneKey{unit: c.Unit, business: c.Business}, platform: s.platformOf(c.Source, c.Business)}
			if lacks := s.otherSide(&route{term: terms[0], from: from}); lacks != nil && terms[0].rule.Mode == job.Pair {
				s.starved = append(s.starved, lacks)
			}
		}
	}
	return s
}

func (s *sides) add(c store.Cover) {
	platform, role := s.platformOf(c.Source, c.Business), c.Role
	switch c.Role {
	case record.Exchange:
		if c.Records == 0 {
			s.present[presence{role: role, source: c.Source, scope: c.Unit}] = true
			return
		}
		s.withRows[presence{source: c.Source, scope: c.Unit}] = true
		for _, t := range s.termsFor(c.Group, false, c.Unit, c.Business) {
			s.lineRows[lineUnit{t.rule.line, c.Unit}] = true
		}
		return
	case record.Depository, record.Balance:
		s.present[presence{role: record.Depository, scope: c.Unit}] = true
		s.present[presence{role: record.Depository, source: c.Source, scope: c.Unit}] = true
		return
	case record.Own:
		return
	}
	s.hasCapture, s.heard[presence{source: c.Source, platform: platform.Name}] = true, true
	switch {
	case s.ignores(c.Source, c.Business), role == record.Order && c.Business == "": // one from a log cannot stand for a row
		return
	case role == store.Heard && platform.AnyReport:
		role = record.Fill
	case role == store.Counterparty:
		if c.Role = record.Order; slices.ContainsFunc(s.termsFor(c.Group, false, c.Unit, c.Business), (*term).movesUnit) {
			role = record.Order
		}
	}
	s.present[presence{role, c.Source, platform.Name, c.Unit}], s.present[presence{role: role, source: c.Source}] = true, true
}

// termsFor returns the terms that may take some records, in the catalogue's order.
func (s *sides) termsFor(g record.Group, dayBack bool, unit, business string) (terms []*term) {
	if g.Role == record.Fill && s.ignores(g.Source, business) {
		return nil
	}
	for _, r := range s.live {
		for _, t := range r.terms {
			if t.OfGroup(g) && t.DayBack == dayBack && t.admits(record.Business, business) && t.admits(record.Unit, unit) {
				terms = append(terms, t)
			}
		}
	}
	return terms
}

func (s *sides) ignores(dialect record.Source, business string) bool {
	return slices.ContainsFunc(s.options.Ignored, func(f Feed) bool {
		return f.Dialect == string(dialect) && (f.Business == "" || f.Business == business)
	})
}

var noPlatform = new(job.Platform)

func (s *sides) platformOf(dialect record.Source, business string) *job.Platform {
	return s.findPlatform(dialect, func(p *job.Platform) bool { return p.Dialect == dialect && p.Businesses.Admits(business) })
}

// findPlatform takes a dialect's platforms as one where none fits, and before they were apart.
func (s *sides) findPlatform(dialect record.Source, fits func(*job.Platform) bool) *job.Platform {
	found := noPlatform
	for i := range catalogue.Platforms {
		p := &catalogue.Platforms[i]
		if fits(p) && p.Since <= s.date {
			return p
		}
		if p.Dialect == dialect && p.OrderSpace > 0 {
			found = &job.Platform{Dialect: dialect, OrderSpace: p.OrderSpace, AnyReport: p.AnyReport}
		}
	}
	return found
}

// mute notes the jobs whose breaks cannot be trusted while a file is refused. A list stops only the checks against it.
func (s *sides) mute(file store.File) {
	if kind := s.plan.kinds.Named(file.Kind); file.Class == layout.Reference || kind != nil && kind.Class == layout.Reference {
		return
	}
	if s.plan.oneUnit(record.Source(file.Kind)) == nil {
		file.Unit = ""
	}
	for _, name := range s.heldUpBy(file) {
		s.muted[jobUnit{name, file.Unit}] = true
	}
}

// heldUpBy returns the jobs that a file may feed: those that it was stored with, and any that has taken its kind since.
func (s *sides) heldUpBy(file store.File) []store.Job {
	if len(file.Feeds) == 0 {
		return s.plan.names
	}
	jobs := slices.Clone(file.Feeds)
	for _, r := range s.live {
		takes := slices.ContainsFunc(r.terms, func(t *term) bool {
			return slices.Contains(t.Sources, record.Source(file.Kind)) || t.Role == record.Fill && t.Job == "" && r.job.Left != "" && file.Class == layout.Capture
		})
		if takes && (r.Mode == job.Pair || r.Mode == job.Sum || r.Mode == job.Verify) && !slices.Contains(jobs, r.job.Name) {
			jobs = append(jobs, r.job.Name)
		}
	}
	return jobs
}

// named reports whether a row of a third party's kind names a unit.
func (s *sides) named(kind record.Source, unit string) bool {
	return s.present[presence{role: record.Depository, source: kind, scope: unit}]
}

func (s *sides) isMuted(name store.Job, unit string) bool {
	return len(s.muted) > 0 && (s.muted[jobUnit{name, unit}] || s.muted[jobUnit{job: name}])
}

func (s *sides) hasKind(kind record.Source) bool {
	return slices.ContainsFunc(s.files, func(f store.File) bool { return strings.EqualFold(f.Kind, string(kind)) })
}
