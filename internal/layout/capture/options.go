package capture

import (
	"cmp"
	"errors"

	"panhou/internal/calendar"
	"panhou/internal/layout/sse"
	"panhou/internal/record"
)

// options is the dialect of Shanghai's options platform, whose messages have EzSTEP's form and no date. Its records are
// the gateway's wherever they were captured, so that a frame and a table's row can be copies of one fill.
var options = &dialect{
	source: record.Gateway, claims: isOptions, when: optionsTime, identify: identifyShanghai,
	side: buyOrSell, isFill: isOptionsFill, fill: optionsFill, overflows: isMinusOne, takes: (*reader).passOverOptions,
}

// passOverOptions counts the messages that only use up their number, as all but two types do.
func (r *reader) passOverOptions(m *message) (bool, error) {
	if isOptionsFill(m) {
		return false, nil
	}
	r.sink.Count(r.at, otherMessages)
	return true, nil
}

func isOptionsFill(m *message) bool {
	return m.Type() == sse.OptionTrade || m.Type() == sse.OptionCombination
}

// isOptions knows the platform's other reports by their time of day, and its orders by their tags. They would
// otherwise pass for the integrated platform's.
func isOptions(m *message) bool {
	return isOptionsFill(m) || !m.Has(tagTransactTime) && !isTrade(m) &&
		(m.Has(tagTransactTimeOnly) || isEzSTEP(m) && (m.Has(tagPositionEffect) || m.Has(tagSecondaryOrderID)))
}

func optionsTime(m *message) (calendar.Date, calendar.Clock) {
	sent, _ := m.timestamp(tagSendingTime)
	text := m.Get(tagTransactTimeOnly)
	clock, err := calendar.ParseClock(text)
	if err != nil && text != "" {
		m.refuse(tagTransactTimeOnly, text, err)
	}
	return cmp.Or(sent, m.day), clock
}

var errUndatedOptions = errors.New("a report of the options platform has no date of its own, and no Logon before it gives one: give --date")

func optionsFill(m *message, r *record.Record) {
	if r.Date == "" {
		m.fail(errUndatedOptions)
	}
	m.needValues(tagSecurityID)
	m.needParties(r)
	r.TradeID = record.Number(r.TradeID)
	if m.Type() == sse.OptionCombination {
		combinationFill(m, r)
		return
	}
	m.needValues(tagExecID)
	m.need(tagOrderID, tagPositionEffect)
	business{job: record.JobTRNS03, code: sse.OptionTrade, fields: tradeFields}.complete(m, r)
	if r.Set(record.OpenClose, m.Get(tagPositionEffect)); m.Has(tagCovered) {
		r.Set(record.Covered, m.Get(tagCovered))
	}
}

var combinationFields = record.Set(record.OrderRef, record.SideField, record.Quantity)

func combinationFill(m *message, r *record.Record) {
	r.Side = sse.CombinationSide(m.Get(tagSide))
	business{job: record.JobTRNS03, code: sse.OptionCombination, fields: combinationFields}.complete(m, r)
	if sse.IsNumberedStrategy(r.Security) {
		m.need(tagSecondaryOrderID)
		r.Set(record.Combination, record.Number(m.id(tagSecondaryOrderID)))
	}
}
