package capture

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"panhou/internal/layout"
	"panhou/internal/layout/layouttest"
)

const (
	reportHeader  = "execnum,bcasttype,setid,seqnum,recordtimestamp,execreporttext"
	requestHeader = "reqnum,reqid,reff,securityid,pbu,recordtimestamp,ordstatus,remark,localrespnum,reqtext,resptext"
	accepted      = "35=8|37=0077|11=A1|60=20260316-10:00:01.000|150=0|"
)

func reportRow(broadcast string, number int, body string) string {
	return fmt.Sprintf("9,%s,991,%d,20260316-15:30:00.000,%s", broadcast, number, sized(body))
}

func requestRow(business, status, request, response string) string {
	if response != "" {
		response = sized(response)
	}
	return fmt.Sprintf("9,%s,A1,600000,00345,20260315-10:00:00.000,%s,,9,%s,%s", business, status, sized(request), response)
}

func TestEveryRowUsesUpItsNumber(t *testing.T) {
	sink := read(t, Table, lines(reportHeader,
		reportRow("2", 2, blockFill),
		reportRow("07", 1, "35=D|11=A9|48=600000|38=100|60=20260316-10:00:00.000|"+parties2),
		reportRow("06", 5, "35=8|150=F|48=|31=0.000|32=0|580=0|58=ZRT_RPT_END|"),
	))
	expect(t, sink, blockRecord)
	expectMarks(t, sink, day+" bcasttype 02, setid 991: 2 dgh 1843 14:35:27.000",
		day+" bcasttype 07, setid 991: 1", day+" bcasttype 06, setid 991: 5")
	if len(sink.Counts) != 2 || sink.Positions[0] != 2 || sink.Sources[0] != fmt.Sprintf("9=%d|%s", len(blockFill), blockFill) {
		t.Errorf("got %+v", sink)
	}

	quote := "4,11,001,3,20260317-09:00:00.000," + sized("35=W|48=600000|")
	for _, content := range []string{lines("pubnum,bcasttype,setid,seqnum,recordtimestamp,mdtext", quote), quote} {
		expectMarks(t, read(t, Table, content), "2026-03-17 bcasttype 11, setid 1: 3")
	}
}

func TestWaysOfSavingAnExport(t *testing.T) {
	gb := func(text string) string {
		encoded, _ := simplifiedchinese.GB18030.NewEncoder().String(text)
		return encoded
	}
	wide := func(bom unicode.BOMPolicy, text string) string {
		encoded, _ := unicode.UTF16(unicode.LittleEndian, bom).NewEncoder().String(text)
		return encoded
	}
	const note = `58=東方证券, 大宗; "急"|`
	text := soh(fmt.Sprintf("9=%d|%s", len(gb(blockFill+note)), blockFill+note))
	row := func(form string) string { return fmt.Sprintf(form, text) }
	plain := row("9,02,991,1,20260316-15:30:00.000,%s")
	clean := lines(reportHeader, plain)
	for name, content := range map[string]string{
		"UTF-8":            clean,
		"GB18030":          gb(clean),
		"BOM":              "\uFEFF" + clean,
		"UTF-16":           wide(unicode.UseBOM, clean),
		"UTF-16 unmarked":  wide(unicode.IgnoreBOM, clean),
		"CRLF and 0x1A":    strings.ReplaceAll(clean, "\n", "\r\n\r\n") + "\x1a",
		"CR":               strings.ReplaceAll(clean, "\n", "\r"),
		"no last line end": strings.TrimSuffix(clean, "\n"),
		"no last SOH":      strings.TrimSuffix(clean, "\x01\n"),
		"printed SOH":      gb(strings.ReplaceAll(clean, "\x01", "|")),
		"bcp":              row("9\t02\t991\t1\t20260316-15:30:00.000\t%s\r\n"),
		"bcp with commas":  plain,
		"SQL Server":       lines("Executions", strings.ToUpper(reportHeader), "---,---,---,---,---,---", plain, "", "(1 row affected)"),
		"padded":           lines(reportHeader, row("    9,02 ,991,     1,2026-03-16 15:30:00.000,%s     ")),
		"semicolons":       lines(strings.ReplaceAll(reportHeader, ",", ";"), row("9;02;991;1;20260316-15:30:00.000;%s")),
		"quoted":           lines(reportHeader, `"9","02","991","1","20260316-15:30:00.000","`+strings.ReplaceAll(text, `"`, `""`)+`"`),
		"Excel":            lines(reportHeader, row("9,2,991,1,2026/3/16 15:30,%s")),
		"floating point":   row("9.0,2.0,991.0,1.0,20260316-15:30:00.000,%s"),
		"reordered":        lines("seqnum,execreporttext,note,recordtimestamp,setid,bcasttype", row("1,%s,NULL,20260316-15:30:00.000,991,02")),
		"trailing fields":  lines(reportHeader, plain+",x,"),
		"a leading field":  "x," + plain,
	} {
		t.Run(name, func(t *testing.T) {
			sink := read(t, Table, content)
			expect(t, sink, blockRecord)
			expectMarks(t, sink, day+" bcasttype 02, setid 991: 1 dgh 1843 14:35:27.000")
			if len(sink.Warnings) > 0 || !strings.HasSuffix(sink.Sources[0], note) {
				t.Errorf("got %v and %q", sink.Warnings, sink.Sources)
			}
		})
	}
}

