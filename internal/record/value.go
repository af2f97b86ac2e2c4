package record

import (
	"cmp"
	"iter"
	"strings"
)

// Values returns the address of each of the Fixed fields.
func (r *Record) Values() [FieldCount]*string {
	return [...]*string{
		&r.OrderRef, &r.Unit, &r.TradeID, (*string)(&r.Side), &r.Account, &r.Security,
		(*string)(&r.Quantity), (*string)(&r.Price), (*string)(&r.Amount), (*string)(&r.Time), &r.OrderID,
		&r.Business, (*string)(&r.OrderQuantity), (*string)(&r.Status), &r.Leg, (*string)(&r.Term),
		(*string)(&r.Meeting), (*string)(&r.Motion), &r.OtherAccount, &r.OtherUnit, &r.Reverses,
	}
}

// At returns one of the Fixed fields by its place among them.
func (r *Record) At(i int) string {
	switch i { // those that nearly every rule compares
	case 0:
		return r.OrderRef
	case 1:
		return r.Unit
	case 2:
		return r.TradeID
	case 3:
		return string(r.Side)
	case 4:
		return r.Account
	case 5:
		return r.Security
	case 6:
		return string(r.Quantity)
	case 7:
		return string(r.Price)
	case 8:
		return string(r.Amount)
	}
	return *r.address(Fixed[i])
}

// address returns where the record keeps one of the Fixed fields, or nil for any other.
func (r *Record) address(f Field) *string {
	switch f {
	case OrderRef:
		return &r.OrderRef
	case Unit:
		return &r.Unit
	case TradeID:
		return &r.TradeID
	case SideField:
		return (*string)(&r.Side)
	case Account:
		return &r.Account
	case Security:
		return &r.Security
	case Quantity:
		return (*string)(&r.Quantity)
	case Price:
		return (*string)(&r.Price)
	case Amount:
		return (*string)(&r.Amount)
	case Time:
		return (*string)(&r.Time)
	case OrderID:
		return &r.OrderID
	case Business:
		return &r.Business
	case OrderQuantity:
		return (*string)(&r.OrderQuantity)
	case StatusField:
		return (*string)(&r.Status)
	case Leg:
		return &r.Leg
	case Term:
		return (*string)(&r.Term)
	case Meeting:
		return (*string)(&r.Meeting)
	case Motion:
		return (*string)(&r.Motion)
	case OtherAccount:
		return &r.OtherAccount
	case OtherUnit:
		return &r.OtherUnit
	case Reverses:
		return &r.Reverses
	}
	return nil
}

// Get returns one field as text.
func (r *Record) Get(f Field) string {
	value, _ := r.Lookup(f)
	return value
}

// Lookup is Get, and also reports whether the record carries the field, even blank. It carries all the Fixed ones.
func (r *Record) Lookup(f Field) (value string, carried bool) {
	if at := r.address(f); at != nil {
		return *at, true
	}
	return r.More.Lookup(f)
}

// Set gives a field its value. A field that is set blank is carried, and differs from one that is not blank; a field
// that is never set is not compared.
func (r *Record) Set(f Field, value string) {
	if at := r.address(f); at != nil {
		*at = value
	} else {
		r.More = r.More.With(f, value)
	}
}

// All yields the Fixed fields that are not blank, and then every other that the record carries.
func (r *Record) All() iter.Seq2[Field, string] {
	return func(yield func(Field, string) bool) {
		for i, value := range r.Strings() {
			if value != "" && !yield(Fixed[i], value) {
				return
			}
		}
		r.More.All()(yield)
	}
}

// Show is Get for a person: a field that is kept in parts is all of those, each with its name. A number stays one,
// and a part of it shows only where the whole is blank.
func (r *Record) Show(f Field) string {
	shown := r.Get(f)
	for part, value := range r.More.All() {
		switch {
		case part == f || part.Whole() != f:
		case f.IsDecimal():
			shown = cmp.Or(shown, value)
		default:
			shown = strings.TrimSpace(shown + " " + string(part[len(f)+1:]) + "=" + value)
		}
	}
	return shown
}

// Carried returns the fields that any of some records has a value in: those of the Table in its order, and then a
// firm's own. A record may be nil.
func Carried(records ...*Record) Fields {
	var found Fields
	for _, r := range records {
		if r == nil {
			continue
		}
		for f, value := range r.All() {
			if value != "" {
				found = found.With(f.Whole())
			}
		}
	}
	return Known(func(d Definition) bool { return found.Has(d.Field) }).With(found...)
}
