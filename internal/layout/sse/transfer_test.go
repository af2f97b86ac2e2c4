package sse_test

import (
	"slices"
	"strings"
	"testing"

	"panhou/internal/layout"
	"panhou/internal/layout/layouttest"
	"panhou/internal/layout/sse"
	"panhou/internal/record"
)

func TestHGH(t *testing.T) {
	const row = " " + "A123456789" + "20260105" + "0000000000003001" + "00123" + "         200" + " 00700" + "100000" + "100002" +
		"    412.400" + "        82480.00" + "R000000031" + "HKN" + "B" + "                              "
	const first = "order_ref=R000000031 unit=00123 trade_id=3001 side=B account=A123456789 security=00700 quantity=200 price=412.4 amount=82480 time=10:00:02.000 business=HKN currency=HKD"
	wantSpelled(t, layouttest.Read(t, sse.HGH, sample(t, "hgh00123.dbf")), nil, first,
		"order_ref=R000000032 unit=00123 trade_id=3002 side=S account=A123456789 security=00005 quantity=37 price=98.15 amount=3631.55 time=14:00:09.000 business=HKO currency=HKD")
	with := func(old, new string) *layout.Input {
		return layouttest.Input("hgh.dbf", layouttest.DBF(businessFields, strings.Replace(row, old, new, 1)))
	}
	for _, code := range []string{" 00700", "00700 ", "000700", "   700"} {
		wantSpelled(t, layouttest.Read(t, sse.HGH, with(" 00700", code)), nil, first)
	}
	wantRefusal(t, sse.HGH, with("HKNB", "HKNX"), `record 1: bs: "X" is not a side`)
}

func TestTJSS04(t *testing.T) {
	wantTXTRecords(t, sse.TJSS04,
		"unit=00123 trade_id=3001 side=B security=00700 quantity=200 price=412.4 amount=82480 currency=HKD",
		"unit=00123 trade_id=3002 side=S security=00005 quantity=37 price=98.15 amount=3631.55 currency=HKD")
	wantTXTFields(t, readTXT(t, sse.TJSS04, txtFixture(t, sse.TJSS04)).Rows[0],
		"member=東方示例证券 security_name=腾讯控股 stamp_duty=83.00 settlement_date=20260107 remark3=以港币计价")
	wantRefusal(t, sse.TJSS04, layouttest.Input("tjss04.txt", []byte(txtFixture(t, sse.TJSS04))), "its rows name no unit, so its name must")
}

func TestIGH(t *testing.T) {
	wantTXTRecords(t, sse.IGH,
		"order_ref=R000000041 unit=00123 trade_id=4001 side=S account=C100000001 security=901001 quantity=1500 price=7.32 amount=10980 time=10:15:02.000 business=BTH currency=HKD")
}

func TestOFGH(t *testing.T) {
	const holder = " fund_account=980000000001 trading_account=00000000000000777 distributor=301"
	wantTXTRecords(t, sse.OFGH,
		"order_ref=R000000051 unit=00123 trade_id=5001 side=B account=A123456789 security=508001 quantity=1000 price=3.215 amount=3215 time=10:30:01.000 business=600020"+holder,
		"order_ref=R000000052 unit=00123 trade_id=5002 side=S account=A123456789 security=508001 quantity=2000 price=3.2 amount=6400 time=10:30:01.000 business=600022"+holder,
		"order_ref=R000000053 unit=00123 trade_id=5003 side=S account=A123456789 security=508001 quantity=300 time=10:30:01.000 business=600021"+holder)
	for ending, want := range map[string]string{"|I|0|": "B 600021", "|O|7|": "S 7", "|B|7|": "B 7"} {
		r := readTXT(t, sse.OFGH, strings.Replace(txtFixture(t, sse.OFGH), "|O|0|", ending, 1)).Records[2]
		if got := string(r.Side) + " " + r.Business; got != want {
			t.Errorf("%s is %s, want %s", ending, got, want)
		}
	}
}

func TestTRNS03(t *testing.T) {
	wantTXTRecords(t, sse.TRNS03,
		"order_ref=R000000061 unit=00123 trade_id=6001 side=S account=A123456789 security=10008001 quantity=3 price=0.0825 amount=2475 time=09:35:01.000 order_id=6100 business=T0305 open_close=O covered=1",
		"unit=00123 trade_id=E00000000000001 side=B account=A123456789 security=10008002 quantity=2 time=15:30:00.000 business=T0306 status=no_trade",
		"order_ref=R000000062 unit=00123 side=B account=A123456789 security=CNSJC quantity=5 time=14:00:00.000 business=T0307 combination=2026010500000007",
		"unit=00123 side=A account=A123456789 security=KS quantity=1 time=15:30:00.000 business=T0307 status=no_trade combination=2025120100000002")
	rows := readTXT(t, sse.TRNS03, txtFixture(t, sse.TRNS03)).Rows
	wantTXTFields(t, rows[0], "branch=00042 sub_account=888 owner_type=1 currency=CNY handling_fee=3.90")
	wantTXTFields(t, rows[2], "legs=2 leg1_contract=10008003 leg1_side=L leg2_contract=10008004 leg2_quantity=5 leg3_contract=")

	covering := readTXT(t, sse.TRNS03, strings.Replace(txtFixture(t, sse.TRNS03), "CNSJC", "ZBD  ", 1)).Records[2]
	if number, carried := covering.Lookup(record.Combination); carried {
		t.Errorf("ZBD has the combination %q", number)
	}
}

