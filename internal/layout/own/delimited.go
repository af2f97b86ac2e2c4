package own

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"panhou/internal/layout"
	"panhou/txt"
)

// delimiters are tried in this order: a comma is the likeliest to stand inside a cell.
const delimiters = "\t|;,"

// cut returns the cells of one line, as the reader of its table will find them.
func cut(line string, delimiter byte) (cells []string) {
	text := bytes.NewReader([]byte("sep=" + string(delimiter) + "\n" + line))
	_, _ = txt.NewTableReader(text, func(fields []string) txt.Start {
		if cells == nil {
			cells = slices.Clone(fields)
		}
		return txt.Header
	})
	return cells
}

func filled(cells []string) (count int) {
	for _, cell := range cells {
		if layout.Trim(cell) != "" {
			count++
		}
	}
	return count
}

// findHeader knows a table by the names of its columns.
func findHeader(names []string) finder {
	return func(l *lines) (*sheet, error) {
		namesAll := func(top line) bool {
			text := Fold(top.text)
			return !slices.ContainsFunc(names, func(name string) bool { return !strings.Contains(text, Fold(name)) })
		}
		if at := slices.IndexFunc(l.top, namesAll); at > 0 && !slices.ContainsFunc(l.top[:at], isRowAbove(l.top[at])) {
			l.dropTitles(at)
		}
		var nearest []string
		lacking, first := names, l.top[0]
		s, err := openTable(l, func(cells []string) txt.Start {
			absent := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return len(placesOf(cells, name)) > 0 })
			if len(absent) < len(lacking) {
				nearest, lacking = slices.Clone(cells), absent
			}
			if len(absent) > 0 {
				return txt.Unknown
			}
			return txt.Header
		})
		switch {
		case !errors.Is(err, txt.ErrNoTable) || len(lacking) == 0:
			return s, err
		case nearest == nil:
			return nil, &noTableError{fmt.Errorf("no line is a header with column %q: line %d is %.80q", lacking[0], first.number, first.text), 0}
		}
		return nil, &noTableError{errNoColumn(lacking[0], nearest), len(names) - len(lacking)}
	}
}

func errNoColumn(name string, header []string) error {
	return fmt.Errorf("the header lacks column %q: it has %.400s", name, CouldBe(name, header))
}

// placesOf returns the columns with a name, or failing those the ones with nearly that name.
func placesOf(header []string, name string) (places []int) {
	for _, spell := range [...]func(string) string{layout.Trim, Fold} {
		for i, written := range header {
			if spell(written) == spell(name) {
				places = append(places, i)
			}
		}
		if places != nil {
			break
		}
	}
	return places
}

// isRowAbove tells a row that has strayed above a header from a title, however many numbers that has.
func isRowAbove(header line) func(line) bool {
	var delimiter byte
	width := 0
	for _, d := range []byte(delimiters) {
		if n := len(cut(header.text, d)); n > width {
			delimiter, width = d, n
		}
	}
	return func(above line) bool {
		cells := cut(above.text, delimiter)
		return len(cells) >= width && 2*filled(cells) > width && !txt.IsTitle(above.text) && !txt.IsFiller(above.text)
	}
}

// openAt reads the table whose first line, which may be its header, is one at the top.
func openAt(l *lines, at int, delimiter byte, start txt.Start) (*sheet, error) {
	first := cut(l.top[at].text, delimiter)
	l.dropTitles(at)
	return openTable(l, func(cells []string) txt.Start {
		if slices.Equal(cells, first) {
			return start
		}
		return txt.Unknown
	})
}

func openTable(l *lines, recognize func([]string) txt.Start) (*sheet, error) {
	table, err := txt.NewTableReader(l, recognize)
	if err != nil {
		return nil, err
	}
	s := &sheet{header: table.Header(), ungroup: (&layout.Export{TableReader: table}).Ungroup}
	if !l.inBook { // there a cell cannot leave its column
		s.shape = (&widths{header: s.header, mayAdd: table.Delimiter() == '|'}).check
	}
	s.each = func(take func(*row) error) error {
		for next := new(row); ; {
			cells, err := table.Read()
			if errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
			*next = row{layout.Position(table.Line()), cells, table.Text(), !table.Ended()}
			if err := take(next); err != nil {
				return atLine(next.at, err)
			}
		}
	}
	return s, nil
}

// atLine gives an error its position, unless it has that of an earlier row.
func atLine(at layout.Position, err error) error {
	if _, placed := errors.AsType[*txt.ParseError](err); placed {
		return err
	}
	return &txt.ParseError{Line: int(at), Err: err}
}

// widths knows how many cells a row of a table has: as many as its header, or else its first row.
type widths struct {
	header      []string
	mayAdd      bool // its rows may all have fields beyond the header's
	least, most int
}

func (w *widths) check(r *row) error {
	if w.most == 0 {
		model := w.header
		if model == nil || w.mayAdd && len(r.cells) > len(model) {
			model = r.cells
		}
		if w.least, w.most = len(model), len(model); model[w.most-1] == "" { // a delimiter at the line's end
			w.least--
		}
	}
	switch {
	case len(r.cells) < w.least && r.unended:
		return fmt.Errorf("the row %w", layout.ErrCutShort)
	case len(r.cells) < w.least, len(r.cells) > w.most && filled(r.cells[w.most:]) > 0:
		return fmt.Errorf("the row has %d fields, but the table %d", len(r.cells), w.least)
	}
	return nil
}
