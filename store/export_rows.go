package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"panhou/internal/decimal"
	"panhou/internal/record"
)

func (db *DB) partition(ctx context.Context, tx *sql.Tx, view View, date Date) Partition {
	view.Columns = slices.DeleteFunc(view.Columns, func(c ViewColumn) bool { return c.Name == "date" })
	visitRows := db.selectRows
	if view.roles != nil {
		visitRows = db.unpackRows
	}
	return Partition{View: view.Name, Date: date, Columns: view.Columns, Accrues: view.accrues, Rows: func(yield func([]string, error) bool) {
		err := visitRows(ctx, tx, view, date, func(row []string) error {
			if !yield(row, nil) {
				return errEnough
			}
			return nil
		})
		if err == nil {
			err = db.undisturbed()
		}
		if err != nil && !errors.Is(err, errEnough) {
			yield(nil, err)
		}
	}}
}

// selectRows runs the view's own text, rather than the stored view, which is an earlier release's until the next run.
func (*DB) selectRows(ctx context.Context, tx *sql.Tx, view View, date Date, visit func([]string) error) error {
	n := len(view.Columns)
	selected, row, addresses := make([]string, n), make([]string, n), make([]any, n)
	for i, c := range view.Columns {
		selected[i], addresses[i] = "coalesce("+c.sql+", '')", &row[i]
	}
	return each(ctx, tx, func(rows *sql.Rows) error {
		if err := rows.Scan(addresses...); err != nil {
			return err
		}
		return visit(row)
	}, fmt.Sprintf("SELECT %s FROM %s", strings.Join(selected, ", "), view.from+view.ofDate), date)
}

// unpackRows gives the rows of a view of records several times as fast as SQLite's JSON functions would.
func (db *DB) unpackRows(ctx context.Context, tx *sql.Tx, view View, date Date, visit func([]string) error) error {
	type namedBlock struct {
		Block
		file string
	}
	blocks, err := collect(ctx, tx, func(b *namedBlock) []any { return append(b.columns(), &b.file) }, `SELECT `+blockColumns+`, file.name
		FROM block CROSS JOIN file ON file.id = block.file
		WHERE block.date = ? AND block.role IN (?, ?) AND file.state = 'loaded' ORDER BY block.file, block.id`, date, view.roles[0], view.roles[1])
	if err != nil {
		return err
	}
	row := make([]string, len(view.Columns))
	for _, b := range blocks {
		err := db.scanBlock(ctx, tx, b.Block, func(r *Located) error {
			if r.Outcome == Replay {
				return nil
			}
			for i, c := range view.Columns {
				if c.field == "" {
					row[i] = besideFields(c.Name, r, b.file)
				} else if row[i] = r.Get(c.field); c.Type == DecimalColumn && Decimal(row[i]) == decimal.Overflow {
					row[i] = ""
				}
			}
			return visit(row)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// besideFields returns a column of a view of records that is not one of the record's fields.
func besideFields(column string, r *Located, file string) string {
	switch column {
	case "role":
		return string(r.Role)
	case "source":
		return string(r.Source)
	case "job":
		return string(r.Job)
	case "currency":
		return record.Currency(&r.Record)
	case "outcome":
		return r.Outcome.String()
	case "file":
		return file
	case "more":
		if r.More == "" {
			return ""
		}
		return "{" + string(r.More) + "}"
	case "position":
		return strconv.FormatInt(int64(r.Position), 10)
	}
	panic("store: no value for the column " + column)
}
