package sse

import (
	"slices"
	"strconv"

	"panhou/internal/layout"
)

var quoteHeaderTable = &layout.Table{
	Name:    "mktdt01_header",
	Meaning: "The first line of mktdt01 (行情文件头)",
	Heading: true,
	Columns: []layout.Column{
		{Name: "BeginString", Width: 6, Meaning: "HEADER (起始标识符)"},
		{Name: "Version", Width: 8, Meaning: "version of the format (版本)"},
		{Name: "BodyLength", Type: layout.Number, Width: 10, Meaning: "not in use (数据长度)"},
		{Name: "TotNumTradeReports", Type: layout.Number, Width: 5, Meaning: "number of quotes (文件体记录数)"},
		{Name: "MDReportID", Type: layout.Number, Width: 8, Meaning: "not in use (行情序号)"},
		{Name: "SenderCompID", Width: 6, Meaning: "sender (发送方)"},
		{Name: "MDTime", Width: 21, Meaning: "date and time of the snapshot (行情时间)"},
		{Name: "MDUpdateType", Type: layout.Number, Width: 1, Meaning: "0 for a full snapshot (发送方式)"},
		{Name: "MDSesStatus", Width: 8, Meaning: "S before trading, T during it, E after it, then flags (市场行情状态)"},
	},
}

var quoteTrailerTable = &layout.Table{
	Name:    "mktdt01_trailer",
	Meaning: "The last line of mktdt01 (行情文件尾)",
	Heading: true,
	Columns: []layout.Column{
		{Name: "EndString", Width: 7, Meaning: "TRAILER (结束标识符)"},
		{Name: "CheckSum", Type: layout.Code, Width: 3, Meaning: "the sum of all bytes before it, modulo 256 (校验和)"},
	},
}

var quoteTable = &layout.Table{
	Name:    "mktdt01",
	Meaning: "Quotes of when-issued treasuries and of after-hours trading (综合业务平台行情)",
	Columns: slices.Concat(matchedQuote, fixedPrices),
}

// The layouts of the two streams.
var (
	matchedQuote    = slices.Concat(quoteStart, matchedPrices, orderBook(), quoteEnd)
	fixedPriceQuote = slices.Concat(quoteStart, fixedPrices, quoteEnd)
)

var quoteStart = []layout.Column{
	{Name: "MDStreamID", Width: 5, Meaning: "MD101 when-issued treasuries, MD102 after-hours trading (行情数据类型)"},
	{Name: "SecurityID", Type: layout.Code, Width: 6, Meaning: "security (产品代码)"},
	{Name: "Symbol", Width: 8, Meaning: "name (产品名称)"},
	quoteSize("TradeVolume", 16, "quantity traded (成交数量)"),
	{Name: "TotalValueTraded", Type: layout.Number, Width: 16, Places: 2, Meaning: "amount traded (成交金额)"},
}

var matchedPrices = []layout.Column{
	quotePrice("PreClosePx", "MD101: previous close (昨日收盘价)"),
	quotePrice("OpenPrice", "MD101: open (今日开盘价)"),
	quotePrice("HighPrice", "MD101: high (最高价)"),
	quotePrice("LowPrice", "MD101: low (最低价)"),
	quotePrice("TradePrice", "MD101: last (最新价)"),
}

var fixedPrices = []layout.Column{
	quotePrice("ClosePrice", "MD102: today's close (今日收盘价)"),
	quoteSize("BuyVolume", 12, "MD102: quantity bid and not filled (买入申报数量)"),
	quoteSize("SellVolume", 12, "MD102: quantity offered and not filled (卖出申报数量)"),
}

var quoteEnd = []layout.Column{
	{Name: "TradingPhaseCode", Width: 8, Meaning: "phase of trading (产品实时阶段及标志)"},
	{Name: "Timestamp", Width: 12, Meaning: "time of the quote (时间戳)"},
}

func orderBook() []layout.Column {
	const levels = 5
	var book []layout.Column
	for level := range levels {
		n := strconv.Itoa(level + 1)
		book = append(book,
			quotePrice("BuyPrice"+n, "MD101: bid "+n+" (申买价)"),
			quoteSize("BuyVolume"+n, 12, "MD101: size of bid "+n+" (申买量)"),
			quotePrice("SellPrice"+n, "MD101: ask "+n+" (申卖价)"),
			quoteSize("SellVolume"+n, 12, "MD101: size of ask "+n+" (申卖量)"))
	}
	return book
}

func quotePrice(name, meaning string) layout.Column {
	return layout.Column{Name: name, Type: layout.Number, Width: 11, Places: 3, Meaning: meaning}
}

func quoteSize(name string, width int, meaning string) layout.Column {
	return layout.Column{Name: name, Type: layout.Number, Width: width, Meaning: meaning}
}
