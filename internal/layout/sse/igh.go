package sse

import (
	"panhou/internal/layout"
	"panhou/internal/record"
)

// IGH is the record of trades in B shares that have become H shares.
var IGH = &layout.Kind{
	Name:    "igh",
	Title:   "B-to-H trades (国际化产品过户数据)",
	Pattern: "ighXXXXX.txt",
	Class:   layout.Transfer,
	Job:     record.JobIGH,
	Names:   unitTXT("igh"),
	Tables:  []*layout.Table{ighTable},
	Read:    layout.PipeTable("igh", ighTable),
}

var ighTable = &layout.Table{
	Name:     "igh",
	Meaning:  "B-to-H trades, in Hong Kong dollars (国际化产品过户数据)",
	Job:      record.JobIGH,
	Overflow: layout.Negative,
	Finish:   finishBToH,
	Columns: append(withMeanings(bondColumns[:creditTag], map[string]string{
		"quantity": "shares (成交数量)",
		"price":    "price in Hong Kong dollars (成交价格)",
		"amount":   "amount in Hong Kong dollars (成交金额)",
		"business": "BTH (业务类型)",
	}), spareRemark),
}

var spareRemark = layout.Column{Name: "remark", Width: 30, Meaning: "not in use (备注)"}

func finishBToH(row *layout.Row) error {
	row.Record.More = InHongKongDollars
	return finishTXTTrade(row, "side", "business")
}
