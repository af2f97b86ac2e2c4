package capture

import (
	"strings"
	"testing"
)

const (
	fillStart = "35=8|37=0000000000000077|11=A1|17=0000000000001843|150=F|48=600000|60=20260316-14:35:27.000|"
	parties2  = "453=2|448=A123456789|452=5|448=00345|452=1|"
	parties4  = "453=4|448=B987654321|452=39|448=00777|452=17|448=A123456789|452=5|448=00345|452=1|"
	trade     = "54=2|31=10.500|32=200|8504=2100.000|"
	blockFill = fillStart + trade + parties4

	fillFields  = " account=A123456789 unit=00345 security=600000 trade_id=1843 order_id=77 time=14:35:27.000"
	tradeValues = " order_ref=A1 side=S price=10.5 quantity=200 amount=2100"
	blockRecord = day + " fill ezstep/dgh" + fillFields + tradeValues
)

func TestEzSTEPFills(t *testing.T) {
	const lending = "31=1.800|32=200|8504=0.000|580=7|58= |" + parties4
	const lent = " order_ref=A1 price=1.8 quantity=200 term=7"
	for _, c := range []struct {
		name, broadcast, body string
		job, fields           string
		byTags                bool // a log, which has no bcasttype, gives the same
	}{
		{"block trade", "02", trade + parties4, "dgh", tradeValues, true},
		{"fixed-price block", "14", trade + strings.Replace(parties4, "B987654321", " ", 1), "dgh", tradeValues, true},
		{"lost zeros", "2", trade + strings.Replace(parties4, "00345", "345", 1), "dgh", tradeValues, true},
		{"overflow", "02", "54=1|31=10.5|32=200|8504=-1.000|" + parties4, "dgh", " order_ref=A1 side=B price=10.5 quantity=200 amount=overflow", true},
		{"blanks", "02", "54= |31=|32=200|8504= |" + parties4, "dgh", " order_ref=A1 quantity=200", true},
		{"after hours", "19", trade + "1180=PFP|58= |" + parties2, "bgh", tradeValues + " business=PFP", true},
		{"when issued", "18", trade + parties2, "bgh", tradeValues + " business=BIY", false},
		{"split", "13", trade + "1180=LFP|58= |" + parties2, "bgh", " order_ref=A1 business=LFP leg=600000 quantity=200", true},
		{"agreed lending", "05", "54=F|" + lending, "bgh", lent + " side=B business=ZPT", false},
		{"unagreed lending", "06", "54=G|" + lending, "bgh", lent + " side=S business=ZII", false},
		{"some lending", "", "54=G|" + lending, "bgh", lent + " side=S business=ZRT", true},
		{"pledge", "21", "54=2|32=200|" + parties2, "zqgh", " order_ref=A1 side=S quantity=200 leg=600000", true},
		{"money fund", "12", "54=1|32=200|58=OFC|" + parties2, "bgh", " order_ref=A1 side=B quantity=200 status=no_row", true},
		{"ETF", "20", "54=1|856=1|455=510050|32=900000|" + parties2, "jjgh", " order_ref=A1 side=B quantity=900000 leg=1:510050", true},
		{"component", "20", "54=2|856=2|455=1|32=80|" + parties2, "jjgh", " order_ref=A1 side=S quantity=80 leg=2:000001", true},
		{"cash ETF before 2022", "01", trade + parties2, "bgh", " order_ref=A1 side=S quantity=200 amount=2100 leg=600000 business=EE", false},
		{"gold ETF before 2022", "16", trade + parties2, "bgh", " side=S quantity=200 leg=600000 business=GE", false},
		{"unknown business", "13", trade + "1180=XYZ|" + parties2, "", tradeValues + " business=XYZ", true},
		{"unknown bcasttype", "99", trade + parties4, "", tradeValues, false},
		{"no business", "", trade + parties2, "", tradeValues, true},
	} {
		t.Run(c.name, func(t *testing.T) {
			want := day + " fill ezstep/" + c.job + fillFields + c.fields
			expect(t, read(t, Table, lines(reportHeader, reportRow(c.broadcast, 1, fillStart+c.body))), want)
			if c.byTags {
				expect(t, read(t, Log, lines(sized(fillStart+c.body), soh(fillStart+c.body))), want, want)
			}
		})
	}
}

