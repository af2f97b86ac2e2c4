package capture

import (
	"cmp"
	"slices"
	"time"

	"panhou/internal/calendar"
	"panhou/internal/layout"
	"panhou/internal/layout/szse"
	"panhou/internal/record"
)

// This file has the dialects that name no parties: Taiwan's, the one inside a firm, and plain FIX.

var taiwanExchanges = []string{"XTAI", "ROCO"}

func isTaiwan(m *message) bool {
	return slices.Contains(taiwanExchanges, m.Get(tagSenderCompID)) || isToTaiwan(m)
}

func isToTaiwan(m *message) bool { return slices.Contains(taiwanExchanges, m.Get(tagTargetCompID)) }

// taiwanTime moves tag 60 from UTC to Taipei.
func taiwanTime(m *message) (calendar.Date, calendar.Clock) {
	date, clock := m.timestamp(tagTransactTime)
	if clock == "" {
		return date, ""
	}
	local := time.Unix(0, 0).Add(clock.SinceMidnight()).In(calendar.Zone)
	if local.Day() > 1 {
		date = date.AddDays(1)
	}
	return date, calendar.Clock(local.Format("15:04:05.000"))
}

func identifyTaiwan(m *message, r *record.Record) {
	const brokerWidth, accountWidth = 4, 7
	broker := tagTargetSubID
	if isToTaiwan(m) {
		broker = tagSenderSubID
	}
	r.Unit, r.Account = layout.RestoreZeros(m.Get(broker), brokerWidth), layout.RestoreZeros(m.Get(tagAccount), accountWidth)
	r.Security, r.OrderRef = m.Get(tagSymbol), m.Get(tagOrderID)
}

func taiwanFill(m *message, r *record.Record) {
	m.needValues(tagExecID, tagSymbol, tagTransactTime, tagTargetSubID, tagOrderID)
	m.need(tagAccount)
	m.needSide(r)
	r.Job, r.Quantity, r.Price = record.JobTWSE, m.needNumber(tagLastQty), m.needNumber(tagLastPx)
}

func isInFirm(m *message) bool { return m.Has(tagProcessType) }

func identifyInFirm(m *message, r *record.Record) {
	r.Unit, r.Security = m.Get(tagReportSeat), m.Get(tagSecurityID)
	r.Business, r.OrderRef = layout.RestoreZeros(m.Get(tagSecurityExchange), len(record.MarketShanghai)), m.Get(tagReportSerialNo)
	switch r.Business {
	case record.MarketShanghai:
		r.Unit, r.Security = shanghaiUnit(r.Unit), layout.RestoreZeros(r.Security, shanghaiCodeWidth)
	case record.MarketShenzhen:
		r.Unit, r.Security = layout.RestoreZeros(r.Unit, szse.UnitWidth), szse.Security(r.Security, "")
	}
}

func isInFirmFill(m *message) bool {
	return m.Type() == typeReport && m.Get(tagProcessType) == "3" && m.Get(tagExecTransType) != answersQuery &&
		(reportsTrade(m) || m.Get(tagExecRefID) != "")
}

// reportsTrade knows the ExecTypes of FIX 4.2 as well as that of later versions.
func reportsTrade(m *message) bool {
	execType := m.Get(tagExecType)
	return execType == "F" || execType == "1" || execType == "2"
}

func inFirmFill(m *message, r *record.Record) {
	m.needValues(tagBusinessTime)
	r.Reverses, r.Quantity, r.Price = m.id(tagExecRefID), m.number(tagLastQty), m.number(tagLastPx)
	if r.Business != "" && r.Business != record.MarketShanghai && r.Business != record.MarketShenzhen {
		return // no exchange file of that market is read
	}
	if r.Job = record.JobInternal; r.Reverses == "" {
		m.needValues(tagExecID, tagSecurityExchange, tagSecurityID, tagReportSeat, tagReportSerialNo)
		m.need(tagLastQty, tagLastPx)
		m.needSide(r)
	}
}

// plainTime takes tag 60 as it is written, there being no market to give it a zone. Nothing rests on it.
func plainTime(m *message) (calendar.Date, calendar.Clock) {
	date, clock, _ := parseTimestamp(m.Get(tagTransactTime), m.dates)
	return date, clock
}

func identifyPlain(m *message, r *record.Record) {
	r.Account, r.Security = m.Get(tagAccount), cmp.Or(m.Get(tagSecurityID), m.Get(tagSymbol))
	r.OrderRef, r.OrderID = m.Get(tagClOrdID), m.Get(tagOrderID)
}

func plainSide(code string) record.Side { return cmp.Or(buyOrSell(code), record.Side(code)) }

func isPlainFill(m *message) bool {
	return m.Type() == typeReport && reportsTrade(m) && m.number(tagLastQty).Sign() > 0
}

func plainFill(m *message, r *record.Record) {
	r.Quantity, r.Price = m.number(tagLastQty), m.number(tagLastPx)
}
