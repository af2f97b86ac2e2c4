package own

import (
	"reflect"
	"strings"
	"testing"

	"panhou/internal/layout/job"
	"panhou/internal/record"
)

const books = `hook = ["secret"]
[kinds.counter]
names = ["成交*.CSV", "list[!a].t?t"]
[kinds.counter.fields]
date = "d"
unit = { column = "u", width = 5 }
trade_id = "t"
side = { column = "s", values = { "买" = "B" } }
quantity = { column = "q", times = 100 }
price.column = 7
time = "at"
fee = { column = "f", type = "decimal" }
[jobs.books]
left = ["DGH"]
right = ["counter"]
key = ["date", "unit", "trade_id"]
`

func mustParse(t *testing.T, text string) *Definitions {
	t.Helper()
	d, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestAMistakeNamesTheKeyAndWhatItCouldBe(t *testing.T) {
	for _, c := range []struct{ right, wrong, says string }{
		{"names =", "name =", "kinds.counter.name: there is no such key: it could be names, "},
		{"names =", "title =", "kinds.counter.title: it must be a text"},
		{`"成交*.CSV"`, `"in/*.csv"`, `kinds.counter.names: "in/*.csv" is not a pattern`},
		{`"成交*.CSV"`, `"[a"`, `kinds.counter.names: "[a" is not a pattern`},
		{"kinds.counter", "kinds.GH", "kinds.GH: panhou uses that name"},
		{"kinds.counter", "kinds.basket_header", "kinds.basket_header: panhou uses that name"},
		{"kinds.counter", `kinds."a\u001b"`, `kinds."a\u001B": a name must be printable`},
		{"width", "widht", "kinds.counter.fields.unit.widht: there is no such key: it could be width, "},
		{"width = 5", "width = 0", `unit.width: "0" is not a whole number from 1 to 64`},
		{"width = 5", "value = 5", "fields.unit: it must have one of column, bytes and value"},
		{"width = 5", "times = 5", "unit.times: the field is no number"},
		{"width = 5", `type = "decimal"`, `unit.type: it could only be "text"`},
		{`column = "u"`, "bytes = [5, 1]", "unit.bytes: it must be [first, last]"},
		{`column = "u"`, "bytes = [1, 5]", "fields.date: other fields count bytes"},
		{"times = 100", "times = 0", `quantity.times: "0" is not a factor`},
		{"times = 100", "values = { a = 'x' }", `quantity.values.a: "x" is not a number`},
		{`"decimal"`, `"number"`, `fee.type: "number" is not known: it could be text, decimal`},
		{"price.column", "Price.column", "fields.Price: it is too like a field that panhou knows: it could be price"},
		{"fee =", `"a.b" =`, `fields."a.b": a field's name has no dot`},
		{`["DGH"]`, `["dhg"]`, `jobs.books.left: "dhg" is not a kind that holds trades: it could be dgh`},
		{`["DGH"]`, `["sfpm"]`, `"sfpm" is not a kind that holds trades`},
		{`["DGH"]`, `["counter"]`, "jobs.books.right: counter is on the left too"},
		{`"trade_id"]`, `"tradeid"]`, `jobs.books.key: "tradeid" is not a field of dgh: it could be trade_id, `},
		{`"trade_id"]`, `"account"]`, `jobs.books.key: "account" is not a field of counter`},
		{"key =", "ignore =", "jobs.books.key: it is missing"},
		{"key =", "by = 'sums'\nkey =", `jobs.books.by: "sums" is not known: it could be sum, pair`},
		{"key =", "compare = ['fee']\nkey =", `jobs.books.compare: "fee" is not a field of dgh`},
		{"key =", "ignore = ['prize']\nkey =", `jobs.books.ignore: "prize" is not a field of dgh: it could be price`},
		{"key =", "left_where = { sid = ['B'] }\nkey =", "jobs.books.left_where.sid: dgh has no such field: it could be side"},
		{"key =", "by = 'sum'\nignore = 'quantity'\nkey =", "jobs.books.by: there is nothing to add up"},
		{"key =", "by = 'sum'\ncompare = ['quantity', 'price']\nkey =", "jobs.books.compare: price has no sum"},
	} {
		if _, err := Parse(strings.ReplaceAll(books, c.right, c.wrong)); err == nil || !strings.Contains(err.Error(), c.says) {
			t.Errorf("with %s: want %s, got %v", c.wrong, c.says, err)
		}
	}
}

func TestAJobComparesWhatBothSidesCarryButTime(t *testing.T) {
	for more, want := range map[string]string{
		"":                            "price quantity side",
		"ignore = ['price']":          "quantity side",
		"compare = ['time', 'price']": "price time",
		"compare = []":                "",
		"by = 'sum'":                  "quantity",
	} {
		rule := mustParse(t, books+more).Compiled()[0].Rules[0]
		if got := strings.Join(rule.Compare.Names(), " "); got != want || !reflect.DeepEqual(rule.Key, record.Set(record.Unit, record.TradeID)) {
			t.Errorf("with %q it compares %q under key %s", more, got, rule.Key)
		}
	}
}

func TestAFilterSetsTheRestAside(t *testing.T) {
	rules := mustParse(t, books+"right_where = { fee = ['1.50', 2] }").Compiled()[0].Rules
	if len(rules) != 2 || rules[1].Mode != job.SetAside || !reflect.DeepEqual(rules[0].Right[0].Where[0], job.Is("fee", "1.5", "2")) {
		t.Errorf("%+v", rules)
	}
}

func TestDefinitionsReadBackAsTheyAreWritten(t *testing.T) {
	odd := strings.NewReplacer("counter]\n", "\"柜 \\\"台\"]\nsheet = 'a\\b'\nskip = 2\n", "counter.", `"柜 \"台".`, `"counter"`, `'柜 "台'`, `"d"`, `"d\u0007"`)
	d := mustParse(t, odd.Replace(books)+"left_where = { side = 'B' }\ncompare = []")
	if again := mustParse(t, d.String()); !reflect.DeepEqual(again, d) || strings.Contains(d.String(), "secret") {
		t.Errorf("%s\nbecame\n%s", d, again)
	}
}

func TestNamesAreGlobsInAnyCase(t *testing.T) {
	names := mustParse(t, books).Kinds[0].Compile().Names
	for name, want := range map[string]bool{"成交20260316.csv": true, "listb.txt": true, "lista.txt": false, "成交.csv.bak": false, "成交xcsv": false} {
		if names.MatchString(name) != want {
			t.Errorf("%s: want %t", name, want)
		}
	}
}
