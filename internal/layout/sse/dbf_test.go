package sse_test

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"panhou/internal/layout"
	"panhou/internal/layout/layouttest"
	"panhou/internal/layout/sse"
	"panhou/internal/record"
)

func sample(t testing.TB, name string) *layout.Input {
	return layouttest.File(t, "../../../fixtures/sse/"+name)
}

// spelled gives the fields that a record has, but for those that are left out.
func spelled(r record.Record, leftOut ...record.Field) string {
	var parts []string
	for field, value := range r.All() {
		if value != "" && !slices.Contains(leftOut, field) {
			parts = append(parts, field.String()+"="+value)
		}
	}
	return strings.Join(parts, " ")
}

func wantSpelled(t *testing.T, sink *layouttest.Sink, leftOut []record.Field, want ...string) {
	t.Helper()
	var got []string
	for _, r := range sink.Records {
		got = append(got, spelled(r, leftOut...))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func wantRefusal(t *testing.T, kind *layout.Kind, in *layout.Input, want string) {
	t.Helper()
	if err := kind.Read(in, layout.Discard{}); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestDGHFixture(t *testing.T) {
	in := sample(t, "dgh0012320260105.dbf")
	sink := layouttest.Read(t, sse.DGH, in)
	wantSpelled(t, sink, nil,
		"order_ref=0000000001 unit=00123 trade_id=1843 side=B account=A100000001 security=600000 quantity=300000 price=10.25 amount=3075000 time=15:01:07.000",
		"order_ref=0000000003 unit=00123 trade_id=1845 side=S account=B880000003 security=600519 quantity=2000 price=overflow amount=20000000 time=15:15:00.000")
	if want := (record.Group{Date: "2026-01-05", Role: record.Exchange, Source: "dgh", Job: record.JobDGH}); sink.Records[0].Group != want {
		t.Errorf("group %v", sink.Records[0].Group)
	}
	if in.Unit != "00123" || in.Date != "2026-01-05" || !slices.Equal(sink.Positions, []layout.Position{1, 3}) {
		t.Errorf("unit %s, date %s, positions %v", in.Unit, in.Date, sink.Positions)
	}
	if want := []layouttest.Note{{At: 2, Text: "rows flagged as deleted"}}; !slices.Equal(sink.Counts, want) {
		t.Errorf("counts %v", sink.Counts)
	}
	if got := sink.Rows[1].Get("CJJG"); got != "-1.000" {
		t.Errorf("the view has the price as %s", got)
	}
	if sink.Sources[0] != blockTrade[1:] {
		t.Errorf("source %q", sink.Sources[0])
	}
}

func TestGHFixture(t *testing.T) {
	wantSpelled(t, layouttest.Read(t, sse.GH, sample(t, "gh00123.dbf")), []record.Field{record.Unit, record.Account, record.Security},
		"order_ref=0000000011 trade_id=7001 side=B quantity=100 price=10.25 amount=1025 time=09:30:01.000",
		"order_ref=0000000012 trade_id=123456789 side=S quantity=200 price=10.3 amount=2060 time=14:56:01.000 credit=RQ",
		"order_ref=0000000013 trade_id=7003 side=B quantity=1000000 price=1500 amount=overflow time=10:00:01.000",
		"order_ref=0000000014 trade_id=-17 side=S quantity=1000 price=8 amount=8000 status=no_trade",
		"order_ref=重复申报 trade_id=0 side=B quantity=0 price=8 amount=0 time=15:00:00.000 status=no_trade")
}

func TestBGHFixture(t *testing.T) {
	wantSpelled(t, layouttest.Read(t, sse.BGH, sample(t, "bgh00123.dbf")), []record.Field{record.Unit, record.Account, record.OrderRef, record.Time},
		"trade_id=2001 side=S security=688981 quantity=500 price=80.1 amount=40050 business=PFP",
		"trade_id=2002 side=S security=600000 quantity=10000 price=1.8 business=ZII term=182",
		"trade_id=2003 side=B security=501018 amount=5000 business=LFC",
		"trade_id=2004 security=600036 quantity=1 business=VTE meeting=260417 motion=2.01",
		"trade_id=2005 side=S security=600000 quantity=70000 amount=350000 business=SPN")
}

const (
	blockFields = "GDDM C10, GDXM C8, BCRQ C8, CJBH N16, GSDM C5, CJSL N10, BCYE N10, ZQDM C6, SBSJ C6, CJSJ C6, CJJG N8.3, CJJE N15.2, SQBH C10, BS C1, MJBH C5"
	blockTrade  = " " + "A100000001" + "        " + "20260105" + "            1843" + "00123" + "    300000" + "         0" +
		"600000" + "093000" + "150107" + "  10.250" + "     3075000.00" + "0000000001" + "B" + "00123"
)

// blockFile returns a file of blockTrade with pairs of old and new text replaced.
func blockFile(fields string, changes ...string) *layout.Input {
	return layouttest.Input("dgh.dbf", layouttest.DBF(fields, strings.NewReplacer(changes...).Replace(blockTrade)))
}

func TestUntidyDBFGivesTheSameRecord(t *testing.T) {
	want := layouttest.Read(t, sse.DGH, blockFile(blockFields)).Records
	const moved = "BS C1, NEW C3, SQBH C12, CJJE N18.4, CJJG N8.3, CJSJ N6, ZQDM N9.2, CJSL N12.2, GSDM N5, CJBH C20, BCRQ D8, GDDM C13"
	for name, in := range map[string]*layout.Input{
		"names in lower case":   blockFile(strings.ToLower(blockFields)),
		"numbers in C columns":  blockFile(strings.ReplaceAll(blockFields, " N", " C"), "    300000", "300000    "),
		"NUL padding and flag":  blockFile(blockFields, " ", "\x00"),
		"exponents":             blockFile(blockFields, "    300000", "     3.E+5", "    1843", "1.843E+3"),
		"a name in GBK":         blockFile(blockFields, "1        2", "1\xD5\xC5\xC8\xFD    2"),
		"a name in UTF-8":       blockFile(blockFields, "1        2", "1张三  2"),
		"a name that was cut":   blockFile(blockFields, "1        2", "1张三\xE4\xB82"),
		"a side in lower case":  blockFile(blockFields, "1B", "1b"),
		"moved, wider, retyped": layouttest.Input("dgh.dbf", layouttest.DBF(moved, " Bnew0000000001        3075000.0000  10.250150107600000.00   300000.00  1230000000000001843    20260105A100000001   ")),
	} {
		sink := &layouttest.Sink{}
		if err := sse.DGH.Read(in, sink); err != nil || !reflect.DeepEqual(sink.Records, want) {
			t.Errorf("%s: got %v, %v", name, sink.Records, err)
		}
		if warned := len(sink.Warnings) > 0; warned != (name == "a name that was cut") {
			t.Errorf("%s: warnings %v", name, sink.Warnings)
		}
	}
}

func TestNumbersThatAreNone(t *testing.T) {
	for field, want := range map[string]string{"        ": "", "       -": "", "   -.---": "", "    .   ": "", "********": "overflow", " .018750": "0.01875"} {
		if got := layouttest.Read(t, sse.DGH, blockFile(blockFields, "  10.250", field)).Records[0].Price; string(got) != want {
			t.Errorf("%q: got %q, want %q", field, got, want)
		}
	}
}

func TestRefusedDBF(t *testing.T) {
	for want, in := range map[string]*layout.Input{
		`record 1: CJJG: "12.3x0" is not a number`:      blockFile(blockFields, "10.250", "12.3x0"),
		`record 1: CJBH: "18A3" is not a number`:        blockFile(blockFields, "1843", "18A3"),
		`record 1: CJBH: "1.23E+15" has lost its`:       blockFile(blockFields, "    1843", "1.23E+15"),
		`record 1: BS: "X" is not a side`:               blockFile(blockFields, "1B", "1X"),
		`record 1: BCRQ: "20261305" is not a date`:      blockFile(blockFields, "20260105", "20261305"),
		`record 1: CJSJ: "256107" is not a time of day`: blockFile(blockFields, "150107", "256107"),
		`record 1: GSDM: "" names no unit`:              blockFile(blockFields, "184300123", "1843     "),
		"there is no column CJJG":                       blockFile(strings.Replace(blockFields, "CJJG", "PRICE", 1)),
		"two columns are named CJSL":                    blockFile(strings.Replace(blockFields, "BCYE", "cjsl", 1)),
		"column SQBH is a memo":                         blockFile(strings.Replace(blockFields, "SQBH C", "SQBH M", 1)),
		"not a DBF file":                                layouttest.Input("dgh.dbf", []byte(strings.Repeat("GDDM,BCRQ,CJBH\n", 9))),
	} {
		wantRefusal(t, sse.DGH, in, want)
		if strings.Contains(want, "CJSJ") || strings.Contains(want, "BS") {
			wantRefusal(t, sse.GH, in, want)
		}
	}
	in := blockFile(blockFields)
	in.Date = "2026-01-06"
	wantRefusal(t, sse.DGH, in, `record 1: BCRQ: "20260105" is not the file's date, 2026-01-06`)
	in = blockFile(blockFields)
	in.Unit = "00124"
	wantRefusal(t, sse.DGH, in, `record 1: GSDM: "00123" is not the file's unit, 00124`)
}

func TestDBFCutAtEveryByte(t *testing.T) {
	whole := layouttest.DBF(blockFields, blockTrade, blockTrade)
	for size := range len(whole) - 1 { // the last byte is the closing mark
		if sse.DGH.Read(layouttest.Input("dgh.dbf", whole[:size]), layout.Discard{}) == nil {
			t.Errorf("the first %d of %d bytes were read as a whole file", size, len(whole))
		}
	}
}

func TestGHTradeNumbersAndSides(t *testing.T) {
	read := func(changes ...string) record.Record {
		return layouttest.Read(t, sse.GH, blockFile(blockFields, changes...)).Records[0]
	}
	if got := read("         0", "       500", "20260105", "20251231").TradeID; got != "1843" {
		t.Errorf("a balance of 2025 gave the trade number %s", got)
	}
	if got := read("         0", "9876543210", "    1843", "********").TradeID; got != "9876543210" {
		t.Errorf("the full number is %s", got)
	}
	for i, want := range "BSBSBSBS" {
		credit := []string{"XY", "XY", "RZ", "RZ", "RQ", "RQ", "PC", "PC"}[i]
		if got := read("1B", fmt.Sprint("1", i+1)); string(got.Side) != string(want) || got.Get(record.Credit) != credit {
			t.Errorf("margin code %d is %s", i+1, spelled(got))
		}
	}
	if plain := read(); plain.More != `"credit":""` {
		t.Errorf("a plain buy carries %s", plain.More)
	}
	for balance, want := range map[string]string{"       500": "-17", "  99999999": "-17", " 100000000": "100000000"} {
		if got := read("         0", balance, "    1843", "     -17").TradeID; got != want {
			t.Errorf("a negative number beside BCYE %s is %s", balance, got)
		}
	}
	if got := read("10.250", " 0.000", "1B", "1 "); got.Status != record.NoTrade {
		t.Errorf("a row with no price and no side is %s", spelled(got))
	}
}

const businessFields = "gddm C10, bcrq C8, cjbh C16, gsdm C5, cjsl N12, zqdm C6, sbsj C6, cjsj C6, cjjg N11.3, cjje N16.2, sqbh C10, cjbz C3, bs C1, text C30"

func businessFile(unit, quantity, amount, business, side, text string) []byte {
	return layouttest.DBF(businessFields, fmt.Sprintf(" A100000001202601052001            %s%12s600000093000150000      2.000%16s0000000021%s%1s%-30s", unit, quantity, amount, business, side, text))
}

func TestWhatEachBusinessHolds(t *testing.T) {
	always := []record.Field{record.OrderRef, record.Unit, record.TradeID, record.Account, record.Security, record.Time, record.Business}
	for _, c := range []struct{ businesses, amount, text, want string }{
		{"PFP BIP BIY NEW", "3.00", "", "side=B quantity=1 price=2 amount=3"},
		{"ZII ZPT", "3.00", "7    S", "side=B quantity=1 price=2 term=7"},
		{"ZII", "", "     S", "side=B quantity=1 price=2"},
		{"LFS RTA RTP", "3.00", "", "amount=3"},
		{"LFC SPR", "3.00", "", "side=B amount=3"},
		{"LFC", "0.00", "", "side=B amount=1"},
		{"LFC", "", "", "side=B amount=1"},
		{"LFR OFC OFR QBD QBW SPS SPD SPB", "3.00", "", "side=B quantity=1"},
		{"LFT", "3.00", "101", "quantity=1 distributor=101"},
		{"OFC OFR", "3.00", "8 more", "side=B quantity=1 credit=8"},
		{"LFP LFM", "3.00", "", "quantity=1 leg=600000"},
		{"VTE", "3.00", "1.00      001", "quantity=1 status=declined meeting=3 motion=1"},
		{"VTE", "3.00", "      1.000", "quantity=1 status=declined meeting=3 motion=1"},
		{"VTE", "3.00", "1.00      2", "quantity=1 meeting=3 motion=1"},
		{"VTE", "3.00", "99        A            10000", "quantity=1 meeting=3 motion=99"},
		{"QNE QCA", "3.00", "", "side=B quantity=1 price=2 price.yield=2"},
		{"RNE RNR SPN", "3.00", "", "side=B quantity=1 amount=3"},
		{"SPT", "3.00", "", "side=B"},
		{"EEC EER", "3.00", "", "side=B quantity=1 amount=3 leg=600000"},
		{"GEC GER", "3.00", "", "side=B quantity=1 leg=600000"},
	} {
		for business := range strings.FieldsSeq(c.businesses) {
			sink := layouttest.Read(t, sse.BGH, layouttest.Input("bgh.dbf", businessFile("00123", "1", c.amount, business, "B", c.text)))
			if got := spelled(sink.Records[0], always...); got != c.want || sink.Records[0].Business != business {
				t.Errorf("%s with %q: got %s, want %s", business, c.text, got, c.want)
			}
		}
	}
}

func TestABlankSideLoads(t *testing.T) {
	for kind, in := range map[*layout.Kind]*layout.Input{
		sse.DGH: blockFile(blockFields, "1B", "1 "),
		sse.GH:  blockFile(blockFields, "1B", "1 "),
		sse.BGH: layouttest.Input("bgh.dbf", businessFile("00123", "1", "", "PFP", "", "")),
	} {
		if got := layouttest.Read(t, kind, in).Records[0]; got.Side != "" || got.Status != "" {
			t.Errorf("%s: got %s", kind.Name, spelled(got))
		}
	}
}

func TestEightDigitsInANameMayBeTheDate(t *testing.T) {
	in := layouttest.Input("bgh20260105.dbf", businessFile("00123", "1", "", "PFP", "B", ""))
	in.Unit = "20260105"
	if layouttest.Read(t, sse.BGH, in); in.Unit != "00123" || in.Date != "2026-01-05" {
		t.Errorf("got unit %s, date %s", in.Unit, in.Date)
	}
	in.Unit = "20260106"
	wantRefusal(t, sse.BGH, in, "is not the file's unit")
}

func TestRefusedBusinessRows(t *testing.T) {
	row := func(unit, business, side, text string) *layout.Input {
		in := layouttest.Input("bgh00123.dbf", businessFile(unit, "1", "", business, side, text))
		in.Unit = "00123"
		return in
	}
	wantRefusal(t, sse.BGH, row("00123", "PFP", "X", ""), `bs: "X" is not a side`)
	wantRefusal(t, sse.BGH, row("00123", "ZII", "S", "7d"), `text: "7d" has no term in its first 5 bytes`)
	wantRefusal(t, sse.BGH, row("00123", "VTE", "B", "all"), `text: "all" has no motion`)
	wantRefusal(t, sse.BGH, row("00456", "PFP", "S", ""), "is not the file's unit")
	if got := layouttest.Read(t, sse.BGH, row("00456", "ZII", "S", "7")).Records[0].Unit; got != "00456" {
		t.Errorf("a lender's row has unit %s", got)
	}
}

func TestDBFAndXMLNames(t *testing.T) {
	for kind, names := range map[*layout.Kind]map[string]string{
		sse.DGH: {
			"dgh1234520260316.dbf": "unit=12345 date=20260316", "dgh12345.dbf": "unit=12345", "dgh12345678.dbf": "unit=12345678",
			"dghab12345620260316.dbf": "unit=ab123456 date=20260316", "dgh_20260316.dbf": "date=20260316", "dgh12345.zip": "no",
		},
		sse.BGH:    {"bgh12345.dbf": "unit=12345", "bgh20120101.dbf": "unit=20120101", "bgh12345_20260316.dbf": "unit=12345 date=20260316"},
		sse.GH:     {"gh00001.dbf": "unit=00001", "dgh12345.dbf": "no", "ghana.dbf": "no"},
		sse.VTLS:   {"vtls0316.xml": "mmdd=0316", "vtls20260316.xml": "date=20260316"},
		sse.JFJY:   {"jfjy20260316.xml": "date=20260316"},
		sse.FJYXML: {"fjy20260316.xml": "date=20260316", "zfjy20260316.xml": "no", "fjy20260316.txt": "no"},
		sse.Basket: {
			"ssepcf_510050_20260316.xml": "unit=510050 date=20260316", "51005003162.etf": "unit=510050",
			"5100500316.etf": "unit=510050", "50__0316.etf": "", "etfd_510050_20260316.xml": "no",
		},
	} {
		for name, want := range names {
			var groups []string
			match := kind.Names.FindStringSubmatch(name)
			if match == nil {
				groups = []string{"no"}
			}
			for i, value := range match {
				if i > 0 && value != "" {
					groups = append(groups, kind.Names.SubexpNames()[i]+"="+value)
				}
			}
			if got := strings.Join(groups, " "); got != want {
				t.Errorf("%s as %s: got %q, want %q", name, kind.Name, got, want)
			}
		}
	}
}

func FuzzDBFKinds(f *testing.F) {
	f.Add(layouttest.DBF(blockFields, blockTrade))
	f.Add(businessFile("00123", "1", "3.00", "VTE", "B", "1.00      0"))
	f.Fuzz(func(t *testing.T, content []byte) {
		for _, kind := range []*layout.Kind{sse.DGH, sse.BGH, sse.GH, sse.HGH} {
			sink := &layouttest.Sink{}
			_ = kind.Read(layouttest.Input("x.dbf", bytes.Clone(content)), sink)
			for _, r := range sink.Records {
				if r.Unit == "" || r.Date == "" || r.Side != "" && r.Side != record.Buy && r.Side != record.Sell {
					t.Errorf("%s gave %s", kind.Name, spelled(r))
				}
			}
		}
	})
}

func BenchmarkDGH(b *testing.B) { benchmarkDBF(b, sse.DGH) }
func BenchmarkGH(b *testing.B)  { benchmarkDBF(b, sse.GH) }

func benchmarkDBF(b *testing.B, kind *layout.Kind) {
	const rows = 100_000
	in := layouttest.Input("x.dbf", layouttest.DBF(blockFields, slices.Repeat([]string{blockTrade}, rows)...))
	b.SetBytes(in.Size)
	b.ReportAllocs()
	for b.Loop() {
		if err := kind.Read(in, layout.Discard{}); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*rows), "ns/row")
}
