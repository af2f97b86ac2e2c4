package layout

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"panhou/internal/charset"
	"panhou/internal/lang"
	"panhou/txt"
)

// Pipes reads one of Shanghai's TXT files, whose lines are fields between "|".
type Pipes struct {
	Kind string
	// Columns returns the layout of a line, which may depend on its fields. With no columns and no error the line is
	// of a stream that is not read. There is at least one field.
	Columns func(fields []string) ([]Column, error)
	// Take passes on a line that has a field for each of its columns.
	Take func(*PipeLine) error
}

// A PipeLine is one record of a TXT file.
type PipeLine struct {
	At     Position
	Fields []string // decoded, with their padding
	Bytes  []byte   // as the file has them, without the line end
	Sink   Sink

	text    string
	damage  charset.Damage
	emitter *Emitter
}

// Emit passes fields of the line to the sink as a row of a table.
func (l *PipeLine) Emit(table *Table, fields []string) error {
	return l.emitter.Emit(l.At, table, fields, l.text)
}

// PassOver counts the line as one of a stream that is not read.
func (l *PipeLine) PassOver() {
	l.Sink.Count(l.At, lang.M("records of stream %s, which is not read", Trim(l.Fields[0])))
}

// PipeTable returns the Read of a kind whose every line is a row of one table.
func PipeTable(kind string, table *Table) func(*Input, Sink) error {
	return Pipes{
		Kind:    kind,
		Columns: func([]string) ([]Column, error) { return table.Columns, nil },
		Take:    func(line *PipeLine) error { return line.Emit(table, line.Fields) },
	}.Read
}

var errNoRecords = errors.New("the file has text but no records")

type pipeReader struct {
	Pipes
	set      *charset.Charset
	splitter txt.PipeSplitter
	line     PipeLine
	decoded  []byte
	ends     lineEnds
	titles   []string
	records  int
	tally    txt.Tally
}

// Read streams a file into the sink.
func (p Pipes) Read(in *Input, sink Sink) error {
	text, set, err := in.Text(charset.GB18030)
	if err != nil {
		return err
	}
	r := &pipeReader{Pipes: p, set: set, line: PipeLine{Sink: sink, emitter: NewEmitter(p.Kind, in, sink)}}
	r.splitter = txt.PipeSplitter{CharLen: set.CharLen, Faults: r.faults}
	lines := txt.NewLineReader(text)
	for {
		line, err := lines.Read()
		switch {
		case errors.Is(err, io.EOF) && r.records == 0 && len(r.titles) > 0 && !slices.ContainsFunc(r.titles, isHeader):
			return &txt.ParseError{Line: 1, Err: errNoRecords} // an error page, say, must not pass for a quiet day
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		}
		r.line.At, r.line.Bytes = Position(lines.Line()), line
		if err := r.take(lines.Ended()); err != nil {
			return &txt.ParseError{Line: lines.Line(), Err: err}
		}
	}
}

func isHeader(title string) bool { return strings.Count(title, "|") > 1 }

func (r *pipeReader) take(ended bool) error {
	line := &r.line
	r.split()
	if r.isDecoration() {
		return r.tally.Check(line.text)
	}
	r.records++
	r.tally.Row()
	columns, err := r.Columns(line.Fields)
	if err != nil {
		return err
	}
	if columns == nil {
		line.PassOver()
		return nil
	}
	if err := r.ends.check(line, columns, ended); err != nil {
		return err
	}
	if line.damage != 0 {
		WarnDamage(line.Sink, line.At, line.damage)
	}
	return r.Take(line)
}

// isDecoration reports whether the line is no record. A title stands above the records, or again where files were joined.
func (r *pipeReader) isDecoration() bool {
	const mostTitles = 32
	line := &r.line
	switch {
	case txt.IsFiller(line.text) && line.damage == 0: // half a character is what a cut has left of a record
		return true
	case r.records == 0 && len(r.titles) < mostTitles && line.damage == 0 && txt.IsTitle(line.text):
		r.titles = append(r.titles, line.text)
	case !slices.Contains(r.titles, line.text):
		return false
	}
	line.Sink.Count(line.At, lang.M("title and header lines"))
	return true
}

// split decodes the line and cuts it into fields.
func (r *pipeReader) split() {
	line := &r.line
	r.decoded, line.damage = r.set.Append(r.decoded[:0], line.Bytes)
	if pipe := []byte("|"); line.damage == 0 && bytes.Count(r.decoded, pipe) == bytes.Count(line.Bytes, pipe) {
		// No character holds a 0x7C, as in nearly every line, so the fields can share the line's one string.
		line.text = string(r.decoded)
		line.Fields = appendFields(line.Fields[:0], line.text)
		return
	}
	line.Fields, line.damage = line.Fields[:0], 0
	for _, raw := range r.splitter.Split(line.Bytes) {
		field, damage := r.set.Decode(raw)
		line.Fields, line.damage = append(line.Fields, field), line.damage|damage
	}
	line.text = strings.Join(line.Fields, "|")
}

// appendFields is strings.Split at "|" into a slice that is used again.
func appendFields(fields []string, text string) []string {
	start := 0
	for i := range len(text) {
		if text[i] == '|' {
			fields, start = append(fields, text[start:i]), i+1
		}
	}
	return append(fields, text[start:])
}
