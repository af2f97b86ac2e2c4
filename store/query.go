package store

import (
	"context"
	"database/sql/driver"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-sqlite3"

	"panhou/internal/quicksql"
)

// ErrNotAQuestion is the error for SQL that would change something.
var ErrNotAQuestion = errors.New("only a statement that reads can be run")

// A Value is one cell of an Answer.
type Value struct {
	Text string // a BLOB is written in hexadecimal
	Kind ValueKind
}

// A ValueKind is the way in which SQLite holds a value. Exact decimals are text.
type ValueKind int

// The kinds of value.
const (
	NullValue ValueKind = iota
	TextValue
	IntegerValue
	RealValue // the inexact result of SQL's own arithmetic
)

// An Answer is the rows of a user's query, which stream from one moment of the database. It must be closed.
type Answer struct {
	Columns []string

	conn *sqlite3.SQLiteConn
	rows driver.Rows
}

// Query runs one statement that only reads. It holds up no run, and ends when ctx does.
//
// Here the views' decimal columns compare and sort by value, as do the results of the exact functions decimal_sum,
// decimal_add, decimal_sub and decimal_mul.
func (db *DB) Query(ctx context.Context, statement string) (*Answer, error) {
	tokens, err := oneStatement(statement)
	if err != nil {
		return nil, err
	}
	conn, err := db.connectToAsk(ctx)
	if err != nil {
		return nil, db.explain(ctx, err)
	}
	rows, err := conn.QueryContext(ctx, markDecimals(tokens), nil)
	if err != nil {
		if failure, ok := errors.AsType[sqlite3.Error](err); ok && (failure.Code == sqlite3.ErrAuth || failure.Code == sqlite3.ErrReadonly) {
			err = ErrNotAQuestion
		}
		return nil, errors.Join(err, conn.Close())
	}
	answer := &Answer{conn: conn, rows: rows}
	for _, name := range rows.Columns() {
		answer.Columns = append(answer.Columns, unmarkDecimals.Replace(name))
	}
	return answer, nil
}

// Rows yields each row. The slice is used again for the next.
func (a *Answer) Rows() iter.Seq2[[]Value, error] {
	return func(yield func([]Value, error) bool) {
		raw, row := make([]driver.Value, len(a.Columns)), make([]Value, len(a.Columns))
		for {
			if err := a.rows.Next(raw); err != nil {
				if err != io.EOF {
					yield(nil, err)
				}
				return
			}
			for i, value := range raw {
				row[i] = valueOf(value)
			}
			if !yield(row, nil) {
				return
			}
		}
	}
}

// Close ends the query.
func (a *Answer) Close() error { return errors.Join(a.rows.Close(), a.conn.Close()) }

func valueOf(value driver.Value) Value {
	switch v := value.(type) {
	case nil:
		return Value{}
	case string:
		return Value{v, TextValue}
	case int64:
		return Value{strconv.FormatInt(v, 10), IntegerValue}
	case float64:
		if !math.IsInf(v, 0) {
			return Value{strconv.FormatFloat(v, 'f', -1, 64), RealValue}
		}
	case []byte:
		return Value{hex.EncodeToString(v), TextValue}
	}
	return Value{fmt.Sprint(value), TextValue}
}

// connectToAsk opens a connection that can change nothing: neither the database, nor another file, nor itself.
func (db *DB) connectToAsk(ctx context.Context) (*sqlite3.SQLiteConn, error) {
	views, err := allViews(ctx, db.read, quickSQL)
	if err != nil {
		return nil, err
	}
	source, err := quicksql.Extend(db.source)
	if err != nil {
		return nil, err
	}
	asking := sqlite3.SQLiteDriver{ConnectHook: func(conn *sqlite3.SQLiteConn) error {
		if err := registerDecimals(conn); err != nil {
			return err
		}
		// A stored view cannot name a collation or a table that other programs lack, so these copies stand in front of them.
		var setup strings.Builder
		for _, view := range views {
			setup.WriteString(view.definition("CREATE TEMP VIEW", " COLLATE decimal") + ";\n")
		}
		_, err := conn.Exec(setup.String()+"PRAGMA query_only = 1", nil)
		conn.RegisterAuthorizer(onlyReading)
		return err
	}}
	conn, err := asking.Open(source)
	if err != nil {
		return nil, err
	}
	return conn.(*sqlite3.SQLiteConn), nil
}

// The pragmas that a query may use: those that only describe, and those that set something when they have an argument.
var (
	describingPragmas = strings.Fields(`table_info table_xinfo table_list index_list index_info index_xinfo foreign_key_list
		foreign_key_check integrity_check quick_check database_list collation_list function_list compile_options`)
	readablePragmas = strings.Fields(`user_version application_id journal_mode auto_vacuum page_size page_count freelist_count encoding`)
)

// onlyReading is the authorizer. What it does not know it denies, and so the ATTACH inside a VACUUM INTO too.
func onlyReading(action int, name, argument, _ string) int {
	const recursive = 33 // SQLITE_RECURSIVE, which the driver does not name
	allowed := false
	switch name = strings.ToLower(name); action {
	case sqlite3.SQLITE_SELECT, sqlite3.SQLITE_READ, sqlite3.SQLITE_FUNCTION, recursive:
		allowed = true
	case sqlite3.SQLITE_PRAGMA:
		allowed = slices.Contains(describingPragmas, name) || argument == "" && slices.Contains(readablePragmas, name)
	}
	if allowed {
		return sqlite3.SQLITE_OK
	}
	return sqlite3.SQLITE_DENY
}
