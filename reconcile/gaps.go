package reconcile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"time"

	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/store"
)

// A gap is a run of numbers that a stream lacks.
type gap struct {
	stream        record.Stream
	jobs          []store.Job
	before, after record.Point // the messages on either side; before is zero for a gap at the start
}

func (g *gap) size() int64 { return g.after.Number - g.before.Number - 1 }

func (g *gap) numbers() string {
	if g.size() == 1 {
		return strconv.FormatInt(g.before.Number+1, 10)
	}
	return fmt.Sprintf("%d-%d", g.before.Number+1, g.after.Number-1)
}

// findGaps returns the gaps of all streams, the largest first.
func findGaps(streams map[record.Stream]*record.Sequence) (gaps []gap) {
	joinRotated(streams)
	for stream, sequence := range streams {
		var before record.Point
		for _, span := range sequence.Spans {
			if span.First.Number > before.Number+1 {
				gaps = append(gaps, gap{stream, sequence.Jobs, before, span.First})
			}
			if span.Last.Number > 0 {
				before = span.Last
			}
		}
	}
	slices.SortFunc(gaps, func(a, b gap) int {
		return cmp.Or(cmp.Compare(b.size(), a.size()), cmp.Compare(a.stream.Name, b.stream.Name), cmp.Compare(a.before.Number, b.before.Number))
	})
	return gaps
}

// joinRotated gives the numbers of a capture that has no Logon, as a rotated file has not, to the one session that
// they can belong to.
func joinRotated(streams map[record.Stream]*record.Sequence) {
	sessions := map[record.Stream][]record.Stream{}
	for stream := range streams {
		if bare := stream.WithoutSession(); bare != stream && streams[bare] != nil {
			sessions[bare] = append(sessions[bare], stream)
		}
	}
	for bare, named := range sessions {
		if len(named) == 1 {
			streams[named[0]].Join(streams[bare])
			delete(streams, bare)
		}
	}
}

func (w *worker) reportGaps() {
	if w.sides.isMuted(record.JobCapture, "") {
		return
	}
	for i := range w.gaps {
		g := &w.gaps[i]
		w.report(&finding{job: record.JobCapture, kind: store.SequenceGap,
			about:  fmt.Sprint(g.stream.Dialect, " ", g.stream.Name, " ", g.before.Number+1),
			detail: lang.M("%s lacks %s", g.stream.Name, g.numbers())})
	}
}

// gapsTried bounds the work of finding each break's cause, in a capture that is mostly gaps.
const gapsTried = 256

// gapAround returns the gap that a row's missing fill would be in, going by the trade numbers on either side of it,
// or failing that by their times.
func (r *run) gapAround(row *item) (byTime *gap) {
	number, at := record.TradeNumber(row.TradeID), row.Time.SinceMidnight()
	for i := range r.gaps[:min(len(r.gaps), gapsTried)] {
		g := &r.gaps[i]
		if !slices.Contains(g.jobs, row.rule.job.name) {
			continue
		}
		if g.before.Trade != 0 && g.before.Trade <= number && number <= g.after.Trade {
			return g
		}
		// A file keeps whole seconds. A stream's end has no time.
		if byTime == nil && at != 0 && g.before.Time.Truncate(time.Second) <= at && (at <= g.after.Time || g.after.Time == 0) {
			byTime = g
		}
	}
	return byTime
}
