package capture

import (
	"panhou/internal/calendar"
	"panhou/internal/layout"
	"panhou/internal/layout/szse"
	"panhou/internal/record"
)

// isShenzhen accepts a ReportIndex in place of tag 22, which a report of no security lacks.
func isShenzhen(m *message) bool {
	if len(m.Get(tagApplID)) != len("010") {
		return isShenzhenControl(m)
	}
	source := m.Get(tagSecurityIDSource)
	return source == "102" || source == "103" || m.Has(tagReportIndex)
}

func identifyShenzhen(m *message, r *record.Record) {
	unit, orderRef, orderID := m.parties.unit.id, tagClOrdID, tagOrderID
	if m.Type() == typeTradeReport {
		orderRef, orderID = tagTradeReportID, tagTradeID
		for entry := range m.Group(tagNoRootPartyIDs, tagRootPartyID) {
			if entry.Get(tagRootPartyRole) == "1" { // the submitting unit, which need not be the side's own
				unit = entry.Get(tagRootPartyID)
				break
			}
		}
	}
	r.Unit, r.Business = layout.RestoreZeros(unit, szse.UnitWidth), m.Get(tagApplID)
	r.Account = layout.RestoreZeros(m.parties.account.id, szse.AccountWidth)
	r.Security = szse.Security(m.Get(tagSecurityID), m.Get(tagSecurityIDSource))
	r.OrderRef, r.OrderID = m.Get(orderRef), m.Get(orderID)
}

// isShenzhenFill knows a trade confirmation from the firm's own request by its ReportIndex.
func isShenzhenFill(m *message) bool {
	return isTrade(m) || m.Type() == typeTradeReport && m.Get(tagTransType) == "2" && m.Has(tagReportIndex)
}

func shenzhenFill(m *message, r *record.Record) {
	m.needValues(tagExecID, tagSecurityID, tagTransactTime)
	m.needParties(r)
	if m.Type() == typeTradeReport {
		m.need(tagTradeReportID)
	} else {
		m.need(tagClOrdID)
	}
	m.needSide(r)
	r.Job, r.Quantity, r.Price = record.JobSZSE, m.needNumber(tagLastQty), m.needNumber(tagLastPx)
}

// shenzhenTime falls back on the day in Shanghai of SendingTime, which is in UTC.
func shenzhenTime(m *message) (calendar.Date, calendar.Clock) {
	if date, clock := m.timestamp(tagTransactTime); date != "" {
		return date, clock
	}
	const localMidnight = "16:00"
	date, clock := m.timestamp(tagSendingTime)
	if clock >= localMidnight {
		date = date.AddDays(1)
	}
	return date, ""
}

func (r *reader) takeShenzhen(m *message) (bool, error) {
	if !isShenzhenControl(m) {
		return false, nil
	}
	r.sink.Count(r.at, otherMessages)
	return true, nil
}
