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

// RestoreZeros pads a code that was kept as a number back to its width.
func RestoreZeros(code string, width int) string {
	if code == "" || len(code) >= width || !allDigits(code) {
		return code
	}
	return strings.Repeat("0", width-len(code)) + code
}

// LostDigits reports whether an id has been through floating point, as 1.23E+15 has.
func LostDigits(id string) bool {
	plus := strings.IndexByte(id, '+')
	if plus < 2 || id[plus-1]|0x20 != 'e' {
		return false
	}
	_, err := decimal.Parse(id)
	return err == nil
}

func allDigits(s string) bool {
	for i := range len(s) {
		if s[i]-'0' > 9 {
			return false
		}
	}
	return true
}

// parseNumber reads a number, or one of the ways in which files write that there is none.
func parseNumber(text string) (decimal.Decimal, error) {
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
