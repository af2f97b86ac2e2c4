package record

import (
	"panhou/internal/calendar"
	"panhou/internal/decimal"
)

// A List is one of the morning's lists that the day is checked against.
type List string

// The lists, and the fields of a Listing that each one uses beside Security.
const (
	Lendable   List = "zrtbd"  // Term, Rate
	Funds      List = "sfpm"   // one for each Business, with Closed; or one with SubFund
	Meetings   List = "vtls"   // one for each voting code: Meeting, Motions, From, To
	FundOrders List = "jfjy"   // Business
	BondOrders List = "zfjy"   // Business, From, To, Lot, Least, Most
	Baskets    List = "basket" // Lot, the creation unit
	Issues     List = "fjy"    // Business
)

// A Listing is what a reference file allows for one security.
type Listing struct {
	List     List              `json:"list"`
	Security string            `json:"security"`
	Business string            `json:"business,omitempty"`
	Closed   bool              `json:"closed,omitempty"`
	SubFund  bool              `json:"sub_fund,omitempty"`
	Term     decimal.Decimal   `json:"term,omitempty"`
	Rate     decimal.Decimal   `json:"rate,omitempty"`
	Meeting  decimal.Decimal   `json:"meeting,omitempty"`
	Motions  []decimal.Decimal `json:"motions,omitempty"`
	From     calendar.Date     `json:"from,omitempty"`
	To       calendar.Date     `json:"to,omitempty"`
	Lot      decimal.Decimal   `json:"lot,omitempty"`
	Least    decimal.Decimal   `json:"least,omitempty"`
	Most     decimal.Decimal   `json:"most,omitempty"`
}
