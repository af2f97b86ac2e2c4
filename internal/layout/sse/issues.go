package sse

import (
	"panhou/internal/layout"
	"panhou/internal/record"
)

// These files hold what gh has beside its trades. No fill reports any of it.
var (
	IPOGH    = noTradeKind("ipogh", "ipoghXXXXX.txt", "ipogh", "New issues' numbers and allotments (新股发行过户数据)", newIssueColumns)
	IPOGH00P = noTradeKind("ipogh00P", "ipogh00PXXXXX_YYYYMMDD.txt", "ipogh00p", "ETF offers and further issues (新竞价发行过户数据)", offerColumns)
	ZDGH00P  = noTradeKind("zdgh00P", "zdgh00PXXXXX_YYYYMMDD.txt", "zdgh00p", "Designations and their revocations (指定交易过户数据)", designationColumns)
)

func noTradeKind(name, pattern, view, title string, columns []layout.Column) *layout.Kind {
	table := &layout.Table{Name: view, Meaning: title, Job: record.JobGH, Overflow: layout.Negative, Finish: finishNoTrade, Columns: columns}
	return &layout.Kind{
		Name: name, Title: title, Pattern: pattern, Class: layout.Transfer, Job: record.JobGH,
		Names: unitTXT(view), Tables: []*layout.Table{table}, Read: layout.PipeTable(name, table),
	}
}

func finishNoTrade(row *layout.Row) error {
	r := &row.Record
	r.TradeID, r.Side, r.Status = record.Number(r.TradeID), letterSide(r.Side), record.NoTrade
	return nil
}

var newIssueColumns = []layout.Column{
	{Name: "gddm", Type: layout.ID, Width: 10, Is: record.Account, Meaning: "securities account (证券账户)"},
	{Name: "cjrq", Type: layout.TradeDate, Width: 8, Meaning: "date (成交日期)"},
	{Name: "cjbh", Type: layout.ID, Width: 12, Is: record.TradeID, Meaning: "the first number given, or the winning one; 0 when invalid (成交编号)"},
	{Name: "jydy", Type: layout.Code, Width: 5, Is: record.Unit, Meaning: "unit (交易单元)"},
	{Name: "cjsl", Type: layout.Number, Width: 8, Is: record.Quantity, Meaning: "how many numbers were given, or the quantity allotted (成交数量)"},
	{Name: "sgsl", Type: layout.Number, Width: 15, Meaning: "the valid quantity applied for (申购数量)"},
	{Name: "zqdm", Type: layout.Code, Width: 6, Is: record.Security, Meaning: "the code for numbering or for allotment (证券代码)"},
	{Name: "sbsj", Type: layout.Time, Width: 6, Meaning: "order time (申报时间)"},
	{Name: "cjjg", Type: layout.Number, Width: 8, Places: 3, Is: record.Price, Meaning: "issue price; 0 for numbering (成交价格)"},
	{Name: "cjje", Type: layout.Number, Width: 15, Places: 2, Is: record.Amount, Meaning: "amount; 0 for numbering (成交金额)"},
	{Name: "sqbh", Type: layout.ID, Width: 10, Is: record.OrderRef, Meaning: "the firm's ClOrdID (会员内部订单号)"},
	{Name: "bs", Width: 1, Is: record.SideField, Meaning: "B buy, S sell (买卖方向)"},
	{Name: "cljg", Type: layout.Code, Width: 2, Meaning: "00 valid; any other code says why it was not (处理结果)"},
}

// As in gh00P, PBUCode and SecurityID have the widths of today's codes.
var offerColumns = []layout.Column{
	{Name: "BizID", Width: 6, Is: record.Business, Meaning: "300010 (业务类型)"},
	{Name: "SecurityID", Type: layout.Code, Width: 6, Is: record.Security, Meaning: "the code for debits and refunds, numbering or allotment (证券代码)"},
	ofGH00P("PBUCode"), ofGH00P("ClOrdID"), ofGH00P("Account"), entryTime, transactTime,
	ofGH00P("LastPx"), ofGH00P("LastQty"), ofGH00P("TotalValueTraded"),
	{Name: "Side", Width: 1, Is: record.SideField, Meaning: "S for a refund, else B (买卖方向)"},
	{Name: "ExecID", Type: layout.ID, Width: 16, Is: record.TradeID, Meaning: "its number; negative for a debit or refund, empty when invalid (成交编号)"},
	ofGH00P("TradeDate"), ofGH00P("OrderQty"),
	{Name: "CompletionCode", Type: layout.Number, Width: 5, Meaning: "0 valid; any other code says why it was not (处理结果)"},
}

var designationColumns = []layout.Column{
	{Name: "BizID", Width: 6, Is: record.Business, Meaning: "302600 designates, 302601 revokes (业务类型)"},
	ofGH00P("SecurityID"), ofGH00P("PBUCode"), ofGH00P("ClOrdID"), ofGH00P("Account"), entryTime, transactTime,
	ofGH00P("ExecID"), ofGH00P("TradeDate"),
}

var (
	entryTime    = layout.Column{Name: "OrderEntryTime", Type: layout.Time, Width: 6, Meaning: "order time, HHMMSS (申报时间)"}
	transactTime = layout.Column{Name: "TZTransactTime", Type: layout.Time, Width: 6, Is: record.Time, Meaning: "time, HHMMSS (成交时间)"}
)

func ofGH00P(name string) layout.Column { return gh00PColumns[place(gh00PColumns, name)] }
