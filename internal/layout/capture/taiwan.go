package capture

import (
	"bytes"
	"cmp"
	"io"
	"slices"

	"panhou/internal/calendar"
	"panhou/internal/charset"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/layout/twse"
	"panhou/internal/record"
	"panhou/step"
)

// taiwan is the dialect of the listed and over-the-counter markets.
var taiwan = &dialect{
	source: record.Taiwan, claims: isTaiwan, when: taiwanTime, identify: identifyTaiwan,
	side: buyOrSell, isFill: isTaiwanFill, fill: taiwanFill, orderTypes: newOrderSingle, cancelled: "4",
}

// emergingBoard is that of Taiwan's third market, whose trades no job takes.
var emergingBoard = &dialect{
	source: record.Taiwan, claims: isEmergingBoard, when: emergingBoardTime, identify: identifyEmergingBoard,
	side: buyOrSell, isFill: isEmergingBoardFill, fill: emergingBoardFill, cancelled: "4",
}

const (
	tagExecBroker = 76
	tagOrderKind  = 10001
	tagLotKind    = 10002

	emergingBoardServer = "emgMsgSvr"
	typeEmergingTrade   = "UC24"
)

var taiwanExchanges = []string{"XTAI", "ROCO"}

func isTaiwan(m *message) bool {
	return slices.Contains(taiwanExchanges, m.Get(tagSenderCompID)) || isToTaiwan(m)
}

func isToTaiwan(m *message) bool { return slices.Contains(taiwanExchanges, m.Get(tagTargetCompID)) }

func isTaiwanFill(m *message) bool { return isPlainFill(m) || isTrade(m) && !repeatsKnown(m) }

func identifyTaiwan(m *message, r *record.Record) {
	broker := tagTargetSubID
	if isToTaiwan(m) {
		broker = tagSenderSubID
	}
	r.Unit, r.Account = layout.RestoreZeros(m.Get(broker), twse.BrokerWidth), layout.RestoreZeros(m.Get(tagAccount), twse.AccountWidth)
	r.Security, r.OrderRef = m.Get(tagSymbol), m.Get(tagOrderID)
}

func taiwanFill(m *message, r *record.Record) {
	m.needValues(tagExecID, tagSymbol, tagTransactTime, tagTargetSubID, tagOrderID)
	m.need(tagAccount)
	m.needSide(r)
	r.Job, r.Quantity, r.Price = record.JobTWSE, m.needNumber(tagLastQty), m.needNumber(tagLastPx)
	r.More = twse.Terms(lotOf(m), m.Get(tagOrderKind))
}

func lotOf(m *message) twse.Lot {
	switch kind, session := m.Get(tagLotKind), m.Get(tagSenderSubID); {
	case kind == "2", session == "2", session == "C":
		return twse.InShares
	case kind != "", session != "":
		return twse.InLots
	}
	return twse.Unsaid
}

func isEmergingBoard(m *message) bool {
	return m.Get(tagSenderCompID) == emergingBoardServer || m.Get(tagTargetCompID) == emergingBoardServer
}

func isEmergingBoardFill(m *message) bool { return m.Type() == typeEmergingTrade || isPlainFill(m) }

func identifyEmergingBoard(m *message, r *record.Record) {
	r.Business, r.Unit, r.Account = twse.Emerging, m.Get(tagExecBroker), m.Get(tagAccount)
	r.Security, r.OrderRef = m.Get(tagSymbol), m.Get(tagClOrdID)
}

func emergingBoardFill(m *message, r *record.Record) {
	if r.Date == "" {
		m.needValues(tagSendingTime)
	}
	r.Quantity, r.Price = cmp.Or(m.number(tagLastQty), m.number(tagOrderQty)), cmp.Or(m.number(tagLastPx), m.number(tagPrice))
	r.More = twse.Terms(twse.InShares, "")
}

func emergingBoardTime(m *message) (calendar.Date, calendar.Clock) {
	if m.Get(tagTransactTime) != "" {
		return taiwanTime(m)
	}
	return fromUTC(m, tagSendingTime)
}

var taipeiTime = lang.M("tag 60 is in Taipei's time, not in UTC, and was read so")

// taiwanTime returns tag 60 in Taipei's time.
func taiwanTime(m *message) (calendar.Date, calendar.Clock) {
	if m.taiwanZone.note(m); m.taiwanZone.isLocal() {
		return m.timestamp(tagTransactTime)
	}
	return fromUTC(m, tagTransactTime)
}

func fromUTC(m *message, tag int) (calendar.Date, calendar.Clock) {
	date, clock := m.timestamp(tag)
	if clock == "" || namesZone(m.Get(tag)) {
		return date, clock
	}
	return calendar.Shift(date, clock, calendar.AheadOfUTC)
}

// A taiwanZone is what a file's fills show of whether their tag 60 is in UTC, as it should be. Trading ends before
// 08:00 UTC, and takes place between 09:00 and 16:00 in Taipei.
type taiwanZone struct{ early, inLocalHours bool }

func (z *taiwanZone) isLocal() bool { return z.inLocalHours && !z.early }

func (z *taiwanZone) note(m *message) {
	if z.early || !isTaiwan(m) || !isTaiwanFill(m) || namesZone(m.Get(tagTransactTime)) {
		return
	}
	if _, clock, _ := parseTimestamp(m.Get(tagTransactTime), m.dates); clock != "" {
		z.early = clock < "08:00"
		z.inLocalHours = z.inLocalHours || clock >= "09:00" && clock <= "16:00:00.000"
	}
}

// surveyTaiwan returns the set that a log is in unless it is in UTF-8: Big5 if it starts with Taiwan's messages. It then
// looks ahead to decide their zone, which for a log in UTC takes only its first fill.
func surveyTaiwan(in *layout.Input) (legacy *charset.Charset, zone taiwanZone, err error) {
	file, err := in.Open()
	if err != nil {
		return nil, zone, err
	}
	text, _ := charset.Unicode(file)
	head, err := io.ReadAll(io.LimitReader(text, layout.SniffSize))
	names := func(sender string) bool { return bytes.Contains(head, []byte("="+sender)) }
	if err != nil || !slices.ContainsFunc(taiwanExchanges, names) && !names(emergingBoardServer) {
		return charset.GB18030, zone, err
	}
	m, log := &message{dates: new(calendar.DateCache)}, step.NewReader(io.MultiReader(bytes.NewReader(head), text))
	for !zone.early {
		parsed, err := log.Read()
		if err != nil { // which the reading itself will meet
			break
		}
		m.reset(parsed)
		m.dialect = taiwan
		zone.note(m)
	}
	return charset.Big5, zone, nil
}
