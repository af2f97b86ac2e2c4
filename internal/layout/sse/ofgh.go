package sse

import (
	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// OFGH is the record of trades and transfers on the fund platform.
var OFGH = &layout.Kind{
	Name:    "ofgh",
	Title:   "Fund platform trades and transfers (基金通份额过户数据)",
	Pattern: "ofghXXXXX.txt",
	Class:   layout.Transfer,
	Job:     record.JobOFGH,
	Names:   unitTXT("ofgh"),
	Tables:  []*layout.Table{ofghTable},
	Read:    layout.PipeTable("ofgh", ofghTable),
}

var ofghTable = &layout.Table{
	Name:     "ofgh",
	Meaning:  "Trades and transfers of the fund platform (基金通份额过户数据)",
	Job:      record.JobOFGH,
	Overflow: layout.Negative,
	Finish:   finishFundTrade,
	Columns: []layout.Column{
		{Name: "security", Type: layout.Code, Width: 6, Is: record.Security, Meaning: "the fund (证券代码)"},
		{Name: "account", Type: layout.ID, Width: 10, Is: record.Account, Meaning: "securities account (证券账户)"},
		{Name: "pbu", Type: layout.Code, Width: 5, Is: record.Unit, Meaning: "unit (席位号)"},
		{Name: "fund_account", Type: layout.ID, Width: 12, Is: record.FundAccount, Meaning: "the account at the registrar (开放式基金账户)"},
		{Name: "trading_account", Type: layout.ID, Width: 17, Is: record.TradingAccount, Meaning: "the account at the distributor (交易账号)"},
		{Name: "distributor", Type: layout.ID, Width: 9, Is: record.Distributor, Meaning: "distributor (销售人代码)"},
		{Name: "trade_id", Type: layout.ID, Width: 16, Is: record.TradeID, Meaning: "trade number (成交编号)"},
		{Name: "trade_date", Type: layout.TradeDate, Width: 8, Meaning: "trade date (成交日期)"},
		{Name: "trade_time", Type: layout.Time, Width: 6, Is: record.Time, Meaning: "trade time (成交时间)"},
		{Name: "quantity", Type: layout.Number, Width: 15, Places: 2, Is: record.Quantity, Meaning: "quantity; for a transfer, that of its order (成交数量)"},
		{Name: "price", Type: layout.Number, Width: 14, Places: 5, Is: record.Price, Meaning: "price; blank for a transfer (成交价格)"},
		{Name: "amount", Type: layout.Number, Width: 19, Places: 5, Is: record.Amount, Meaning: "amount; blank for a transfer (成交金额)"},
		{Name: "order_time", Type: layout.Time, Width: 6, Meaning: "order time (申报时间)"},
		{Name: "order_ref", Type: layout.ID, Width: 10, Is: record.OrderRef, Meaning: "the firm's ClOrdID (会员内部订单号)"},
		{Name: "side", Width: 1, Is: record.SideField, Meaning: "B buy, S sell, I transfer in, O transfer out (买卖方向)"},
		{Name: "business", Width: 1, Is: record.Business, Meaning: "0 orders and transfers, 1 trades on request for quote (业务类型)"},
		spareRemark,
	},
}

var transferSides = map[record.Side]record.Side{"I": record.Buy, "O": record.Sell}

// finishFundTrade names a row's business as its fill does. A type that is not known stays as it is.
func finishFundTrade(row *layout.Row) error {
	r := &row.Record
	switch r.Business {
	case "0":
		r.Business = FundTrade
	case "1":
		r.Business = FundQuotedTrade
	}
	if side, isTransfer := transferSides[r.Side]; isTransfer {
		if r.Side, r.Price, r.Amount = side, decimal.None, decimal.None; GatewayJob(r.Business) == record.JobOFGH {
			r.Business = FundTransfer
		}
	}
	return finishTXTTrade(row, "side", "business")
}
