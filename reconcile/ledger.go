package reconcile

import (
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/store"
)

// A ledger counts what became of the records. Its keys are copies, as a record's text is a slice of a whole part.
type ledger struct {
	outcomes []store.Outcome // of every record, block after block; 0 for those that another worker has
	totals   map[totalKey]*sideTotals
	notes    map[noteKey]*int64
	waiting  map[waiter]*int64
	lastFill map[presence]calendar.Clock
	active   map[store.Job]bool // the jobs that had something to do

	strays      int64 // EzSTEP fills that fit no business
	settlements int   // the outcomes that were given
	anyUnpaired bool
}

type totalKey struct {
	job            store.Job
	unit, currency string
}

type sideTotals struct{ exchange, capture sideTotal }

type sideTotal struct {
	store.SideTotal
	quantity, amount decimal.Sum
}

// A noteKey is a message of at most one argument.
type noteKey struct {
	job         store.Job
	format, arg string
}

// A waiter is a job and unit that has records held for a side.
type waiter struct {
	absence
	place
}

func newLedger(records int) ledger {
	return ledger{outcomes: make([]store.Outcome, records),
		totals: map[totalKey]*sideTotals{}, notes: map[noteKey]*int64{}, waiting: map[waiter]*int64{},
		lastFill: map[presence]calendar.Clock{}, active: map[store.Job]bool{}}
}

// settle gives a record its one outcome, and adds it to the control totals.
func (w *worker) settle(it *item, outcome store.Outcome) {
	if !it.derived {
		w.outcomes[w.starts[it.block]+it.index] = outcome
		w.settlements++
	}
	key := totalKey{it.rule.job.name, it.Unit, record.Currency(&it.Record)}
	both := w.totals[key]
	if both == nil {
		key.unit, both = strings.Clone(key.unit), new(sideTotals)
		w.totals[key] = both
	}
	t := choose(it.isExchange(), &both.exchange, &both.capture)
	t.Rows++
	*t.count(outcome)++
	if outcome == store.Replay || outcome == store.SetAside {
		return
	}
	if it.rule.compared&quantity != 0 || it.rule.compared == 0 {
		t.quantity.Add(it.Quantity)
	}
	switch {
	case it.rule.priced && (it.rule.byTotals || it.Amount == decimal.None):
		t.amount.AddProduct(it.Price, it.Quantity)
	case it.rule.compared&amount != 0 || it.rule.compared == 0:
		t.amount.Add(it.Amount)
	}
}

func (t *sideTotal) count(outcome store.Outcome) *int64 {
	switch outcome {
	case store.Matched:
		return &t.Matched
	case store.Unchecked:
		return &t.Unchecked
	case store.Broken:
		return &t.Broken
	case store.Replay:
		return &t.Replays
	case store.SetAside:
		return &t.SetAside
	}
	return &t.Held
}

// settleAs is settle with the reason, if there is one, for the notes.
func (w *worker) settleAs(it *item, outcome store.Outcome, why lang.Message) {
	w.settle(it, outcome)
	if why.Format != "" {
		w.note(it.rule.job.name, why)
	}
}

func (l *ledger) note(job store.Job, what lang.Message) {
	key := noteKey{job, what.Format, strings.Join(what.Args, "")}
	if l.notes[key] == nil {
		key.arg = strings.Clone(key.arg)
		l.notes[key] = new(int64)
	}
	*l.notes[key]++
}

func (l *ledger) waitFor(missing absence, it *item) {
	key := waiter{missing, place{it.rule.job.name, it.Unit}}
	if l.waiting[key] == nil {
		key.unit = strings.Clone(key.unit)
		l.waiting[key] = new(int64)
	}
	*l.waiting[key]++
}

func (l *ledger) sawFill(fill *item) {
	if key := (presence{fill.Source, fill.Unit}); fill.Time > l.lastFill[key] {
		key.unit = strings.Clone(key.unit)
		l.lastFill[key] = calendar.Clock(strings.Clone(string(fill.Time)))
	}
}

func (l *ledger) merge(other *ledger) {
	for i, outcome := range other.outcomes {
		l.outcomes[i] = max(l.outcomes[i], outcome)
	}
	for key, from := range other.totals {
		if l.totals[key] == nil {
			l.totals[key] = new(sideTotals)
		}
		l.totals[key].exchange.add(&from.exchange)
		l.totals[key].capture.add(&from.capture)
	}
	addCounts(l.notes, other.notes)
	addCounts(l.waiting, other.waiting)
	for key, at := range other.lastFill {
		l.lastFill[key] = max(l.lastFill[key], at)
	}
	for job := range other.active {
		l.active[job] = true
	}
	l.strays += other.strays
	l.settlements += other.settlements
	l.anyUnpaired = l.anyUnpaired || other.anyUnpaired
}

func (t *sideTotal) add(other *sideTotal) {
	t.Rows += other.Rows
	for _, outcome := range [...]store.Outcome{store.Matched, store.Unchecked, store.Broken, store.Replay, store.SetAside, store.Held} {
		*t.count(outcome) += *other.count(outcome)
	}
	t.quantity.Add(other.quantity.Total())
	t.amount.Add(other.amount.Total())
	t.Quantity, t.Amount = t.quantity.Total(), t.amount.Total()
}

func addCounts[K comparable](into, from map[K]*int64) {
	for key, count := range from {
		if into[key] == nil {
			into[key] = new(int64)
		}
		*into[key] += *count
	}
}
