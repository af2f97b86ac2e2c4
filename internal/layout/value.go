package layout

import (
	"strings"

	"panhou/internal/decimal"
	"panhou/internal/record"
)

// Trim removes padding: spaces, tabs and NULs.
func Trim(s string) string {
	isPadding := func(c byte) bool { return c == ' ' || c == 0 || c == '\t' }
	for s != "" && isPadding(s[len(s)-1]) {
		s = s[:len(s)-1]
	}
	for s != "" && isPadding(s[0]) {
		s = s[1:]
	}
	return s
}

// exactDigits is how many digits of a whole number are sure to survive floating point.
const exactDigits = 15

// RestoreZeros returns a code that was kept as a number, such as 123 or 123.0, to its digits and its width.
func RestoreZeros(code string, width int) string {
	code = DropPoint(code)
	if code == "" || len(code) >= width || !AllDigits(code) {
		return code
	}
	return strings.Repeat("0", width-len(code)) + code
}

// DropPoint makes 123 of a code that a dataframe wrote as 123.0. One that may be rounded is left for LostDigits.
func DropPoint(code string) string {
	if whole, is := asFloat(code); is && len(whole) <= exactDigits {
		return whole
	}
	return code
}

// asFloat returns the digits of a whole number that is written as a dataframe writes it: 123.0.
func asFloat(text string) (whole string, is bool) {
	whole, is = strings.CutSuffix(text, ".0")
	return whole, is && whole != "" && AllDigits(whole) && (whole[0] != '0' || whole == "0")
}

// LostDigits reports whether floating point may have rounded an id, as in 1.23E+15.
func LostDigits(id string) bool {
	if whole, is := asFloat(id); is {
		return len(whole) > exactDigits
	}
	plus := strings.IndexByte(id, '+')
	if plus < 2 || id[plus-1]|0x20 != 'e' {
		return false
	}
	_, err := decimal.Parse(id)
	return err == nil
}

// AllDigits reports whether text has nothing but ASCII digits, as "" has.
func AllDigits(s string) bool {
	for i := range len(s) {
		if s[i]-'0' > 9 {
			return false
		}
	}
	return true
}

// ParseNumber reads a number, or one of the ways in which files write that there is none.
func ParseNumber(text string) (decimal.Decimal, error) {
	d, err := decimal.Parse(text)
	switch {
	case err == nil:
		return d, nil
	case strings.Trim(text, "-.") == "":
		return decimal.None, nil
	case strings.Trim(text, "*.") == "":
		return decimal.Overflow, nil
	}
	return decimal.None, err
}

var mayOverflow = record.Set(record.Quantity, record.Price, record.Amount)

func (rule OverflowRule) hit(column *Column, text string, d decimal.Decimal) bool {
	if rule == NoOverflow || !mayOverflow.Has(column.Is) {
		return false
	}
	return d.Sign() < 0 || rule == NegativeOrNines && len(text) >= column.Width && strings.Trim(text, "9.") == ""
}
