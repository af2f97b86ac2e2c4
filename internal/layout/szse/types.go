package szse

import (
	"maps"
	"slices"
)

// A Type is one type of report: a row of the file, a frame, and its twin in STEP.
type Type struct {
	*shape
	class      class
	items      []item  // of its shape and its extension
	terms      []field // those of them that are compared beyond the common fields
	components []field // the entry of the group that is compared, if any
}

// A class is the part that a type plays.
type class int

const (
	trade  class = iota // a fill or a confirmation
	answer              // a response that is itself the trade, in a business that has no fills
	noRow               // a report that the file is not meant to hold
	unknown
)

// IsReport reports whether a message type is one that the exchange numbers with a ReportIndex.
func IsReport(messageType uint32) bool { return messageType/100000 == 2 }

// The last two digits of a type tell its shape.
const (
	responseSuffix        = 2
	confirmationSuffix    = 3
	acknowledgementSuffix = 4
	fillSuffix            = 15
	forwardedSuffix       = 20
)

var (
	shapes        = map[uint32]*shape{responseSuffix: response, confirmationSuffix: confirmation, acknowledgementSuffix: acknowledgement, fillSuffix: fill}
	quoteSuffixes = []uint32{6, 10, 17, 25, 26, 27}
)

// The types that stand outside that pattern.
const (
	jointExercise       = 201622
	custodyTransfer     = 202098
	vote                = 202196
	passwordService     = 202488
	marginQuery         = 202586
	strategy            = 203422
	bondAuctionResponse = 204129
	bondAuctionFill     = 204130
	// CancelRefused is the type of the answer to a cancel that failed.
	CancelRefused = 290008
)

func newType(s *shape, c class, extension []item) *Type {
	t := &Type{shape: s, class: c, items: all(s.items, extension)}
	for _, it := range t.items {
		switch {
		case it.field == noSecurity, it.field == noLegs:
			t.components = it.entry
		case terms[it.field].is != "" && (c == trade || c == answer):
			t.terms = append(t.terms, it.field)
		}
	}
	return t
}

var (
	// PlainFill is a fill that has only the common fields.
	PlainFill       = newType(fill, trade, nil)
	anyConfirmation = newType(confirmation, trade, nil)
	anyResponse     = newType(response, unknown, nil)
	unknownType     = newType(other, unknown, nil)
)

// types has every type of the businesses that are known.
var types = func() map[uint32]*Type {
	types := map[uint32]*Type{
		vote: newType(other, noRow, nil), passwordService: newType(other, noRow, nil), bondAuctionResponse: newType(response, noRow, nil),
		marginQuery: newType(ownNumber, noRow, nil), CancelRefused: newType(ownNumber, noRow, nil),
	}
	exceptions := map[uint32]*shape{jointExercise: response, strategy: response, custodyTransfer: designation, bondAuctionFill: fill}
	known := extensions{}
	for _, b := range businesses {
		maps.Copy(known, b.types)
	}
	for number, extension := range known {
		s := shapes[number%100]
		if s == nil {
			s = exceptions[number]
		}
		if s != fill && s != confirmation {
			types[number] = newType(s, answer, extension)
			continue
		}
		types[number] = newType(s, trade, extension)
		base := number - number%100
		types[base+responseSuffix] = newType(response, noRow, nil)
		types[base+acknowledgementSuffix] = newType(acknowledgement, noRow, nil)
		for _, suffix := range append([]uint32{forwardedSuffix}, quoteSuffixes...) {
			types[base+suffix] = newType(other, noRow, nil)
		}
	}
	return types
}()

func typeOf(number uint32) *Type {
	if t := types[number]; t != nil {
		return t
	}
	switch number % 100 {
	case fillSuffix:
		return PlainFill
	case confirmationSuffix:
		return anyConfirmation
	case responseSuffix:
		return anyResponse
	}
	return unknownType
}

// OthersBids is the ApplID under which the seller in a bond auction is told of other firms' bids. Whatever such a
// report says, it is neither a fill nor an order.
const OthersBids = "418"

// classOf returns the part that a report of the type plays, in a business.
func (t *Type) classOf(applID string) class {
	if applID == OthersBids || t.class != trade && slices.Contains(services.applIDs, applID) {
		return noRow
	}
	return t.class
}

// IsAnswer reports whether the type is a response that is itself the trade.
func (t *Type) IsAnswer() bool { return t.class == answer }

// HasAccount reports whether a business's trades are of one account. Deductions are not.
func HasAccount(applID string) bool { return applID != "290" && applID != "291" }

// HasSide reports whether the type's trades have a side and a price. Custody transfers do not.
func (t *Type) HasSide() bool { return t.shape != designation }
