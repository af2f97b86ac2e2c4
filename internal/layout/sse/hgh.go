package sse

import (
	"slices"

	"panhou/internal/layout"
	"panhou/internal/record"
)

// HGH is the record of trades through Hong Kong Connect.
var HGH = &layout.Kind{
	Name:    "hgh",
	Title:   "Hong Kong Connect trades (港股通过户数据)",
	Pattern: "hghXXXXX.dbf",
	Class:   layout.Transfer,
	Job:     record.JobHGH,
	Names:   unitDBF("hgh"),
	Tables:  []*layout.Table{hghTable},
	Read:    layout.ReadDBF(hghTable),
}

var hghTable = &layout.Table{
	Name:     "hgh",
	Meaning:  "Hong Kong Connect trades, in Hong Kong dollars (港股通过户数据)",
	Job:      record.JobHGH,
	Overflow: layout.Negative,
	Finish:   func(row *layout.Row) error { return finishHongKong(row, "bs") },
	Columns:  hongKongColumns(),
}

func hongKongColumns() []layout.Column {
	columns := withMeanings(businessColumns, map[string]string{
		"cjbh": "trade number (成交编号)",
		"cjsl": "quantity (成交数量)",
		"zqdm": "security, of five digits (证券代码)",
		"cjjg": "price in Hong Kong dollars (成交价格)",
		"cjje": "amount in Hong Kong dollars (成交金额)",
		"cjbz": "HKN board lots, HKO odd lots (成交业务类型标志)",
		"bs":   "B buy, S sell (买卖方向)",
		"text": "remark (备注)",
	})
	columns[place(columns, "zqdm")].Width = hongKongCodeWidth
	return columns
}

// withMeanings returns another file's columns, with some of them put to a new use.
func withMeanings(columns []layout.Column, meanings map[string]string) []layout.Column {
	columns = slices.Clone(columns)
	for name, meaning := range meanings {
		columns[place(columns, name)].Meaning = meaning
	}
	return columns
}

func finishHongKong(row *layout.Row, side string) error {
	r := &row.Record
	r.TradeID, r.Security, r.More = record.Number(r.TradeID), HongKongCode(r.Security), InHongKongDollars
	return readSide(row, side)
}
