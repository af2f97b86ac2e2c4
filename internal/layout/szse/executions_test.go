package szse

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"panhou/internal/layout"
	"panhou/internal/layout/job"
	"panhou/internal/layout/layouttest"
	"panhou/internal/record"
)

// In these rows "→" stands for a tab.
const (
	start           = "→000999→000345→000001→102→1→01→20260316093102123→note→"
	fillRow         = "200115→1→010" + start + "6B01→A1→0101000000001843→F→1→10.5000→200.00→100.00→200.00→1→0100000007→AA→1"
	confirmationRow = "200703→2→071" + start + "6B01→A1→0→2→2→10.5000→200.00→0→0→B1→0101000000001843→F→000888→0100000007→AA→000777→0100000009→BB→7→1→20260323→00→7→证"
	etfRow          = "201202→3→120" + start + "6B02→A2→→0101000000001844→0→0→0→0.00→0.00→D→2→900.00→0.0000→0100000007→AA→→000002→0"
	voteRow         = "202197→4→210" + start + "6B03→A3→0101000000001845→0→0"
)

func input(content string) *layout.Input {
	in := layouttest.Input("execution_aggr_w01_1_20260316.tsv", []byte(strings.ReplaceAll(content, "→", "\t")))
	in.Unit, in.Date = "w01_1", "2026-03-16"
	return in
}

var fillRecord = record.Record{
	Group: record.Group{Date: "2026-03-16", Role: record.Exchange, Source: "execution_aggr", Job: record.JobSZSE},
	Unit:  "000345", Business: "010", TradeID: "0101000000001843", Side: record.Buy, Account: "0100000007",
	Security: "000001", Quantity: "200", Price: "10.5", OrderRef: "A1", OrderID: "6B01", Time: "09:31:02.123",
	More: `"credit":"1","reporting_unit":"000999"`,
}

func TestRows(t *testing.T) {
	in := input(strings.Join([]string{fillRow, confirmationRow, etfRow, voteRow, ""}, "\n"))
	sink := layouttest.Read(t, Executions, in)
	lent := fillRecord
	lent.Business, lent.Side, lent.Term, lent.OtherUnit, lent.OtherAccount = "071", record.Sell, "7", "000777", "0100000009"
	lent.More = `"trade_type":"0","details.ConfirmID":"B1","maturity":"2026-03-23","details.ShareProperty":"00","reporting_unit":"000999"`
	if sink.Records[0] != fillRecord || sink.Records[1] != lent {
		t.Errorf("got %+v", sink.Records[:2])
	}
	for i, status := range []record.Status{record.Accepted, record.NoTrade} {
		if r := sink.Records[2+i]; r.Status != status || r.OrderRef != []string{"A2", "A3"}[i] {
			t.Errorf("got %+v", r)
		}
	}
	for i, want := range []map[string]string{
		{"LastPx": "10.5000", "CashMargin": "1", "UserInfo": "note", "TradeID": "", "Extra": ""},
		{"TradeReportID": "A1", "CounterpartyBranchID": "BB", "MaturityDate": "20260323", "Extra": "7\t证"},
		{"OrderQty": "900.00", "InsufficientSecurityID": "000002", "NoSecurity": "0"},
		{"MsgType": "202197", "Extra": "0101000000001845\t0\t0"},
	} {
		for name, value := range want {
			if got := sink.Rows[i].Get(name); got != value {
				t.Errorf("row %d: %s is %q, want %q", i+1, name, got, value)
			}
		}
	}
	if in.Unit != "W01_1" || !slices.Equal(sink.Covered, []string{"platform 1", "platform 2", "platform 3"}) {
		t.Errorf("got unit %q, covering %q", in.Unit, sink.Covered)
	}
}

func TestFixture(t *testing.T) {
	in := layouttest.File(t, "../../../fixtures/szse/execution_aggr_W000001_1_20260105.tsv")
	got := layouttest.Read(t, Executions, in).Records
	if in.Date != "2026-01-05" || len(got) != 2 || got[0].Quantity != "200" || got[1].TradeID != "0101000000000052" {
		t.Errorf("got %+v on %s", got, in.Date)
	}
}

