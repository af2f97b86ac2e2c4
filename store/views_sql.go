package store

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"panhou/internal/jsonrow"
	"panhou/internal/quicksql"
	"panhou/internal/record"
)

// A firm chooses the names of its own kinds and fields, so every name goes into SQL through one of these two.
func quoteName(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }
func quoteText(text string) string { return `'` + strings.ReplaceAll(text, `'`, `''`) + `'` }

// text makes a blank value NULL. The cast lets a user compare the column with 1843 as well as with '1843'.
func text(value string) string { return fmt.Sprintf("CAST(nullif(%s, '') AS TEXT)", value) }

// A rowSQL is one way to say, in SQL, what a stored row holds. A blank value is NULL.
type rowSQL interface {
	// value is the text at an index, from 1.
	value(n int) string
	// member is a field in the object at the end of a record.
	member(f record.Field) string
}

// A blockSQL is a rowSQL for each row of a block. Stored views use plainSQL, and a user's query quickSQL.
type blockSQL interface {
	rowSQL
	// each is the table of the rows of a block, given the letters of their outcomes.
	each(block, letters string) string
	position() string
	// letter is that of the row's outcome.
	letter() string
}

// jsonRow is a row at a path in some JSON.
type jsonRow struct{ json, path string }

func (r jsonRow) value(n int) string { return r.at(fmt.Sprintf("[%d]", n)) }

func (r jsonRow) member(f record.Field) string {
	return r.at(fmt.Sprintf("[%d].%s", record.FieldCount+1, label(f)))
}

func (r jsonRow) at(path string) string { return text(r.json + " ->> " + quoteText(r.path+path)) }

// label spells a field's name as rows do, since an older SQLite compares the two without reading their escapes.
func label(f record.Field) string { return string(jsonrow.AppendString(nil, string(f))) }

// plainSQL needs nothing that the sqlite3 shell lacks.
var plainSQL blockSQL = jsonBlock{jsonRow{"item.value", "$"}}

type jsonBlock struct{ jsonRow }

func (jsonBlock) each(block, _ string) string { return "json_each(" + block + ") AS item" }
func (jsonBlock) position() string            { return "item.value ->> 0" }
func (jsonBlock) letter() string              { return "substr(outcome.letters, item.key + 1, 1)" }

// quickSQL needs a connection that package quicksql has extended.
var quickSQL blockSQL = quickBlock{}

type quickBlock struct{}

func (quickBlock) each(block, letters string) string {
	return fmt.Sprintf("panhou_rows(%s, %s) AS item", block, letters)
}
func (quickBlock) position() string   { return "item.position" }
func (quickBlock) letter() string     { return "item.letter" }
func (quickBlock) value(n int) string { return fmt.Sprint("item.v", n) }

func (b quickBlock) member(f record.Field) string {
	return jsonRow{b.value(record.FieldCount + 1), "$"}.at("." + label(f))
}

// wideEnough returns the way itself, or plainSQL for rows with more values than it can give.
func wideEnough(way blockSQL, values int) blockSQL {
	if values > quicksql.Values {
		return plainSQL
	}
	return way
}

// fieldSQL returns a field of a stored record. A number that overflowed its column is NULL.
func fieldSQL(row rowSQL, f record.Field, isDecimal bool) string {
	value := row.member(f)
	if i := slices.Index(record.Fixed[:], f); i >= 0 {
		value = row.value(i + 1)
	}
	if isDecimal {
		return fmt.Sprintf("CAST(nullif(%s, 'overflow') AS TEXT)", value)
	}
	return value
}

// fieldColumns returns a column for each of some fields that the table of fields knows.
func fieldColumns(row rowSQL, fields ...record.Field) []ViewColumn {
	columns := make([]ViewColumn, len(fields))
	for i, f := range fields {
		d, _ := record.Define(f)
		columns[i] = ViewColumn{f.String(), d.Meaning, decimalIf(f.IsDecimal()), fieldSQL(row, f, f.IsDecimal()), f}
	}
	return columns
}

func outcomeSQL(way blockSQL) string {
	sql := "CASE " + way.letter()
	for _, outcome := range slices.Sorted(maps.Keys(outcomeNames)) {
		sql += fmt.Sprintf(" WHEN '%c' THEN '%s'", byte(outcome), outcome)
	}
	return sql + " END"
}

// currencySQL is record.Currency for programs that have only SQL. A test holds the two together.
func currencySQL(row rowSQL) string {
	return fmt.Sprintf(`CASE WHEN %[6]s IS NOT NULL THEN %[6]s WHEN block.source = '%[1]s' THEN 'TWD'
    WHEN block.source NOT IN ('%[2]s', 'execution_aggr') AND %[4]s IS NOT '%[3]s' THEN iif(%[5]s GLOB '900*', 'USD', 'CNY')
    WHEN %[4]s GLOB '63*' OR %[5]s GLOB '20????' THEN 'HKD' ELSE 'CNY' END`,
		record.Taiwan, record.Shenzhen, record.MarketShenzhen,
		fieldSQL(row, record.Business, false), fieldSQL(row, record.Security, false), fieldSQL(row, record.CurrencyField, false))
}
