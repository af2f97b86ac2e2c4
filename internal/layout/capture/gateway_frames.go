package capture

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"panhou/internal/decimal"
	"panhou/step"
)

// A twin is the layout of a Binary message of the auction and bond gateways, as the STEP message that says the same.
// Reading the one as the other is what makes their records equal.
type twin struct {
	messageType string
	fields      []twinField
}

// A twinField is a tag, a party, or with neither some bytes that nothing rests on.
type twinField struct {
	tag    int
	role   string
	width  int
	form   twinForm
	places int
}

type twinForm int

const (
	asText twinForm = iota
	asUnsigned
	asDecimal
)

func textField(tag, width int) twinField { return twinField{tag: tag, width: width} }
func numberField(tag, width int) twinField {
	return twinField{tag: tag, width: width, form: asUnsigned}
}
func partyField(role string, width int) twinField { return twinField{role: role, width: width} }
func moneyField(tag int) twinField                { return twinField{tag: tag, width: 8, form: asDecimal, places: 5} }
func quantityField(tag int) twinField {
	return twinField{tag: tag, width: 8, form: asDecimal, places: 3}
}
func skipped(width int) twinField { return twinField{width: width} }

const gatewayLogon = 40

var (
	twinStart = []twinField{partyField("17", 8), numberField(tagPartitionNo, 4), numberField(tagReportIndex, 8), numberField(tagApplID, 4)}
	twinOrder = []twinField{partyField("1", 8), textField(tagClOrdID, 10), textField(tagSecurityID, 12)}
	twinEnd   = []twinField{numberField(tagTradeDate, 4), numberField(tagTransactTime, 8), skipped(32)} // the user's own text
)

var twins = map[uint32]twin{
	103: {typeReport, slices.Concat(twinStart, []twinField{textField(tagExecType, 1)}, twinOrder, []twinField{
		partyField("5", 13), skipped(1 + 8), // owner, order time
		moneyField(tagLastPx), quantityField(tagLastQty), moneyField(tagTotalValueTraded), textField(tagSide, 1),
		quantityField(tagOrderQty), skipped(8), // left
		textField(tagOrdStatus, 1), textField(tagCashMargin, 2), skipped(8 + 8), // clearing firm, branch
		textField(tagExecID, 16), textField(tagOrderID, 16),
	}, twinEnd)},
	32: {typeReport, slices.Concat(twinStart, []twinField{textField(tagExecType, 1)}, twinOrder, []twinField{
		partyField("5", 13), skipped(1), // owner
		textField(tagSide, 1), moneyField(tagPrice), quantityField(tagOrderQty), skipped(8 + 8 + 1 + 1), // left, cancelled, type, validity
		textField(tagOrdStatus, 1), textField(tagCashMargin, 2), textField(tagOrigClOrdID, 10), skipped(8 + 8 + 4), // clearing firm, branch, reason
		textField(tagOrderID, 16), skipped(16), // the original's
	}, twinEnd)},
	59: {typeCancelRefused, slices.Concat(twinStart, twinOrder, []twinField{
		textField(tagOrigClOrdID, 10), skipped(8 + 4), // branch, reason
	}, twinEnd)},
	210: {typeGatewayStreamEnd, []twinField{textField(tagGatewayPBU, 8), numberField(tagPartitionNo, 4), numberField(tagEndReportIndex, 8)}},
}

func (r *shanghaiFrames) takeGatewayFrame(frame step.Frame) (err error) {
	if frame.Type == gatewayLogon {
		return r.takeLogon(frame)
	}
	layout, numbered := twins[frame.Type]
	if !numbered {
		r.sink.Count(r.at, otherMessages)
		return nil
	}
	if err := needBody(frame, layout.size()); err != nil {
		return err
	}
	if r.twin, err = layout.append(r.twin[:0], frame.Body); err != nil {
		return err
	}
	if err := r.parse(r.twin, gateway); err != nil {
		return err
	}
	if err := r.take(); err != nil {
		return err
	}
	return r.number(&r.message)
}

func (t twin) size() (size int) {
	for _, f := range t.fields {
		size += f.width
	}
	return size
}

// append spells a body as tags, with its parties last.
func (t twin) append(text, body []byte) (_ []byte, err error) {
	var memory [96]byte
	parties, count := memory[:0], 0
	text = append(append(append(text, "35="...), t.messageType...), 1)
	for _, f := range t.fields {
		switch field := body[:f.width]; {
		case f.role != "":
			parties, err = f.appendTag(parties, tagPartyID, field)
			parties, count = append(append(append(parties, "452="...), f.role...), 1), count+1
		case f.tag != 0:
			text, err = f.appendTag(text, f.tag, field)
		}
		if body = body[f.width:]; err != nil {
			return nil, err
		}
	}
	text = append(strconv.AppendInt(append(text, "453="...), int64(count), 10), 1)
	return append(text, parties...), nil
}

var errNotText = errors.New("is not text")

func (f twinField) appendTag(text []byte, tag int, field []byte) ([]byte, error) {
	text = append(strconv.AppendInt(text, int64(tag), 10), '=')
	switch f.form {
	case asUnsigned:
		var wide [8]byte
		copy(wide[len(wide)-len(field):], field)
		text = strconv.AppendUint(text, binary.BigEndian.Uint64(wide[:]), 10)
	case asDecimal:
		text = append(text, decimal.FromInt(int64(binary.BigEndian.Uint64(field)), f.places)...)
	default:
		field = bytes.Trim(field, " \x00")
		if bytes.ContainsFunc(field, func(c rune) bool { return c < ' ' }) { // it could end the tag, or the message
			return nil, fieldError(fmt.Sprint("tag ", tag), string(field), errNotText)
		}
		text = append(text, field...)
	}
	return append(text, 1), nil
}
