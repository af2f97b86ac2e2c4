package csdc

import (
	"slices"

	"panhou/internal/layout"
	"panhou/internal/record"
)

// prefixed gives each column the two letters that start every name in its file.
func prefixed(prefix string, columns ...[]layout.Column) []layout.Column {
	all := slices.Concat(columns...)
	for i := range all {
		all[i].Name = prefix + all[i].Name
	}
	return all
}

func sum17(name, meaning string) layout.Column { return number(name, 17, 2, meaning) }
func fee12(name, meaning string) layout.Column { return number(name, 12, 2, meaning) }

var (
	settlementAccount = spare(text("JSZH", 6, "settlement account (结算账号)"))
	dataType          = code("SJLX", 2, "01 to be settled, 02 for information, PC the end of a batch (数据类型)")
	business          = is(record.Business, text("YWLB", 4, "business (业务类别)"))
	security          = id("ZQDM", 8, record.Security, "security (证券代码)")
	custodyUnit       = code("TGDY", 6, "custody unit (托管单元)")
	shenzhenAccount   = is(record.Account, layout.Column{Name: "ZQZH", Type: layout.ID, Width: 20, Meaning: "securities account (证券账户号码)"})
	shareNature       = code("GFXZ", 2, "nature of the shares, 00 free (股份性质)")
	way               = text("JSFS", 1, "A net, N and R gross (交收方式)")
	spareFlag         = spare(text("BYBZ", 1, "spare (备用标志)"))
	seconds           = []layout.Column{spare(text("ZQDM2", 8, "second code (证券代码2)")), spare(text("TGDY2", 6, "second custody unit (托管单元2)"))}
	shenzhenDates     = []layout.Column{
		date("CJRQ", "trade date (成交日期)"), spare(date("QSRQ", "clearing date (清算日期)")),
		date("JSRQ", "settlement date (交收日期)"), date("FSRQ", "sending date (发送日期)"),
	}
)

// detailOrResult returns the columns that SJSMX and SJSJG share, with what one of them has after QSSL, after GFXZ,
// after SFJE and before BYBZ.
func detailOrResult(prefix string, delivered, circulating, outcome, last []layout.Column) []layout.Column {
	return prefixed(prefix, []layout.Column{
		settlementAccount,
		id("BFZH", 25, "", "the broker's cash account (备付金账户)"),
		dataType, business, security,
		is(record.Unit, code("JYDY", 6, "unit (交易单元)")),
		is(record.OtherUnit, custodyUnit), shenzhenAccount,
		id("DDBH", 24, record.OrderRef, "ClOrdID (客户订单编号)"),
		spare(text("YYB", 4, "branch (营业部代码)")),
		id("ZXBH", 16, record.TradeID, "ExecID (执行编号)"),
		id("YWLSH", 16, record.OrderID, "serial number (业务流水号)"),
		number("CJSL", 15, 2, "quantity traded (成交数量)"),
		number("QSSL", 15, 2, "quantity cleared (清算数量)"),
	}, delivered, []layout.Column{
		number("CJJG", 13, 4, "price (成交价格)"),
		spare(number("QSJG", 18, 9, "price with accrued interest (清算价格)")),
		spare(text("XYJY", 1, "margin flag (信用交易标识)")),
		spare(text("PCBS", 1, "closing flag (平仓标识)")),
		spare(text("ZQLB", 2, "class (证券类别)")),
		spare(text("ZQZL", 2, "subclass (证券子类别)")),
		shareNature,
	}, circulating, []layout.Column{
		way,
		spare(text("HBDH", 3, "currency (货币代号)")),
		sum17("QSBJ", "amount (清算本金)"),
		fee12("YHS", "stamp duty (印花税)"),
		fee12("JYJSF", "handling fee (交易经手费)"),
		fee12("JGGF", "regulatory fee (监管规费)"),
		fee12("GHF", "transfer fee (过户费)"),
		fee12("JSF", "settlement fee (结算费)"),
		fee12("SXF", "service fee (手续费)"),
		spare(fee12("QSYJ", "the broker's commission, which is no part of the net (券商佣金)")),
		fee12("QTFY", "other fees (其他费用)"),
		sum17("ZJJE", "other money (资金金额)"),
		number("SFJE", 18, 2, "net: received, or paid if negative (收付净额)"),
	}, outcome, shenzhenDates, []layout.Column{
		spare(text("QTRQ", 8, "other date (其他日期)")),
		spare(text("SCDM", 2, "market (市场代码)")),
		code("JYFS", 2, "way of trading, 01 auction (交易方式)"),
	}, seconds, []layout.Column{spare(text("DDBH2", 16, "second order (订单编号2)"))}, last, []layout.Column{spareFlag})
}

