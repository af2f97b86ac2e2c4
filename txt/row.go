package txt

import "strings"

// A row is the text of a table's row, cut into fields.
type row struct {
	text   string
	fields []string
	starts []int // where in text each field starts
	// literalTabs says that between tabs a quote is only a character, unless one opens the row.
	literalTabs bool
}

// split cuts text at a delimiter, and reports whether every quoted field is closed. A quote opens a field only in
// the first width columns, if width is known: further ones are pieces of unquoted text that holds the delimiter.
func (r *row) split(text string, delimiter byte, width int) (closed bool) {
	r.text, r.fields, r.starts = text, r.fields[:0], r.starts[:0]
	quoting := !r.literalTabs || delimiter != '\t' || opensQuote(text)
	for start := 0; start <= len(text); {
		rest := text[start:]
		length := strings.IndexByte(rest, delimiter)
		if length < 0 {
			length = len(rest)
		}
		field := trimSpaces(rest[:length])
		if quoting && opensQuote(field) && (width == 0 || len(r.fields) < width) {
			if field, length, closed = unquote(rest, delimiter); !closed {
				return false
			}
		}
		r.fields, r.starts = append(r.fields, withoutNull(field)), append(r.starts, start)
		start += length + 1
	}
	return true
}

// withoutNull also knows the NUL that bcp writes for an empty text.
func withoutNull(field string) string {
	if field == "NULL" || field == "\x00" {
		return ""
	}
	return field
}

// opensQuote also knows ="000001", by which an export keeps a spreadsheet from making a number of a code.
func opensQuote(field string) bool {
	return field != "" && (field[0] == '"' || field[0] == '=' && strings.HasPrefix(field, `="`))
}

// unquote reads the quoted field that starts text, and returns how much of text it takes. A lone quote that does not
// end the field stands for itself, since SQL Server's export wizard does not double them.
func unquote(text string, delimiter byte) (field string, length int, closed bool) {
	first := strings.IndexByte(text, '"') + 1
	for at := first; ; {
		quote := strings.IndexByte(text[at:], '"')
		if quote < 0 {
			return "", 0, false
		}
		at += quote + 1
		switch after := strings.TrimLeft(text[at:], " "); {
		case strings.HasPrefix(text[at:], `"`):
			at++
		case after == "" || after[0] == delimiter:
			return trimSpaces(strings.ReplaceAll(text[first:at-1], `""`, `"`)), len(text) - len(after), true
		}
	}
}

func trimSpaces(s string) string {
	for s != "" && s[0] == ' ' {
		s = s[1:]
	}
	for s != "" && s[len(s)-1] == ' ' {
		s = s[:len(s)-1]
	}
	return s
}
