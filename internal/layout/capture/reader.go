package capture

import (
	"cmp"
	"errors"
	"slices"

	"panhou/internal/calendar"
	"panhou/internal/charset"
	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/layout/sse"
	"panhou/internal/record"
	"panhou/step"
)

// What is passed over by design.
var (
	otherMessages  = lang.M("messages that are neither fills nor orders")
	unplacedOrders = lang.M("orders and responses that lack a date, a reference or a quantity of their own")
	failedCancels  = lang.M("cancels that did not succeed")
)

// What is read although it is damaged.
var (
	wrongLength     = lang.M("a message's length (tag 9) is wrong")
	wrongChecksum   = lang.M("a message's checksum (tag 10) is wrong")
	cutMessage      = lang.M("a message that is cut short was passed over")
	unreadableOrder = lang.M("a value of an order could not be read, and was left blank")
)

var errCutFill = errors.New("the execution report is cut short")

// A reader makes records of the tag=value messages of one file.
type reader struct {
	sink    layout.Sink
	at      layout.Position
	text    decoder
	message message
	record  record.Record
	dates   calendar.DateCache
	streams streams
	pairs   *pairs // in a log

	lastTraded calendar.Date // of the latest fill
}

func newReader(sink layout.Sink, set *charset.Charset) *reader {
	r := &reader{sink: sink, text: decoder{Charset: set}, streams: streams{sink: sink}}
	r.message.dates = &r.dates
	return r
}

// A decoder is a step.Charset that keeps what decoding has lost.
type decoder struct {
	*charset.Charset
	damage charset.Damage
}

func (d *decoder) Decode(b []byte) string {
	text, damage := d.Charset.Decode(b)
	d.damage |= damage
	return text
}

// warnOf tells the sink what is wrong with a message that has just been parsed.
func (r *reader) warnOf(parsed *step.Message) {
	if parsed.Faults&step.WrongLength != 0 {
		r.sink.Warn(r.at, wrongLength)
	}
	if parsed.Faults&step.WrongChecksum != 0 {
		r.sink.Warn(r.at, wrongChecksum)
	}
	layout.WarnDamage(r.sink, r.at, r.text.damage)
	r.text.damage = 0
}

// take passes r.message to the sink, and leaves in r.record what it made of it.
func (r *reader) take() error {
	m := &r.message
	r.record = record.Record{Group: record.Group{Source: m.dialect.source}}
	if status := amendmentOf(m); status != "" {
		if m.cutShort() {
			return errCutFill
		}
		return r.takeAmendment(status)
	}
	if m.dialect.takes != nil && !m.cutShort() {
		if taken, err := m.dialect.takes(r, m); taken || err != nil {
			return err
		}
	}
	switch isFill := m.dialect.isFill(m); {
	case !m.cutShort():
		if isFill {
			return r.takeFill()
		}
		return cmp.Or(m.err, r.takeOther())
	case isFill || mayBeFill(m):
		return errCutFill
	}
	r.sink.Warn(r.at, cutMessage)
	return nil
}

// mayBeFill judges a message that may have lost the tags by which its dialect would tell.
func mayBeFill(m *message) bool {
	return m.Type() == typeTradeReport || m.Type() == "" && m.Has(tagBodyLength) ||
		m.Type() == typeReport && slices.Contains([]string{"", "F", "1", "2"}, m.Get(tagExecType))
}

// describe gives r.record what a message says in any role.
func (r *reader) describe(m *message, role record.Role) *record.Record {
	rec, d := &r.record, m.dialect
	rec.Role, rec.Side = role, d.side(m.Get(tagSide))
	rec.Date, rec.Time = d.when(m)
	d.identify(m, rec)
	return rec
}

func (r *reader) takeFill() error {
	m := &r.message
	fill := r.describe(m, record.Fill)
	fill.TradeID = m.id(tagExecID)
	m.dialect.fill(m, fill)
	return r.sendFill(fill)
}

