package catalogue_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"panhou/internal/layout/catalogue"
	"panhou/internal/layout/layouttest"
)

// workbookOf has a sheet of notes, and then one for each fixture.
func workbookOf(t *testing.T, fixtures ...string) []byte {
	t.Helper()
	book := excelize.NewFile()
	_ = book.SetCellStr("Sheet1", "A1", "Exported after the close")
	for i, name := range fixtures {
		content, err := os.ReadFile("../../../fixtures/" + name)
		if err != nil {
			t.Fatal(err)
		}
		sheet := string(rune('A' + i))
		_, _ = book.NewSheet(sheet)
		for row, line := range strings.Split(strings.ToValidUTF8(strings.ReplaceAll(string(content), "\x01", "_x0001_"), "?"), "\n") {
			start, _ := excelize.CoordinatesToCellName(1, row+1)
			cells := strings.Split(strings.TrimSpace(line), ",")
			_ = book.SetSheetRow(sheet, start, &cells)
		}
	}
	file, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestAWorkbookIsKnownByItsSheets(t *testing.T) {
	const reports, requests, trades, orders = "sse/execreport.csv", "sse/reqresp.csv", "twse/trades_20260105.csv", "twse/orders_20260105.csv"
	for _, c := range []struct {
		sheets  []string
		kind    string
		records int
	}{{[]string{reports, requests}, "ezstep", 9 + 2}, {[]string{orders, trades}, "twse", 3}, {[]string{orders}, "twse-orders", 0}} {
		file := workbookOf(t, c.sheets...)
		kind, err := catalogue.BuiltIn().ByContent(bytes.NewReader(file))
		if kind == nil || kind.Name != c.kind {
			t.Fatalf("%s: got %v, %v", c.sheets, kind, err)
		}
		in := layouttest.Input("day.xlsx", file)
		in.Date = "2026-01-05"
		if sink := layouttest.Read(t, kind, in); len(sink.Records) != c.records || c.kind == "twse" && len(sink.Rows) <= c.records {
			t.Errorf("%s: got %d records and %d rows", c.sheets, len(sink.Records), len(sink.Rows))
		}
	}
	if kind, err := catalogue.BuiltIn().ByContent(bytes.NewReader(workbookOf(t))); kind != nil || err != nil {
		t.Errorf("notes alone: got %v, %v", kind, err)
	}
	if _, err := catalogue.BuiltIn().ByContent(bytes.NewReader(workbookOf(t, reports, trades))); err == nil {
		t.Error("one of two markets' tables would go unread")
	}
}
