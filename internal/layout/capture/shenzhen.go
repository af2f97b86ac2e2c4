package capture

import (
	"panhou/internal/layout"
	"panhou/internal/layout/szse"
	"panhou/internal/record"
)

const typeShenzhenStreamEnd = "U103"

// isShenzhen accepts a ReportIndex in place of tag 22, which a report of no security lacks.
func isShenzhen(m *message) bool {
	if len(m.Get(tagApplID)) != len("010") {
		return m.Has(tagReportIndex) && m.Type() == typeShenzhenStreamEnd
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

func shenzhenNumbering(m *message) (stream, int) { return partitionOf(m), tagReportIndex }
