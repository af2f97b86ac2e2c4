package capture

import (
	"bytes"
	"encoding/binary"
	"strconv"

	"panhou/internal/layout"
	"panhou/internal/layout/sse"
	"panhou/internal/record"
	"panhou/step"
)

// The types of the options gateway's frames.
const (
	optionsLogon     = 1
	optionsReport    = 20
	optionsStreamEnd = 33
)

// Where a report has its parts. A stream's end stops after the number.
const (
	optionsPartitionAt = 5
	optionsNumberAt    = 8
	optionsBusinessAt  = 16
	optionsLengthAt    = 19
	optionsMessageAt   = 23
)

func (r *shanghaiFrames) takeOptionsFrame(frame step.Frame) (err error) {
	switch frame.Type {
	case optionsLogon:
		return r.takeLogon(frame)
	case optionsReport:
		err = r.takeOptionsReport(frame)
	case optionsStreamEnd:
		err, r.record = needBody(frame, optionsBusinessAt), record.Record{}
		r.sink.Count(r.at, otherMessages)
	default:
		r.sink.Count(r.at, otherMessages)
		return nil
	}
	if err != nil {
		return err
	}
	return r.markOptions(frame.Body)
}

func (r *shanghaiFrames) takeOptionsReport(frame step.Frame) error {
	if err := needBody(frame, optionsMessageAt); err != nil {
		return err
	}
	end := optionsMessageAt + int(binary.BigEndian.Uint32(frame.Body[optionsLengthAt:]))
	if err := needBody(frame, end); err != nil {
		return err
	}
	if err := r.parse(frame.Body[optionsMessageAt:end], options); err != nil {
		return err
	}
	return r.take()
}

// markOptions notes the number at the start of a body.
func (r *shanghaiFrames) markOptions(body []byte) error {
	index := strconv.FormatUint(binary.BigEndian.Uint64(body[optionsNumberAt:]), 10)
	number, err := parseSequence(index)
	if err != nil {
		return fieldError("ReportIndex", index, err)
	}
	if r.record.Date = r.message.day; r.record.Date == "" {
		return errUndatedOptions
	}
	code := func(field []byte) string { return layout.Trim(string(bytes.ToValidUTF8(field, nil))) }
	key := stream{
		dialect:   record.Gateway,
		loginUnit: shanghaiUnit(code(body[:optionsPartitionAt])),
		partition: record.Number(code(body[optionsPartitionAt:optionsNumberAt])),
	}
	r.sink.Heard(r.record.Date, record.Gateway, "", sse.OptionTrade)
	r.streams.mark(key, number, &r.record)
	return nil
}