// sendFill passes on a fill, or one for each of its legs, unless its message could not be read.
func (r *reader) sendFill(fill *record.Record) error {
	m := &r.message
	if m.err != nil {
		return m.err
	}
	r.lastTraded = fill.Date
	if len(m.cash) == 0 {
		return r.sink.Record(r.at, fill, m.Text)
	}
	for _, leg := range m.cash {
		fill.Leg, fill.Amount = leg.name, leg.amount
		if err := r.sink.Record(r.at, fill, m.Text); err != nil {
			return err
		}
	}
	return nil
}

// takeOther takes a message that is no fill, which may yet be an order or the answer to one.
func (r *reader) takeOther() error {
	m, passedOver := &r.message, otherMessages
	switch messageType := m.Type(); {
	case messageType == typeCancelRefused:
		passedOver = failedCancels
	case messageType == typeCancel && r.joinsHalves():
		return r.takeOrder(r.describeCancel(m))
	case !isResponse(messageType):
		if m.broadcast == "" && slices.Contains(m.dialect.orderTypes, messageType) {
			return r.takeOrder(r.describeOrder(m, ""))
		}
	case m.Get(tagExecTransType) == answersQuery:
	case m.Get(tagExecType) == m.dialect.cancelled:
		return r.takeOrder(r.describeCancel(m))
	case statusOf(m.Message) != "":
		return r.takeOrder(r.describeOrder(m, statusOf(m.Message)))
	}
	r.sink.Count(r.at, passedOver)
	return nil
}

func isResponse(messageType string) bool {
	return messageType == typeReport || messageType == typeVoteReport
}

// joinsHalves reports whether r.message, if it is a request or a response, must wait for the other.
func (r *reader) joinsHalves() bool { return r.pairs != nil && r.message.dialect == ezstep }

// statusOf returns what a response says of its order.
func statusOf(response *step.Message) record.Status {
	switch response.Get(tagExecType) {
	case "0":
		return record.Accepted
	case "8":
		return record.Rejected
	}
	return ""
}

func (r *reader) describeOrder(m *message, status record.Status) *record.Record {
	order := r.describe(m, record.Order)
	order.Status, order.Quantity, order.Price = status, m.number(tagOrderQty), m.number(tagPrice)
	if m.dialect.order != nil {
		m.dialect.order(m, order)
	}
	return order
}

func (r *reader) describeCancel(m *message) *record.Record {
	cancel := r.describe(m, record.Cancel)
	if cancel.OrderRef == m.Get(tagClOrdID) { // not so where an order is known by the exchange's number
		cancel.OrderRef = cmp.Or(m.Get(tagOrigClOrdID), cancel.OrderRef)
	}
	return cancel
}

// takeOrder takes an order or a cancel that is no row of reqresp.
func (r *reader) takeOrder(order *record.Record) error {
	m := &r.message
	if order.Date == "" {
		order.Date, _ = m.timestamp(tagSendingTime)
	}
	if err := r.excuse(m, order); err != nil {
		return err
	}
	if r.joinsHalves() {
		return r.pairs.add(&half{Record: *order, ref: m.Get(tagClOrdID), isResponse: isResponse(m.Type()), at: r.at, text: m.Text})
	}
	return placeOrder(r.sink, r.at, order, m.Text)
}

// placeOrder passes on an order or a cancel that says enough to be of use.
func placeOrder(sink layout.Sink, at layout.Position, order *record.Record, text string) error {
	placed := order.Date != "" && order.OrderRef != "" && (order.Unit != "" || order.Source == record.PlainFIX)
	if !placed || order.Status != "" && order.Quantity == decimal.None && !sse.HasReceipt(order.Business) {
		sink.Count(at, unplacedOrders)
		return nil
	}
	return sink.Record(at, order, text)
}

// excuse lets an unreadable value pass in an order that no job rests on. That value may be why it was rejected.
func (r *reader) excuse(m *message, order *record.Record) error {
	if m.err == nil || order.Status == record.Accepted && order.Source != record.PlainFIX {
		return m.err
	}
	r.sink.Warn(r.at, unreadableOrder)
	m.err = nil
	return nil
}
