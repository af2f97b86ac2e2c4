package step

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"panhou/internal/charset"
)

// sized puts tag 9 before a body that has "|" for SOH.
func sized(body string) string { return fmt.Sprintf("9=%d|%s", len(body), body) }

// framed gives a body its header and trailer.
func framed(body string) string {
	text, total := "8=FIX.4.4|"+sized(body), 0
	for _, c := range []byte(soh(text)) {
		total += int(c)
	}
	return fmt.Sprintf("%s10=%03d|", text, total%256)
}

func soh(text string) string { return strings.ReplaceAll(text, "|", "\x01") }

type gb18030 struct{ *charset.Charset }

func (g gb18030) Decode(b []byte) string {
	text, _ := g.Charset.Decode(b)
	return text
}

type found struct {
	line   int
	text   string
	faults Fault
}

func readAll(t testing.TB, log string, set Charset) (all []found) {
	t.Helper()
	r := NewReader(strings.NewReader(log))
	r.Charset = set
	for {
		m, err := r.Read()
		if err == io.EOF {
			return all
		} else if err != nil {
			t.Fatal(err)
		}
		all = append(all, found{m.Line, m.Text, m.Faults})
	}
}

func expect(t *testing.T, log string, want ...found) {
	t.Helper()
	if got := readAll(t, log, nil); !slices.Equal(got, want) {
		t.Errorf("%q:\n got %v\nwant %v", log, got, want)
	}
}

const fillBody = "35=8|11=A1|150=F|58=a=b|32=100|"

var forms = []string{framed(fillBody), sized(fillBody), fillBody}

func TestTheExchangesExample(t *testing.T) {
	const text = "9=60|35=W|1180=|48=|55=|44=0.000|271=0|387=0|580=0|58=ZRT_MD_END|"
	expect(t, soh(text), found{1, text, 0})
}

func TestEveryFormWithEveryDelimiter(t *testing.T) {
	surroundings := [][2]string{
		{"", "\n"}, {"", "\r\n"}, {"", "\r"}, {"", ""},
		{"20260316-09:30:00.000 : ", "\n"}, {"20260316-09:30:00.000 : ", ""},
		{"2026-03-16 09:30:00,403 INFO [main] seq=9 RawFix:", " took 3 ms\n"},
		{"<20260316-09:30:00, FIX.4.4:A->B, incoming> (", ")\n"},
		{"IN|OMS1|", "|ok\n"}, {`{"raw":"`, `"}` + "\n"},
	}
	for _, text := range forms {
		for _, delimiter := range delimiters {
			for _, around := range surroundings {
				line, second := around[0]+strings.ReplaceAll(text, "|", delimiter)+around[1], 1
				if strings.ContainsAny(around[1], "\r\n") {
					second = 2
				}
				expect(t, line+line+"\x1a", found{1, text, 0}, found{second, text, 0})
			}
		}
	}
}

func TestNoLastDelimiter(t *testing.T) {
	for _, text := range forms {
		bare := soh(strings.TrimSuffix(text, "|"))
		expect(t, bare+"\r\n("+bare+")\n"+bare, found{1, text, 0}, found{2, text, 0}, found{3, text, 0})
	}
	for _, text := range forms[:2] {
		bare := strings.TrimSuffix(text, "|")
		expect(t, bare+" sent\n"+bare+bare, found{1, text, 0}, found{2, text, 0}, found{2, text, 0})
	}
	expect(t, "35=8|49=A|58=done35=8|49=B|", found{1, "35=8|49=A|58=done|", 0}, found{1, "35=8|49=B|", 0})
}

func TestLinesWithNoMessage(t *testing.T) {
	expect(t, "junk\n\nsaw 35=8 and 9=12 at 58=FIX|ok, 135=8|1=2\n"+fillBody, found{4, fillBody, 0})
}

