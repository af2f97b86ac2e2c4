package store

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"panhou/internal/record"
)

// A TradeFilter selects the exchange rows and fills that pass all of its tests. The zero TradeFilter selects them all.
type TradeFilter struct {
	From, To Date // both included
	Jobs     []Job
	Roles    []Role // without any, exchange rows and fills
	Sides    []Side
	Outcomes []Outcome // without any, all but Replay

	Unit, Account, Security, Business string // whole values, in any letter case
}

func (f *TradeFilter) passes(r *Located) bool {
	is := func(wanted, value string) bool { return wanted == "" || strings.EqualFold(wanted, value) }
	return is(f.Account, r.Account) && is(f.Security, r.Security) && is(f.Unit, r.Unit) && is(f.Business, r.Business) &&
		allows(f.Sides, r.Side) && allows(f.Outcomes, r.Outcome) && (len(f.Outcomes) > 0 || r.Outcome != Replay)
}

func allows[T comparable](choices []T, value T) bool {
	return len(choices) == 0 || slices.Contains(choices, value)
}

// lastDate ends a range that has no end.
const lastDate Date = "9999"

// Trades visits the records that pass a filter: by date and job, the exchange's first, and then in their files' order.
// visit may keep a copy of what it is given.
func (db *DB) Trades(ctx context.Context, f TradeFilter, visit func(*Located) error) error {
	if len(f.Roles) == 0 {
		f.Roles = []Role{record.Exchange, record.Fill}
	}
	blocks, err := collect(ctx, db.read, (*Block).columns, `SELECT `+blockColumns+`
		FROM block CROSS JOIN file ON file.id = block.file
		WHERE block.date BETWEEN ? AND ? AND file.state = 'loaded'
		ORDER BY block.date, block.job, block.role, block.file, block.id`, f.From, cmp.Or(f.To, lastDate))
	if err != nil {
		return db.explain(ctx, err)
	}
	for _, b := range blocks {
		if !allows(f.Jobs, b.Job) || !allows(f.Roles, b.Role) {
			continue
		}
		err := db.scanBlock(ctx, db.read, b, func(r *Located) error {
			if !f.passes(r) {
				return nil
			}
			return visit(r)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// NewestTradeDate returns the last date that has exchange rows or fills, or "" if none has.
func (db *DB) NewestTradeDate(ctx context.Context) (date Date, err error) {
	err = db.read.QueryRowContext(ctx, `SELECT coalesce((SELECT block.date FROM block CROSS JOIN file ON file.id = block.file
		WHERE block.role IN (?, ?) AND file.state = 'loaded' ORDER BY block.date DESC LIMIT 1), '')`, record.Exchange, record.Fill).Scan(&date)
	return date, db.explain(ctx, err)
}

// FileName returns the name of the file that a record was read from.
func (db *DB) FileName(ctx context.Context, file int64) (name string, err error) {
	err = db.read.QueryRowContext(ctx, `SELECT name FROM file WHERE id = ?`, file).Scan(&name)
	return name, db.explain(ctx, err)
}
