package reconcile

import (
	"slices"
	"strings"

	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/layout/job"
	"panhou/internal/record"
	"panhou/store"
)

// A sum is one side of a key, added up.
type sum struct {
	first item
	count int
	parts []part // one for each field that is compared
	slack decimal.Sum
	mixed bool // its trades have different prices
}

type part struct {
	total             decimal.Sum
	known, overflowed bool
	texts             []string
}

// add adds an item, whose quantity is in lots of some shares.
func (s *sum) add(it *item, shares decimal.Decimal) {
	r := it.rule
	if s.count++; s.count == 1 {
		s.first, s.parts = *it, make([]part, len(r.fields)-len(r.key))
	}
	s.mixed = s.mixed || it.Price != s.first.Price
	s.slack.Add(decimal.Decimal(it.Get(r.Slack)))
	for i := range s.parts {
		f, p := &s.first.rule.fields[len(r.key)+i], &s.parts[i]
		text, carried := it.Lookup(f.name)
		value, times := decimal.Decimal(text), decimal.Decimal("1")
		switch {
		case f.kind != record.Decimal:
			if carried && len(p.texts) < window && !slices.Contains(p.texts, text) {
				p.texts = append(p.texts, text)
			}
			continue
		case f.name == record.Quantity:
			times = shares
		case f.name == record.Amount && r.Worth.Basis == job.Priced:
			if value, times = it.Price, it.Quantity; shares != "1" && times.Known() {
				times = times.Mul(shares)
			}
		}
		p.total.AddProduct(value, times)
		p.known, p.overflowed = p.known || value.Known(), p.overflowed || value == decimal.Overflow || times == decimal.Overflow
	}
}

// item returns one item that stands for the sum, or nil if it has no records. That of an order is a copy of its first
// record, with a price if all its trades have the same. Any other has only its key beside its sums.
func (s *sum) item() *item {
	if s.count == 0 {
		return nil
	}
	it, first, r := s.first, s.first.entry, s.first.rule
	total := *first
	if it.entry = &total; s.mixed {
		total.Price = decimal.None
	}
	if total.stored, total.TradeID, total.OrderQuantity = "", "", decimal.None; !r.line.byOrder {
		total.Record = record.Record{Group: first.Group}
	}
	for _, names := range [...]record.Fields{r.Key, {r.Each, record.CurrencyField}} {
		for _, name := range names {
			if value, carried := first.Lookup(name); carried {
				total.Set(name, value)
			}
		}
	}
	for i := range s.parts {
		switch f, p := &r.fields[len(r.key)+i], &s.parts[i]; {
		case p.texts != nil:
			total.Set(f.name, strings.Join(slices.Sorted(slices.Values(p.texts)), ","))
		case p.overflowed:
			total.Set(f.name, string(decimal.Overflow))
		case p.known || f.kind == record.Decimal && r.Lacking != job.Unpaired:
			total.Set(f.name, string(p.total.Total()))
		}
	}
	if r.Slack != "" {
		if slack := s.slack.Total(); slack.Sign() != 0 {
			total.Set(r.Slack, string(slack))
		}
	}
	return &it
}

// sumOf adds up some items as they are written, or with lots, in shares.
func sumOf(items []*item, shares func(*item) decimal.Decimal) *item {
	var s sum
	for _, it := range items {
		s.add(it, shares(it))
	}
	return s.item()
}

func asWritten(*item) decimal.Decimal { return "1" }

// inShares returns the lot of each of an order's items: its own, or for a fill that has none, that of its rows.
func inShares(r *rule, rows []*item) func(*item) decimal.Decimal {
	return func(it *item) decimal.Decimal {
		if own := it.Get(record.LotSize); own != "" {
			return decimal.Decimal(own)
		}
		if !it.left && len(rows) > 0 {
			it = rows[0]
		}
		return r.Lots[slices.IndexFunc(r.Lots, func(lot job.Lot) bool { return job.Pass(&it.Record, lot.Where) })].Shares
	}
}

// matchSums settles the items of one key, in which those of the left come first.
func (w *worker) matchSums(sameKey []*item) {
	left, right := bothSides(w.withoutDoubts(sameKey))
	if len(left)+len(right) == 0 {
		return
	}
	each := sameKey[0].rule.Each
	byPart := func(a, b *item) int { return strings.Compare(a.Get(each), b.Get(each)) }
	slices.SortStableFunc(left, byPart)
	var outcome *fate
	for part := range runs(left, byPart) {
		if outcome == nil && part[0].rule.Pays && len(right) == 0 {
			for _, it := range part {
				w.ledger.pay(&it.Record)
			}
		}
		outcome = w.compareSums(part, right)
		w.settleSum(part, outcome)
	}
	if outcome == nil {
		outcome = w.compareSums(nil, right)
	}
	w.settleSum(right, outcome)
}

