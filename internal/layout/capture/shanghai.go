package capture

import (
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/layout"
	"panhou/internal/layout/sse"
	"panhou/internal/record"
)

// The widths that Shanghai's codes have when they have lost no zero.
const (
	shanghaiUnitWidth = 5
	shanghaiCodeWidth = 6
)

func shanghaiUnit(unit string) string { return layout.RestoreZeros(unit, shanghaiUnitWidth) }

// shanghaiSide reads F as borrowing and G as lending, the reverse of Shenzhen.
func shanghaiSide(code string) record.Side {
	switch code {
	case "F":
		return record.Buy
	case "G":
		return record.Sell
	}
	return buyOrSell(code)
}

func identifyShanghai(m *message, r *record.Record) {
	r.Unit, r.Account = shanghaiUnit(m.parties.unit.id), m.parties.account.id
	r.Security = layout.RestoreZeros(m.Get(tagSecurityID), shanghaiCodeWidth)
	r.OrderRef, r.OrderID = m.Get(tagClOrdID), record.Number(m.id(tagOrderID))
}

const typeGatewayStreamEnd = "U110"

// isGateway tells its ApplIDs from those of other FIX engines by tag 60, which here has no date.
func isGateway(m *message) bool {
	switch applID := m.Get(tagApplID); {
	case applID == "":
		return m.Type() == typeGatewayStreamEnd
	case applID == "1", applID == "2", len(applID) == len("100010") && strings.Trim(applID, "0123456789") == "":
		return m.Has(tagReportIndex) || m.Has(tagTradeDate) && m.parties.unit.present ||
			m.Has(tagSecurityID) && !strings.Contains(m.Get(tagTransactTime), "-")
	}
	return false
}

func gatewayTime(m *message) (date calendar.Date, clock calendar.Clock) {
	date, _ = m.timestamp(tagTradeDate)
	text := m.Get(tagTransactTime)
	if text == "" {
		return date, ""
	}
	clock, err := calendar.ParseClock(layout.RestoreZeros(text, len("HHMMSSsssnnnn")))
	if err != nil {
		m.refuse(tagTransactTime, text, err)
	}
	return date, clock
}

func gatewayFill(m *message, r *record.Record) {
	m.needValues(tagTradeDate)
	r.TradeID, r.OrderQuantity = record.Number(r.TradeID), m.number(tagOrderQty)
	b := business{code: m.Get(tagApplID)}
	if sse.IsAuctionBusiness(b.code) {
		m.needValues(tagExecID, tagSecurityID)
		m.needParties(r)
		b.job, b.fields = record.JobGH, tradeFields
	}
	b.complete(m, r)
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
