package capture

import (
	"encoding/binary"
	"fmt"
	"io"
	"strconv"

	"panhou/internal/calendar"
	"panhou/internal/charset"
	"panhou/internal/layout"
	"panhou/internal/record"
	"panhou/step"
)

// ShanghaiBinary is a capture of the frames that passed between the firm and Shanghai's auction or bond gateway.
var ShanghaiBinary = &layout.Kind{
	Name:    "sse-binary",
	Title:   "Shanghai's Binary frames, of the auction and bond gateways (上交所竞价及债券 Binary 报文)",
	Pattern: anyName,
	Class:   layout.Capture,
	Sniff:   func(head []byte) bool { return step.FramingOf(head) == step.Shanghai },
	AddsUp:  true,
	Read:    readShanghaiFrames(step.Shanghai, (*shanghaiFrames).takeGatewayFrame),
}

// OptionsBinary is the same for Shanghai's options gateway.
var OptionsBinary = &layout.Kind{
	Name:    "sse-options",
	Title:   "Frames of Shanghai's options gateway (上交所期权网关报文)",
	Pattern: anyName,
	Class:   layout.Capture,
	Job:     record.JobTRNS03,
	Sniff:   func(head []byte) bool { return step.FramingOf(head) == step.ShanghaiOptions },
	AddsUp:  true,
	Read:    readShanghaiFrames(step.ShanghaiOptions, (*shanghaiFrames).takeOptionsFrame),
}

// shanghaiFrames makes records of frames by way of the tag=value messages that they hold or stand for.
type shanghaiFrames struct {
	*reader
	parser step.Parser
	twin   []byte
}

func readShanghaiFrames(framing step.Framing, take func(*shanghaiFrames, step.Frame) error) func(*layout.Input, layout.Sink) error {
	return func(in *layout.Input, sink layout.Sink) error {
		file, err := in.Open()
		if err != nil {
			return err
		}
		r, frames := &shanghaiFrames{reader: newReader(sink, charset.UTF8)}, framing.NewReader(file)
		r.parser.Charset, r.message.day = &r.text, in.GivenDate
		for {
			frame, err := frames.Read()
			if err == io.EOF {
				return r.streams.close()
			} else if err != nil {
				return err
			}
			r.at = layout.Position(frame.Number)
			if err := take(r, frame); err != nil {
				return &step.Error{Frame: frame.Number, Offset: frame.Offset, Err: err}
			}
		}
	}
}

// parse makes text the reader's message.
func (r *shanghaiFrames) parse(text []byte, d *dialect) error {
	parsed := r.parser.Parse(text)
	if parsed == nil {
		return fmt.Errorf("the frame %w", errNoMessage)
	}
	r.warnOf(parsed)
	r.message.reset(parsed)
	r.message.dialect = d
	return nil
}

// takeLogon reads the trade date, which both gateways have after two names, a heartbeat and a version.
func (r *shanghaiFrames) takeLogon(frame step.Frame) error {
	const dateAt = 32 + 32 + 2 + 8
	if err := needBody(frame, dateAt+4); err != nil {
		return err
	}
	r.sink.Count(r.at, otherMessages)
	number := binary.BigEndian.Uint32(frame.Body[dateAt:])
	if number == 0 {
		return nil
	}
	date, err := calendar.ParseDate(strconv.FormatUint(uint64(number), 10))
	if err != nil {
		return fmt.Errorf("the Logon's trade date %w", err) // no part of a Logon is ever shown
	}
	r.message.day = date
	r.streams.see(date) // a stream's end may be all that was captured of it
	r.sink.Heard(date, record.Gateway, "", "")
	return nil
}

func needBody(frame step.Frame, size int) error {
	if len(frame.Body) < size {
		return fmt.Errorf("a message of type %d needs %d bytes, and this one has %d", frame.Type, size, len(frame.Body))
	}
	return nil
}
