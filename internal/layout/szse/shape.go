package szse

import "slices"

// An item is one step of a layout: a field, or a count and what it counts.
type item struct {
	field field
	entry []field // of the group that the field counts
	body  field   // the text whose bytes the field counts, or 0
}

func plain(fields ...field) (items []item) {
	for _, f := range fields {
		items = append(items, item{field: f})
	}
	return items
}

func group(count field, entry ...field) []item { return []item{{field: count, entry: entry}} }
func sized(length, body field) []item          { return []item{{field: length, body: body}} }
func all(parts ...[]item) []item               { return slices.Concat(parts...) }

// A shape is the fields that a family of reports starts with, and which of them make a record. One that it lacks is
// a field that stays blank.
type shape struct {
	items                                       []item
	orderID, orderRef, cancels, quantity, price field
}

// common starts every report, after the PartitionNo that only a frame has.
var common = plain(reportIndex, applID, reportingPBUID, submittingPBUID, securityID, securityIDSource, ownerType,
	clearingFirm, transactTime, userInfo)

var (
	tradeReportStart = plain(tradeID, tradeReportID, tradeReportType, tradeReportTransType, tradeHandlingInstr)
	tradeReportEnd   = plain(lastPx, lastQty, trdType, trdSubType, confirmID, execID, side, pbuID, accountID, branchID,
		counterpartyPBUID, counterpartyAccountID, counterpartyBranchID)
)

var (
	fill = &shape{
		items: all(common, plain(orderID, clOrdID, execID, execType, ordStatus, lastPx, lastQty, leavesQty, cumQty, side,
			accountID, branchID)),
		orderID: orderID, orderRef: clOrdID, quantity: lastQty, price: lastPx,
	}
	confirmation = &shape{
		items:   all(common, tradeReportStart, tradeReportEnd),
		orderID: tradeID, orderRef: tradeReportID, quantity: lastQty, price: lastPx,
	}
	acknowledgement = &shape{
		items:   all(common, tradeReportStart, plain(tradeReportRefID, trdAckStatus, trdRptStatus, tradeReportRejectReason), tradeReportEnd),
		orderID: tradeID, orderRef: tradeReportID, cancels: tradeReportRefID, quantity: lastQty, price: lastPx,
	}
	response = &shape{
		items: all(common, plain(orderID, clOrdID, origClOrdID, execID, execType, ordStatus, ordRejReason, leavesQty, cumQty,
			side, ordType, orderQty, price, accountID, branchID, orderRestrictions)),
		orderID: orderID, orderRef: clOrdID, cancels: origClOrdID, quantity: orderQty, price: price,
	}
	designation = &shape{
		items: all(common, plain(orderID, clOrdID, origClOrdID, execID, execType, ordRejReason, designationInstruction,
			designationTransType, accountID, branchID, orderQty, transfereePBUID)),
		orderID: orderID, orderRef: clOrdID, cancels: origClOrdID, quantity: orderQty, price: price,
	}
	// ownNumber is what refused cancels and margin queries have alike.
	ownNumber = &shape{
		items:   all(common, plain(clOrdID)),
		orderID: orderID, orderRef: clOrdID, quantity: orderQty, price: price,
	}
	// other is what most of the rest have alike.
	other = &shape{
		items:   all(common, plain(orderID, clOrdID)),
		orderID: orderID, orderRef: clOrdID, quantity: orderQty, price: price,
	}
)
