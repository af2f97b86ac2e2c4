package twse

import (
	"errors"

	"panhou/internal/layout"
	"panhou/internal/record"
)

// The businesses of a trade, from its EXCD. Any other code is kept as written.
const (
	Regular = "regular"
	Block   = "block"
	OddLot  = "odd_lot" // its quantity is in shares; the others' in lots

	Emerging = "emerging_board" // of a trade that no job takes
)

var businesses = map[string]string{"0": Regular, "1": Block, "2": OddLot}

var tradeTable = &layout.Table{
	Name:    "twse",
	Meaning: "Taiwan's trade replies (成交回報)",
	Job:     record.JobTWSE,
	Finish:  finishTrade,
	Columns: []layout.Column{
		{Name: "SUBSYSTEM_NAME", Type: layout.Code, Width: 2, Optional: true, Meaning: "subsystem; blank for R3 records (子系統名稱)"},
		{Name: "FUNCTION_CODE", Type: layout.Code, Width: 2, Meaning: "10 for a trade; blank for R3 records (功能別)"},
		{Name: "MESSAGE_TYPE", Type: layout.Code, Width: 2, Optional: true, Meaning: "kind of message (訊息類別)"},
		{Name: "STATUS_CODE", Type: layout.Code, Width: 2, Optional: true, Meaning: "error code (錯誤代碼)"},
		{Name: "STK_NO", Type: layout.ID, Width: 6, Is: record.Security, Meaning: "security (證券代號)"},
		{Name: "MTHQTY", Type: layout.Number, Width: 8, Is: record.Quantity, Meaning: "lots, or shares for an odd lot (成交數量)"},
		{Name: "MTHPR", Type: layout.Number, Width: 10, Places: 4, Is: record.Price, Meaning: "price (成交價格)"},
		{Name: "MTHTIME", Type: layout.Time, Is: record.Time, Meaning: "trade time (成交時間)"},
		{Name: "EXCD", Type: layout.Code, Width: 1, Is: record.Business, Meaning: "0 regular, 1 block, 2 odd lot (交易種類)"},
		{Name: "BUY_SELL", Width: 1, Is: record.SideField, Meaning: "B buy, S sell (買賣別)"},
		{Name: "TERM_ID", Width: 1, Meaning: "first character of the order number (櫃號)"},
		{Name: "SEQ_NO", Type: layout.Code, Width: 4, Meaning: "the rest of the order number (委託書序號)"},
		{Name: "IVACNO", Type: layout.Code, Width: 7, Is: record.Account, Meaning: "account (投資人帳號)"},
		{Name: "ODRTPE", Type: layout.Code, Width: 1, Optional: true, Meaning: "cash, margin or short (委託種類)"},
		{Name: "SEQNO", Type: layout.Code, Width: 6, Optional: true, Meaning: "serial number of the reply (成交序號)"},
		{Name: "BROKER_ID", Type: layout.Code, Width: 4, Is: record.Unit, Meaning: "broker (證券商代號)"},
		{Name: "RECNO", Type: layout.Code, Width: 8, Is: record.TradeID, Meaning: "trade number (成交總檔編號)"},
		{Name: "MARK_S", Width: 1, Optional: true, Meaning: "* when sent again (補送註記)"},
		{Name: "ORDER_SUBSYSTEM", Type: layout.Code, Width: 2, Optional: true, Meaning: "subsystem of the order (委託子系統名稱)"},
	},
}

// The places of the columns that are used by hand.
var (
	functionCode   = tradeTable.Index("FUNCTION_CODE")
	stockNumber    = tradeTable.Index("STK_NO")
	orderSubsystem = tradeTable.Index("ORDER_SUBSYSTEM")
	brokerID       = tradeTable.Index("BROKER_ID")
)

func finishTrade(row *layout.Row) error {
	r := &row.Record
	for _, name := range [...]string{"TERM_ID", "SEQ_NO", "RECNO"} { // any other blank only differs from the capture
		if row.Get(name) == "" {
			return row.Refuse(name, errors.New("is blank in a trade"))
		}
	}
	if r.Side != record.Buy && r.Side != record.Sell && r.Side != "" {
		return row.Refuse("BUY_SELL", errors.New("is not a side"))
	}
	if business, known := businesses[r.Business]; known {
		r.Business = business
	}
	r.OrderRef = row.Get("TERM_ID") + row.Get("SEQ_NO")
	r.More = Terms(Unsaid, row.Get("ODRTPE")) // its business tells its lot
	row.Foreign = true
	return nil
}
