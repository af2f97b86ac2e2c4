package sse_test

import (
	"os"
	"strings"
	"testing"

	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/layout/layouttest"
	"panhou/internal/layout/sse"
	"panhou/internal/record"
)

const olderBasket, newerBasket, xmlBasket = "5100500105.ETF", "51030001052.ETF", "ssepcf_513900_20260105.xml"

func TestBasketFixtures(t *testing.T) {
	for name, want := range map[string][]string{
		olderBasket: {"basket: 510050,600000,浦发银行,2500,1,0.10000", "basket: 510050,600519,贵州茅台,100,2,,,150000.000"},
		newerBasket: {"basket: 510300,600000,浦发银行,2500,1,0.10000,0.00000", "basket: 510300,000001,平安银行,1600,3,0.10000,0.05000,17408.000"},
		xmlBasket:   {"basket: 513900,00700,腾讯控股,300,1,0.1,,165000.5,103", "basket: 513900,00005,,0,2"},
	} {
		in, fund := sample(t, name), want[0][len("basket: "):][:6]
		sink := layouttest.Read(t, sse.Basket, in)
		wantViews(t, sink, want...)
		wantListed(t, sink, record.Listing{List: record.Baskets, Security: fund, Lot: "900000"})
		header := sink.Rows[0]
		if in.Unit != fund || in.Date != "2026-01-05" || header.Get("RecordNumber") != "2" || !strings.HasPrefix(header.Get("EstimatedCashComponent"), "-120.5") {
			t.Errorf("%s: unit %s, date %s, header %q", name, in.Unit, in.Date, header.Values)
		}
	}
}

func TestOlderBasketIsListedUnderItsTradedCode(t *testing.T) {
	for _, named := range []string{"", "510050", "510051"} {
		in := sample(t, olderBasket)
		in.Unit = named
		if sink := layouttest.Read(t, sse.Basket, in); in.Unit != "510050" || sink.Rows[0].Get("Fundid1") != "510051" {
			t.Errorf("named %q: listed under %s", named, in.Unit)
		}
	}
}

func TestUntidyBasket(t *testing.T) {
	const first, second = "\xC6\xD6\xB7\xA2\xD2\xF8\xD0\xD0", "\xB9\xF3\xD6\xDD\xC3\xA9\xCC\xA8"
	for _, c := range []struct {
		changes []string
		name    string
		warned  bool
	}{
		{[]string{"\r\n", "\n", "ENDENDEND\n", "ENDENDEND"}, "浦发银行", false},
		{[]string{"\r\n", "\r\r", "ENDENDEND\r\r", "ENDENDEND\r\x1A"}, "浦发银行", false},
		{[]string{"|\r\n", "\r\n", " ", ""}, "浦发银行", false},
		{[]string{"[", "\uFEFF[", first, "浦发银行", second, "贵州茅台"}, "浦发银行", false},
		{[]string{"NAV=", "Added=1\r\n nav = ", "TAGTAG", "TAGTAG  "}, "浦发银行", false},
		{[]string{first, "\x96\x7C\xB7\xBD\x96\x7C"}, "東方東", false},
		{[]string{first, "N\xC6\xD6\xB7\xA2\xD2\xF8\xD0"}, "N浦发银", true},
	} {
		sink := layouttest.Read(t, sse.Basket, changedSample(t, olderBasket, c.changes...))
		wantViews(t, sink, "basket: 510050,600000,"+c.name+",2500,1,0.10000", "basket: 510050,600519,贵州茅台,100,2,,,150000.000")
		if len(sink.Warnings) > 0 != c.warned {
			t.Errorf("%q: warnings %v", c.changes, sink.Warnings)
		}
	}
}

