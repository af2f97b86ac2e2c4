package draft

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/simplifiedchinese"

	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/layout/layouttest"
	"panhou/internal/layout/own"
	"panhou/internal/record"
	"panhou/store"
)

const day = "2026-03-16"

// A trade is what both the exchange's row and a line of a list are made from.
type trade struct {
	id, account, security, lots, fen, second int
	buys                                     bool
}

func (t trade) side(buy, sell string) string {
	if t.buys {
		return buy
	}
	return sell
}

func (t trade) price() string  { return fmt.Sprintf("%d.%02d", t.fen/100, t.fen%100) }
func (t trade) clock() string  { return fmt.Sprintf("15:%02d:%02d", t.second/60, t.second%60) }
func (t trade) amount() string { return fmt.Sprint(t.lots * t.fen) }

func (t trade) record() record.Record {
	r := record.Record{Group: record.Group{Date: day, Role: record.Exchange, Source: "dgh", Job: "dgh"},
		Unit: "01234", TradeID: fmt.Sprint(t.id), Account: fmt.Sprintf("A%09d", t.account), Security: fmt.Sprintf("%06d", t.security),
		Side: record.Side(t.side("B", "S")), OrderRef: fmt.Sprintf("%010d", 7*t.id),
		Quantity: decimal.FromInt(int64(100*t.lots), 0), Price: decimal.FromInt(int64(t.fen), 2), Amount: decimal.Decimal(t.amount())}
	r.Set(record.Time, t.clock()+".000")
	return r
}

// someTrades has both sides of every tenth trade.
func someTrades(count int, seed uint64) (trades []trade) {
	random := rand.New(rand.NewPCG(seed, 1))
	for i := range count {
		t := trade{id: 1001 + i, account: 100000000 + random.IntN(40), security: []int{19547, 600000, 600036, 601318}[(i+random.IntN(2))%4],
			lots: 1 + random.IntN(3000), fen: 100 + random.IntN(20000), second: random.IntN(1800), buys: (i+i/3)%2 == 0}
		if i%10 == 9 {
			t = trades[i-1]
			t.buys, t.account = !t.buys, t.account+1
		}
		trades = append(trades, t)
	}
	return trades
}

func holding(t *testing.T, trades []trade) *store.DB {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	db, err := store.Create(t.Context(), filepath.Join(t.TempDir(), "db"))
	must(err)
	t.Cleanup(func() { db.Close() })
	load, err := db.BeginLoad(t.Context(), store.File{Name: "dgh", Kind: "dgh", Class: layout.Transfer, Date: day})
	must(err)
	for i, trade := range trades {
		r := trade.record()
		must(load.Record(layout.Position(i), &r, ""))
	}
	must(load.Finish())
	must(db.Publish(t.Context(), store.Batch{Loads: []*store.Load{load}}))
	return db
}

// drafted returns a file's draft, and the definitions that its text parses as.
func drafted(t *testing.T, db *store.DB, name, content string) (string, *own.Definitions) {
	t.Helper()
	dgh, _ := new(own.Definitions).Origin("dgh")
	d, err := From(t.Context(), layouttest.Input(name, []byte(content)), Request{Name: "mine", Against: dgh, DB: db})
	if err != nil {
		t.Fatal(err)
	}
	text := d.Text(lang.English)
	definitions, err := own.Parse(text)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return text, definitions
}

func linesOf(top string, line func(trade) string) func([]trade) string {
	return func(trades []trade) string {
		text := top
		for _, t := range trades {
			text += line(t) + "\r\n"
		}
		return text
	}
}

func inGBK(write func([]trade) string) func([]trade) string {
	return func(trades []trade) string {
		text, _ := simplifiedchinese.GBK.NewEncoder().String(write(trades))
		return text
	}
}

var forms = map[string]struct {
	fields string // all that it has
	write  func([]trade) string
}{
	"a counter's export": {"date unit trade_id account security side quantity price", inGBK(func(trades []trade) string {
		total := 0
		return linesOf("当日成交,,,,,,,,,\r\n营业部:,0001,日期:,20260316,页:,1,,,,\r\n甲,乙,丙,丁,戊,己,庚,辛,壬,癸\r\n", func(t trade) string {
			total += t.lots
			return fmt.Sprintf("2026/3/16,2026/3/17,1234,%d,A%09d,%d,%s,%d,%s,5.00", t.id, t.account, t.security, t.side("证券买入", "证券卖出"), t.lots, t.price())
		})(trades) + fmt.Sprintf("合计,,,,,,,%d,,\r\n制表,,,,,,,,,\r\n", total)
	})},
	"headers that mislead": {"trade_id side quantity price amount", linesOf("price\tquantity\tside\ttrade_id\tx\tx\n", func(t trade) string {
		return fmt.Sprintf("%d\t%s\t%016d\t%s\t%s\t-", 100*t.lots, t.price(), t.id, t.side("X", "Y"), decimal.FromInt(int64(t.lots*t.fen), 4))
	})},
	"pipes with no header": {"order_ref security side quantity price time", linesOf("", func(t trade) string {
		return fmt.Sprintf("%d|%06d.SH|%s|%s%d|%d|%s|", 7*t.id, t.security, t.side("2", "1"), t.side("", "-"), 100*t.lots, 10*t.fen, t.clock())
	})},
	"a stamp, and no numbering": {"date time account security side quantity", linesOf("When;Who;What;How;Many\n", func(t trade) string {
		return fmt.Sprintf("16/3/2026 %s;A%09d;SH%06d;%s;%d", t.clock(), t.account, t.security, t.side("Buy", "Sell"), 2*t.lots)
	})},
	"fixed width": {"date trade_id account security side quantity price", inGBK(linesOf("成交清单\r\n", func(t trade) string {
		return fmt.Sprintf("20260316 %-8d A%09d 浦发银行 %06d %s %10d %9s", t.id, t.account, t.security, t.side("买入", "卖出"), 100*t.lots, t.price())
	}))},
	"fixed width with no gaps": {"trade_id account security side quantity price", linesOf("", func(t trade) string {
		return fmt.Sprintf("%08dA%09d%06d%s%012d%9s", t.id, t.account, t.security, t.side("B", "S"), 100*t.lots, t.price())
	})},
	"a DBF": {"trade_id security side quantity price", func(trades []trade) string {
		var rows []string
		for _, t := range trades {
			rows = append(rows, fmt.Sprintf(" %8d.00%6d%s%8d%8s", t.id, t.security, t.side("0", "1"), t.lots, t.price()))
		}
		return string(layouttest.DBF("F1 N11.2, F2 N6, F3 C1, F4 N8, F5 N8.2", rows...))
	}},
	"a workbook": {"date trade_id security quantity price", func(trades []trade) string {
		book := excelize.NewFile()
		_ = book.SetSheetRow("Sheet1", "A1", &[]any{"Prepared for", "the manager"})
		_, _ = book.NewSheet("Trades")
		_ = book.SetSheetRow("Trades", "A1", &[]any{"Block trades"})
		_ = book.SetSheetRow("Trades", "A3", &[]any{"a", "b", "c", "d", "e"})
		for i, t := range trades {
			_ = book.SetSheetRow("Trades", fmt.Sprint("A", i+4), &[]any{46097, t.id, t.security, t.lots, float64(t.fen) / 100})
		}
		var saved bytes.Buffer
		_ = book.Write(&saved)
		return saved.String()
	}},
}

