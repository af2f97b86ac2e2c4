package decimal

import (
	"math/big"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
)

func TestParseGivesTheShortestSpelling(t *testing.T) {
	for text, want := range map[string]Decimal{
		"007": "7", "1.50": "1.5", ".018750": "0.01875", "1.E+3": "1000", "-0.000": "0", "+12.": "12", "25e-4": "0.0025",
		"9999999999999.99999": "9999999999999.99999", "-000.10": "-0.1",
	} {
		if got, err := Parse(text); got != want || err != nil {
			t.Errorf("Parse(%q) = %q, %v; want %q", text, got, err, want)
		}
	}
}

func TestParseRefusesWhatIsNoNumber(t *testing.T) {
	for _, text := range []string{"", "-", ".", "12.3x0", "1,000", "1.2.3", "1e", "e5", "1 2", "0x10", "NaN", "overflow", "１２", "1e999999999"} {
		if got, err := Parse(text); err == nil {
			t.Errorf("Parse(%q) = %q", text, got)
		}
	}
}

func TestUnknownNumbersSpread(t *testing.T) {
	for _, unknown := range []Decimal{None, Overflow} {
		if unknown.Add("1") != None || Decimal("1").Sub(unknown) != None || unknown.Mul("0") != None {
			t.Errorf("arithmetic on %q gave a number", unknown)
		}
		var sum Sum
		sum.Add("2")
		sum.Add(unknown)
		sum.AddProduct("3", unknown)
		if sum.Total() != "2" {
			t.Errorf("a sum took %q for a number: %s", unknown, sum.Total())
		}
	}
}

func rat(t testing.TB, d Decimal) *big.Rat {
	r, ok := new(big.Rat).SetString(string(d))
	if !ok || !shortestForm.MatchString(string(d)) || d == "-0" {
		t.Fatalf("%q is not a number in its shortest spelling", d)
	}
	return r
}

var shortestForm = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d*[1-9])?$`)

// random favours nines and lengths around 19 digits, where a machine word ends.
func random(t testing.TB, r *rand.Rand) Decimal {
	digits := func(n int) string {
		var b strings.Builder
		for range n {
			b.WriteByte("0123456789999900"[r.IntN(16)])
		}
		return b.String()
	}
	d, err := Parse([]string{"", "-"}[r.IntN(2)] + digits(1+r.IntN(21)) + "." + digits(r.IntN(7)))
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var sum Sum
	total := new(big.Rat)
	for i := range 20000 {
		a, b := random(t, r), random(t, r)
		x, y := rat(t, a), rat(t, b)
		product := new(big.Rat).Mul(x, y)
		if i%7 == 0 {
			sum, total = Sum{}, new(big.Rat)
		}
		sum.Add(a)
		sum.AddProduct(a, b)
		total.Add(total, x).Add(total, product)
		for name, c := range map[string]struct {
			got  Decimal
			want *big.Rat
		}{
			"Add": {a.Add(b), new(big.Rat).Add(x, y)}, "Sub": {a.Sub(b), new(big.Rat).Sub(x, y)}, "Mul": {a.Mul(b), product},
			"Abs": {a.Abs(), new(big.Rat).Abs(x)}, "Shift": {a.Shift(-3), new(big.Rat).Quo(x, big.NewRat(1000, 1))},
			"Sum": {sum.Total(), total},
		} {
			if rat(t, c.got).Cmp(c.want) != 0 {
				t.Fatalf("%s of %s and %s = %s; want %s", name, a, b, c.got, c.want.FloatString(15))
			}
		}
		if Compare(a, b) != x.Cmp(y) || a.Sign() != x.Sign() {
			t.Fatalf("Compare(%s, %s) = %d, Sign = %d", a, b, Compare(a, b), a.Sign())
		}
		if y.Sign() > 0 && (a.IsMultipleOf(b) != new(big.Rat).Quo(x, y).IsInt() || !b.Mul("37").IsMultipleOf(b)) {
			t.Fatalf("IsMultipleOf is wrong for %s and %s", a, b)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"0", "-1.50", ".25", "1.E+3", "00012.000", "1e-7", "99999999999999999999.99999"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d, err := Parse(text)
		if err != nil {
			return
		}
		if want, ok := new(big.Rat).SetString(text); !ok || rat(t, d).Cmp(want) != 0 {
			t.Fatalf("Parse(%q) = %s; math/big has %v", text, d, want)
		}
	})
}
