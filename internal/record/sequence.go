package record

import (
	"cmp"
	"slices"
	"strconv"
	"time"
)

// A Point is a Mark made small, since a capture in no order has millions of spans at a time.
type Point struct {
	Number int64         `json:"number"`
	Trade  uint64        `json:"trade,omitempty"` // 0 unless the trade number is digits
	Time   time.Duration `json:"time,omitempty"`  // since midnight
}

// A Span is an unbroken run of a stream's numbers.
type Span struct {
	First Point `json:"first"`
	Last  Point `json:"last"`
}

// A Sequence is the numbers that were seen in one stream.
type Sequence struct {
	Jobs  []Job  `json:"jobs"` // those that its fills feed
	Spans []Span `json:"spans"`

	Ended  bool   `json:"ended,omitempty"` // its end message was seen
	Prints Prints `json:"prints,omitempty"`

	merged int // the length of Spans when it was last put in order
}

// Add takes a message's number, in any order and any number of times.
func (s *Sequence) Add(m Mark) {
	if m.Job != "" && !slices.Contains(s.Jobs, m.Job) {
		s.Jobs = append(s.Jobs, m.Job)
	}
	if m.Number <= 0 {
		return
	}
	if s.Ended = s.Ended || m.Ends; m.Print != 0 {
		s.Prints.set(m.Number, m.Print)
	}
	point := Point{Number: m.Number, Trade: TradeNumber(m.TradeID), Time: m.Time.SinceMidnight()}
	if n := len(s.Spans); n > 0 && s.Spans[n-1].Last.Number+1 == m.Number {
		s.Spans[n-1].Last = point
		return
	}
	s.Spans = append(s.Spans, Span{point, point})
	if len(s.Spans) > 2*s.merged+1024 {
		s.Merge()
	}
}

// Join takes the numbers that another capture saw in the same stream.
func (s *Sequence) Join(other *Sequence) {
	s.Jobs = append(s.Jobs, other.Jobs...)
	slices.Sort(s.Jobs)
	s.Jobs = slices.Compact(s.Jobs)
	s.Spans, s.Ended = append(s.Spans, other.Spans...), s.Ended || other.Ended
	s.Prints.join(other.Prints)
	s.Merge()
}

// Highest returns the highest number of a merged sequence, or 0.
func (s *Sequence) Highest() int64 {
	if len(s.Spans) == 0 {
		return 0
	}
	return s.Spans[len(s.Spans)-1].Last.Number
}

// Merge puts the spans in order and joins those that touch, so that what lies between two of them is missing.
func (s *Sequence) Merge() {
	slices.SortFunc(s.Spans, func(a, b Span) int { return cmp.Compare(a.First.Number, b.First.Number) })
	merged := s.Spans[:0]
	for _, span := range s.Spans {
		switch n := len(merged); {
		case n == 0 || span.First.Number-1 > merged[n-1].Last.Number:
			merged = append(merged, span)
		case span.Last.Number > merged[n-1].Last.Number:
			merged[n-1].Last = span.Last
		}
	}
	s.Spans, s.merged = merged, len(merged)
}

// TradeNumber returns a trade number's value, or 0 if it has none.
func TradeNumber(id string) uint64 {
	if id == "" || id[0]-'0' > 9 {
		return 0
	}
	n, err := strconv.ParseUint(id, 10, 64)
	if err != nil {
		return 0
	}
	return n
}