func TestWaysOfSavingTheFile(t *testing.T) {
	for _, content := range []string{
		fillRow, "\uFEFF" + fillRow + "\r\n\r\n\x1a", fillRow + "→later→\r", "MsgType→ReportIndex\n" + fillRow,
		"成交汇总\n" + fillRow, strings.ReplaceAll(fillRow, "→", " , "),
		strings.NewReplacer("→010→", "→10→", "→000345→000001→", "→345→1→", "→0100000007", "→100000007").Replace(fillRow),
		strings.Replace(fillRow, "→000001→", "→00000001→", 1), strings.Replace(fillRow, "note", "\xB1\xB8\xD7\xA2", 1),
	} {
		if got := layouttest.Read(t, Executions, input(content)).Records; len(got) != 1 || got[0] != fillRecord {
			t.Errorf("%q: got %+v", content, got)
		}
	}
}

func TestOnlyKnownTypesAreTrades(t *testing.T) {
	for messageType, want := range map[string]record.Status{
		"209915": "", "204130": "", "200120": record.NoTrade, "200123": record.UnknownType, "209930": record.UnknownType,
	} {
		row := strings.Replace(fillRow, "200115", messageType, 1) + "\n"
		if got := layouttest.Read(t, Executions, input(row)).Records[0].Status; got != want {
			t.Errorf("%s: got %q, want %q", messageType, got, want)
		}
	}
}

func TestBlanksThatAreComparedLoad(t *testing.T) {
	row := strings.NewReplacer("→000001→", "→→", "10.5000→200.00", "→", "→1→0100000007", "→→").Replace(fillRow)
	want := fillRecord
	want.Security, want.Price, want.Quantity, want.Side, want.Account = "", "", "", "", ""
	if got := layouttest.Read(t, Executions, input(row)).Records[0]; got != want {
		t.Errorf("got %+v", got)
	}
}

func TestATrimmedLastRowWithNoLineEnd(t *testing.T) {
	toAccount, _, _ := strings.Cut(strings.Replace(etfRow, "201202→3→120", "201302→3→130", 1), "→AA")
	for row, loads := range map[string]bool{toAccount: true, toAccount + "→AA": true, toAccount + "→": false, toAccount[:len(toAccount)-1]: false} {
		sink := &layouttest.Sink{}
		if err := Executions.Read(input(row), sink); (err == nil) != loads || loads && len(sink.Warnings) != 1 {
			t.Errorf("%q: got %v, %v", row, err, sink.Warnings)
		}
	}
}

func TestAnEmptyFileCoversItsPlatform(t *testing.T) {
	for _, content := range []string{"", "\r\n", "\uFEFF"} {
		if sink := layouttest.Read(t, Executions, input(content)); len(sink.Rows) > 0 || !slices.Equal(sink.Covered, []string{"platform 1"}) {
			t.Errorf("%q: got %+v", content, sink)
		}
	}
}

func TestFilesThatAreRefused(t *testing.T) {
	edited := func(old, new string) string { return strings.Replace(fillRow, old, new, 1) }
	refused := map[string]string{
		edited("10.5000", "12.3x0"):             `LastPx: "12.3x0" is not a number`,
		edited("0101000000001843", "1.01E+14"):  `ExecID: "1.01E+14" has lost its digits`,
		edited("0101000000001843", ""):          `ExecID: "" is blank`,
		edited("20260316093102123", "2.03E+16"): `TransactTime: "2.03E+16" has lost its digits`,
		edited("20260316", "20260313"):          `TransactTime: "20260313093102123" is not on the file's date, 2026-03-16`,
		edited("→1→0100", "→X→0100"):            `Side: "X" is not a side`,
		edited("200115", "hello"):               `MsgType: "hello" is not a type of report`,
		fillRow[:60] + "\n":                     "the row is cut short",
	}
	tabbed := strings.ReplaceAll(fillRow, "→", "\t")
	for length := 1; length < len(tabbed)-1; length++ {
		refused[tabbed[:length]] = ""
	}
	for row, want := range refused {
		err := Executions.Read(input(fillRow+"\n"+row), layout.Discard{})
		if err == nil || !strings.HasPrefix(err.Error(), "line 2: "+want) {
			t.Errorf("%q: got %v, want %q", row, err, want)
		}
	}
	if err := Executions.Read(input("2001"), layout.Discard{}); err == nil {
		t.Error("a file cut in its first field was read as empty")
	}
}

