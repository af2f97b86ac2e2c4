package reconcile

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/store"
)

// An amendment is what corrections and busts do to a stored record, theirs or a fill's.
type amendment struct {
	row  string // the corrected one
	fate *fate
}

var (
	withdrawn = &fate{store.SetAside, store.ReasonBusted, lang.M("busts, and the fills that they withdraw")}
	applied   = &fate{store.SetAside, store.ReasonCorrected, lang.M("corrections, whose values their fills now have")}
)

// An execID is what tag 19 names.
type execID struct {
	dialect record.Source
	number  string
}

// A link is a correction or a bust, with its place in the chain that leads to a fill.
type link struct {
	*entry
	fill  *entry
	at    calendar.Clock // its time, or that of one before it in the chain if that is later
	depth int
}

// An amender applies a date's corrections and busts. They are few, so they and the fills that they name are in memory.
type amender struct {
	worker  *worker
	fills   map[execID][]*entry
	changes map[execID][]*entry // by their own ExecID
	result  map[place]amendment
}

func (r *run) amend(ctx context.Context) (map[place]amendment, error) {
	a := amender{r.workers[0], map[execID][]*entry{}, map[execID][]*entry{}, map[place]amendment{}}
	hasSome := func(b *block) bool {
		return slices.ContainsFunc(r.inputs.Covers, func(c store.Cover) bool { return c.Role == store.Amending && c.Source == b.Source })
	}
	var all []*entry
	err := r.eachFill(ctx, hasSome, func(e *entry) {
		if e.IsAmendment() {
			all, a.fills[execID{e.Source, strings.Clone(record.Number(e.Reverses))}] = append(all, a.keep(e)), nil
		}
	})
	if err != nil || all == nil {
		return nil, err
	}
	err = r.eachFill(ctx, hasSome, func(e *entry) {
		id := execID{e.Source, record.Number(e.TradeID)}
		if others, named := a.fills[id]; named && !e.IsAmendment() {
			a.fills[id] = append(others, a.keep(e))
		}
	})
	a.apply(all)
	return a.result, err
}

// keep copies an entry out of its block.
func (a *amender) keep(e *entry) *entry {
	kept := new(entry)
	_ = a.worker.run.scan(kept, e.place, strings.Clone(e.stored)) // it has just been read
	kept.lane = a.worker.laneOf(a.worker.run.blocks[e.block].origin, kept.Unit, kept.Business)
	return kept
}

func (a *amender) apply(all []*entry) {
	slices.SortFunc(all, byCopies)
	var standing []*entry
	for _, e := range all {
		if earlierCopy(append(standing, e), func(x, y *entry) bool { return sameChange(x, y) && byIdentity(x, y) == 0 }) != nil {
			a.result[e.place] = amendment{fate: replay}
			continue
		}
		id := execID{e.Source, record.Number(e.TradeID)}
		standing, a.changes[id] = append(standing, e), append(a.changes[id], e)
	}
	chains := map[*entry][]link{}
	for _, e := range standing {
		if l, doubt := a.follow(e, len(standing)); l.fill == nil {
			a.doubt(e, doubt)
		} else {
			chains[l.fill] = append(chains[l.fill], l)
		}
	}
	for fill, chain := range chains {
		a.amendFill(fill, chain)
	}
}

func sameChange(a, b *entry) bool {
	return sameFill(a, b) && record.Number(a.Reverses) == record.Number(b.Reverses)
}

// follow returns a change's link, or says why it leads to no one fill within some steps.
func (a *amender) follow(e *entry, steps int) (link, lang.Message) {
	id := execID{e.Source, record.Number(e.Reverses)}
	named := namedBy(e, a.fills[id])
	if len(named) == 0 {
		named = slices.DeleteFunc(namedBy(e, a.changes[id]), func(other *entry) bool { return other == e || other.Status != record.Correction })
	}
	switch {
	case e.Reverses == "":
		return link{}, lang.M("%s: unit %s: the correction or bust with ExecID %s names no fill, as it has no tag 19; use --accept-missing to make it a break", a.where(e)...)
	case len(named) == 0 || steps == 0:
		return link{}, lang.M("%s: unit %s: the correction or bust with ExecID %s names ExecID %s, and no loaded fill has that; load it, or use --accept-missing", append(a.where(e), e.Reverses)...)
	case slices.ContainsFunc(named, func(other *entry) bool { return !isOneFill(other, named[0]) }):
		return link{}, lang.M("%s: unit %s: the correction or bust with ExecID %s names ExecID %s, which several fills have; use --accept-missing to make it a break", append(a.where(e), e.Reverses)...)
	case !named[0].IsAmendment():
		return link{e, named[0], e.Time, 1}, lang.Message{}
	}
	earlier, doubt := a.follow(named[0], steps-1)
	return link{e, earlier.fill, max(earlier.at, e.Time), earlier.depth + 1}, doubt
}

