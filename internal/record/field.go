package record

import (
	"slices"
	"strings"
)

// A Field names one value of a Record, as breaks, views and settings do. The blank Field is none.
//
// A name with a dot, such as details.ConfirmID, is a part of the field before the dot. Parts are compared one by one,
// each where both records carry it, and a break names the whole.
type Field string

// The fields that every record has a place for. Stored rows hold them by position, so there will be no others.
const (
	OrderRef      Field = "order_ref"
	Unit          Field = "unit"
	TradeID       Field = "trade_id"
	SideField     Field = "side"
	Account       Field = "account"
	Security      Field = "security"
	Quantity      Field = "quantity"
	Price         Field = "price"
	Amount        Field = "amount"
	Time          Field = "time"
	OrderID       Field = "order_id"
	Business      Field = "business"
	OrderQuantity Field = "order_quantity"
	StatusField   Field = "status"
	Leg           Field = "leg"
	Term          Field = "term"
	Meeting       Field = "meeting"
	Motion        Field = "motion"
	OtherAccount  Field = "other_account"
	OtherUnit     Field = "other_unit"
	Reverses      Field = "reverses"
)

// Fixed lists those fields in the order in which they are stored.
var Fixed = [...]Field{OrderRef, Unit, TradeID, SideField, Account, Security, Quantity, Price, Amount, Time, OrderID,
	Business, OrderQuantity, StatusField, Leg, Term, Meeting, Motion, OtherAccount, OtherUnit, Reverses}

// FieldCount is their number.
const FieldCount = len(Fixed)

// String returns the field's name.
func (f Field) String() string { return string(f) }

// Part returns the field that is one part of f.
func (f Field) Part(name string) Field { return f + "." + Field(name) }

// Whole returns the field that f is a part of, or f.
func (f Field) Whole() Field {
	whole, _, _ := strings.Cut(string(f), ".")
	return Field(whole)
}

// IsFixed reports whether every record has a place for the field.
func (f Field) IsFixed() bool { return slices.Contains(Fixed[:], f) }

// Fields is a short list of fields.
type Fields []Field

// Set returns the list of the given fields.
func Set(fields ...Field) Fields { return fields }

// Has reports whether f is in the list.
func (s Fields) Has(f Field) bool { return slices.Contains(s, f) }

// With returns the list and some more fields, each once.
func (s Fields) With(more ...Field) Fields {
	all := slices.Clone(s)
	for _, f := range more {
		if !all.Has(f) {
			all = append(all, f)
		}
	}
	return all
}

// Without returns the list less some fields.
func (s Fields) Without(fewer ...Field) Fields {
	return slices.DeleteFunc(slices.Clone(s), Fields(fewer).Has)
}

// Names returns the names of the fields, in alphabetical order.
func (s Fields) Names() []string {
	var names []string
	for _, f := range s {
		names = append(names, string(f))
	}
	slices.Sort(names)
	return names
}
