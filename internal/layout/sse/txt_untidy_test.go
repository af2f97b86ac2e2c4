package sse_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"panhou/internal/layout"
	"panhou/internal/layout/layouttest"
	"panhou/internal/layout/sse"
)

func encodeTXT(e encoding.Encoding) func(string) string {
	return func(text string) string {
		encoded, _ := e.NewEncoder().String(text)
		return encoded
	}
}

var txtInGB18030 = encodeTXT(simplifiedchinese.GB18030)

// decodedTXT returns a fixture as UTF-8.
func decodedTXT(t *testing.T, kind *layout.Kind) string {
	text := txtFixture(t, kind)
	if !utf8.ValidString(text) {
		text, _ = simplifiedchinese.GB18030.NewDecoder().String(text)
	}
	return text
}

var txtPadding = regexp.MustCompile(` *(\||\n) *`)

func trimTXT(text string) string { return txtPadding.ReplaceAllString(text, "$1") }

func sameTXT(a, b *layouttest.Sink) bool {
	sameRow := func(a, b layouttest.Row) bool { return a.Table == b.Table && slices.Equal(a.Values, b.Values) }
	return slices.EqualFunc(a.Rows, b.Rows, sameRow) && slices.Equal(a.Records, b.Records)
}

func TestEveryWayOfSavingTXT(t *testing.T) {
	endLines := func(end string) func(string) string {
		return func(text string) string { return strings.ReplaceAll(text, "\n", end) }
	}
	around := func(before, after string) func(string) string {
		return func(text string) string { return before + text + after }
	}
	unend := func(text string) string { return strings.TrimSuffix(text, "\n") }
	edits := map[string]func(string) string{
		"as it is":               around("", ""),
		"CRLF":                   endLines("\r\n"),
		"CR":                     endLines("\r"),
		"no last line end":       unend,
		"blank lines":            endLines("\n\n  \n"),
		"closing 0x1A":           around("", "\x1a"),
		"trimmed":                trimTXT,
		"trimmed and unended":    func(text string) string { return unend(trimTXT(text)) },
		"line ends trimmed":      func(text string) string { return unend(regexp.MustCompile(" +\n").ReplaceAllString(text, "\n")) },
		"the file's end trimmed": func(text string) string { return strings.TrimRight(text, " \n") },
		"wider":                  func(text string) string { return strings.ReplaceAll(text, "|", "   |") },
		"| at the end":           endLines("|\n"),
		"| at the end unended":   func(text string) string { return unend(endLines("|\n")(text)) },
		"added fields":           endLines("|東 |  1.50\n"),
		"title":                  around("上海证券交易所 2026-01-05\n", ""),
		"header":                 around("sep=|\nReport\n证券代码|账户|amount\n-----|--|---\n", "\n(1 rows affected)\n"),
	}
	encodings := map[string]func(string) string{
		"GB18030":      txtInGB18030,
		"UTF-8":        around("", ""),
		"UTF-8 BOM":    around("\uFEFF", ""),
		"UTF-16LE BOM": encodeTXT(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":     encodeTXT(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
	}
	for kind := range txtFixtures {
		want, text := readTXT(t, kind, txtFixture(t, kind)), decodedTXT(t, kind)
		for how, edit := range edits {
			for set, encode := range encodings {
				if got, err := tryTXT(kind, encode(edit(text))); err != nil || !sameTXT(got, want) {
					t.Errorf("%s, %s, %s: got %v, %v", kind.Name, how, set, got.Rows, err)
				}
			}
		}
	}
}

func TestHalfACharacterBeforeAPipe(t *testing.T) {
	const half = "\xb7"
	gb := txtInGB18030
	for _, test := range []struct {
		kind *layout.Kind
		cuts []string // pairs of a padded field and what takes its place
		row  int
		want string
	}{
		{sse.SFPM, []string{gb("東方精选  "), gb("A東方精选") + half}, 0, "FundName=A東方精选 FundType=0 NoInstruments=0"},
		{sse.SFPM, []string{gb("東方精选  "), gb("東方") + half}, 0, "FundName=東方 FundType=0 NoInstruments=0"},
		{sse.SFPM, []string{gb("珅億分级  "), gb("A珅億東東") + half, gb("分级東  "), gb("A東東東") + half}, 2, "InstrumentName=A東東東 SubRatio=4"},
		{sse.FJY, []string{gb("東方申购"), gb("N東方申") + half, gb("東方股份"), gb("N方股東") + half}, 0, "security_name=N東方申 product=603001 product_name=N方股東 business=IN"},
		{sse.MKTDT01, []string{gb("中芯国际"), gb("N中芯国") + half}, 2, "Symbol=N中芯国 TradeVolume=200"},
	} {
		text := strings.NewReplacer(test.cuts...).Replace(txtFixture(t, test.kind))
		for _, content := range []string{text, trimTXT(text), strings.ReplaceAll(trimTXT(text), "\n", "|0|0\n"), strings.ReplaceAll(text, "\n", "|\n")} {
			got := readTXT(t, test.kind, content)
			wantTXTFields(t, got.Rows[test.row], test.want)
			if len(got.Warnings) == 0 || !strings.Contains(got.Warnings[0].Text, "half a character") {
				t.Errorf("%s: the warnings are %v", test.want, got.Warnings)
			}
		}
	}
}

func TestWholeCharacterAcrossTheWidth(t *testing.T) {
	got := readTXT(t, sse.SFPM, txtInGB18030("R0106|501001|A方精选基東|0|||||01110010|0|\n"))
	wantTXTFields(t, got.Rows[0], "FundName=A方精选基東 FundType=0")
	if len(got.Warnings) != 0 {
		t.Errorf("the warnings are %v", got.Warnings)
	}
}

func TestPrivateUseCodeInTXTWarns(t *testing.T) {
	got := readTXT(t, sse.SFPM, strings.Replace(txtFixture(t, sse.SFPM), txtInGB18030("精"), "\xaa\xa1", 1))
	if len(got.Warnings) != 1 || got.Warnings[0].At != 1 || !strings.Contains(got.Warnings[0].Text, "private-use") {
		t.Errorf("the warnings are %v", got.Warnings)
	}
}

// A cut is refused wherever the file shows it. It cannot show in a last field that may be blank or of any length,
// unless it leaves padding: there, every other field is whole and there is a warning.
func TestTXTCutAtEveryByte(t *testing.T) {
	for kind := range txtFixtures {
		padded := txtFixture(t, kind)
		for _, text := range []string{padded, trimTXT(padded)} {
			for cut := 1; cut < len(text); cut++ {
				mayWarn := kind == sse.GH00P || kind == sse.MKTDT01 || kind != sse.JJGH && (text != padded || text[cut-1] != ' ')
				rest, _, _ := strings.Cut(text[cut:], "\n")
				if kind == sse.TJSS04 && (strings.TrimSpace(rest) == "" || strings.HasPrefix(text[cut-1:], "   ")) {
					continue // its long remarks
				}
				if text[cut-1] == '\n' || rest == "" || strings.HasPrefix(text[strings.LastIndex(text[:cut], "\n")+1:], "R0002") {
					continue
				}
				got, err := tryTXT(kind, text[:cut])
				if err == nil && (!mayWarn || strings.Contains(rest, "|") || len(got.Warnings) == 0) {
					t.Errorf("%s was read when cut before %q", kind.Name, rest)
				}
			}
		}
	}
}

func TestDamagedFirstRecordIsNoTitle(t *testing.T) {
	for _, kind := range []*layout.Kind{sse.JJGH, sse.GH00P, sse.ZQGH, sse.ZRTBD, sse.SFPM} {
		first, rest, _ := strings.Cut(txtFixture(t, kind), "\n")
		damaged := []string{first[:5], first[:20], first[15:], strings.ReplaceAll(first, "|", ","), strings.ReplaceAll(first, "|", " "), "\xff\xff\x00\x00"}
		for _, line := range damaged {
			if _, err := tryTXT(kind, line+"\n"+rest); err == nil || !strings.HasPrefix(err.Error(), "line 1: ") {
				t.Errorf("%s: %q: got %v", kind.Name, line, err)
			}
		}
	}
}

func TestRefusedTXT(t *testing.T) {
	for _, test := range []struct {
		kind           *layout.Kind
		old, new, want string
	}{
		{sse.JJGH, "6300.000", "63x0.000", `line 2: quantity: "63x0.000" is not a number`},
		{sse.JJGH, "72              ", "1.23E+15", `line 2: trade_id: "1.23E+15" has lost its digits`},
		{sse.JJGH, "20260105|73", "20260106|73", `line 3: trade_date: "20260106" is not the file's date`},
		{sse.JJGH, "|S|IEC", "|Q|IEC", `line 2: side: "Q" is not a side`},
		{sse.JJGH, "GER\n", "GE", `line 4: business: "GE" is incomplete: the file is cut short`},
		{sse.JJGH, "GER\n", "\n", `line 4: business: "" names no business`},
		{sse.JJGH, "IEC\n", "IEC", `line 1: two records share the line`},
		{sse.JJGH, "GER\n", "GER\nsome words\n", `line 5: "some words" should have 16 fields between "|", but has 1`},
		{sse.SFPM, "|  2|", "|  3|", `should have 22 fields between "|", but has 18`},
		{sse.SFPM, "01110010", "111001", `line 1: BusinessStatus: "111001" is not eight places`},
		{sse.SFPM, "01110010", "0111x010", `line 1: BusinessStatus: "0111x010" is not eight places`},
		{sse.FJY, "R0006", "R006", `line 3: stream: "R006" does not start a record`},
	} {
		_, err := tryTXT(test.kind, strings.Replace(txtFixture(t, test.kind), test.old, test.new, 1))
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %s", err, test.want)
		}
	}
}