func TestETFCashGoldAndSettlement(t *testing.T) {
	as := func(execType, rest string) string {
		return sized(strings.Replace(fillStart, "150=F", "150="+execType, 1) + "54=1|" + rest + parties2)
	}
	const etf = day + " fill ezstep/jjgh" + fillFields + " side=B"
	expect(t, read(t, Log, lines(
		as("F", "856=3|555=3|1644=1|8504=702590.240|1644=3|8504=1.5|1644=9|8504=-1|"),
		as("J", "856=1|455=518880|32=300|"),
		as("K", "856=4|8504=-25.50|"),
		as("5", "856=5|"),
	)),
		etf+" order_ref=A1 leg=A amount=702590.24", etf+" order_ref=A1 leg=C amount=1.5", etf+" order_ref=A1 leg=I amount=overflow",
		etf+" leg=1:518880 quantity=300",
		etf+" order_ref=A1 leg=4 amount=-25.5 status=no_row",
		etf+" order_ref=A1 leg=5 status=no_row")
}

func TestAFillThatCannotBeMatchedRefusesTheFile(t *testing.T) {
	for _, c := range [][3]string{
		{"17=0000000000001843|", "", "the fill has no value in tag 17"},
		{"17=0000000000001843", "17=1.23E+15", `tag 17: "1.23E+15" has lost its digits`},
		{"48=600000", "48=", "the fill has no value in tag 48"},
		{"60=20260316-", "60=20261316-", `tag 60: "20261316-14:35:27.000" is not a date and time`},
		{"11=A1|", "", "the fill has no tag 11"},
		{"54=2|", "", "the fill has no tag 54"},
		{"54=2", "54=X", `tag 54: "X" is not a side`},
		{"31=10.500", "31=12.3x0", `tag 31: "12.3x0" is not a number`},
		{"32=200|", "", "the fill has no tag 32"},
		{"8504=2100.000|", "", "the fill has no tag 8504"},
		{"452=1|", "452=4001|", "the fill names no unit"},
		{"452=5|", "452=4001|", "the fill names no account"},
		{"54=2|", "54=2|856=3|555=2|1644=1|", `tag 555: "2" is not the number of entries that follow`},
		{"54=2|", "54=2|856=3|555=33|" + strings.Repeat("1644=1|8504=1|", 33), "the fill has more than 32 kinds of cash"},
	} {
		if got := refusal(Log, lines("", sized(strings.Replace(blockFill, c[0], c[1], 1)))); !strings.HasPrefix(got, "line 2: "+c[2]) {
			t.Errorf("%q for %q: got %q, want %q", c[1], c[0], got, c[2])
		}
	}
}

func TestACutFillIsNeverTakenForAnother(t *testing.T) {
	const counterpartyLast = "453=4|448=A123456789|452=5|448=345|452=1|448=B987654321|452=39|448=777|452=17|"
	for _, whole := range []string{sized(fillStart + trade + counterpartyLast), framed(gatewayTrade), framed(taiwanTrade)} {
		end := len(whole) - 1
		if trailer := strings.Index(whole, "\x0110="); trailer >= 0 {
			end = trailer
		}
		for length := strings.Index(whole, "35=8") + len("35=8\x01"); length < end; length++ {
			for _, after := range []string{"", "\n" + whole} {
				if got := refusal(Log, whole[:length]+after); !strings.HasPrefix(got, "line 1: ") {
					t.Errorf("%q: got %q", whole[:length]+after, got)
				}
			}
		}
	}
}
