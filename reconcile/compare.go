package reconcile

import (
	"cmp"
	"math/bits"
	"slices"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/layout/job"
	"panhou/internal/record"
)

// A field is one that a rule keys or compares, with how.
type field struct {
	name     record.Field
	at       int // among the record.Fixed ones, or -1
	kind     record.Type
	optional bool
	toCent   bool            // it is equal when it differs by less than one
	within   decimal.Decimal // a tolerance from the settings
}

// cent is the difference below which amounts are equal: files keep two places, and reports three or more.
const cent decimal.Decimal = "0.01"

func fieldsOf(r *rule, tolerances []Tolerance) (fields []field) {
	names, within := r.Key.With(r.Compare...), map[record.Field]decimal.Decimal{}
	for _, t := range tolerances {
		if t.Job == r.job.Name {
			within[record.Field(t.Field)] = t.Within
		}
	}
	// An order's time is not its trade's, and the depository's rows have none.
	timed := !slices.ContainsFunc(r.Right, func(t job.Term) bool { return t.Role == record.Order || t.Role == record.Depository })
	if within[record.Time].Known() && r.Mode == job.Pair && timed {
		names = names.With(record.Time)
	}
	for _, name := range names {
		definition, _ := record.Define(name)
		if r.job.Decimals.Has(name) {
			definition.Type = record.Decimal
		}
		fields = append(fields, field{name: name, at: slices.Index(record.Fixed[:], name), kind: definition.Type,
			optional: r.Optional.Has(name), toCent: name == record.Amount && !r.Exact, within: within[name]})
	}
	return fields
}

// of returns the field's value as it is compared.
func (f *field) of(r *record.Record) (value string) {
	var carried bool
	if f.at >= 0 {
		value = r.At(f.at)
	} else if value, carried = r.More.Lookup(f.name); !carried && f.name == record.DateField {
		return string(r.Date)
	}
	if f.kind == record.Serial {
		return record.Number(value)
	}
	return value
}

// A fieldSet has bit n for the nth of a rule's fields. The bits after those are for the tests that it Must pass.
type fieldSet uint64

func (r *rule) names(set fieldSet) (names record.Fields) {
	for ; set != 0; set &= set - 1 {
		if i := bits.TrailingZeros64(uint64(set)); i < len(r.fields) {
			names = names.With(r.fields[i].name.Whole())
		} else {
			names = names.With(r.Must[i-len(r.fields)].Field)
		}
	}
	return names
}

// A comparison is how two records differ.
type comparison struct {
	differing  fieldSet
	overflowed fieldSet // not compared
	rounded    fieldSet // equal, but not exactly
	tolerated  fieldSet // equal only by the settings

	anyNumber, noQuantity bool
}

// unchecked reports whether too little was left to compare to call it a match.
func (c *comparison) unchecked() bool { return c.noQuantity || c.overflowed != 0 && !c.anyNumber }

// distance orders the candidates for a pair: by fewest differences, and then the more exact.
func (c *comparison) distance() int {
	return bits.OnesCount64(uint64(c.differing))<<8 + bits.OnesCount64(uint64(c.overflowed|c.rounded|c.tolerated))
}

// compare compares the rule's fields, those of its key among them.
func (r *rule) compare(left, right *record.Record) (c comparison) {
	for i := range r.fields {
		f := &r.fields[i]
		if f.at >= 0 || f.name == record.DateField {
			a, b := f.of(left), f.of(right)
			if f.optional && (a == "" || b == "") || f.name == record.Business && r.AnyBusiness != "" && b == r.AnyBusiness {
				continue
			}
			c.add(f, 1<<i, a, b)
			continue
		}
		for name, a := range left.More.All() {
			if name != f.name && name.Whole() != f.name {
				continue
			}
			if b, carried := right.More.Lookup(name); carried {
				c.add(f, 1<<i, a, b)
			}
		}
	}
	for i := range r.Must {
		if !job.Pass(left, r.Must[i:i+1]) {
			c.differing |= 1 << (len(r.fields) + i)
		}
	}
	return c
}

func (c *comparison) add(f *field, bit fieldSet, a, b string) {
	x, y := decimal.Decimal(a), decimal.Decimal(b)
	isNumber := f.kind == record.Decimal
	switch {
	case isNumber && (x == decimal.Overflow || y == decimal.Overflow):
		c.overflowed, c.noQuantity = c.overflowed|bit, c.noQuantity || f.name == record.Quantity
		return
	case a == b, f.kind == record.Serial && record.Number(a) == record.Number(b):
	case a == "" || b == "":
		c.differing |= bit
	case f.toCent && decimal.Compare(x.Sub(y).Abs(), cent) < 0:
		c.rounded |= bit
	case f.within.Known() && decimal.Compare(f.apart(a, b), f.within) <= 0:
		if f.name == record.Time { // otherwise not compared at all, so its tolerance lets nothing pass
			c.rounded |= bit
		} else {
			c.tolerated |= bit
		}
	default:
		c.differing |= bit
	}
	c.anyNumber = c.anyNumber || isNumber && a != ""
}

// apart returns the distance between two numbers, or the seconds between two times.
func (f *field) apart(a, b string) decimal.Decimal {
	if f.name == record.Time {
		return decimal.FromInt((calendar.Clock(a).SinceMidnight() - calendar.Clock(b).SinceMidnight()).Abs().Milliseconds(), 3)
	}
	return cmp.Or(decimal.Decimal(a).Sub(decimal.Decimal(b)).Abs(), decimal.Overflow)
}
