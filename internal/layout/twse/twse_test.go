package twse

import (
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"

	"panhou/internal/layout"
	"panhou/internal/layout/layouttest"
	"panhou/internal/record"
)

func fixture(t testing.TB, name string) string {
	t.Helper()
	content, err := os.ReadFile("../../../fixtures/twse/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

const (
	export, r3, oldR3 = "trades_20260105.csv", "r3_20260105.txt", "r3_old_20260105.txt"
	orders            = "orders_20260105.csv"
)

func read(kind *layout.Kind, content string) (*layouttest.Sink, error) {
	in, sink := layouttest.Input("", []byte(content)), &layouttest.Sink{}
	in.Date = "2026-01-05"
	return sink, kind.Read(in, sink)
}

var (
	group    = record.Group{Date: "2026-01-05", Role: record.Exchange, Source: "twse", Job: record.JobTWSE}
	etfTrade = record.Record{
		Group: group, Unit: "1020", Business: "regular", TradeID: "00000007", Side: record.Buy, Account: "0123456",
		Security: "0050", Quantity: "3", Price: "195.45", OrderRef: "A0012", Time: "09:00:01.120", More: `"credit":"0"`,
	}
	oddLotTrade = record.Record{
		Group: group, Unit: "9A95", Business: "odd_lot", TradeID: "00000008", Side: record.Sell, Account: "7654321",
		Security: "2330", Quantity: "250", Price: "1005", OrderRef: "b00A1", Time: "13:30:00.000", More: `"credit":"0"`,
	}
)

// wantTrades expects what every trade fixture holds: two trades, and the first sent again.
func wantTrades(t *testing.T, how, content string) *layouttest.Sink {
	t.Helper()
	got, err := read(Trades, content)
	if err != nil || !slices.Equal(got.Records, []record.Record{etfTrade, oddLotTrade, etfTrade}) {
		t.Errorf("%s: got %+v, %v", how, got.Records, err)
	}
	head, _ := readHead(layouttest.Input("", []byte(content)))
	if !Trades.Sniff(head) || Orders.Sniff(head) {
		t.Errorf("%s: the file is not known as trades alone", how)
	}
	return got
}

func TestEveryWayOfSavingTrades(t *testing.T) {
	title, _ := traditionalchinese.Big5.NewEncoder().String("成交回報 2026/01/05\n")
	for _, name := range []string{export, r3, oldR3} {
		text := fixture(t, name)
		utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		for how, content := range map[string]string{
			"as it is":   text,
			"BOM, CRLF":  "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n\r\n") + "\x1a",
			"CR":         strings.ReplaceAll(text, "\n", "\r"),
			"UTF-16":     utf16,
			"trimmed":    strings.TrimSpace(strings.ReplaceAll(text, " \n", "\n")),
			"title":      title + text,
			"SQL Server": "--,--\n" + strings.ReplaceAll(text, ",,", ",NULL,") + "\n(3 個資料列受到影響)\n",
		} {
			if got := wantTrades(t, name+", "+how, content); len(got.Warnings) > 0 {
				t.Errorf("%s, %s: the warnings are %v", name, how, got.Warnings)
			}
		}
	}
}

func TestDialectsOfTheExport(t *testing.T) {
	text := fixture(t, export)
	header, body, _ := strings.Cut(text, "\n")
	var reversed string
	for line := range strings.Lines(text) {
		fields := strings.Split(strings.TrimSpace(line), ",")
		slices.Reverse(fields)
		reversed += `"` + strings.Join(fields, `";"`) + "\"\n"
	}
	for how, content := range map[string]string{
		"tabs":                 strings.ReplaceAll(text, ",", "\t"),
		"lower case":           strings.ToLower(header) + "\n" + body,
		"reversed and quoted":  reversed,
		"an added column":      strings.ReplaceAll(text, "\n", ",note\n"),
		"a comma at every end": strings.ReplaceAll(text, "\n", ",\n"),
		"through a dataframe":  strings.NewReplacer("55,10,", "55.0,10.0,", ",0050,", ",50.0,", ",0,B,", ",0.0,B,", ",2,S,", ",2.0,S,", ",0012,", ",12.0,", ",0123456,", ",123456.0,", ",1020,00000007,", ",1020.0,7.0,").Replace(text),
		"through Excel":        strings.NewReplacer(",0050,", ",50,", ",0012,", ",12,", ",0123456,", ",123456,", ",0000000", ",", ",09:", ",9:", ",00,", ",0,").Replace(text),
	} {
		wantTrades(t, how, content)
	}
}

func TestViewOfTrades(t *testing.T) {
	got := wantTrades(t, export, fixture(t, export))
	if !slices.Equal(got.Covered, []string{"7000"}) || len(got.Counts) != 1 || got.Rows[2].Get("MARK_S") != "*" {
		t.Errorf("got %v, %v, %v", got.Covered, got.Counts, got.Rows)
	}
	const want = ",,,,0050,3,195.4500,09:00:01.120,0,B,A,0012,0123456,0,000001,1020,00000007,*,"
	if row := strings.Join(wantTrades(t, r3, fixture(t, r3)).Rows[2].Values, ","); row != want {
		t.Errorf("the R3 row is %s", row)
	}
}

func TestRefusedTrades(t *testing.T) {
	for _, test := range []struct{ name, old, new, want string }{
		{export, "195.45", "19x.45", `line 3: MTHPR: "19x.45" is not a number`},
		{export, "1005.00", "1,005.00", `line 4: the row has 20 fields, but the header 19`},
		{export, "00000008", "1.23E+15", `line 4: RECNO: "1.23E+15" has lost its digits`},
		{export, ",7000,", ",7.00E+10,", `line 2: BROKER_ID: "7.00E+10" has lost its digits`},
		{export, ",00000008,", ",,", `line 4: RECNO: "" is blank in a trade`},
		{export, ",S,", ",2,", `line 4: BUY_SELL: "2" is not a side`},
		{export, "55,10,", "55,1O,", `line 3: FUNCTION_CODE: "1O" is not a function code`},
		{export, "IVACNO", "ACCOUNT", `line 1: the header lacks column IVACNO`},
		{export, "SEQNO", "SEQ_NO", `line 1: the header has column SEQ_NO twice`},
		{export, "SUBSYSTEM_NAME", "55,10,00,00,0050\nSUBSYSTEM_NAME", `line 1: neither a header nor a row`},
		{r3, "0050  0", "0050 ", `line 1: "0050 `},
		{r3, "001954500", "0019545-0", `line 1: MTHPR: "0019545-0" is not all digits`},
		{r3, "00000008 ", "000000008", `line 2: MARK_S: "8" is neither blank nor *`},
		{r3, " \n", " ", `line 1: "0050 `},
	} {
		content := strings.Replace(fixture(t, test.name), test.old, test.new, 1)
		if _, err := read(Trades, content); err == nil || !strings.Contains(err.Error(), test.want) || !Trades.Sniff([]byte(content)) {
			t.Errorf("got %v, want %s", err, test.want)
		}
	}
}

func TestBlanksThatAreComparedLoad(t *testing.T) {
	for name, blanks := range map[string][2]string{
		"trades_20260105.csv": {"250,1005.00,13:30:00.000,2,S", ",,13:30:00.000,2,"},
		"r3_20260105.txt":     {"000002500100500001330000002S", strings.Repeat(" ", 8+9) + "1330000002 "},
	} {
		got, err := read(Trades, strings.Replace(fixture(t, name), blanks[0], blanks[1], 1))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if r := got.Records[1]; r.Quantity != "" || r.Price != "" || r.Side != "" || r.TradeID != "00000008" {
			t.Errorf("%s: got %+v", name, r)
		}
	}
}

// Only the loss of MARK_S from an R3 record goes unnoticed, since a blank one may be trimmed.
func TestTradesCutAtEveryByte(t *testing.T) {
	for _, name := range []string{export, r3, oldR3} {
		text := fixture(t, name)
		for cut := 1; cut < len(text); cut++ {
			rest, _, _ := strings.Cut(text[cut:], "\n")
			if text[cut-1] == '\n' || slices.Contains([]string{"", " ", "*"}, rest) {
				continue
			}
			if got, err := read(Trades, text[:cut]); err == nil {
				t.Errorf("%s was read when cut before %q: %v", name, rest, got.Records)
			}
		}
	}
}

func TestOrders(t *testing.T) {
	big5 := fixture(t, orders)
	unicode, _ := traditionalchinese.Big5.NewDecoder().String(big5)
	for _, content := range []string{big5, unicode} {
		got, err := read(Orders, content)
		if err != nil || len(got.Rows) != 1 || len(got.Records) != 0 || !Orders.Sniff([]byte(content)) || Trades.Sniff([]byte(content)) {
			t.Fatalf("got %+v, %v", got, err)
		}
		for name, want := range map[string]string{
			"ORDER_NO": "00012", "STOCK_NAME": "四方會", "PRICE": "35.50", "PRICE_TYPE": "2", "IVACNO": "", "OTHER_COLUMNS": `{"備註":"許功蓋"}`,
		} {
			if value := got.Rows[0].Get(name); value != want {
				t.Errorf("%s is %q, want %q", name, value, want)
			}
		}
	}
}

func TestDateInAName(t *testing.T) {
	for name, want := range map[string]string{"replies_20260316.csv": "20260316", "102020260316153000.txt": "20260316", "r3_12345678.txt": ""} {
		if got := Trades.Names.FindString(name); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func FuzzReplies(f *testing.F) {
	for _, name := range []string{export, r3, oldR3, orders} {
		f.Add(fixture(f, name))
	}
	f.Fuzz(func(t *testing.T, content string) {
		for _, kind := range []*layout.Kind{Trades, Orders} {
			kind.Sniff([]byte(content))
			got, _ := read(kind, content)
			for _, row := range got.Rows {
				if !utf8.ValidString(strings.Join(row.Values, " ")) {
					t.Errorf("line %d is %q", row.At, row.Values)
				}
			}
			for _, r := range got.Records {
				if r.TradeID == "" || r.Unit == "" || r.OrderRef == "" {
					t.Errorf("a trade lacks a field: %+v", r)
				}
			}
		}
	})
}

func BenchmarkTrades(b *testing.B) {
	const rows = 100_000
	exported, records := strings.SplitAfter(fixture(b, export), "\n"), strings.SplitAfter(fixture(b, r3), "\n")
	for name, text := range map[string]string{"CSV": exported[0] + strings.Repeat(exported[2], rows), "R3": strings.Repeat(records[0], rows)} {
		in := layouttest.Input("", []byte(text))
		in.Date = "2026-01-05"
		b.Run(name, func(b *testing.B) {
			b.SetBytes(in.Size)
			b.ReportAllocs()
			for b.Loop() {
				if err := Trades.Read(in, layout.Discard{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
