package capture

import (
	"panhou/internal/layout"
	"panhou/internal/layout/szse"
	"panhou/internal/record"
)

// inFirm is JR/T 0248, the dialect between a firm's own systems. A record's business is its market.
var inFirm = &dialect{
	source: record.InFirm, claims: isInFirm, when: localTime(tagBusinessTime), identify: identifyInFirm,
	side: buyOrSell, isFill: isInFirmFill, fill: inFirmFill, orderTypes: newOrderSingle, cancelled: "4",
}

func isInFirm(m *message) bool { return m.Has(tagProcessType) }

func identifyInFirm(m *message, r *record.Record) {
	const hongKongCodeWidth = 5
	r.Unit, r.Security, r.OrderRef, r.Business = m.Get(tagReportSeat), m.Get(tagSecurityID), m.Get(tagReportSerialNo), marketOf(m)
	switch r.Business {
	case record.MarketShanghai:
		r.Unit, r.Security = shanghaiUnit(r.Unit), layout.RestoreZeros(r.Security, shanghaiCodeWidth)
	case record.MarketShenzhen:
		r.Unit, r.Security = layout.RestoreZeros(r.Unit, szse.UnitWidth), szse.Security(r.Security, "")
	case record.MarketHongKong:
		r.Unit, r.Security = layout.RestoreZeros(r.Unit, szse.UnitWidth), layout.RestoreZeros(record.Number(r.Security), hongKongCodeWidth)
	}
}

// marketOf goes by tag 207. Where that is absent, or says only that the market is domestic, the unit's width tells.
func marketOf(m *message) string {
	const domestic = "01"
	switch market := m.Get(tagSecurityExchange); {
	case market != "" && layout.RestoreZeros(market, len(domestic)) != domestic:
		return layout.RestoreZeros(market, len(record.MarketShanghai))
	case m.amends:
		return "" // its fill's stays
	case len(m.Get(tagReportSeat)) == szse.UnitWidth:
		return record.MarketShenzhen
	case len(m.Get(tagReportSeat)) == shanghaiUnitWidth:
		return record.MarketShanghai
	}
	return domestic
}

func isInFirmFill(m *message) bool {
	return m.Type() == typeReport && m.Get(tagProcessType) == "3" && !repeatsKnown(m) && reportsTrade(m)
}

func inFirmFill(m *message, r *record.Record) {
	m.needValues(tagBusinessTime)
	r.Quantity, r.Price = m.number(tagLastQty), m.number(tagLastPx)
	switch r.Business {
	case record.MarketShanghai, record.MarketShenzhen, record.MarketHongKong, "": // no exchange file of another is read
		r.Job = record.JobInternal
		m.needValues(tagExecID, tagSecurityID, tagReportSeat, tagReportSerialNo)
		m.need(tagLastQty, tagLastPx)
		m.needSide(r)
	}
}
