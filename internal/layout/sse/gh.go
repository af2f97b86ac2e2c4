package sse

import (
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// GH is the auction platform's record of trades, which GH00P replaces.
var GH = &layout.Kind{
	Name:    "gh",
	Title:   "Auction trades (竞价过户数据)",
	Pattern: "ghXXXXX.dbf",
	Class:   layout.Transfer,
	Job:     record.JobGH,
	Names:   unitDBF("gh"),
	Tables:  []*layout.Table{ghTable},
	Read:    layout.ReadDBF(ghTable),
}

var ghTable = &layout.Table{
	Name:     "gh",
	Meaning:  "Auction trades, and entries for issues and designations (竞价过户数据)",
	Job:      record.JobGH,
	Overflow: layout.NegativeOrNines,
	Finish:   finishAuctionTrade,
	Sets:     record.Set(record.Time, record.Credit),
	Columns:  auctionColumns(),
}

var balance, tradeTime = place(tradeColumns, "BCYE"), place(tradeColumns, "CJSJ")

func auctionColumns() []layout.Column {
	columns := slices.Clone(tradeColumns)
	columns[tradeNumber].Width = 8
	columns[place(columns, "CJJE")].Width = 12
	columns[balance].Meaning = "since 2026 the full trade number; before, a balance or 0 (本次余额)"
	columns[tradeTime].Meaning = "trade time; for an issue, 111111 to 999999 give a long number's first digit (成交时间)"
	columns[tradeTime].Is = "" // it is not always a time
	columns[place(columns, "BS")].Meaning = "B buy, S sell; for margin accounts 1, 3, 5, 7 buy and 2, 4, 6, 8 sell (买卖方向)"
	return columns
}

// fullNumbersFrom is when BCYE took over the trade number, which had outgrown CJBH.
const fullNumbersFrom calendar.Date = "2026-01-01"

func finishAuctionTrade(row *layout.Row) error {
	r := &row.Record
	if full, _ := decimal.Parse(row.Values[balance]); full.Sign() > 0 && r.Date >= fullNumbersFrom && !isBalance(row, full) {
		r.TradeID = string(full)
	} else if err := checkTradeNumber(row); err != nil {
		return err
	}
	if err := readAuctionTime(row); err != nil {
		return err
	}
	r.More = carriedCredit[0]
	if len(r.Side) == 1 && r.Side >= "1" && r.Side <= "8" {
		r.More = carriedCredit[(r.Side[0]-'0'+1)/2]
		r.Side = [...]record.Side{record.Sell, record.Buy}[r.Side[0]%2]
	}
	if isNoTrade(r) {
		r.Status, r.Side = record.NoTrade, letterSide(r.Side)
		return nil
	}
	return readSide(row, "BS")
}

// isBalance reports whether BCYE may be a balance still, as in an issue's rows. A number that fits CJBH is there too.
func isBalance(row *layout.Row, bcye decimal.Decimal) bool {
	const fits = 8
	number := decimal.Decimal(row.Record.TradeID)
	return len(bcye) <= fits && (number.Sign() < 0 || number.Sign() > 0 && isIssueTime(row.Values[tradeTime]))
}

// isIssueTime knows what an issue's rows have in CJSJ: the close, or one digit six times.
func isIssueTime(text string) bool {
	return text == "150000" || len(text) == len("HHMMSS") && text[0]-'1' < 9 && strings.Count(text, text[:1]) == len(text)
}

// isNoTrade knows the auction's rows that record something else, such as an invalid order.
func isNoTrade(r *record.Record) bool {
	return r.Quantity == decimal.Zero || r.Price == decimal.Zero || r.TradeID == "0" || strings.HasPrefix(r.TradeID, "-")
}

func readAuctionTime(row *layout.Row) (err error) {
	text := row.Values[tradeTime]
	row.Record.Time, err = layout.ParseClock(text)
	if err != nil && text != "" && !isIssueTime(text) {
		return row.Refuse("CJSJ", err)
	}
	return nil
}
