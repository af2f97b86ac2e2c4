package txt

import (
	"bytes"
	"fmt"
	"testing"
)

func twoBytes([]byte) int { return 2 }

// wantFields is a layout that knows only how many fields a line has, and that no field is over four bytes.
func wantFields(n int) func([][]byte) int {
	return func(fields [][]byte) int {
		faults := max(n-len(fields), len(fields)-n)
		for _, field := range fields {
			faults += max(len(field)-4, 0)
		}
		return faults
	}
}

func TestPipeSplitter(t *testing.T) {
	for _, test := range []struct {
		splitter   PipeSplitter
		line, want string
	}{
		{PipeSplitter{}, "|東| a|", `["" "東" " a" ""]`},
		{PipeSplitter{CharLen: twoBytes}, "1|\x96|\x96||2", `["1" "\x96|\x96|" "2"]`},
		{PipeSplitter{CharLen: twoBytes, Faults: wantFields(3)}, "1|\x96|\x96||2", `["1" "\x96|\x96|" "2"]`},
		{PipeSplitter{CharLen: twoBytes, Faults: wantFields(3)}, "1|\x96|a\xb7|2345", `["1" "\x96|a\xb7" "2345"]`},
		{PipeSplitter{CharLen: twoBytes, Faults: wantFields(3)}, "abc\xb7|def\xb7|2", `["abc\xb7" "def\xb7" "2"]`},
	} {
		if got := fmt.Sprintf("%q", test.splitter.Split([]byte(test.line))); got != test.want {
			t.Errorf("%q: got %s, want %s", test.line, got, test.want)
		}
	}
}

func TestTitles(t *testing.T) {
	for line, want := range map[string]bool{
		"基金过户数据 20260316":              true,
		"Unit 12345, 16 March 2026":    true,
		"account|date|trade":           true,
		"Report||||":                   true,
		"A123456789":                   false,
		"A123456789|20260316|备注":       false,
		"|备注":                          false,
		"B|IEC":                        false,
		"R0106 501001 财通 0 11111110 0": false,
		"A1234567892026031671900123510050093001BIEC":   false,
		"35=8\x0158=some text":                         false,
		"600000,7,1.800,":                              false,
		"55,10,00,00,0050,3,195.45,2026/03/16,regular": false,
	} {
		if IsTitle(line) != want {
			t.Errorf("IsTitle(%q) is not %v", line, want)
		}
	}
}

func FuzzPipeSplitter(f *testing.F) {
	f.Add([]byte("1|\x96|a\xb7|2\x81"), uint8(3))
	f.Fuzz(func(t *testing.T, line []byte, n uint8) {
		splitter := PipeSplitter{CharLen: twoBytes, Faults: wantFields(int(n))}
		if got := bytes.Join(splitter.Split(line), []byte("|")); !bytes.Equal(got, line) {
			t.Errorf("the fields add up to %q", got)
		}
	})
}
