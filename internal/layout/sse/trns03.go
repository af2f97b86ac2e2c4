package sse

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"panhou/internal/layout"
	"panhou/internal/record"
)

// TRNS03 is the record of option trades, of netting, and of what was done to combinations.
var TRNS03 = &layout.Kind{
	Name:    "trns03",
	Title:   "Option trades and combinations (期权成交过户数据)",
	Pattern: "trns03XXXXX.txt",
	Class:   layout.Transfer,
	Job:     record.JobTRNS03,
	Names:   unitTXT("trns03"),
	Tables:  []*layout.Table{optionTradeTable, nettingTable, combinationTable},
	Read:    layout.Pipes{Kind: "trns03", Columns: optionColumns, Take: takeOptionLine}.Read,
}

// The layouts of its lines. Each is the business of its rows.
const (
	optionTradeRow = "T0305"
	nettingRow     = "T0306"
	combinationRow = "T0307"
)

var optionTables = map[string]*layout.Table{optionTradeRow: optionTradeTable, nettingRow: nettingTable, combinationRow: combinationTable}

var optionTradeTable = &layout.Table{
	Name:     "trns03",
	Meaning:  "Option trades, the lines T0305 (期权成交过户数据)",
	Job:      record.JobTRNS03,
	Overflow: layout.Negative,
	Finish:   func(row *layout.Row) error { return finishTXTTrade(row, "side", "stream") },
	Columns:  optionTradeColumns,
}

var optionTradeColumns = []layout.Column{
	{Name: "stream", Width: 5, Is: record.Business, Meaning: "T0305 a trade, T0306 netting, T0307 a combination (参考数据类型)"},
	{Name: "account", Type: layout.ID, Width: 10, Is: record.Account, Meaning: "securities account (证券账户)"},
	{Name: "pbu", Type: layout.Code, Width: 5, Is: record.Unit, Meaning: "unit (业务交易单元号)"},
	{Name: "branch", Width: 5, Meaning: "branch (营业部代码)"},
	{Name: "sub_account", Width: 3, Meaning: "the account's code for options, 888 (期权子账户编码)"},
	{Name: "order_ref", Type: layout.ID, Width: 10, Is: record.OrderRef, Meaning: "the firm's ClOrdID (会员内部订单号)"},
	{Name: "order_id", Type: layout.ID, Width: 16, Is: record.OrderID, Meaning: "the exchange's order number (订单编号)"},
	{Name: "contract", Type: layout.ID, Width: 8, Is: record.Security, Meaning: "the option (合约编码)"},
	{Name: "order_time", Type: layout.Time, Width: 6, Meaning: "order time (申报时间)"},
	{Name: "trade_time", Type: layout.Time, Width: 6, Is: record.Time, Meaning: "trade time (成交时间)"},
	{Name: "trade_date", Type: layout.TradeDate, Width: 8, Meaning: "trade date (过户日期)"},
	{Name: "trade_id", Type: layout.ID, Width: 16, Is: record.TradeID, Meaning: "trade number; that of netting starts with E (成交编号)"},
	{Name: "quantity", Type: layout.Number, Width: 12, Is: record.Quantity, Meaning: "contracts (成交数量)"},
	{Name: "price", Type: layout.Number, Width: 11, Places: 4, Is: record.Price, Meaning: "price (成交价格)"},
	{Name: "amount", Type: layout.Number, Width: 16, Places: 2, Is: record.Amount, Meaning: "premium (成交金额)"},
	{Name: "side", Width: 1, Is: record.SideField, Meaning: "B buy, S sell (买卖方向)"},
	{Name: "open_close", Width: 1, Is: record.OpenClose, Meaning: "O opens, C closes (开平标志)"},
	{Name: "covered", Width: 1, Is: record.Covered, Meaning: "1 when covered (备兑期权标志)"},
	{Name: "exec_type", Width: 1, Meaning: "F a trade, E netting (执行类型)"},
	{Name: "owner_type", Type: layout.Number, Width: 3, Meaning: "kind of order owner; 101 is the exchange (订单所有类型)"},
	{Name: "currency", Width: 3, Meaning: "CNY (币种)"},
	{Name: "handling_fee", Type: layout.Number, Width: 16, Places: 2, Meaning: "handling fee (交易经手费)"},
}

func ofOptionTrade(names ...string) (columns []layout.Column) {
	for _, name := range names {
		columns = append(columns, optionTradeColumns[place(optionTradeColumns, name)])
	}
	return columns
}

