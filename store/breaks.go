package store

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"iter"
	"strings"

	"panhou/internal/record"
)

// BreakKinds are all the kinds of break.
var BreakKinds = []BreakKind{Mismatch, ExchangeOnly, CaptureOnly, Duplicate, UnknownBusiness,
	NotListed, NotOpen, RateDiffers, BadQuantity, Declined, SequenceGap, Overfill, DepositoryOnly, DoesNotAddUp}

// BreakStatuses are all the statuses of a break.
var BreakStatuses = []BreakStatus{BreakOpen, BreakResolved, BreakCleared}

// A BreakFilter selects the breaks that pass all of its tests. The zero BreakFilter selects every break, in any status.
type BreakFilter struct {
	From, To Date // trade dates, both included
	Jobs     []Job
	Kinds    []BreakKind
	Statuses []BreakStatus

	// These are whole values, in any letter case. The first three are those of the break's Subject.
	Unit, Account, Security, Assignee string

	Unassigned bool
	Causes     []Message // nil is any cause or none; an empty list selects nothing
	Like       string    // the id of a break with the same date, job and cause, or without a cause the same kind and fields
}

// where returns the filter as a condition on the table break.
func (f BreakFilter) where() (condition string, args []any) {
	var tests []string
	test := func(sql string, values ...any) {
		tests, args = append(tests, sql), append(args, values...)
	}
	if len(f.Statuses) == 0 {
		f.Statuses = BreakStatuses // the index starts with the status
	}
	oneOf(test, "break.status", f.Statuses)
	test("break.date BETWEEN ? AND ?", f.From, cmp.Or(f.To, "9999"))
	oneOf(test, "break.job", f.Jobs)
	oneOf(test, "break.kind", f.Kinds)
	for _, t := range [...]struct{ sql, value string }{
		{ofSubject(record.Unit) + " = ? COLLATE NOCASE", f.Unit},
		{ofSubject(record.Account) + " = ? COLLATE NOCASE", f.Account},
		{ofSubject(record.Security) + " = ? COLLATE NOCASE", f.Security},
		{"break.assignee = ? COLLATE NOCASE", f.Assignee},
		{"(break.date, break.job, " + reason + ") = (SELECT date, job, " + reason + " FROM break WHERE id = ?)", f.Like},
	} {
		if t.value != "" {
			test(t.sql, t.value)
		}
	}
	if f.Unassigned {
		test("break.assignee = ''")
	}
	if f.Causes != nil {
		test("break.cause IN (SELECT id FROM cause WHERE message IN (SELECT value FROM json_each(?)))", asJSON(&f.Causes))
	}
	return " WHERE " + strings.Join(tests, " AND "), args
}

// Causes returns every cause that a break has had.
func (db *DB) Causes(ctx context.Context) ([]Message, error) {
	causes, err := collect(ctx, db.read, func(m *Message) []any { return []any{asJSON(m)} }, `SELECT message FROM cause ORDER BY id`)
	return causes, db.explain(ctx, err)
}

// reason is what the breaks of a group share within a date and job.
const reason = `coalesce(cause, kind || ' ' || fields)`

func oneOf[T ~string](test func(string, ...any), column string, choices []T) {
	if len(choices) == 0 {
		return
	}
	values := make([]any, len(choices))
	for i, choice := range choices {
		values[i] = choice
	}
	test(column+" IN (?"+strings.Repeat(", ?", len(choices)-1)+")", values...)
}

// errEnough ends a query whose reader wants no more rows.
var errEnough = errors.New("enough rows")

// Breaks yields the breaks that pass a filter: by date, then job, then in the order in which they were found.
// An error is the last thing that it yields.
func (db *DB) Breaks(ctx context.Context, f BreakFilter) iter.Seq2[Break, error] {
	where, args := f.where()
	return func(yield func(Break, error) bool) {
		err := each(ctx, db.read, func(rows *sql.Rows) error {
			b, err := scanBreak(rows.Scan)
			if err == nil && !yield(b, nil) {
				return errEnough
			}
			return err
		}, selectBreaks+where+` ORDER BY break.date, break.job, break.rowid`, args...)
		if err != nil && !errors.Is(err, errEnough) {
			yield(Break{}, db.explain(ctx, err))
		}
	}
}

// BreakIDs returns the ids alone of the breaks that Breaks would yield.
func (db *DB) BreakIDs(ctx context.Context, f BreakFilter) ([]string, error) {
	where, args := f.where()
	ids, err := collect(ctx, db.read, one[string], `SELECT id FROM break`+where+` ORDER BY date, job, rowid`, args...)
	return ids, db.explain(ctx, err)
}
