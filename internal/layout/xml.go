package layout

import (
	"errors"
	"fmt"
	"strings"

	"panhou/xml"
)

// An XMLFile passes the elements of one file to a sink as rows.
type XMLFile struct {
	in      *Input
	sink    Sink
	emitter *Emitter
	fields  []string
}

// NewXMLFile returns an XMLFile for a file of the named kind.
func NewXMLFile(kind string, in *Input, sink Sink) *XMLFile {
	return &XMLFile{in: in, sink: sink, emitter: NewEmitter(kind, in, sink)}
}

// Read is xml.Read on the file.
func (f *XMLFile) Read(record string, each func(xml.Element) error) (root xml.Element, err error) {
	if f.in.Size > xml.MaxSize {
		return root, xml.ErrSize
	}
	damaged := func(line int, d xml.Damage) { WarnDamage(f.sink, Position(line), d) }
	return xml.Read(xml.File{Open: f.in.Open, Encoding: f.in.encodingName(), Damaged: damaged}, record, each)
}

// ErrMissing is the cause for a field that a record must have.
var ErrMissing = errors.New("is missing")

// Emit passes an element to the sink as a row of a table. The table's first columns take the given values. Each of the
// rest takes the child or attribute of its name, or the element's own text if that is its name.
func (f *XMLFile) Emit(table *Table, element xml.Element, first ...string) error {
	f.fields = append(f.fields[:0], first...)
	for _, column := range table.Columns[len(first):] {
		value := element.Value(column.Name)
		if value == "" && strings.EqualFold(column.Name, element.Name()) {
			value = element.Text()
		}
		if value == "" && !column.Optional {
			return &xml.ParseError{Line: element.Line(), Err: fmt.Errorf("%s: %s %w", element.Name(), column.Name, ErrMissing)}
		}
		f.fields = append(f.fields, value)
	}
	if err := f.emitter.Emit(Position(element.Line()), table, f.fields, ""); err != nil {
		return &xml.ParseError{Line: element.Line(), Err: err}
	}
	return nil
}

// Row returns the row that Emit passed on last, with its values cleaned.
func (f *XMLFile) Row() *Row { return &f.emitter.row }
