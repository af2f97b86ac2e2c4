package store

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"iter"
	"slices"
	"strings"

	"panhou/internal/lang"
)

// BreakKinds are all the kinds of break.
var BreakKinds = []BreakKind{Mismatch, ExchangeOnly, CaptureOnly, Duplicate, UnknownBusiness,
	NotListed, NotOpen, RateDiffers, BadQuantity, Declined, SequenceGap, Overfill}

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
	Cause      string // some of the words of its cause, in any language
	Like       string // the id of a break with the same date, job and cause, or without a cause the same kind and fields
}

// where returns the filter as a condition on the table break.
func (f BreakFilter) where(ctx context.Context, q querier) (condition string, args []any, err error) {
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
		{"break.unit = ? COLLATE NOCASE", f.Unit},
		{"break.account = ? COLLATE NOCASE", f.Account},
		{"break.security = ? COLLATE NOCASE", f.Security},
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
	if f.Cause != "" {
		var causes []int64
		causes, err = causesSaying(ctx, q, f.Cause)
		test("break.cause IN (SELECT value FROM json_each(?))", asJSON(&causes))
	}
	return " WHERE " + strings.Join(tests, " AND "), args, err
}

// causesSaying returns the ids of the causes that have the words in one of their languages.
func causesSaying(ctx context.Context, q querier, words string) (ids []int64, err error) {
	words = strings.ToLower(words)
	err = each(ctx, q, func(rows *sql.Rows) error {
		var id int64
		var cause Message
		err := rows.Scan(&id, asJSON(&cause))
		if slices.ContainsFunc(lang.All, func(l lang.Lang) bool { return strings.Contains(strings.ToLower(l.Say(cause)), words) }) {
			ids = append(ids, id)
		}
		return err
	}, `SELECT id, message FROM cause`)
	return ids, err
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
	return func(yield func(Break, error) bool) {
		where, args, err := f.where(ctx, db.read)
		if err != nil {
			yield(Break{}, db.explain(ctx, err))
			return
		}
		err = each(ctx, db.read, func(rows *sql.Rows) error {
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
	where, args, err := f.where(ctx, db.read)
	if err != nil {
		return nil, db.explain(ctx, err)
	}
	ids, err := collect(ctx, db.read, one[string], `SELECT id FROM break`+where+` ORDER BY date, job, rowid`, args...)
	return ids, db.explain(ctx, err)
}

// OpenBreaks counts the open breaks of each date that has any.
func (db *DB) OpenBreaks(ctx context.Context) (map[Date]int, error) {
	open := map[Date]int{}
	err := each(ctx, db.read, func(rows *sql.Rows) error {
		var date Date
		var count int
		err := rows.Scan(&date, &count)
		open[date] = count
		return err
	}, `SELECT date, count(*) FROM break WHERE status = 'open' GROUP BY date`)
	if err != nil {
		return nil, db.explain(ctx, err)
	}
	return open, nil
}
