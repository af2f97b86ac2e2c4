package sse

import (
	"errors"

	"panhou/internal/layout"
	"panhou/internal/record"
)

// TJSS04 is the contract notes of Hong Kong Connect: a second record of hgh's trades.
var TJSS04 = &layout.Kind{
	Name:    "tjss04",
	Title:   "Hong Kong Connect contract notes (港股通成交单据)",
	Pattern: "tjss04XXXXX.txt",
	Class:   layout.Transfer,
	Job:     record.JobTJSS04,
	Names:   unitTXT("tjss04"),
	Tables:  []*layout.Table{contractNoteTable},
	Read:    readContractNotes,
}

var contractNoteTable = &layout.Table{
	Name:     "tjss04",
	Meaning:  "Contract notes of Hong Kong Connect, in Hong Kong dollars (港股通成交单据)",
	Job:      record.JobTJSS04,
	Overflow: layout.Negative,
	Finish:   func(row *layout.Row) error { return finishHongKong(row, "side") },
	Sets:     record.Set(record.Unit),
	Columns: []layout.Column{
		{Name: "member", Width: 40, Meaning: "the member's name (会员名称)"},
		{Name: "security", Type: layout.Code, Width: hongKongCodeWidth, Is: record.Security, Meaning: "security, of five digits (证券代码)"},
		{Name: "security_name", Width: 40, Meaning: "its name (证券名称)"},
		{Name: "side", Width: 1, Is: record.SideField, Meaning: "B buy, S sell (买卖方向)"},
		{Name: "quantity", Type: layout.Number, Width: 18, Places: 3, Is: record.Quantity, Meaning: "quantity (成交数量)"},
		{Name: "price", Type: layout.Number, Width: 10, Places: 3, Is: record.Price, Meaning: "price (成交价格)"},
		{Name: "amount", Type: layout.Number, Width: 19, Places: 2, Is: record.Amount, Meaning: "amount (成交金额)"},
		{Name: "stamp_duty", Type: layout.Number, Width: 19, Places: 2, Meaning: "stamp duty (印花税)"},
		{Name: "trade_id", Type: layout.ID, Width: 16, Is: record.TradeID, Meaning: "trade number (成交编号)"},
		{Name: "trade_date", Type: layout.TradeDate, Width: 8, Meaning: "trade date (成交日期)"},
		{Name: "note_date", Type: layout.Date, Width: 8, Meaning: "the day on which the note was made (单据日期)"},
		{Name: "settlement_date", Type: layout.Date, Width: 8, Meaning: "settlement date (交收日期)"},
		{Name: "remark1", Width: 80, Meaning: "first remark (备注1)"},
		{Name: "remark2", Width: 80, Meaning: "second remark (备注2)"},
		{Name: "remark3", Width: 80, Meaning: "third remark (备注3)"},
	},
}

var errNoUnitInName = errors.New("its rows name no unit, so its name must, as in tjss0412345.txt")

func readContractNotes(in *layout.Input, sink layout.Sink) error {
	if in.Unit == "" {
		return errNoUnitInName
	}
	return layout.PipeTable("tjss04", contractNoteTable)(in, sink)
}
