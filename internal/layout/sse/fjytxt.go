package sse

import (
	"regexp"

	"panhou/internal/layout"
	"panhou/internal/record"
)

// FJY lists the auction platform's non-trading businesses, such as issues and rights.
var FJY = &layout.Kind{
	Name:      "fjy",
	Title:     "The auction platform's non-trading businesses (产品非交易基础信息)",
	Pattern:   "fjyYYYYMMDD.txt",
	Class:     layout.Reference,
	Job:       record.JobGH,
	Names:     regexp.MustCompile(`^fjy(?P<date>\d{8})\.txt$`),
	NeedsDate: true,
	Tables:    []*layout.Table{issueTable},
	Read: layout.Pipes{
		Kind:    "fjy",
		Columns: issueColumns,
		Take:    func(line *layout.PipeLine) error { return line.Emit(issueTable, line.Fields) },
	}.Read,
}

var issueTable = &layout.Table{
	Name:    "fjy",
	Meaning: "Non-trading businesses of the auction platform (产品非交易基础信息)",
	Finish:  listIssue,
	Columns: []layout.Column{
		{Name: "stream", Width: 5, Meaning: "R0001 auction platform, R0006 internet platform (参考数据类型)"},
		{Name: "security", Type: layout.Code, Width: 6, Meaning: "the code that orders use (非交易证券代码)"},
		{Name: "security_name", Width: 8, Meaning: "its name (非交易证券名称)"},
		{Name: "product", Type: layout.Code, Width: 6, Meaning: "the traded security (产品证券代码)"},
		{Name: "product_name", Width: 8, Meaning: "its name (产品证券名称)"},
		{Name: "business", Type: layout.Code, Width: 2, Meaning: "IN and IS issues, R1 to R4 rights, and others (非交易业务类型)"},
		{Name: "start_date", Type: layout.Date, Width: 8, Meaning: "first day for orders (订单输入开始日期)"},
		{Name: "end_date", Type: layout.Date, Width: 8, Meaning: "last day for orders (订单输入结束日期)"},
		{Name: "lot", Type: layout.Number, Width: 12, Meaning: "lot (整手数)"},
		{Name: "min_quantity", Type: layout.Number, Width: 12, Meaning: "least quantity of an order (最小订单数量)"},
		{Name: "max_quantity", Type: layout.Number, Width: 12, Meaning: "most quantity of an order (最大订单数量)"},
		{Name: "price", Type: layout.Number, Width: 13, Places: 5, Meaning: "price of the issue, right or offer (非交易价格)"},
		{Name: "ipo_total", Type: layout.Number, Width: 16, Meaning: "quantity issued (IPO总量)"},
		{Name: "allocation", Width: 1, Meaning: "L lottery, A auction, P pro rata (IPO分配方法)"},
		{Name: "allocation_date", Type: layout.Date, Width: 8, Meaning: "day of the auction, or of an ETF's confirmation (IPO竞价分配或ETF认购确认日期)"},
		{Name: "numbering_date", Type: layout.Date, Width: 8, Meaning: "day of numbering (IPO验资或配号日期)"},
		{Name: "lottery_date", Type: layout.Date, Width: 8, Meaning: "day of the lottery, or of an ETF's pro rata (IPO摇号抽签日期或ETF比例配售日)"},
		{Name: "price_low", Type: layout.Number, Width: 11, Places: 3, Meaning: "bottom of the price range (IPO申购价格区间下限)"},
		{Name: "price_high", Type: layout.Number, Width: 11, Places: 3, Meaning: "top of the price range (IPO申购价格区间上限)"},
		{Name: "etf_ratio", Type: layout.Number, Width: 11, Places: 3, Meaning: "an ETF's last-day ratio in %, or -100 when unset (ETF末日配售比例)"},
		{Name: "record_date", Type: layout.Date, Width: 8, Meaning: "record date of the rights (配股股权登记日)"},
		{Name: "ex_rights_date", Type: layout.Date, Width: 8, Meaning: "ex-rights date (配股除权日)"},
		{Name: "rights_ratio", Type: layout.Number, Width: 11, Places: 6, Meaning: "ratio of the rights (配股比例)"},
		{Name: "rights_total", Type: layout.Number, Width: 16, Meaning: "quantity of the rights (配股总量)"},
		{Name: "nav_t2", Type: layout.Number, Width: 13, Places: 5, Meaning: "a fund's income or net value two days ago (T-2日基金收益/基金净值)"},
		{Name: "nav_t1", Type: layout.Number, Width: 13, Places: 5, Meaning: "a fund's income or net value a day ago (T-1日基金收益/基金净值)"},
		{Name: "issue_method", Type: layout.Code, Width: 3, Meaning: "001 by holdings, 002 by cash, 003 on credit (发行方式)"},
		{Name: "remark", Width: 46, Meaning: "further fields, between & (备注)"},
	},
}

func issueColumns(fields []string) ([]layout.Column, error) {
	if stream := layout.Trim(fields[0]); stream != "R0001" && stream != "R0006" {
		return nil, otherStream(issueTable.Columns[0], fields)
	}
	return issueTable.Columns, nil
}

func listIssue(row *layout.Row) error {
	if security := row.Get("security"); security != "" {
		row.Sink.Listing(record.Listing{List: record.Issues, Security: security, Business: row.Get("business")})
	}
	return nil
}
