package csdc

import (
	"cmp"
	"slices"

	"panhou/internal/layout"
	"panhou/internal/record"
)

// The values of JLLX, JSFS and ZQLB that the jobs go by.
const (
	clearedRow = "001"
	notice     = "002"
	settled    = "003"

	netted = "001"
	noCash = "990"

	shares = "PT"
	funds  = "JJ"
	bonds  = "GZ"
)

// tradeMovement is a trade's GHLX and BDLX.
const tradeMovement = "00A"

// legOf spells a detail row's record type and way of trading, which are its Leg: a notice and its result share a trade number.
func legOf(recordType, way string) string { return recordType + "/" + way }

func shanghaiMoney(at func(string) column, others ...string) *money {
	m := &money{net: at("SJSF"), stampDuty: at("YHS"), handling: at("JSF"), regulatory: at("ZGF"), transfer: at("GHF"), amounts: []column{at("QSJE")}}
	for _, name := range others {
		m.others = append(m.others, at(name))
	}
	return m
}

var (
	inDetail    = columnsOf(detailColumns, "")
	detailMoney = shanghaiMoney(inDetail, "SXF", "QTJE1", "QTJE2", "QTJE3")
	detail      = struct{ jllx, jyfs, jsfs, qsbz, ghlx, jyrq, jsrq, xwh2, zqlb, sl, cjsl, zjzh, bz, jg1, jg2, jgdm column }{
		inDetail("JLLX"), inDetail("JYFS"), inDetail("JSFS"), inDetail("QSBZ"), inDetail("GHLX"), inDetail("JYRQ"), inDetail("JSRQ"), inDetail("XWH2"),
		inDetail("ZQLB"), inDetail("SL"), inDetail("CJSL"), inDetail("ZJZH"), inDetail("BZ"), inDetail("JG1"), inDetail("JG2"), inDetail("JGDM")}
)

func finishDetail(row *layout.Row) error {
	in, r := reading{Row: row}, &row.Record
	kind, class, delivered := in.text(detail.jllx), in.text(detail.zqlb), in.number(detail.sl)
	r.Unit, r.Side, r.Leg = cmp.Or(r.Unit, in.text(detail.xwh2)), cmp.Or(r.Side, sideOf(delivered)), legOf(kind, in.text(detail.jyfs))
	r.TradeID, r.Price = record.Number(r.TradeID), in.number(detail.jg1)
	r.Amount = in.carryMoney(detailMoney).Abs()
	in.carryTrade(in.number(detail.cjsl), detail.jyrq, in.text(detail.bz))
	if class == bonds { // as the exchange has it: in lots of 1,000 yuan, at the price without interest
		r.Quantity, r.Price, r.Amount = r.Quantity.Shift(-3), in.number(detail.jg2), ""
	}
	if delivered.Sign() == 0 && slices.Contains(etfOrders, r.Business) {
		r.Status = record.NoRow
	}
	in.carry(record.CashAccount, in.text(detail.zjzh))
	if kind == clearedRow && in.text(detail.jsfs) == netted {
		in.carry(record.Heading, cmp.Or(in.text(detail.qsbz), "-"))
	}
	if result := in.text(detail.jgdm); result != "0000" && result != "" {
		in.carry(record.Result, result)
	} else if kind != notice {
		if in.text(detail.jsfs) != noCash {
			in.carry(record.SettlementDate, string(in.dashed(detail.jsrq)))
		}
		if in.text(detail.ghlx) == tradeMovement && (class == shares || class == funds) {
			in.carryNumber(record.Movement, delivered)
		}
	}
	in.carryChecksum()
	return in.done()
}

var (
	inSummary    = columnsOf(summaryColumns, "")
	summaryMoney = shanghaiMoney(inSummary, "SXF", "QTFY1", "QTFY2", "QTFY3")
)

func finishSummary(row *layout.Row) error {
	in, r := reading{Row: row}, &row.Record
	r.Amount = in.carryMoney(summaryMoney).Abs()
	in.carry(record.CashAccount, r.Account)
	if in.text(inSummary("JLLX")) == clearedRow && in.text(inSummary("JSFS")) == netted {
		in.carry(record.Heading, cmp.Or(r.Business, "-"))
		in.carry(record.SettlementDate, string(in.dashed(inSummary("JSRQ"))))
	}
	return in.done()
}

var (
	inHolding = columnsOf(holdingColumns, "")
	holding   = struct{ qsbh, zqlb, ltlx, qylb, gpnf column }{inHolding("QSBH"), inHolding("ZQLB"), inHolding("LTLX"), inHolding("QYLB"), inHolding("GPNF")}
	// heldQuantity is where a movement and a balance both have their number.
	heldQuantity = column(len(holdingColumns))
)

// finishBalance makes the Leg of what tells a holding from the others of its account and security.
func finishBalance(row *layout.Row) error {
	in := reading{Row: row}
	year := record.Number(cmp.Or(in.text(holding.gpnf), "0"))
	row.Record.Leg = in.text(holding.zqlb) + "/" + in.text(holding.ltlx) + "/" + in.text(holding.qylb) + "/" + year + "/" + in.text(holding.qsbh)
	row.Record.Quantity = in.number(heldQuantity)
	return in.err
}

// freezes are the movements of which no source says whether they change the whole balance.
var freezes = []string{"00C", "10C", "00D", "10D"}

func finishMovement(row *layout.Row) error {
	err := finishBalance(row)
	if r := &row.Record; slices.Contains(freezes, r.Business) {
		r.Set(record.Uncertain, string(r.Quantity))
	}
	return err
}
