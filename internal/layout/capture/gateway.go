package capture

import (
	"cmp"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/layout/sse"
	"panhou/internal/record"
)

// gateway is the dialect of Shanghai's auction, bond, B-to-H, internet and fixed-income platforms. A record's
// business is its ApplID, which tells the platform.
var gateway = &dialect{
	source: record.Gateway, claims: isGateway, when: gatewayTime, identify: identifyGateway,
	side: shanghaiSide, isFill: isGatewayFill, fill: gatewayFill, orderTypes: newOrderSingle, cancelled: "4",
	order: gatewayOrder, overflows: isNegative, numbering: gatewayNumbering,
}

const typeGatewayStreamEnd = "U110"

// isGateway tells its ApplIDs from those of other FIX engines by tag 60, which here has no date.
func isGateway(m *message) bool {
	switch applID := m.Get(tagApplID); {
	case applID == "":
		return m.Type() == typeGatewayStreamEnd
	case applID == sse.BondTrade, applID == sse.BondRepo, len(applID) == len(sse.AuctionTrade) && layout.AllDigits(applID):
		return m.Has(tagReportIndex) || m.Has(tagTradeDate) && m.parties.unit.present ||
			m.Has(tagSecurityID) && !strings.Contains(m.Get(tagTransactTime), "-")
	}
	return false
}

func gatewayTime(m *message) (date calendar.Date, clock calendar.Clock) {
	if date, _ = m.timestamp(tagTradeDate); date == "" && m.Type() == typeTradeReport {
		date, _ = m.timestamp(tagSendingTime)
	}
	text, width := m.Get(tagTransactTime), len("HHMMSSsssnnnn")
	if text == "" {
		return date, ""
	}
	if applID := m.Get(tagApplID); len(applID) > 1 && applID[0] == '6' && len(text) <= len("HHMMSSsss") {
		width = len("HHMMSSsss")
	}
	clock, err := calendar.ParseClock(layout.RestoreZeros(text, width))
	if err != nil {
		m.refuse(tagTransactTime, text, err)
	}
	return date, clock
}

func identifyGateway(m *message, r *record.Record) {
	identifyShanghai(m, r)
	if r.Business = m.Get(tagApplID); r.Business == sse.BToH {
		r.More = sse.InHongKongDollars
	}
	if m.Type() == typeTradeReport {
		r.OrderRef, r.OrderID = cmp.Or(r.OrderRef, m.Get(tagTradeReportID)), cmp.Or(r.OrderID, record.Number(m.id(tagTradeID)))
	}
}

// isGatewayFill knows that an order which could not trade is answered as a fill that is rejected, and that a trade
// report is a request until it is confirmed.
func isGatewayFill(m *message) bool {
	return isTrade(m) && m.Get(tagOrdStatus) != "8" || m.Type() == typeTradeReport && m.Get(tagTradeExecType) == "F"
}

func gatewayFill(m *message, r *record.Record) {
	r.TradeID, r.OrderQuantity = record.Number(r.TradeID), m.number(tagOrderQty)
	b := business{code: r.Business}
	if m.Type() == typeTradeReport {
		if r.Date == "" {
			m.needValues(tagSendingTime)
		}
	} else {
		m.needValues(tagTradeDate)
		b.job = sse.GatewayJob(b.code)
	}
	if b.job == "" {
		b.complete(m, r)
		return
	}
	m.needValues(tagExecID, tagSecurityID)
	m.needParties(r)
	if b.fields = tradeFields; b.code == sse.FundTransfer {
		b.fields = transferFields
	}
	b.complete(m, r)
	switch b.code {
	case sse.AuctionTrade, sse.BondTrade, sse.BondRepo:
		if m.Has(tagCashMargin) {
			r.More = sse.OnCredit(m.Get(tagCashMargin))
		}
	case sse.FundTransfer:
		r.Quantity = m.needNumber(tagOrderQty)
		fallthrough
	case sse.FundTrade, sse.FundQuotedTrade:
		carryRole(m, r, record.FundAccount, roleFundAccount)
		carryRole(m, r, record.TradingAccount, roleTradingAccount)
		carryRole(m, r, record.Distributor, roleDistributor)
	}
}

var transferFields = record.Set(record.OrderRef, record.SideField)

// gatewayOrder gives an order of an open-end fund what its receipt in kgh is compared with.
func gatewayOrder(m *message, r *record.Record) {
	switch r.Business {
	case sse.FundSubscription:
		r.Amount, r.Quantity = r.Quantity, decimal.None
	case sse.FundTransferOut:
		carryRole(m, r, record.Distributor, roleTargetDistributor)
	case sse.FundDividendChoice:
		r.Set(record.Dividend, m.Get(tagDividendSelect))
	}
}

func gatewayNumbering(m *message) (stream, int) {
	loginUnit, tag := m.parties.otherUnit.id, tagReportIndex
	if m.Type() == typeGatewayStreamEnd {
		loginUnit, tag = m.Get(tagGatewayPBU), tagEndReportIndex
	}
	key := partitionOf(m)
	key.loginUnit = shanghaiUnit(loginUnit)
	return key, tag
}

func partitionOf(m *message) stream {
	return stream{
		dialect:   m.dialect.source,
		ends:      session(m.Get(tagSenderCompID), m.Get(tagTargetCompID)),
		partition: record.Number(m.Get(tagPartitionNo)),
	}
}
