package report

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"panhou/internal/decimal"
)

// Printable makes text safe for a terminal: what would move the cursor, reorder the line or hide is spelled out, as \x1b or \u202e.
func Printable(s string) string { return spellOut(s, "") }

// spellOut is Printable, but keeps the given characters.
func spellOut(s, kept string) string {
	if isPlain(s) {
		return s
	}
	var b strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if r == utf8.RuneError && size == 1 || isHidden(r) && !strings.ContainsRune(kept, r) {
			quoted := strconv.QuoteToASCII(s[:size])
			b.WriteString(quoted[1 : len(quoted)-1])
		} else {
			b.WriteString(s[:size])
		}
		s = s[size:]
	}
	return b.String()
}

func isHidden(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp, unicode.Noncharacter_Code_Point)
}

// isPlain reports whether s is printable ASCII, as nearly every cell is.
func isPlain(s string) bool {
	for i := range len(s) {
		if s[i] < ' ' || s[i] > '~' {
			return false
		}
	}
	return true
}

// Width returns the number of a terminal's columns that printable text takes: two for a Chinese character.
func Width(s string) int {
	if isPlain(s) {
		return len(s)
	}
	return uniseg.StringWidth(s)
}

// defuse puts an apostrophe before text that a spreadsheet would take for a formula. A negative number is none.
func defuse(s string) string {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(s, unicode.IsSpace))
	if !strings.ContainsRune("=+-@＝＋－＠", first) {
		return s
	}
	if _, err := decimal.Parse(s); err == nil && first == '-' {
		return s
	}
	return "'" + s
}
