package capture

import (
	"bytes"
	"cmp"
	"fmt"
	"io"

	"panhou/internal/charset"
	"panhou/internal/layout"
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
		if err != nil {
			return false
		} else if m.Type() != "" {
			return step.FramingOf(head) == 0 && !isTable(head)
		}
	}
}

func readLog(in *layout.Input, sink layout.Sink) error {
	legacy, err := legacyCharset(in)
	if err != nil {
		return err
	}
	text, set, err := in.Text(legacy)
	if err != nil {
		return err
	}
	r, log := newReader(sink, set), step.NewReader(text)
	log.Charset, r.pairs, r.message.day = &r.text, newPairs(sink), in.GivenDate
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

// legacyCharset returns the set that a log is in unless it is in UTF-8: Big5 if it starts with Taiwan's messages.
func legacyCharset(in *layout.Input) (*charset.Charset, error) {
	file, err := in.Open()
	if err != nil {
		return nil, err
	}
	head, err := io.ReadAll(io.LimitReader(file, layout.SniffSize))
	for _, exchange := range taiwanExchanges {
		if bytes.Contains(head, []byte("="+exchange)) {
			return charset.Big5, err
		}
	}
	return charset.GB18030, err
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
	if m.dialect == ezstep {
		r.pairs.pass(r.record.Date)
	}
	return r.number(m)
}