var (
	shenzhenDetailColumns = detailOrResult("MX", nil, nil, nil, []layout.Column{
		spare(text("CWDH", 4, "error (错误代号)")), spare(text("PPHM", 10, "matching number (匹配号码)")), spare(text("FJSM", 30, "remark (附加说明)")),
	})
	resultColumns = detailOrResult("JG",
		[]layout.Column{number("JSSL", 15, 2, "quantity delivered (交收数量)")},
		[]layout.Column{spare(circulation)},
		[]layout.Column{text("JSBZ", 1, "Y settled, N failed (交收标志)"), spare(text("ZYDH", 4, "reason (摘要代号)"))},
		[]layout.Column{spare(text("FJSM", 100, "remark (附加说明)"))})

	shenzhenSummaryColumns = prefixed("QS", []layout.Column{
		is(record.Leg, text("SJLX", 2, "the kind of summary (数据类型)")), business,
		id("ZJZH", 25, record.Account, "cash account (资金账户)"),
		spare(id("ZQDM", 8, "", "security (证券代码)")),
		spare(is(record.Unit, custodyUnit)), settlementAccount,
		sum17("SFJE", "net (收付净额)"), sum17("MRJE", "bought, negative (买入金额)"), sum17("MCJE", "sold (卖出金额)"),
		sum17("YHS", "stamp duty (印花税)"), sum17("JGGF", "regulatory fee (监管规费)"), sum17("JFXJ", "risk fund (结算风险金)"),
		spare(sum17("JSF", "settlement fee (结算费)")), sum17("GHF", "transfer fee (过户费)"), sum17("JYJSF", "handling fee (交易经手费)"),
		spare(sum17("SXF", "service fee (手续费)")), spare(sum17("ZJE1", "other money (资金金额1)")),
		spare(sum17("ZJE2", "other money (资金金额2)")), spare(sum17("ZJE3", "other money (资金金额3)")), spare(way),
	}, shenzhenDates, seconds, []layout.Column{spare(text("FJSM", 30, "remark (附加说明)")), spare(text("BYZD", 20, "spare (备用字段)")), spareFlag})

	postingColumns = prefixed("ZJ", []layout.Column{
		id("ZJZH", 25, "", "cash account (资金账户)"), text("YWLB", 4, "business (业务类别)"),
		spare(text("LSH", 16, "serial number (流水号)")), sum17("FSJE", "sum posted (发生金额)"),
		spare(custodyUnit), spare(text("ZQDM", 8, "security (证券代码)")), date("JZRQ", "posting date (记账日期)"),
		spare(text("BZSM", 60, "remark (备注说明)")), spare(text("BYZD", 60, "spare (备用字段)")), spareFlag,
	})

	shenzhenBalanceColumns = prefixed("DZ", []layout.Column{
		is(record.Unit, custodyUnit), security, shenzhenAccount, is(record.Leg, shareNature), spare(circulation),
		sum17("ZYGS", "whole balance (总拥股数)"), date("FSRQ", "sending date (发送日期)"), spareFlag,
	})

	shenzhenDetailTable = &layout.Table{Name: string(sjsmx), Meaning: "Shenzhen's clearing detail (清算明细)",
		Job: record.JobClearing, Role: record.Depository, Columns: shenzhenDetailColumns, Finish: finishShenzhenDetail, Sets: ofTrade}
	resultTable = &layout.Table{Name: string(sjsjg), Meaning: "Shenzhen's settlement results, and what is no trade (明细结果)",
		Job: record.JobClearing, Role: record.Depository, Columns: resultColumns, Finish: finishResult, Sets: ofTrade}
	shenzhenSummaryTable = &layout.Table{Name: string(sjsqs), Meaning: "Shenzhen's cash summary (资金清算汇总)",
		Job: record.JobCash, Role: record.Depository, Columns: shenzhenSummaryColumns, Finish: finishShenzhenSummary, Sets: ofMoney}
	postingTable         = &layout.Table{Name: string(sjszj), Meaning: "Shenzhen's cash postings, for queries (资金变动)", Columns: postingColumns}
	shenzhenBalanceTable = &layout.Table{Name: string(sjsdz), Meaning: "Shenzhen's balances of securities (股份对账)",
		Job: record.JobPositions, Role: record.Balance, Columns: shenzhenBalanceColumns, Finish: finishShenzhenBalance, Sets: record.Set(record.Quantity)}
)