func TestValuesThatLookLikeFraming(t *testing.T) {
	for _, value := range []string{"a|b", "x|12=3", "no such type 35=Z", "a;b#c^Ad", "two\nlines"} {
		wire := strings.Replace(soh(framed("35=8|58="+strings.Repeat("?", len(value))+"|32=1|")), strings.Repeat("?", len(value)), value, 1)
		m := new(Parser).Parse([]byte(wire))
		if m.Get(58) != value || m.Get(32) != "1" || m.Faults&^WrongChecksum != 0 {
			t.Errorf("%q: read as %q with faults %b", value, m.Text, m.Faults)
		}
	}
	if m := new(Parser).Parse([]byte("35=8;58=late; see a;b;32=1;")); m.Get(58) != "late; see a;b" || m.Get(32) != "1" {
		t.Errorf("a value that holds its own delimiter was read as %q", m.Text)
	}
}

func TestLinesInsideAMessageAreCounted(t *testing.T) {
	text := framed("35=B|58=one\r\ntwo|")
	expect(t, soh(text)+"\n"+fillBody, found{1, text, 0}, found{3, fillBody, 0})
}

func TestPaddingAndGaps(t *testing.T) {
	m := new(Parser).Parse([]byte("35=8 | 48= 600000\t | 58= ||32=5"))
	if m.Type() != "8" || m.Get(48) != "600000" || m.Get(58) != "" || !m.Has(58) || m.Get(32) != "5" || m.Has(31) {
		t.Errorf("read as %q", m.Text)
	}
}

func TestADelimiterByteInsideACharacter(t *testing.T) {
	const east = "\x96\x7C" // 東
	for _, c := range []struct{ wire, text string }{
		{"35=8|58=" + east + "|32=1|", "東"},
		{"35=8|58=" + east + "\xB7\xBD|32=1|", "東方"},
		{"35=8|32=1|58=" + east + "32=9|", "東32=9"},
		{sized("35=8|58=" + east + "32=9|32=1|"), "東32=9"},
		{"35=8^A58=\x81\x5EA^A32=1^A", "乛A"},
		{"35=8|58=\xB7\xBD\x96|32=1|", "方"}, // half a character, then a true delimiter
		{sized("35=8|32=1|58=\xB7\xBD\x96|"), "方"},
		{soh("35=8|58=\xB7\xBD\x96|32=1|"), "方"},
	} {
		m := (&Parser{Charset: gb18030{charset.GB18030}}).Parse([]byte(c.wire))
		if m.Get(58) != c.text || m.Get(32) != "1" || m.Faults != 0 {
			t.Errorf("%q: read as %q with faults %b", c.wire, m.Text, m.Faults)
		}
	}
}

func TestWrongLengthAndChecksum(t *testing.T) {
	for text, want := range map[string]Fault{
		strings.Replace(forms[0], "A1", "B1", 1):  WrongChecksum,
		strings.Replace(forms[0], "A1", "A12", 1): WrongLength | WrongChecksum,
		strings.Replace(forms[1], "A1", "A12", 1): WrongLength,
		strings.Replace(forms[1], "A1", "A", 1):   WrongLength,
		"9=13|35=8|58=账户|":                        0, // the length is that in GB18030
	} {
		expect(t, text, found{1, text, want})
	}
}

func TestACutIsKnown(t *testing.T) {
	for _, text := range forms[:2] {
		whole := strings.Index(text, fillBody) + len(fillBody) - 1
		for length := strings.Index(text, "35=8|") + len("35=8|"); length < whole; length++ {
			for _, after := range []string{"", "\n", "\n" + text, "2026-03-16 09:30:00.000 restarted : " + text} {
				if got := readAll(t, text[:length]+after, nil); got[0].faults == 0 {
					t.Errorf("%q passed as whole", text[:length]+after)
				} else if got[0].faults != CutShort && (text == forms[0] || text[length-1] != '|') && len(after) < 2 {
					t.Errorf("%q has faults %b", text[:length]+after, got[0].faults)
				} else if len(after) > 1 && got[len(got)-1].text != text {
					t.Errorf("the message after %q was read as %q", text[:length], got[len(got)-1].text)
				}
			}
		}
	}
}