var nettingTable = &layout.Table{
	Name:     "trns03_netting",
	Meaning:  "Long and short positions that were netted at the close, the lines T0306 (期权冲销数据)",
	Job:      record.JobTRNS03,
	Overflow: layout.Negative,
	Finish:   finishNoTrade,
	Columns: ofOptionTrade("stream", "account", "pbu", "sub_account", "contract", "trade_time", "trade_date", "trade_id",
		"quantity", "side", "covered", "exec_type", "owner_type"),
}

// combinationTable has room for all the legs that a line may have, so that a line is one row.
var combinationTable = &layout.Table{
	Name:     "trns03_combinations",
	Meaning:  "Combinations that were built, split or ended, the lines T0307 (期权组合拆分数据)",
	Job:      record.JobTRNS03,
	Overflow: layout.Negative,
	Finish:   finishCombination,
	Sets:     record.Set(record.Combination),
	Columns:  slices.Concat(combinationColumns, legColumns(1), legColumns(2), legColumns(3), legColumns(4)),
}

const mostLegs, columnsOfALeg = 4, 4

var combinationColumns = slices.Concat(
	ofOptionTrade("stream", "pbu", "account", "sub_account", "order_ref"),
	[]layout.Column{
		{Name: "strategy", Width: 8, Is: record.Security, Meaning: "strategy, such as CNSJC (组合策略编码)"},
		{Name: "combination", Type: layout.ID, Width: 16, Meaning: "the combination's number (组合编码)"},
	},
	ofOptionTrade("trade_time", "trade_date"),
	[]layout.Column{
		{Name: "side", Width: 1, Is: record.SideField, Meaning: "B built, C split, F split by the exchange, A ended at expiry (组合/分拆)"},
		{Name: "quantity", Type: layout.Number, Width: 10, Is: record.Quantity, Meaning: "combinations (成交数量)"},
		{Name: "legs", Type: layout.Number, Width: 2, Meaning: "number of legs (成分合约数)"},
	})

func legColumns(n int) []layout.Column {
	leg := "leg" + strconv.Itoa(n)
	return []layout.Column{
		{Name: leg + "_contract", Type: layout.ID, Width: 8, Meaning: "the leg's option (合约编码)"},
		{Name: leg + "_side", Width: 1, Meaning: "L long, S short (合约方向)"},
		{Name: leg + "_covered", Width: 1, Meaning: "1 when covered (备兑期权标志)"},
		{Name: leg + "_quantity", Type: layout.Number, Width: 10, Meaning: "contracts (成交数量)"},
	}
}

func optionColumns(fields []string) ([]layout.Column, error) {
	switch table := optionTables[layout.Trim(fields[0])]; {
	case table == nil:
		return nil, &layout.FieldError{Field: "stream", Value: layout.Trim(fields[0]), Err: errors.New("is not T0305, T0306 or T0307")}
	case table != combinationTable:
		return table.Columns, nil
	case len(fields) < len(combinationColumns):
		return combinationColumns, nil
	}
	count := layout.Trim(fields[len(combinationColumns)-1])
	legs, err := strconv.Atoi(count)
	if err != nil || legs < 0 || legs > mostLegs {
		return nil, &layout.FieldError{Field: "legs", Value: count, Err: fmt.Errorf("is not a count of at most %d", mostLegs)}
	}
	return combinationTable.Columns[:len(combinationColumns)+legs*columnsOfALeg], nil
}

func takeOptionLine(line *layout.PipeLine) error {
	table := optionTables[layout.Trim(line.Fields[0])]
	if table != combinationTable {
		return line.Emit(table, line.Fields)
	}
	columns, err := optionColumns(line.Fields)
	if err != nil {
		return err
	}
	fields := make([]string, len(table.Columns))
	copy(fields, line.Fields[:len(columns)])
	return line.Emit(table, fields)
}

const expired record.Side = "A"

func finishCombination(row *layout.Row) error {
	r := &row.Record
	if r.Side != CombinationSide(string(r.Side)) {
		return row.Refuse("side", errors.New("is not B, C, F or A"))
	}
	if r.Side == expired {
		r.Status = record.NoTrade
	}
	if IsNumberedStrategy(r.Security) {
		r.Set(record.Combination, record.Number(row.Get("combination")))
	}
	return nil
}
