package csdc

import (
	"slices"

	"panhou/internal/layout"
	"panhou/internal/record"
)

var (
	market      = spare(code("SCDM", 2, "market, 01 (市场代码)"))
	recordType  = code("JLLX", 3, "001 cleared, 002 notice of a gross settlement, 003 its result (记录类型)")
	settling    = code("JSFS", 3, "001 net, 002 gross, 101 passed on, 990 no cash (交收方式)")
	cashHeading = code("QSBZ", 3, "cash heading (清算标志)")
	clearingDay = date("QSRQ", "clearing date (清算日期)")
	settlingDay = date("JSRQ", "settlement date (交收日期)")
	cashAccount = id("ZJZH", 25, "", "the broker's cash account (资金账号)")
	account     = id("ZQZH", 10, record.Account, "securities account (证券账号)")
	class       = text("ZQLB", 2, "PT shares, JJ funds, GZ bonds in yuan of face value (证券类别)")
	circulation = text("LTLX", 1, "circulation (流通类型)")
	entitlement = text("QYLB", 2, "entitlement (权益类别)")
	listingYear = text("GPNF", 4, "listing year (挂牌年份)")

	shanghaiFees = []layout.Column{
		number("QSJE", 19, 2, "amount (清算金额)"),
		number("YHS", 17, 2, "stamp duty (印花税)"),
		number("JSF", 17, 2, "handling fee (经手费)"),
		number("GHF", 17, 2, "transfer fee (过户费)"),
		number("ZGF", 17, 2, "regulatory fee (证管费)"),
		number("SXF", 17, 2, "service fee (手续费)"),
	}
	netColumn = number("SJSF", 19, 2, "net: received, or paid if negative (实际收付)")
)

var detailColumns = slices.Concat([]layout.Column{
	market, recordType,
	code("JYFS", 3, "001 auction, 002 block, 104 integrated platform, 003 and 004 no trade (交易方式)"),
	settling,
	is(record.Business, code("YWLX", 3, "business (业务类型)")),
	cashHeading,
	text("GHLX", 3, "00A trade, 007 creation or redemption, 00C freeze, 00D release (过户类型)"),
	id("JSBH", 16, record.OrderID, "settlement number (交收编号)"),
	id("CJBH", 16, record.TradeID, "trade number (成交编号)"),
	id("SQBH", 16, record.OrderRef, "ClOrdID (申请编号)"),
	spare(text("WTBH", 16, "order number (委托编号)")),
	date("JYRQ", "trade date (交易日期)"), clearingDay, settlingDay,
	spare(text("QTRQ", 8, "other date (其他日期)")),
	spare(text("WTSJ", 6, "order time (委托时间)")),
	spare(text("CJSJ", 6, "trade time (成交时间)")),
	is(record.Unit, code("XWH1", 5, "unit (交易单元)")),
	code("XWH2", 5, "settling unit (结算单元)"),
	spare(text("XWHY", 8, "the trader's clearing number (交易单元所属清算编号)")),
	spare(text("JSHY", 8, "the settler's clearing number (结算参与人清算编号)")),
	spare(text("TGHY", 8, "the custodian's clearing number (托管银行清算编号)")),
	account,
	is(record.Security, code("ZQDM1", 6, "security (证券代码1)")),
	spare(code("ZQDM2", 6, "second code (证券代码2)")),
	class, spare(circulation), spare(entitlement), spare(listingYear),
	is(record.SideField, text("MMBZ", 1, "B buy, S sell (买卖标志)")),
	number("SL", 16, 0, "quantity delivered (交收数量)"),
	number("CJSL", 16, 0, "quantity traded (成交数量)"),
	cashAccount,
	spare(text("BZ", 3, "currency (币种)")),
	number("JG1", 17, 9, "price, with accrued interest (价格1)"),
	number("JG2", 17, 9, "price, without (价格2)"),
}, shanghaiFees, []layout.Column{
	number("QTJE1", 19, 2, "other amount (其他金额1)"),
	number("QTJE2", 19, 2, "other amount (其他金额2)"),
	number("QTJE3", 19, 2, "other amount (其他金额3)"),
	netColumn,
	code("JGDM", 4, "0000 done; any other failed (结果代码)"),
	spare(text("FJSM", 40, "remark (附加说明)")),
})

