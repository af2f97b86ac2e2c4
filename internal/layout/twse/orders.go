package twse

import (
	"cmp"
	"encoding/json"
	"slices"

	"panhou/internal/calendar"
	"panhou/internal/charset"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// Orders is the other reply tables: those for regular, odd-lot, auction, tender and emerging-board orders.
var Orders = &layout.Kind{
	Name:      "twse-orders",
	Title:     "Taiwan's order replies (委託回報)",
	Pattern:   "any name, with YYYYMMDD in it: CSV or a workbook",
	Class:     layout.Reference,
	Names:     dated,
	Sniff:     ordersCSV.Sniff,
	NeedsDate: true,
	AddsUp:    true,
	Tables:    []*layout.Table{orderTable},
	Read:      readOrders,
}

var ordersCSV = layout.CSV{Table: orderTable, Legacy: charset.Big5, Knows: isOrderHeader}

func isOrderHeader(names []string) bool {
	return slices.Contains(names, "SUBSYSTEM_NAME") && slices.Contains(names, "FUNCTION_CODE") && !isTradeHeader(names)
}

func readOrders(in *layout.Input, sink layout.Sink) error {
	emitter := layout.NewEmitter("twse-orders", in, sink)
	export, others := ordersCSV, orderTable.Index("OTHER_COLUMNS")
	export.Take = func(row *layout.CSVRow) error {
		if len(row.Others) > 0 {
			row.Fields[others] = asJSON(row.Others, row.OtherFields)
		}
		if err := emitter.Emit(row.At, orderTable, row.Fields, row.Text); err != nil || !row.Has(inputTime) {
			return err
		}
		return sink.Record(row.At, dealersTrade(row, in.Date), row.Text)
	}
	return export.Read(in, sink)
}

// inputTime is the column that only the tables of dealers' trades on the emerging board have.
var inputTime = orderTable.Index("INPUT_TIME")

// dealersTrade makes such a row a fill that no job takes, since nothing is read to check it against.
func dealersTrade(row *layout.CSVRow, date calendar.Date) *record.Record {
	get := func(name string) string { return layout.Trim(row.Fields[orderTable.Index(name)]) }
	trade := &record.Record{
		Group:    record.Group{Date: date, Role: record.Fill, Source: record.Taiwan},
		Business: Emerging, Unit: layout.RestoreZeros(get("BROKER_ID"), BrokerWidth), Account: get("ACCOUNT"),
		Security: get("STOCK_NO"), OrderRef: cmp.Or(get("ORDER_NO"), get("ODR_NO_BUY")), Side: record.Side(get("B_S_CODE")),
	}
	trade.Quantity, _ = layout.ParseNumber(get("QUANTITY")) // Emit has checked both
	trade.Price, _ = layout.ParseNumber(get("PRICE"))
	return trade
}

// asJSON writes an object by hand, to keep the file's order and columns that share a name.
func asJSON(names, values []string) string {
	object := []byte("{")
	for i := range names {
		name, _ := json.Marshal(names[i]) // a string always has a JSON form
		value, _ := json.Marshal(values[i])
		object = append(object, slices.Concat(name, []byte(":"), value, []byte(","))...)
	}
	object[len(object)-1] = '}'
	return string(object)
}

// orderTable has the columns of all these tables. A row is blank in those that its own table lacks.
var orderTable = &layout.Table{
	Name:    "twse_orders",
	Meaning: "Taiwan's order replies, and the emerging board's messages (委託回報)",
	Columns: []layout.Column{
		{Name: "SUBSYSTEM_NAME", Type: layout.Code, Width: 2, Meaning: "subsystem, which tells the tables apart (子系統名稱)"},
		{Name: "FUNCTION_CODE", Type: layout.Code, Width: 2, Meaning: "what was asked: enter, change, cancel or query (功能別)"},
		code("MESSAGE_TYPE", 2, "kind of message (訊息類別)"),
		text("MESSAGE_TIME", "time of the message (訊息時間)"),
		code("STATUS_CODE", 2, "error code (錯誤代碼)"),
		code("BROKER_ID", 4, "broker (證券商代號)"),
		text("BROKER_NAME", "the broker's name (證券商名稱)"),
		code("PVC_ID", 2, "line to the exchange (PVC ID)"),
		text("TERM_ID", "first character of the order number (櫃號)"),
		code("SEQ_NO", 4, "the rest of the order number (委託書序號)"),
		text("ORDER_NO", "number of a quote or report on the emerging board (單據號碼)"),
		code("IVACNO", 7, "account (投資人帳號)"),
		text("IVACNO_FLAG", "channel of the order (下單類別註記)"),
		text("STOCK_NO", "security (證券代號)"),
		text("STOCK_NAME", "the security's name (證券名稱)"),
		text("STK_SEQ_NO", "serial number of the security's tender or auction (證券序號)"),
		number("PRICE", "price (委託價格)"),
		number("QUANTITY", "quantity (委託數量)"),
		text("BUY_SELL_CODE", "B buy, S sell (買賣別)"),
		text("B_S_CODE", "B buy, S sell, on the emerging board (買賣別)"),
		text("EXCHANGE_CODE", "0 regular, 1 block, 2 odd lot (交易種類)"),
		text("ORDER_TYPE", "cash, margin or short (委託種類)"),
		text("PRICE_TYPE", "1 market, 2 limit (委託方式)"),
		text("TIME_IN_FORCE", "0 day, 3 immediate or cancel, 4 fill or kill (委託時效)"),
		text("TRADE_KIND", "kind of odd-lot trade (交易種類)"),
		text("OBJECT_BROKER", "counterparty broker (對方證券商)"),
		text("KEEP", "whether the stock is in central custody (集保)"),
		text("ORDER_DATE", "order date (委託日期)"),
		text("ORDER_TIME", "order time (委託時間)"),
		number("BEFORE_QUANTITY", "quantity before the change (改量前數量)"),
		number("AFTER_QUANTITY", "quantity after the change (改量後數量)"),
		number("BEFORE_PRICE", "price before the change (改價前價格)"),
		number("AFTER_PRICE", "price after the change (改價後價格)"),
		text("ACCOUNT_BRKID", "the client's broker (客戶證券商代號)"),
		text("ACCOUNT", "the client's account, or the error account (客戶帳號)"),
		text("ERR_BROKER", "broker of the error account (錯帳證券商)"),
		text("BUY_BROKER", "buying broker (買方證券商)"),
		text("SELL_BROKER", "selling broker (賣方證券商)"),
		text("ODR_NO_BUY", "the buyer's number (買方單據號碼)"),
		text("ODR_NO_SELL", "the seller's number (賣方單據號碼)"),
		text("INPUT_TIME", "time of entry (輸入時間)"),
		text("CONFIRM_TIME", "time of confirmation (確認時間)"),
		text("HIGH_UD", "whether the high is up or down (最高價漲跌)"),
		number("HIGH_PRICE", "high (最高成交價)"),
		text("LOW_UD", "whether the low is up or down (最低價漲跌)"),
		number("LOW_PRICE", "low (最低成交價)"),
		text("LAST_UD", "whether the last price is up or down (最近價漲跌)"),
		number("LAST_PRICE", "last price (最近成交價)"),
		text("UP_DOWN", "sign of the change (漲跌)"),
		number("UD_PRICE", "size of the change (漲跌價)"),
		number("MATCH_RECORD", "number of trades (成交筆數)"),
		number("MATCH_QUANTITY", "quantity traded (成交數量)"),
		number("MATCH_AMOUNT", "amount traded (成交金額)"),
		text("OTHER_COLUMNS", "any other columns of the file, as a JSON object"),
	},
}

func text(name, meaning string) layout.Column {
	return layout.Column{Name: name, Optional: true, Meaning: meaning}
}

func code(name string, width int, meaning string) layout.Column {
	return layout.Column{Name: name, Type: layout.Code, Width: width, Optional: true, Meaning: meaning}
}

func number(name, meaning string) layout.Column {
	return layout.Column{Name: name, Type: layout.Number, Optional: true, Meaning: meaning}
}
