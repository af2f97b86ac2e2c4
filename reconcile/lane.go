package reconcile

import (
	"slices"
	"strings"
	"sync"

	"panhou/internal/lang"
	"panhou/internal/layout/job"
	"panhou/internal/record"
	"panhou/store"
)

// An origin is what the blocks of one group of one file share.
type origin struct {
	record.Group
	file    *store.File
	dayBack bool
}

// A lane is the records of one origin, unit and business. Nearly all that decides where a record goes, and whether its
// other side is there, is the same for them all, and so is worked out once.
type lane struct {
	laneKey
	platform *job.Platform
	routes   []*route // in the catalogue's order
	rest     *route   // for a record that takes none of them

	repeats job.Repeats
	vague   bool // its business is blank, or stands for several
}

type laneKey struct {
	origin         *origin
	unit, business string
}

// A route is a term, as it applies to one lane.
type route struct {
	*term
	id    int
	from  *lane
	tests []job.Test // those that each record must still pass

	certain *fate    // what becomes of its records, where that needs no matching
	lacks   *absence // the side that they wait for, or would but for a waiver
	final   bool     // they count in no other job
}

// lanes are made as records need them, and shared by the workers.
type lanes struct {
	sync.Mutex
	byKey  map[laneKey]*lane
	routes []*route // by id. A stage reads those of the stages before it, without the lock
}

func (w *worker) laneOf(from *origin, unit, business string) *lane {
	key := laneKey{from, unit, business}
	if l := w.known[key]; l != nil {
		return l
	}
	key.unit, key.business = strings.Clone(unit), strings.Clone(business) // a record's text is a slice of a whole part
	all := &w.run.lanes
	all.Lock()
	defer all.Unlock()
	if all.byKey[key] == nil {
		all.byKey[key] = w.run.newLane(key)
	}
	w.known[key] = all.byKey[key]
	return w.known[key]
}

func (r *run) newLane(key laneKey) *lane {
	l := &lane{laneKey: key, platform: r.sides.platformOf(key.origin.Source, key.business), repeats: job.AllCount, vague: key.business == ""}
	add := func(rt *route) *route {
		rt.id, r.lanes.routes = len(r.lanes.routes), append(r.lanes.routes, rt)
		return rt
	}
	for _, t := range r.sides.termsFor(key.origin.Group, key.origin.dayBack, key.unit, key.business) {
		rt := &route{term: t, from: l, tests: slices.DeleteFunc(slices.Clone(t.Where), func(test job.Test) bool {
			return test.Field == record.Unit || test.Field == record.Business
		})}
		if !r.gate(rt) {
			continue
		}
		if l.routes == nil {
			l.repeats = t.rule.job.Repeats
		}
		l.routes, l.vague = append(l.routes, add(rt)), l.vague || key.business == t.rule.AnyBusiness
	}
	l.rest = add(r.restOf(l))
	return l
}

var (
	held   = &fate{outcome: store.Held}
	replay = &fate{outcome: store.Replay}
)

// gate works out what keeps a route's records from being matched, and reports whether the route is open at all.
func (r *run) gate(rt *route) bool {
	rule, l := rt.rule, rt.from
	needsOrders := slices.ContainsFunc(rt.opposite(), func(t *term) bool { return t.Role == record.Order })
	switch {
	case rt.IfOpposed && !rt.movesUnit() && r.sides.otherSide(rt) != nil:
		return false
	case r.options.WithoutOrders && rt.Role == record.Order && rule.Mode != job.Verify:
		return false
	case l.origin.Source == rule.job.Replaced && r.sides.withRows[presence{source: rule.job.ReplacedBy, scope: l.unit}]:
		rt.certain, rt.final = &fate{store.SetAside, store.ReasonSuperseded,
			lang.M("rows of a %s file whose unit also has the file that replaces it", string(l.origin.Source))}, true
	case rule.Mode == job.SetAside:
		rt.certain = because(store.SetAside, rule.Reason, l)
	case rule.Mode == job.Unchecked:
		rt.certain = because(store.Unchecked, rule.Reason, l)
	case rule.Mode == job.Unknown && slices.Contains(r.options.Unchecked, l.business):
		rt.certain = &fate{store.Unchecked, store.ReasonUnchecked, lang.M("%s rows, which the settings list as unchecked", l.business)}
	case r.options.WithoutOrders && rule.Mode == job.Pair && needsOrders:
		rt.certain = &fate{store.Unchecked, store.ReasonWithoutOrders, lang.M("rows that need an order, as --without-orders says that none are captured")}
	case r.sides.isMuted(rule.job.Name, l.unit):
		rt.certain = held
	default:
		if lacks := r.sides.lacking(rule.Wants, l); lacks != nil {
			rt.certain = &fate{store.SetAside, store.ReasonSkipped, lacks.skipped()}
			if !rule.CountsKeys && !rt.Uncounted {
				rt.certain.outcome = store.Unchecked
			}
		} else if rt.lacks = r.sides.absenceFor(rt); rt.lacks != nil && !r.accepts(rt.lacks.key()) {
			rt.certain = held
		}
	}
	return true
}

// movesUnit reports whether the job's copy of a record is another unit's, so that it takes another lane's route.
func (t *term) movesUnit() bool {
	return slices.ContainsFunc(t.As, func(c job.Copy) bool { return c.To == record.Unit })
}

func because(outcome store.Outcome, why job.Reason, l *lane) *fate {
	says := why.Says
	if len(says.Args) == 1 && says.Args[0] == "" {
		says.Args = []string{l.name()}
	}
	return &fate{outcome, why.Code, says}
}

// name returns the lane's business, or without one its kind or dialect.
func (l *lane) name() string {
	if l.business == "" {
		return string(l.origin.Source)
	}
	return l.business
}

// restOf returns the route of the records that no job takes. Where those are trades, they wait for a person.
func (r *run) restOf(l *lane) *route {
	t := *r.plan.noJob
	t.left = l.origin.Role == record.Exchange
	rt := &route{term: &t, from: l, certain: &fate{outcome: store.SetAside}}
	switch from := l.origin; {
	case from.Role == record.Order, from.Role == record.Cancel:
	case from.Role == record.Own:
		rt.certain = &fate{store.SetAside, store.ReasonNoJob, lang.M("rows of %s, which no job in the settings takes", string(from.Source))}
	case from.Role == record.Fill && r.sides.ignores(from.Source, l.business):
		rt.certain = &fate{store.SetAside, store.ReasonIgnored, lang.M("fills of %s, which ignore in the settings sets aside", feedName(l))}
	default:
		rt.lacks, rt.certain = &absence{kind: noJob, source: feedName(l), unit: l.unit, file: from.file.Name}, held
		if r.accepts(rt.lacks.key()) {
			rt.certain = nil
		}
	}
	return rt
}

// feedName spells a lane's dialect and business as ignore in the settings has them.
func feedName(l *lane) string { return strings.TrimSuffix(string(l.origin.Source)+":"+l.business, ":") }

// accepts reports whether a person has said that the day goes on without something.
func (r *run) accepts(lacks string) bool {
	return r.options.AcceptMissing || slices.Contains(r.options.Waived, lacks)
}
