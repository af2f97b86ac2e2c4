package charset

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding/simplifiedchinese"
)

func TestDecode(t *testing.T) {
	for _, c := range []struct {
		name   string
		set    *Charset
		stored string
		want   string
		damage Damage
	}{
		{"ASCII", GB18030, "600000  ", "600000  ", 0},
		{"GBK", GB18030, "\xC9\xCF\xD6\xA450", "上证50", 0},
		{"a second byte that is 0x7C", GB18030, "\x96\x7C|", "東|", 0},
		{"four bytes", GB18030, "\x95\x32\x82\x36", "𠀀", 0},
		{"half at the end", GB18030, "\xC9\xCF\xD6", "上", HalfCharacter},
		{"half before padding", GB18030, "\xC9\xCF\xD6  ", "上  ", HalfCharacter},
		{"half before a digit", GB18030, "\xC9\xCF\xD62026", "上2026", HalfCharacter},
		{"three of four bytes", GB18030, "\x95\x32\x82", "", HalfCharacter},
		{"private use", GB18030, "\xAA\xA1A", "\uFFFDA", Unmapped},
		{"no character", GB18030, "\xFFA", "\uFFFDA", Unmapped},
		{"UTF-8", UTF8, "上证50", "上证50", 0},
		{"UTF-8 cut short", UTF8, "上\xE8\xAF ", "上 ", HalfCharacter},
		{"UTF-8 with a stray byte", UTF8, "a\x80b", "a\uFFFDb", Unmapped},
		{"UTF-8 that was damaged earlier", UTF8, "\uFFFD", "\uFFFD", Unmapped},
		{"Big5 with a backslash inside", Big5, "\xB3\x5C\xA5\x5C", "許功", 0},
		{"one byte", Windows1252, "C\xF4te", "Côte", 0},
		{"half-width kana", CodePage(932), "\xB1\x93\x8C", "ｱ東", 0},
	} {
		if got, damage := c.set.Decode([]byte(c.stored)); got != c.want || damage != c.damage {
			t.Errorf("%s: got %q with damage %d, want %q with %d", c.name, got, damage, c.want, c.damage)
		}
	}
}

func TestCharLen(t *testing.T) {
	for _, c := range []struct {
		set    *Charset
		stored string
		want   int
	}{
		{GB18030, "", 0}, {GB18030, "|a", 1}, {GB18030, "\x96|", 2}, {GB18030, "\x96 ", 1}, {GB18030, "\x95\x32\x82\x36|", 4},
		{UTF8, "東|", 3}, {UTF8, "\xE6\x9D|", 2}, {Big5, "\xA5|", 2}, {Windows1252, "\xF4|", 1},
	} {
		if got := c.set.CharLen([]byte(c.stored)); got != c.want {
			t.Errorf("%s: CharLen(%q) = %d, want %d", c.set, c.stored, got, c.want)
		}
	}
}

func TestLookup(t *testing.T) {
	for name, want := range map[string]string{
		"GBK": "GB18030", "cp936": "GB18030", "utf8": "UTF-8", "UTF-16LE": "UTF-8", "Big5": "Big5", "ms950": "Big5",
		"latin1": "windows-1252", "Windows-1251": "cp1251", "866": "cp866", "shift_jis": "Shift_JIS", "euc-kr": "EUC-KR",
	} {
		for _, name := range []string{name, want} {
			if set, err := Lookup(name); err != nil || set.String() != want {
				t.Errorf("Lookup(%q) = %v, %v; want %s", name, set, err, want)
			}
		}
	}
	for _, name := range []string{"", "ebcdic", "cp620"} {
		if set, err := Lookup(name); err == nil {
			t.Errorf("Lookup(%q) = %v", name, set)
		}
	}
}

func TestUnicode(t *testing.T) {
	for _, c := range []struct {
		name, stored, want string
		set                *Charset
	}{
		{"UTF-8 mark", "\xEF\xBB\xBFa|b", "a|b", UTF8},
		{"GB18030 mark", "\x84\x31\x95\x33a", "a", GB18030},
		{"little end", "\xFF\xFEa\x00\x0A\x4E", "a上", UTF8},
		{"big end", "\xFE\xFF\x00a\x4E\x0A", "a上", UTF8},
		{"little end, no mark", "a\x00|\x00\x0A\x4E\n\x00", "a|上\n", UTF8},
		{"big end, no mark", "\x00a\x00|\x4E\x0A\x00\n", "a|上\n", UTF8},
		{"NUL padding", "600000\x00\x00|7\x00\x00\x00\x00|1.8\x00\n", "600000\x00\x00|7\x00\x00\x00\x00|1.8\x00\n", nil},
		{"binary frames", "\x00\x00\x00\x03\x00\x00\x00\x00\x00\x00\x00\x03", "\x00\x00\x00\x03\x00\x00\x00\x00\x00\x00\x00\x03", nil},
		{"empty", "", "", nil},
	} {
		r, set := Unicode(iotest.OneByteReader(strings.NewReader(c.stored)))
		if got, err := io.ReadAll(r); string(got) != c.want || set != c.set || err != nil {
			t.Errorf("%s: got %q in %v, %v", c.name, got, set, err)
		}
	}
}

