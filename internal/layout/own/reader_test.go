package own

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"panhou/internal/layout"
	"panhou/internal/layout/layouttest"
	"panhou/internal/record"
)

const (
	byHeader = `date = "日期"
security = { column = "Code", width = 6 }
side = { column = "方向", values = { "买" = "B", "卖" = "S" } }
quantity = { column = "Lots", times = 100 }
fee = { column = "Fee", type = "decimal" }`
	byNumber = `date = 1
security = { column = 2, width = 6 }
side = { column = 3, values = { "买" = "B", "卖" = "S" } }
quantity = { column = 4, times = 100 }
fee = { column = 5, type = "decimal" }`
	byBytes = `date = { bytes = [1, 8] }
security = { bytes = [9, 14], width = 6 }
side = { bytes = [15, 16], values = { "买" = "B", "卖" = "S" } }
quantity = { bytes = [17, 22], times = 100 }
fee = { bytes = [23, 28], type = "decimal" }`

	header  = "日期,Code,方向,Lots,Fee\n"
	first   = "20260316,000001,买,1500,2.50\n"
	second  = "20260316,600000,卖,0.5,0\n"
	twoRows = "2026-03-16 side=B security=000001 quantity=150000 fee=2.5\n2026-03-16 side=S security=600000 quantity=50 fee=0\n"

	gbkHeader, gbkBuy, gbkSell = "\xC8\xD5\xC6\xDA|Code|\xB7\xBD\xCF\xF2|Lots|Fee", "\xC2\xF2", "\xC2\xF4"
)

func kindWith(t testing.TB, keys, fields string) *layout.Kind {
	t.Helper()
	d, err := Parse("[kinds.mine]\nnames = '*'\n" + keys + "\n[kinds.mine.fields]\n" + fields)
	if err != nil {
		t.Fatal(err)
	}
	return d.Kinds[0].Compile()
}

func read(kind *layout.Kind, content string) (*layouttest.Sink, error) {
	in, sink := layouttest.Input("list", []byte(content)), &layouttest.Sink{}
	in.Date = "2026-03-04"
	return sink, kind.Read(in, sink)
}

func spelled(records []record.Record) (text string) {
	for _, r := range records {
		text += string(r.Date)
		for field, value := range r.All() {
			text += fmt.Sprintf(" %s=%s", field, value)
		}
		text += "\n"
	}
	return text
}

func inUTF16(text string) (encoded string) {
	for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
		encoded += string([]byte{byte(unit), byte(unit >> 8)})
	}
	return encoded
}

// workbook has a sheet for each list of rows, named 1, 2 and so on.
func workbook(t *testing.T, sheets ...[][]any) string {
	book := excelize.NewFile()
	for i, rows := range sheets {
		_, _ = book.NewSheet(fmt.Sprint(i + 1))
		for n, cells := range rows {
			_ = book.SetSheetRow(fmt.Sprint(i+1), fmt.Sprint("A", n+1), &cells)
		}
	}
	var saved bytes.Buffer
	if err := book.Write(&saved); err != nil {
		t.Fatal(err)
	}
	return saved.String()
}

