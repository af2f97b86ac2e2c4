package charset

import (
	"bytes"
	"encoding/binary"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"
)

func wide(order binary.AppendByteOrder, text string) string {
	var b []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		b = order.AppendUint16(b, unit)
	}
	return string(b)
}

func readWhole(t testing.TB, file string) string {
	text, set, err := Open(func() (io.Reader, error) { return iotest.HalfReader(strings.NewReader(file)), nil }, nil, GB18030)
	if err != nil {
		t.Fatal(err)
	}
	b, _ := io.ReadAll(text)
	decoded, _ := set.Decode(b)
	return decoded
}

// Every three stretches, in every order of encodings, read as their text.
func TestEachStretchIsReadInItsOwnEncoding(t *testing.T) {
	forms := map[string]func(string) string{
		"GB18030": func(s string) string { return string(GB18030.encode([]byte(s))) },
		"LE":      func(s string) string { return wide(binary.LittleEndian, s) },
		"LE+BOM":  func(s string) string { return wide(binary.LittleEndian, "\uFEFF"+s) },
		"BE":      func(s string) string { return wide(binary.BigEndian, s) },
		"BE+BOM":  func(s string) string { return wide(binary.BigEndian, "\uFEFF"+s) },
	}
	for _, lines := range [][3]string{
		{"8=FIX.4.4\x0135=0\x01\n", "35=8|58=上海不成交|\n", "35=8|17=3|\n"},
		{"start\r\n", "35=8\r\n", "10:00 浦发银行 35=8|\r\n上午一笔\r\n17=4|"},
		{strings.Repeat("a long log, 成交\r\n", 2000), "1,2\r\n", strings.Repeat("x", 35000) + "\r\n"},
	} {
		for a, first := range forms {
			for b, second := range forms {
				for c, third := range forms {
					want := lines[0] + lines[1] + lines[2]
					if got := readWhole(t, first(lines[0])+second(lines[1])+third(lines[2])); got != want {
						t.Errorf("%s, %s, %s: got %.120q, want %.120q", a, b, c, got, want)
					}
				}
			}
		}
	}
}

func TestNULs(t *testing.T) {
	const line = "8=FIX.4.4|9=5|35=0|10=163|"
	for file, want := range map[string]string{
		"\x00" + line:                          line,
		strings.Repeat("\x00", 100_001) + line: line,
		strings.Repeat("\x00", 99) + wide(binary.LittleEndian, line):  line,
		line + wide(binary.LittleEndian, line):                        line + line,
		"first line\n" + wide(binary.LittleEndian, "成交 35=8\n"):       "first line\n成交 35=8\n",
		wide(binary.LittleEndian, "上海,不同,12\n"):                       "上海,不同,12\n",
		"9=5\x0035=0\x001=A\x002=\x00\n":                              "9=5\x0035=0\x001=A\x002=\x00\n",
		"1,\x00,\x00,\x00,\x00\r\n2\t\x00\t\x00\t\x00\n3,\x00,\x00\n": "1,\x00,\x00,\x00,\x00\r\n2\t\x00\t\x00\t\x00\n3,\x00,\x00\n",
	} {
		if got := readWhole(t, file); got != want {
			t.Errorf("%.60q: got %.60q, want %.60q", file, got, want)
		}
	}
}

func TestUnicodeLeavesFramesAlone(t *testing.T) {
	frame := []byte("\x00\x00\x00\x01\x00\x00\x00\x0A\x00A\x00B\x00C\x00D")
	text, _ := Unicode(bytes.NewReader(frame))
	if got, _ := io.ReadAll(text); !bytes.Equal(got, frame) {
		t.Errorf("got %q", got)
	}
}

func FuzzStretches(f *testing.F) {
	f.Add("a\n" + wide(binary.BigEndian, "35=8\r\n") + "\xFF\xFE\x00")
	f.Fuzz(func(t *testing.T, file string) {
		got := readWhole(t, file)
		if IsASCII([]byte(file)) && !strings.Contains(file, "\x00") && got != file {
			t.Errorf("%q became %q", file, got)
		}
	})
}
