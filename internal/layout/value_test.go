package layout

import "testing"

func TestCodesThatWereKeptAsNumbers(t *testing.T) {
	for written, want := range map[string]string{
		"123":               "00123",
		"123.0":             "00123",
		"0.0":               "00000",
		"600000.0":          "600000",
		"999999999999999.0": "999999999999999",
		"":                  "",
		"A12":               "A12",
		"A12.0":             "A12.0",
		"12.5":              "12.5",
		".0":                ".0",
		"093001.0":          "093001.0", // no number starts with a zero, so this is a time and its fraction
	} {
		if got := RestoreZeros(written, 5); got != want || LostDigits(written) {
			t.Errorf("%q became %q, not %q; its digits are lost: %t", written, got, want, LostDigits(written))
		}
	}
}

func TestIDsThatFloatingPointMayHaveRounded(t *testing.T) {
	// 9007199254740993 is 2^53 + 1, which a float64 holds as ...992.
	for _, id := range []string{"1.23E+15", "1.01e+16", "9007199254740992.0"} {
		if !LostDigits(id) || !LostDigits(RestoreZeros(id, 5)) {
			t.Errorf("%q passes for a whole id", id)
		}
	}
}
