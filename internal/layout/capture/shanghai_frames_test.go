package capture

import (
	"encoding/binary"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"panhou/internal/layout"
	"panhou/internal/layout/layouttest"
)

func uint32Bytes(n int) string { return string(binary.BigEndian.AppendUint32(nil, uint32(n))) }

func summed(frame string) string {
	total := byte(0)
	for _, c := range []byte(frame) {
		total += c
	}
	return frame + uint32Bytes(int(total))
}

func gatewayFrame(messageType, sequence int, body string) string {
	return summed(uint32Bytes(messageType) + int64Bytes(int64(sequence)) + uint32Bytes(len(body)) + body)
}

func optionsFrame(messageType, sequence int, body string) string {
	return summed(uint32Bytes(messageType) + uint32Bytes(sequence) + uint32Bytes(len(body)) + body)
}

func blanks(n int) string { return strings.Repeat(" ", n) }

const (
	fixtureDay  = "2026-01-05"
	january5    = "\x01\x35\x25\x09" // 20260105
	bondsStream = "88801   " + "\x00\x00\x03\x21"
)

var (
	logonBody = "TDGW" + blanks(28) + "OMS1" + blanks(28) + "\x00\x1e" + "1.00    " + january5 + "\x00\x00\x00\x00"
	userText  = "desk 7" + blanks(26)

	bondResponse = bondsStream + int64Bytes(1) + "\x00\x00\x00\x01" + "0" + "00123   " + "R000000002" + "019547      " + "E123456789   " +
		"\x01" + "1" + int64Bytes(101_25000) + int64Bytes(10_000) + int64Bytes(0) + int64Bytes(0) + "2" + "0" + "0" + "XY" + blanks(10) +
		blanks(8) + "00042   " + "\x00\x00\x00\x00" + "15" + blanks(14) + blanks(16) + january5 + int64Bytes(9_30_01_0000000) + userText
	bondFill = bondsStream + int64Bytes(2) + "\x00\x00\x00\x01" + "F" + "00123   " + "R000000002" + "019547      " + "E123456789   " +
		"\x01" + int64Bytes(9_30_01_0000000) + int64Bytes(101_25000) + int64Bytes(10_000) + int64Bytes(10125_00000) + "1" +
		int64Bytes(10_000) + int64Bytes(0) + "2" + "XY" + blanks(8) + "00042   " + "0000000000000081" + "15" + blanks(14) +
		january5 + int64Bytes(9_30_02_0000000) + userText
	refusedCancel = bondsStream + int64Bytes(4) + "\x00\x00\x00\x02" + "00123   " + "R000000008" + "204001      " + "R000000003" +
		"00042   " + "\x00\x00\x4e\x80" + january5 + int64Bytes(10_00_02_0000000) + userText
	bondsEnd = bondsStream + int64Bytes(5)
)