func TestHeaderlessRequestsWithOtherColumns(t *testing.T) {
	request, response := sized("35=D|11=A1|48=600000|38=7|"+parties2), sized(accepted)
	row := requestRow("LFR", "O", "35=D|11=A1|48=600000|38=7|"+parties2, accepted)
	const want = day + " order ezstep/ order_ref=A1 unit=00345 account=A123456789 security=600000 order_id=77 " +
		"time=10:00:01.000 business=LFR quantity=7 status=accepted"
	for _, change := range [][2]string{
		{",O,,9,", ",O,,9,x,"}, {",O,,9,", ",O,,"}, {",O,,9,", ","}, {",O,,", ",,,"}, {",O,,", ",O,ok, sent,"},
		{"9,LFR", "LFR"}, {"9,LFR", "x,9,LFR"}, {"600000,00345,", "00345,"}, {"00345,2026", "00345,x,2026"},
		{request + ",", request + ",x,"}, {response, response + ",x"},
	} {
		changed := strings.Replace(row, change[0], change[1], 1)
		if !Table.Sniff([]byte(changed)) {
			t.Errorf("%q is no table", changed)
		}
		expect(t, read(t, Table, lines(changed, changed)), want, want)
	}
	remarked := strings.Replace(row, ",O,,", ",O,ok, sent,", 1)
	for _, content := range []string{lines(remarked, row), lines(row, remarked), lines(requestHeader, remarked, row)} {
		expect(t, read(t, Table, content), want, want)
	}
}

func TestHeaderlessReportsWithOtherColumns(t *testing.T) {
	const stamp = "20260316-15:30:00.000,"
	for start, numbered := range map[string]bool{
		"02,991,1," + stamp: true, "9,02,991,1," + stamp + "x,": true, "9,02,991,1,x," + stamp: true,
		"1,991,1," + stamp: false, "1,02,1," + stamp: false, "9,02,1,1,7," + stamp: false, "9,02,991,1,": false,
	} {
		sink := read(t, Table, lines(start+sized(blockFill)))
		expect(t, sink, blockRecord)
		if numbered {
			expectMarks(t, sink, day+" bcasttype 02, setid 991: 1 dgh 1843 14:35:27.000")
		} else if len(sink.Marks) > 0 || len(sink.Warnings) != 1 {
			t.Errorf("%s: got %+v", start, sink)
		}
	}
}

func TestWhatARefusedExportFeeds(t *testing.T) {
	const quotesHeader = "pubnum,bcasttype,setid,seqnum,recordtimestamp,mdtext"
	fill, order := reportRow("02", 1, blockFill), requestRow("LFR", "O", "35=D|11=A1|38=100|"+parties2, accepted)
	for content, want := range map[string]string{
		lines(quotesHeader, "1,2"):              "[capture]",
		lines(requestHeader, order[:70], order): "[bgh reference capture]",
		lines(order, order[:70]):                "[bgh reference capture]",
		lines(reportHeader, "1,2"):              "[]",
		lines(quotesHeader, reportHeader, fill): "[]",
		lines(requestHeader, order, fill):       "[]",
	} {
		in := layouttest.Input("capture", []byte(content))
		if err := Table.Read(in, layout.Discard{}); err == nil || fmt.Sprint(in.Feeds) != want {
			t.Errorf("%q: got %v, %v; want %s", content, in.Feeds, err, want)
		}
	}
}

func TestAnExportWithLessInIt(t *testing.T) {
	for _, header := range []string{reportHeader, requestHeader} {
		if sink := read(t, Table, header); len(sink.Records)+len(sink.Warnings) > 0 {
			t.Errorf("a header alone gave %+v", sink)
		}
	}
	sink := read(t, Table, lines("execreporttext", sized(blockFill)))
	expect(t, sink, blockRecord)
	if len(sink.Marks) > 0 || len(sink.Warnings) != 1 {
		t.Errorf("messages alone gave %+v", sink)
	}
}

