package capture

import (
	"cmp"

	"panhou/internal/calendar"
	"panhou/internal/record"
)

// plain is the dialect of any FIX message that is in no other. No job takes its fills.
var plain = &dialect{
	source: record.PlainFIX, claims: func(*message) bool { return true }, when: plainTime, identify: identifyPlain,
	side: plainSide, isFill: isPlainFill, fill: plainFill, orderTypes: newOrderSingle, cancelled: "4",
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

// isPlainFill also knows the fills of FIX 4.0, which has no ExecType.
func isPlainFill(m *message) bool {
	if m.Type() != typeReport || repeatsKnown(m) {
		return false
	}
	status := m.Get(tagOrdStatus)
	return (reportsTrade(m) || !m.Has(tagExecType) && (status == "1" || status == "2")) && m.number(tagLastQty).Sign() > 0
}

// reportsTrade knows the ExecTypes of FIX 4.1 and 4.2 as well as that of later versions.
func reportsTrade(m *message) bool {
	execType := m.Get(tagExecType)
	return execType == "F" || execType == "1" || execType == "2"
}

// How a report says that it only repeats what is known.
const (
	answersQuery = "3" // an ExecTransType
	orderStatus  = "I" // an ExecType
)

func repeatsKnown(m *message) bool {
	return m.Get(tagExecTransType) == answersQuery || m.Get(tagExecType) == orderStatus
}

func plainFill(m *message, r *record.Record) {
	r.Quantity, r.Price = m.number(tagLastQty), m.number(tagLastPx)
}