func TestQuotesAreReadOnlyInAFileThatWasSavedAgain(t *testing.T) {
	noted := func(note string) string { return strings.Replace(fillRow, "note", note, 1) + "\n" }
	for content, want := range map[string][]string{
		noted(`"a`) + noted(`b"`) + noted(`"c"`) + noted(`="d"`):  {`"a`, `b"`, `"c"`, `="d"`},
		strings.ReplaceAll(noted(`"a,""b"`), "→", ","):            {`a,"b`},
		strings.Replace(noted(`"a""b"`), "200115", `"200115"`, 1): {`a"b`},
	} {
		var got []string
		for _, row := range layouttest.Read(t, Executions, input(content)).Rows {
			got = append(got, row.Get("UserInfo"))
		}
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAGroupIsAListInEachOfItsColumns(t *testing.T) {
	row := strings.TrimSuffix(etfRow, "0") + "2→2→102→1500.00→0.0000→600000→101→0.00→6037.5000→0\n"
	sink := layouttest.Read(t, Executions, input(row))
	if got := sink.Rows[0].Get("SubstCash") + " " + sink.Records[0].Get(record.Components); got != "0.0000,6037.5000 000002 1500 0; 600000 0 6037.5" {
		t.Errorf("got %s", got)
	}
}

func TestHolesInTheFilesOwnNumbers(t *testing.T) {
	for numbers, want := range map[string]string{
		"3 1 2 2": "", "1 2 4": "3 (1 in all)", "200 64 5": "1-4, 6-63, 65-199 (197 in all)", "1 900000000000": "2-899999999999 (899999999998 in all)",
		"2 4 6 8 10 12 14 16 18 20 22 24": "1, 3, 5, 7, 9, 11, 13, 15, 17, 19, … (12 in all)",
	} {
		var content string
		for number := range strings.FieldsSeq(numbers) {
			content += strings.Replace(fillRow, "→1→", "→"+number+"→", 1) + "\n"
		}
		got := strings.Join(layouttest.Read(t, Executions, input(content)).Lacking, "\n")
		if _, skipped, _ := strings.Cut(got, "its ReportIndex skips "); strings.Split(skipped, ";")[0] != want {
			t.Errorf("%s: got %q, want %q", numbers, got, want)
		}
	}
}

func TestTheJobIsSound(t *testing.T) {
	if err := job.Validate(Jobs(job.Site{})); err != nil {
		t.Error(err)
	}
}

func TestScopeOf(t *testing.T) {
	for applID, want := range map[string]string{
		"010": "platform 1", "053": "platform 2", "370": "platform 2", "120": "platform 3", "041": "platform 4",
		"630": "platform 5", "029": "platform 6", "41A": "platform 6", "990": "", "01": "",
	} {
		if got := ScopeOf(applID); got != want {
			t.Errorf("%s: got %q, want %q", applID, got, want)
		}
	}
}

func BenchmarkExecutions(b *testing.B) {
	in := input(strings.Repeat(fillRow+"\n", 100_000))
	b.SetBytes(in.Size)
	b.ReportAllocs()
	for b.Loop() {
		if err := Executions.Read(in, layout.Discard{}); err != nil {
			b.Fatal(err)
		}
	}
}

func FuzzExecutions(f *testing.F) {
	for _, row := range []string{fillRow, confirmationRow, etfRow, voteRow} {
		f.Add(strings.ReplaceAll(row+"\n"+row, "→", "\t"))
	}
	f.Fuzz(func(t *testing.T, content string) {
		sink := &layouttest.Sink{}
		_ = Executions.Read(input(content), sink) // what came before a refusal must be sound too
		for _, r := range sink.Records {
			values := r.Strings()
			if r.Unit == "" || r.Status == "" && r.TradeID == "" || !utf8.ValidString(strings.Join(values[:], " ")) {
				t.Errorf("an unsound record: %+v", r)
			}
		}
	})
}
