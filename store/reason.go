package store

import "panhou/internal/record"

// A Reason is the code for why a record was not matched, or a date is incomplete. Programs go by it; the Message beside
// it is for people.
type Reason = record.Reason

// The reasons why a date is incomplete.
const (
	ReasonRefused     Reason = "refused"      // a file could not be read
	ReasonMissingSide Reason = "missing_side" // records have nothing to be matched with
	ReasonExpected    Reason = "expected"     // the settings expect what has not come
	ReasonVanished    Reason = "vanished"     // what came on the dates before has not come
	ReasonNoJob       Reason = "no_job"       // no job takes some fills
	ReasonInDoubt     Reason = "in_doubt"     // a resend, correction or bust cannot be applied
	ReasonLostRows    Reason = "lost_rows"    // a file shows that it lacks rows
	ReasonNothing     Reason = "nothing"      // there is nothing to reconcile
	ReasonPruned      Reason = "pruned"       // the date's records are gone
	ReasonOutOfDate   Reason = "out_of_date"  // of a run alone: a date is stale, or was never reconciled
)

// The reasons why a record was not matched, beside those that its job's rules give.
const (
	ReasonSuperseded    Reason = "superseded"     // its unit has the file that replaces its own
	ReasonUnchecked     Reason = "unchecked"      // the settings list its business
	ReasonIgnored       Reason = "ignored"        // the settings set its feed aside
	ReasonWithoutOrders Reason = "without_orders" // no orders are captured
	ReasonAccepted      Reason = "accepted"       // a person has said that its other side will not come
	ReasonSkipped       Reason = "skipped"        // the file that it is checked against is not loaded
	ReasonBusted        Reason = "busted"
	ReasonCorrected     Reason = "corrected"
	ReasonCancelled     Reason = "cancelled"
	ReasonPart          Reason = "part" // it is added to another record of its trade
	ReasonNoRow         Reason = "no_row"
	ReasonOverflow      Reason = "overflow"
	ReasonTolerance     Reason = "tolerance" // it was matched, but only within a tolerance from the settings
)
