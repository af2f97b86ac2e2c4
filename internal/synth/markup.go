package synth

import (
	"fmt"
	"slices"
	"strings"
)

// elements takes each element's name and then its text.
func elements(namesAndTexts ...string) string {
	var b strings.Builder
	for pair := range slices.Chunk(namesAndTexts, 2) {
		fmt.Fprintf(&b, "<%s>%s</%[1]s>", pair[0], pair[1])
	}
	return b.String()
}

// writeXML declares the encoding that the exchange uses, which is wrong once a style has changed it.
func (g *generator) writeXML(f form, root, attributes string, lines ...string) {
	declaration := `<?xml version="1.0" encoding="UTF-8"?>`
	if g.Style.has(Undeclared) {
		declaration = "<!-- saved again -->"
	} else if f.legacy {
		declaration = `<?xml version="1.0" encoding="GBK"?>`
	}
	f.shape = markup
	g.writeLines(f, slices.Concat([]string{declaration, "<" + root + attributes + ">"}, lines, []string{"</" + root + ">"})...)
}

func (g *generator) writeMeetings() {
	meeting := func(sequence number, from, to string) []string {
		lines := []string{
			"<company>",
			elements("companycode", votingCompany, "companyinfo", "示例股份", "meetingseq", sequence.text(0),
				"meetingdatebegin", from, "meetingdateend", to, "meetingdesc", "<![CDATA[年度股東大会]]>", "meetingtype", "1"),
			`<votecodelist><votecode regdate="` + g.daysOn(-7) + `" lasttradedate="" stype="A" sabbr="示例股份">` + votingCompany + "</votecode></votecodelist>",
			"<volist>",
		}
		for _, motion := range motions[:len(motions)-1] {
			lines = append(lines, `<vote vid="`+motion.text(2)+`" vinfo="利润分配 &amp; 预算" vtype="P" vrelation="" vleijino="0">`+
				`<vrolelist><vrole refcode="`+votingCompany+`">A股股东</vrole></vrolelist></vote>`)
		}
		return append(lines, "</volist>", "</company>")
	}
	g.writeXML(form{name: "vtls" + g.monthDay() + ".xml"}, "rootvote", ` streamID="R0109"`,
		slices.Concat(meeting(openMeeting, g.date, g.date), meeting(laterMeeting, g.daysOn(10), g.daysOn(11)))...)
}

func nonTrading(security, name, business string, more ...string) string {
	return elements("Non_Trd_Rec", elements("Inst_ID", security, "Inst_Nam", name, "Busi_Typ", business)+elements(more...))
}

func (g *generator) writeFundBusinesses() {
	g.writeXML(form{name: "jfjy" + g.date + ".xml", legacy: true, marked: true}, "Records", "",
		nonTrading(shareETF, "東证180", "IEC"), nonTrading(shareETF, "東证180", "IER"),
		nonTrading(cashETF, "海外指数", "EEC", "Crea_Rtgs_Tag", "Y"), nonTrading(cashETF, "海外指数", "EER", "Crea_Rtgs_Tag", "N"),
		nonTrading(goldETF, "黄金现货", "GEC"), nonTrading(goldETF, "黄金现货", "GER"))
}

func (g *generator) writeBondBusinesses() {
	var lines []string
	for business := range strings.FieldsSeq(bondBusinesses) {
		terms := func(until string) []string {
			terms := []string{"Nts_Bgn_Dat", g.daysOn(-90), "Nts_End_Dat", until,
				"Rond_Lot_Qty", bondLot.text(0), "Min_Ord_Qty", bondLeast.text(0), "Max_Ord_Qty", bondMost.text(0)}
			if !strings.HasPrefix(business, "BP") {
				terms = append(terms, "Non_Trd_Prc", "8.45000")
			}
			if business == "CBT" || business == "BES" || business == "BSS" {
				terms = append(terms, "Tar_Inst_ID", votingCompany, "Tar_Inst_Nam", "示例股份")
			}
			return terms
		}
		lines = append(lines, nonTrading(openBond, "示例转债", business, terms(g.date)...),
			nonTrading(closedBond, "珅华转债", business, terms(g.daysOn(-1))...))
	}
	g.writeXML(form{name: "zfjy" + g.date + ".xml", legacy: true}, "Records", "", lines...)
}

// writeBaskets gives each of the three ETFs another of the three forms.
func (g *generator) writeBaskets() {
	etfs := []string{shareETF, cashETF, goldETF}
	if g.Style.has(OtherBaskets) {
		etfs = []string{goldETF, shareETF, cashETF}
	}
	var elementRows, rows, oldRows []string
	for _, code := range components {
		elementRows = append(elementRows, elements("Component", elements("InstrumentID", code, "InstrumentName", "東方成分",
			"Quantity", "1200", "SubstitutionFlag", "1", "CreationPremiumRate", "0.10000", "UnderlyingSecurityID", "101")))
		rows = append(rows, g.piped(left(code, 20), "東方成分", right("1200", 10), "1", "0.10000", "0.00000", left("", 12), "101 ", "0", left("", 30)))
		oldRows = append(oldRows, g.piped(code, "東方成分", right("1200", 8), "1", "0.10000", left("", 12)))
	}
	unit, count := creationUnit.text(0), fmt.Sprint(len(components))
	g.writeXML(form{name: "ssepcf_" + etfs[0] + "_" + g.date + ".xml"}, "SSEPortfolioCompositionFile", "",
		elements("FundInstrumentID", etfs[0], "CreationRedemptionUnit", unit, "TradingDay", g.date, "NAV", "3.6120", "RecordNumber", count),
		elements("ComponentList", strings.Join(elementRows, "")))
	keyed := func(name, first, fund string, rows []string) {
		keys := []string{first, "Fundid1=" + fund, "CreationRedemptionUnit=" + unit, "Recordnum=" + count, "TradingDay=" + g.date, "NAV=3.6120", "TAGTAG"}
		g.writeLines(form{name: name, shape: document, legacy: true}, slices.Concat(keys, rows, []string{"ENDENDEND"})...)
	}
	keyed(etfs[1]+g.monthDay()+"2.ETF", "Version=2.1", etfs[1], rows)
	keyed(etfs[2]+g.monthDay()+".ETF", "[ETF]", etfs[2][:5]+"1", oldRows)
}
