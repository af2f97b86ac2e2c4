package store

import (
	"bytes"
	"strconv"
	"strings"
	"time"

	"panhou/internal/jsonrow"
	"panhou/internal/record"
)

// A BreakKind says in what way the two sides, or a side and a list, disagree.
type BreakKind string

// The kinds of break.
const (
	Mismatch        BreakKind = "mismatch"
	ExchangeOnly    BreakKind = "exchange_only"
	CaptureOnly     BreakKind = "capture_only"
	Duplicate       BreakKind = "duplicate"
	UnknownBusiness BreakKind = "unknown_business"
	NotListed       BreakKind = "not_listed"
	NotOpen         BreakKind = "not_open"
	RateDiffers     BreakKind = "rate_differs"
	BadQuantity     BreakKind = "bad_quantity"
	Declined        BreakKind = "declined"
	SequenceGap     BreakKind = "sequence_gap"
	Overfill        BreakKind = "overfill"
	DepositoryOnly  BreakKind = "depository_only"
	DoesNotAddUp    BreakKind = "does_not_add_up"
)

// A BreakStatus is where a break is in its life.
type BreakStatus string

// The statuses.
const (
	BreakOpen     BreakStatus = "open"
	BreakResolved BreakStatus = "resolved" // by a person, with a note
	BreakCleared  BreakStatus = "cleared"  // a later run no longer found it
)

// An Action is what an event did to a break.
type Action string

// The actions.
const (
	ActionFound    Action = "found"
	ActionChanged  Action = "changed" // its values, while it was open
	ActionNoted    Action = "noted"
	ActionAssigned Action = "assigned"
	ActionResolved Action = "resolved"
	ActionReopened Action = "reopened"
	ActionCleared  Action = "cleared"
)

// A Break is one disagreement.
type Break struct {
	ID     string
	Date   Date
	Job    Job
	Kind   BreakKind
	Fields []string // those that differ or failed, in alphabetical order

	// A sequence gap has neither record. In a break about an order's totals, each holds the sums, has no trade
	// number, and is located at the first of its rows. In an overfill, Capture also has the OrderQuantity.
	Exchange, Capture *Located

	Stake    Decimal // the money at stake, where there is any
	Currency string
	Detail   Message // what the records do not show, if anything
	Cause    Message // a hint, if the evidence gives one; breaks that share it are one group

	Status   BreakStatus
	Assignee string
	FoundAt  time.Time
}

// Subject returns the record that names the break: the exchange's where it has one, else the capture's.
func (b *Break) Subject() *Record {
	switch {
	case b.Exchange != nil:
		return &b.Exchange.Record
	case b.Capture != nil:
		return &b.Capture.Record
	}
	return new(Record)
}

// selectBreaks is the start of a query whose rows scanBreak reads.
const selectBreaks = `SELECT break.id, break.date, break.job, break.kind, break.fields, break.exchange, break.capture,
		break.stake, break.currency, break.detail, cause.message, break.status, break.assignee, run.at
	FROM break CROSS JOIN run ON run.id = break.found LEFT JOIN cause ON cause.id = break.cause`

func scanBreak(scan func(...any) error) (b Break, err error) {
	var fields string
	err = scan(&b.ID, &b.Date, &b.Job, &b.Kind, &fields, evidence{&b.Exchange}, evidence{&b.Capture},
		&b.Stake, &b.Currency, asJSON(&b.Detail), asJSON(&b.Cause), &b.Status, &b.Assignee, instant{&b.FoundAt})
	if fields != "" {
		b.Fields = strings.Split(fields, ",")
	}
	for _, r := range [...]*Located{b.Exchange, b.Capture} {
		if r != nil {
			r.Date, r.Job = b.Date, b.Job
		}
	}
	return b, err
}

// evidence is a column that holds a copy of a record: [file, "role", "source", [position, "order_ref", ...]].
type evidence struct{ record **Located }

// ofSubject returns the SQL for a field of a break's Subject.
func ofSubject(f record.Field) string {
	return "coalesce(" + fieldSQL(subjectRow, f, false) + ", '')"
}

// appendEvidence adds a record's column to buf, and also returns the part of it that holds the record's values.
func appendEvidence(buf []byte, r *Located) (all, values []byte) {
	buf = strconv.AppendInt(append(buf, '['), r.File, 10)
	buf = append(append(append(append(buf, `,"`...), r.Role...), `","`...), r.Source...)
	start := len(buf) + len(`",`)
	buf = append(r.AppendRow(append(buf, `",`...), int(r.Position)), ']')
	_, values, _ = bytes.Cut(buf[start:], []byte{','})
	return buf, values
}

func (e evidence) Scan(column any) error {
	text, ok := column.(string)
	if !ok {
		return nil
	}
	var role, source string
	file, err := jsonrow.Scan(text, []*string{&role, &source})
	start := strings.Index(text, ",[")
	if err != nil || start < 0 {
		return jsonrow.ErrDamaged
	}
	r := &Located{File: file, Outcome: Broken}
	r.Role, r.Source = record.Role(role), record.Source(source)
	position, err := r.ScanRow(text[start+1 : len(text)-1])
	r.Position, *e.record = Position(position), r
	return err
}
