package layout

import (
	"panhou/internal/calendar"
	"panhou/internal/lang"
	"panhou/internal/record"
)

// Discard is a Sink that keeps nothing. A sink that wants only some of a file embeds it.
type Discard struct{}

func (Discard) Row(Position, *Table, []string) error               { return nil }
func (Discard) Record(Position, *record.Record, string) error      { return nil }
func (Discard) Listing(record.Listing)                             {}
func (Discard) Sequence(record.Stream, record.Mark)                {}
func (Discard) Cover(string)                                       {}
func (Discard) Heard(calendar.Date, record.Source, string, string) {}
func (Discard) Lacks(lang.Message)                                 {}
func (Discard) Count(Position, lang.Message)                       {}
func (Discard) Warn(Position, lang.Message)                        {}
