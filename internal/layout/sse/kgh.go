package sse

import (
	"cmp"
	"errors"

	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// KGH holds the exchange's receipts for today's orders of open-end funds, and the registrar's results for earlier ones.
var KGH = &layout.Kind{
	Name:    "kgh",
	Title:   "Open-end funds' receipts and confirmations (开放式基金交易确认数据)",
	Pattern: "kghXXXXX.txt",
	Class:   layout.Transfer,
	Job:     record.JobKGH,
	Names:   unitTXT("kgh"),
	Tables:  []*layout.Table{receiptTable},
	Read:    readReceipts,
}

var receiptTable = &layout.Table{
	Name:    "kgh",
	Meaning: "Receipts and confirmations of open-end funds' orders (开放式基金交易确认数据)",
	Job:     record.JobKGH,
	Finish:  finishReceipt,
	Sets:    record.Set(record.Unit, record.Distributor, record.Dividend),
	Columns: receiptColumns,
}

// The businesses of a receipt.
const (
	subscriptionReceipt = "022"
	redemptionReceipt   = "024"
	transferReceipt     = "028"
	dividendReceipt     = "029"
)

// dividendChoices spells a choice as its order does.
var dividendChoices = map[string]string{"0": "U", "1": "C"}

func finishReceipt(row *layout.Row) error {
	r := &row.Record
	r.TradeID = record.Number(r.TradeID)
	switch row.Get("Mark") {
	case "1":
	case "2":
		r.Status = record.NoTrade
		return nil
	default:
		return row.Refuse("Mark", errors.New("is neither 1 nor 2"))
	}
	switch r.Business {
	case subscriptionReceipt:
		r.Quantity = decimal.None
	case redemptionReceipt:
		r.Amount = decimal.None
	case transferReceipt:
		r.Amount = decimal.None
		r.Set(record.Distributor, row.Get("TargetDistributorCode"))
	case dividendReceipt:
		choice := row.Get("DefDividendMethod")
		r.Quantity, r.Amount = decimal.None, decimal.None
		r.Set(record.Dividend, cmp.Or(dividendChoices[choice], choice))
	}
	return nil
}
