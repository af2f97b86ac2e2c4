package sse_test

import (
	"fmt"
	"strings"
	"testing"

	"panhou/internal/layout/layouttest"
)

const holder = "448=A100000001|452=5|448=00123|452=1|"

func ezstep(body string) string {
	return strings.ReplaceAll(fmt.Sprintf("9=%d|%s", len(body), body), "|", "\x01")
}

// requests returns a reqresp with one accepted order, which businessFile's row is of.
func requests(business, tags string) string {
	if !strings.Contains(tags, "453=") {
		tags += "453=2|" + holder
	}
	return "reqnum,reqid,reff,securityid,pbu,recordtimestamp,ordstatus,remark,localrespnum,reqtext,resptext\n" +
		fmt.Sprintf("1,%s,0000000021,600000,00123,20260105-09:30:00.000,O,,1,%s,%s\n", business,
			ezstep("35=D|11=0000000021|48=600000|38=100|"+tags), ezstep("35=8|37=2001|11=0000000021|150=0|60=20260105-09:30:00.000|"))
}

func report(tags string) string {
	return ezstep("35=8|37=9|11=0000000021|150=F|60=20260105-15:00:00.000|" + tags)
}

func reports(broadcast string, messages ...string) string {
	table := "execnum,bcasttype,setid,seqnum,recordtimestamp,execreporttext\n"
	for i, m := range messages {
		table += fmt.Sprintf("%d,%s,1,%d,20260105-15:00:00.000,%s\n", i+1, broadcast, i+1, m)
	}
	return table
}

func TestWhatARowIsComparedWithInItsOrder(t *testing.T) {
	const receiver = "453=3|" + holder + "448=605|452=40|"
	for _, c := range []struct{ business, side, text, tags, want string }{
		{"QNE", "B", "", "44=2.000|640=0.350|", ""},
		{"QNE", "B", "", "44=2.100|640=2.000|", "bgh mismatch price"},
		{"QNE", "B", "", "44= |", "bgh mismatch price"},
		{"QNE", "B", "", "", ""},
		{"QCA", "B", "", "44=3.000|640=2.000|", ""},
		{"QCA", "B", "", "44=2.000|640=0.350|", "bgh mismatch price"},
		{"LFT", "", "605", receiver, ""},
		{"LFT", "", "606", receiver, "bgh mismatch distributor"},
		{"LFT", "", "606", "", ""},
		{"LFR", "S", "", "", ""},
		{"LFR", "B", "", "", "bgh mismatch side"},
		{"LFC", "S", "", "", "bgh mismatch side"},
		{"OFC", "B", "1", "58=1|", ""},
		{"OFC", "B", "1", "", ""},
		{"OFC", "B", "1", "58= |", "bgh mismatch credit"},
		{"OFR", "S", "2", "58=8|", "bgh mismatch credit"},
		{"OFR", "", "", "", "bgh mismatch side"},
	} {
		wantOutcome(t, fmt.Sprint(c), files{
			"bgh00123.dbf": string(businessFile("00123", "100", "", c.business, c.side, c.text)),
			"reqresp.csv":  requests(c.business, c.tags),
		}, c.want)
	}
}

func TestOnlyTheBuyersRowHasTheOrdersReference(t *testing.T) {
	order := strings.ReplaceAll(requests("SPS", "453=4|"+holder+"448=A100000001|452=39|448=00123|452=17|"), "0000000021", "0000000099")
	for side, want := range map[string]string{"B": "bgh capture_only, bgh mismatch order_ref", "S": "bgh capture_only"} {
		wantOutcome(t, side, files{"bgh00123.dbf": string(businessFile("00123", "100", "", "SPS", side, "")), "reqresp.csv": order}, want)
	}
}

func TestALoansBusiness(t *testing.T) {
	loan := report("17=2001|48=600000|54=G|31=2.000|32=100|580=7|453=2|" + holder)
	row := string(businessFile("00123", "100", "", "ZPT", "S", "7"))
	wantOutcome(t, "agreed", files{"bgh00123.dbf": row, "execreport.csv": reports("05", loan)}, "")
	wantOutcome(t, "unnamed", files{"bgh00123.dbf": row, "a.log": loan}, "")
	wantOutcome(t, "unagreed", files{"bgh00123.dbf": row, "execreport.csv": reports("06", loan)}, "bgh mismatch business")
	wantOutcome(t, "and its unnamed replay", files{"bgh00123.dbf": row, "a.log": loan, "execreport.csv": reports("06", loan)}, "bgh mismatch business")
}

