// Package decimal keeps money, prices and quantities exact, at any size.
package decimal

import (
	"errors"
	"strconv"
	"strings"
)

// A Decimal is a number in its one shortest spelling, such as "-12.5" or "0.01",
// so that == compares by value and storing it costs no conversion.
type Decimal string

const (
	// None is a field that holds no number.
	None Decimal = ""
	// Overflow is a number that did not fit its column, and so is unknown.
	Overflow Decimal = "overflow"
	// Zero is the number 0.
	Zero Decimal = "0"
)

// maxDigits bounds the length of a number and its exponent. The exchanges' widest has 19.
const maxDigits = 64

// ErrSyntax is the cause of every failure to parse.
var ErrSyntax = errors.New("is not a number")

// Parse reads a number with an optional sign, point and exponent: "007", "1.50", ".25", "1.E+3".
func Parse(s string) (Decimal, error) {
	if len(s) > maxDigits {
		return None, ErrSyntax
	}
	digits, negative := s, false
	if s != "" && (s[0] == '-' || s[0] == '+') {
		digits, negative = s[1:], s[0] == '-'
	}
	point := -1
	for i := range len(digits) {
		switch c := digits[i]; {
		case c-'0' <= 9:
		case c == '.' && point < 0:
			point = i
		case c == 'e' || c == 'E':
			return parseScientific(s[:len(s)-len(digits)+i], digits[i+1:])
		default:
			return None, ErrSyntax
		}
	}
	if digits == "" || digits == "." {
		return None, ErrSyntax
	}
	return shortest(digits, point >= 0, negative), nil
}

func parseScientific(mantissa, exponent string) (Decimal, error) {
	d, err := Parse(mantissa)
	places, badExponent := strconv.Atoi(exponent)
	if err != nil || badExponent != nil || places > maxDigits || places < -maxDigits {
		return None, ErrSyntax
	}
	if d = d.Shift(places); len(d) > maxDigits {
		return None, ErrSyntax
	}
	return d, nil
}

// shortest drops the zeros that carry no value. It allocates only for a sign or a missing "0" before the point.
func shortest(digits string, hasPoint, negative bool) Decimal {
	if hasPoint {
		digits = strings.TrimSuffix(strings.TrimRight(digits, "0"), ".")
	}
	for len(digits) > 1 && digits[0] == '0' && digits[1] != '.' {
		digits = digits[1:]
	}
	if digits == "" || digits == "0" {
		return Zero
	}
	if digits[0] == '.' {
		digits = "0" + digits
	}
	if negative {
		digits = "-" + digits
	}
	return Decimal(digits)
}

// FromInt returns n ÷ 10^places.
func FromInt(n int64, places int) Decimal {
	return fromDigits(strconv.FormatInt(n, 10), places)
}

// fromDigits returns a signed run of digits ÷ 10^places.
func fromDigits(digits string, places int) Decimal {
	digits, negative := strings.CutPrefix(digits, "-")
	if places <= 0 {
		return shortest(digits+strings.Repeat("0", -places), false, negative)
	}
	digits = strings.Repeat("0", max(0, places+1-len(digits))) + digits
	whole := len(digits) - places
	return shortest(digits[:whole]+"."+digits[whole:], true, negative)
}

// Known reports whether d is a number: neither None nor Overflow.
func (d Decimal) Known() bool { return d != None && d != Overflow }

// Sign returns -1, 0 or 1. It is 0 for a number that is not known.
func (d Decimal) Sign() int {
	switch {
	case !d.Known() || d == Zero:
		return 0
	case d[0] == '-':
		return -1
	}
	return 1
}

// Abs returns d without its sign.
func (d Decimal) Abs() Decimal { return Decimal(strings.TrimPrefix(string(d), "-")) }

// Places returns the number of digits after the point.
func (d Decimal) Places() int {
	_, fraction, _ := strings.Cut(string(d), ".")
	return len(fraction)
}

// Padded spells d with at least the given number of places. It never rounds.
func (d Decimal) Padded(places int) string {
	have := d.Places()
	switch {
	case !d.Known() || have >= places:
		return string(d)
	case have == 0:
		return string(d) + "." + strings.Repeat("0", places)
	}
	return string(d) + strings.Repeat("0", places-have)
}

// Compare orders numbers by value, with None and then Overflow before them all.
func Compare(a, b Decimal) int {
	switch {
	case a == b:
		return 0
	case a == None, a == Overflow && b != None:
		return -1
	case !b.Known():
		return 1
	case a[0] == '-' && b[0] == '-':
		return compareMagnitudes(string(b[1:]), string(a[1:]))
	case a[0] == '-':
		return -1
	case b[0] == '-':
		return 1
	}
	return compareMagnitudes(string(a), string(b))
}

func compareMagnitudes(a, b string) int {
	wholeA, _, _ := strings.Cut(a, ".")
	wholeB, _, _ := strings.Cut(b, ".")
	switch {
	case len(wholeA) < len(wholeB):
		return -1
	case len(wholeA) > len(wholeB):
		return 1
	}
	return strings.Compare(a, b)
}
