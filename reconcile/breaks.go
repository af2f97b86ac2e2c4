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
	"panhou/store"
)

// An id is 60 bits in 12 characters of an alphabet that has no i, l, o or u to misread.
const (
	idLength   = 12
	idAlphabet = "0123456789abcdefghjkmnpqrstvwxyz"
)

// identity hashes what a break is about, and not the numbers that differ. Stored breaks depend on it never changing.
func (w *worker) identity(f *finding) uint64 {
	parts := [9]string{string(w.date), string(f.job), string(f.kind), f.about}
	if it := f.subject(); it != nil {
		business := it.Business
		if it.Role == record.Fill && !it.rule.ownBusiness {
			business = it.rule.family // one copy of a fill may name it where another does not
		}
		copy(parts[3:], []string{it.Unit, business, record.Number(it.TradeID), string(it.Side), it.Leg, it.OrderRef})
	}
	w.buf = w.buf[:0]
	for _, part := range parts {
		w.buf = appendText(w.buf, part)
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
		for part := range w.found.Parts() {
			groups, err := w.reader.Groups(w.found, part)
			if err != nil {
				yield(nil, err)
				return
			}
			for identity, entries := range groups {
				findings, err := w.decodeFindings(entries)
				if err != nil {
					yield(nil, err)
					return
				}
				slices.SortFunc(findings, byRecords)
				for i := range findings {
					if f := &findings[i]; selected(f.job) && !yield(w.makeBreak(&b, spellID(identity, i+1), f), nil) {
						return
					}
				}
			}
		}
	}
}

// byRecords gives the findings of one identity their ordinals. Security goes first, as the least likely to be corrected.
func byRecords(a, b finding) int {
	for _, pair := range [...][2]*item{{a.row, b.row}, {a.captured, b.captured}} {
		x, y := pair[0], pair[1]
		if x == nil || y == nil {
			if x != y {
				return choose(x == nil, 1, -1)
			}
			continue
		}
		if c := cmp.Or(strings.Compare(x.Security, y.Security), byValues(x, y)); c != 0 {
			return c
		}
	}
	return 0
}

// located is the memory of a break and its records.
type located struct {
	store.Break
	row, captured store.Located
}

func (r *run) makeBreak(into *located, id string, f *finding) *store.Break {
	b := &into.Break
	*b = store.Break{ID: id, Date: r.date, Job: f.job, Kind: f.kind, Fields: (f.fields &^ tradeDate).Names(),
		Exchange: r.locate(&into.row, f.row), Capture: r.locate(&into.captured, f.captured), Detail: f.detail, Cause: r.cause(f)}
	if f.fields&tradeDate != 0 {
		b.Fields = append(b.Fields, "date")
	}
	if b.Stake = stake(f); b.Stake.Known() {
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
