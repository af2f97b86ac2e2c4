package wording

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"panhou/internal/decimal"
)

// Defuse puts an apostrophe before text that a spreadsheet would take for a formula. A negative number is none.
func Defuse(s string) string {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(s, unicode.IsSpace))
	if !strings.ContainsRune("=+-@＝＋－＠", first) {
		return s
	}
	if _, err := decimal.Parse(s); err == nil && first == '-' {
		return s
	}
	return "'" + s
}

// Undefuse takes that apostrophe away.
func Undefuse(s string) string {
	if rest, ok := strings.CutPrefix(s, "'"); ok && Defuse(rest) == s {
		return rest
	}
	return s
}
