package sse

import (
	"fmt"

	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// BGH is the record of the comprehensive platform's businesses other than block trades and ETFs.
var BGH = &layout.Kind{
	Name:    "bgh",
	Title:   "The platform's other businesses (综合业务过户数据)",
	Pattern: "bghXXXXX.dbf",
	Class:   layout.Transfer,
	Job:     record.JobBGH,
	Names:   unitDBF("bgh"),
	Tables:  []*layout.Table{bghTable},
	Read:    layout.ReadDBF(bghTable),
}

var bghTable = &layout.Table{
	Name:     "bgh",
	Meaning:  "After-hours trades, lending, funds, votes, repos and pledges (综合业务过户数据)",
	Job:      record.JobBGH,
	Overflow: layout.Negative,
	Finish:   finishBusiness,
	Sets:     record.Set(record.Leg, record.Term, record.Meeting, record.Motion, record.Credit, record.Distributor),
	Columns:  businessColumns,
}

var businessColumns = []layout.Column{
	{Name: "gddm", Type: layout.ID, Width: 10, Is: record.Account, Meaning: "securities account (证券账户)"},
	{Name: "bcrq", Type: layout.TradeDate, Width: 8, Meaning: "trade date (成交日期)"},
	{Name: "cjbh", Type: layout.ID, Width: 16, Is: record.TradeID, Meaning: "trade number; for repos and pledges the exchange's order number (成交编号)"},
	{Name: "gsdm", Type: layout.Code, Width: 5, Is: record.Unit, Meaning: "unit (业务 PBU)"},
	{Name: "cjsl", Type: layout.Number, Width: 12, Is: record.Quantity, Meaning: "quantity; for a vote 1 for, 2 against, 3 abstain, or cumulative votes (成交数量)"},
	{Name: "zqdm", Type: layout.Code, Width: 6, Is: record.Security, Meaning: "security (证券代码)"},
	{Name: "sbsj", Type: layout.Time, Width: 6, Optional: true, Meaning: "order time (申报时间)"},
	{Name: "cjsj", Type: layout.Time, Width: 6, Is: record.Time, Meaning: "trade time (成交时间)"},
	{Name: "cjjg", Type: layout.Number, Width: 11, Places: 3, Is: record.Price, Meaning: "price; for lending the rate in % (成交价格)"},
	{Name: "cjje", Type: layout.Number, Width: 16, Places: 2, Is: record.Amount, Meaning: "amount in yuan; for a vote the meeting's number (成交金额)"},
	{Name: "sqbh", Type: layout.ID, Width: 10, Is: record.OrderRef, Meaning: "the firm's ClOrdID (会员内部订单号)"},
	{Name: "cjbz", Width: 3, Is: record.Business, Meaning: "business, such as PFP, ZII or VTE (成交业务类型标志)"},
	{Name: "bs", Width: 1, Is: record.SideField, Meaning: "B buy, S sell, where the business has sides (买卖方向)"},
	{Name: "text", Width: 30, Meaning: "remark: a loan's term, a transfer's distributor, a money fund's credit tag, or a vote's motion and result (备注)"},
}

var remark = place(businessColumns, "text")

// A business is what the rows of one cjbz hold.
type business struct {
	has    record.Fields           // those of side, quantity, price, amount and leg that mean something
	finish func(*layout.Row) error // runs while the others are still there
}

var businesses = func() map[string]business {
	const side, quantity, price, amount, leg = record.SideField, record.Quantity, record.Price, record.Amount, record.Leg
	all := map[string]business{}
	add := func(has record.Fields, finish func(*layout.Row) error, codes ...string) {
		for _, code := range codes {
			all[code] = business{has, finish}
		}
	}
	add(record.Set(side, quantity, price, amount), nil, "PFP", "BIP", "BIY")
	add(record.Set(side, quantity, price), finishLoan, "ZII", "ZPT")
	add(record.Set(amount), nil, "LFS", "RTA", "RTP")
	add(record.Set(side, amount), finishSubscription, "LFC")
	add(record.Set(side, quantity), nil, "LFR", "SPS", "SPD", "SPB")
	add(record.Set(side, quantity), finishMoneyFund, "OFC", "OFR")
	add(record.Set(quantity), finishFundTransfer, "LFT")
	add(record.Set(quantity, leg), nil, "LFP", "LFM")
	add(record.Set(quantity), finishVote, "VTE")
	add(record.Set(side, quantity), nil, "QBD", "QBW")
	add(record.Set(side, quantity, price), finishQuotedRepo, "QNE", "QCA")
	add(record.Set(side, quantity, amount), nil, "RNE", "RNR", "SPN")
	add(record.Set(side, amount), nil, "SPR")
	add(record.Set(side), nil, "SPT")
	add(record.Set(side, quantity, amount, leg), nil, "EEC", "EER")
	add(record.Set(side, quantity, leg), nil, "GEC", "GER")
	return all
}()

var byBusiness = record.Set(record.SideField, record.Quantity, record.Price, record.Amount, record.Leg)

func finishBusiness(row *layout.Row) error {
	r := &row.Record
	sideErr := readSide(row, "bs")
	r.TradeID = record.Number(r.TradeID)
	b, known := businesses[r.Business]
	if !known {
		return nil
	}
	if b.finish != nil {
		if err := b.finish(row); err != nil {
			return err
		}
	}
	r.Leg = r.Security
	for _, field := range byBusiness {
		if !b.has.Has(field) {
			r.Set(field, "")
		}
	}
	// No order gives a side to collateral that moves in or out, so nothing rests on one.
	if b.has.Has(record.SideField) && r.Business != "QBD" && r.Business != "QBW" {
		return sideErr
	}
	return nil
}

// finishLoan lets the row be another unit's: the securities-finance company's file holds its lenders' rows.
func finishLoan(row *layout.Row) (err error) {
	row.Foreign = true
	row.Record.Term, err = remarkNumber(row, 5, "term")
	return err
}

// finishSubscription knows that the amount was in cjsl until June 2025.
func finishSubscription(row *layout.Row) error {
	if r := &row.Record; r.Amount == decimal.None || r.Amount == decimal.Zero && r.Quantity != decimal.None {
		r.Amount = r.Quantity
	}
	return nil
}

func finishMoneyFund(row *layout.Row) error {
	row.Record.More = MoneyFundCredit(row.Values[remark])
	return nil
}

func finishFundTransfer(row *layout.Row) error {
	row.Record.Set(record.Distributor, row.Values[remark])
	return nil
}

func finishQuotedRepo(row *layout.Row) error {
	row.Record.Set(Yield, string(row.Record.Price))
	return nil
}

func finishVote(row *layout.Row) (err error) {
	const motionWidth = 10
	r := &row.Record
	if text := row.Fields[remark]; len(text) > motionWidth && text[motionWidth] == '0' {
		r.Status = record.Declined
	}
	r.Meeting = r.Amount
	r.Motion, err = remarkNumber(row, motionWidth, "motion")
	return err
}

// remarkNumber reads the number that the first bytes of the remark hold.
func remarkNumber(row *layout.Row, width int, what string) (decimal.Decimal, error) {
	text := row.Fields[remark]
	if text = layout.Trim(text[:min(width, len(text))]); text == "" {
		return decimal.None, nil
	}
	number, err := decimal.Parse(text)
	if err != nil {
		return decimal.None, row.Refuse("text", fmt.Errorf("has no %s in its first %d bytes", what, width))
	}
	return number, nil
}
