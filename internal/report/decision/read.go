package decision

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"panhou/internal/charset"
	"panhou/internal/lang"
	"panhou/internal/xlsx"
	"panhou/txt"
)

// A Row is one in which something was typed.
type Row struct {
	Place      string // in its file
	ID         string
	Resolution string // blank if it was left as it was
	Assignee   string
	Assigns    bool // the assignee was changed, perhaps to nobody
	// Rewrites says that the report had a resolution here, and that it was changed or erased.
	Rewrites bool

	stamp *stamp // nil in a file that has lost them
}

// A Sheet is what was typed into a report.
type Sheet struct {
	Rows      []Row
	Untouched int
}

// ErrNotAReport is the error for a file with no table of breaks.
var ErrNotAReport = errors.New("it has no table with the columns id and resolution or assignee, as a report's workbook and CSV do")

// Read reads a workbook or a CSV, in either language. A CSV is in Unicode or GB18030, unless a set is given.
func Read(file io.ReadSeeker, given *charset.Charset) (*Sheet, error) {
	rewind := func() (io.Reader, error) {
		_, err := file.Seek(0, io.SeekStart)
		return file, err
	}
	head, err := io.ReadAll(io.LimitReader(file, 8))
	if err != nil {
		return nil, err
	}
	s := new(Sheet)
	switch {
	case bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0")):
		return nil, errors.New("it is an .xls or .et file, or has a password: save it as .xlsx, without one")
	case bytes.HasPrefix(head, []byte(xlsx.Magic)):
		if _, err = rewind(); err == nil {
			err = s.readBook(file)
		}
		return s, err
	}
	text, set, err := charset.Open(rewind, given, charset.GB18030)
	if err != nil {
		return nil, err
	}
	return s, s.readTable(text, set, "")
}

func (s *Sheet) readBook(file io.Reader) error {
	book, err := xlsx.Open(file)
	if err != nil {
		return err
	}
	found := ErrNotAReport
	for _, sheet := range book.Sheets {
		switch err := s.readTable(sheet.CSV(), charset.UTF8, sheet.Name); {
		case err == nil:
			found = nil
		case !errors.Is(err, ErrNotAReport):
			return err
		}
	}
	return found
}

// readTable reads a CSV file, or the sheet with a name.
func (s *Sheet) readTable(text io.Reader, set *charset.Charset, sheet string) error {
	t := table{set: set, sheet: sheet}
	rows, err := txt.NewTableReader(text, t.recognize)
	if errors.Is(err, txt.ErrNoTable) && !t.found {
		return ErrNotAReport
	}
	for err == nil {
		var cells []string
		if cells, err = rows.Read(); err != nil {
			break
		}
		row, err := t.row(cells, rows.Line())
		switch {
		case err != nil:
			return fmt.Errorf("%s: %w", row.Place, err)
		case row.Resolution != "" || row.Assigns || row.Rewrites:
			s.Rows = append(s.Rows, row)
		default:
			s.Untouched++
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	} else if sheet != "" {
		return fmt.Errorf("sheet %s: %w", sheet, err)
	}
	return err
}

// A table knows where a list of breaks has the columns that matter. One that it lacks is at -1.
type table struct {
	set                             *charset.Charset
	sheet                           string
	found                           bool
	header                          []string
	id, resolution, assignee, stamp int
}

func (t *table) recognize(cells []string) txt.Start {
	t.header = t.header[:0]
	for _, cell := range cells {
		name, _ := t.set.Decode([]byte(cell))
		t.header = append(t.header, strings.TrimSpace(name))
	}
	column := func(name string, heading lang.Message) int {
		return slices.IndexFunc(t.header, func(cell string) bool {
			return strings.EqualFold(cell, name) || slices.ContainsFunc(lang.All, func(l lang.Lang) bool { return strings.EqualFold(cell, l.Say(heading)) })
		})
	}
	t.id, t.stamp = column("id", lang.M("Break id")), column("stamp", lang.M("Stamp (do not change)"))
	t.resolution, t.assignee = column("resolution", lang.M("Resolution")), column("assignee", lang.M("Assignee"))
	if t.id < 0 || t.resolution < 0 && t.assignee < 0 {
		return txt.Unknown
	}
	t.found = true
	return txt.Header
}
