package capture

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"

	"panhou/internal/layout"
	"panhou/internal/record"
	"panhou/step"
)

// Log is any text that holds STEP or FIX messages.
var Log = &layout.Kind{
	Name:    "log",
	Title:   "STEP or FIX messages, in any dialect (报文日志)",
	Pattern: anyName,
	Class:   layout.Capture,
	Sniff:   isLog,
	AddsUp:  true,
	Read:    readLog,
}

const anyName = "any name: known by its content"

func isLog(head []byte) bool {
	isDatabase := bytes.HasPrefix(head, []byte("SQLite format 3\x00")) // one of ours holds the text of messages
	if isDatabase || !bytes.Contains(head, []byte("35=")) {
		return false
	}
	for log := step.NewReader(bytes.NewReader(head)); ; {
		m, err := log.Read()
		if err != nil && !errors.Is(err, step.ErrDelimiter) { // which is a capture that must be refused
			return false
		} else if err != nil || m.Type() != "" {
			return step.FramingOf(head) == 0 && !isTable(head)
		}
	}
}

func readLog(in *layout.Input, sink layout.Sink) error {
	legacy, zone, err := surveyTaiwan(in)
	if err != nil {
		return err
	}
	text, set, err := in.Text(legacy)
	if err != nil {
		return err
	}
	r, log := newReader(sink, set), step.NewReader(text)
	log.Charset, r.pairs, r.message.day, r.message.taiwanZone = &r.text, newPairs(sink), in.GivenDate, zone
	for {
		parsed, err := log.Read()
		if err == io.EOF {
			return cmp.Or(r.streams.close(), r.pairs.shrink(0))
		} else if err != nil {
			return err
		}
		if err := r.takeLogged(parsed); err != nil {
			return fmt.Errorf("line %d: %w", parsed.Line, err)
		}
	}
}

func (r *reader) takeLogged(parsed *step.Message) error {
	m := &r.message
	r.at = layout.Position(parsed.Line)
	r.warnOf(parsed)
	m.reset(parsed)
	m.dialect = dialectOf(m)
	if err := r.take(); err != nil || m.cutShort() {
		return err
	}
	switch {
	case r.record.Role == "":
		r.hear(m)
	case m.dialect == taiwan && m.taiwanZone.isLocal() && r.record.Role == record.Fill:
		r.sink.Warn(r.at, taipeiTime)
	}
	if m.dialect == ezstep {
		r.pairs.pass(r.record.Date)
	}
	return r.number(m)
}

// hear tells the sink the date of a message that made no record, so that a log of heartbeats counts as a capture.
// SendingTime is in UTC or local, as each engine likes, and only before 16:00 is that the same date.
func (r *reader) hear(m *message) {
	date, clock, _ := parseTimestamp(m.Get(tagSendingTime), m.dates)
	if date != "" && clock < "16:00" {
		r.sink.Heard(date, m.dialect.source, "", "")
	}
}
