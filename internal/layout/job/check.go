package job

import (
	"iter"

	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/record"
)

// A Check tests one record.
type Check struct {
	// List is the one of the morning's that it needs, if any. Without that, it is skipped with a note.
	List record.List
	// PerSecurity says that each security has a file of its own, so that one with no entry is skipped too.
	PerSecurity bool
	// Test is given the list's entries for the record's security.
	Test func(r *record.Record, entries []record.Listing, day Facts) Failure `json:"-"`
}

// Facts are what is known of the day around a record.
type Facts interface {
	// Listed returns a list's entries for a security, or with no security all of them.
	Listed(list record.List, security string) []record.Listing
	// Filled reports whether any fill of a dialect has a security. The first call reads them all, so ask it last.
	Filled(dialect record.Source, security string) bool
	// Order yields the records that share the record's order_ref, itself among them.
	Order() iter.Seq[*record.Record]
}

// A Failure is what a check found. The zero Failure is none.
type Failure struct {
	Kind   Kind
	Fields record.Fields
	Detail lang.Message
	Stake  decimal.Decimal // where it is not the record's whole worth
}

// A Kind is a kind of break.
type Kind string

// The kinds that checks give.
const (
	Mismatch     Kind = "mismatch"
	NotListed    Kind = "not_listed"
	NotOpen      Kind = "not_open"
	RateDiffers  Kind = "rate_differs"
	BadQuantity  Kind = "bad_quantity"
	Declined     Kind = "declined"
	DoesNotAddUp Kind = "does_not_add_up"
)
