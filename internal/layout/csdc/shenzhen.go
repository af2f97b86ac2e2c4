package csdc

import (
	"cmp"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/layout/szse"
	"panhou/internal/record"
)

// The values of SJLX.
const (
	toSettle   = "01"
	forNotice  = "02"
	endOfBatch = "PC"
)

// bShares is how the codes of Shenzhen's B shares start.
const bShares = "20"

// shenzhenRow is where SJSMX or SJSJG has what the two share.
type shenzhenRow struct {
	bfzh, sjlx, cjsl, cjjg, gfxz, hbdh, cjrq, jsrq, jyfs column
	money
}

func shenzhenRowOf(at func(string) column) *shenzhenRow {
	return &shenzhenRow{at("BFZH"), at("SJLX"), at("CJSL"), at("CJJG"), at("GFXZ"), at("HBDH"), at("CJRQ"), at("JSRQ"), at("JYFS"),
		money{net: at("SFJE"), stampDuty: at("YHS"), handling: at("JYJSF"), regulatory: at("JGGF"), transfer: at("GHF"),
			amounts: []column{at("QSBJ")}, others: []column{at("JSF"), at("SXF"), at("QTFY"), at("ZJJE")}}}
}

// read reports whether the row is a record at all.
func (at *shenzhenRow) read(in *reading) bool {
	r, quantity := &in.Record, in.number(at.cjsl)
	if in.text(at.sjlx) == endOfBatch {
		in.Sink.Count(in.At, lang.M("rows that mark the end of a batch"))
		r.Job = ""
		return false
	}
	identifyHolding(r)
	r.TradeID, r.Side, r.Leg, r.Price = record.Number(r.TradeID), sideOf(quantity), legOf(in.text(at.sjlx), in.text(at.jyfs)), in.number(at.cjjg)
	r.Amount = in.carryMoney(&at.money).Abs()
	in.carryTrade(quantity, at.cjrq, in.text(at.hbdh))
	in.carry(record.CashAccount, in.text(at.bfzh))
	in.carryChecksum()
	return true
}

// settle says that the row's money and securities change hands.
func (at *shenzhenRow) settle(in *reading, moved column) {
	in.carry(record.SettlementDate, string(in.dashed(at.jsrq)))
	in.carry(record.ShareNature, in.text(at.gfxz))
	in.carryNumber(record.Movement, in.number(moved))
}

func identifyHolding(r *record.Record) {
	r.Security, r.Account = szse.Security(r.Security, ""), layout.RestoreZeros(r.Account, szse.AccountWidth)
}

var (
	inShenzhenDetail       = columnsOf(shenzhenDetailColumns, "MX")
	shenzhenDetail         = shenzhenRowOf(inShenzhenDetail)
	settlingWay, clearedBy = inShenzhenDetail("JSFS"), inShenzhenDetail("QSSL")
)

func finishShenzhenDetail(row *layout.Row) error {
	in := reading{Row: row}
	if shenzhenDetail.read(&in) && in.text(shenzhenDetail.sjlx) == toSettle {
		in.carry(record.Heading, cmp.Or(row.Record.Business, "-"))
		if way := in.text(settlingWay); way == "A" || way == "Y" { // a gross settlement waits for its result
			shenzhenDetail.settle(&in, clearedBy)
		}
	}
	return in.done()
}

var (
	inResult                        = columnsOf(resultColumns, "JG")
	result                          = shenzhenRowOf(inResult)
	outcome, failure, deliveredByIt = inResult("JSBZ"), inResult("ZYDH"), inResult("JSSL")
)

func finishResult(row *layout.Row) error {
	in := reading{Row: row}
	switch isRecord := result.read(&in); {
	case isRecord && in.text(outcome) == "N":
		in.carry(record.Result, cmp.Or(in.text(failure), "N"))
	case isRecord && in.text(outcome) == "Y" && in.text(result.sjlx) == toSettle && !strings.HasPrefix(row.Record.Business, freezing):
		result.settle(&in, deliveredByIt)
	}
	return in.done()
}

// freezing is how the businesses start that freeze or release a holding, and do not move it.
const freezing = "DJ"

var (
	inShenzhenSummary    = columnsOf(shenzhenSummaryColumns, "QS")
	shenzhenSummaryMoney = &money{net: inShenzhenSummary("SFJE"), stampDuty: inShenzhenSummary("YHS"), handling: inShenzhenSummary("JYJSF"),
		regulatory: inShenzhenSummary("JGGF"), transfer: inShenzhenSummary("GHF"), amounts: []column{inShenzhenSummary("MRJE"), inShenzhenSummary("MCJE")}}
)

func finishShenzhenSummary(row *layout.Row) error {
	in, r := reading{Row: row}, &row.Record
	r.Amount = in.carryMoney(shenzhenSummaryMoney).Abs()
	in.carry(record.CashAccount, r.Account)
	in.carry(record.Heading, cmp.Or(r.Business, "-"))
	in.carry(record.SettlementDate, string(in.dashed(inShenzhenSummary("JSRQ"))))
	in.carryNumber(record.Uncertain, in.number(inShenzhenSummary("JFXJ")))
	if strings.HasPrefix(szse.Security(in.text(inShenzhenSummary("ZQDM")), ""), bShares) {
		in.carry(record.CurrencyField, "HKD")
	}
	return in.done()
}

var wholeBalance = columnsOf(shenzhenBalanceColumns, "DZ")("ZYGS")

func finishShenzhenBalance(row *layout.Row) error {
	in := reading{Row: row}
	identifyHolding(&row.Record)
	row.Record.Quantity = in.number(wholeBalance)
	return in.err
}
