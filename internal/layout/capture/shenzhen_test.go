package capture

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"panhou/internal/layout/layouttest"
	"panhou/internal/layout/szse"
	"panhou/internal/record"
)

// terms returns the fields of a file's only record that are not blank.
func terms(t *testing.T, sink *layouttest.Sink) string {
	t.Helper()
	if len(sink.Records) != 1 || sink.Records[0].Job != record.JobSZSE || sink.Records[0].Date != day {
		t.Fatalf("got %+v", sink.Records)
	}
	var fields []string
	for field, value := range sink.Records[0].All() {
		if value != "" {
			fields = append(fields, field.String()+"="+strings.ReplaceAll(value, " ", "_"))
		}
	}
	return strings.Join(slices.Sorted(slices.Values(fields)), " ")
}

func TestEveryShenzhenBusinessReadsAlikeInAllThreeForms(t *testing.T) {
	for _, r := range shenzhenReports {
		t.Run(fmt.Sprint(r.number), func(t *testing.T) {
			fields := strings.Fields(fmt.Sprint(shenzhenOwn, " trade_id=0101000000001843 quantity=200 business=", r.applID, " ", r.shape.record, " ", r.record))
			if r.applID == "290" {
				fields = slices.DeleteFunc(fields, func(f string) bool { return strings.HasPrefix(f, "account=") })
			}
			want := strings.Join(slices.Sorted(slices.Values(fields)), " ")
			file := read(t, szse.Executions, r.row())
			for form, sink := range map[string]*layouttest.Sink{
				"the file": file, "STEP": logOf(t, r.message()),
				"Binary": read(t, Binary, frame(r.number, r.body())), "a later Binary": read(t, Binary, frame(r.number, r.body()+"more")),
			} {
				if got := terms(t, sink); got != want {
					t.Errorf("%s gives\n%s, want\n%s", form, got, want)
				}
			}
			if extra := file.Rows[0].Get("Extra"); extra != "" || len(file.Lacking) > 0 {
				t.Errorf("the row has columns left over, %q, or lacks %q", extra, file.Lacking)
			}
		})
	}
}

func TestWhatShenzhensSTEPLeavesOut(t *testing.T) {
	for applID, want := range map[string]map[record.Field]string{
		"010": {record.Credit: "1"},
		"041": {record.OpenClose: "O", record.Covered: "1", record.Details.Part("ContractAccountCode"): "none"},
		"300": {record.Amount: "0", record.SettlementAmount: "0", record.Term: "0", record.Maturity: "", record.Components: "",
			record.Details.Part("TrdMatchID"): "none"},
		"271": {record.OtherUnit: "", record.OtherAccount: ""},
	} {
		r := reportOf(applID)
		r.tags = ""
		got := logOf(t, r.message()).Records[0]
		for field, value := range want {
			if _, carried := got.More.Lookup(field); value == "none" && !carried {
				continue
			} else if got.Get(field) != value || !carried && !field.IsFixed() {
				t.Errorf("%s: %s is %q, want %q", applID, field, got.Get(field), value)
			}
		}
	}
}

func TestAnOlderFrameLacksWhatItEndsBefore(t *testing.T) {
	r := reportOf("041")
	r.extension = "c1:C n1:0"
	const want = `"open_close":"C","covered":"0"`
	if frame, row := read(t, Binary, frame(r.number, r.body())), read(t, szse.Executions, r.row()); frame.Records[0].More != want || row.Records[0].More != want {
		t.Errorf("got %s and %s", frame.Records[0].More, row.Records[0].More)
	}
}

func TestAResponseSaysWhatBecameOfItsOrder(t *testing.T) {
	for _, c := range []struct {
		applID         string
		fields, tags   []string // edits
		status         record.Status
		cancelledOrder string
	}{
		{"131", []string{"c1:0 c1:0", "c1:8 c1:8", "c1:D", "c1:X"}, []string{"150=0", "150=8", "54=D", "54=X"}, record.Rejected, ""},
		{"131", []string{"c10: ", "c10:A0 ", "c1:0 c1:0", "c1:4 c1:4"}, []string{"150=0", "150=4|41=A0"}, record.Cancelled, "A0"},
		{"131", []string{"c1:0 c1:0", "c1:4 c1:4"}, []string{"150=0", "150=4"}, record.Cancelled, "A1"},
		{"090", []string{"c10: n1:0 n1:0", "c10:A0 n1:1 n1:2"}, []string{"8912=0|939=0", "8912=1|939=2|572=A0"}, record.Rejected, ""},
		{"090", []string{"c10: n1:0 n1:0", "c10: n1:0 n1:1"}, []string{"939=0", "939=1"}, record.Rejected, ""},
		{"090", []string{"c10: n1:0 n1:0", "c10:A0 n1:0 n1:2"}, []string{"487=0|8912=0|939=0", "487=1|8912=0|572=A0"}, record.Cancelled, "A0"},
	} {
		r := reportOf(c.applID)
		r.shape.fields, r.shape.tags = spelling(edit(string(r.shape.fields), c.fields...)), edit(r.shape.tags, c.tags...)
		for _, sink := range []*layouttest.Sink{read(t, szse.Executions, r.row()), read(t, Binary, frame(r.number, r.body())), logOf(t, r.message())} {
			if got := sink.Records[0]; got.Status != c.status || got.Get(record.Cancels) != c.cancelledOrder {
				t.Errorf("%q: got %s", c.tags, show(got))
			}
		}
	}
}

