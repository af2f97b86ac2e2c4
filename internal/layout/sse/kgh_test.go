package sse_test

import (
	"os"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"panhou/internal/layout/layouttest"
	"panhou/internal/layout/sse"
)

func receipts(t testing.TB) string {
	t.Helper()
	content, err := os.ReadFile("../../../fixtures/sse/kgh00123.txt")
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestKGH(t *testing.T) {
	in := layouttest.Input("kgh.txt", []byte(receipts(t)))
	got := layouttest.Read(t, sse.KGH, in)
	const fund = " account=A123456789 security=519001 "
	wantSpelled(t, got, nil,
		"order_ref=R000000081 unit=00123 trade_id=801"+fund+"amount=10000 business=022",
		"order_ref=R000000082 unit=00123 trade_id=802"+fund+"quantity=250.5 business=024",
		"order_ref=R000000083 unit=00123 trade_id=803"+fund+"quantity=100 business=028 distributor=007",
		"order_ref=R000000084 unit=00123 trade_id=804"+fund+"business=029 dividend=C",
		"order_ref=R000000009 unit=00123 trade_id=655"+fund+"quantity=0 amount=5000 business=122 status=no_trade")
	if in.Unit != "00123" || in.Date != "2026-01-05" || got.Records[4].Date != in.Date {
		t.Errorf("the file is of %s and %s, and its last record of %s", in.Unit, in.Date, got.Records[4].Date)
	}
	wantTXTFields(t, got.Rows[4], "TransactionDate=20251231 ConfirmedVol=4926.10 NAV=0.0000 Specification=申购确认東 Mark=2")
}

func TestKGHFieldsAreAtTheirOffsets(t *testing.T) {
	want := map[string]int{
		"AppSheetSerialNo": 0, "FundCode": 24, "TAAccountID": 30, "TransactionDate": 82, "ApplicationVol": 90, "ApplicationAmount": 106,
		"BusinessCode": 122, "TargetDistributorCode": 269, "DefDividendMethod": 293, "BrokReff": 294, "Mark": 647,
	}
	columns, offset := sse.KGH.Tables[0].Columns, 0
	for _, column := range columns {
		if at, listed := want[column.Name]; listed && at != offset {
			t.Errorf("%s is at %d, want %d", column.Name, offset, at)
		}
		delete(want, column.Name)
		offset += column.Width
	}
	if len(columns) != 72 || offset != 649 || len(want) > 0 {
		t.Errorf("%d fields of %d bytes, without %v", len(columns), offset, want)
	}
}

func TestEveryWayOfSavingKGH(t *testing.T) {
	content := receipts(t)
	text, _ := simplifiedchinese.GB18030.NewDecoder().String(content)
	for how, saved := range map[string]string{
		"CRLF":             strings.ReplaceAll(content, "\n", "\r\n"),
		"no last line end": strings.TrimSuffix(content, "\n"),
		"closing 0x1A":     content + "\x1a",
		"blank lines":      strings.ReplaceAll(content, "\n", "\n\n"),
		"UTF-8":            text,
		"UTF-8 BOM":        "\uFEFF" + text,
		"UTF-16":           encodeTXT(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))(text),
	} {
		if got, err := tryTXT(sse.KGH, saved); err != nil || !sameTXT(got, readTXT(t, sse.KGH, content)) {
			t.Errorf("%s: got %d rows, %v", how, len(got.Rows), err)
		}
	}
}

func TestRefusedKGH(t *testing.T) {
	for _, test := range []struct{ old, new, want string }{
		{"OFDCFDAT", "OFDCFIDX", `line 1: the first line: "OFDCFIDX" is not OFDCFDAT`},
		{"\n20260105\n", "\n20261305\n", `line 5: the date: "20261305"`},
		{"\n072\n", "\n071\n", "line 8: the file has 71 fields, and the layout 72"},
		{"\nTotalTransFee\n", "\n", `line 80: the last field: "00000005" is not Mark`},
		{"\n00000005\n", "\n00000006\n", "line 87: the file says that it has 6 records, but has 5"},
		{"\n00000005\n", "\n00000004\n", "line 86: the file has more records than it says"},
		{"R000000082", "R00000082", "line 83: the record has 648 bytes, not 649"},
		{"0000000000025050", "00000000000250.5", `line 83: ApplicationVol: "00000000000250.5" is not a number`},
		{"02\nOFDCFEND", "03\nOFDCFEND", `line 86: Mark: "3" is neither 1 nor 2`},
		{"OFDCFEND\n", "", "the file is cut short: it ends before OFDCFEND"},
		{"OFDCFEND\n", "OFDCFEND\nOFDCFDAT\n", "line 88: the file goes on after OFDCFEND"},
	} {
		wantRefusal(t, sse.KGH, layouttest.Input("kgh.txt", []byte(strings.Replace(receipts(t), test.old, test.new, 1))), test.want)
	}
	in := layouttest.Input("kgh00456.txt", []byte(receipts(t)))
	in.Unit = "00456"
	wantRefusal(t, sse.KGH, in, `line 7: the unit: "00123" is not the file's unit, 00456`)
}

func TestKGHCutAtEveryByte(t *testing.T) {
	content := receipts(t)
	for size := range len(content) - len("\n") {
		if _, err := tryTXT(sse.KGH, content[:size]); err == nil {
			t.Fatalf("the first %d of %d bytes were read as a whole file", size, len(content))
		}
	}
}

func FuzzKGH(f *testing.F) {
	f.Add(receipts(f))
	f.Fuzz(func(t *testing.T, content string) {
		got, err := tryTXT(sse.KGH, content)
		if err == nil && len(got.Rows) != len(got.Records) {
			t.Fatalf("%d rows made %d records", len(got.Rows), len(got.Records))
		}
		for i, r := range got.Records {
			if r.Unit == "" || r.Date == "" || !utf8.ValidString(spelled(r)+got.Sources[i]+strings.Join(got.Rows[i].Values, " ")) {
				t.Errorf("line %d gave %q", got.Positions[i], spelled(r))
			}
		}
	})
}