func TestIssuesAndDesignations(t *testing.T) {
	wantTXTRecords(t, sse.IPOGH,
		"order_ref=R000000071 unit=00123 trade_id=100000012345 side=B account=A123456789 security=736001 quantity=20 price=0 amount=0 status=no_trade",
		"order_ref=R000000072 unit=00123 trade_id=0 side=B account=A987654321 security=736001 quantity=0 price=0 amount=0 status=no_trade")
	wantTXTRecords(t, sse.IPOGH00P,
		"order_ref=R000000073 unit=00123 trade_id=-1 side=B account=A123456789 security=510994 quantity=5000 price=1 amount=5000 time=15:00:00.000 business=300010 status=no_trade",
		"unit=00123 side=B account=A987654321 security=510994 quantity=0 price=1 amount=0 time=15:00:00.000 business=300010 status=no_trade")
	wantTXTRecords(t, sse.ZDGH00P,
		"order_ref=R000000074 unit=00123 trade_id=94 account=A555555555 security=799999 time=09:16:01.000 business=302600 status=no_trade")
}

func TestIPOGHMayHaveOtherWidthsAndNoTime(t *testing.T) {
	got := readTXT(t, sse.IPOGH, "A123456789|20260105|100000012345|0A123|      500|         0|732001||  12.340|           6170.00|R000000071|B|00")
	wantTXTFields(t, got.Rows[0], "jydy=0A123 cjsl=500 sbsj= cjje=6170.00 cljg=00")
}

func TestOnlyANameWithNoUnitAdmitsSeveral(t *testing.T) {
	joined := []byte(strings.Replace(txtFixture(t, sse.JJGH), "|00123|", "|0A456|", 2))
	in := layouttest.Input("jjgh.txt", joined)
	got := layouttest.Read(t, sse.JJGH, in)
	if in.Unit != "0A456" || !slices.Equal(got.Covered, []string{"00123"}) || got.Records[3].Unit != "00123" {
		t.Errorf("the file is of %s and %v", in.Unit, got.Covered)
	}
	named := layouttest.Input("jjgh0A456.txt", joined)
	named.Unit = "0A456"
	wantRefusal(t, sse.JJGH, named, `line 3: pbu: "00123" is not the file's unit, 0A456`)
}

func TestRefusedTransferFiles(t *testing.T) {
	for _, test := range []struct {
		kind           *layout.Kind
		old, new, want string
	}{
		{sse.TJSS04, "98.150", "98,150", `line 2: price: "98,150" is not a number`},
		{sse.TJSS04, "3002|20260105", "3002|20260106", `line 2: trade_date: "20260106" is not the file's date`},
		{sse.IGH, "|S|BTH", "|2|BTH", `line 1: side: "2" is not a side`},
		{sse.OFGH, "|O|0|", "|T|0|", `line 3: side: "T" is not a side`},
		{sse.OFGH, "|S|1|", "|S| |", `line 2: business: "" names no business`},
		{sse.TRNS03, "T0306", "T0308", `line 2: stream: "T0308" is not T0305, T0306 or T0307`},
		{sse.TRNS03, "|B|         5| 2|", "|B|         5| 5|", `line 3: legs: "5" is not a count of at most 4`},
		{sse.TRNS03, "|B|         5| 2|", "|B|         5| 3|", `should have 24 fields between "|", but has 20`},
		{sse.TRNS03, "|B|         5|", "|S|         5|", `line 3: side: "S" is not B, C, F or A`},
		{sse.IPOGH, "100000012345", "1.00000E+11", `line 1: cjbh: "1.00000E+11" has lost its digits`},
		{sse.IPOGH00P, "5000.00000", "5000.0000O", `line 1: TotalValueTraded: "5000.0000O" is not a number`},
		{sse.ZDGH00P, "|91601|", "|96101|", `line 1: TZTransactTime: "96101"`},
	} {
		_, err := tryTXT(test.kind, strings.Replace(txtFixture(t, test.kind), test.old, test.new, 1))
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want %s", test.kind.Name, err, test.want)
		}
	}
}
