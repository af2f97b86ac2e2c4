package store

import (
	"context"
	"database/sql"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"panhou/internal/record"
)

func pricedDB(t *testing.T) *DB {
	db := lockedDB(t)
	loadRecords(t, db, "a.dbf", trade(monday, record.Exchange, "1", "9.5"), trade(monday, record.Exchange, "2", "10"),
		trade(monday, record.Exchange, "3", "100.25"), trade(monday, record.Exchange, "4", "-2"), trade(monday, record.Exchange, "5", "overflow"))
	return db
}

func TestDecimalsCompareByValue(t *testing.T) {
	db := pricedDB(t)
	for statement, want := range map[string]string{
		`SELECT trade_id FROM trades WHERE price > 9.5`:                                                           "2; 3",
		`SELECT trade_id FROM trades WHERE price = '9.500' OR price = 10.0`:                                       "1; 2",
		`SELECT trade_id FROM trades WHERE price BETWEEN -5 AND 9.75`:                                             "1; 4",
		`SELECT trade_id FROM trades WHERE price IN (9.50, '10.00')`:                                              "1; 2",
		`SELECT price FROM trades ORDER BY price`:                                                                 "NULL; -2; 9.5; 10; 100.25",
		`SELECT min(price), max(price) FROM trades`:                                                               "-2|100.25",
		`SELECT price FROM trades WHERE trade_id = 3`:                                                             "100.25",
		`SELECT decimal_sum(price) s FROM trades GROUP BY trade_id ORDER BY s DESC LIMIT 3`:                       "100.25; 10; 9.5",
		`SELECT trade_id FROM trades GROUP BY 1 HAVING DECIMAL_SUM /* ) */ (price) > 50`:                          "3",
		`SELECT trade_id FROM trades WHERE decimal_mul(price, quantity) >= 1000`:                                  "2; 3",
		`SELECT decimal_sum(decimal_mul(price, quantity)) FILTER (WHERE price > 0 AND unit <> ')') x FROM trades`: "11975",
	} {
		wantAnswer(t, db, statement, want)
	}
}

func TestExactFunctions(t *testing.T) {
	db := lockedDB(t)
	for statement, want := range map[string]string{
		`SELECT decimal_sum(column1) FROM (VALUES ('0.1'), (0.2), (NULL))`:                             "0.3",
		`SELECT decimal_sum(column1) FROM (VALUES (9223372036854775807), ('9223372036854775807.001'))`: "18446744073709551614.001",
		`SELECT decimal_sum(price) FROM trades`:                                                        "NULL",
		`SELECT decimal_add('1.10', 2), decimal_sub(1, '1.5'), decimal_mul('0.1', 3)`:                  "3.1|-0.5|0.3",
		`SELECT decimal_cmp('10', 9), decimal_add(1, NULL), 'decimal_sum(x)'`:                          "1|NULL|decimal_sum(x)",
	} {
		wantAnswer(t, db, statement, want)
	}
	if _, err := ask(t, db, `SELECT decimal_sum('12.3x0')`); err == nil || !strings.Contains(err.Error(), `"12.3x0" is not a number`) {
		t.Errorf("a sum of text: %v", err)
	}
}

func TestColumnsKeepTheNamesThatTheUserWrote(t *testing.T) {
	answer, err := pricedDB(t).Query(t.Context(), `SELECT decimal_sum(decimal_mul(price, 2)), decimal_sum(price) || '', unit, unit FROM trades`)
	must(t, err)
	defer answer.Close()
	if want := []string{"decimal_sum(decimal_mul(price, 2))", "decimal_sum(price) || ''", "unit", "unit"}; !slices.Equal(answer.Columns, want) {
		t.Errorf("columns = %q, want %q", answer.Columns, want)
	}
}

func TestAQueryChangesNothing(t *testing.T) {
	db, other := pricedDB(t), filepath.Join(t.TempDir(), "other.db")
	for _, statement := range []string{
		`DELETE FROM block`, `UPDATE file SET state = 'unloaded'`, `INSERT INTO run VALUES (9, '', '', '')`,
		`WITH x AS (SELECT 1) DELETE FROM block RETURNING id`, `DROP VIEW main.trades`, `CREATE TEMP TABLE t (x)`,
		`ATTACH '` + other + `' AS other`, `VACUUM INTO '` + other + `'`, `VACUUM`, `ANALYZE`, `BEGIN IMMEDIATE`,
		`PRAGMA user_version = 7`, `PRAGMA query_only = 0`, `PRAGMA journal_mode(DELETE)`, `PRAGMA wal_checkpoint`,
		`PRAGMA incremental_vacuum`, `PRAGMA optimize`,
	} {
		if _, err := ask(t, db, statement); !errors.Is(err, ErrNotAQuestion) {
			t.Errorf("%s: %v", statement, err)
		}
	}
	if _, err := os.Stat(other); err == nil {
		t.Error("a query made a file")
	}
	wantAnswer(t, db, `SELECT count(*) FROM main.trades`, "5")
	wantAnswer(t, db, `PRAGMA journal_mode`, "wal")
	wantAnswer(t, db, `SELECT name FROM pragma_table_info('events') LIMIT 1`, "break")
}

func TestAQueryIsOneStatement(t *testing.T) {
	db := lockedDB(t)
	for _, statement := range []string{"SELECT ';' AS [;] -- ;SELECT 2", "\uFEFF/* ; */ SELECT ';' AS \";\";; -- the end\n"} {
		wantAnswer(t, db, statement, ";")
	}
	for statement, want := range map[string]string{"SELECT 1; SELECT 2": "only one statement", " -- nothing\n;": "no statement"} {
		if _, err := ask(t, db, statement); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", statement, err)
		}
	}
}

func TestAnEndlessQueryIsInterrupted(t *testing.T) {
	db := lockedDB(t)
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	_, err := db.Query(ctx, `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n`)
	if !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("error = %v", err)
	}
}

func TestAQueryWorksDuringARun(t *testing.T) {
	db := pricedDB(t)
	halfLoad(t, db, "b.dbf", manyTrades(monday, record.Fill, 10)...)
	must(t, db.update(t.Context(), func(tx *sql.Tx) error {
		_, err := tx.Exec(`DELETE FROM block`)
		wantAnswer(t, db, `SELECT count(*) FROM trades`, "5")
		return err
	}))
}
