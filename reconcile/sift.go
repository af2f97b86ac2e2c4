package reconcile

import (
	"cmp"
	"context"
	"hash/maphash"
	"slices"
	"strings"

	"panhou/internal/jsonrow"
	"panhou/internal/layout/job"
	"panhou/internal/record"
	"panhou/internal/sorting"
)

// deal files a block's records under their order_ref, which is the first value of a stored row.
func (w *worker) deal(ctx context.Context, block int) error {
	b := &w.run.blocks[block]
	rows, err := w.run.db.Rows(ctx, b.ID)
	if err != nil {
		return err
	}
	for index, row := range rows {
		if index >= b.Count {
			return jsonrow.ErrDamaged
		}
		at := place{block, index}
		change := w.run.amended[at]
		row = cmp.Or(change.row, row)
		key := jsonrow.First(row)
		if key == "" || change.fate != nil {
			w.startGroup()
			e, err := w.read(at, row)
			if err != nil {
				return err
			}
			if e.fate = change.fate; e.fate != nil || e.Role != record.Fill && e.Role != record.Order && e.lane.repeats == job.AllCount {
				w.enter(e) // no other record bears on it
				w.matchKept()
				continue
			}
			key = cmp.Or(record.Number(e.TradeID), e.Account, e.Security) // or all that have no order would be one group
		}
		w.buf = appendPlace(w.buf[:0], at)
		w.toRecords.Add(maphash.String(w.run.seed, key), w.buf, row)
	}
	return nil
}

// sift takes the records of one order_ref. It weeds out their copies, and offers the others to the jobs.
func (w *worker) sift(dealt []string) error {
	if err := w.decodeEntries(dealt); err != nil {
		return err
	}
	slices.SortFunc(w.group, byCopies)
	for same := range runs(w.group, byIdentity) {
		switch role := same[0].Role; {
		case len(same) == 1, role == record.Order, role == record.Cancel:
		case role == record.Fill:
			weedFills(same)
		default:
			weedRows(same)
		}
	}
	w.own = w.own[:0] // orders, cancels and the fills that add up to an order
	hasOrder := false
	for _, e := range w.group {
		if e.Role == record.Order || e.Role == record.Cancel {
			w.own, hasOrder = append(w.own, e), true
		} else if home := w.enter(e); e.Role == record.Fill && e.fate == nil && home.fillsAnOrder() {
			w.own, hasOrder = append(w.own, e), hasOrder || e.OrderQuantity.Known()
		}
	}
	if hasOrder {
		w.siftOrders(w.own)
	}
	w.matchKept()
	return nil
}

func (rt *route) fillsAnOrder() bool {
	return (rt.rule.Mode == job.Pair || rt.rule.Mode == job.Sum) && !rt.rule.Legs
}

// byIdentity brings together the records that claim to be the same one.
func byIdentity(a, b *entry) int {
	if a.Role != b.Role {
		return strings.Compare(string(a.Role), string(b.Role))
	}
	if c := strings.Compare(record.Number(a.TradeID), record.Number(b.TradeID)); c != 0 {
		return c
	}
	if c := cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.lane.platform.Name, b.lane.platform.Name)); c != 0 {
		return c
	}
	return byFields(a, b, identifying)
}

var (
	identifying = record.Set(record.Unit, record.OrderRef, record.Security, record.SideField, record.Leg)
	// One copy of a fill may leave out the omissible fields, or any that is not record.Fixed. In the others, copies agree.
	omissible = record.Set(record.OrderID, record.OtherUnit, record.OtherAccount)
	telling   = record.Known(func(d record.Definition) bool { return d.Use == record.OfTrade && d.Field.IsFixed() }).
			Without(identifying.With(omissible...).With(record.TradeID)...)
)

// byCopies makes neighbours of copies. The first of a fill's is one that has a job and names its business.
func byCopies(a, b *entry) int {
	if c := byIdentity(a, b); c != 0 {
		return c
	}
	if c := byFields(a, b, telling); c != 0 {
		return c
	}
	if c := cmp.Or(sorting.TrueFirst(a.Job != "", b.Job != ""), sorting.TrueFirst(!a.lane.vague, !b.lane.vague)); c != 0 {
		return c
	}
	return byValues(a, b)
}

// earlierCopy returns the entry that stands for the last of some, if it is a copy.
func earlierCopy(sorted []*entry, isCopy func(a, b *entry) bool) *entry {
	last := sorted[len(sorted)-1]
	for i := len(sorted) - 2; i >= max(0, len(sorted)-1-window); i-- {
		if isCopy(sorted[i], last) {
			return sorted[i]
		}
	}
	return nil
}

// weedFills takes the fills of one identity. Each that stands gets the earliest time, and what only its replays say.
func weedFills(fills []*entry) {
	var standing []*entry
	for _, e := range fills {
		first := earlierCopy(append(standing, e), sameFill)
		if first == nil {
			standing = append(standing, e)
			continue
		}
		if e.fate = replay; e.Time != "" && e.Time < first.Time {
			first.Time, first.stored = e.Time, ""
		}
		first.takeFrom(e, omissible.With(record.Time, record.OrderQuantity))
	}
	if first := slices.MinFunc(standing, byValues); first.TradeID != "" {
		for _, e := range standing {
			e.doubtful = e != first
		}
	}
}

// sameFill compares two fills of one identity. Without an ExecID, only their times can tell them apart.
func sameFill(a, b *entry) bool {
	if byFields(a, b, telling) != 0 || a.TradeID == "" && a.Time != b.Time {
		return false
	}
	for _, f := range omissible {
		if x, y := record.Number(a.Get(f)), record.Number(b.Get(f)); x != y && x != "" && y != "" {
			return false
		}
	}
	for f, x := range a.More.All() {
		if y, carried := b.More.Lookup(f); carried && x != y {
			if definition, _ := record.Define(f); definition.Use != record.OfMessage {
				return false
			}
		}
	}
	return true
}

// takeFrom fills in what the entry lacks from another copy: some of the fixed fields, and any of the others.
func (e *entry) takeFrom(other *entry, fixed record.Fields) {
	for f, value := range other.All() {
		if mine, carried := e.Lookup(f); mine == "" && (value != "" || !carried) && (fixed.Has(f) || !f.IsFixed()) {
			e.Set(f, value)
			e.stored = ""
		}
	}
}

// weedRows takes the rows of one identity, and marks those that repeat an earlier one in every field.
func weedRows(rows []*entry) {
	sameRow := func(a, b *entry) bool {
		x, y := a.Record, b.Record
		x.TradeID, x.OrderID, y.TradeID, y.OrderID = "", record.Number(x.OrderID), "", record.Number(y.OrderID)
		x.More, y.More = x.More.Without(record.ReportingUnit), y.More.Without(record.ReportingUnit)
		return x == y
	}
	for i, e := range rows {
		if e.lane.repeats == job.AllCount || e.Status == record.NoTrade { // such a row holds too little to be told apart
			continue
		}
		switch previous := earlierCopy(rows[:i+1], sameRow); {
		case previous == nil:
		case e.lane.repeats == job.Resends,
			e.lane.repeats == job.DropCopies && (previous.lane.origin != e.lane.origin || previous.More != e.More):
			e.fate = replay
		default:
			e.repeated = true
		}
	}
}
