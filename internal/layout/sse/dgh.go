package sse

import (
	"errors"
	"slices"

	"panhou/internal/layout"
	"panhou/internal/record"
)

// DGH is the record of block trades.
var DGH = &layout.Kind{
	Name:    "dgh",
	Title:   "Block trades (大宗交易过户数据)",
	Pattern: "dghXXXXXYYYYMMDD.dbf",
	Class:   layout.Transfer,
	Job:     record.JobDGH,
	Names:   unitDBF("dgh"),
	Tables:  []*layout.Table{dghTable},
	Read:    layout.ReadDBF(dghTable),
}

var dghTable = &layout.Table{
	Name:     "dgh",
	Meaning:  "Block trades, one row for each side (大宗交易过户数据)",
	Job:      record.JobDGH,
	Overflow: layout.Negative,
	Finish:   finishBlockTrade,
	Columns:  tradeColumns,
}

// tradeColumns are dgh's, which took them over from gh.
var tradeColumns = []layout.Column{
	{Name: "GDDM", Type: layout.ID, Width: 10, Is: record.Account, Meaning: "securities account (证券账户)"},
	{Name: "GDXM", Width: 8, Optional: true, Meaning: "holder's name, now blank (股东姓名)"},
	{Name: "BCRQ", Type: layout.TradeDate, Width: 8, Meaning: "trade date (成交日期)"},
	{Name: "CJBH", Type: layout.Number, Width: 16, Is: record.TradeID, Meaning: "trade number (成交编号)"},
	{Name: "GSDM", Type: layout.Code, Width: 5, Is: record.Unit, Meaning: "unit (席位号)"},
	{Name: "CJSL", Type: layout.Number, Width: 10, Is: record.Quantity, Meaning: "quantity (成交数量)"},
	{Name: "BCYE", Type: layout.Number, Width: 10, Optional: true, Meaning: "balance after the trade (本次余额)"},
	{Name: "ZQDM", Type: layout.Code, Width: 6, Is: record.Security, Meaning: "security (证券代码)"},
	{Name: "SBSJ", Type: layout.Time, Width: 6, Optional: true, Meaning: "order time (申报时间)"},
	{Name: "CJSJ", Type: layout.Time, Width: 6, Is: record.Time, Meaning: "trade time (成交时间)"},
	{Name: "CJJG", Type: layout.Number, Width: 8, Places: 3, Is: record.Price, Meaning: "price (成交价格)"},
	{Name: "CJJE", Type: layout.Number, Width: 15, Places: 2, Is: record.Amount, Meaning: "amount in yuan (成交金额)"},
	{Name: "SQBH", Type: layout.ID, Width: 10, Is: record.OrderRef, Meaning: "the firm's ClOrdID (会员内部订单号)"},
	{Name: "BS", Width: 1, Is: record.SideField, Meaning: "B buy, S sell (买卖方向)"},
	{Name: "MJBH", Type: layout.Code, Width: 5, Optional: true, Meaning: "operator (操作员代码)"},
}

// place is Table.Index for a Finish, which its own table's initializer refers to.
func place(columns []layout.Column, name string) int {
	return slices.IndexFunc(columns, func(c layout.Column) bool { return c.Name == name })
}

var tradeNumber = place(tradeColumns, "CJBH")

func finishBlockTrade(row *layout.Row) error {
	if err := checkTradeNumber(row); err != nil {
		return err
	}
	return readSide(row, "BS")
}

// checkTradeNumber refuses 1.23E+15. Some programs write every number with an exponent, which loses nothing of a short one.
func checkTradeNumber(row *layout.Row) error {
	const short = 8
	if len(row.Record.TradeID) > short && layout.LostDigits(row.Values[tradeNumber]) {
		return row.Refuse("CJBH", layout.ErrLostDigits)
	}
	return nil
}

var errNoSide = errors.New("is not a side")

// letterSide reads B and S, and returns "" for anything else.
func letterSide(code record.Side) record.Side {
	switch code {
	case "B", "b":
		return record.Buy
	case "S", "s":
		return record.Sell
	}
	return ""
}

// readSide refuses a wrong letter. A blank loads, and differs from the side that the capture has.
func readSide(row *layout.Row, column string) error {
	code := row.Record.Side
	if row.Record.Side = letterSide(code); row.Record.Side == "" && code != "" {
		return row.Refuse(column, errNoSide)
	}
	return nil
}
