package reconcile

import (
	"iter"
	"math/bits"
	"slices"

	"panhou/internal/record"
)

// A fieldSet has bit n for the nth of record.Fixed.
type fieldSet uint32

var numbers = setOf(record.Quantity, record.Price, record.Amount, record.Term, record.Meeting, record.Motion, record.OrderQuantity)

func setOf(fields ...record.Field) (s fieldSet) {
	for _, f := range fields {
		s |= 2 << slices.Index(record.Fixed[:], f)
	}
	return s
}

func (s fieldSet) Has(f record.Field) bool { return s&setOf(f) != 0 }
func (s fieldSet) Len() int                { return bits.OnesCount32(uint32(s)) }
func (s fieldSet) Names() []string         { return record.Fields(slices.Collect(s.All())).Names() }

func (s fieldSet) All() iter.Seq[record.Field] {
	return func(yield func(record.Field) bool) {
		for rest := s; rest != 0 && yield(record.Fixed[bits.TrailingZeros32(uint32(rest))-1]); rest &= rest - 1 {
		}
	}
}
