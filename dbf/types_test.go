package dbf_test

import (
	"strings"
	"testing"

	"panhou/dbf"
)

func TestValue(t *testing.T) {
	for kind, cases := range map[byte]map[string]string{
		'N': {
			" .018750": "0.018750", "1.E+3": "1000", "-007.50": "-7.50", "+5": "5", "1,50": "1.50", "-1.797693e+308": "-1.797693e+308",
			"12345678901234567.89": "12345678901234567.89", "    ": "∅", "\x00\x00": "∅", "   -": "∅", "-.---": "∅", "  .  ": "∅",
		},
		'D': {"20260316": "2026-03-16", "       0": "∅", "00000000": "∅", "        ": "∅", "   81205": "81205"},
		'L': {"T": "true", "y": "true", "F": "false", "n": "false", "?": "∅", " ": "∅"},
		'C': {"000001  ": "000001", "    ": "", "": "∅"},
	} {
		for field, want := range cases {
			got, ok, err := dbf.Field{Type: kind, Places: 2}.Value(field)
			if !ok {
				got = "∅"
			}
			if got != want || err != nil {
				t.Errorf("%c %q: got %q, %v; want %q", kind, field, got, err, want)
			}
		}
	}
	if got, _, err := (dbf.Field{Type: 'N'}).Value("1,500"); err == nil {
		t.Errorf("a comma that may separate thousands was read as %s", got)
	}
}

// foxPro has a nullable I, and a V that takes one bit for being short and the next for being null.
func foxPro() []byte {
	const julian20260316, millisecondsTo0930 = "\xBC\x8D\x25\x00", "\xC0\xD9\x09\x02" // 2461116 and 34200000
	file := table("I I4, Y Y8.4, B B8, T T8, M M4, V V5, Q Q2, _NullFlags 01",
		" \xFE\xFF\xFF\xFF"+"\x20\xBF\x02\x00\x00\x00\x00\x00"+"\x00\x00\x00\x00\x00\x00\xF8\x3F"+julian20260316+millisecondsTo0930+
			"\x08\x00\x00\x00"+"ab\x00\x00\x02"+"\xCA\xFE"+"\x02",
		" \x00\x00\x00\x00"+"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF"+"\x9A\x99\x99\x99\x99\x99\xB9\x3F"+"\x00\x00\x00\x00\x00\x00\x00\x00"+
			"\x00\x00\x00\x00"+"     "+"\xCA\x01"+"\x0D")
	const flags, nullable = 18, "\x02"
	return with(with(with(file, 0, "\x32"), 32+flags, nullable), 6*32+flags, nullable)
}

func dBase7() []byte {
	field := func(name, shape string) string { return padded(padded(name, 32)+shape, 48) }
	return []byte(padded("\x8C\x7E\x03\x10"+"\x02\x00\x00\x00"+"\x45\x01"+"\x23\x00", 32) + padded("DB866RU0", 36) +
		field("A name with spaces", "C\x04") + field("ID", "+\x04") + field("Size", "O\x08") + field("At", "@\x08") +
		field("Picture", "G\x0A") + padded("\x0D", 17) +
		" \xAC\xA8\xE0 " + "\x80\x00\x00\x07" + "\xBF\xF8\x00\x00\x00\x00\x00\x00" + "\x00\x25\x8D\xBC\x02\x09\xD9\xC0" + "0000000001" +
		"     " + "\x7F\xFF\xFF\xFF" + "\x40\x07\xFF\xFF\xFF\xFF\xFF\xFF" + "\x00\x00\x00\x00\x00\x00\x00\x00" + "          ")
}

func dBase2() []byte {
	return []byte(padded("\x02"+"\x01\x00"+"\x00\x00\x00"+"\x08\x00"+
		padded("LAST", 11)+"C\x03\x00\x00\x00"+padded("PAY:RATE", 11)+"N\x04\x00\x00\x02"+"\x0D", 521) +
		" Lin6.50" + "\x1A" + "what the disk held before")
}

func padded(text string, width int) string { return text + strings.Repeat("\x00", width-len(text)) }

func TestDialects(t *testing.T) {
	check(t, "Visual FoxPro", foxPro(), "I,Y,B,T,M,V,Q;-2,18.0000,1.5,2026-03-16 09:30:00,∅,ab,cafe;∅,-0.0001,0.1,∅,∅,∅,ca")
	check(t, "dBase 7", dBase7(), "A name with spaces,ID,Size,At,Picture;мир,7,1.5,2026-03-16 09:30:00,∅;,-1,-1.5,∅,∅")
	check(t, "dBase II", dBase2(), "LAST,PAY:RATE;Lin,6.50")
	check(t, "no fields", []byte(padded("\x03\x00\x00\x00\x01\x00\x00\x00\x21\x00\x01\x00", 32)+"\x0D "), ";")

	long := strings.Repeat("x", 300)
	clipper := with(with(table("NOTE C44.1, N N1"), 4, "\x01"), 10, "\x2E\x01") // 1×256 + 44 bytes, in a record of 302
	check(t, "Clipper", append(clipper[:97], " "+long+"7"...), "NOTE,N;"+long+",7")
}
