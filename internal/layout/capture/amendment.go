package capture

import (
	"cmp"
	"errors"

	"panhou/internal/record"
)

// amendmentOf returns Correction or Bust for a report that changes an earlier fill, in any dialect, and otherwise "".
func amendmentOf(m *message) record.Status {
	if m.Type() != typeReport {
		return ""
	}
	switch execType, transType := m.Get(tagExecType), m.Get(tagExecTransType); {
	case repeatsKnown(m):
	case execType == "H", transType == "1":
		return record.Bust
	case execType == "G", transType == "2":
		return record.Correction
	case m.dialect.source == record.InFirm && m.Get(tagExecRefID) != "" && record.Number(m.Get(tagExecRefID)) != "0":
		return record.Bust
	}
	return ""
}

var errUndatedAmendment = errors.New("the correction or bust has no date, and no fill before it has one")

// takeAmendment reads a correction or a bust as its dialect would a fill, but leaves blank whatever it lacks.
// Whether it names a loaded fill is for the reconciliation to find, since that fill may be in another file.
func (r *reader) takeAmendment(status record.Status) error {
	m := &r.message
	m.amends = true
	amendment := r.describe(m, record.Fill)
	amendment.TradeID = m.id(tagExecID)
	m.dialect.fill(m, amendment)
	amendment.Status, amendment.Reverses = status, m.id(tagExecRefID)
	if amendment.Date == "" {
		sent, _ := m.timestamp(tagSendingTime)
		amendment.Date = cmp.Or(sent, r.lastTraded, m.day)
	}
	if amendment.Date == "" {
		m.fail(errUndatedAmendment)
	}
	if status == record.Bust {
		m.cash = m.cash[:0] // one record withdraws every leg
	}
	return r.sendFill(amendment)
}