var summaryColumns = slices.Concat([]layout.Column{
	market, recordType, settling, clearingDay, settlingDay,
	spare(is(record.Unit, code("XWH", 5, "settling unit (结算单元)"))),
	spare(text("QSBH", 8, "clearing number (清算编号)")),
	is(record.Account, cashAccount),
	spare(text("YHDM", 5, "bank (结算银行代码)")),
	spare(number("SJMJE", 19, 2, "net sold (净卖金额)")),
	spare(number("BJMJE", 19, 2, "net bought (净买金额)")),
}, shanghaiFees, []layout.Column{
	spare(number("QTFY1", 17, 2, "other fee (其他费用1)")),
	spare(number("QTFY2", 17, 2, "other fee (其他费用2)")),
	spare(number("QTFY3", 17, 2, "other fee (其他费用3)")),
	netColumn, is(record.Business, cashHeading),
	spare(text("YYRQ", 8, "date of the cause (原因日期)")),
	spare(text("BCSM", 40, "remark (补充说明)")),
})

var holdingColumns = []layout.Column{
	market,
	text("QSBH", 8, "clearing number (清算编号)"),
	account,
	is(record.Unit, code("XWH", 5, "unit (交易单元)")),
	is(record.Security, code("ZQDM", 6, "security (证券代码)")),
	class, circulation, entitlement, listingYear,
}

var movementColumns = slices.Concat(holdingColumns, []layout.Column{
	number("BDSL", 16, 0, "signed change (变动数量)"),
	is(record.Business, code("BDLX", 3, "00A trade, 007 creation or redemption, 00C freeze, 00D release (变动类型)")),
	date("BDRQ", "date (变动日期)"),
	spare(text("SL", 16, "spare (数量)")), spare(text("BH", 20, "spare (编号)")), spare(text("BY", 20, "spare (备用)")),
})

var balanceColumns = slices.Concat(holdingColumns, []layout.Column{
	number("YE1", 16, 0, "whole balance (余额1)"),
	spare(number("YE2", 16, 0, "the part that is frozen or locked (余额2)")),
	spare(text("BY", 12, "spare (备用)")),
	date("JZRQ", "date (截止日期)"),
})

var (
	ofMoney = record.Set(record.Net, record.StampDuty, record.HandlingFee, record.RegulatoryFee, record.TransferFee, record.CashAccount)
	ofTrade = ofMoney.With(record.SideField, record.Quantity, record.Price, record.Amount)

	detailTable = &layout.Table{Name: string(jsmx), Meaning: "Shanghai's settlement detail (结算明细)",
		Job: record.JobClearing, Role: record.Depository, Columns: detailColumns, Finish: finishDetail, Sets: ofTrade}
	summaryTable = &layout.Table{Name: string(zjhz), Meaning: "Shanghai's cash summary (资金汇总)",
		Job: record.JobCash, Role: record.Depository, Columns: summaryColumns, Finish: finishSummary, Sets: ofMoney}
	movementTable = &layout.Table{Name: string(zqbd), Meaning: "Shanghai's movements of securities (证券变动)",
		Job: record.JobPositions, Role: record.Depository, Columns: movementColumns, Finish: finishMovement, Sets: record.Set(record.Quantity)}
	balanceTable = &layout.Table{Name: string(zqye), Meaning: "Shanghai's balances of securities (证券余额)",
		Job: record.JobPositions, Role: record.Balance, Columns: balanceColumns, Finish: finishBalance, Sets: record.Set(record.Quantity)}
)
