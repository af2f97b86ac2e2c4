package capture

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"panhou/internal/decimal"
	"panhou/internal/layout/layouttest"
	"panhou/internal/record"
)

// A worked example is a table of the exchange's guide, whose rows are a field's tag (in STEP alone), name and value.
type example struct {
	rows [][]string
	text string // what follows the table
}

var heading = regexp.MustCompile(`(?m)^#* *[67]\.\d`)

func exampleIn(t *testing.T, guide, section string) (e example) {
	t.Helper()
	_, text, found := strings.Cut(guide, "# "+section+" ")
	if !found {
		t.Fatalf("the guide has no section %s", section)
	}
	for line := range strings.Lines(text[:heading.FindStringIndex(text)[0]]) {
		if cells := strings.Split(strings.ReplaceAll(line, " ", ""), "|"); len(cells) > 3 {
			e.rows = append(e.rows, cells[1:len(cells)-1])
		} else {
			e.text += strings.Join(strings.Fields(line), "")
		}
	}
	return e
}

func (e example) get(name string) string {
	for _, row := range e.rows {
		if row[len(row)-2] == name {
			return strings.TrimPrefix(row[len(row)-1], "全空格") // "all spaces"
		}
	}
	return ""
}

func (e example) check(t *testing.T, records []record.Record, role record.Role) {
	t.Helper()
	number := func(name string) decimal.Decimal {
		d, _ := decimal.Parse(e.get(name))
		return d
	}
	want := record.Record{
		Group: record.Group{Date: "2013-02-28", Role: role, Source: record.Shenzhen},
		Unit:  "000100", Account: "0100004698", Security: "000001", Side: record.Buy, Business: e.get("ApplID"),
		OrderRef: "A0000001", OrderID: cmp.Or(e.get("OrderID"), e.get("TradeID")),
	}
	switch role {
	case record.Fill:
		want.Job, want.TradeID = record.JobSZSE, cmp.Or(e.get("ExecID"), e.get("RptExecID"))
		want.Quantity, want.Price = number("LastQty"), number("LastPx")
	case record.Order:
		want.Status, want.Quantity, want.Price = record.Accepted, number("OrderQty"), number("Price")
	}
	if len(records) != 1 {
		t.Fatalf("got %d records", len(records))
	}
	got := records[0]
	if at := "20130228-" + strings.Replace(string(got.Time), ".", ":", 1); at != e.get("TransacTime") {
		t.Errorf("got time %s, want %s", at, e.get("TransacTime"))
	}
	got.OtherUnit, got.More = "", "" // the guide is older than most of these
	if got.Time = ""; got != want {
		t.Errorf("got\n%s\nwant\n%s", show(got), show(want))
	}
}

// step returns the example as a message: its table's fields, or the text that the guide prints below them.
func (e example) step(printed bool) string {
	message := "35=" + e.get("MsgType") + "<SOH>"
	if printed {
		// The scan doubles a ">" where a line breaks, and miscopies the digits of tag 17.
		text := strings.ReplaceAll(e.text[strings.Index(e.text, "10179="):], ">>", ">")
		return message + regexp.MustCompile(`>17=\d+`).ReplaceAllString(text, ">17="+e.get("ExecID"))
	}
	for _, row := range e.rows {
		if _, err := strconv.Atoi(row[0]); err == nil {
			message += row[0] + "=" + row[2] + "<SOH>"
		}
	}
	return message
}

// frame returns the example as the guide's version sent it, with no PartitionNo.
func (e example) frame() string {
	const start = "ReportIndex:n8 ApplID:c3 ReportingPBUID:c6 SubmittingPBUID:c6 SecurityID:c8 SecurityIDSource:c4 " +
		"OwnerType:n2 ClearingFirm:c2 TransacTime:n8 UserInfo:c8 "
	messageType, _ := strconv.Atoi(e.get("MsgType"))
	var body string
	for field := range strings.FieldsSeq(start + map[int]string{
		15: "OrderID:c16 ClOrdID:c10 ExecID:c16 ExecType:c1 OrdStatus:c1 LastPx:n8 LastQty:n8 LeavesQty:n8 CumQty:n8 " +
			"Side:c1 AccountID:c12 BranchID:c4",
		2: "OrderID:c16 ClOrdID:c10 OrigClOrdID:c10 ExecID:c16 ExecType:c1 OrdStatus:c1 OrdRejReason:n2 LeavesQty:n8 " +
			"CumQty:n8 Side:c1 OrdType:c1 OrderQty:n8 Price:n8 AccountID:c12 BranchID:c4 OrderRestrictions:c4",
		3: "TradeID:c16 TradeReportID:c10 TradeReportType:n1 TradeReportTransType:n1 TradeHandlingInstr:c1 LastPx:n8 " +
			"LastQty:n8 TrdType:n2 TrdSubType:n2 ConfirmID:c8 RptExecID:c16 Side:c1 PBUID:c6 AccountID:c12 BranchID:c4 " +
			"CounterpartyPBUID:c6 CounterpartyAccountID:c12 CounterpartyBranchID:c4",
	}[messageType%100]) {
		name, form, _ := strings.Cut(field, ":")
		size, _ := strconv.Atoi(form[1:])
		if form[0] == 'c' {
			body += (e.get(name) + strings.Repeat(" ", size))[:size]
		} else { // the tables write every implied decimal
			n, _ := strconv.ParseInt(edit(e.get(name), ".", "", "-", "", ":", ""), 10, 64)
			body += int64Bytes(n)[8-size:]
		}
	}
	return frame(uint32(messageType), body)
}

func TestTheWorkedReportsOfShenzhensGuide(t *testing.T) {
	guide := shared(t, "specs/szse-v5-guide.txt")
	for section, role := range map[string]record.Role{
		".1.1.2": record.Order, ".1.1.3": record.Fill, ".1.1.6": record.Cancel, ".1.2.3": record.Fill, ".1.4.3": record.Fill,
	} {
		t.Run(section, func(t *testing.T) {
			e := exampleIn(t, guide, "6"+section)
			e.check(t, read(t, Log, e.step(false)).Records, role)
			e.check(t, read(t, Log, e.step(true)).Records, role)
			e = exampleIn(t, guide, "7"+section)
			e.check(t, read(t, Binary, e.frame()).Records, role)
		})
	}
	for _, section := range []string{".1.1.5", ".1.4.2"} { // a refused cancel and an acknowledgement only use up a number
		stepForm, binaryForm := exampleIn(t, guide, "6"+section), exampleIn(t, guide, "7"+section)
		for _, sink := range []*layouttest.Sink{read(t, Log, stepForm.step(true)), read(t, Binary, binaryForm.frame())} {
			expect(t, sink)
			expectMarks(t, sink, "2013-02-28 ReportIndex: "+stepForm.get("ReportIndex"))
		}
	}
}
