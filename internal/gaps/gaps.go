// Package gaps finds the numbers that a date's captured streams lack.
package gaps

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"panhou/internal/record"
)

// A Gap is a run of numbers that a stream lacks.
type Gap struct {
	Stream        string       // as an operator would ask for it
	About         string       // what the break's id comes from, which must never change for the same gap
	Jobs          []record.Job // those that the stream's fills feed
	Before, After record.Point // the messages on either side; Before is zero for a gap at the start
}

func (g *Gap) size() int64 { return g.After.Number - g.Before.Number - 1 }

// Numbers spells the run: 7, or 7-12.
func (g *Gap) Numbers() string {
	if g.size() == 1 {
		return strconv.FormatInt(g.Before.Number+1, 10)
	}
	return fmt.Sprintf("%d-%d", g.Before.Number+1, g.After.Number-1)
}

// Find returns the gaps of all streams, the largest first.
func Find(streams map[record.Stream]*record.Sequence) (gaps []Gap) {
	joinRotated(streams)
	for stream, sequence := range streams {
		var before record.Point
		for _, span := range sequence.Spans {
			if span.First.Number > before.Number+1 {
				about := fmt.Sprint(stream.Dialect, " ", stream.Name, " ", before.Number+1)
				gaps = append(gaps, Gap{stream.Name, about, sequence.Jobs, before, span.First})
			}
			if span.Last.Number > 0 {
				before = span.Last
			}
		}
	}
	slices.SortFunc(gaps, func(a, b Gap) int {
		return cmp.Or(cmp.Compare(b.size(), a.size()), cmp.Compare(a.Stream, b.Stream), cmp.Compare(a.Before.Number, b.Before.Number))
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