func TestExportsThatAreRefused(t *testing.T) {
	row, order := reportRow("02", 1, blockFill), requestRow("LFR", "O", "35=D|11=A1|38=100|"+parties2, accepted)
	for content, want := range map[string]string{
		lines(reportHeader, row[:100]):                                         "line 2: the execution report is cut short",
		lines(reportHeader, row[:12]):                                          "line 2: the row is cut short: it ends before its execreporttext",
		lines(reportHeader, row[:36]):                                          `line 2: execreporttext: "9=…" holds no whole message`,
		lines(reportHeader, strings.Replace(row, ",1,", ",1.2E+15,", 1)):       `line 2: seqnum: "1.2E+15" has lost its digits`,
		lines(reportHeader, strings.Replace(row, "20260316-15:30:00", "x", 1)): `line 2: recordtimestamp: "x.000" is not a date and time`,
		lines(requestHeader, order[:len(order)-9]):                             `line 2: resptext: "9=…" holds no whole message`,
		lines(requestHeader, order[:70]):                                       `line 2: reqtext: "9=…" holds no whole message`,
		lines(requestHeader, strings.Replace(order, "38=100", "38=1o0", 1)):    `line 2: tag 38: "1o0" is not a number`,
		strings.Replace(row, "20260316-15:30:00.000", "30:00.0", 1):            `line 1: recordtimestamp: "30:00.0" is not a date and time`,
		"reqtext,resptext,recordtimestamp\n":                                   "line 1: the export has no column reqid",
	} {
		if got := refusal(Table, content); !strings.HasPrefix(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestOrders(t *testing.T) {
	const (
		order    = "35=D|11=A1|48=600000|"
		own      = " order_ref=A1 unit=00345 account=A123456789 security=600000"
		answered = day + " order ezstep/" + own + " order_id=77 time=10:00:01.000"
		written  = "2026-03-15 order ezstep/" + own + " time=10:00:00.000"
		repo     = order + "38=100|921=5.10|922=6.20|" + parties4
		other    = " other_unit=00777 other_account=B987654321 quantity=100 status=accepted"
		cancel   = "35=F|11=C1|41=A1|48=600000|" + parties2
	)
	for _, c := range []struct{ business, status, request, response, want string }{
		{"PFP", "O", order + "54=1|44=9.90|38=100|" + parties2, accepted, answered + " business=PFP status=accepted side=B price=9.9 quantity=100"},
		{"LFS", "F", order + "152=1000.50|" + parties2, accepted, answered + " business=LFS status=accepted amount=1000.5"},
		{"LFC", "O", order + "38=5000|58=a, b|" + parties2, accepted + "58=c,d|", answered + " business=LFC status=accepted amount=5000"},
		{"LFT", "O", "35=U001|11=A1|38=7|" + parties2, strings.Replace(accepted, "150=0", "150=8", 1), answered + " business=LFT status=rejected quantity=7"},
		{"VTE", "O", "35=U004|11=A1|8547=260417|8529=2.10|8531=3|" + parties2, strings.Replace(accepted, "35=8", "35=U005", 1),
			answered + " business=VTE status=accepted meeting=260417 motion=2.1 quantity=3"},
		{"RNE", "O", repo, accepted, answered + other + " business=RNE amount=5.1"},
		{"SPR", "O", repo, accepted, answered + other + " business=SPR amount=6.2"},
		{"QNE", "O", repo, accepted, answered + other + " business=QNE"},
		{"LFR", "R", order + "38=7|" + parties2, "", written + " business=LFR quantity=7"},
		{"LFR", "O", order + "38=7|" + parties2, "", written + " business=LFR quantity=7 status=accepted"},
		{"LFR", "E", order + "38=seven|" + parties2, "", written + " business=LFR status=rejected"},
		{"LFR", "O", cancel, "35=8|11=C1|150=6|", strings.Replace(written, "order ", "cancel ", 1)},
		{"LFR", "O", cancel, "35=9|11=C1|", ""},
		{"LFR", "R", cancel, "", ""},
		{"LFR", "O", cancel, "", ""},
		{"LFR", "O", cancel, "35=8|11=C1|150=0|", ""},
		{"ADT", "O", "35=U001|11=A1|" + parties2, accepted, ""},
		{"BII", "O", "35=6|23=A1|" + parties2, accepted, ""},
	} {
		row := requestRow(c.business, c.status, c.request, c.response)
		for _, content := range []string{lines(requestHeader, row), lines(row)} {
			sink := read(t, Table, content)
			expect(t, sink, slices.DeleteFunc([]string{c.want}, func(s string) bool { return s == "" })...)
			if len(sink.Records)+len(sink.Counts) != 1 || len(sink.Warnings) > 0 && c.status != "E" {
				t.Errorf("%q: got %+v", row, sink)
			}
		}
	}
}