// withoutDoubts holds a whole order in which one ExecID has two values, or once that is accepted, takes out the later.
func (w *worker) withoutDoubts(order []*item) []*item {
	var outcome *fate
	order = slices.DeleteFunc(order, func(it *item) bool {
		if it.doubtful {
			outcome = w.doubt(it, lang.M("%s: unit %s: two fills have ExecID %s and different values, so they cannot be added up; unload the wrong capture, or use --accept-missing",
				it.route.from.origin.file.Name, it.Unit, it.TradeID))
			w.settleAs(it, outcome)
		}
		return it.doubtful
	})
	if outcome != held {
		return order
	}
	w.settleSum(order, held)
	return nil
}

var (
	differed   = &fate{outcome: store.Broken}
	overflowed = lang.M("records of orders with a quantity that overflowed its column")
)

func (w *worker) compareSums(left, right []*item) *fate {
	f := finding{left: sumOf(left, asWritten), right: sumOf(right, asWritten)}
	subject := f.subject()
	r, a, b := subject.rule, f.left, f.right
	if r.Lots != nil {
		a, b = sumOf(left, inShares(r, left)), sumOf(right, inShares(r, left))
	}
	outcome := differed
	switch alone := a == nil || b == nil; {
	case alone && r.Lacking == job.NotCompared, len(r.Compare) == 0:
		outcome = because(store.Unchecked, r.Reason, subject.route.from)
	case alone && r.Lacking == job.Unpaired && w.isAmong(subject, r.Excused):
		outcome = because(store.SetAside, r.Excuse, subject.route.from)
	case alone && r.Lacking == job.Unpaired:
		f.kind = unpaired(subject).kind
	default:
		a, b = orZero(a, subject), orZero(b, subject)
		c := r.compareWithSlack(a.Record, b.Record)
		if f.kind, f.fields = store.Mismatch, r.names(c.differing); c.noQuantity && r.OmitsOverflow {
			outcome = &fate{store.SetAside, store.ReasonOverflow, overflowed}
		} else if judged := w.judge(r, &c); judged != store.Broken {
			outcome = &fate{outcome: judged}
		}
	}
	if r.CountsKeys {
		w.countKey(orZero(f.left, subject), f.right, outcome)
	}
	if outcome == differed {
		f.job, f.stake = r.job.Name, stakeOf(&finding{kind: f.kind, fields: f.fields, left: a, right: b})
		if r.Lacking != job.Unpaired {
			f.kind, f.detail = store.DoesNotAddUp, r.describeSums(a, b, f.fields[0])
		}
		if r.Calls != "" {
			f.fields = record.Set(r.Calls)
		}
		w.report(&f)
	}
	return outcome
}

// orZero returns a side, or one of zeros if the key lacks it.
func orZero(side, other *item) *item {
	if side != nil {
		return side
	}
	s := sum{first: *other, count: 1, parts: make([]part, len(other.rule.fields)-len(other.rule.key))}
	return s.item()
}

// compareWithSlack compares two sums as they are, and if they differ, without their slack.
func (r *rule) compareWithSlack(left, right record.Record) comparison {
	c := r.compare(&left, &right)
	if c.differing == 0 || r.Slack == "" {
		return c
	}
	for _, side := range [...]*record.Record{&left, &right} {
		if slack := decimal.Decimal(side.Get(r.Slack)); slack.Known() {
			side.Set(r.Compare[0], string(decimal.Decimal(side.Get(r.Compare[0])).Sub(slack)))
		}
	}
	if without := r.compare(&left, &right); without.distance() < c.distance() {
		return without
	}
	return c
}

func (r *rule) describeSums(left, right *item, differing record.Field) lang.Message {
	name := r.Compare[slices.IndexFunc(r.Compare, func(f record.Field) bool { return f.Whole() == differing })]
	return lang.Message{Format: r.Says.Format, Args: []string{left.Get(name), right.Get(name)}}
}

// A fewKey is one side of one key, for a rule whose keys are few.
type fewKey struct {
	route *route
	key   string
}

func (w *worker) addToFew(it *item) {
	w.buf = it.appendKey(w.buf[:0])
	s := w.few[fewKey{it.route, string(w.buf)}]
	if s == nil {
		s = new(sum)
		w.few[fewKey{it.route, string(w.buf)}] = s
		first := *it.entry
		_, _ = first.ScanRow(string(it.AppendRow(nil, it.position))) // a copy that outlasts its group
		it.entry = &first
	} else {
		w.settle(it, store.SetAside) // its sum is settled in its place
	}
	s.add(it, "1")
}

func (w *worker) sendFew() {
	for _, s := range w.few {
		w.sendByKey(s.item())
	}
}
