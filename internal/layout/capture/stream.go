package capture

import (
	"errors"
	"strconv"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// A stream is what tells one run of sequence numbers from another, within a date. Most of it may be blank.
type stream struct {
	dialect              record.Source
	broadcast, set       string // in EzSTEP
	ends                 [2]string
	loginUnit, partition string
}

// session names the two ends of a connection in one order, since a Logon may have gone either way.
func session(sender, target string) [2]string {
	return [2]string{min(sender, target), max(sender, target)}
}

func (s stream) String() string {
	var parts []string
	for _, part := range [...][2]string{
		{"bcasttype", s.broadcast},
		{"setid", s.set},
		{record.SessionPart, strings.Trim(s.ends[0]+"/"+s.ends[1], "/")},
		{"PBU", s.loginUnit},
		{"partition", s.partition},
	} {
		if part[1] != "" {
			parts = append(parts, part[0]+" "+part[1])
		}
	}
	if parts == nil {
		return record.OnlyStream
	}
	return strings.Join(parts, ", ")
}

// streams passes a file's sequence numbers to its sink.
type streams struct {
	sink    layout.Sink
	known   map[stream]*record.Stream // each with the date of its latest message
	last    stream
	current *record.Stream // that of last, to spare most messages the map
	date    calendar.Date  // of the latest message that had one
	undated []undatedMark  // those that came before any date
}

type undatedMark struct {
	stream *record.Stream
	number int64
}

// mark notes that a message used up a number. One with no date, as a stream's end, takes that of the messages near it.
func (s *streams) mark(key stream, number int64, from *record.Record) {
	if number == 0 {
		return
	}
	named := s.find(key)
	if from.Date != "" {
		named.Date, s.date = from.Date, from.Date
		for _, early := range s.undated {
			early.stream.Date = s.date
			s.sink.Sequence(*early.stream, record.Mark{Number: early.number})
		}
		s.undated = nil
	} else if named.Date == "" {
		if named.Date = s.date; s.date == "" {
			s.undated = append(s.undated, undatedMark{named, number})
			return
		}
	}
	mark := record.Mark{Number: number}
	if from.Role == record.Fill {
		mark.Job, mark.TradeID, mark.Time = from.Job, from.TradeID, from.Time
	}
	s.sink.Sequence(*named, mark)
}

// end forgets a stream's date, since its next message belongs to another day.
func (s *streams) end(key stream) { s.find(key).Date = "" }

func (s *streams) find(key stream) *record.Stream {
	if s.current != nil && key == s.last {
		return s.current
	}
	named := s.known[key]
	if named == nil {
		if s.known == nil {
			s.known = map[stream]*record.Stream{}
		}
		named = &record.Stream{Dialect: key.dialect, Name: key.String()}
		s.known[key] = named
	}
	s.last, s.current = key, named
	return named
}

var errSequence = errors.New("is not a sequence number")

// parseSequence reads a message's number in its stream, which is 0 when it has none.
func parseSequence(text string) (int64, error) {
	if text == "" {
		return 0, nil
	}
	number, err := strconv.ParseInt(text, 10, 64)
	if err != nil || number < 0 {
		if layout.LostDigits(text) {
			return 0, layout.ErrLostDigits
		}
		return 0, errSequence
	}
	return number, nil
}
