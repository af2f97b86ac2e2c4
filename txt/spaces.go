package txt

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// This file reads what sqlcmd prints when it is given no separator: columns that are padded to the widths of the
// dashes under their names, or with -W one space apart.

// trySpaces looks for a table in a line and the one above it. Prose has spaces too, so a header needs dashes or a row
// below it, and a row must start with a number.
func (t *TableReader) trySpaces(above, line string, recognize func([]string) Start) Start {
	t.delimiter, t.spaces = ' ', spacing{}
	if !isRuler(line) && !startsWithNumber(line) {
		return Unknown
	}
	if t.spaces.split(&t.row, above, 0); len(t.row.fields) > 1 && !startsWithNumber(above) && recognize(t.row.fields) == Header {
		t.spaces.hasHeader = true
		if isRuler(line) {
			t.spaces.setRuler(line)
		}
		t.spaces.padded = t.spaces.padded || strings.Contains(trimSpaces(above), "  ")
		return Header
	}
	if t.spaces.split(&t.row, line, 0); !isRuler(line) && recognize(t.row.fields) == FirstRow {
		return FirstRow
	}
	return Unknown
}

func isRuler(line string) bool {
	return strings.Trim(line, "- ") == "" && strings.Contains(line, "- -")
}

func startsWithNumber(line string) bool {
	first, _, _ := strings.Cut(trimSpaces(line), " ")
	return isNumber(first)
}

// spacing is what is known of where the columns are.
type spacing struct {
	hasHeader bool
	padded    bool  // for certain
	starts    []int // of each column, in characters, where dashes show them
}

func (s *spacing) setRuler(ruler string) {
	s.starts = s.starts[:0]
	for i := range len(ruler) {
		if ruler[i] == '-' && (i == 0 || ruler[i-1] == ' ') {
			s.starts = append(s.starts, i)
		}
	}
}

// split cuts a line by the dashes where it fits them, and otherwise at its spaces.
func (s *spacing) split(r *row, line string, width int) {
	r.text = line
	if len(s.starts) == width && width > 0 {
		for _, charLen := range [...]func(string) int{oneByte, oneRune, oneOrTwoBytes} {
			if s.cutByRuler(r, charLen) {
				return
			}
		}
	}
	keepsBlanks := s.hasHeader && !s.padded
	r.cutAtSpaces(keepsBlanks)
	if keepsBlanks && len(r.fields) > width {
		r.mergeBlanks(width)
	}
}

// A column's width counts characters, unless the file was written in a set where it counts bytes.
func oneByte(string) int { return 1 }

func oneRune(s string) int {
	_, n := utf8.DecodeRuneInString(s)
	return n
}

func oneOrTwoBytes(s string) int { return min(len(s), 1+int(s[0]>>7)) }

// cutByRuler reports whether a space stands before each column. The last takes the rest of the line.
func (s *spacing) cutByRuler(r *row, charLen func(string) int) bool {
	r.fields, r.starts = r.fields[:0], r.starts[:0]
	at, place := 0, 0
	for i, start := range s.starts {
		for ; place < start && at < len(r.text); place++ {
			at += charLen(r.text[at:])
		}
		if place < start && !s.padded || place == start && i > 0 && r.text[at-1] != ' ' {
			return false
		}
		r.starts = append(r.starts, at)
	}
	for i, start := range r.starts {
		end := len(r.text)
		if i+1 < len(r.starts) {
			end = r.starts[i+1]
		}
		r.fields = append(r.fields, withoutNull(trimSpaces(r.text[start:end])))
	}
	return true
}

// stampWithSpaces is a date and time that must stay one field.
var stampWithSpaces = regexp.MustCompile(
	`^(?:\d{1,4}[-/]\d\d?[-/]\d{1,4}|[A-Z][a-z]{2} +\d\d? \d{4}) +(?:[上下]午 )?\d\d?:[\d:.]+(?: ?[AP]M| [-+]\d\d:\d\d)?`)

// cutAtSpaces cuts at each space if two in a row may stand around a blank field, and otherwise at each run of them.
func (r *row) cutAtSpaces(keepsBlanks bool) {
	r.fields, r.starts = r.fields[:0], r.starts[:0]
	for start := 0; start <= len(r.text); start++ {
		field, _, _ := strings.Cut(r.text[start:], " ")
		if !isNumber(field) && !strings.Contains(field, "=") {
			field = cmp.Or(stampWithSpaces.FindString(r.text[start:]), field)
		}
		if field != "" || keepsBlanks {
			r.fields, r.starts = append(r.fields, withoutNull(field)), append(r.starts, start)
		}
		start += len(field)
	}
}

// mergeBlanks takes two blank fields for one that held a space, if that gives the row its width.
func (r *row) mergeBlanks(width int) {
	fields, starts := slices.Clone(r.fields), slices.Clone(r.starts)
	for i := len(fields) - 1; i > 0 && len(fields) > width; i-- {
		if fields[i] == "" && fields[i-1] == "" {
			fields, starts = slices.Delete(fields, i, i+1), slices.Delete(starts, i, i+1)
			i--
		}
	}
	if len(fields) == width {
		r.fields, r.starts = fields, starts
	}
}
