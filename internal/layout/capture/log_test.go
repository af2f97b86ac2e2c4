package capture

import (
	"strings"
	"testing"

	"panhou/internal/decimal"
	"panhou/internal/layout/layouttest"
	"panhou/internal/record"
)

const (
	gatewayHeader  = "49=TDGW|56=OMS1|52=20260316-01:30:00.000|10197=1|"
	gatewayParties = "453=3|448=A123456789|452=5|448=88801|452=17|448=00345|452=1|"
	gatewayTrade   = "35=8|" + gatewayHeader + "10179=2|1180=100010|150=F|11=A1|48=600000|54=1|31=10.50000|32=200.000|" +
		"8504=2100.00000|38=300.000|17=0000000000001843|37=77|75=20260316|60=931021230000|" + gatewayParties

	shenzhenHeader  = "49=TGW1|56=OMS1|10197=1|"
	shenzhenParties = "453=2|448=000345|447=C|452=1|448=0100000007|447=5|452=5|"
	shenzhenTrade   = "35=8|" + shenzhenHeader + "10179=2|1180=010|17=0101000000001843|60=20260316-09:31:02:123|48=00000001|22=102|" +
		"11=A1|37=6B01|150=F|31=10.5000|32=200.00|54=1|" + shenzhenParties
	shenzhenOwn    = " unit=000345 account=0100000007 security=000001 order_ref=A1 order_id=6B01 time=09:31:02.123"
	shenzhenRecord = day + " fill szse/szse" + shenzhenOwn + " trade_id=0101000000001843 price=10.5 quantity=200"

	taiwanTrade = "35=8|49=ROCO|56=T9A95X1|57=9A95|37=X0001|11=000000000009|17=100000001843|150=F|1=0178410|55=0050  |" +
		"54=2|32=3|31=195.4500|60=20260315-16:58:10.250|"
	inFirmTrade = "35=8|49=BROKER|56=OMS1|15999=3|1=PF0007|14003=345|14006=A1|17=F09|150=2|207=0102|48=00000001|54=1|" +
		"31=10.500|32=200|14007=20260316-09:31:02|"
)

func logOf(t *testing.T, bodies ...string) *layouttest.Sink {
	t.Helper()
	var log string
	for _, body := range bodies {
		log += "20991231-23:59:59.000 : " + framed(body) + "\n"
	}
	sink := read(t, Log, log)
	if len(sink.Warnings) > 0 {
		t.Errorf("got warnings %v", sink.Warnings)
	}
	return sink
}

func edit(text string, oldNew ...string) string { return strings.NewReplacer(oldNew...).Replace(text) }

func TestShanghaiGateway(t *testing.T) {
	const own = " unit=00345 account=A123456789 security=600000 order_ref=A1 order_id=77 side=B time=09:31:02.123"
	const fill = own + " trade_id=1843 price=10.5 quantity=200 order_quantity=300"
	sink := logOf(t,
		"35=D|49=OMS1|56=TDGW|52=20260316-01:30:00.000|1180=100010|11=A1|37=77|48=600000|54=1|38=300|44=11|60=0931021230000|"+gatewayParties,
		edit(gatewayTrade, "10179=2", "10179=1", "150=F", "150=0"),
		gatewayTrade,
		edit(gatewayTrade, "10179=2", "10179=3", "8504=2100.00000", "8504=-1", "100010", "300020"),
		edit(gatewayTrade, "10179=2", "10179=4", "1180=100010", "1180=1"),
		edit(gatewayTrade, "10179=2", "10179=5", "150=F|11=A1", "150=4|11=C1|41=A1"),
		"35=9|"+gatewayHeader+"10179=6|1180=100010|11=C2|41=A1|75=20260316|60=1000000000000|"+gatewayParties,
		"35=U107|"+gatewayHeader+"8560=88801|8562=1|8563=99|",
		"35=U110|"+gatewayHeader+"8560=88801|8563=7|",
	)
	expect(t, sink,
		day+" order gateway/"+own+" business=100010 quantity=300 price=11",
		day+" order gateway/"+own+" business=100010 quantity=300 status=accepted",
		day+" fill gateway/gh"+fill+" business=100010 amount=2100",
		day+" fill gateway/gh"+fill+" business=300020 amount=overflow",
		day+" fill gateway/zqgh"+fill+" business=1 amount=2100",
		day+" cancel gateway/"+own+" business=100010")
	const stream, at = day + " session OMS1/TDGW, PBU 88801, partition 1: ", " 1843 09:31:02.123"
	expectMarks(t, sink, stream+"1", stream+"2 gh"+at, stream+"3 gh"+at, stream+"4 zqgh"+at, stream+"5", stream+"6", stream+"7")
}

func TestShenzhenSTEP(t *testing.T) {
	confirmation := edit(shenzhenTrade, "35=8", "35=AE", "10179=2|1180=010", "10179=4|1180=053",
		"11=A1|37=6B01|150=F", "571=A1|1003=6B01|487=2|1116=1|1117=000345|1119=1", "448=000345", "448=000999")
	sink := logOf(t,
		"35=U101|49=OMS1|56=TGW1|10196=1|10197=1|10179=99|",
		"35=UB001|"+shenzhenHeader+"10179=1|1180=990|",
		shenzhenTrade,
		edit(shenzhenTrade, "10179=2|1180=010", "10179=3|1180=070", "54=1", "54=F"),
		confirmation,
		edit(confirmation, "10197=1|10179=4|", ""),
		edit(shenzhenTrade, "10179=2", "10179=5", "150=F", "150=0|38=300.00|44=11.0000"),
		"35=U103|"+shenzhenHeader+"10179=6|10180=1|",
	)
	expect(t, sink, shenzhenRecord+" business=010 side=B credit=1", shenzhenRecord+" business=070 side=S term=0",
		shenzhenRecord+" business=053 side=B credit=1 trade_type=0",
		day+" order szse/"+shenzhenOwn+" business=010 side=B quantity=300 price=11 status=accepted")
	const stream, at = day + " session OMS1/TGW1, partition 1: ", " szse 0101000000001843 09:31:02.123"
	expectMarks(t, sink, stream+"1", stream+"2"+at, stream+"3"+at, stream+"4"+at, stream+"5", stream+"6")
}

