package capture

import (
	"strconv"
	"strings"
)

// A spelling is a report's fields in the specification's order, each as form:value. The forms are cN, text of N bytes;
// nN, an integer of N bytes; and d, eight bytes with as many implied decimals as the value shows.
type spelling string

func (s spelling) bytes() (body string) {
	for field := range strings.FieldsSeq(string(s)) {
		form, value, _ := strings.Cut(field, ":")
		size, err := strconv.Atoi(form[1:])
		if err != nil {
			size = 8
		}
		if form[0] == 'c' {
			body += value + strings.Repeat(" ", size-len(value))
		} else {
			n, _ := strconv.ParseInt(strings.Replace(value, ".", "", 1), 10, 64)
			body += int64Bytes(n)[8-size:]
		}
	}
	return body
}

func (s spelling) columns() (row string) {
	for field := range strings.FieldsSeq(string(s)) {
		_, value, _ := strings.Cut(field, ":")
		row += "\t" + value
	}
	return row
}

// A reportShape is what a family of reports has before its extension, in each form, and the record that it gives.
type reportShape struct {
	fields       spelling
	tags, record string
}

const (
	ownParties     = "448=000345|452=1|448=0100000007|452=5|"
	rootUnit       = "1116=1|1117=000345|1119=1|"
	orderNumbers   = "c16:6B01 c10:A1 "
	tradeReportEnd = "d:10.5000 d:200.00 n2:1031 n2:11 c8:B1 c16:0101000000001843 c1:1 c6:000345 c12:0100000007 c4:AA " +
		"c6:000777 c12:0100000009 c4:BB "
	tradeReportTags   = "571=A1|1003=6B01|828=1031|829=11|664=B1|31=10.5000|32=200.00|" + rootUnit
	tradeReportRecord = "price=10.5 trade_type=1031/11 details.ConfirmID=B1 other_unit=000777 other_account=0100000009 "
	twoSides          = "552=2|54=2|453=2|448=000777|452=1|448=0100000009|452=5|54=1|453=2|" + ownParties
)

var (
	aFill = reportShape{
		orderNumbers + "c16:0101000000001843 c1:F c1:1 d:10.5000 d:200.00 d:100.00 d:200.00 c1:1 c12:0100000007 c4:AA ",
		"35=8|150=F|11=A1|37=6B01|31=10.5000|32=200.00|54=1|453=3|" + ownParties, "side=B price=10.5",
	}
	aResponse = reportShape{
		orderNumbers + "c10: c16:0101000000001843 c1:0 c1:0 n2:0 d:200.00 d:0.00 c1:D c1:2 d:200.00 d:0.0000 c12:0100000007 c4:AA c4: ",
		"35=8|150=0|11=A1|37=6B01|38=200.00|54=D|453=4|" + ownParties, "side=B price=0 status=accepted",
	}
	aConfirmation = reportShape{
		orderNumbers + "n1:0 n1:2 c1:0 " + tradeReportEnd,
		"35=AE|487=2|856=0|" + tradeReportTags + "552=1|54=1|453=4|" + ownParties + "448=000777|452=17|448=0100000009|452=39|",
		tradeReportRecord + "side=B",
	}
	aBuyersAck = reportShape{
		orderNumbers + "n1:0 n1:0 c1:1 c10: n1:0 n1:0 n2:0 " + tradeReportEnd,
		"35=AR|487=0|8912=0|939=0|" + tradeReportTags + twoSides, tradeReportRecord + "side=B status=accepted",
	}
	aSellersAck = reportShape{
		spelling(edit(string(aBuyersAck.fields), "1843 c1:1", "1843 c1:2")),
		edit(aBuyersAck.tags, "54=1", "54=2", "54=2", "54=1"), tradeReportRecord + "side=S status=accepted",
	}
	aTransfer = reportShape{
		orderNumbers + "c10: c16:0101000000001843 c1:0 n2:0 c1:3 n1:1 c12:0100000007 c4:AA d:200.00 c6:000777",
		"35=U002|150=0|11=A1|37=6B01|38=200.00|453=3|" + ownParties + "448=000777|452=40|", "status=accepted other_unit=000777",
	}
)

