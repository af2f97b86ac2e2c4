package capture

import (
	"strings"
	"testing"
	"unicode/utf8"

	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/layout/layouttest"
	"panhou/internal/record"
)

// checkAnything reads any bytes. Whatever is not refused must be fit to store and to match.
func checkAnything(t *testing.T, kind *layout.Kind, content []byte) {
	sink := &layouttest.Sink{}
	kind.Sniff(content)
	_ = kind.Read(layouttest.Input("capture", content), sink)
	for i, r := range sink.Records {
		if !utf8.ValidString(sink.Sources[i]) || !utf8.ValidString(show(r)) {
			t.Fatalf("%q is not UTF-8: %q", sink.Sources[i], show(r))
		}
		if r.Date == "" && r.Source != record.PlainFIX || r.Job != "" && r.Unit == "" && r.Reverses == "" {
			t.Fatalf("%s has no place", show(r))
		}
		for field, value := range r.All() {
			if d := decimal.Decimal(value); field.IsDecimal() && d.Known() {
				if parsed, _ := decimal.Parse(string(d)); parsed != d {
					t.Fatalf("%s has %s %q", show(r), field, d)
				}
			}
		}
	}
	for _, mark := range sink.Marks {
		if mark.Stream.Date == "" || mark.Number < 0 || !utf8.ValidString(mark.Stream.Name) {
			t.Fatalf("got mark %+v", mark)
		}
	}
}

func FuzzLog(f *testing.F) {
	f.Add([]byte(sized(fillStart + "54=1|856=3|555=1|1644=1|8504=1|" + parties2)))
	for _, body := range []string{blockFill, gatewayTrade, shenzhenTrade, taiwanTrade, inFirmTrade} {
		f.Add([]byte(lines(sized(body), framed(body))))
	}
	for _, r := range shenzhenReports {
		f.Add([]byte(framed(r.message())))
	}
	f.Fuzz(func(t *testing.T, content []byte) { checkAnything(t, Log, content) })
}

func FuzzTable(f *testing.F) {
	request := requestRow("RNE", "O", "35=D|11=A1|38=1|921=2|58=a,b|"+parties4, accepted)
	for _, content := range []string{lines(reportHeader, reportRow("02", 1, blockFill)), lines(requestHeader, request), request} {
		f.Add([]byte(content))
	}
	f.Fuzz(func(t *testing.T, content []byte) { checkAnything(t, Table, content) })
}

// FuzzBinary frames its input as well, since few changes leave a checksum right.
func FuzzBinary(f *testing.F) {
	for _, r := range shenzhenReports {
		f.Add(r.number, r.body())
	}
	f.Add(uint32(9), "\x00\x01"+partitionOne+partitionOne)
	f.Add(uint32(200102), responseFrame(1, "A1                  ", "0"))
	f.Add(uint32(7), frame(3, ""))
	f.Fuzz(func(t *testing.T, messageType uint32, body string) {
		checkAnything(t, Binary, []byte(frame(messageType, body)+body))
	})
}

func BenchmarkRead(b *testing.B) {
	const count = 100_000
	for _, c := range []struct {
		name    string
		kind    *layout.Kind
		message string
	}{
		{"ezstep", Log, lines(sized(blockFill))},
		{"gateway", Log, lines("20260316-09:30:00.000 : " + framed(edit(gatewayTrade, "60=9", "60=09")))},
		{"shenzhen", Log, lines(framed(shenzhenTrade))},
		{"taiwan", Log, lines(framed(edit(taiwanTrade, "-16:", "-01:")))},
		{"execreport", Table, lines(reportRow("02", 1, blockFill))},
		{"reqresp", Table, lines(requestRow("PFP", "O", "35=D|11=A1|48=600000|38=100|"+parties2, accepted))},
		{"binary", Binary, frame(200115, fillFrame)},
	} {
		b.Run(c.name, func(b *testing.B) {
			in := layouttest.Input("capture", []byte(strings.Repeat(c.message, count)))
			b.SetBytes(in.Size)
			b.ReportAllocs()
			for b.Loop() {
				if err := c.kind.Read(in, layout.Discard{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
