// Package record is the one shape that every exchange row, fill and order takes once it is read.
package record

import (
	"panhou/internal/calendar"
	"panhou/internal/decimal"
)

// A Record is one exchange row, captured fill or order. Text has no padding.
type Record struct {
	Group

	Unit     string // the PBU, or Taiwan's broker
	Business string // the exchange's code for it, or "" where the source names none
	TradeID  string
	Side     Side
	Leg      string // what tells apart the records that share a trade number
	Account  string
	Security string
	Quantity decimal.Decimal
	Price    decimal.Decimal
	Amount   decimal.Decimal
	OrderRef string // the firm's ClOrdID
	OrderID  string // the exchange's
	Term     decimal.Decimal
	Time     calendar.Clock
	Meeting  decimal.Decimal
	Motion   decimal.Decimal
	Status   Status

	OrderQuantity decimal.Decimal // on a fill that repeats its order's quantity
	OtherAccount  string          // the counterparty of an order that makes two records
	OtherUnit     string
	Reverses      string // the TradeID of the fill that this one corrects or takes back

	More More // every other field
}

// A Group is what a run of records has in common. Records are stored group by group.
type Group struct {
	Date   calendar.Date
	Role   Role
	Source Source
	Job    Job // "" for orders and cancels, and for fills that no job takes
}

// A Role says which side a record comes from, and what it is there.
type Role string

// The roles.
const (
	Exchange Role = "exchange"
	Fill     Role = "fill"
	Order    Role = "order"  // a request, its response, or both; a response gives the Status
	Cancel   Role = "cancel" // one that succeeded; its OrderRef is that of the order

	Depository Role = "depository" // a row of the depository's
	Balance    Role = "balance"    // a holding at the end of the day, which the next day starts from
	Own        Role = "own"        // a row of a kind that the firm defines
)

// A Source is the file kind of an exchange row, such as "dgh", or the dialect of a captured record.
type Source string

// The dialects.
const (
	EzSTEP   Source = "ezstep"
	Gateway  Source = "gateway" // Shanghai's trading gateway
	Shenzhen Source = "szse"    // STEP and Binary alike
	Taiwan   Source = "twse"
	InFirm   Source = "jrt" // JR/T 0248-2022
	PlainFIX Source = "fix"
)

// A Job is one reconciliation, or one family of checks.
type Job string

// The jobs.
const (
	JobDGH       Job = "dgh"
	JobBGH       Job = "bgh"
	JobJJGH      Job = "jjgh"
	JobGH        Job = "gh"
	JobZQGH      Job = "zqgh"
	JobHGH       Job = "hgh"
	JobTJSS04    Job = "tjss04"
	JobIGH       Job = "igh"
	JobOFGH      Job = "ofgh"
	JobKGH       Job = "kgh"
	JobTRNS03    Job = "trns03"
	JobSZSE      Job = "szse"
	JobTWSE      Job = "twse"
	JobInternal  Job = "internal"
	JobClearing  Job = "clearing"
	JobCash      Job = "cash"
	JobFees      Job = "fees"
	JobPositions Job = "positions"
	JobReference Job = "reference"
	JobCapture   Job = "capture"
)

// A Side is Buy, Sell or "". Plain FIX keeps any other code as it came.
type Side string

// The sides.
const (
	Buy  Side = "B"
	Sell Side = "S"
)

// A Status is what its source says of a record. An ordinary row or fill, and an unanswered order, have none.
type Status string

// The statuses.
const (
	Accepted    Status = "accepted"     // an order
	Rejected    Status = "rejected"     // an order
	NoTrade     Status = "no_trade"     // an exchange row that records something else
	NoRow       Status = "no_row"       // a fill that no exchange row is expected for
	Declined    Status = "declined"     // a vote that the exchange found invalid
	UnknownType Status = "unknown_type" // an exchange row whose type of message is not known
	Cancelled   Status = "cancelled"    // a response that is itself the trade
	Correction  Status = "correction"   // no fill: its values replace those of the fill that it Reverses
	Bust        Status = "bust"         // no fill: it withdraws the fill that it Reverses
)

// Businesses that stand for several codes, on a fill that does not say which.
const (
	AnyLending = "ZRT" // ZII or ZPT
	AnyCashETF = "EE"  // EEC or EER, before 2022
	AnyGoldETF = "GE"  // GEC or GER, before 2022
)

// The businesses of in-firm fills: tag 207 names their market.
const (
	MarketShanghai = "0101"
	MarketShenzhen = "0102"
	MarketHongKong = "0119" // Hong Kong Connect, through Shenzhen
)

// IsAmendment reports whether the record corrects or withdraws a fill.
func (r *Record) IsAmendment() bool {
	return r.Role == Fill && (r.Status == Correction || r.Status == Bust || r.Reverses != "")
}

// ETFLeg names the leg of an ETF row or report: "1:510050" for the ETF, "2:600000" for a component, and
// the record type alone for cash.
func ETFLeg(recordType, auxiliaryCode string) string {
	if recordType == "1" || recordType == "2" {
		return recordType + ":" + auxiliaryCode
	}
	return recordType
}

// Number returns a trade or order number without its leading zeros, as such numbers are compared.
func Number(id string) string {
	for len(id) > 1 && id[0] == '0' {
		id = id[1:]
	}
	return id
}

// A Reason is the code for why a record was not matched, or a date is incomplete.
type Reason string
