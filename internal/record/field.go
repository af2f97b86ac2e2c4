package record

import (
	"iter"
	"math/bits"
	"slices"
)

// A Field is one value of a Record. The zero Field is none.
type Field uint8

// The fields, in the order in which they are stored: a new one goes last.
const (
	OrderRef Field = iota + 1
	Unit
	TradeID
	SideField
	Account
	Security
	Quantity
	Price
	Amount
	Time
	OrderID
	Business
	OrderQuantity
	StatusField
	Leg
	Term
	Meeting
	Motion
	OtherAccount
	OtherUnit
	Reverses

	FieldCount = int(iota)
)

var fieldNames = [FieldCount]string{
	"order_ref", "unit", "trade_id", "side", "account", "security", "quantity", "price", "amount", "time", "order_id",
	"business", "order_quantity", "status", "leg", "term", "meeting", "motion", "other_account", "other_unit", "reverses",
}

// String returns the field's name in breaks, views and settings.
func (f Field) String() string { return fieldNames[f-1] }

// Values returns the address of each field, so that Values()[f-1] is that of f.
func (r *Record) Values() [FieldCount]*string {
	return [...]*string{
		&r.OrderRef, &r.Unit, &r.TradeID, (*string)(&r.Side), &r.Account, &r.Security,
		(*string)(&r.Quantity), (*string)(&r.Price), (*string)(&r.Amount), (*string)(&r.Time), &r.OrderID,
		&r.Business, (*string)(&r.OrderQuantity), (*string)(&r.Status), &r.Leg, (*string)(&r.Term),
		(*string)(&r.Meeting), (*string)(&r.Motion), &r.OtherAccount, &r.OtherUnit, &r.Reverses,
	}
}

// Get returns one field as text.
func (r *Record) Get(f Field) string {
	switch f { // the fields that every match compares skip the table of addresses
	case OrderRef:
		return r.OrderRef
	case SideField:
		return string(r.Side)
	case Account:
		return r.Account
	case Security:
		return r.Security
	case Quantity:
		return string(r.Quantity)
	case Price:
		return string(r.Price)
	case Amount:
		return string(r.Amount)
	}
	return *r.Values()[f-1]
}

// Fields is a set of fields.
type Fields uint32

// Numbers are the fields that hold a decimal.
var Numbers = Set(Quantity, Price, Amount, Term, Meeting, Motion, OrderQuantity)

// Set returns the set of the given fields.
func Set(fields ...Field) Fields {
	var s Fields
	for _, f := range fields {
		s |= 1 << f
	}
	return s
}

// Has reports whether f is in the set.
func (s Fields) Has(f Field) bool { return s&(1<<f) != 0 }

// Len returns the size of the set.
func (s Fields) Len() int { return bits.OnesCount32(uint32(s)) }

// All yields the set's fields in order.
func (s Fields) All() iter.Seq[Field] {
	return func(yield func(Field) bool) {
		for rest := s; rest != 0 && yield(Field(bits.TrailingZeros32(uint32(rest)))); rest &= rest - 1 {
		}
	}
}

// Names returns the names of the set's fields, in alphabetical order.
func (s Fields) Names() []string {
	var names []string
	for f := range s.All() {
		names = append(names, f.String())
	}
	slices.Sort(names)
	return names
}