func TestEveryFormOfAListGivesTheSameRecords(t *testing.T) {
	titles, cells := []any{"日期", "Code", "方向", "Lots", "Fee"}, [][]any{{46097, 1, "买", 1500, 2.5}, {"2026/3/16", 600000, "卖", 0.5, 0}}
	for name, form := range map[string]struct{ keys, fields, content string }{
		"plain":            {"", byHeader, header + first + second},
		"no last line end": {"", byHeader, header + first + strings.TrimSpace(second)},
		"UTF-16 with CR":   {"", byHeader, inUTF16(strings.ReplaceAll(header+first+second, "\n", "\r"))},
		"titles":           {"", byHeader, "成交流水\n营业部 1234 页 1 / 1 共 2 笔 20260316 153000\n20260316\n\n" + header + first + second},
		"through Excel":    {"", byHeader, "\uFEFFsep=;\nFEE;code;方 向;lots;日期;x\n2.5;1;买;1500;16/3/2026 15:30;\n0;=\"600000\";卖;.5;Mar 16 2026;NULL\n;;;;;\n"},
		"thousands":        {"", byHeader, "日期\tCode\t方向\tLots\tFee\n2026年3月16日\t1.0\t买\t1,500\t2.50\n" + strings.ReplaceAll(second, ",", "\t")},
		"SQL Server":       {"", byHeader, header + "----,----,--,----,---\n" + first + second + "\n(2 rows affected)\n"},
		"total":            {"", byHeader, header + first + second + "合 计：,2笔,,\"1,500.50\",2.5\n制表人：甲,,,,\n"},
		"joined":           {"", byHeader, header + first + "Total,,,1500,2.5\n\uFEFF" + header + second + "TOTAL,,,0.5,0\n总计,,,1500.5,\n"},
		"GBK pipes": {"", byHeader, gbkHeader + "|Name|Note\r\n20260316|000001|" + gbkBuy + "|  1500|2.50|\x96\x7C|x\r\n" +
			"20260316|600000|" + gbkSell + "|0.5|0|\x96\x7C\xB7|x\r\n\x1A"},
		"Big5":               {`encoding = "big5"`, strings.NewReplacer("买", "買", "卖", "賣").Replace(byNumber), "20260316,1,\xB6\x52,1500,2.5\n20260316,600000,\xBD\xE6,.5,0\n"},
		"numbered":           {"", byNumber, first + second},
		"numbered, headed":   {"", byNumber, "成交流水\n" + header + first + second + "合计,,,1500.5\n"},
		"numbered, in pipes": {"", byNumber, "20260316|1|买|1,500|2.5|a,b,c,d,e,f,g|\n20260316|600000|卖|0.5|0||\n"},
		"skipped":            {"skip = 1", byNumber, "20260316,2,0,0,0\n" + first + second},
		"fixed width":        {"", byBytes, "List of 2026-03-16\n20260316000001" + gbkBuy + "  1500  2.50\n20260316600000" + gbkSell + "   0.50\nTotal           1500.5  2.50\n"},
		"DBF": {"", strings.NewReplacer("日期", "rq", "方向", "FX").Replace(byHeader), string(layouttest.DBF("RQ D8, CODE N9.2, FX C2, LOTS N6.1, FEE C4",
			" 20260316     1.00"+gbkBuy+"1500.02.50", "*20260316     2.00"+gbkBuy+"   1.00   ", " 20260316600000.00"+gbkSell+"   0.50   "))},
		"workbook":           {"", byHeader, workbook(t, [][]any{{"Notes"}}, [][]any{{"List"}, titles, cells[0]}, [][]any{titles, cells[1], {"合计", nil, nil, 0.5}})},
		"one sheet":          {`sheet = "2"`, byHeader, workbook(t, [][]any{titles, cells[0]}, [][]any{titles, cells[0], cells[1]})},
		"numbered, on sheet": {"", byNumber, workbook(t, [][]any{{"List"}, cells[0], cells[1]})},
	} {
		if sink, err := read(kindWith(t, form.keys, form.fields), form.content); err != nil || spelled(sink.Records) != twoRows {
			t.Errorf("%s: %v\n%s", name, err, spelled(sink.Records))
		}
	}
}

func TestARefusalNamesPositionAndCause(t *testing.T) {
	for _, c := range []struct{ keys, fields, content, says string }{
		{"", byHeader, header + first + "20260316,1,融资买,1,0\n", `line 3: 方向: "融资买" is not among the values`},
		{"", byHeader, header + "20260316,1,,1,0\n", `line 2: 方向: "" is not among`},
		{"", byHeader, header + first + "合计,,,150000,2.5\n", "line 3: Lots: the total row says 150000, but the rows add up to 1500"},
		{"", byHeader, header + first + "Total,,,1500,2.51\n制表\n", "line 3: Fee: the total row says 2.51, but the rows add up to 2.5"},
		{"", byHeader, header + first + "Total,,,1,\n" + second, "line 3: Lots: the total row says 1"},
		{"", byHeader, header + first + "合计,,,many,\n", `line 3: Lots: "many" is not a number`},
		{"", byHeader, header + first + "20260316,600000,卖,0", "line 3: the row " + layout.ErrCutShort.Error()},
		{"", byHeader, header + "20260316,1,买,1,500,2.5\n", "line 2: the row has 6 fields, but the table 5"},
		{"", byHeader, header + "20260316,1,买,\"10,5\",2.5\n", `line 2: Lots: "10,5" has a comma`},
		{"", byHeader, "日期;Code;方向;Lots;Fee\n20260316;1;买;1,500;0\n", `line 2: Lots: "1,500" has a comma`},
		{"", byHeader, header + "20260316,1.23E+15,买,1,0\n", `line 2: Code: "1.23E+15" has lost its digits`},
		{"", byHeader, header + ",1,买,1,0\n", `line 2: 日期: "" is not a date`},
		{"", byHeader, header + "5/6/2026,1,买,1,0\n", "may have its day or its month first"},
		{"", byHeader, "日期,Code,方向,Lot,Fee\n", `the header lacks column "Lots": it has Lot, `},
		{"", byHeader, "日期,Code,方向,Lots,Fee,Fee\n", `the header has column "Fee" twice`},
		{"", byHeader, "<html>Bad gateway</html>\n", `no line is a header with column "日期"`},
		{"", byHeader, "20260316,000001,1,1500,2.50\n" + header + second, "line 1: neither a header nor a row"},
		{"", byHeader, "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", "save it as .xlsx"},
		{`sheet = "Trades"`, byHeader, workbook(t), `no sheet "Trades": it could be Sheet1`},
		{"", byHeader, workbook(t, [][]any{{"日期", "Code"}}), `sheet "1": the header lacks column "方向"`},
		{"", byNumber, "20260316,1,融资买,1,0\n" + second, `line 1: side (column 3): "融资买" is not among`},
		{"", byNumber, "20260316,1,买\n" + second, "line 1: the row has 3 fields, and so no column 5"},
		{"", byNumber, "Bad gateway\n", "the file has text but no rows"},
		{"", byBytes, "20260316000001" + gbkBuy + "  1500  2.50\n20260316000001" + gbkBuy + "  1500  2.", "line 2: the row " + layout.ErrCutShort.Error()},
		{"", byBytes, "20260316000001" + gbkBuy + "  15x0  2.50\n", `line 1: quantity (bytes 17-22): "15x0" is not a number`},
	} {
		if _, err := read(kindWith(t, c.keys, c.fields), c.content); err == nil || !strings.Contains(err.Error(), c.says) {
			t.Errorf("want %s, got %v", c.says, err)
		}
	}
}

