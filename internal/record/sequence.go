package record

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"panhou/internal/calendar"
)

// A Stream is a run of captured messages that the sender numbers from 1.
type Stream struct {
	Date    calendar.Date
	Dialect Source
	Name    string // as an operator would ask for it: "bcasttype 02, setid 991"
}

// The parts of a stream's name that WithoutSession knows it by.
const (
	SessionPart = "session"     // it comes first, where a stream has one
	OnlyStream  = "ReportIndex" // the name of a stream that nothing tells from another
)

// WithoutSession returns the stream as a capture names it that began after its Logon.
func (s Stream) WithoutSession() Stream {
	if strings.HasPrefix(s.Name, SessionPart) {
		_, rest, _ := strings.Cut(s.Name, ", ")
		s.Name = cmp.Or(rest, OnlyStream)
	}
	return s
}

// A Mark is a message's place in its stream. On a fill, the rest says where in the day that place is.
type Mark struct {
	Number  int64
	Job     Job
	TradeID string
	Time    calendar.Clock
}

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

	merged int // the length of Spans when it was last put in order
}

// Add takes a message's number, in any order and any number of times.
func (s *Sequence) Add(m Mark) {
	if m.Job != "" && !slices.Contains(s.Jobs, m.Job) {
		s.Jobs = append(s.Jobs, m.Job)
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
	s.Spans = append(s.Spans, other.Spans...)
	s.Merge()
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