func shanghaiFixture(t testing.TB, name string) string {
	t.Helper()
	content, err := os.ReadFile("../../../fixtures/sse/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestGatewayFrames(t *testing.T) {
	if len(bondFill) != 213 || len(bondResponse) != 213 || len(refusedCancel) != 120 {
		t.Fatalf("the bodies have %d, %d and %d bytes", len(bondFill), len(bondResponse), len(refusedCancel))
	}
	content := shanghaiFixture(t, "bonds.bin")
	if !strings.HasPrefix(content, gatewayFrame(40, 1, logonBody)+gatewayFrame(32, 2, bondResponse)+gatewayFrame(103, 3, bondFill)) ||
		!strings.HasSuffix(content, gatewayFrame(59, 6, refusedCancel)+gatewayFrame(210, 7, bondsEnd)) {
		t.Error("the fixture is not what is spelled out here")
	}
	sink := read(t, ShanghaiBinary, content)
	const bond = " unit=00123 order_ref=R000000002 order_id=15 account=E123456789 security=019547 business=1 side=B quantity=10 price=101.25"
	expect(t, sink,
		fixtureDay+" order gateway/"+bond+" status=accepted time=09:30:01.000",
		fixtureDay+" fill gateway/zqgh"+bond+" trade_id=81 amount=10125 order_quantity=10 credit=XY time=09:30:02.000",
		fixtureDay+" fill gateway/zqgh unit=00123 order_ref=R000000003 order_id=16 account=A123456789 security=204001 business=2 side=S "+
			"quantity=1000000000000 price=1.855 trade_id=82 amount=overflow order_quantity=1000000000000 time=10:00:01.000")
	const stream = fixtureDay + " PBU 88801, partition 801: "
	expectMarks(t, sink, stream+"1", stream+"2 zqgh 81 09:30:02.000", stream+"3 zqgh 82 10:00:01.000", stream+"4", stream+"5")
}

func TestAFrameAndItsSTEPTwinAreOneRecord(t *testing.T) {
	twin := framed("35=8|10197=801|10179=2|1180=1|150=F|11=R000000002|48=019547|54=1|31=101.25000|32=10.000|8504=10125.00000|38=10.000|" +
		"39=2|544=XY|17=0000000000000081|37=15|75=20260105|60=0930020000000|453=3|448=E123456789|452=5|448=88801|452=17|448=00123|452=1|")
	extended := gatewayFrame(777, 1, "a new type") + gatewayFrame(103, 2, bondFill+"a new field")
	if got, want := read(t, ShanghaiBinary, extended).Records, read(t, Log, twin).Records; len(want) != 1 || !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestACancelInAFrameNamesItsOrder(t *testing.T) {
	body := strings.NewReplacer("000123   R000000002", "400123   R000000009", "XY"+blanks(10), "XYR000000002").Replace(bondResponse)
	if r := read(t, ShanghaiBinary, gatewayFrame(32, 1, body)).Records[0]; r.Role != "cancel" || r.OrderRef != "R000000002" {
		t.Errorf("got %s", show(r))
	}
}

func TestALogonDatesAStreamOfWhichOnlyTheEndWasCaptured(t *testing.T) {
	sink := read(t, ShanghaiBinary, gatewayFrame(40, 1, logonBody)+gatewayFrame(210, 2, bondsEnd))
	expectMarks(t, sink, fixtureDay+" PBU 88801, partition 801: 5")
}

func optionsReportBody(message string) string {
	return "88801" + "300" + int64Bytes(2) + "OTO" + uint32Bytes(len(sized(message))) + sized(message)
}

const optionTrade = "35=U11|11=R000000061|37=6100|17=6001|48=10008001|31=0.0825|32=3|151=0|54=2|77=O|203=1|8541=09:35:01.250|" +
	"42=09:35:00.120|150=F|522=1|39=2|8504=2475.00|453=4|448=A123456789|452=5|448=888|452=500|448=00123|452=1|448=00042|452=4001|"

const optionRecord = fixtureDay + " fill gateway/trns03 unit=00123 account=A123456789 order_ref=R000000061 order_id=6100 trade_id=6001 " +
	"security=10008001 business=U11 side=S quantity=3 price=0.0825 amount=2475 open_close=O covered=1 time=09:35:01.250"

func TestOptionsFrames(t *testing.T) {
	content := shanghaiFixture(t, "options.bin")
	for _, frame := range []string{optionsFrame(1, 1, logonBody), optionsFrame(20, 3, optionsReportBody(optionTrade)), optionsFrame(33, 6, "88801"+"300"+int64Bytes(2))} {
		if !strings.Contains(content, frame) {
			t.Errorf("the fixture lacks %q", frame)
		}
	}
	sink := read(t, OptionsBinary, content)
	expect(t, sink, optionRecord,
		fixtureDay+" fill gateway/trns03 unit=00123 account=A123456789 order_ref=R000000062 trade_id=900000000000001 security=CNSJC "+
			"business=U12 side=B quantity=5 combination=2026010500000007 time=14:00:00.500")
	const stream = fixtureDay + " PBU 88801, partition "
	expectMarks(t, sink, stream+"300: 1", stream+"300: 2 trns03 6001 09:35:01.250", stream+"302: 1 trns03 900000000000001 14:00:00.500", stream+"300: 2")
}

func TestWhatDatesAnOption(t *testing.T) {
	report := optionsFrame(20, 2, optionsReportBody(optionTrade))
	for kind, content := range map[*layout.Kind]string{OptionsBinary: report, Log: sized(optionTrade)} {
		in := layouttest.Input("capture", []byte(content))
		in.GivenDate = fixtureDay
		expect(t, layouttest.Read(t, kind, in), optionRecord)
		if got := refusal(kind, content); !strings.Contains(got, "give --date") {
			t.Errorf("%s with no date: got %q", kind.Name, got)
		}
	}
	for kind, content := range map[*layout.Kind]string{
		OptionsBinary: optionsFrame(1, 1, logonBody) + report,
		Table:         lines(reportHeader, "1,03,300,1,20260105-09:35:01.000,"+sized(optionTrade)),
	} {
		in := layouttest.Input("capture", []byte(content))
		in.GivenDate = "2026-01-06"
		expect(t, layouttest.Read(t, kind, in), optionRecord)
	}
}

func TestRefusedShanghaiFrames(t *testing.T) {
	gateway, options := gatewayFrame(40, 1, logonBody), optionsFrame(1, 1, logonBody)
	fill, report := gatewayFrame(103, 2, bondFill), optionsReportBody(optionTrade)
	changed := func(old, new string) string { return gatewayFrame(103, 2, strings.Replace(bondFill, old, new, 1)) }
	for _, c := range []struct {
		kind    *layout.Kind
		content string
		cause   string
	}{
		{ShanghaiBinary, gateway + strings.Replace(fill, "019547", "019548", 1), "checksum"},
		{ShanghaiBinary, gateway + fill[:100], "cut short"},
		{ShanghaiBinary, gateway + gatewayFrame(103, 2, bondFill[:212]), "type 103 needs 213 bytes, and this one has 212"},
		{ShanghaiBinary, gateway + gatewayFrame(210, 2, bondsEnd[:19]), "type 210 needs 20 bytes"},
		{ShanghaiBinary, gateway + gatewayFrame(103, 2, bondFill+blanks(4000)), "4 KiB"},
		{ShanghaiBinary, gateway + changed(january5, uint32Bytes(20261305)), `tag 75: "20261305"`},
		{ShanghaiBinary, gateway + changed("R000000002", "R0\x0132=9999"), "is not text"},
		{ShanghaiBinary, gateway + changed("00123   ", blanks(8)), "names no unit"},
		{OptionsBinary, options + optionsFrame(20, 2, report[:len(report)-1]), "type 20 needs"},
		{OptionsBinary, options + optionsFrame(20, 2, optionsReportBody(strings.Replace(optionTrade, "31=0.0825|", "", 1))), "no tag 31"},
		{OptionsBinary, options + optionsFrame(33, 2, "88801300"), "type 33 needs 16 bytes"},
	} {
		if got := refusal(c.kind, c.content); !strings.HasPrefix(got, "frame 2") || !strings.Contains(got, c.cause) {
			t.Errorf("got %q, want frame 2 and %q", got, c.cause)
		}
	}
}

func TestEachFramingIsOfOneKind(t *testing.T) {
	for name, want := range map[string]*layout.Kind{"bonds.bin": ShanghaiBinary, "options.bin": OptionsBinary} {
		for _, kind := range Kinds {
			if got := kind.Sniff([]byte(shanghaiFixture(t, name))); got != (kind == want) {
				t.Errorf("%s: %s says %v", name, kind.Name, got)
			}
		}
	}
}

// No Logon of Shanghai's is specified to hold a password, but any body may grow.
func TestNothingOfAShanghaiLogonIsKeptOrShown(t *testing.T) {
	body := strings.Replace(logonBody, "OMS1", "hush", 1) + soh("554=hush|hush")
	for kind, content := range map[*layout.Kind]string{
		ShanghaiBinary: gatewayFrame(40, 1, body) + gatewayFrame(103, 2, bondFill) + gatewayFrame(40, 3, strings.Replace(body, january5, "hush", 1)),
		OptionsBinary:  optionsFrame(1, 1, body) + optionsFrame(20, 2, optionsReportBody(optionTrade)) + optionsFrame(1, 3, body),
	} {
		for length := range len(content) + 1 {
			for _, after := range []string{"", content} {
				sink := &layouttest.Sink{}
				err := kind.Read(layouttest.Input("capture", []byte(content[:length]+after)), sink)
				if all := fmt.Sprint(*sink, err); strings.Contains(all, "hush") {
					t.Fatalf("%s cut at %d: %s", kind.Name, length, all)
				}
			}
		}
	}
}

// These frame their input as well, since few changes leave a checksum right.

func FuzzShanghaiBinary(f *testing.F) {
	for messageType, body := range map[uint16]string{103: bondFill, 32: bondResponse, 59: refusedCancel, 210: bondsEnd, 40: logonBody} {
		f.Add(messageType, body)
	}
	f.Fuzz(func(t *testing.T, messageType uint16, body string) {
		checkAnything(t, ShanghaiBinary, []byte(gatewayFrame(int(messageType), 1, body)+body))
	})
}

func FuzzOptionsBinary(f *testing.F) {
	f.Add(uint8(20), optionsReportBody(optionTrade))
	f.Add(uint8(33), "88801300"+int64Bytes(2))
	f.Fuzz(func(t *testing.T, messageType uint8, body string) {
		checkAnything(t, OptionsBinary, []byte(optionsFrame(1, 1, logonBody)+optionsFrame(int(messageType), 2, body)+body))
	})
}
