package decimal

import (
	"math/big"
	"math/bits"
	"strings"
)

// A Sum adds numbers exactly, and passes over those that are not known. The zero Sum is 0.
//
// Ordinary terms go into a machine word; whatever would not fit there goes into a big.Int.
type Sum struct {
	small       int64
	smallPlaces int
	large       *big.Int
	largePlaces int
}

// smallLimit leaves room to add two small values without wrapping.
const smallLimit = 1 << 62

// Add adds d.
func (s *Sum) Add(d Decimal) { s.AddProduct(d, "1") }

// AddProduct adds a × b.
func (s *Sum) AddProduct(a, b Decimal) {
	if !a.Known() || !b.Known() {
		return
	}
	x, placesA, okA := a.small()
	y, placesB, okB := b.small()
	if product, ok := multiply(x, y); ok && okA && okB {
		if s.addSmall(product, placesA+placesB) {
			return
		}
		s.addLarge(big.NewInt(s.small), s.smallPlaces)
		s.small, s.smallPlaces = product, placesA+placesB
		return
	}
	s.addLarge(new(big.Int).Mul(a.coefficient(), b.coefficient()), a.Places()+b.Places())
}

func (s *Sum) addSmall(term int64, places int) (fits bool) {
	total, totalPlaces, ok := s.small, s.smallPlaces, true
	for ; ok && places < totalPlaces; places++ {
		term, ok = multiply(term, 10)
	}
	for ; ok && totalPlaces < places; totalPlaces++ {
		total, ok = multiply(total, 10)
	}
	if total += term; !ok || total >= smallLimit || total <= -smallLimit {
		return false
	}
	s.small, s.smallPlaces = total, totalPlaces
	return true
}

// addLarge takes ownership of term. It never changes the old big.Int, so a copied Sum stays valid.
func (s *Sum) addLarge(term *big.Int, places int) {
	if s.large != nil {
		common := max(places, s.largePlaces)
		term.Mul(term, powerOfTen(common-places))
		term.Add(term, new(big.Int).Mul(s.large, powerOfTen(common-s.largePlaces)))
		places = common
	}
	s.large, s.largePlaces = term, places
}

// Total returns the sum so far.
func (s Sum) Total() Decimal {
	if s.large == nil {
		return FromInt(s.small, s.smallPlaces)
	}
	s.addLarge(big.NewInt(s.small), s.smallPlaces)
	return fromDigits(s.large.String(), s.largePlaces)
}

// Rounded returns the sum so far to some places, with a half rounded away from zero.
func (s Sum) Rounded(places int) Decimal {
	if extra := s.smallPlaces - places; s.large == nil && extra > 0 && extra < 18 {
		step := int64(1)
		for range extra {
			step *= 10
		}
		if s.small < 0 {
			return FromInt((s.small-step/2)/step, places)
		}
		return FromInt((s.small+step/2)/step, places)
	}
	d := s.Total()
	if d.Places() <= places {
		return d
	}
	step, magnitude := powerOfTen(d.Places()-places), d.Abs().coefficient()
	magnitude.Add(magnitude, new(big.Int).Rsh(step, 1)).Quo(magnitude, step)
	return fromDigits(magnitude.Mul(magnitude, big.NewInt(int64(d.Sign()))).String(), places)
}

// Negated returns -d.
func (d Decimal) Negated() Decimal {
	if d.Sign() > 0 {
		return "-" + d
	}
	return d.Abs()
}

// Add returns d + e, or None unless both are known.
func (d Decimal) Add(e Decimal) Decimal { return d.plusTimes(e, "1") }

// Sub returns d - e, or None unless both are known.
func (d Decimal) Sub(e Decimal) Decimal { return d.plusTimes(e, "-1") }

// Mul returns d × e, or None unless both are known.
func (d Decimal) Mul(e Decimal) Decimal { return Zero.plusTimes(d, e) }

func (d Decimal) plusTimes(a, b Decimal) Decimal {
	if !d.Known() || !a.Known() || !b.Known() {
		return None
	}
	var s Sum
	s.Add(d)
	s.AddProduct(a, b)
	return s.Total()
}

// Shift returns d × 10^places.
func (d Decimal) Shift(places int) Decimal {
	if !d.Known() {
		return d
	}
	return fromDigits(d.digits(), d.Places()-places)
}

// IsMultipleOf reports whether d is a whole number of steps.
func (d Decimal) IsMultipleOf(step Decimal) bool {
	if !d.Known() || step.Sign() == 0 {
		return false
	}
	places := max(d.Places(), step.Places())
	return new(big.Int).Rem(d.Shift(places).coefficient(), step.Shift(places).coefficient()).Sign() == 0
}

func (d Decimal) digits() string { return strings.Replace(string(d), ".", "", 1) }

func (d Decimal) coefficient() *big.Int {
	n, _ := new(big.Int).SetString(d.digits(), 10)
	return n
}

// small returns d as coefficient ÷ 10^places, if it is short enough for a machine word.
func (d Decimal) small() (coefficient int64, places int, ok bool) {
	if len(d) > 18 {
		return 0, 0, false
	}
	for i := range len(d) {
		switch c := d[i]; c {
		case '-':
		case '.':
			places = len(d) - i - 1
		default:
			coefficient = coefficient*10 + int64(c-'0')
		}
	}
	if d[0] == '-' {
		coefficient = -coefficient
	}
	return coefficient, places, true
}

func multiply(a, b int64) (product int64, ok bool) {
	high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	return a * b, high == 0 && low < smallLimit
}

func powerOfTen(n int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
}