// Each draft is made from a list with breaks, and must then read another day's list as the exchange has it.
func TestADraftReadsEveryFormAsTheExchangeHasIt(t *testing.T) {
	for _, size := range []int{6, 120} {
		trades := someTrades(size, uint64(size))
		db := holding(t, trades)
		booked := append([]trade{{id: 9999, account: 7, security: 688001, lots: 5, fen: 777, buys: true}}, trades[1:]...)
		booked[2].fen++
		for name, form := range forms {
			t.Run(fmt.Sprint(name, size), func(t *testing.T) {
				text, d := drafted(t, db, "list20260316.dat", form.write(booked))
				kind, fields := d.Kinds[0], strings.Fields(form.fields)
				if len(kind.Fields) != len(fields) || strings.Contains(text, "CHECK") {
					t.Fatalf("want %s, and no doubt:\n%s", form.fields, text)
				}
				others := someTrades(50, 99)
				in, sink := layouttest.Input("list", []byte(form.write(others))), new(layouttest.Sink)
				in.Date = day
				if err := kind.Compile().Read(in, sink); err != nil || len(sink.Records) != len(others) {
					t.Fatalf("%d rows, %v\n%s", len(sink.Records), err, text)
				}
				for i, other := range others {
					want := other.record()
					for _, f := range fields {
						if got := valueOf(&sink.Records[i], record.Field(f)); got != valueOf(&want, record.Field(f)) && (f != "trade_id" || record.Number(got) != want.TradeID) {
							t.Fatalf("%s is %q in %+v\n%s", f, got, want, text)
						}
					}
				}
			})
		}
	}
}

func TestADraftSaysWhatItCouldNotPlace(t *testing.T) {
	trades := someTrades(8, 1)
	list := linesOf("成交编号,数量,方向,金额,\"佣\n金\"\n", func(t trade) string {
		return fmt.Sprintf("%d,%d,%s,%d.5,0.25", t.id, t.lots, t.side("甲", "乙"), t.lots*t.fen+t.id)
	})(trades) + "5555,7,丙,1,0\n"
	text, _ := drafted(t, holding(t, trades), "list.csv", list)
	for _, want := range []string{`nothing shows what ["丙"] stands for in side`, "named like amount, but its values do not agree",
		"not compared: account, amount, order_ref, price, security, unit", "each run needs --date", `key   = ["trade_id"]`} {
		if !strings.Contains(text, want) {
			t.Errorf("it lacks %s:\n%s", want, text)
		}
	}
}

func TestWithNothingAlikeOnlyHeadersAreUsed(t *testing.T) {
	const list = "成交编号,证券代码,买卖,成交数量(股),备注\n77,1,买入,100,x\n78,2,买入,200,y\n"
	for _, db := range []*store.DB{nil, holding(t, someTrades(300, 1))} {
		text, d := drafted(t, db, "20260316.csv", list)
		const want = `names = ["[0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9].csv"]

[kinds.mine.fields]
trade_id  = "成交编号"
security  = { column = "证券代码", width = 6 }
side      = { column = "买卖", values = { "买入" = "B", "卖出" = "S" } }
quantity  = "成交数量(股)"
`
		if !strings.HasSuffix(d.Kinds[0].String(), want) || !strings.Contains(text, "only the headers were used") {
			t.Error(text)
		}
	}
}

func TestAPatternFitsEveryDay(t *testing.T) {
	for name, want := range map[string]string{
		"成交流水20260316.csv": "成交流水*.csv", "list.xlsx": "list*.xlsx", "a[1]_2026-03-16_x.txt.gz": "a?1]_*_x*.txt", "0316": "[0-9][0-9][0-9][0-9]",
	} {
		if got := patternFor(name); got != want {
			t.Errorf("%s gives %s", name, got)
		}
	}
}
