package store

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/internal/quicksql"
	"panhou/internal/record"
)

// awkward are values that a reader of rows could take for punctuation, for a blank, or for each other.
var awkward = []string{"", "", "7", "007", "7.0", "A1", "a1", "A11", "900901", "630", "张三", `"`, `","`, `\`, `\u0022`, "a\nb", "\x00x", "],", "{", `{"credit":"XY"}`, "overflow", " "}

func awkwardDB(t *testing.T) *DB {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func() string { return awkward[random.IntN(len(awkward))] }
	db, table := lockedDB(t), catalogue.BuiltIn().Tables()[0]
	for _, date := range []Date{monday, tuesday} {
		load, err := db.BeginLoad(t.Context(), File{Name: string(date), Path: string(date), Kind: "test", SHA256: string(date)})
		must(t, err)
		for i := range 400 {
			r := Record{Group: Group{Date: date, Role: []Role{record.Exchange, record.Fill, record.Order}[i%3], Source: record.Shenzhen}}
			for _, f := range record.Fixed[:random.IntN(record.FieldCount+1)] {
				r.Set(f, pick())
			}
			for _, f := range []record.Field{record.Credit, record.CurrencyField, record.SettlementAmount}[:random.IntN(4)] {
				r.Set(f, pick())
			}
			values := make([]string, len(table.Columns))
			for n := range random.IntN(len(values) + 1) {
				values[n] = pick()
			}
			must(t, load.Record(Position(i+1), &r, ""))
			must(t, load.Row(Position(i+1), table, values))
		}
		must(t, load.Finish())
		must(t, db.Publish(t.Context(), Batch{Loads: []*Load{load}}))
	}
	reconcileAs(t, db, monday, strings.Repeat("mrubah", 30))
	return db
}

// In a query, NAME is the quick view, and main.NAME the one that is stored.
func TestAQueryAnswersAsTheStoredViewsDo(t *testing.T) {
	db := awkwardDB(t)
	questions := []string{
		`SELECT * FROM @trades`, `SELECT * FROM @orders`, `SELECT * FROM @` + catalogue.BuiltIn().Tables()[0].Name,
		`SELECT reverses, order_ref, reverses FROM @trades WHERE date = '2026-03-16' AND role = 'fill'`,
		`SELECT count(*) FROM @trades a JOIN @orders b USING (date, account, security)`,
		`SELECT count(*) FROM @trades WHERE account = (SELECT max(account) FROM @orders)`,
	}
	tests := []string{`account = 7`, `account = CAST(7 AS INTEGER)`, `account = 'a1' COLLATE NOCASE`, `account IN ('A1', '7')`,
		`account = 'A1' OR security = '7'`, `account = 'A1' AND unit = '900901'`, `account IS NULL`, `credit = 'A1'`, `more ->> 'credit' = 'A1'`, `account = char(0) || 'x'`}
	for _, value := range awkward {
		if !strings.Contains(value, "\x00") {
			tests = append(tests, "account = "+quoteText(value))
		}
	}
	for _, test := range tests {
		questions = append(questions, `SELECT date, position, outcome FROM @trades WHERE `+test)
	}
	for _, question := range questions {
		want, err := ask(t, db, strings.ReplaceAll(question, "@", "main."))
		must(t, err)
		if want == "" && !strings.HasSuffix(question, "= ''") {
			t.Errorf("%s: no row tries it", question)
		}
		if got, err := ask(t, db, strings.ReplaceAll(question, "@", "")); got != want || err != nil {
			t.Errorf("%s\n got %.300q, %v\nwant %.300q", question, got, err, want)
		}
	}
}

func TestADamagedBlockFailsAQuery(t *testing.T) {
	for _, block := range []string{``, `[`, `[[1,"a"]`, `[[1,"a]]`, `[[1,a]]`, `[[1,"a"],` + "\n]", "[\n\n]", `[[1,"a"x"b"]]`} {
		db := pricedDB(t)
		_, err := db.write.Exec(`UPDATE block SET records = ?`, block)
		must(t, err)
		if got, err := ask(t, db, `SELECT unit FROM trades`); err == nil || !strings.Contains(err.Error(), "damaged") {
			t.Errorf("%q: %q, %v", block, got, err)
		}
	}
}

func TestALongSumIsExactAndStillRefusesText(t *testing.T) {
	const terms = `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 10000) `
	db := lockedDB(t)
	wantAnswer(t, db, terms+`SELECT decimal_sum(i || '.01'), decimal_sum(-i), decimal_sum(0.1) FROM n`, "50005100|-50005000|1000")
	wantAnswer(t, db, terms+`SELECT decimal_sum(i) FROM n GROUP BY i % 2`, "25005000; 25000000")
	for _, bad := range []string{`iif(i = 1, 'x', i)`, `iif(i = 10000, '', i)`, `printf('%.300c', '1')`} {
		if got, err := ask(t, db, terms+`SELECT decimal_sum(`+bad+`) FROM n`); err == nil || !strings.Contains(err.Error(), "is not a number") {
			t.Errorf("%s: %q, %v", bad, got, err)
		}
	}
}

func TestAnyNameAndWidthMakesAView(t *testing.T) {
	const name, field = `它's "x"; --`, record.Field(`a"b'c\.d[0]`)
	db, table := lockedDB(t), &Layout{Name: name}
	values := make([]string, quicksql.Values+1)
	for i := range values {
		table.Columns, values[i] = append(table.Columns, layout.Column{Name: fmt.Sprint(name, i)}), fmt.Sprint("v", i)
	}
	r := trade(monday, record.Exchange, "1", "1")
	r.Set(field, "found")
	load, err := db.BeginLoad(t.Context(), File{Name: "a", Path: "a", Kind: "test", SHA256: "a"})
	must(t, err)
	must(t, load.Record(1, &r, ""))
	must(t, load.Row(1, table, values))
	must(t, load.Finish())
	must(t, db.Publish(t.Context(), Batch{Loads: []*Load{load}}))
	view := layoutView(quickSQL, table, "1")
	_, err = db.write.Exec(view.definition("CREATE VIEW", ""))
	must(t, err)
	wantAnswer(t, db, fmt.Sprintf(`SELECT %s FROM %s`, quoteName(name+"128"), quoteName(name)), "v128")
	for _, way := range []blockSQL{plainSQL, quickSQL} {
		wantAnswer(t, db, fmt.Sprintf(`SELECT %s FROM %s`, way.member(field), recordsOf(way, "true")), "found")
	}
}
