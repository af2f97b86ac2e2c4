package capture

import (
	"bytes"
	"fmt"
	"io"

	"panhou/internal/layout"
	"panhou/internal/layout/szse"
	"panhou/internal/record"
	"panhou/step"
)

// Binary is a capture of the frames that passed between the firm and Shenzhen's gateway.
var Binary = &layout.Kind{
	Name:    "szse-binary",
	Title:   "Shenzhen's Binary frames (深交所 Binary 报文)",
	Pattern: anyName,
	Class:   layout.Capture,
	Job:     record.JobSZSE,
	Sniff:   isBinary,
	AddsUp:  true,
	Read:    readBinary,
}

const (
	frameLogon = 1
	compIDSize = 20
)

func isBinary(head []byte) bool { return step.FramingOf(head) == step.Shenzhen }

// A frameReader makes records of the frames of one file.
type frameReader struct {
	sink    layout.Sink
	decoder szse.Decoder
	streams streams
	session [2]string // as the latest Logon has it
}

func readBinary(in *layout.Input, sink layout.Sink) error {
	file, err := in.Open()
	if err != nil {
		return err
	}
	r, frames := &frameReader{sink: sink, streams: streams{sink: sink}}, step.NewFrameReader(file)
	for {
		frame, err := frames.Read()
		if err == io.EOF {
			return r.streams.close()
		} else if err != nil {
			return err
		}
		if err := r.take(frame); err != nil {
			return &step.Error{Frame: frame.Number, Offset: frame.Offset, Err: err}
		}
	}
}

func (r *frameReader) take(frame step.Frame) error {
	at := layout.Position(frame.Number)
	if frame.Type == frameLogon && len(frame.Body) == 2*compIDSize {
		r.session = session(compID(frame.Body[:compIDSize]), compID(frame.Body[compIDSize:]))
	}
	if frame.Type == szse.PlatformInfo {
		platform, partitions, err := szse.DecodePlatformInfo(frame.Body)
		if err != nil {
			return err
		}
		r.streams.list(stream{dialect: record.Shenzhen, ends: r.session, platform: platform}, partitions, "")
	}
	if !szse.IsReport(frame.Type) && frame.Type != szse.StreamEnd {
		r.sink.Count(at, otherMessages)
		return nil
	}
	report, err := r.decoder.Decode(frame.Type, frame.Body)
	if err != nil {
		return err
	}
	if report.Index < 0 {
		return fieldError("ReportIndex", fmt.Sprint(report.Index), errSequence)
	}
	key := stream{dialect: record.Shenzhen, ends: r.session, platform: report.Platform, partition: report.Partition}
	rec := &report.Record
	r.streams.markWith(key, record.Mark{Number: report.Index, Ends: frame.Type == szse.StreamEnd, Print: report.Print}, rec)
	if rec.Role != record.Fill {
		r.streams.hear(rec.Date, rec.Unit, rec.Business)
	}
	switch {
	case rec.Role == record.Fill, rec.Role != "" && rec.OrderRef != "":
		return r.sink.Record(at, rec, report.Text)
	case frame.Type == szse.CancelRefused:
		r.sink.Count(at, failedCancels)
		return nil
	}
	r.sink.Count(at, otherMessages)
	return nil
}

func compID(field []byte) string { return layout.Trim(string(bytes.ToValidUTF8(field, nil))) }
