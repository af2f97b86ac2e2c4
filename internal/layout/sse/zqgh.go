package sse

import (
	"panhou/internal/layout"
	"panhou/internal/record"
)

// ZQGH is the record of bond trades, repos and pledges.
var ZQGH = &layout.Kind{
	Name:    "zqgh",
	Title:   "Bond trades, repos and pledges (债券过户数据)",
	Pattern: "zqghXXXXX.txt",
	Class:   layout.Transfer,
	Job:     record.JobZQGH,
	Names:   unitTXT("zqgh"),
	Tables:  []*layout.Table{zqghTable},
	Read:    layout.PipeTable("zqgh", zqghTable),
}

// As in gh00P, pbu (8 bytes) and security (12) have the widths of today's codes.
var zqghTable = &layout.Table{
	Name:     "zqgh",
	Meaning:  "Bond trades, repos and pledges (债券过户数据)",
	Job:      record.JobZQGH,
	Overflow: layout.NegativeOrNines,
	Finish:   finishZQGH,
	Sets:     record.Set(record.Leg, record.Credit),
	Columns:  bondColumns,
}

var bondColumns = []layout.Column{
	{Name: "account", Type: layout.ID, Width: 13, Is: record.Account, Meaning: "securities account (证券账户)"},
	{Name: "trade_date", Type: layout.TradeDate, Width: 8, Meaning: "trade date (成交日期)"},
	{Name: "trade_id", Type: layout.ID, Width: 16, Is: record.TradeID, Meaning: "trade number (成交编号)"},
	{Name: "pbu", Type: layout.Code, Width: 5, Is: record.Unit, Meaning: "unit (交易单元)"},
	{Name: "quantity", Type: layout.Number, Width: 16, Places: 3, Is: record.Quantity, Meaning: "thousands of yuan at face value, or fund shares (成交数量)"},
	{Name: "security", Type: layout.Code, Width: 6, Is: record.Security, Meaning: "security (证券代码)"},
	{Name: "order_time", Type: layout.Time, Width: 6, Meaning: "order time (申报时间)"},
	{Name: "trade_time", Type: layout.Time, Width: 6, Is: record.Time, Meaning: "trade time (成交时间)"},
	{Name: "price", Type: layout.Number, Width: 16, Places: 5, Is: record.Price, Meaning: "price (成交价格)"},
	{Name: "amount", Type: layout.Number, Width: 19, Places: 5, Is: record.Amount, Meaning: "amount (成交金额)"},
	{Name: "order_ref", Type: layout.ID, Width: 10, Is: record.OrderRef, Meaning: "the firm's ClOrdID (会员内部订单号)"},
	{Name: "side", Width: 1, Is: record.SideField, Meaning: "B buy, S sell (订单方向)"},
	{Name: "business", Width: 3, Is: record.Business, Meaning: "BTR trade, CRP repo, BPD into pledge, BPW out of it (业务类型)"},
	{Name: "credit_tag", Type: layout.Code, Width: 2, Meaning: "kind of margin trade: RZ, PC or XY (信用标签)"},
}

var creditTag = place(bondColumns, "credit_tag")

func finishZQGH(row *layout.Row) error {
	row.Record.More = OnCredit(row.Values[creditTag])
	if r := &row.Record; r.Business == "BPD" || r.Business == "BPW" {
		r.Leg = r.Security
	}
	return finishTXTTrade(row, "side", "business")
}