const (
	aDealer      = "c6:000715 c2:03 c10:3600000001 c120:某\"客户 c8:00A00001 "
	twoDealers   = aDealer + aDealer
	opening      = "c16:6A77 c6:000345 c10:A0 n4:20260309 "
	openingTags  = "1126=6A77|1125=20260309|"
	openingTerms = " details.OrigTradeID=6A77 details.OrigTradeDate=2026-03-09"
	settles      = "n2:104 n1:1 "
	settlesTags  = "63=104|10216=1|544=2|"
	settlesTerms = "details.SettlType=104 details.SettlPeriod=1 credit=2"
	pledged      = "c8:149120 c4:102 d:900.00 c1:1 "
	pledgedTags  = "8902=1|309=149120|305=102|8903=900.00|10195=1|"
	repoTags     = "880=77|8911=7|152=5000000.0000|541=20260323|119=5001917.8100|"
	repoTerms    = "details.TrdMatchID=77 term=7 amount=5000000 maturity=2026-03-23 settlement_amount=5001917.81 components=149120_900_1"
)

// A shenzhenReport is one type of report that has a row. In its record, "_" stands for a space.
type shenzhenReport struct {
	number       uint32
	applID       string
	shape        reportShape
	extension    spelling
	tags, record string
}

func onMargin(number uint32, applID string, shape reportShape) shenzhenReport {
	return shenzhenReport{number, applID, shape, "c1:2", "544=2|", "credit=2"}
}

func lent(number uint32, applID string, shape reportShape) shenzhenReport {
	return shenzhenReport{number, applID, shape, "n2:14 n1:1 n4:20260330 c2:07", "8911=14|541=20260330|8908=07|",
		"term=14 maturity=2026-03-30 details.ShareProperty=07"}
}

func movedTo(number uint32, applID string) shenzhenReport {
	return shenzhenReport{number, applID, aResponse, "c6:000777 c12:0100000009", "448=000777|452=17|448=0100000009|452=39|",
		"other_unit=000777 other_account=0100000009"}
}

func ofContract(number uint32, applID string) shenzhenReport {
	return shenzhenReport{number, applID, aResponse, "c6:010001", "448=010001|452=38|", "details.ContractAccountCode=010001"}
}

func bare(number uint32, applID string, shape reportShape) shenzhenReport {
	return shenzhenReport{number: number, applID: applID, shape: shape}
}

