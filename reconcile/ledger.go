package reconcile

import (
	"cmp"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/store"
)

// A ledger is the account of what became of the records. Its keys are copies, as a record's text is a slice of a whole part.
type ledger struct {
	tallies  []*tally // by route
	notes    map[noteKey]int64
	payments map[store.Payment]*decimal.Sum // with no Net in the key
	doubts   map[jobUnit][]store.Missing
	active   map[store.Job]bool // the jobs that found something

	entered, settled int // items, which must come out equal
	anyUnpaired      bool
}

// A tally is the account of one route.
type tally struct {
	items    int64 // those that were settled, whether or not they count in the totals
	certain  int64 // those that met the route's certain fate
	lastTime calendar.Clock
	totals   []total
}

// A total is one side of a control total, in one currency.
type total struct {
	currency  string
	left      bool
	byOutcome [len(outcomes)]sums
	unopposed sums
}

var outcomes = [...]store.Outcome{store.Matched, store.Unchecked, store.Broken, store.Held, store.Replay, store.SetAside}

type sums struct {
	count            int64
	quantity, amount decimal.Sum
}

type noteKey struct {
	job          store.Job
	reason       store.Reason
	format, args string
}

func newLedger() ledger {
	return ledger{notes: map[noteKey]int64{}, payments: map[store.Payment]*decimal.Sum{}, doubts: map[jobUnit][]store.Missing{}, active: map[store.Job]bool{}}
}

func (l *ledger) tallyOf(rt *route) *tally {
	if rt.id >= len(l.tallies) {
		l.tallies = append(l.tallies, make([]*tally, rt.id+1-len(l.tallies))...)
	}
	if l.tallies[rt.id] == nil {
		l.tallies[rt.id] = new(tally)
	}
	return l.tallies[rt.id]
}

func (t *tally) total(currency string, left bool) *total {
	for i := range t.totals {
		if t.totals[i].currency == currency && t.totals[i].left == left {
			return &t.totals[i]
		}
	}
	t.totals = append(t.totals, total{currency: strings.Clone(currency), left: left})
	return &t.totals[len(t.totals)-1]
}

// settle gives an item its one outcome, and adds it to the control totals.
func (w *worker) settle(it *item, outcome store.Outcome) {
	r, t := w.run, w.ledger.tallyOf(it.route)
	w.ledger.settled, t.items = w.ledger.settled+1, t.items+1
	if it.home {
		r.outcomes[r.blocks[it.block].start+it.index] = outcome
	} else if it.left && it.rule.job.Third {
		r.thirds[r.blocks[it.block].start+it.index] = outcome
	}
	if it.Role == record.Fill && it.Time > t.lastTime {
		t.lastTime = calendar.Clock(strings.Clone(string(it.Time)))
	}
	if !it.route.Uncounted && !it.rule.CountsKeys {
		t.total(record.Currency(&it.Record), it.left).add(it, outcome)
	}
}

func (t *total) add(it *item, outcome store.Outcome) {
	s := &t.byOutcome[slices.Index(outcomes[:], outcome)]
	if s.count++; outcome != store.Replay && outcome != store.SetAside {
		s.quantity.Add(it.countedQuantity())
		s.amount.AddProduct(it.countedAmount())
	}
}

// settlePair also notes the numbers of a matched pair that only one side has, so that the two totals can be bridged.
func (w *worker) settlePair(left, right *item, outcome store.Outcome) {
	w.settle(left, outcome)
	if w.settle(right, outcome); outcome != store.Matched {
		return
	}
	hasAmount := func(it *item) bool { a, b := it.countedAmount(); return a.Known() && b.Known() }
	for _, pair := range [...][2]*item{{left, right}, {right, left}} {
		it, other := pair[0], pair[1]
		if quantity, amount := other.countedQuantity().Known(), hasAmount(other); !quantity || !amount {
			s := &w.ledger.tallyOf(it.route).total(record.Currency(&it.Record), it.left).unopposed
			if !quantity {
				s.quantity.Add(it.countedQuantity())
			}
			if !amount {
				s.amount.AddProduct(it.countedAmount())
			}
		}
	}
}

// settleAs is settle with a reason, for the notes.
func (w *worker) settleAs(it *item, f *fate) {
	if w.settle(it, f.outcome); f.reason != "" && !it.route.Uncounted && !it.rule.CountsKeys {
		w.ledger.note(it.rule.job.Name, f.reason, f.says, 1)
	}
}

func (w *worker) settleSum(items []*item, f *fate) {
	for _, it := range items {
		w.settleAs(it, f)
	}
}

// countKey counts a key's sums, in place of its records. The right one may be nil.
func (w *worker) countKey(left, right *item, f *fate) {
	t, currency := w.ledger.tallyOf(left.route), record.Currency(&left.Record)
	if t.total(currency, true).add(left, f.outcome); right != nil {
		t.total(currency, false).add(right, f.outcome)
	}
	if f.reason != "" {
		w.ledger.note(left.rule.job.Name, f.reason, f.says, 1)
	}
}

func (l *ledger) note(job store.Job, reason store.Reason, what lang.Message, count int64) {
	l.notes[noteKey{job, reason, what.Format, strings.Join(what.Args, "\x00")}] += count
}

// pay adds a record's net to what its cash account settles.
func (l *ledger) pay(r *record.Record) {
	key := store.Payment{Account: r.Get(record.CashAccount), Date: cmp.Or(store.Date(r.Get(record.SettlementDate)), r.Date), Currency: record.Currency(r)}
	if l.payments[key] == nil {
		key = store.Payment{Account: strings.Clone(key.Account), Date: store.Date(strings.Clone(string(key.Date))), Currency: strings.Clone(key.Currency)}
		l.payments[key] = new(decimal.Sum)
	}
	l.payments[key].Add(decimal.Decimal(r.Get(record.Net)))
}

func (l *ledger) doubt(of jobUnit, line store.Missing) {
	of.unit = strings.Clone(of.unit)
	l.doubts[of] = append(l.doubts[of], line)
}

func (l *ledger) merge(other *ledger) {
	for id, from := range other.tallies {
		if from == nil {
			continue
		}
		t := l.tallyOf(&route{id: id})
		t.items, t.certain, t.lastTime = t.items+from.items, t.certain+from.certain, max(t.lastTime, from.lastTime)
		for i := range from.totals {
			t.total(from.totals[i].currency, from.totals[i].left).merge(&from.totals[i])
		}
	}
	for key, count := range other.notes {
		l.notes[key] += count
	}
	for key, net := range other.payments {
		l.payments[key] = cmp.Or(l.payments[key], new(decimal.Sum))
		l.payments[key].Add(net.Total())
	}
	for key, lines := range other.doubts {
		l.doubts[key] = append(l.doubts[key], lines...)
	}
	for job := range other.active {
		l.active[job] = true
	}
	l.entered, l.settled, l.anyUnpaired = l.entered+other.entered, l.settled+other.settled, l.anyUnpaired || other.anyUnpaired
}

func (t *total) merge(other *total) {
	for i := range t.byOutcome {
		t.byOutcome[i].merge(&other.byOutcome[i])
	}
	t.unopposed.merge(&other.unopposed)
}

func (s *sums) merge(other *sums) {
	s.count += other.count
	s.quantity.Add(other.quantity.Total())
	s.amount.Add(other.amount.Total())
}
