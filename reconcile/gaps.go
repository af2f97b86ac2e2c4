package reconcile

import (
	"slices"
	"time"

	"panhou/internal/gaps"
	"panhou/internal/record"
	"panhou/store"
)

func (w *worker) reportGaps() {
	r := w.run
	if r.sides.isMuted(r.plan.ofCaptures, "") {
		return
	}
	for i := range r.gaps {
		g := &r.gaps[i]
		w.report(&finding{job: r.plan.ofCaptures, kind: store.SequenceGap, about: g.About, detail: g.Detail(), cause: g.Cause()})
	}
}

// gapsTried bounds the work of finding each break's cause, in a capture that is mostly gaps.
const gapsTried = 256

// gapAround returns the gap that a row's missing fill would be in, going by the trade numbers on either side of it,
// or failing that by their times.
func (r *run) gapAround(row *item) (byTime *gaps.Gap) {
	number, at := record.TradeNumber(row.TradeID), row.Time.SinceMidnight()
	for i := range r.gaps[:min(len(r.gaps), gapsTried)] {
		g := &r.gaps[i]
		if !slices.Contains(g.Jobs, row.rule.job.Name) {
			continue
		}
		if g.Before.Trade != 0 && g.Before.Trade <= number && number <= g.After.Trade {
			return g
		}
		// A file keeps whole seconds. A stream's end has no time.
		if byTime == nil && at != 0 && g.Before.Time.Truncate(time.Second) <= at && (at <= g.After.Time || g.After.Time == 0) {
			byTime = g
		}
	}
	return byTime
}
