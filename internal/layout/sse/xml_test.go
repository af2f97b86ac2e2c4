package sse_test

import (
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/layout/layouttest"
	"panhou/internal/layout/sse"
	"panhou/internal/record"
)

// sampleBytes returns a fixture as it is stored.
func sampleBytes(t testing.TB, name string) string {
	file, _ := sample(t, name).Open()
	content, _ := io.ReadAll(file)
	return string(content)
}

// changedSample returns a fixture with pairs of old and new bytes replaced.
func changedSample(t *testing.T, name string, changes ...string) *layout.Input {
	t.Helper()
	content := sampleBytes(t, name)
	for i := 0; i < len(changes); i += 2 {
		if !strings.Contains(content, changes[i]) {
			t.Fatalf("%s has no %q", name, changes[i])
		}
		content = strings.ReplaceAll(content, changes[i], changes[i+1])
	}
	return layouttest.Input(name, []byte(content))
}

// wantViews compares the rows of the tables that are no headings, each written "view: a,b,c".
func wantViews(t *testing.T, sink *layouttest.Sink, want ...string) {
	t.Helper()
	var got []string
	for _, row := range sink.Rows {
		if !row.Table.Heading {
			got = append(got, row.Table.Name+": "+strings.TrimRight(strings.Join(row.Values, ","), ","))
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func wantListed(t *testing.T, sink *layouttest.Sink, want ...record.Listing) {
	t.Helper()
	if !reflect.DeepEqual(sink.Listings, want) {
		t.Errorf("got  %+v\nwant %+v", sink.Listings, want)
	}
}

func TestVTLSFixture(t *testing.T) {
	sink := layouttest.Read(t, sse.VTLS, sample(t, "vtls0105.xml"))
	wantViews(t, sink,
		"vtls: R0109,600036,样例股份有限公司,260417,20260105,20260106,2026年第一次临时股东会,临时",
		"vtls_codes: 260417,600036,20251226,,A股,样例股份",
		"vtls_codes: 260417,900936,,20251223,B股,样例B股",
		"vtls_motions: 260417,1,续聘会计师事务所,P",
		"vtls_roles: 260417,1,普通股股东,600036|900936",
		"vtls_motions: 260417,2.00,选举独立董事,L,,1",
		"vtls_motions: 260417,2.01,第一候选人,L,,1")
	shares := record.Listing{
		List: record.Meetings, Security: "600036", Meeting: "260417", Motions: []decimal.Decimal{"1", "2", "2.01"},
		From: "2026-01-05", To: "2026-01-06",
	}
	bShares := shares
	bShares.Security = "900936"
	wantListed(t, sink, shares, bShares)
	if at := []layout.Position{sink.Rows[0].At, sink.Rows[2].At, sink.Rows[6].At}; !slices.Equal(at, []layout.Position{3, 13, 20}) {
		t.Errorf("lines %v", at)
	}
}

func TestJFJYFixture(t *testing.T) {
	for _, kind := range []*layout.Kind{sse.JFJY, sse.FJYXML} {
		sink := layouttest.Read(t, kind, sample(t, "jfjy20260105.xml"))
		wantViews(t, sink, "jfjy: 510050,上证50,IEC", "jfjy: 513100,纳指ETF,EEC,1")
		wantListed(t, sink,
			record.Listing{List: record.FundOrders, Security: "510050", Business: "IEC"},
			record.Listing{List: record.FundOrders, Security: "513100", Business: "EEC"})
	}
}

func TestZFJYFixture(t *testing.T) {
	for _, kind := range []*layout.Kind{sse.ZFJY, sse.FJYXML} {
		sink := layouttest.Read(t, kind, sample(t, "zfjy20260105.xml"))
		wantViews(t, sink,
			"zfjy: 110047,山鹰转债,BES,600567,山鹰纸业,20250527,20261120,1,1,100000,2.37000",
			"zfjy: 019547,16国债19,BPD,,,20160822,20460821,10,100,5000000")
		wantListed(t, sink,
			record.Listing{List: record.BondOrders, Security: "110047", Business: "BES", From: "2025-05-27", To: "2026-11-20", Lot: "1", Least: "1", Most: "100000"},
			record.Listing{List: record.BondOrders, Security: "019547", Business: "BPD", From: "2016-08-22", To: "2046-08-21", Lot: "10", Least: "100", Most: "5000000"})
	}
}

func TestFJYSortsEachRecord(t *testing.T) {
	const mixed = `<any><Non_Trd_Rec Inst_ID="510050" Busi_Typ="IER"/><Non_Trd_Rec Inst_ID="19547" Busi_Typ="BPW"/>
		<Non_Trd_Rec Inst_ID="110047" Busi_Typ="NEW" Nts_Bgn_Dat="2026-01-05"/></any>`
	wantViews(t, layouttest.Read(t, sse.FJYXML, layouttest.Input("fjy20260105.xml", []byte(mixed))),
		"jfjy: 510050,,IER", "zfjy: 019547,,BPW", "zfjy: 110047,,NEW,,,20260105")
}

func TestEmptyXMLLists(t *testing.T) {
	wantViews(t, layouttest.Read(t, sse.JFJY, layouttest.Input("jfjy20260105.xml", []byte("<root>\n</root>"))))
	wantViews(t, layouttest.Read(t, sse.VTLS, layouttest.Input("vtls0105.xml", []byte(`<rootvote streamID="R0109"/>`))))
}

func TestDamagedXMLWarns(t *testing.T) {
	sink := layouttest.Read(t, sse.JFJY, changedSample(t, "jfjy20260105.xml", "50  <", "50 \xBB<"))
	if len(sink.Warnings) != 1 || sink.Warnings[0].At != 5 || sink.Rows[0].Get("Inst_Nam") != "上证50" {
		t.Errorf("warnings %v, row %v", sink.Warnings, sink.Rows[0].Values)
	}
}

func TestRefusedXML(t *testing.T) {
	page := layouttest.Input("page.xml", []byte("<html><body>Not Found</body></html>"))
	wantRefusal(t, sse.VTLS, page, `line 1: the root element is "html"`)
	wantRefusal(t, sse.ZFJY, page, `line 1: "html" has content, but no Non_Trd_Rec`)
	wantRefusal(t, sse.Basket, page, `line 1: the root element is "html"`)
	wantRefusal(t, sse.VTLS, changedSample(t, "vtls0105.xml", `vid="2.01"`, `vid="2.x"`), `line 20: vid: "2.x" is not a number`)
	wantRefusal(t, sse.VTLS, changedSample(t, "vtls0105.xml", "260417", ""), "line 3: company: meetingseq is missing")
	wantRefusal(t, sse.ZFJY, changedSample(t, "zfjy20260105.xml", "20460821", "20461321"), `line 16: Nts_End_Dat: "20461321" is not a date`)
	wantRefusal(t, sse.JFJY, changedSample(t, "jfjy20260105.xml", "Busi_Typ", "Type"), "line 3: Non_Trd_Rec: Busi_Typ is missing")
	wantRefusal(t, sse.JFJY, changedSample(t, "jfjy20260105.xml", "</root>", ""), "the file is cut short")

	many := "<votecode>1</votecode>" + `<vote vid="1"/>`
	wantRefusal(t, sse.VTLS, changedSample(t, "vtls0105.xml", "<volist>", strings.Repeat(many, 1500)+"<volist>"), "is past the limit")
	page.Size = 1 << 30
	wantRefusal(t, sse.JFJY, page, "the file is past the limit of 64 MiB")
}

func TestEveryDBFAndXMLColumnHasAMeaning(t *testing.T) {
	for _, kind := range []*layout.Kind{sse.DGH, sse.BGH, sse.GH, sse.VTLS, sse.FJYXML, sse.Basket} {
		for _, table := range kind.Tables {
			seen := map[string]bool{}
			for _, column := range table.Columns {
				if name := strings.ToLower(column.Name); column.Meaning == "" || seen[name] {
					t.Errorf("%s.%s has no meaning, or comes twice", table.Name, column.Name)
				} else {
					seen[name] = true
				}
			}
		}
	}
}
