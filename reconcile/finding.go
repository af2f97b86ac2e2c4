package reconcile

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"hash/maphash"
	"iter"
	"slices"
	"strconv"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/internal/spill"
	"panhou/store"
)

// A finding is a break in the making. One with a single record may yet be paired by a later pass.
type finding struct {
	job           store.Job
	kind          store.BreakKind
	fields        record.Fields
	row, captured *item
	about         string // what it is about, where that is no record
	detail, cause lang.Message
}

// tradeDate stands in a finding's fields for the date, which a record keeps apart from its values.
const tradeDate record.Fields = 1

func unpaired(it *item) finding {
	if it.isExchange() {
		return finding{job: it.rule.job.name, kind: store.ExchangeOnly, row: it}
	}
	return finding{job: it.rule.job.name, kind: store.CaptureOnly, captured: it}
}

func (f *finding) isUnpaired() bool {
	return f.kind == store.ExchangeOnly || f.kind == store.CaptureOnly
}

func (f *finding) subject() *item { return cmp.Or(f.row, f.captured) }

// send hands a finding on to a later stage, which gets it with the others of the same key.
func (w *worker) send(stage *spill.Writer, key string, f *finding) {
	w.buf = appendFinding(w.buf[:0], f)
	stage.Add(maphash.String(w.seed, key), w.buf, "")
}

// report makes a finding a break.
func (w *worker) report(f *finding) {
	id := w.identity(f)
	w.buf = appendFinding(w.buf[:0], f)
	w.toFound.Add(id, w.buf, "")
	w.active[f.job], w.anyUnpaired = true, w.anyUnpaired || f.isUnpaired()
}

// reportOne settles an exchange row as a break by itself.
func (w *worker) reportOne(row *item, kind store.BreakKind) {
	w.settle(row, store.Broken)
	w.report(&finding{job: row.rule.job.name, kind: kind, row: row})
}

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
// They are made on another core meanwhile.
func (r *run) breaks(ctx context.Context, selected func(store.Job) bool) iter.Seq2[*store.Break, error] {
	return func(yield func(*store.Break, error) bool) {
		ctx, stop := context.WithCancel(ctx)
		batches := make(chan []store.Break, 2)
		var failure error
		go func() {
			defer close(batches)
			for part := 0; part < r.found.Parts() && failure == nil; part++ {
				var batch []store.Break
				batch, failure = r.workers[0].breaksOfPart(part, selected)
				batches <- batch
				failure = cmp.Or(failure, ctx.Err())
			}
		}()
		defer func() {
			stop()
			for range batches { // until the goroutine has ended
			}
		}()
		for batch := range batches {
			for i := range batch {
				if !yield(&batch[i], nil) {
					return
				}
			}
		}
		if failure != nil {
			yield(nil, failure)
		}
	}
}

func (w *worker) breaksOfPart(part int, selected func(store.Job) bool) (breaks []store.Break, err error) {
	groups, err := w.reader.Groups(w.found, part)
	if err != nil {
		return nil, err
	}
	for identity, entries := range groups {
		findings, err := w.decodeFindings(entries)
		if err != nil {
			return nil, err
		}
		slices.SortFunc(findings, byRecords)
		for i := range findings {
			if selected(findings[i].job) {
				breaks = append(breaks, w.newBreak(spellID(identity, i+1), &findings[i]))
			}
		}
	}
	return breaks, nil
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

func (r *run) newBreak(id string, f *finding) store.Break {
	b := store.Break{ID: id, Date: r.date, Job: f.job, Kind: f.kind, Fields: (f.fields &^ tradeDate).Names(),
		Exchange: r.locate(f.row), Capture: r.locate(f.captured), Detail: f.detail, Cause: r.cause(f)}
	if f.fields&tradeDate != 0 {
		b.Fields = append(b.Fields, "date")
	}
	if b.Stake = stake(f); b.Stake.Known() {
		b.Currency = record.Currency(&f.subject().Record)
	}
	return b
}

func (r *run) locate(it *item) *store.Located {
	if it == nil {
		return nil
	}
	return &store.Located{Record: it.Record, File: r.blocks[it.block].File, Position: store.Position(it.position)}
}
