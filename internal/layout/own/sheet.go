package own

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"panhou/dbf"
	"panhou/internal/charset"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/xlsx"
)

// A sheet is one table of a file, in whichever format.
type sheet struct {
	name   string   // in a workbook
	header []string // nil if it has none
	// each passes on the rows, and gives an error its position.
	each func(take func(*row) error) error
	// ungroup takes the thousands separators from a number, where the format makes that safe.
	ungroup func(string) (string, error)
	// places is the number of decimals that each column of a DBF file is declared with.
	places []int
	// shape returns why a row's cells may not stand in their columns. It may be nil.
	shape func(*row) error
}

// A row is valid until the next is read, but its strings may be kept.
type row struct {
	at      layout.Position
	cells   []string
	text    string
	unended bool // it is the last line, and has no line end
}

// A finder knows the table in some lines of text, of which there is at least one.
type finder func(*lines) (*sheet, error)

// A noTableError says that some text lacks the table, which in a workbook may be on another sheet.
type noTableError struct {
	error
	nearness int // how many of the columns it has
}

var (
	errOldWorkbook = errors.New("it is a workbook of Excel 2003, or one with a password: save it as .xlsx without one, or as CSV")
	errBlank       = errors.New("it is blank")
)

// eachSheet finds a file's format from its bytes, and passes on its tables.
func eachSheet(in *layout.Input, sheetName string, skip int, sink layout.Sink, find finder, read func(*sheet) error) error {
	file, err := in.Open()
	if err != nil {
		return err
	}
	buffered := bufio.NewReader(file)
	head, err := buffered.Peek(32)
	readText := func(text io.Reader, set *charset.Charset, name string) error {
		l, err := newLines(text, set, skip, sink)
		switch {
		case err != nil:
			return err
		case len(l.top) == 0 && name != "":
			return &noTableError{errBlank, -1}
		case len(l.top) == 0:
			return nil
		}
		l.inBook = name != ""
		s, err := find(l)
		if err != nil {
			return err
		}
		s.name = name
		return read(s)
	}
	switch {
	case err != nil && err != io.EOF:
		return err
	case layout.IsZip(head):
		return eachOfBook(buffered, sheetName, sink, func(s *xlsx.Sheet) error { return readText(s.CSV(), charset.UTF8, s.Name) })
	case bytes.HasPrefix(head, []byte("\xD0\xCF\x11\xE0")):
		return errOldWorkbook
	}
	if s, err := openDBF(in, sink); err == nil {
		return read(s)
	} else if !errors.Is(err, dbf.ErrFormat) || strings.HasSuffix(strings.ToLower(in.Name), ".dbf") {
		return err
	}
	text, set, err := in.Text(charset.GB18030)
	if err != nil {
		return err
	}
	return readText(text, set, "")
}

// eachOfBook reads the sheet with a name, or with none each that has the table.
func eachOfBook(file io.Reader, name string, sink layout.Sink, read func(*xlsx.Sheet) error) error {
	book, err := xlsx.Open(file)
	if err != nil {
		return err
	}
	var names []string
	var nearest *noTableError
	found := false
	for _, s := range book.Sheets {
		if names = append(names, s.Name); name != "" && !strings.EqualFold(s.Name, name) {
			continue
		}
		err := read(s)
		if lacking, is := errors.AsType[*noTableError](err); is {
			if lacking.error != errBlank {
				sink.Count(1, lang.M("sheet %s, which does not have the columns", s.Name))
			}
			if nearest == nil || lacking.nearness > nearest.nearness {
				nearest = &noTableError{fmt.Errorf("sheet %q: %w", s.Name, err), lacking.nearness}
			}
		} else if err != nil {
			return fmt.Errorf("sheet %q: %w", s.Name, err)
		} else {
			found = true
		}
	}
	switch {
	case found:
		return nil
	case nearest != nil:
		return nearest.error
	}
	return fmt.Errorf("the workbook has no sheet %q: it could be %s", name, CouldBe(name, names))
}

func openDBF(in *layout.Input, sink layout.Sink) (*sheet, error) {
	file, err := in.OpenDBF()
	if err != nil {
		return nil, err
	}
	s := &sheet{ungroup: layout.Ungroup}
	for _, field := range file.Fields() {
		name := field.Name
		if field.IsMemo() {
			name += " (a memo, whose text is not in this file)"
		}
		s.header, s.places = append(s.header, name), append(s.places, field.Places)
	}
	s.each = func(take func(*row) error) error {
		var next row
		return layout.EachLiveRecord(file, sink, func(r *dbf.Record) error {
			next = row{at: layout.Position(r.Number), cells: r.Fields, text: r.Text}
			return take(&next)
		})
	}
	return s, nil
}