func TestOnlyAClosingRowIsATotalForCertain(t *testing.T) {
	sink, err := read(kindWith(t, "", "account = 'Fund'\namount = 'Cash'\nprice = 'Price'"),
		"Fund,Cash,Price\nTotal Return,0,1\nTotal,7,2\nTotalEnergies,5,3\nTotal (3 rows),12,2\n")
	if err != nil || len(sink.Records) != 3 {
		t.Errorf("%v\n%s", err, spelled(sink.Records))
	}
}

func TestAFieldMakesItsValue(t *testing.T) {
	for _, c := range []struct{ field, cell, shown, want string }{
		{`price = "X"`, "10.50", "10.50", "2026-03-04 price=10.5"},
		{`price = "X"`, "-.---", "", "2026-03-04"},
		{`price = { column = "X", times = 0.001 }`, "10501", "10.501", "2026-03-04 price=10.501"},
		{`amount = { column = "X", times = 0.1234567890123456789 }`, "10", "1.234567890123456789", "2026-03-04 amount=1.234567890123456789"},
		{`quantity = { column = "X", unsigned = true }`, "-300", "300", "2026-03-04 quantity=300"},
		{`security = { column = "X", strip = ["SH", ".SZ"], width = 6 }`, "1.SZ", "000001", "2026-03-04 security=000001"},
		{`trade_id = "X"`, `"1,001"`, "1001", "2026-03-04 trade_id=1001"},
		{`side = { column = "X", values = { 01 = "B", 02 = "S" } }`, "2", "S", "2026-03-04 side=S"},
		{`unit = { value = 1234, width = 5 }`, "", "01234", "2026-03-04 unit=01234"},
		{`time = "X"`, "93005", "09:30:05.000", "2026-03-04 time=09:30:05.000"},
		{`time = "X"`, "3/16/2026 3:30:00 PM", "15:30:00.000", "2026-03-04 time=15:30:00.000"},
		{`time = "X"`, "0.625", "15:00:00.000", "2026-03-04 time=15:00:00.000"},
		{`date = "X"`, "4/3/2026", "2026-03-04", "2026-03-04"},
		{`date = "X"`, "115/03/16", "2026-03-16", "2026-03-16"},
		{`"备注 \"1\"" = "X"`, "1.0E+20", "1.0E+20", `2026-03-04 备注 "1"=1.0E+20`},
	} {
		sink, err := read(kindWith(t, "", c.field+"\naccount = 'Y'"), "X,Y,Z\n"+c.cell+",,z\n")
		if err != nil || spelled(sink.Records) != c.want+"\n" || !slices.Contains(sink.Rows[0].Values, c.shown) {
			t.Errorf("%s of %s: %v: %s%v", c.field, c.cell, err, spelled(sink.Records), sink.Rows)
		}
	}
}

func FuzzRead(f *testing.F) {
	kinds := []*layout.Kind{kindWith(f, "", byHeader), kindWith(f, "", byNumber), kindWith(f, "", byBytes)}
	f.Add(header + first + "合计,,,1500,\nx\n")
	f.Add(gbkHeader + "\n20260316|1|\xB7|1|2\n")
	f.Add("20260316000001" + gbkBuy + "  1500  2.50")
	f.Add(string(layouttest.DBF("A C1", " a")))
	f.Fuzz(func(t *testing.T, content string) {
		for _, kind := range kinds {
			if sink, err := read(kind, content); err == nil && len(sink.Records) != len(sink.Rows) {
				t.Errorf("%d records, but %d rows", len(sink.Records), len(sink.Rows))
			}
		}
	})
}

func BenchmarkRead(b *testing.B) {
	kind := kindWith(b, "", byHeader)
	in := layouttest.Input("list", []byte(header+strings.Repeat(first, 10_000)))
	for b.Loop() {
		if err := kind.Read(in, layout.Discard{}); err != nil {
			b.Fatal(err)
		}
	}
}
