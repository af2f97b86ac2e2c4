package capture

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/fewmap"
	"panhou/internal/layout"
	"panhou/internal/layout/szse"
	"panhou/internal/record"
)

// A stream is what a message says of the run of numbers that it is in. Most of it may be blank.
type stream struct {
	dialect              record.Source
	platform             string
	broadcast, set       string // in EzSTEP
	ends                 [2]string
	loginUnit, partition string
}

// session names the two ends of a connection in one order, since a Logon may have gone either way.
func session(sender, target string) [2]string {
	return [2]string{min(sender, target), max(sender, target)}
}

func (s stream) origin() record.Origin {
	return record.Origin{
		Platform: strings.Clone(s.platform), Broadcast: strings.Clone(s.broadcast), Set: strings.Clone(s.set),
		Session:   strings.Trim(s.ends[0]+"/"+s.ends[1], "/"),
		LoginUnit: strings.Clone(s.loginUnit), Partition: strings.Clone(s.partition),
	}
}

// streams passes a file's sequence numbers to its sink, and dates the messages that have no date.
type streams struct {
	sink    layout.Sink
	known   fewmap.Map[stream, record.Stream] // each with the date of its latest message
	date    calendar.Date                     // of the latest message that had one
	waiting []func(calendar.Date) error       // for the next message that has one
	heard   [3]string                         // the latest date, unit and business that the sink was told of
	err     error                             // the first that they returned
}

// mark notes that a message used up a number.
func (s *streams) mark(key stream, number int64, from *record.Record) {
	s.markWith(key, record.Mark{Number: number}, from)
}

// markWith is mark for a message that says more than its number. One with no date, as a stream's end, takes that of
// the messages near it.
func (s *streams) markWith(key stream, mark record.Mark, from *record.Record) {
	s.see(from.Date)
	if mark.Number == 0 {
		return
	}
	if from.Role == record.Fill {
		mark.Job, mark.TradeID, mark.Time = from.Job, from.TradeID, from.Time
	}
	named := s.find(key)
	if named.Date = cmp.Or(from.Date, named.Date, s.date); named.Date == "" {
		s.sendLater(*named, mark)
	} else {
		s.send(*named, mark)
	}
	if mark.Ends {
		s.end(key)
	}
}

// list notes the partitions that a platform says it has. It says so at the start of a connection, so a list with no
// date belongs with the messages after it.
func (s *streams) list(key stream, partitions []string, date calendar.Date) {
	for _, key.partition = range partitions {
		named, mark := *s.find(key), record.Mark{Job: record.JobSZSE}
		if named.Date = date; date == "" {
			s.sendLater(named, mark)
		} else {
			s.send(named, mark)
		}
	}
}

func (s *streams) send(named record.Stream, mark record.Mark) {
	if named.Dialect == record.Shenzhen && named.Date < szse.PlatformsSince {
		named.Origin.Platform = ""
	}
	s.sink.Sequence(named, mark)
}

func (s *streams) sendLater(named record.Stream, mark record.Mark) {
	s.waiting = append(s.waiting, func(date calendar.Date) error {
		if named.Date = date; date != "" {
			s.send(named, mark)
		}
		return nil
	})
}

// see takes the date of a message, if it has one.
func (s *streams) see(date calendar.Date) {
	if date != "" {
		s.date = date
		s.release()
	}
}

func (s *streams) release() {
	for _, waiter := range s.waiting {
		s.err = cmp.Or(s.err, waiter(s.date))
	}
	s.waiting = nil
}

// close gives what still waits the file's last date, or none.
func (s *streams) close() error {
	s.release()
	return s.err
}

// hear tells the sink of one of Shenzhen's reports that is no trade, since a report of any type shows that its unit's
// platform was captured.
func (s *streams) hear(date calendar.Date, unit, business string) {
	date = cmp.Or(date, s.date)
	if heard := [...]string{string(date), unit, business}; date != "" && heard != s.heard {
		s.heard = heard
		s.sink.Heard(date, record.Shenzhen, unit, business)
	}
}

// end forgets a stream's date, since its next message belongs to another day.
func (s *streams) end(key stream) { s.find(key).Date = "" }

func (s *streams) find(key stream) *record.Stream {
	named := s.known.Get(key)
	if named == nil {
		origin := key.origin()
		named = &record.Stream{Dialect: key.dialect, Name: origin.Name(), Origin: origin}
		s.known.Add(key, named)
	}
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
