package store

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"maps"
	"slices"
	"strings"

	"panhou/internal/jsonrow"
	"panhou/internal/record"
)

// A Trace is what is known of one id, with the newest date first.
type Trace struct {
	Records []Traced
	Breaks  []Break // in any status
	More    bool    // the limit left something out
}

// A Traced is a record that an id led to.
type Traced struct {
	Located
	// By is the field that holds the id, or "order" for another record of an order that the id leads to.
	By string
}

const byOrder = "order"

// Trace finds the records and breaks whose trade number, order_ref, order number or account is id, leading zeros aside,
// and the rest of each order that a trade or order number leads to. A blank date sets no bound.
// It stops once it has limit records or limit breaks, unless limit is 0.
func (db *DB) Trace(ctx context.Context, id string, from, to Date, limit int) (Trace, error) {
	dates, err := collect(ctx, db.read, one[Date], `SELECT DISTINCT date FROM file_date WHERE date BETWEEN ? AND ? ORDER BY 1 DESC`,
		from, cmp.Or(to, lastDate))
	if err != nil || id == "" {
		return Trace{}, db.explain(ctx, err)
	}
	t := tracer{db: db, id: record.Number(id), limit: limit}
	for _, date := range dates {
		if err := t.traceDate(ctx, date); errors.Is(err, errEnough) {
			t.More = true
			break
		} else if err != nil {
			return Trace{}, db.explain(ctx, err)
		}
	}
	return t.Trace, nil
}

type tracer struct {
	Trace
	db     *DB
	id     string
	limit  int
	orders map[string][]string // the units of each order_ref that the id has led to on this date
}

// traceDate searches for the id, and if that leads to an order, again for both: an order's records may come before its fill.
func (t *tracer) traceDate(ctx context.Context, date Date) error {
	before := t.Trace
	t.orders = map[string][]string{}
	err := t.search(ctx, date, []string{t.id})
	if err != nil || len(t.orders) == 0 {
		return err
	}
	t.Trace = before
	return t.search(ctx, date, slices.AppendSeq([]string{t.id}, maps.Keys(t.orders)))
}

// search returns errEnough at the limit. Breaks come first, so that an account's many records hide none of their date's.
func (t *tracer) search(ctx context.Context, date Date, ids []string) error {
	err := t.db.breaksMentioning(ctx, date, ids, func(b Break) error {
		exchange, capture := t.link(b.Exchange), t.link(b.Capture)
		if exchange == "" && capture == "" {
			return nil
		}
		return addWithin(t.limit, &t.Breaks, b)
	})
	if err != nil && !errors.Is(err, errEnough) {
		return err
	}
	return cmp.Or(t.db.Search(ctx, date, date, ids, func(r *Located) error {
		by := t.link(r)
		if by == "" {
			return nil
		}
		found := Traced{*r, by}
		for _, value := range found.Values() {
			*value = strings.Clone(*value) // or it would keep its whole block in memory
		}
		found.More = record.More(strings.Clone(string(found.More)))
		return addWithin(t.limit, &t.Records, found)
	}), err)
}

func addWithin[T any](limit int, all *[]T, value T) error {
	if limit > 0 && len(*all) == limit {
		return errEnough
	}
	*all = append(*all, value)
	return nil
}

// link says what ties a record to the id, if anything does, and notes the order that it leads to.
func (t *tracer) link(r *Located) string {
	if r == nil {
		return ""
	}
	knownOrder := slices.Contains(t.orders[r.OrderRef], r.Unit)
	for _, field := range [...]record.Field{record.OrderRef, record.Account, record.TradeID, record.OrderID} {
		if record.Number(r.Get(field)) != t.id {
			continue
		}
		if (field == record.TradeID || field == record.OrderID) && r.OrderRef != "" && !knownOrder {
			t.orders[r.OrderRef] = append(t.orders[r.OrderRef], r.Unit)
		}
		return field.String()
	}
	if knownOrder {
		return byOrder
	}
	return ""
}

// breaksMentioning visits the breaks of a date whose records have a value that ends in one of the ids.
func (db *DB) breaksMentioning(ctx context.Context, date Date, ids []string, visit func(Break) error) error {
	endings := make([]string, len(ids))
	for i, id := range ids {
		endings[i] = jsonrow.First(string(jsonrow.Append(nil, 0, []string{id}))) + `"`
	}
	return each(ctx, db.read, func(rows *sql.Rows) error {
		b, err := scanBreak(rows.Scan)
		if err != nil {
			return err
		}
		return visit(b)
	}, `WITH ending AS MATERIALIZED (SELECT value FROM json_each(?)) `+selectBreaks+`
		WHERE `+anyStatus+` AND break.date = ?
		AND EXISTS (SELECT 1 FROM ending WHERE instr(break.exchange, value) OR instr(break.capture, value))
		ORDER BY break.job, break.rowid`, asJSON(&endings), date)
}
