package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/mattn/go-sqlite3"
)

// A querier is a pool or a transaction.
type querier interface {
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}

// each calls visit for every row of a query.
func each(ctx context.Context, q querier, visit func(*sql.Rows) error, query string, args ...any) error {
	rows, err := q.QueryContext(uninterrupted(ctx), query, args...)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		if err := errors.Join(ctx.Err(), visit(rows)); err != nil {
			return err
		}
	}
	return rows.Err()
}

// collect returns the rows of a query. columns gives the addresses that one row is read into.
func collect[T any](ctx context.Context, q querier, columns func(*T) []any, query string, args ...any) ([]T, error) {
	var all []T
	err := each(ctx, q, func(rows *sql.Rows) error {
		all = append(all, *new(T))
		return rows.Scan(columns(&all[len(all)-1])...)
	}, query, args...)
	return all, err
}

// one is the columns of a query that has a single one.
func one[T any](value *T) []any { return []any{value} }

// uninterrupted is the context for a statement that runs once a row: the driver starts a goroutine for each step of
// one that can be cancelled. The caller checks ctx between rows instead.
func uninterrupted(ctx context.Context) context.Context { return context.WithoutCancel(ctx) }

// explain names the database in SQLite's errors, and reports an interruption as such.
func (db *DB) explain(ctx context.Context, err error) error {
	switch _, ours := errors.AsType[sqlite3.Error](err); {
	case err != nil && ctx.Err() != nil:
		return ctx.Err()
	case ours && db.undisturbed() != nil: // to SQLite, that looks like damage
		return db.undisturbed()
	case ours:
		return fmt.Errorf("database %s: %w", db.path, err)
	}
	return err
}

// asJSON reads or writes a column that holds a value as JSON. NULL leaves the value as it is.
func asJSON[T any](value *T) jsonColumn[T] { return jsonColumn[T]{value} }

type jsonColumn[T any] struct{ value *T }

func (c jsonColumn[T]) Value() (driver.Value, error) {
	text, err := json.Marshal(c.value)
	return string(text), err
}

func (c jsonColumn[T]) Scan(column any) error {
	if text, ok := column.(string); ok {
		return json.Unmarshal([]byte(text), c.value)
	}
	return nil
}

// instant reads a column that holds a time. Blank and NULL are the zero time.
type instant struct{ *time.Time }

func (i instant) Scan(column any) (err error) {
	if text, _ := column.(string); text != "" {
		*i.Time, err = time.Parse(time.RFC3339, text)
	}
	return err
}

func now() string { return time.Now().UTC().Format(time.RFC3339) }
