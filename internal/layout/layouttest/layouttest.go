// Package layouttest reads a file kind from bytes in memory, and keeps what comes out for a test to look at.
package layouttest

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"panhou/internal/calendar"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// Input returns a file with the given name and content. Its Unit and Date are for the test to set.
func Input(name string, content []byte) *layout.Input {
	open := func() (io.Reader, error) { return bytes.NewReader(content), nil }
	return &layout.Input{Name: name, Size: int64(len(content)), Open: open}
}

// File returns the file at a path as an Input.
func File(t testing.TB, path string) *layout.Input {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return Input(filepath.Base(path), content)
}

// Read reads an input that must be sound.
func Read(t testing.TB, kind *layout.Kind, in *layout.Input) *Sink {
	t.Helper()
	sink := &Sink{}
	if err := kind.Read(in, sink); err != nil {
		t.Fatalf("%s: %v", in.Name, err)
	}
	return sink
}

// A Sink keeps all that it is given, in order.
type Sink struct {
	Rows      []Row
	Records   []record.Record
	Positions []layout.Position // of each record
	Sources   []string          // of each record
	Listings  []record.Listing
	Marks     []Mark
	Covered   []string
	HeardOf   []string // each once, as "date dialect unit business"
	Lacking   []string
	Counts    []Note
	Warnings  []Note
}

// A Row is one row of a view.
type Row struct {
	At     layout.Position
	Table  *layout.Table
	Values []string
}

// Get returns a value by its column's name.
func (r Row) Get(name string) string { return r.Values[r.Table.Index(name)] }

// A Mark is a number of a stream.
type Mark struct {
	Stream record.Stream
	record.Mark
}

// A Note is a count or a warning, in English.
type Note struct {
	At   layout.Position
	Text string
}

// Row implements layout.Sink, as do the methods below.
func (s *Sink) Row(at layout.Position, table *layout.Table, values []string) error {
	s.Rows = append(s.Rows, Row{at, table, slices.Clone(values)})
	return nil
}

func (s *Sink) Record(at layout.Position, r *record.Record, source string) error {
	s.Records, s.Positions, s.Sources = append(s.Records, *r), append(s.Positions, at), append(s.Sources, source)
	return nil
}

func (s *Sink) Listing(l record.Listing) {
	l.Motions = slices.Clone(l.Motions)
	s.Listings = append(s.Listings, l)
}

func (s *Sink) Sequence(stream record.Stream, mark record.Mark) {
	s.Marks = append(s.Marks, Mark{stream, mark})
}

func (s *Sink) Cover(scope string) { s.Covered = append(s.Covered, scope) }

func (s *Sink) Heard(date calendar.Date, dialect record.Source, unit, business string) {
	if heard := strings.TrimSpace(fmt.Sprint(date, " ", dialect, " ", unit, " ", business)); !slices.Contains(s.HeardOf, heard) {
		s.HeardOf = append(s.HeardOf, heard)
	}
}

func (s *Sink) Lacks(what lang.Message) { s.Lacking = append(s.Lacking, what.String()) }

func (s *Sink) Count(at layout.Position, what lang.Message) {
	s.Counts = append(s.Counts, Note{at, what.String()})
}

func (s *Sink) Warn(at layout.Position, what lang.Message) {
	s.Warnings = append(s.Warnings, Note{at, what.String()})
}
