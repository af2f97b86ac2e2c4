// Package gaps finds the numbers that a date's captured streams lack.
package gaps

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"panhou/internal/lang"
	"panhou/internal/record"
)

// A Gap is a run of numbers that a stream lacks.
type Gap struct {
	Stream   string       // as an operator would ask for it
	Platform string       // where the dialect has several, and the messages tell
	About    string       // what the break's id comes from, which must never change for the same gap
	Jobs     []record.Job // those that the stream's fills feed
	// Before and After are the messages on either side. Before is zero for a gap at the start, and both are for a
	// stream of which nothing was captured.
	Before, After record.Point
}

func (g *Gap) size() int64 { return g.After.Number - g.Before.Number - 1 }

func (g *Gap) isWhole() bool { return g.After.Number == 0 }

// Numbers spells the run: 7, or 7-12, or 1-… for a whole stream.
func (g *Gap) Numbers() string {
	switch {
	case g.isWhole():
		return "1-…"
	case g.size() == 1:
		return strconv.FormatInt(g.Before.Number+1, 10)
	}
	return fmt.Sprintf("%d-%d", g.Before.Number+1, g.After.Number-1)
}

// Detail describes the gap. A resolved break reopens when the values in its detail change, so the platform, which
// the first release did not know, is in Cause.
func (g *Gap) Detail() lang.Message {
	if g.isWhole() {
		return lang.M("%s is listed by its platform, and none of its messages was captured", g.Stream)
	}
	return lang.M("%s lacks %s", g.Stream, g.Numbers())
}

// Cause says where to ask for the missing messages, if the stream's name does not.
func (g *Gap) Cause() lang.Message {
	switch g.Platform {
	case "", record.IntegratedStreams:
		return lang.Message{}
	case record.HongKongStreams:
		return lang.M("messages of Hong Kong Connect were not captured: ask its gateway for them again")
	}
	return lang.M("messages of platform %s were not captured: ask its gateway for them again", g.Platform)
}

// Find returns the gaps of all streams, the largest first. It does not change the streams.
func Find(streams map[record.Stream]*record.Sequence) (gaps []Gap) {
	runs := join(streams)
	taken := map[string]bool{}
	for _, r := range runs {
		for _, gap := range r.gaps(runs) {
			if taken[gap.About] { // by the stream of that name on another platform
				gap.About += " platform " + gap.Platform
			}
			taken[gap.About] = true
			gaps = append(gaps, gap)
		}
	}
	slices.SortStableFunc(gaps, func(a, b Gap) int {
		return cmp.Or(cmp.Compare(b.size(), a.size()), cmp.Compare(a.Stream, b.Stream), cmp.Compare(a.Before.Number, b.Before.Number))
	})
	return gaps
}

func (r *run) gaps(all []*run) (gaps []Gap) {
	var before record.Point
	add := func(after record.Point) {
		name := r.nameAt(after.Number)
		about := fmt.Sprint(r.dialect, " ", name, " ", before.Number+1)
		gaps = append(gaps, Gap{name, r.Platform, about, r.numbers.Jobs, before, after})
	}
	if len(r.numbers.Spans) == 0 && slices.ContainsFunc(all, r.endsBeside) {
		add(record.Point{})
	}
	for _, span := range r.numbers.Spans {
		if span.First.Number > before.Number+1 {
			add(span.First)
		}
		before = span.Last
	}
	return gaps
}

// endsBeside reports whether another partition of the same session and platform has ended, as each does at the close.
func (r *run) endsBeside(other *run) bool {
	key := other.key
	key.Partition = r.Partition
	return other.numbers.Ended && key == r.key
}

// nameAt returns the name of the session that saw a number, or of the first. While one session holds the stream, that
// is the name under which the first release found its gaps.
func (r *run) nameAt(number int64) string {
	named := r.parts[0]
	for _, part := range r.parts {
		switch {
		case part.Session == "" || part.LoginUnit != r.LoginUnit:
		case holds(part.numbers, number):
			return part.name
		case named.Session == "":
			named = part
		}
	}
	return named.name
}

func holds(s *record.Sequence, number int64) bool {
	i, _ := slices.BinarySearchFunc(s.Spans, number, func(span record.Span, n int64) int { return cmp.Compare(span.Last.Number, n) })
	return i < len(s.Spans) && s.Spans[i].First.Number <= number
}
