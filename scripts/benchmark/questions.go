package main

import (
	"bytes"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	_ "github.com/mattn/go-sqlite3" // the driver

	"panhou/internal/synth"
)

// A question meets its target by being quick in itself, or beside an ordinary table.
const (
	quickSeconds = 0.5
	timesATable  = 2
)

// questions asks the view trades, and then a table with the same rows and no index. Both go through "panhou query", so
// that they have the same SQLite and the same decimal_sum, and both must give the same answer.
func (b *bench) questions(ctx context.Context) error {
	d, err := b.writePlain("in", synth.Plain{Date: firstDate, Trades: b.trades, Wrong: oneWrongIn})
	if err != nil {
		return err
	}
	if _, err := b.runFresh(ctx, 1, "the day that is asked about", d); err != nil {
		return err
	}
	account, err := b.copyTrades(ctx)
	if err != nil {
		return err
	}
	for _, q := range []struct{ what, sql string }{
		{"count(*)", `SELECT count(*) FROM @`},
		{"the trades of one account", `SELECT * FROM @ WHERE account = '` + account + `' ORDER BY file, position`},
		{"decimal_sum by security", `SELECT security, decimal_sum(amount) FROM @ GROUP BY security`},
	} {
		view, errView := b.timeQuestion(ctx, q.what, q.sql, "trades")
		table, errTable := b.timeQuestion(ctx, q.what, q.sql, "ordinary")
		if err := errors.Join(errView, errTable); err != nil {
			return err
		}
		var rows []json.RawMessage
		if err := json.Unmarshal(view.stdout, &rows); err != nil || len(rows) == 0 || !bytes.Equal(view.stdout, table.stdout) {
			return fmt.Errorf("%s: the view answers %.300s, and the table %.300s", q.what, view.stdout, table.stdout)
		}
		ratio := view.seconds / table.seconds
		b.results.target(q.what+": the view ÷ a table", ratio, fmt.Sprintf("at most %d, or under %g s", timesATable, quickSeconds),
			ratio <= timesATable || view.seconds < quickSeconds)
	}
	return nil
}

func (b *bench) timeQuestion(ctx context.Context, what, question, of string) (sample, error) {
	s, err := bestOf(b.runs, func() (sample, error) { return b.ask(ctx, "query", strings.Replace(question, "@", of, 1)) })
	if err == nil {
		b.results.ran(what+", of "+of, s)
	}
	return s, err
}

// copyTrades makes the table "ordinary" from the stored view, as any SQLite could, and returns an account that it has.
func (b *bench) copyTrades(ctx context.Context) (account string, err error) {
	db, err := sql.Open("sqlite3", b.path("db", "panhou.db"))
	if err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	if _, err := db.ExecContext(ctx, `CREATE TABLE ordinary AS SELECT * FROM trades`); err != nil {
		return "", err
	}
	err = db.QueryRowContext(ctx, `SELECT account FROM ordinary WHERE rowid = ?`, b.trades/2).Scan(&account)
	return account, err
}
