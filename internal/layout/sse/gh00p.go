package sse

import (
	"panhou/internal/layout"
	"panhou/internal/record"
)

// GH00P is the record of the auction platform's trades that replaces gh.
var GH00P = &layout.Kind{
	Name:    "gh00P",
	Title:   "Auction trades (新竞价过户数据)",
	Pattern: "gh00PXXXXX_YYYYMMDD.txt",
	Class:   layout.Transfer,
	Job:     record.JobGH,
	Names:   unitTXT("gh00p"),
	Tables:  []*layout.Table{gh00PTable},
	Read:    layout.PipeTable("gh00P", gh00PTable),
}

// SecurityID has room for 12 bytes and PBUCode for 8. Their widths here are those of today's codes, which is how far
// lost zeros are put back.
var gh00PTable = &layout.Table{
	Name:     "gh00p",
	Meaning:  "Trades of the auction platform (新竞价过户数据)",
	Job:      record.JobGH,
	Overflow: layout.NegativeOrNines,
	Finish:   finishGH00P,
	Sets:     record.Set(record.Credit),
	Columns:  gh00PColumns,
}

var gh00PColumns = []layout.Column{
	{Name: "BizID", Width: 6, Is: record.Business, Meaning: "100010 trading, 300020 and 300021 rights (业务类型)"},
	{Name: "SecurityID", Type: layout.Code, Width: 6, Is: record.Security, Meaning: "security (证券代码)"},
	{Name: "ExecType", Width: 1, Meaning: "F for a trade (订单执行状态)"},
	{Name: "PBUCode", Type: layout.Code, Width: 5, Is: record.Unit, Meaning: "unit (业务PBU编号)"},
	{Name: "ClOrdID", Type: layout.ID, Width: 10, Is: record.OrderRef, Meaning: "the firm's order number (会员内部订单编号)"},
	{Name: "Account", Type: layout.ID, Width: 13, Is: record.Account, Meaning: "securities account (证券账户)"},
	{Name: "OwnerType", Type: layout.Number, Width: 3, Meaning: "kind of order owner (订单所有者类型)"},
	{Name: "OrderEntryTime", Type: layout.Time, Width: 13, Meaning: "order time, HHMMSSsssnnnn (申报时间)"},
	{Name: "LastPx", Type: layout.Number, Width: 13, Places: 5, Is: record.Price, Meaning: "price (成交价格)"},
	{Name: "LastQty", Type: layout.Number, Width: 15, Places: 3, Is: record.Quantity, Meaning: "quantity (成交数量)"},
	{Name: "TotalValueTraded", Type: layout.Number, Width: 18, Places: 5, Is: record.Amount, Meaning: "amount (成交金额)"},
	{Name: "Side", Width: 1, Is: record.SideField, Meaning: "1 buy, 2 sell (买卖方向)"},
	{Name: "OrderQty", Type: layout.Number, Width: 15, Places: 3, Meaning: "the order's quantity (申报数量)"},
	{Name: "OrdStatus", Width: 1, Meaning: "1 partly filled, 2 filled (订单状态)"},
	{Name: "CreditTradeType", Width: 2, Meaning: "kind of margin trade (信用标签)"},
	{Name: "ClearingFirm", Width: 8, Meaning: "clearing member (清算会员代码)"},
	{Name: "BranchCode", Width: 8, Meaning: "branch (营业部代码)"},
	{Name: "ExecID", Type: layout.ID, Width: 16, Is: record.TradeID, Meaning: "trade number (成交编号)"},
	{Name: "OrderID", Type: layout.ID, Width: 16, Is: record.OrderID, Meaning: "the exchange's order number (交易所订单编号)"},
	{Name: "TradeDate", Type: layout.TradeDate, Width: 8, Meaning: "trade date (交易日期)"},
	{Name: "TZTransactTime", Type: layout.Time, Width: 13, Is: record.Time, Meaning: "trade time, HHMMSSsssnnnn (回报时间)"},
	{Name: "UserInfo", Width: 32, Meaning: "the firm's own text (用户私有信息)"},
}

var creditTradeType = place(gh00PColumns, "CreditTradeType")

func finishGH00P(row *layout.Row) error {
	r := &row.Record
	switch r.Side {
	case "1":
		r.Side = record.Buy
	case "2":
		r.Side = record.Sell
	}
	r.More = OnCredit(row.Values[creditTradeType])
	err := finishTXTTrade(row, "Side", "BizID")
	if GatewayJob(r.Business) == record.JobGH && isNoTrade(r) {
		r.Status = record.NoTrade
	}
	return err
}