var shenzhenReports = []shenzhenReport{
	onMargin(200115, "010", aFill), onMargin(200615, "061", aFill), onMargin(203715, "370", aFill), onMargin(200503, "053", aConfirmation),
	lent(200715, "070", aFill), lent(200703, "071", aConfirmation),
	movedTo(202702, "271"), movedTo(202802, "280"), movedTo(202902, "290"),
	ofContract(201602, "160"), ofContract(203502, "351"),
	bare(200315, "030", aFill), bare(206315, "630", aFill), bare(202098, "200", aTransfer),
	bare(201302, "131", aResponse), bare(201402, "140", aResponse), bare(201902, "191", aResponse),
	bare(202202, "220", aResponse), bare(202302, "230", aResponse), bare(203302, "330", aResponse),
	bare(209915, "990", aFill), bare(209903, "990", aConfirmation),
	{200215, "029", aFill, "n4:20260317", "541=20260317|", "maturity=2026-03-17"},
	{200415, "041", aFill, "c1:C n1:0 c6:010001 c16:6A77", "448=010001|452=38|77=C|203=0|198=6A77|",
		"open_close=C covered=0 details.ContractAccountCode=010001 details.SecondaryOrderID=6A77"},
	{200515, "052", aFill, "c8:B1 c1:3", "664=B1|544=3|", "details.ConfirmID=B1 credit=3"},
	{204115, "413", aFill, "c1:2 " + settles + aDealer, settlesTags, settlesTerms},
	{204130, "417", aFill, twoDealers + "c16:6A77 n2:3 n2:1 " + settles + "c1:2 c160:备注", settlesTags + "198=6A77|",
		settlesTerms + " details.SecondaryOrderID=6A77"},
	{204303, "430", aConfirmation, twoDealers + settles + "c1:2 c160:", settlesTags, settlesTerms},
	{204103, "419", aConfirmation, twoDealers + settles + "c1:2 c160: " + aDealer + "c160: c8: d:0.0000 d:0.00 n4:20260309 c16:77",
		settlesTags + "1125=20260309|527=77|", settlesTerms + " details.OrigTradeDate=2026-03-09 details.SecondaryExecID=77"},
	{203003, "300", aConfirmation, twoDealers + "c16:77 n2:7 d:5000000.0000 n4:20260323 d:5001917.8100 n4:1 " + pledged + "c2:00 n2:3 n1:1 n4:6 c6:备注",
		repoTags + pledgedTags, repoTerms},
	{203203, "320", aConfirmation, "c16:77 n4:20260309 n4:20260323 n2:7 d:5000000.0000 d:5001917.8100 n4:2 n2:1 n2:4 n4:1 " + pledged,
		repoTags + "1125=20260309|" + pledgedTags, repoTerms + " details.OrigTradeDate=2026-03-09"},
	{204203, "420", aConfirmation,
		twoDealers + "c16:77 n2:7 d:5000000.0000 d:1.0000 d:2.0000 d:3.0000 d:5001917.8100 n2:3 n4:0 c0: n4:20260323 n4:1 " + pledged + "c2:00 d:90000.0000",
		repoTags + "8904=1|737=2|159=3|" + pledgedTags, repoTerms + " details.SubstCash=1 details.AllocSettlCurrAmt=2 details.AccruedInterestAmt=3"},
	{200804, "080", aBuyersAck, "n1:3 c17:T1 c17:T2", "", ""},
	{200904, "090", aSellersAck, "d:800.0000 c2:01 n4:20270316 n2:1 " + opening + "c2:02 n4:160.00 n4:140.00", "152=800|8908=01|541=20270316|" + openingTags,
		"amount=800 details.ShareProperty=01 maturity=2027-03-16" + openingTerms},
	{201004, "100", aSellersAck, "d:800.0000 n4:20270316 " + opening, "152=800|541=20270316|" + openingTags, "amount=800 maturity=2027-03-16" + openingTerms},
	{201104, "110", aBuyersAck, "n1:1 n1:2 n2:7 n4:20260323 " + opening, "8911=7|541=20260323|" + openingTags, "term=7 maturity=2026-03-23" + openingTerms},
	{201202, "120", aResponse, "c8: n4:2 c8:600000 c4:101 d:0.00 d:6037.5000 c8:000002 c4:102 d:1500.00 d:0.0000 n4:1 c8:XSHG c6:21088 c12:A123456789",
		"8902=2|309=000002|305=102|8903=1500|309=600000|305=101|8904=6037.5|", "components=000002_1500_0;_600000_0_6037.5"},
	{203102, "311", aResponse, "c8: n4:1 c8:150001 c4:102 d:100.00", "8902=1|309=150001|8903=100|", "components=150001_100"},
	{201622, "161", aResponse, "c6:010001 n4:1 c8:90003512 c4:102 d:2.00", "448=010001|452=38|555=1|602=90003512|685=2|",
		"details.ContractAccountCode=010001 components=90003512_2"},
	{203422, "340", aResponse, "c6:010001 c16:6A77 c8:MLEG c8:CNSJC n4:2 c8:90003519 c4:102 c1:2 d:2.00 c8:90003512 c4:102 c1:1 d:2.00",
		"448=010001|452=38|198=6A77|762=CNSJC|555=2|602=90003512|624=1|685=2|602=90003519|624=2|685=2|",
		"details.ContractAccountCode=010001 details.SecondaryOrderID=6A77 details.SecuritySubType=CNSJC components=90003512_2_1;_90003519_2_2"},
	{201502, "150", aResponse, "c2:01", "8908=01|", "details.ShareProperty=01"},
	{201702, "170", aResponse, "d:800.0000", "152=800|", "amount=800"},
	{201802, "180", aResponse, "c6:990001", "448=990001|452=4003|", "details.Tenderer=990001"},
	{204702, "470", aResponse, "c16:6A77", "198=6A77|", "details.SecondaryOrderID=6A77"},
}

func reportOf(applID string) shenzhenReport {
	for _, r := range shenzhenReports {
		if r.applID == applID {
			return r
		}
	}
	panic("no report has ApplID " + applID)
}

func (r shenzhenReport) fields() spelling {
	return spelling("n8:1 c3:"+r.applID) + " c6:000345 c6:000345 c8:000001 c4:102 n2:1 c2:01 n8:20260316093102123 c8:note " +
		r.shape.fields + " " + r.extension
}

func (r shenzhenReport) body() string { return partitionOne + r.fields().bytes() }
func (r shenzhenReport) row() string {
	return strconv.Itoa(int(r.number)) + r.fields().columns() + "\n"
}

func (r shenzhenReport) message() string {
	return r.shape.tags + r.tags + shenzhenHeader + "10179=1|1180=" + r.applID + "|17=0101000000001843|60=20260316-09:31:02.123|48=000001|22=102|"
}
