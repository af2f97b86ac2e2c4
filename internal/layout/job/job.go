// Package job says what is reconciled against what, as plain values. The markets' packages and a firm's settings both
// make these, and package reconcile runs them without knowing either.
//
// Every record is offered to every job, in the catalogue's order. Within a job the first rule with a term that fits
// takes it. The first job to take a record is its own: that one finds its copies, and gives the outcome that the views show.
package job

import (
	"slices"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/record"
)

// A Job is one reconciliation of two sides, or one family of checks. A third side is another job.
type Job struct {
	Name  record.Job
	Title lang.Message
	Rules []Rule

	// Left and Right name the sides, where they are not the exchange and the capture.
	Left, Right string
	// Decimals are the fields of a firm's own that hold numbers.
	Decimals record.Fields

	Repeats Repeats
	// Replaced is a kind whose rows are set aside where their unit has rows of the kind ReplacedBy.
	Replaced, ReplacedBy record.Source
	// Sporadic kinds come only on some days. Those in OnlyWithRows come whenever the unit has traded.
	Sporadic, OnlyWithRows []record.Source

	// Checks says that the job tests records rather than pairs them, so that its sides are not meant to be equal.
	Checks bool
	// Third says that its right side is a third record of trades that other jobs have two of.
	Third bool
	// OfCaptures marks the job that gets what captures show against themselves: gaps, overfills and stray fills.
	OfCaptures bool
}

// Repeats says what a row is that repeats an earlier one in every field.
type Repeats int

// The meanings of a repeated row.
const (
	Duplicates Repeats = iota // a break
	Resends                   // the same trade, sent again
	DropCopies                // the same trade, unless its own file repeats it for the same reporting unit
	AllCount                  // another trade
)

// Takes reports whether some rule of the job takes records of a kind or dialect.
func (j *Job) Takes(source record.Source) bool {
	return slices.ContainsFunc(j.Rules, func(r Rule) bool {
		return slices.ContainsFunc(slices.Concat(r.Left, r.Right), func(t Term) bool { return slices.Contains(t.Sources, source) })
	})
}

// A Platform is a part of an exchange with a connection of its own. Sides are present, and orders and fills are told
// apart, platform by platform. A record is on the first that fits its dialect and business, or on none.
type Platform struct {
	Name       string
	Dialect    record.Source
	Businesses Test
	Since      calendar.Date // before this, the exchange's platforms are taken as one
	// OrderSpace is how many characters of the business name the group within which an order_ref is unique.
	OrderSpace int
	// AnyReport says that a report of any type makes its capture present, and not only a fill.
	AnyReport bool
}

// A Site is what a firm's settings change in the built-in jobs.
type Site struct {
	PartialInternal  []string // units of which the in-firm capture covers only a part
	ClearedElsewhere []string // units that a custodian settles
	Rates            []Rate
}

// A Rate is what a fee is from a date on.
type Rate struct {
	Fee      record.Field
	From     calendar.Date
	PerMille decimal.Decimal
}
