package sse

import (
	"errors"

	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// JJGH is the record of ETF creations and redemptions, one row for each leg.
var JJGH = &layout.Kind{
	Name:    "jjgh",
	Title:   "ETF creations and redemptions (基金过户数据)",
	Pattern: "jjghXXXXX.txt",
	Class:   layout.Transfer,
	Job:     record.JobJJGH,
	Names:   unitTXT("jjgh"),
	Tables:  []*layout.Table{jjghTable},
	Read:    layout.PipeTable("jjgh", jjghTable),
}

var jjghTable = &layout.Table{
	Name:     "jjgh",
	Meaning:  "Legs of ETF creations and redemptions (基金过户数据)",
	Job:      record.JobJJGH,
	Overflow: layout.Negative,
	Finish:   finishETFLeg,
	Columns: []layout.Column{
		{Name: "account", Type: layout.ID, Width: 10, Is: record.Account, Meaning: "securities account (证券账户)"},
		{Name: "trade_date", Type: layout.TradeDate, Width: 8, Meaning: "trade date (成交日期)"},
		{Name: "trade_id", Type: layout.ID, Width: 16, Is: record.TradeID, Meaning: "trade number (成交编号)"},
		{Name: "order_id", Type: layout.ID, Width: 16, Is: record.OrderID, Meaning: "the exchange's order number (交易所订单编号)"},
		{Name: "pbu", Type: layout.Code, Width: 5, Is: record.Unit, Meaning: "unit (交易单元)"},
		{Name: "security", Type: layout.Code, Width: 6, Is: record.Security, Meaning: "the ETF's traded code (证券代码)"},
		{Name: "record_type", Width: 1, Is: record.Leg, Meaning: "1 the ETF, 2 a component; cash: A Shanghai, B other mainland, C Hong Kong, I all-cash (记录类型)"},
		{Name: "auxiliary_code", Type: layout.Code, Width: 6, Meaning: "the ETF or component of types 1 and 2 (辅助证券代码)"},
		{Name: "order_time", Type: layout.Time, Width: 6, Meaning: "order time (申报时间)"},
		{Name: "trade_time", Type: layout.Time, Width: 6, Is: record.Time, Meaning: "trade time (成交时间)"},
		{Name: "price", Type: layout.Number, Width: 13, Places: 5, Meaning: "always 0 (成交价格)"},
		{Name: "quantity", Type: layout.Number, Width: 15, Places: 3, Is: record.Quantity, Meaning: "quantity of types 1 and 2 (成交数量)"},
		{Name: "amount", Type: layout.Number, Width: 18, Places: 5, Is: record.Amount, Meaning: "yuan of the cash types (成交金额)"},
		{Name: "order_ref", Type: layout.ID, Width: 10, Is: record.OrderRef, Meaning: "the firm's ClOrdID (会员内部编号)"},
		{Name: "side", Width: 1, Is: record.SideField, Meaning: "B buy, S sell (买卖方向)"},
		{Name: "business", Width: 3, Is: record.Business, Meaning: "IEC IER in kind, EEC EER cash, GEC GER gold, ECP EMR pooled (业务类型)"},
	},
}

func finishETFLeg(row *layout.Row) error {
	r := &row.Record
	if r.Leg == "1" || r.Leg == "2" {
		r.Amount = decimal.None
	} else {
		r.Quantity = decimal.None
	}
	r.Leg = record.ETFLeg(r.Leg, row.Get("auxiliary_code"))
	if r.Business == "GEC" || r.Business == "GER" {
		r.OrderRef = ""
	}
	return finishTXTTrade(row, "side", "business")
}

// finishTXTTrade does what the rows of every TXT transfer file need, given the names of two of its columns.
func finishTXTTrade(row *layout.Row, side, business string) error {
	r := &row.Record
	r.TradeID, r.OrderID = record.Number(r.TradeID), record.Number(r.OrderID)
	if r.Side != record.Buy && r.Side != record.Sell && r.Side != "" {
		return row.Refuse(side, errNoSide)
	}
	if r.Business == "" {
		return row.Refuse(business, errors.New("names no business"))
	}
	return nil
}