// isOneFill reports whether two records with one ExecID are copies, or the legs of one message.
func isOneFill(a, b *entry) bool {
	return byFields(a, b, identifying.Without(record.Leg)) == 0 && a.lane.platform.Name == b.lane.platform.Name && (a.Leg != b.Leg || sameFill(a, b))
}

// namedBy returns those of a change's unit, and where they differ in side, order_ref or leg, those with its own.
func namedBy(e *entry, candidates []*entry) []*entry {
	named := slices.DeleteFunc(slices.Clone(candidates), func(c *entry) bool { return e.Unit != "" && c.Unit != e.Unit })
	narrowed := slices.DeleteFunc(slices.Clone(named), func(c *entry) bool {
		return e.Side != "" && c.Side != e.Side || e.OrderRef != "" && c.OrderRef != e.OrderRef || e.Leg != "" && c.Leg != e.Leg
	})
	if len(narrowed) > 0 {
		return narrowed
	}
	return named
}

// amendFill gives a fill and its copies the last word of their chain.
func (a *amender) amendFill(fill *entry, chain []link) {
	inTurn := func(x, y link) int { return cmp.Or(cmp.Compare(x.at, y.at), x.depth-y.depth) }
	slices.SortStableFunc(chain, inTurn)
	isBusted := slices.ContainsFunc(chain, func(l link) bool { return l.Status != record.Correction })
	for i, l := range chain {
		a.result[l.place] = amendment{fate: applied}
		if isBusted {
			a.result[l.place] = amendment{fate: withdrawn}
		} else if i > 0 && inTurn(chain[i-1], l) == 0 && (!sameFill(chain[i-1].entry, l.entry) || byFields(chain[i-1].entry, l.entry, identifying) != 0) {
			for _, tied := range chain[i-1 : i+1] {
				a.doubt(tied.entry, lang.M("%s: unit %s: the correction with ExecID %s has the time of a different one of the fill with ExecID %s; use --accept-missing to make it a break",
					append(a.where(tied.entry), fill.TradeID)...))
			}
		}
	}
	for _, e := range a.fills[execID{fill.Source, record.Number(fill.TradeID)}] {
		switch {
		case isBusted && isOneFill(e, fill):
			a.result[e.place] = amendment{fate: withdrawn}
		case !isBusted && byIdentity(e, fill) == 0 && a.result[e.place].fate == nil:
			a.result[e.place] = amendment{row: corrected(e, chain)}
		}
	}
}

var ofTheFill = record.Set(record.TradeID, record.Time, record.StatusField, record.Reverses, record.Business)

func corrected(fill *entry, chain []link) string {
	r := fill.Record
	for _, l := range chain {
		for f, value := range l.All() {
			if value != "" && !ofTheFill.Has(f) {
				r.Set(f, value)
			}
		}
	}
	return string(r.AppendRow(nil, fill.position))
}

func (a *amender) where(e *entry) []string {
	return []string{e.lane.origin.file.Name, e.Unit, e.TradeID}
}

func (a *amender) doubt(e *entry, why lang.Message) {
	if _, known := a.result[e.place]; known && a.result[e.place].fate != applied {
		return
	}
	a.result[e.place] = amendment{fate: a.worker.doubt(new(e.on(a.worker.homeOf(e))), why)}
}

// doubt returns the fate of a captured record that cannot be applied: held by name, or once that is accepted, a break.
func (w *worker) doubt(it *item, why lang.Message) *fate {
	lacks := strings.Join([]string{"doubt", string(it.Source), it.Unit, record.Number(it.TradeID)}, ":")
	name := cmp.Or(it.rule.job.Name, w.run.plan.ofCaptures)
	switch {
	case w.run.sides.isMuted(name, it.Unit), w.run.sides.ignores(it.Source, it.Business):
	case w.run.accepts(lacks):
		w.report(&finding{job: name, kind: store.CaptureOnly, right: it, detail: lang.M("it is a resend, correction or bust that cannot be applied")})
		return &fate{outcome: store.Broken}
	default:
		w.ledger.doubt(jobUnit{name, it.Unit}, store.Missing{What: why, File: it.route.from.origin.file.Name, Lacks: []string{lacks}})
	}
	return held
}
