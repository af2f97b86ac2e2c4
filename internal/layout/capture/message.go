package capture

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/layout/szse"
	"panhou/internal/record"
	"panhou/step"
)

// A message is a tag=value message on its way to being a record.
//
// Its methods return a blank for what they cannot read, and keep the first such failure in err.
type message struct {
	*step.Message
	dialect *dialect
	parties parties
	// broadcast is the bcasttype of its row in an EzSTEP table, set the setid, and request the reqid.
	broadcast, set, request string
	// day is the date that its row, its Logon or the user gives it. Only options have none of their own.
	day calendar.Date
	// amends says that it is a correction or a bust, which need not have all that a fill must.
	amends bool
	// taiwanZone is that of its file.
	taiwanZone taiwanZone
	// cash holds the legs of a fill that makes several records.
	cash  []cashLeg
	dates *calendar.DateCache
	terms szse.Decoder
	err   error
}

type cashLeg struct {
	name   string
	amount decimal.Decimal
}

// parties are the entries of group 453, by role.
type parties struct {
	count                                  int // of those that have a role
	unit, account, otherUnit, otherAccount party
	reportingUnit                          party // in Shenzhen, the unit that a report was sent to
}

type party struct {
	id      string
	present bool
}

func (m *message) reset(parsed *step.Message) {
	m.Message, m.parties, m.broadcast, m.set, m.request, m.cash, m.err = parsed, parties{}, "", "", "", m.cash[:0], nil
	m.amends = false
	for entry := range parsed.Group(tagNoPartyIDs, tagPartyID) {
		code := record.Number(entry.Get(tagPartyRole))
		if code != "" {
			m.parties.count++
		}
		var role *party
		switch code {
		case "1":
			role = &m.parties.unit
		case "5":
			role = &m.parties.account
		case "17":
			role = &m.parties.otherUnit
		case "27":
			role = &m.parties.reportingUnit
		case "39":
			role = &m.parties.otherAccount
		default:
			continue
		}
		if !role.present {
			*role = party{entry.Get(tagPartyID), true}
		}
	}
}

// cutShort also knows a cut just after a delimiter, which framing cannot tell from an edit.
func (m *message) cutShort() bool {
	if m.Faults&step.WrongLength == 0 || m.Has(tagCheckSum) {
		return m.Faults&step.CutShort != 0
	}
	announced, _ := strconv.Atoi(m.Get(tagNoPartyIDs))
	return m.parties.count < announced || m.Type() == typeReport && !m.Has(tagExecType)
}

func (m *message) fail(err error) {
	if m.err == nil {
		m.err = err
	}
}

func (m *message) refuse(tag int, value string, cause error) {
	m.fail(fieldError("tag "+strconv.Itoa(tag), value, cause))
}

// fieldError shows no more of a value than its first "=": what follows would be other fields, which may be secret.
func fieldError(field, value string, cause error) error {
	if before, _, found := strings.Cut(value, "="); found {
		value = before + "=…"
	}
	return &layout.FieldError{Field: field, Value: value, Err: cause}
}

// need asks for tags that may be blank. A blank then differs from the exchange's value, as a break.
func (m *message) need(tags ...int) {
	for _, tag := range tags {
		if !m.Has(tag) && !m.amends {
			m.fail(fmt.Errorf("the fill has no tag %d", tag))
		}
	}
}

// needValues asks for tags without whose values a fill has no place.
func (m *message) needValues(tags ...int) {
	for _, tag := range tags {
		if m.Get(tag) == "" && !m.amends {
			m.fail(fmt.Errorf("the fill has no value in tag %d", tag))
		}
	}
}

func (m *message) needParties(r *record.Record) {
	if m.amends {
		return
	}
	if r.Unit == "" {
		m.fail(errors.New("the fill names no unit: it has no party of role 1"))
	}
	if !m.parties.account.present {
		m.fail(errors.New("the fill names no account: it has no party of role 5"))
	}
}

// id returns a tag that holds a trade or order number.
func (m *message) id(tag int) string {
	id := m.Get(tag)
	if layout.LostDigits(id) {
		m.refuse(tag, id, layout.ErrLostDigits)
	}
	return id
}

// number returns a tag's value, or None when it has none.
func (m *message) number(tag int) decimal.Decimal { return m.parseNumber(tag, m.Get(tag)) }

func (m *message) needNumber(tag int) decimal.Decimal {
	d := m.number(tag)
	if d == decimal.None {
		m.need(tag)
	}
	return d
}

func (m *message) parseNumber(tag int, text string) decimal.Decimal {
	if text == "" {
		return decimal.None
	}
	d, err := decimal.Parse(text)
	if err != nil {
		m.refuse(tag, text, err)
	} else if overflows := m.dialect.overflows; overflows != nil && overflows(d) {
		return decimal.Overflow
	}
	return d
}

var errSide = errors.New("is not a side")

func (m *message) needSide(r *record.Record) {
	if r.Side != "" {
		return
	}
	if m.need(tagSide); m.Get(tagSide) != "" {
		m.refuse(tagSide, m.Get(tagSide), errSide)
	}
}

func (m *message) timestamp(tag int) (calendar.Date, calendar.Clock) {
	date, clock, err := parseTimestamp(m.Get(tag), m.dates)
	if err != nil {
		m.refuse(tag, m.Get(tag), err)
	}
	return date, clock
}