func TestReportsThatHaveNoRowOnlyShowThatTheirUnitWasCaptured(t *testing.T) {
	bid, ack := reportOf("417"), reportOf("080")
	bid.applID, ack.applID, ack.number = "418", "053", 200504
	forwarded := reportOf("300")
	forwarded.number, forwarded.shape.tags = 203020, edit(forwarded.shape.tags, "487=2|856=0", "487=0|856=1")
	vote := bare(202196, "210", aResponse)
	vote.shape.tags = edit(vote.shape.tags, "35=8", "35=U004")
	for _, r := range []shenzhenReport{bid, ack, forwarded, vote} {
		for _, sink := range []*layouttest.Sink{read(t, Binary, frame(r.number, r.body())), logOf(t, r.message())} {
			if len(sink.Records) > 0 || len(sink.Marks) != 1 || !slices.Equal(sink.HeardOf, []string{day + " szse 000345 " + r.applID}) {
				t.Errorf("%s: got %+v", r.applID, sink)
			}
		}
		if got := read(t, szse.Executions, r.row()).Records[0]; got.Status != record.NoTrade {
			t.Errorf("%s in the file: got %s", r.applID, show(got))
		}
	}
}

func TestATradeReportWithNoTime(t *testing.T) {
	const time = "60=20260316-09:31:02.123|"
	confirmation := reportOf("053").message()
	undated := edit(confirmation, time, "")
	for _, messages := range [][]string{
		{edit(confirmation, time, "52=20260315-16:00:00.000|")}, {edit(confirmation, time, "52=20260316-15:59:59.999|")},
		{confirmation, undated}, {undated, confirmation},
	} {
		sink := logOf(t, messages...)
		if len(sink.Records) != len(messages) || slices.ContainsFunc(sink.Records, func(r record.Record) bool { return r.Date != day }) {
			t.Errorf("%q: got %+v", messages, sink.Records)
		}
	}
	if got := refusal(Log, lines(framed(undated))); !strings.Contains(got, "line 1: the report has neither tag 60 nor tag 52") {
		t.Errorf("got %q", got)
	}
}

func TestTheInitiatorOfAMergedTradeIsNamedAtTheRoot(t *testing.T) {
	r := reportOf("419")
	r.shape.tags = "35=AE|487=2|571=A1|31=1|32=1|1116=2|1117=000345|1119=1|1117=0100000007|1119=5|" +
		"552=2|54=1|453=1|448=000715|452=20|54=2|453=1|448=000881|452=20|"
	if got := logOf(t, r.message()).Records[0]; got.Unit != "000345" || got.Account != "0100000007" || got.Side != record.Buy || got.OtherUnit != "" {
		t.Errorf("got %s", show(got))
	}
}

func TestDamagedShenzhenReportsAreRefused(t *testing.T) {
	for _, applID := range []string{"010", "053", "080", "131", "200"} { // one of each shape
		r := reportOf(applID)
		r.extension = ""
		body := r.body()
		for length := len(body) - 1; length >= 0; length -= 5 {
			if got := refusal(Binary, frame(r.number, body[:length])); !strings.HasPrefix(got, "frame 1, at offset 0: ") {
				t.Fatalf("%d cut to %d bytes: got %q", r.number, length, got)
			}
		}
	}
	etf, repo := reportOf("120"), reportOf("300")
	etf.extension, repo.extension = spelling(edit(string(etf.extension), "n4:2", "n4:2000000000")), spelling(edit(string(repo.extension), "n4:6", "n4:7"))
	for _, c := range [][2]string{
		{refusal(Binary, frame(etf.number, etf.body())), "ends before all that its NoSecurity counts"},
		{refusal(Binary, frame(repo.number, repo.body())), "ends before all that its MemoExLen counts"},
		{refusal(szse.Executions, etf.row()), "line 1: the row is cut short: it ends before all that its NoSecurity counts"},
		{refusal(szse.Executions, edit(reportOf("120").row(), "6037.5000", "60x7")), `"60x7" is not a number`},
		{refusal(Log, framed(edit(repo.message(), "152=5000000.0000", "152=5e"))), `tag 152: "5e" is not a number`},
		{refusal(Log, framed(edit(repo.message(), "8903=900.00", "8903=9,00"))), `tag 8903: "9,00" has a comma`},
		{refusal(Log, framed(edit(repo.message(), "541=20260323", "541=soon"))), `tag 541: "soon" is not a date`},
		{refusal(Log, framed(edit(repo.message(), "571=A1|", ""))), "the fill has no tag 571"},
	} {
		if !strings.Contains(c[0], c[1]) {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestShenzhensSecretsReachNothing(t *testing.T) {
	const password, code = "k7Secret", "87654321"
	logon := frame(1, spelling("c20:OMS1 c20:TGW1 n4:30 c16:"+password+" c32:1.02").bytes())
	service := shenzhenReport{number: 202488, applID: "240", shape: reportShape{
		fields: orderNumbers + "c16:0101000000001843 c1:0 n2:0 c12:0100000007 c4:AA n4:" + code,
		tags:   "35=U006|150=0|11=A1|453=2|" + ownParties + "8539=" + code + "|",
	}}
	for _, sink := range []*layouttest.Sink{
		read(t, Binary, logon+frame(service.number, service.body())+frame(200115, fillFrame)),
		logOf(t, "35=A|49=OMS1|56=TGW1|554="+password+"|", service.message(), shenzhenTrade),
		read(t, szse.Executions, service.row()),
	} {
		if got := fmt.Sprintf("%+v", sink); strings.Contains(got, password) || strings.Contains(got, code) || len(sink.Records) != 1 {
			t.Errorf("got %s", got)
		}
	}
	if got := refusal(Binary, frame(3, "")+edit(logon, "1.02", "1.03")); got == "" || strings.Contains(got, password) {
		t.Errorf("got %q", got)
	}
}
