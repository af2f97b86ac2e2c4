package twse

import (
	"slices"
	"strings"
	"testing"

	"panhou/internal/record"
)

func TestDealersTradesAreFillsOfNoJob(t *testing.T) {
	const header = "SUBSYSTEM_NAME,FUNCTION_CODE,BROKER_ID,ORDER_NO,STOCK_NO,B_S_CODE,PRICE,QUANTITY"
	want := record.Record{
		Group:    record.Group{Date: "2026-01-05", Role: record.Fill, Source: record.Taiwan},
		Business: Emerging, Unit: "9A95", OrderRef: "00012", Security: "7999", Side: record.Sell, Price: "52.5", Quantity: "2000",
	}
	for content, want := range map[string][]record.Record{
		header + ",INPUT_TIME\n93,05,9A95,00012,7999,S,52.50,2000,10:00:00\n": {want},
		header + ",INPUT_TIME\n93,05,9A95,00012,7999,S,52.50,2000,\n":         {want},
		header + ",INPUT_TIME\n":                          nil,
		header + "\n93,01,9A95,00012,7999,S,52.50,2000\n": nil,
	} {
		if got, err := read(Orders, content); err != nil || !slices.Equal(got.Records, want) {
			t.Errorf("%q: got %+v, %v", content, got.Records, err)
		}
	}
}

func TestRepliesThatOpenAndDoNotClose(t *testing.T) {
	closed := fixture(t, export)
	open := strings.Replace(closed, "\n55,20,", "\n55,00,", 1)
	for content, warnings := range map[string]int{closed: 0, open: 1, open + closed: 0} {
		if got, err := read(Trades, content); err != nil || len(got.Warnings) != warnings {
			t.Errorf("%q: got %v, %v", content, got.Warnings, err)
		}
	}
}
