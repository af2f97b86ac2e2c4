package capture

import (
	"cmp"
	"slices"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/layout/sse"
	"panhou/internal/record"
	"panhou/step"
)

// An answer is what a row of reqresp says of its request's fate.
type answer struct {
	status        record.Status
	cancelled     bool // only a response can say so: ordstatus O means that the cancel went out
	date          calendar.Date
	clock         calendar.Clock
	orderID, text string
}

// noOrders are the requests that no job rests on: designations, and those of the options platform.
var noOrders = []string{"ADT", "ADC", "OTO", "OQO", "OTU", "OTE", "OCE", "OTT", "OML", "OMR"}

// takeRequest takes a row of reqresp.
func (t *tableReader) takeRequest() error {
	answer, err := t.readAnswer()
	if err != nil {
		return err
	}
	m, err := t.parse(reqText)
	if err != nil {
		return err
	}
	if m == nil || m.cutShort() || m.Type() == typeReport || m.Faults&step.WrongLength != 0 && !m.Has(tagNoPartyIDs) {
		if answer.status != record.Rejected {
			return t.row.refuse(reqText, errNoMessage)
		}
		t.sink.Warn(t.at, cutMessage)
		return nil
	}
	m.request = t.row[reqID]
	t.record = record.Record{Group: record.Group{Source: record.EzSTEP}}
	var r *record.Record
	switch isCancel := m.Type() == typeCancel; {
	case isCancel && answer.cancelled:
		r = t.describeCancel(m)
	case isCancel:
		t.sink.Count(t.at, failedCancels)
		return nil
	case !slices.Contains(ezstep.orderTypes, m.Type()), slices.Contains(noOrders, m.request):
		t.sink.Count(t.at, otherMessages)
		return nil
	default:
		r = t.describeOrder(m, answer.status)
		r.OrderRef = cmp.Or(r.OrderRef, t.row[reff])
	}
	r.Date, r.Time, r.OrderID = answer.date, answer.clock, answer.orderID
	r.Unit = cmp.Or(r.Unit, shanghaiUnit(t.row[pbu]))
	r.Security = cmp.Or(r.Security, layout.RestoreZeros(t.row[securityID], shanghaiCodeWidth))
	if err := t.excuse(m, r); err != nil {
		return err
	}
	if answer.text == "" {
		return t.sink.Record(t.at, r, m.Text)
	}
	return t.sink.Record(t.at, r, m.Text+" "+answer.text)
}

// readAnswer reads resptext, and falls back on the row's other columns for what that does not say.
func (t *tableReader) readAnswer() (a answer, err error) {
	switch t.row[ordStatus] {
	case "O":
		a.status = record.Accepted
	case "F", "E":
		a.status = record.Rejected
	}
	if t.row[respText] != "" {
		m, err := t.parse(respText)
		if err != nil {
			return a, err
		} else if m == nil || m.cutShort() {
			return a, t.row.refuse(respText, errNoMessage)
		}
		a.status = cmp.Or(statusOf(m.Message), a.status)
		if m.Type() == typeCancelRefused {
			a.status = record.Rejected
		} else {
			a.cancelled = m.Get(tagExecType) == ezstep.cancelled
		}
		a.orderID, a.text = record.Number(m.id(tagOrderID)), m.Text
		if a.date, a.clock = m.timestamp(tagTransactTime); m.err != nil && a.status != record.Rejected {
			return a, m.err
		}
	}
	if a.date == "" {
		a.date, a.clock, err = t.written()
	}
	return a, err
}

// ezstepOrder gives an order the numbers that its business's row in bgh is compared with.
func ezstepOrder(m *message, r *record.Record) {
	r.Business, r.Amount = cmp.Or(r.Business, m.request), m.number(tagCashOrderQty)
	r.OtherUnit, r.OtherAccount = shanghaiUnit(m.parties.otherUnit.id), m.parties.otherAccount.id
	switch m.request {
	case "RNE", "SPN":
		r.Amount = m.number(tagStartCash)
	case "RNR", "SPR":
		r.Amount = m.number(tagEndCash)
	case "LFC": // a subscription is for a sum of money
		r.Amount, r.Quantity = r.Quantity, decimal.None
	case "LFT":
		carryRole(m, r, record.Distributor, roleReceivingAgent)
	case "OFC", "OFR":
		if m.Has(tagText) {
			r.More = sse.MoneyFundCredit(m.Get(tagText))
		}
	case "QNE":
		carryYield(m, r, tagPrice)
	case "QCA":
		carryYield(m, r, tagPrice2)
	}
	if m.Has(tagVotingPreference) {
		r.Quantity, r.Meeting, r.Motion = m.number(tagVotingPreference), m.number(tagMeeting), m.number(tagVotingProposal)
	}
}

func carryYield(m *message, r *record.Record, tag int) {
	if m.Has(tag) {
		r.Set(sse.Yield, string(m.number(tag)))
	}
}
