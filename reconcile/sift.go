package reconcile

import (
	"slices"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/store"
)

// sift takes the records of one order_ref. It settles those that take no part in matching and those that match
// exactly, and hands on the rest.
func (w *worker) sift(entries []string) error {
	items, err := w.decodeRecords(entries)
	if err != nil {
		return err
	}
	slices.SortFunc(items, byEverything)
	w.kept = w.kept[:0]
	own := w.own[:0] // orders, cancels and the fills that add up to an order
	var previous *item
	hasOrder := false
	for _, it := range items {
		repeated := previous != nil && byValues(previous, it) == 0
		switch it.Role {
		case record.Exchange:
			w.siftRow(it, repeated && previous.Business == it.Business)
		case record.Fill:
			if w.siftFill(it, repeated) {
				own, hasOrder = append(own, it), hasOrder || it.OrderQuantity.Known()
			}
		default:
			own, hasOrder = append(own, it), true
		}
		previous = it
	}
	if w.own = own; hasOrder {
		w.siftOrders(own)
	}
	rest := w.matchTotals(w.kept)
	for _, it := range w.pairByKey(rest, equalPass) {
		f := unpaired(it)
		f.cause = orderCause(it, own)
		w.send(w.toByTrade, it.number(), &f)
	}
	return nil
}

func (w *worker) siftRow(row *item, repeated bool) {
	if w.sides.superseded(row) {
		w.settleAs(row, store.SetAside, lang.M("rows of a %s file whose unit also has the file that replaces it", string(row.Source)))
		return
	}
	if row.Status == record.NoTrade { // such rows hold too little to be told apart, so none is a duplicate
		w.settleAs(row, store.Unchecked, lang.M("rows that are not trades"))
		return
	}
	isIssue := row.Source == hasIssues && w.isIssue(row.Security)
	if !repeated && !isIssue {
		w.checkLists(row, row.rule.checks)
		if row.rule.job.inFirm != "" && !row.rule.repeats && w.sides.hasFills(internal, row.Unit) {
			again := *row
			again.rule, again.derived = internal.other, true
			w.keep(&again)
		}
	}
	why := w.whyUnchecked(row, isIssue)
	switch unchecked := why.Format != ""; {
	case repeated && row.rule.job.resends:
		w.settle(row, store.Replay)
	case unchecked && (!repeated || w.sides.isMuted(row.rule.job.name, row.Unit)):
		w.settleAs(row, store.Unchecked, why)
	case !unchecked && w.hold(row):
	case repeated:
		w.reportOne(row, store.Duplicate)
	case row.rule.against == unknown:
		w.reportOne(row, store.UnknownBusiness)
	default:
		w.kept = append(w.kept, row)
	}
}

// whyUnchecked says why a row is matched with nothing, and so needs no capture. It is blank for most.
func (w *worker) whyUnchecked(row *item, isIssue bool) lang.Message {
	switch against := row.rule.against; {
	case isIssue:
		return lang.M("issues and allotments, which have no execution report")
	case against == nothing:
		return lang.M("%s rows, which have no execution report", row.Business)
	case against == unknown && slices.Contains(w.options.Unchecked, row.Business):
		return lang.M("%s rows, which the settings list as unchecked", row.Business)
	case against == orders && w.options.WithoutOrders:
		return lang.M("rows that need an order, as --without-orders says that none are captured")
	}
	return lang.Message{}
}

// isIssue reports whether a code is that of a new issue or an allotment rather than of a security that trades.
func (r *run) isIssue(code string) bool {
	return !r.filled[code] && (strings.HasPrefix(code, "7") || slices.ContainsFunc(r.lists.of(record.Issues, code),
		func(l record.Listing) bool { return l.Business == "IN" || l.Business == "IS" }))
}

// siftFill reports whether the fill counts towards its order.
func (w *worker) siftFill(fill *item, repeated bool) bool {
	w.sawFill(fill)
	switch {
	case repeated:
		w.settle(fill, store.Replay)
		return false
	case fill.Status == record.NoRow:
		w.settleAs(fill, store.SetAside, lang.M("reports that the exchange's files have no row for"))
		return false
	case fill.Reverses != "" || w.isReversed(fill):
		w.settleAs(fill, store.SetAside, lang.M("reversals, and the fills that they reverse"))
		return false
	case fill.rule.job != noJob:
		w.keep(fill)
		return !fill.rule.legs && !fill.rule.repeats
	case fill.Source != record.EzSTEP:
		w.settleAs(fill, store.SetAside, lang.M("fills in dialect %s that no job takes", string(fill.Source)))
		return fill.Source != record.PlainFIX
	case w.options.AcceptMissing:
		w.settle(fill, store.Broken)
		w.report(&finding{job: record.JobCapture, kind: store.CaptureOnly, captured: fill, detail: lang.M("it fits no business")})
	default: // every EzSTEP business is known, so this fill has a row somewhere that it cannot be matched with
		w.settle(fill, store.Held)
		w.strays++
	}
	return false
}

// isReversed reports whether a reversal names a fill. One that names no unit is for any.
func (r *run) isReversed(fill *item) bool {
	number := record.Number(fill.TradeID)
	return fill.Source == internal.dialect && (r.reversed[reversal{fill.Unit, number}] || r.reversed[reversal{"", number}])
}

// keep takes an item on to matching, unless its other side is missing.
func (w *worker) keep(it *item) {
	if !w.hold(it) {
		w.kept = append(w.kept, it)
	}
}

// hold settles an item that cannot be matched yet, and reports whether it did.
func (w *worker) hold(it *item) bool {
	if w.sides.isMuted(it.rule.job.name, it.Unit) {
		w.settle(it, store.Held)
		return true
	}
	missing, isMissing := w.sides.missingFor(it)
	switch {
	case !isMissing:
		return false
	case w.options.AcceptMissing:
		w.note(it.rule.job.name, lang.M("records matched against nothing, as --accept-missing says that their other side will not come"))
		return false
	}
	w.settle(it, store.Held)
	w.waitFor(missing, it)
	return true
}
