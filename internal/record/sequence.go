package record

import "panhou/internal/calendar"

// A Stream is a run of captured messages that the sender numbers from 1.
type Stream struct {
	Date    calendar.Date
	Dialect Source
	Name    string // as an operator would ask for it: "bcasttype 02, setid 991"
}

// A Mark is a message's place in its stream. On a fill, the rest says where in the day that place is.
type Mark struct {
	Number  int64
	Job     Job
	TradeID string
	Time    calendar.Clock
}

// A Span is an unbroken run of a stream's numbers.
type Span struct{ First, Last Mark }
