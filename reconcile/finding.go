package reconcile

import (
	"cmp"
	"hash/maphash"

	"panhou/internal/lang"
	"panhou/internal/spill"
	"panhou/store"
)

// A finding is a break in the making. One with a single record may yet be paired by a later pass.
type finding struct {
	job           store.Job
	kind          store.BreakKind
	fields        fieldSet
	row, captured *item
	about         string // what it is about, where that is no record
	detail, cause lang.Message
}

// tradeDate stands in a finding's fields for the date, which a record keeps apart from its values.
const tradeDate fieldSet = 1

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