func TestRefusedBaskets(t *testing.T) {
	for want, in := range map[string]*layout.Input{
		`line 17: Recordnum: "3" is not the number of components, 2`:   changedSample(t, olderBasket, "num=2", "num=3"),
		`line 2: RecordNumber: "1" is not the number of components, 2`: changedSample(t, xmlBasket, "Number>2", "Number>1"),
		"ENDENDEND is missing":                      changedSample(t, olderBasket, "ENDENDEND", ""),
		"a component comes before TAGTAG":           changedSample(t, olderBasket, "TAGTAG", ""),
		`"[ETF]" follows ENDENDEND`:                 changedSample(t, olderBasket, "ENDENDEND", "ENDENDEND\r\n[ETF]"),
		`line 15: Quantity: "25x0" is not a number`: changedSample(t, olderBasket, "2500", "25x0"),
		"line 16: ": changedSample(t, olderBasket, "|2|       |  150000.000|", ""),
		`CreationRedemptionUnit: "0" is not a number of`:      changedSample(t, newerBasket, "=900000", "=0"),
		"NAV is given twice":                                  changedSample(t, newerBasket, "Publish=", "NAV="),
		`Fundid1: "" is not a fund's code`:                    changedSample(t, newerBasket, "510300", ""),
		`TradingDay: "20260106" is not the file's date, 0105`: changedSample(t, newerBasket, "20260105", "20260106"),
	} {
		wantRefusal(t, sse.Basket, in, want)
	}
	for _, name := range []string{olderBasket, newerBasket, xmlBasket} {
		in := sample(t, name)
		in.Unit = "588000"
		wantRefusal(t, sse.Basket, in, "is not the file's fund, 588000")
	}
}

func TestBasketCutAtEveryByte(t *testing.T) {
	for _, name := range []string{olderBasket, newerBasket, xmlBasket} {
		whole := strings.TrimSpace(sampleBytes(t, name))
		for size := range len(whole) {
			if sse.Basket.Read(layouttest.Input(name, []byte(whole[:size])), layout.Discard{}) == nil {
				t.Errorf("the first %d bytes of %s were read as a whole file", size, name)
			}
		}
	}
}

func TestPublicBaskets(t *testing.T) {
	const folder = "../../../../shared/public/etf/"
	if _, err := os.Stat(folder); err != nil {
		t.Skip("there is no shared folder beside the checkout")
	}
	for name, want := range map[string][4]string{
		"5100900708.ETF": {"510090", "57400", "0", "白云机场"},
		"5139000704.ETF": {"513900", "48093", "1028917.44", "中电控股"},
	} {
		in := layouttest.File(t, folder+name)
		components := layouttest.Read(t, sse.Basket, in).Rows[1:]
		total := func(column string) string {
			sum := decimal.Zero
			for _, row := range components {
				if value, err := decimal.Parse(row.Get(column)); err == nil {
					sum = sum.Add(value)
				}
			}
			return string(sum)
		}
		got := [4]string{in.Unit, total("Quantity"), total("SubstitutionCashAmount"), components[1].Get("InstrumentName")}
		if got != want || len(components) != 100 {
			t.Errorf("%s: got %q in %d rows", name, got, len(components))
		}
	}
}

func FuzzBasket(f *testing.F) {
	for _, name := range []string{olderBasket, newerBasket, xmlBasket} {
		f.Add([]byte(sampleBytes(f, name)))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		in, sink := layouttest.Input("x.etf", content), &layouttest.Sink{}
		if sse.Basket.Read(in, sink) != nil {
			return
		}
		if len(sink.Listings) != 1 || sink.Listings[0].Security != in.Unit || sink.Listings[0].Lot.Sign() <= 0 || in.Date == "" {
			t.Errorf("fund %s on %s is listed as %v", in.Unit, in.Date, sink.Listings)
		}
	})
}

func BenchmarkBasket(b *testing.B) {
	const row = "600000|\xC6\xD6\xB7\xA2\xD2\xF8\xD0\xD0|    2500|1|0.10000|            |\r\n"
	content := strings.NewReplacer(row, strings.Repeat(row, 499), "num=2", "num=500").Replace(sampleBytes(b, olderBasket))
	b.SetBytes(int64(len(content)))
	for b.Loop() {
		if err := sse.Basket.Read(layouttest.Input(olderBasket, []byte(content)), layout.Discard{}); err != nil {
			b.Fatal(err)
		}
	}
}
