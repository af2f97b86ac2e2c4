package reconcile

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"iter"
	"slices"
	"strconv"
	"strings"

	"panhou/internal/record"
	"panhou/internal/sorting"
	"panhou/store"
)

// An id is 60 bits in 12 characters of an alphabet that has no i, l, o or u to misread.
const (
	idLength   = 12
	idAlphabet = "0123456789abcdefghjkmnpqrstvwxyz"
)

// identity hashes what a break is about, and not the numbers that differ. Stored breaks depend on it never changing.
func (w *worker) identity(f *finding) uint64 {
	parts := [9]string{string(w.run.date), string(f.job), string(f.kind), f.about}
	it := f.subject()
	if it != nil {
		business := it.Business
		if it.Role == record.Fill && !it.rule.SameBusiness {
			business = cmp.Or(it.rule.Line, "*") // one copy of a fill may name it where another does not
		}
		copy(parts[3:], []string{it.Unit, business, record.Number(it.TradeID), string(it.Side), it.Leg, it.OrderRef})
	}
	w.buf = w.buf[:0]
	for _, part := range parts {
		w.buf = appendText(w.buf, part)
	}
	if it != nil && it.rule.Key != nil && !it.rule.Key.Has(record.TradeID) && !it.rule.Key.Has(record.OrderRef) { // those parts do not name its key
		for i := range it.rule.key {
			w.buf = appendText(w.buf, it.rule.key[i].of(&it.Record))
		}
		w.buf = append(append(w.buf, it.Get(it.rule.Each)...), it.rule.Calls...)
	}
	sum := sha256.Sum256(w.buf)
	return binary.BigEndian.Uint64(sum[:]) >> 4 << 4
}

func spellID(identity uint64, ordinal int) string {
	id := make([]byte, idLength, idLength+4)
	for i := range id {
		id[i] = idAlphabet[identity>>(59-5*i)&31]
	}
	if ordinal > 1 {
		id = strconv.AppendInt(append(id, '-'), int64(ordinal), 10)
	}
	return string(id)
}

// breaks yields the breaks of the selected jobs by rising id, which is the cheapest order to store them in.
// Each lasts until the next.
func (w *worker) breaks(selected func(store.Job) bool) iter.Seq2[*store.Break, error] {
	return func(yield func(*store.Break, error) bool) {
		var b located
		lastFills := w.run.lastFills()
		for part := range w.run.found.Parts() {
			groups, err := w.reader.Groups(w.run.found, part)
			if err != nil {
				yield(nil, err)
				return
			}
			for identity, sent := range groups {
				if err := w.decodeFindings(sent); err != nil {
					yield(nil, err)
					return
				}
				slices.SortFunc(w.findings, byRecords)
				for i := range w.findings {
					f := &w.findings[i]
					if f.cause = w.run.cause(f, lastFills); selected(f.job) && !yield(w.run.makeBreak(&b, spellID(identity, i+1), f), nil) {
						return
					}
				}
			}
		}
	}
}

// byRecords gives the findings of one identity their ordinals. Security goes first, as the least likely to be corrected.
func byRecords(a, b finding) int {
	for _, pair := range [...][2]*item{{a.left, b.left}, {a.right, b.right}} {
		x, y := pair[0], pair[1]
		c := sorting.TrueFirst(x != nil, y != nil)
		if x != nil && y != nil {
			c = cmp.Or(strings.Compare(x.Security, y.Security), byValues(x.entry, y.entry))
		}
		if c != 0 {
			return c
		}
	}
	return 0
}

// located is the memory of a break and its records.
type located struct {
	store.Break
	left, right store.Located
}

func (r *run) makeBreak(into *located, id string, f *finding) *store.Break {
	b := &into.Break
	*b = store.Break{ID: id, Date: r.date, Job: f.job, Kind: f.kind, Fields: f.fields.Names(), Stake: f.stake,
		Exchange: r.locate(&into.left, f.left), Capture: r.locate(&into.right, f.right), Detail: f.detail, Cause: f.cause}
	if b.Stake == "" && f.kind != store.DoesNotAddUp {
		b.Stake = stakeOf(f)
	}
	if b.Stake.Known() {
		b.Currency = record.Currency(&f.subject().Record)
	}
	return b
}

func (r *run) locate(into *store.Located, it *item) *store.Located {
	if it == nil {
		return nil
	}
	*into = store.Located{Record: it.Record, File: r.blocks[it.block].File, Position: store.Position(it.position)}
	return into
}