func pledgeRow(number, security, quantity string) string {
	return "A100000001|20260105|" + number + "|00123|" + quantity + "|" + security + "|093000|093000|0|0|0000000021|S|BPD|\n"
}

func TestAPledgesTwoReports(t *testing.T) {
	capture := reports("21", report("17=1|48=019547|54=2|32=100|453=2|"+holder), report("17=2|48=888880|54=2|32=100|453=2|"+holder))
	for name, c := range map[string]struct{ rows, want string }{
		"the bond's row":     {pledgeRow("1", "019547", "100"), ""},
		"both rows":          {pledgeRow("1", "019547", "100") + pledgeRow("2", "888880", "100"), ""},
		"a row that differs": {pledgeRow("1", "019547", "101"), "zqgh mismatch quantity"},
		"only 888880's row":  {pledgeRow("2", "888880", "100"), "zqgh capture_only"},
		"no row":             {"", "zqgh capture_only, zqgh capture_only"},
	} {
		wantOutcome(t, name, files{"zqgh00123.txt": c.rows, "execreport.csv": capture}, c.want)
	}
}

func TestAnOrderThatMustHaveTraded(t *testing.T) {
	noRows := map[string]files{
		"jjgh": {"jjgh00123.txt": ""}, "zqgh": {"zqgh00123.txt": ""}, "bgh": {"bgh00123.dbf": string(layouttest.DBF(businessFields))},
	}
	for business, job := range map[string]string{"IEC": "jjgh", "EER": "jjgh", "BPW": "zqgh", "LFM": "bgh"} {
		day := files{"reqresp.csv": requests(business, "")}
		wantOutcome(t, business+" with no file", day, job+" incomplete")
		day = files{"reqresp.csv": requests(business, "")}
		for name, content := range noRows[job] {
			day[name] = content
		}
		wantOutcome(t, business, day, job+" capture_only")
	}
}

func TestWhichRowsOfGHAreIssues(t *testing.T) {
	const fields = "GDDM C10, BCRQ C8, CJBH N8, GSDM C5, CJSL N10, BCYE N10, ZQDM C6, CJSJ C6, CJJG N8.3, CJJE N12.2, SQBH C10, BS C1"
	row := func(number, code, clock, ref, side string) string {
		return fmt.Sprintf(" A10000000120260105%8s00123       100         0%s%s   2.000      200.00%-10s%s", number, code, clock, ref, side)
	}
	fill := "8=FIXT.1.1|35=8|1180=100010|150=F|11=R0|17=1|48=600000|54=1|31=2|32=100|8504=200|75=20260105|60=1500000000000|453=2|" + holder + "10=000|\n"
	traded := row("1", "600000", "150000", "R0", "B")
	fjy := fixtures(t, "fjy20260105.txt")["fjy20260105.txt"] // 732001 is IN, and 700002 R1
	for name, c := range map[string]struct {
		rows  []string
		issue bool
	}{
		"a code of 7":             {[]string{row("5", "730009", "150000", "R1", "B")}, true},
		"a long number":           {[]string{row("5", "730009", "333333", "R1", "B")}, true},
		"listed":                  {[]string{row("5", "732001", "111111", "R1", "B")}, true},
		"refunded":                {[]string{row("5", "510333", "150000", "R1", "B"), row("-5", "510334", "150000", "R1", "S")}, true},
		"another order's refund":  {[]string{row("5", "510333", "150000", "R1", "B"), row("-5", "510334", "150000", "R2", "S")}, false},
		"refunded, but with fill": {[]string{row("5", "600000", "150000", "R1", "B"), row("-5", "510334", "150000", "R1", "S")}, false},
		"in trading hours":        {[]string{row("5", "730009", "100000", "R1", "B")}, false},
		"a sale":                  {[]string{row("5", "730009", "150000", "R1", "S")}, false},
		"distribution":            {[]string{row("5", "751009", "150000", "R1", "B")}, false},
		"rights":                  {[]string{row("5", "700002", "150000", "R1", "B")}, false},
		"a closing trade":         {[]string{row("5", "600009", "150000", "R1", "B")}, false},
	} {
		want := "gh exchange_only"
		if c.issue {
			want = ""
		}
		wantOutcome(t, name, files{"gh00123.dbf": string(layouttest.DBF(fields, append(c.rows, traded)...)), "tdgw.log": fill, "fjy20260105.txt": fjy}, want)
	}
}
