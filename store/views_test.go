package store

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"panhou/internal/record"
)

func TestEveryViewAndColumnHasAMeaning(t *testing.T) {
	for _, view := range Views() {
		if view.Meaning == "" {
			t.Errorf("%s has no meaning", view.Name)
		}
		for _, column := range view.Columns {
			if column.Meaning == "" {
				t.Errorf("%s.%s has no meaning", view.Name, column.Name)
			}
		}
	}
}

func TestViewsWorkInThePlainShell(t *testing.T) {
	if _, err := exec.LookPath("sqlite3"); err != nil {
		t.Skip("there is no sqlite3 shell")
	}
	db := pricedDB(t)
	reconcileAs(t, db, monday, "mrb", breakAbout("b1", trade(monday, record.Exchange, "3", "100.25")))
	script := `SELECT count(*), decimal_sum(quantity), max(price COLLATE decimal) FROM trades WHERE date = '2026-03-16';
		SELECT position, outcome, exchange_price FROM trades JOIN breaks USING (date, trade_id);`
	for _, view := range Views() {
		script += fmt.Sprintf("SELECT * FROM %q LIMIT 0;", view.Name)
	}
	out, err := exec.Command("sqlite3", "-batch", "-init", "/dev/null", db.Path(), script).CombinedOutput()
	if want := "4|400|100.25\n3|break|100.25\n"; err != nil || string(out) != want {
		t.Errorf("the shell said %q, %v; want %q", out, err, want)
	}
}

// A damaged block fails any query that reads it.
func TestADateFilterReadsNoOtherDate(t *testing.T) {
	db := pricedDB(t)
	loadRecords(t, db, "b.dbf", trade(tuesday, record.Exchange, "1", "1"))
	_, err := db.write.Exec(`UPDATE block SET records = '[[' WHERE date = ?`, tuesday)
	must(t, err)
	wantAnswer(t, db, `SELECT count(*) FROM trades WHERE date = '2026-03-16'`, "5")
	wantAnswer(t, db, `SELECT count(*) FROM trades a JOIN trades b USING (date, trade_id) WHERE date = '2026-03-16'`, "5")
	if _, err := ask(t, db, `SELECT count(*) FROM trades`); err == nil {
		t.Error("the damaged block was not read without a filter either")
	}
}

func TestAJoinOfViewsUsesAnIndex(t *testing.T) {
	plan, err := ask(t, lockedDB(t), `EXPLAIN QUERY PLAN SELECT count(*) FROM trades JOIN orders USING (date, unit, order_ref) WHERE date = '2026-03-16'`)
	if err != nil || !strings.Contains(plan, "AUTOMATIC") {
		t.Errorf("plan = %s, %v", plan, err)
	}
}

func TestTheCurrencyColumnAgreesWithRecords(t *testing.T) {
	var records []Record
	for _, source := range []record.Source{"gh", "execution_aggr", record.Gateway, record.Shenzhen, record.Taiwan, record.InFirm} {
		for _, business := range []string{"", "010", "630", record.MarketShanghai, record.MarketShenzhen} {
			for _, security := range []string{"", "600000", "900901", "200002", "204001", "20018", "2002"} {
				records = append(records, Record{Group: Group{Date: monday, Role: record.Fill, Source: source}, Business: business, Security: security})
			}
		}
	}
	db := lockedDB(t)
	loadRecords(t, db, "a.log", records...)
	currencies, err := ask(t, db, `SELECT currency FROM trades ORDER BY position`)
	must(t, err)
	for i, got := range strings.Split(currencies, "; ") {
		if r := &records[i]; got != record.Currency(r) {
			t.Errorf("%s, business %q, security %q: the view has %s, and the record %s", r.Source, r.Business, r.Security, got, record.Currency(r))
		}
	}
}