func TestTaiwanIsInUTCAndBig5(t *testing.T) {
	const own = " unit=9A95 account=0178410 security=0050 order_ref=X0001 side=S"
	sink := logOf(t, taiwanTrade+"58=\xA6\xA8\xA5\xE6|", edit(taiwanTrade, "150=F", "150=4|41=000000000008", "20260315-16", "20260316-01"))
	expect(t, sink, day+" fill twse/twse"+own+" trade_id=100000001843 quantity=3 price=195.45 time=00:58:10.250",
		day+" cancel twse/"+own+" time=09:58:10.250")
	if !strings.Contains(sink.Sources[0], "|58=成交|") {
		t.Errorf("got %q", sink.Sources[0])
	}
}

func TestInFirm(t *testing.T) {
	const fill = " order_ref=A1 side=B price=10.5 quantity=200 time=09:31:02.000"
	const shenzhen = day + " fill jrt/internal" + fill + " business=0102 unit=000345 security=000001"
	expect(t, logOf(t,
		inFirmTrade,
		edit(inFirmTrade, "17=F09", "17=F10|19=F09"),
		edit(inFirmTrade, "0102|48=00000001", "0101|48=600000"),
		edit(inFirmTrade, "0102|48=00000001", "0201|48=IF2603"),
		edit(inFirmTrade, "17=F09", "17=F09|20=3"),
		edit(inFirmTrade, "15999=3", "15999=2"),
	),
		shenzhen+" trade_id=F09", shenzhen+" trade_id=F10 reverses=F09 status=bust",
		day+" fill jrt/internal"+fill+" business=0101 unit=00345 security=600000 trade_id=F09",
		day+" fill jrt/"+fill+" business=0201 unit=345 security=IF2603 trade_id=F09")
}

func TestPlainFIX(t *testing.T) {
	expect(t, logOf(t,
		"35=8|49=A|150=1|55=DELL|54=5|32=100|",
		"35=8|49=A|1180=1|150=F|17=007|48=US01|55=DELL|54=1|31=-0.5|32=2.5|60=20260316-13:32:05|",
		"35=8|49=A|150=2|55=DELL|32=0|",
	),
		" fill fix/ security=DELL side=5 quantity=100",
		day+" fill fix/ trade_id=007 security=US01 side=B price=-0.5 quantity=2.5 time=13:32:05.000")
}

func TestOneLogMayMixDialectsAndDates(t *testing.T) {
	sink := read(t, Log, sized(blockFill)+framed(edit(gatewayTrade, "75=20260316", "75=20260317"))+"\r\n"+
		edit(framed(shenzhenTrade), "\x01", "^A")+" and "+edit(framed(taiwanTrade), "\x01", "|"))
	var got []string
	for _, r := range sink.Records {
		got = append(got, string(r.Date[8:])+" "+string(r.Job))
	}
	if want := "16 dgh,17 gh,16 szse,16 twse"; strings.Join(got, ",") != want || sink.Positions[3] != 2 {
		t.Errorf("got %q at %v, want %q", got, sink.Positions, want)
	}
}

func TestDamageThatOnlyWarns(t *testing.T) {
	for content, want := range map[string]string{
		edit(sized(blockFill), "=10.500", "=10.5"):                                  "length",
		edit(framed("35=0|34=1|"), "34=1", "34=2") + sized(blockFill):               "checksum",
		framed("35=8|150=0|11=A1|38=100|")[:35] + "\n" + sized(blockFill):           "cut short",
		sized(blockFill + "58=\xB4\xF3\xD7\xDA\xAA\xA1|"):                           "private-use",
		edit(sized(edit(blockFill, "54=2|", "58=\xB4\xF3\xD7|54=2|")), "\x01", "|"): "half a character",
	} {
		sink := read(t, Log, content)
		expect(t, sink, blockRecord)
		if len(sink.Warnings) != 1 || !strings.Contains(sink.Warnings[0].Text, want) {
			t.Errorf("got %v, want a warning of %q", sink.Warnings, want)
		}
	}
}

func TestLogsThatOthersWrote(t *testing.T) {
	for name, want := range map[string]struct {
		fills    int
		quantity decimal.Decimal
	}{
		"test.log": {2, "200"}, "testDelimiter.log": {2, "200"}, "testMultiCharDelimiter.log": {2, "200"},
		"with_timestamp_prefix.log": {2, "100"}, "large-test.log": {150, "52979740"},
	} {
		fills, quantity := 0, decimal.Sum{}
		for _, r := range read(t, Log, shared(t, "public/fix/"+name)).Records {
			if r.Role == record.Fill {
				fills++
				quantity.Add(r.Quantity)
			}
		}
		if fills != want.fills || quantity.Total() != want.quantity {
			t.Errorf("%s: got %d fills of %s, want %v", name, fills, quantity.Total(), want)
		}
	}
}