func TestUnicodeKeepsAnEarlyError(t *testing.T) {
	r, _ := Unicode(iotest.TimeoutReader(strings.NewReader("short")))
	if _, err := io.ReadAll(r); !errors.Is(err, iotest.ErrTimeout) {
		t.Errorf("got %v", err)
	}
}

func gbk(t testing.TB, text string) string {
	stored, err := simplifiedchinese.GB18030.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return stored
}

func detect(stored string, legacy ...*Charset) *Charset {
	d := NewDetector(legacy...)
	_, _ = d.ReadFrom(iotest.OneByteReader(strings.NewReader(stored)))
	return d.Charset()
}

func TestDetector(t *testing.T) {
	for _, c := range []struct {
		name, stored string
		want         *Charset
	}{
		{"ASCII", "600000|7", UTF8},
		{"GBK that is valid UTF-8", "600567|\xC9\xBD\xD3\xA5\xD6\xBD\xD2\xB5|", GB18030},
		{"GBK that is Cyrillic in UTF-8", gbk(t, "|小写|"), GB18030},
		{"GBK with 0x7C", "|\x96\x7C|", GB18030},
		{"GBK in four bytes", "|\x95\x32\x82\x36|", GB18030},
		{"GBK cut short", "|\xD5\xC5\xC8|", GB18030},
		{"UTF-8 that is valid GBK", "|上证|", UTF8},
		{"UTF-8 cut short", "|浦发\xE9\x93|", UTF8},
		{"UTF-8 cut after one character", "|丰\xE5|", UTF8},
		{"Cyrillic", "ШАР Номер ", UTF8},
		{"Latin in UTF-8", "Côte", UTF8},
		{"Latin with its accents apart", "Zoe\u0308 Franc\u0327ois", UTF8},
		{"Latin in one byte", "C\xF4te d'Ivoire, S\xE3o Tom\xE9", Windows1252},
	} {
		if got := detect(c.stored, GB18030, Windows1252); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
	if got := detect("2330,\xA5\x78\xBF\x6E\xB9\x71", Big5); got != Big5 {
		t.Errorf("Big5: got %s", got)
	}
	if got := detect("2330,台積電", Big5); got != UTF8 {
		t.Errorf("UTF-8 against Big5: got %s", got)
	}
}

// One name is the least that a file can go by, and a field's width may cut it anywhere after its first character.
func TestOneNameDecides(t *testing.T) {
	for name := range strings.FieldsSeq("山鹰纸业 梅泰诺 贵州茅台 浦发银行 深发展Ａ ST元成 *ST实达 上证50 张三 重复申报 东方明珠 鑫科材料 珅 億") {
		first := strings.IndexFunc(name, func(c rune) bool { return c >= utf8.RuneSelf })
		for set, stored := range map[*Charset]string{UTF8: name, GB18030: gbk(t, name)} {
			for cut := first + set.CharLen([]byte(stored[first:])); cut <= len(stored); cut++ {
				if got := detect(" "+stored[:cut]+" ", GB18030); got != set {
					t.Errorf("%s in %s, cut to %d bytes: got %s", name, set, cut, got)
				}
			}
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xC9\xCF\x95\x32\x82\x36\xAA\xA1\xD6"))
	f.Add([]byte("上证\xE8\xAF"))
	f.Fuzz(func(t *testing.T, stored []byte) {
		for _, set := range []*Charset{UTF8, GB18030, Big5, Windows1252, CodePage(932), CodePage(949)} {
			text, damage := set.Decode(stored)
			if !utf8.ValidString(text) || strings.Contains(text, replacement) != (damage&Unmapped != 0) {
				t.Errorf("%s: %q became %q with damage %d", set, stored, text, damage)
			}
			if strings.Count(text, "\n") != bytes.Count(stored, []byte("\n")) {
				t.Errorf("%s: %q lost a line end", set, stored)
			}
			detect(string(stored), set)
		}
	})
}

func BenchmarkDetectASCII(b *testing.B) {
	text := bytes.Repeat([]byte("A123456789|20260316|1843|12345|510050|   1000.000\n"), 20_000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		_, _ = NewDetector(GB18030).Write(text)
	}
}
