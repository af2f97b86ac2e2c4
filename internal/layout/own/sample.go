package own

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/charset"
	"panhou/internal/layout"
	"panhou/txt"
)

// A Sample is some rows of a table that no kind describes yet. It has Rows, or if its width is fixed Lines.
type Sample struct {
	Sheet    string
	Header   []string // nil if it has none
	Rows     [][]string
	Lines    [][]byte
	Set      *charset.Charset // of the Lines
	Above    int              // the lines before its first row
	HasTotal bool

	seen []map[string]bool // each column's values, until there are too many
}

const (
	sampleRows = 500
	// MostCodes is how many values a column may have and still be one of codes. The sample has a row with each.
	MostCodes = 24
)

// Samples returns one for each table of a file.
func Samples(in *layout.Input) (samples []*Sample, err error) {
	next := new(Sample)
	err = eachSheet(in, "", 0, layout.Discard{}, func(l *lines) (*sheet, error) { return next.find(l) }, func(s *sheet) error {
		sample := next
		if next, sample.Sheet = new(Sample), s.name; sample.Header == nil {
			sample.Header = s.header
		}
		samples = append(samples, sample)
		return s.each(func(r *row) error {
			sample.add(r, s.places)
			return nil
		})
	})
	return slices.DeleteFunc(samples, func(s *Sample) bool { return len(s.Rows)+len(s.Lines)+len(s.Header) == 0 }), err
}

func (s *Sample) add(r *row, places []int) {
	if IsTotal(r.text) {
		s.HasTotal = true
		return
	} else if s.HasTotal && !slices.ContainsFunc(r.cells, isNumber) || slices.Equal(r.cells, s.Header) {
		return
	}
	cells, isNew := make([]string, len(r.cells)), false
	for i, cell := range r.cells {
		if cells[i] = layout.Trim(cell); i < len(places) && places[i] > 0 {
			cells[i] = strings.TrimSuffix(cells[i], "."+strings.Repeat("0", places[i]))
		}
		if i == len(s.seen) {
			s.seen = append(s.seen, map[string]bool{})
		}
		if len(s.seen[i]) <= MostCodes && !s.seen[i][cells[i]] {
			s.seen[i][cells[i]], isNew = true, true
		}
	}
	if isNew || len(s.Rows) < sampleRows {
		s.Rows = append(s.Rows, cells)
	}
}

// find knows a table by the shape of its rows alone.
func (s *Sample) find(l *lines) (*sheet, error) {
	delimiter, width := commonestShape(l)
	if width < 2 && !l.inBook {
		return emptySheet(), s.readFixed(l)
	}
	top := make([][]string, len(l.top))
	for i, line := range l.top {
		if !txt.IsFiller(line.text) && !IsTotal(line.text) {
			top[i] = cut(line.text, delimiter)
		}
	}
	first := firstOfCommonShape(top, width)
	for at := min(first, len(top)) - 1; at >= 0; at-- {
		if cells := top[at]; 2*filled(cells) > width && 2*count(cells, isValue) < filled(cells) {
			s.Above = l.top[at].number
			return openAt(l, at, delimiter, txt.Header)
		}
	}
	if first == len(top) {
		return emptySheet(), nil
	}
	s.Above = l.top[first].number - 1
	return openAt(l, first, delimiter, txt.FirstRow)
}

// commonestShape returns the delimiter that cuts most lines alike, and into how many cells.
func commonestShape(l *lines) (delimiter byte, width int) {
	candidates := []byte(delimiters)
	if l.inBook {
		candidates = []byte{','}
	}
	delimiter, best := ',', 0
	for _, d := range candidates {
		var widths []int
		for _, line := range l.top {
			if n := len(cut(line.text, d)); n > 1 {
				widths = append(widths, n)
			}
		}
		// A comma in each line's amount does not make a table of a text whose width is fixed.
		if n, times := commonest(widths); times > best && 3*times >= len(l.top) && (l.inBook || n > 3 || !isAligned(l.top)) {
			delimiter, width, best = d, n, times
		}
	}
	return delimiter, width
}

func isAligned(top []line) bool {
	return 2*count(top, func(l line) bool { return strings.Contains(strings.TrimSpace(l.text), "  ") }) > len(top) &&
		!strings.ContainsAny(top[len(top)/2].text, "|\t")
}

// firstOfCommonShape returns the first line with numbers and dates where most lines have them. In a table with none,
// that is its second full line.
func firstOfCommonShape(top [][]string, width int) int {
	isFull := func(cells []string) bool { return 2*filled(cells) > width }
	rows := slices.DeleteFunc(slices.Clone(top), func(cells []string) bool { return !isFull(cells) || !slices.ContainsFunc(cells, isValue) })
	if len(rows) == 0 {
		if header := slices.IndexFunc(top, isFull); header >= 0 {
			return header + 1
		}
		return len(top)
	}
	var valued []int
	for column := range width {
		if 2*count(rows, func(cells []string) bool { return column < len(cells) && isValue(cells[column]) }) >= len(rows) {
			valued = append(valued, column)
		}
	}
	for i, cells := range top {
		if isFull(cells) && 3*count(valued, func(column int) bool { return column < len(cells) && isValue(cells[column]) }) >= 2*len(valued) {
			return i
		}
	}
	return len(top)
}

func isValue(cell string) bool {
	_, err := calendar.ParseStamp(cell)
	return err == nil || isNumber(cell)
}

func count[T any](items []T, counts func(T) bool) (n int) {
	for _, item := range items {
		if counts(item) {
			n++
		}
	}
	return n
}

// readFixed takes for rows the lines with about as many digits as most have.
func (s *Sample) readFixed(l *lines) error {
	digits := func(l line) int { return count(l.bytes, func(b byte) bool { return b-'0' <= 9 }) }
	counts := make([]int, len(l.top))
	for i, top := range l.top {
		counts[i] = digits(top)
	}
	slices.Sort(counts)
	usual := max(1, counts[len(counts)*2/3])
	for s.Set = l.set; len(s.Lines) < sampleRows; {
		next, err := l.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if text, _ := l.set.Decode(next.bytes); IsTotal(text) {
			s.HasTotal = true
		} else if 3*digits(next) > 2*usual {
			if s.Lines == nil {
				s.Above = next.number - 1
			}
			s.Lines = append(s.Lines, bytes.Clone(next.bytes))
		}
	}
	return nil
}

// Cut returns what each of the Lines has in a span, and whether that cuts no character in two.
func (s *Sample) Cut(span Span) (cells []string, isWhole bool) {
	for _, line := range s.Lines {
		cell, damage := s.Set.Decode(span.of(line))
		if damage != 0 {
			return nil, false
		}
		cells = append(cells, layout.Trim(cell))
	}
	return cells, true
}
