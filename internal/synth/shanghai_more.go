package synth

import "slices"

// The files of the platforms beside the auction and the integrated one, and those that replace gh.

var hgh = table{kind: "hgh", name: "hghUNIT.dbf", isDBF: true, columns: slices.Concat(
	bgh.columns[:5], []column{text("zqdm", 6, hongKongCode)}, bgh.columns[6:],
)}

func hongKongCode(t *trade) string { return " " + t.security }

var tjss04 = table{kind: "tjss04", name: "tjss04UNIT.txt", archive: "tjs04UNIT.zip", role: Optional, columns: []column{
	constant("会员名称", 40, "Example Securities"), text("证券代码", 6, hongKongCode), constant("证券名称", 40, ""), text("买卖方向", 1, sideOf),
	numeric("成交数量", 18, 3, quantityOf), numeric("成交价格", 10, 3, priceOf), numeric("成交金额", 19, 2, amountOf),
	numeric("印花税", 19, 2, func(t *trade) number { return (t.amount/1000/one + 1) * one }), digits("成交编号", 'N', 16, 0, idOf),
	text("成交日期", 8, dateOf), text("单据日期", 8, dateOf), constant("交收日期", 8, ""),
	constant("备注一", 80, ""), constant("备注二", 80, ""), constant("备注三", 80, ""),
}}

var igh = table{kind: "igh", name: "ighUNIT.txt", columns: slices.Concat(
	zqgh.columns[:12], []column{constant("业务类型", 3, "BTH"), constant("备注", 30, "")},
)}

// The registrar's and the distributor's accounts of every holder of a fund.
const fundAccount, tradingAccount = "980000210880", "00000000000021088"

var ofgh = table{kind: "ofgh", name: "ofghUNIT.txt", columns: []column{
	text("证券代码", 6, securityOf), text("证券账户", 10, accountOf), text("席位号", 5, unitOf), constant("基金账户", 12, fundAccount),
	constant("交易账号", 17, tradingAccount), text("销售人代码", 9, func(t *trade) string { return t.distributor }),
	digits("成交编号", 'C', 16, 0, idOf), text("成交日期", 8, dateOf), digits("成交时间", 'C', 6, 6, timeOf),
	numeric("成交数量", 15, 2, quantityOf), unlessZero(numeric("成交价格", 14, 5, priceOf), priceOf),
	unlessZero(numeric("成交金额", 19, 5, amountOf), amountOf), digits("申报时间", 'C', 6, 6, timeOf), text("会员内部订单号", 10, refOf),
	text("买卖方向", 1, func(t *trade) string {
		if t.business == fundTransfer {
			return t.bySide("I", "O")
		}
		return t.side
	}),
	text("业务类型", 1, func(t *trade) string { return either(t.business == "600022", "1", "0") }), constant("备注", 30, ""),
}}

const fundTransfer = "600021"

func unlessZero(c column, of func(*trade) number) column {
	write := c.append
	c.append = func(b []byte, t *trade) []byte {
		if of(t) == 0 {
			return b
		}
		return write(b, t)
	}
	return c
}

func either(first bool, a, b string) string {
	if first {
		return a
	}
	return b
}

var ipogh = table{kind: "ipogh", name: "ipoghUNIT.txt", role: Optional, columns: []column{
	text("gddm", 10, accountOf), text("cjrq", 8, dateOf), digits("cjbh", 'N', 12, 0, idOf), text("jydy", 5, unitOf),
	numeric("cjsl", 8, 0, quantityOf), numeric("sgsl", 15, 0, quantityOf), text("zqdm", 6, securityOf), digits("sbsj", 'C', 6, 6, timeOf),
	numeric("cjjg", 8, 3, priceOf), numeric("cjje", 15, 2, amountOf), text("sqbh", 10, refOf), text("bs", 1, sideOf), constant("cljg", 2, "00"),
}}

// issueStart is how a line of either of the two files below starts.
var issueStart = []column{
	text("BizID", 6, businessOf), text("SecurityID", 12, securityOf), text("PBUCode", 8, unitOf), text("ClOrdID", 10, refOf),
	text("Account", 13, accountOf), digits("OrderEntryTime", 'N', 13, 0, timeOf), digits("TZTransactTime", 'N', 13, 0, timeOf),
}

var ipogh00P = table{kind: "ipogh00P", name: "ipogh00PUNIT_DATE.txt", loose: true, role: Optional, columns: slices.Concat(issueStart, []column{
	numeric("LastPx", 13, 5, priceOf), numeric("LastQty", 15, 3, quantityOf), numeric("TotalValueTraded", 18, 5, amountOf),
	text("Side", 1, sideOf), digits("ExecID", 'C', 16, 0, idOf), text("TradeDate", 8, dateOf), numeric("OrderQty", 15, 3, quantityOf),
	constant("CompletionCode", 5, "0"),
})}

var zdgh00P = table{kind: "zdgh00P", name: "zdgh00PUNIT_DATE.txt", loose: true, role: Optional, columns: slices.Concat(issueStart, []column{
	digits("ExecID", 'C', 16, 0, idOf), text("TradeDate", 8, dateOf),
})}

// writeContractNotes saves a note for each trade as the capture has it, so that only a fault of the notes' own sets the two apart.
func (g *generator) writeContractNotes(d *deal) {
	for _, t := range d.fills {
		switch {
		case t.fate == repeated || t.fate == lost:
			continue
		case d.cause == wrongNote:
			t.price += fen
			g.expect(d, "tjss04", "mismatch", &trade{unit: t.unit, id: t.id}, "price")
		default:
			g.count("tjss04").Matched++
		}
		g.writeRow(&tjss04, &t)
	}
}

const wrongNote = "wrong price in a contract note"

func fundShares(g *generator, t *trade) {
	t.quantity, t.price, t.distributor = g.between(1, 90)*1000*one, g.between(2000, 9000), "301"
	if t.business == fundTransfer {
		t.price = 0
	}
}

func transferOut(g *generator, t *trade) {
	quantityOnly(g, t)
	t.distributor = "605"
}

func quotedRepo(g *generator, t *trade) {
	quantityOnly(g, t)
	t.price = g.between(1500, 3000)
}

func noTerms(*generator, *trade) {}
