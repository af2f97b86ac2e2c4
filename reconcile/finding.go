package reconcile

import (
	"cmp"
	"encoding/binary"
	"hash/maphash"

	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/store"
)

// A finding is a break in the making. One with a single record may yet be paired by a later pass.
type finding struct {
	job           store.Job
	kind          store.BreakKind
	fields        record.Fields
	left, right   *item
	about         string          // what it is about, where that is no record
	stake         decimal.Decimal // where its records do not give it
	detail, cause lang.Message
}

// about returns a finding about one item.
func about(it *item, kind store.BreakKind) finding {
	if it.left {
		return finding{job: it.rule.job.Name, kind: kind, left: it}
	}
	return finding{job: it.rule.job.Name, kind: kind, right: it}
}

func unpaired(it *item) finding {
	switch {
	case it.left:
		return about(it, store.ExchangeOnly)
	case it.rule.job.Third:
		return about(it, store.DepositoryOnly)
	}
	return about(it, store.CaptureOnly)
}

func (f *finding) isUnpaired() bool {
	return f.kind == store.ExchangeOnly || f.kind == store.CaptureOnly || f.kind == store.DepositoryOnly
}

func (f *finding) subject() *item { return cmp.Or(f.left, f.right) }

func (it *item) appendKey(buf []byte) []byte {
	buf = binary.AppendUvarint(buf, uint64(it.rule.line.id))
	for i := range it.rule.key {
		buf = append(append(buf, it.rule.key[i].of(&it.Record)...), 0)
	}
	return buf
}

func (w *worker) hashOfKey(it *item) uint64 {
	w.buf = it.appendKey(w.buf[:0])
	return maphash.Bytes(w.run.seed, w.buf)
}

func (w *worker) sendByKey(it *item) {
	hash := w.hashOfKey(it)
	w.buf = appendItem(w.buf[:0], it)
	w.toByKey.Add(hash, w.buf, "")
}

func (w *worker) sendByOrder(f *finding) {
	order := f.subject().cancelsOrOrder()
	hash := maphash.String(w.run.seed, order)
	if order == "" { // or all that have none would be one group
		hash = w.hashOfKey(f.subject())
	}
	w.buf = appendFinding(w.buf[:0], f)
	w.toByOrder.Add(hash, w.buf, "")
}

// report makes a finding a break.
func (w *worker) report(f *finding) {
	id := w.identity(f)
	w.buf = appendFinding(w.buf[:0], f)
	w.toFound.Add(id, w.buf, "")
	w.ledger.active[f.job], w.ledger.anyUnpaired = true, w.ledger.anyUnpaired || f.isUnpaired()
}

// reportOne settles an item as a break by itself.
func (w *worker) reportOne(it *item, kind store.BreakKind) {
	f := about(it, kind)
	w.settle(it, store.Broken)
	w.report(&f)
}
