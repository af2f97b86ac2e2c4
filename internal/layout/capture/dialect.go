// Package capture reads the firm's own record of the day: EzSTEP's tables, STEP and FIX logs, and the gateways' frames.
// It makes records of their fills, orders and cancels, and notes the sequence number that each message uses up.
package capture

import (
	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/layout/szse"
	"panhou/internal/record"
)

// A dialect is one way of using tag=value messages. Its functions note what they cannot read in message.err.
type dialect struct {
	source record.Source
	// claims reports whether a message is in this dialect, given that it is in none before it.
	claims func(*message) bool
	// when returns a message's local date and time, or blanks.
	when func(*message) (calendar.Date, calendar.Clock)
	// identify gives a record of any role its unit, account, security and order numbers.
	identify func(*message, *record.Record)
	side     func(code string) record.Side
	isFill   func(*message) bool
	// fill completes a fill: its job, and what that job compares.
	fill func(*message, *record.Record)

	orderTypes []string // the message types that place an order
	cancelled  string   // the ExecType of a cancel that succeeded

	// What follows may be left out.

	// takes has the first look at a whole message, and reports whether it has dealt with it.
	takes     func(*reader, *message) (bool, error)
	order     func(*message, *record.Record) // completes an order
	overflows func(decimal.Decimal) bool     // knows a number that stands for one too large to send
	// numbering returns a message's stream, and the tag that holds its number there if it has one.
	numbering func(*message) (stream, int)
}

var newOrderSingle = []string{"D"}

// dialects are tried in this order. The last claims every message.
var dialects = []*dialect{
	{
		source: record.Shenzhen, claims: isShenzhen, when: shenzhenTime, identify: identifyShenzhen,
		side: szse.Side, isFill: isShenzhenFill, fill: shenzhenFill, orderTypes: newOrderSingle, cancelled: "4",
		takes: (*reader).takeShenzhen,
	},
	gateway,
	options,
	inFirm,
	taiwan,
	emergingBoard,
	ezstep,
	plain,
}

// ezstep has a name because the rows of its tables need no claiming.
var ezstep = &dialect{
	source: record.EzSTEP, claims: isEzSTEP, when: localTime(tagTransactTime), identify: identifyEzSTEP,
	side: shanghaiSide, isFill: isEzSTEPFill, fill: ezstepFill, orderTypes: []string{"D", "U001", "U004"}, cancelled: "6",
	order: ezstepOrder, overflows: isMinusOne,
}

func dialectOf(m *message) *dialect {
	for _, d := range dialects {
		if d.claims(m) {
			return d
		}
	}
	panic("capture: no dialect claims the message")
}

func isTrade(m *message) bool { return m.Type() == typeReport && m.Get(tagExecType) == "F" }

func buyOrSell(code string) record.Side {
	switch code {
	case "1":
		return record.Buy
	case "2":
		return record.Sell
	}
	return ""
}

func isNegative(d decimal.Decimal) bool { return d.Sign() < 0 }
func isMinusOne(d decimal.Decimal) bool { return d == "-1" }

// localTime reads the time stamp in a tag as it is written.
func localTime(tag int) func(*message) (calendar.Date, calendar.Clock) {
	return func(m *message) (calendar.Date, calendar.Clock) { return m.timestamp(tag) }
}
