package synth

import (
	"cmp"
	"fmt"
)

func accountOf(t *trade) string  { return t.account }
func dateOf(t *trade) string     { return t.date }
func unitOf(t *trade) string     { return t.unit }
func securityOf(t *trade) string { return t.security }
func refOf(t *trade) string      { return t.ref }
func sideOf(t *trade) string     { return t.side }
func businessOf(t *trade) string { return t.business }
func idOf(t *trade) int64        { return t.id }
func orderIDOf(t *trade) int64   { return t.orderID }
func timeOf(t *trade) int64      { return t.clock.seconds() }
func fineTimeOf(t *trade) int64  { return t.clock.milliseconds() * 10_000 }
func quantityOf(t *trade) number { return t.quantity }
func priceOf(t *trade) number    { return t.price }
func amountOf(t *trade) number   { return t.amount }
func creditOf(t *trade) string   { return either(t.margin, "RZ", "") }

var dgh = table{kind: "dgh", name: "dghUNITDATE.dbf", archive: "dghUNIT.zip", isDBF: true, columns: []column{
	text("GDDM", 10, accountOf), constant("GDXM", 8, ""), text("BCRQ", 8, dateOf), digits("CJBH", 'N', 16, 0, idOf),
	text("GSDM", 5, unitOf), numeric("CJSL", 10, 0, quantityOf), digits("BCYE", 'N', 10, 0, func(*trade) int64 { return 0 }),
	text("ZQDM", 6, securityOf), digits("SBSJ", 'C', 6, 6, timeOf), digits("CJSJ", 'C', 6, 6, timeOf),
	numeric("CJJG", 8, 3, priceOf), numeric("CJJE", 15, 2, amountOf), text("SQBH", 10, refOf), text("BS", 1, sideOf),
	constant("MJBH", 5, "00007"),
}}

var bgh = table{kind: "bgh", name: "bghUNIT.dbf", archive: "dghUNIT.zip", isDBF: true, columns: []column{
	text("gddm", 10, accountOf), text("bcrq", 8, dateOf), digits("cjbh", 'C', 16, 0, idOf), text("gsdm", 5, unitOf),
	numeric("cjsl", 12, 0, quantityOf), text("zqdm", 6, securityOf), digits("sbsj", 'C', 6, 6, timeOf), digits("cjsj", 'C', 6, 6, timeOf),
	numeric("cjjg", 11, 3, priceOf), numeric("cjje", 16, 2, func(t *trade) number { return t.amount + t.meeting }),
	text("sqbh", 10, refOf), text("cjbz", 3, businessOf), text("bs", 1, sideOf), text("text", 30, bghText),
}}

func bghText(t *trade) string {
	switch {
	case t.term != 0:
		return t.term.text(0)
	case t.motion != 0:
		return fmt.Sprintf("%-10s%s", t.motion.text(2), t.note)
	case t.margin:
		return moneyFundCredit
	}
	return t.distributor
}

const moneyFundCredit = "1"

var jjgh = table{kind: "jjgh", name: "jjghUNIT.txt", columns: []column{
	text("证券账户", 10, accountOf), text("成交日期", 8, dateOf), digits("成交编号", 'C', 16, 0, idOf), digits("订单编号", 'C', 16, 0, orderIDOf),
	text("交易单元", 5, unitOf), text("证券代码", 6, securityOf), text("记录类型", 1, func(t *trade) string { return t.leg }),
	text("辅助代码", 6, func(t *trade) string { return t.component }), digits("申报时间", 'C', 6, 6, timeOf), digits("成交时间", 'C', 6, 6, timeOf),
	numeric("成交价格", 13, 5, priceOf), numeric("成交数量", 15, 3, quantityOf), numeric("成交金额", 18, 5, amountOf),
	text("会员内部编号", 10, refOf), text("买卖方向", 1, sideOf), text("业务类型", 3, businessOf),
}}

var zqgh = table{kind: "zqgh", name: "zqghUNIT.txt", columns: []column{
	text("证券账户", 13, accountOf), text("成交日期", 8, dateOf), digits("成交编号", 'C', 16, 0, idOf), text("交易单元", 8, unitOf),
	numeric("成交数量", 16, 3, quantityOf), text("证券代码", 12, securityOf), digits("申报时间", 'C', 6, 6, timeOf),
	digits("成交时间", 'C', 6, 6, timeOf), numeric("成交价格", 16, 5, priceOf), numeric("成交金额", 19, 5, amountOf),
	text("会员内部编号", 10, refOf), text("买卖方向", 1, sideOf), text("业务类型", 3, businessOf), text("信用标签", 2, creditOf),
}}