func TestSecretsAreDropped(t *testing.T) {
	for _, c := range [][2]string{
		{"554=hush|", "554=|"},
		{"925=hush|8539=hush|", "925=|8539=|"},
		{"554=hu|sh|", "554=|"},
		{"95=12|96=hush|58=hush|", "95=12|96=|"},
		{"95=9|96=hush\nhush|", "95=9|96=|"},
		{"95=2|96=hush|", "95=2|96=|"},
		{"58=bad logon 554=hush|", "58=bad logon 554=|"},
	} {
		for _, delimiter := range delimiters {
			m := new(Parser).Parse([]byte(strings.ReplaceAll("35=A|49=a|56=b|34=1|"+c[0]+"108=30|", "|", delimiter)))
			if want := "35=A|49=a|56=b|34=1|" + c[1] + "108=30|"; m.Text != want {
				t.Errorf("%q with %q: got %q, want %q", c[0], delimiter, m.Text, want)
			}
		}
	}
}

func TestGroups(t *testing.T) {
	m := new(Parser).Parse([]byte("35=AE|453=2|448=a|447=C|452=1|448= |452=17|54=2|453=1|448=c|452=1|20000=x|"))
	var got []string
	for party := range m.Group(453, 448) {
		got = append(got, party.Get(452)+":"+party.Get(448)+":"+party.Get(447))
	}
	for range m.Group(555, 448) {
		t.Error("a group that is absent has an entry")
	}
	if want := []string{"1:a:C", "17::"}; !slices.Equal(got, want) || m.Get(20000) != "x" || m.Has(20000-indexedTags) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestALogWithNoLineEndsMayHaveAnySize(t *testing.T) {
	gap, text := strings.Repeat("x", bufferSize-lookahead/4), framed(fillBody+"58="+strings.Repeat("y", 997)+"|")
	const count = 2 * bufferSize / 1000
	got := readAll(t, gap+strings.Repeat(text, count)+gap+gap+text, nil)
	if len(got) != count+1 || slices.ContainsFunc(got, func(f found) bool { return f != found{1, text, 0} }) {
		t.Errorf("got %d messages, want %d alike", len(got), count+1)
	}
}

func TestTheLimitOnAMessage(t *testing.T) {
	message := func(length int) string { return "35=B|58=" + strings.Repeat("x", length-len("35=B|58=|")) + "|" }
	if got := readAll(t, message(MaxLength), nil); len(got[0].text) != MaxLength {
		t.Errorf("a message at the limit has %d bytes", len(got[0].text))
	}
	for _, length := range []int{MaxLength + 1, 5 * MaxLength} {
		_, err := NewReader(strings.NewReader("\n" + message(length))).Read()
		if !errors.Is(err, ErrTooLong) || !strings.HasPrefix(err.Error(), "line 2: ") {
			t.Errorf("%d bytes: got %v", length, err)
		}
	}
}

func TestAFailedReadIsNoEnd(t *testing.T) {
	failure := errors.New("the disk is gone")
	if _, err := NewReader(io.MultiReader(strings.NewReader(fillBody), iotest.ErrReader(failure))).Read(); err != failure {
		t.Errorf("got %v", err)
	}
}

func FuzzParser(f *testing.F) {
	for _, text := range append(forms, "35=A^A95=4^A96=a^Abc^A58=\x96\x7C^A", "(9=9|35=8|1=\xB7)") {
		f.Add([]byte(text))
	}
	p := Parser{Charset: gb18030{charset.GB18030}}
	f.Fuzz(func(t *testing.T, data []byte) {
		start, delimiter := findStart(data)
		if start < 0 {
			return
		}
		if length, ok := p.parse(data, start, delimiter); !ok {
			return
		} else if length <= 0 || start+length > len(data) {
			t.Fatalf("a message of %d bytes at %d", length, start)
		}
		for tag, value := range p.message.All() {
			if !utf8.ValidString(value) || kindOf(tag) == secretTag && value != "" || !p.message.Has(tag) {
				t.Fatalf("tag %d has %q", tag, value)
			}
		}
	})
}

func BenchmarkReader(b *testing.B) {
	line := soh(framed("35=8|49=TDGW|56=OMS1|34=2|52=20260316-09:30:00.000|150=F|11=A000000001|48=600000|54=1|31=10.500|32=100|"))
	log := bytes.Repeat([]byte(line+"\n"), 100_000)
	b.SetBytes(int64(len(log)))
	for b.Loop() {
		for r := NewReader(bytes.NewReader(log)); ; {
			if _, err := r.Read(); err != nil {
				break
			}
		}
	}
}
