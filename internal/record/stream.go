package record

import (
	"strings"

	"panhou/internal/calendar"
)

// A Stream is a run of captured messages that the sender numbers from 1, as one session saw it. Which Streams
// continue each other is worked out when gaps are sought.
type Stream struct {
	Date    calendar.Date
	Dialect Source
	Name    string // as an operator would ask for it: "bcasttype 02, setid 991"
	Origin  Origin // blank in a stream that schema 1 stored, which has only its Name
}

// An Origin is what tells one stream of a date and dialect from another. Most of it may be blank.
type Origin struct {
	Platform  string `json:"platform,omitempty"`
	Broadcast string `json:"bcasttype,omitempty"`
	Set       string `json:"setid,omitempty"`
	Session   string `json:"session,omitempty"` // its two ends, as "OMS1/TGW1"
	LoginUnit string `json:"login_unit,omitempty"`
	Partition string `json:"partition,omitempty"`
}

// The platforms of EzSTEP, whose streams may have the same bcasttype and setid. Shenzhen's are numbers.
const (
	IntegratedStreams = "integrated"
	HongKongStreams   = "hong kong"
	OptionsStreams    = "options"
)

type namePart struct {
	label string
	value *string
}

func (o *Origin) nameParts() [5]namePart {
	return [...]namePart{
		{"bcasttype ", &o.Broadcast}, {"setid ", &o.Set}, {"session ", &o.Session}, {"PBU ", &o.LoginUnit}, {"partition ", &o.Partition},
	}
}

// onlyStream is the name of a stream that nothing tells from another.
const onlyStream = "ReportIndex"

// Name returns the stream's name, which leaves out the platform. The ids of stored breaks depend on it never changing.
func (o Origin) Name() string {
	var parts []string
	for _, part := range o.nameParts() {
		if *part.value != "" {
			parts = append(parts, part.label+*part.value)
		}
	}
	if parts == nil {
		return onlyStream
	}
	return strings.Join(parts, ", ")
}

// OriginOf is the reverse of Origin.Name. It returns too whatever else a name says, as another program's may.
func OriginOf(name string) (o Origin, rest string) {
	if name == onlyStream {
		return o, ""
	}
	for _, part := range o.nameParts() {
		if after, found := strings.CutPrefix(name, part.label); found {
			*part.value, name, _ = strings.Cut(after, ", ")
		}
	}
	return o, name
}

// A Mark is a message's place in its stream. On a fill, Job, TradeID and Time say where in the day that place is.
type Mark struct {
	Number  int64 // 0 says only that the sender has listed the stream
	Job     Job
	TradeID string
	Time    calendar.Clock

	Ends  bool  // the message is the stream's last
	Print Print // of its report, where sessions must be told apart by what they hold
}