var gh = table{kind: "gh", name: "ghUNIT.dbf", isDBF: true, columns: []column{
	text("GDDM", 10, accountOf), constant("GDXM", 8, ""), text("BCRQ", 8, dateOf),
	digits("CJBH", 'N', 8, 0, func(t *trade) int64 { return t.id % 100_000_000 }), text("GSDM", 5, unitOf),
	numeric("CJSL", 10, 0, quantityOf), digits("BCYE", 'N', 10, 0, ghBalance), text("ZQDM", 6, securityOf),
	digits("SBSJ", 'C', 6, 6, timeOf), digits("CJSJ", 'C', 6, 6, timeOf), numeric("CJJG", 8, 3, priceOf),
	overflowing("CJJE", 12, 2, "999999999.99", amountOf), text("SQBH", 10, refOf), text("BS", 1, ghSide), constant("MJBH", 5, "00007"),
}}

// hasLongNumbers reports whether gh gives the whole trade number in its balance column.
func hasLongNumbers(t *trade) bool { return t.date >= "2026" }

func ghBalance(t *trade) int64 {
	if hasLongNumbers(t) {
		return t.id
	}
	return 0
}

func ghSide(t *trade) string {
	if t.margin {
		return t.bySide("3", "4")
	}
	return t.side
}

var gh00P = table{kind: "gh00P", name: "gh00PUNIT_DATE.txt", loose: true, columns: []column{
	text("BizID", 6, businessOf), text("SecurityID", 12, securityOf), constant("ExecType", 1, "F"), text("PBUCode", 8, unitOf),
	text("ClOrdID", 10, refOf), text("Account", 13, accountOf), constant("OwnerType", 3, "1"), digits("OrderEntryTime", 'N', 13, 0, fineTimeOf),
	numeric("LastPx", 13, 5, priceOf), numeric("LastQty", 15, 3, quantityOf), numeric("TotalValueTraded", 18, 5, amountOf),
	text("Side", 1, (*trade).sideCode), numeric("OrderQty", 15, 3, func(t *trade) number { return t.ordered }),
	constant("OrdStatus", 1, "2"), text("CreditTradeType", 2, creditOf), constant("ClearingFirm", 8, "00218"), constant("BranchCode", 8, branch),
	digits("ExecID", 'C', 16, 16, idOf), digits("OrderID", 'C', 16, 0, orderIDOf), text("TradeDate", 8, dateOf),
	digits("TZTransactTime", 'N', 13, 13, fineTimeOf), constant("UserInfo", 32, "東区"),
}}

// shanghaiTables has the table of each job, and of the businesses that have one of their own.
var shanghaiTables = map[string]*table{
	"dgh": &dgh, "bgh": &bgh, "jjgh": &jjgh, "zqgh": &zqgh, "gh": &gh, "hgh": &hgh, "igh": &igh, "ofgh": &ofgh, "trns03": &optionTrades,
	"IPO": &ipogh, "300010": &ipogh00P, "302600": &zdgh00P, "T0306": &optionNettings, optionCombination: &optionCombinations,
}

func (g *generator) writeShanghai(d *deal) {
	g.writeShanghaiRows(d)
	switch {
	case d.market == HongKong:
		g.writeContractNotes(d)
		g.writeEzSTEP(d)
	case d.market == Platform || d.among("BPD BPW"):
		g.writeEzSTEP(d)
	case d.market == StockOptions:
		g.writeOptions(d)
	case d.market == Bonds && g.Style.has(Binary):
		g.writeBondFrames(d)
	default:
		g.writeGateway(d)
	}
}

func (g *generator) writeShanghaiRows(d *deal) {
	if d.job == "kgh" {
		g.receipts = append(g.receipts, d.rows...)
		return
	}
	tb := cmp.Or(shanghaiTables[d.code], shanghaiTables[d.job])
	if tb == &gh && d.order.unit == newUnit {
		tb = &gh00P
	}
	for i := range d.rows {
		g.writeRow(tb, &d.rows[i])
	}
}
