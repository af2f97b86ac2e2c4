package sse_test

import (
	"bytes"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"panhou/internal/layout"
	"panhou/internal/layout/layouttest"
	"panhou/internal/layout/sse"
	"panhou/internal/record"
)

var txtFixtures = map[*layout.Kind]string{
	sse.JJGH: "jjgh00123.txt", sse.GH00P: "gh00P00123_20260105.txt", sse.ZQGH: "zqgh00123.txt", sse.ZRTBD: "zrtbd0105.txt",
	sse.SFPM: "sfpm010105.txt", sse.FJY: "fjy20260105.txt", sse.MKTDT01: "mktdt01.txt",
	sse.TJSS04: "tjss0400123.txt", sse.IGH: "igh00123.txt", sse.OFGH: "ofgh00123.txt", sse.TRNS03: "trns0300123.txt",
	sse.IPOGH: "ipogh00123.txt", sse.IPOGH00P: "ipogh00P00123_20260105.txt", sse.ZDGH00P: "zdgh00P00123_20260105.txt",
}

func txtFixture(t testing.TB, kind *layout.Kind) string {
	t.Helper()
	content, err := os.ReadFile("../../../fixtures/sse/" + txtFixtures[kind])
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// txtInput gives the file the unit that its name has, where its rows have none.
func txtInput(kind *layout.Kind, content string) *layout.Input {
	in := layouttest.Input(txtFixtures[kind], []byte(content))
	if kind == sse.TJSS04 {
		in.Unit = "00123"
	}
	return in
}

func tryTXT(kind *layout.Kind, content string) (*layouttest.Sink, error) {
	sink := &layouttest.Sink{}
	return sink, kind.Read(txtInput(kind, content), sink)
}

func readTXT(t *testing.T, kind *layout.Kind, content string) *layouttest.Sink {
	t.Helper()
	return layouttest.Read(t, kind, txtInput(kind, content))
}

// wantTXTRecords compares each record's fields that have a value, in their stored order.
func wantTXTRecords(t *testing.T, kind *layout.Kind, want ...string) {
	t.Helper()
	var got []string
	for _, r := range readTXT(t, kind, txtFixture(t, kind)).Records {
		if r.Group != (record.Group{Date: "2026-01-05", Role: record.Exchange, Source: record.Source(kind.Name), Job: kind.Job}) {
			t.Errorf("the group is %+v", r.Group)
		}
		var fields []string
		for field, value := range r.All() {
			if value != "" {
				fields = append(fields, field.String()+"="+value)
			}
		}
		got = append(got, strings.Join(fields, " "))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func wantTXTFields(t *testing.T, row layouttest.Row, want string) {
	t.Helper()
	for pair := range strings.FieldsSeq(want) {
		if name, value, _ := strings.Cut(pair, "="); row.Get(name) != value {
			t.Errorf("line %d: %s is %q, want %q", row.At, name, row.Get(name), value)
		}
	}
}

func TestJJGH(t *testing.T) {
	wantTXTRecords(t, sse.JJGH,
		"order_ref=R000000001 unit=00123 trade_id=71 side=B account=A123456789 security=510050 quantity=900000 time=09:30:02.000 order_id=9 business=IEC leg=1:510050",
		"order_ref=R000000001 unit=00123 trade_id=72 side=S account=A123456789 security=510050 quantity=6300 time=09:30:02.000 order_id=9 business=IEC leg=2:600000",
		"order_ref=R000000001 unit=00123 trade_id=73 side=B account=A123456789 security=510050 amount=1234.56 time=09:30:02.000 order_id=9 business=IEC leg=A",
		"unit=00123 trade_id=74 side=S account=A987654321 security=518880 quantity=overflow time=14:00:01.000 order_id=10 business=GER leg=1:518880")
	unknown := readTXT(t, sse.JJGH, strings.Replace(txtFixture(t, sse.JJGH), "IEC", "XYZ", 1))
	wantTXTFields(t, unknown.Rows[0], "business=XYZ trade_id=0000000000000071 quantity=900000.000 order_time=093001")
}

func TestGH00P(t *testing.T) {
	wantTXTRecords(t, sse.GH00P,
		"order_ref=R000000005 unit=00123 trade_id=91 side=B account=A123456789 security=600000 quantity=200 price=10.25 amount=2050 time=09:30:02.456 order_id=12 business=100010",
		"order_ref=R000000006 unit=00123 trade_id=92 side=S account=A123456789 security=700001 quantity=100 price=5 amount=overflow time=10:00:01.000 order_id=13 business=300020 credit=XY",
		"order_ref=R000000007 unit=00123 trade_id=93 side=B account=A123456789 security=600000 quantity=0 price=0 amount=0 time=15:00:00.000 order_id=14 business=100010 status=no_trade")
	for _, change := range [][2]string{{"0000000000000091", "-1"}, {"0000000000000091", "000"}, {"10.25000", "0"}, {"200.000", "0.000"}} {
		got := readTXT(t, sse.GH00P, strings.Replace(txtFixture(t, sse.GH00P), change[0], change[1], 1))
		if got.Records[0].Status != record.NoTrade {
			t.Errorf("with %s for %s the row is a trade", change[1], change[0])
		}
	}
}

func TestAnUnknownBizIDIsNeverTakenForNoTrade(t *testing.T) {
	got := readTXT(t, sse.GH00P, strings.ReplaceAll(txtFixture(t, sse.GH00P), "100010|", "300099|"))
	if r := got.Records[2]; r.Price != "0" || r.Status != "" {
		t.Errorf("got %+v", r)
	}
}

func TestZQGH(t *testing.T) {
	wantTXTRecords(t, sse.ZQGH,
		"order_ref=R000000002 unit=00123 trade_id=81 side=B account=E123456789 security=019547 quantity=10 price=101.25 amount=10125 time=09:30:02.000 business=BTR credit=XY",
		"order_ref=R000000003 unit=00123 trade_id=82 side=S account=A123456789 security=204001 quantity=overflow price=1.855 amount=overflow time=10:00:01.000 business=CRP",
		"order_ref=R000000004 unit=00123 trade_id=83 side=S account=A123456789 security=019547 quantity=500 price=0 amount=0 time=11:00:01.000 business=BPD leg=019547")
}

func TestZRTBD(t *testing.T) {
	want := []record.Listing{
		{List: record.Lendable, Security: "600000", Term: "7", Rate: "1.8"},
		{List: record.Lendable, Security: "688981", Term: "182", Rate: "6.125"},
	}
	if got := readTXT(t, sse.ZRTBD, txtFixture(t, sse.ZRTBD)).Listings; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestSFPM(t *testing.T) {
	got := readTXT(t, sse.SFPM, txtFixture(t, sse.SFPM))
	open := map[string]string{}
	for _, listing := range got.Listings {
		if listing.SubFund {
			open[listing.Security] += "sub-fund"
		} else if !listing.Closed {
			open[listing.Security] += listing.Business + " "
		}
	}
	want := map[string]string{"501001": "LFS LFC LFR LFT ", "502000": "LFC LFR LFP LFM LFT ", "502001": "sub-fund", "502002": "sub-fund"}
	if !reflect.DeepEqual(open, want) || len(got.Listings) != 8+8+2 || len(got.Rows) != 4 {
		t.Fatalf("got %v from %d listings and %d rows", open, len(got.Listings), len(got.Rows))
	}
	wantTXTFields(t, got.Rows[1], "FundName=珅億分级 PartitionMergeUnit=2 MasterRatio=10 MergeLowerLimit=50000 PartitionLowerLimit=60000")
	wantTXTFields(t, got.Rows[2], "FundInstrumentID=502000 InstrumentID=502001 InstrumentName=分级東 SubRatio=4 BusinessStatus=01000000")
}

func TestFJYText(t *testing.T) {
	got := readTXT(t, sse.FJY, txtFixture(t, sse.FJY))
	want := []record.Listing{{List: record.Issues, Security: "732001", Business: "IN"}, {List: record.Issues, Security: "700002", Business: "R1"}}
	if !reflect.DeepEqual(got.Listings, want) || len(got.Counts) != 1 || !strings.Contains(got.Counts[0].Text, "R0002") {
		t.Fatalf("got %+v, with %v", got.Listings, got.Counts)
	}
	wantTXTFields(t, got.Rows[0], "product_name=東方股份 lot=500 max_quantity=12000 price=12.34000 lottery_date=20260108 etf_ratio=-100.000 issue_method=001 remark=U")
	wantTXTFields(t, got.Rows[1], "record_date=20251230 ex_rights_date=20260112 rights_ratio=0.300000 rights_total=45000000 nav_t1=1.20000")
}

func TestMKTDT01(t *testing.T) {
	content := txtFixture(t, sse.MKTDT01)
	in := layouttest.Input("mktdt01.txt", []byte(content))
	got := layouttest.Read(t, sse.MKTDT01, in)
	if in.Date != "2026-01-05" || len(got.Rows) != 4 || len(got.Warnings) != 0 {
		t.Fatalf("got %s, %d rows, %v", in.Date, len(got.Rows), got.Warnings)
	}
	wantTXTFields(t, got.Rows[1], "Symbol=国债東 TradePrice=100.100 BuyPrice1=99.900 SellVolume5=550 ClosePrice= Timestamp=15:00:00.000")
	wantTXTFields(t, got.Rows[2], "SecurityID=688981 ClosePrice=88.500 BuyVolume=300 SellVolume=400 TradePrice= TradingPhaseCode=D")

	lines := strings.SplitAfter(content, "\n")
	for want, changed := range map[string]string{
		"checksum":        strings.Replace(content, "88.500", "88.600", 1),
		"counts 2 quotes": lines[0] + lines[1] + lines[3],
	} {
		if warnings := readTXT(t, sse.MKTDT01, changed).Warnings; len(warnings) == 0 || !strings.Contains(warnings[len(warnings)-1].Text, want) {
			t.Errorf("got %v, want a warning with %q", warnings, want)
		}
	}
	for _, broken := range []string{"", lines[0] + lines[1], lines[1] + lines[3], content + lines[1]} {
		if _, err := tryTXT(sse.MKTDT01, broken); err == nil {
			t.Errorf("%.60q was read", broken)
		}
	}
}

func TestTXTNames(t *testing.T) {
	for name, want := range map[string]string{
		"jjgh12345.txt": "jjgh 12345", "jjgh1234567a.txt": "jjgh 1234567a", "zqgh1234520260105.txt": "zqgh 12345 20260105",
		"gh00p12345_20260105.txt": "gh00P 12345 20260105", "zrtbd0105.txt": "zrtbd 0105", "sfpm010105.txt": "sfpm 0105",
		"fjy20260105.txt": "fjy 20260105", "mktdt01.txt": "mktdt01",
		"ipogh00p12345_20260105.txt": "ipogh00P 12345 20260105", "zdgh00p12345_20260105.txt": "zdgh00P 12345 20260105",
		"ipogh00w40.txt": "ipogh 00w40", "ipogh.txt": "ipogh", "jjgh.txt": "jjgh", "tjss0412345.txt": "tjss04 12345",
		"trns0312345.txt": "trns03 12345", "trns03.txt": "trns03", "igh12345.txt": "igh 12345", "ofgh12345.txt": "ofgh 12345",
		"kgh.txt": "kgh", "mktdt00.txt": "", "fjy20260105.xml": "", "hold0312345.txt": "", "khl12345.txt": "",
	} {
		got := ""
		for _, kind := range sse.Kinds {
			if groups := kind.Names.FindStringSubmatch(name); groups != nil && got == "" && strings.HasSuffix(kind.Pattern, ".txt") {
				got = strings.TrimSpace(kind.Name + " " + strings.Join(groups[1:], " "))
			}
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func BenchmarkGH00P(b *testing.B) { benchmarkTXT(b, sse.GH00P) }
func BenchmarkJJGH(b *testing.B)  { benchmarkTXT(b, sse.JJGH) }

func benchmarkTXT(b *testing.B, kind *layout.Kind) {
	const rows = 100_000
	content := bytes.Repeat([]byte(strings.SplitAfter(txtFixture(b, kind), "\n")[0]), rows)
	b.SetBytes(int64(len(content)))
	b.ReportAllocs()
	for b.Loop() {
		if err := kind.Read(layouttest.Input("", content), layout.Discard{}); err != nil {
			b.Fatal(err)
		}
	}
}