func TestTXTWithNoRecords(t *testing.T) {
	for content, loads := range map[string]bool{"": true, "\r\n\x1a": true, "account|date|trade\n": true, "<html>Not Found</html>\n": false} {
		if _, err := tryTXT(sse.JJGH, content); (err == nil) != loads {
			t.Errorf("%q: got %v", content, err)
		}
	}
}

func TestTXTCodesGetTheirZerosBack(t *testing.T) {
	text := strings.NewReplacer("|00123", "|123", "|019547", "|19547", "|093", "|93").Replace(txtFixture(t, sse.ZQGH))
	if got := readTXT(t, sse.ZQGH, text); !sameTXT(got, readTXT(t, sse.ZQGH, txtFixture(t, sse.ZQGH))) {
		t.Errorf("got %v", got.Rows)
	}
}

func FuzzTXT(f *testing.F) {
	for kind := range txtFixtures {
		f.Add(txtFixture(f, kind))
	}
	f.Fuzz(func(t *testing.T, content string) {
		for kind := range txtFixtures {
			got, _ := tryTXT(kind, content)
			for _, row := range got.Rows {
				if len(row.Values) != len(row.Table.Columns) || !utf8.ValidString(strings.Join(row.Values, " ")) {
					t.Errorf("%s: line %d is %q", kind.Name, row.At, row.Values)
				}
			}
		}
	})
}
