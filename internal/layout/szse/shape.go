package szse

import (
	"cmp"
	"errors"
	"slices"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// A shape is the fields that a family of reports has, in order, and which of them make a record.
type shape struct {
	fields                             []field
	trade                              bool
	orderID, orderRef, quantity, price field
}

// common starts every report, after the PartitionNo that only a frame has.
var common = []field{
	reportIndex, applID, reportingPBUID, submittingPBUID, securityID, securityIDSource, ownerType, clearingFirm,
	transactTime, userInfo,
}

func afterCommon(fields ...field) []field { return slices.Concat(common, fields) }

var (
	fill = &shape{
		fields: afterCommon(orderID, clOrdID, execID, execType, ordStatus, lastPx, lastQty, leavesQty, cumQty, side,
			accountID, branchID),
		trade: true, orderID: orderID, orderRef: clOrdID, quantity: lastQty, price: lastPx,
	}
	confirmation = &shape{
		fields: afterCommon(tradeID, tradeReportID, tradeReportType, tradeReportTransType, tradeHandlingInstr, lastPx,
			lastQty, trdType, trdSubType, confirmID, execID, side, pbuID, accountID, branchID, counterpartyPBUID,
			counterpartyAccountID, counterpartyBranchID),
		trade: true, orderID: tradeID, orderRef: tradeReportID, quantity: lastQty, price: lastPx,
	}
	response = &shape{
		fields: afterCommon(orderID, clOrdID, origClOrdID, execID, execType, ordStatus, ordRejReason, leavesQty, cumQty,
			side, ordType, orderQty, price, accountID, branchID, orderRestrictions),
		orderID: orderID, orderRef: clOrdID, quantity: orderQty, price: price,
	}
	// other is what votes, transfers and acknowledged trade reports have alike.
	other = &shape{
		fields:  afterCommon(orderID, clOrdID),
		orderID: orderID, orderRef: clOrdID, quantity: orderQty, price: price,
	}
)

// IsReport reports whether a message type is one that the exchange numbers with a ReportIndex.
func IsReport(messageType uint32) bool { return messageType/100000 == 2 }

// exceptions are the reports whose types stand outside the pattern of their shape's.
var exceptions = map[uint32]*shape{
	201622: response, // to options exercised together (行权指令合并申报)
	203422: response, // to an option strategy (组合策略)
	204129: response, // in a bond auction (竞买成交)
	204130: fill,
}

func shapeOf(messageType uint32) *shape {
	switch messageType % 100 {
	case 15:
		return fill
	case 3:
		return confirmation
	case 2:
		return response
	}
	return cmp.Or(exceptions[messageType], other)
}

// extensions are the fields that a type adds to its shape.
var extensions = map[uint32][]field{
	200115: {cashMargin},
	200215: {maturityDate},
	200415: {positionEffect, coveredOrUncovered, contractAccountCode, secondaryOrderID},
	200503: {cashMargin},
	200515: {confirmID, cashMargin},
	200615: {cashMargin},
	200703: {expirationDays, expirationType, maturityDate, shareProperty},
	200715: {expirationDays, expirationType, maturityDate, shareProperty},
	203715: {cashMargin},
	204115: {cashMargin},
}

var (
	errBlank = errors.New("is blank, and a trade must have it")
	errSide  = errors.New("is not a side")
	errTime  = errors.New("is not a time")
)

// values are a report's fields as the file writes them, each at its field's index.
type values []string

func (v values) refuse(f field, cause error) error {
	return &layout.FieldError{Field: formats[f].Name, Value: v[f], Err: cause}
}

const dateLength = len("20060102")

func (v values) date(dates *calendar.DateCache) (calendar.Date, error) {
	if layout.LostDigits(v[transactTime]) {
		return "", v.refuse(transactTime, layout.ErrLostDigits)
	}
	date, err := dates.Parse(v[transactTime][:min(dateLength, len(v[transactTime]))])
	if err != nil {
		return "", v.refuse(transactTime, errTime)
	}
	return date, nil
}

// describe gives r all that a report says but its Group and Status. The report's date has been read.
func (s *shape) describe(v values, r *record.Record) (err error) {
	r.Unit, r.Business, r.Account = v[submittingPBUID], v[applID], v[accountID]
	r.Security, r.Side = Security(v[securityID], v[securityIDSource]), Side(v[side])
	r.TradeID, r.OrderID, r.OrderRef = v[execID], v[s.orderID], v[s.orderRef]
	r.Quantity, _ = decimal.Parse(v[s.quantity]) // a blank is none
	r.Price, _ = decimal.Parse(v[s.price])
	if r.Time, err = calendar.ParseClock(v[transactTime][min(dateLength, len(v[transactTime])):]); err != nil {
		return v.refuse(transactTime, errTime)
	}
	if !s.trade {
		return nil
	}
	for _, f := range [...]field{applID, submittingPBUID, execID} { // any other blank only differs from the other side
		if v[f] == "" {
			return v.refuse(f, errBlank)
		}
	}
	if r.Side == "" && v[side] != "" {
		return v.refuse(side, errSide)
	}
	return nil
}
