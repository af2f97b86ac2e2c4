package capture

import (
	"cmp"
	"fmt"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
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

const typeTradeReportAck = "AR"

// hasSides reports whether a message names its parties side by side, as a trade report and its answer do.
func hasSides(m *message) bool {
	messageType := m.Type()
	return messageType == typeTradeReport || messageType == typeTradeReportAck
}

func identifyShenzhen(m *message, r *record.Record) {
	orderRef, orderID := tagClOrdID, tagOrderID
	if hasSides(m) {
		parties := szse.PartiesOf(m.Message)
		orderRef, orderID, r.Side = tagTradeReportID, tagTradeID, szse.Side(parties.Side())
		m.parties.unit.id, m.parties.reportingUnit.id = parties.Unit(), parties.ReportingUnit()
		m.parties.account.id, m.parties.account.present = parties.Account()
	}
	r.Unit, r.Business = layout.RestoreZeros(m.parties.unit.id, szse.UnitWidth), m.Get(tagApplID)
	r.Account = layout.RestoreZeros(m.parties.account.id, szse.AccountWidth)
	r.Security = szse.Security(m.Get(tagSecurityID), m.Get(tagSecurityIDSource))
	r.OrderRef, r.OrderID = m.Get(orderRef), m.Get(orderID)
}

// shenzhenReportingUnit returns the unit that a report was sent to, once the report has been identified.
func shenzhenReportingUnit(m *message) string {
	return layout.RestoreZeros(m.parties.reportingUnit.id, szse.UnitWidth)
}

// isShenzhenFill holds for whatever has a row: a fill, a confirmation, or the response in a business that has neither.
func isShenzhenFill(m *message) bool {
	return isTrade(m) || m.Get(tagExecTransType) != answersQuery && szse.TradeType(m.Message) != nil
}

func shenzhenFill(m *message, r *record.Record) {
	t, sound := szse.TradeType(m.Message), m.err
	if t == nil { // a fill in an older FIX's words
		t = szse.PlainFill
	}
	r.Job = record.JobSZSE
	if refusal := m.terms.AddTerms(t, m.Message, shenzhenReportingUnit(m), m.amends, r); refusal != nil {
		m.fail(fieldError(refusal.Field, refusal.Value, refusal.Err))
	}
	m.needValues(tagExecID)
	if !szse.HasAccount(r.Business) {
		r.Account, m.parties.account.present = "", true
	}
	m.needParties(r)
	quantity, price := tagLastQty, tagLastPx
	switch {
	case hasSides(m):
		m.need(tagTradeReportID)
	case t.IsAnswer():
		m.need(tagClOrdID)
		quantity, price = tagOrderQty, tagPrice
	default:
		m.needValues(tagSecurityID, tagTransactTime)
		m.need(tagClOrdID)
	}
	if t.IsAnswer() {
		r.Quantity, r.Price = cmp.Or(m.number(quantity), "0"), cmp.Or(m.number(price), "0")
	} else {
		r.Quantity, r.Price = m.needNumber(quantity), m.needNumber(price)
	}
	if t.HasSide() {
		m.needSide(r)
	} else {
		r.Side, r.Price = "", decimal.None
	}
	if r.Status == record.Rejected {
		m.err = sound // what is wrong with it may be why it was rejected
	}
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

// takeShenzhen takes the messages that look like fills or orders and are neither, and the trades that have no date.
func (r *reader) takeShenzhen(m *message) (bool, error) {
	switch {
	case m.Get(tagApplID) == szse.OthersBids, isShenzhenControl(m):
		r.sink.Count(r.at, otherMessages)
		return true, nil
	case m.Get(tagTransactTime) != "", m.Get(tagSendingTime) != "", isTrade(m), !isShenzhenFill(m):
		return false, nil
	}
	r.describe(m, record.Fill).TradeID = m.id(tagExecID)
	if shenzhenFill(m, &r.record); m.err != nil {
		return true, m.err
	}
	trade, at, text := r.record, r.at, m.Text
	store := func(date calendar.Date) error {
		if trade.Date = date; date == "" {
			return fmt.Errorf("line %d: the report has neither tag 60 nor tag 52, and no message around it has a date", at)
		}
		return r.sink.Record(at, &trade, text)
	}
	if r.streams.date != "" {
		return true, store(r.streams.date)
	}
	r.streams.waiting = append(r.streams.waiting, store)
	return true, nil
}
