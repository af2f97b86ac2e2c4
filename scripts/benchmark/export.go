package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"os"
	"strings"
)

// exportedViews are the views that export writes, each with the decimal columns to add up.
var exportedViews = []struct{ name, decimals string }{
	{"trades", "quantity price amount"},
	{"orders", "quantity price amount"},
	{"breaks", "stake exchange_amount capture_amount"},
	{"events", ""},
	{"files", ""},
}

// export fails unless DuckDB finds in the Parquet files the counts and exact sums that the database has.
func (b *bench) export(ctx context.Context) error {
	if err := b.emptyDatabase(); err != nil {
		return err
	}
	for n := range 2 {
		d, err := b.writeMixed(firstDate.AddDays(n), b.trades/10)
		if err != nil {
			return err
		}
		if _, err := b.runDay(ctx, d); err != nil {
			return err
		}
	}
	s, err := b.ask(ctx, "export", "warehouse")
	if err != nil {
		return err
	}
	b.results.ran(fmt.Sprintf("export of two days of %d trades", b.trades/10), s)
	for _, view := range exportedViews {
		totals := []string{"count(*)", "count(DISTINCT date)"}
		for column := range strings.FieldsSeq(view.decimals) {
			totals = append(totals, "sum("+column+")")
		}
		if err := b.compareTotals(ctx, view.name, totals); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) compareTotals(ctx context.Context, view string, totals []string) error {
	var columns []string
	for _, total := range totals {
		columns = append(columns, fmt.Sprintf(`CAST(coalesce(%s, 0) AS TEXT) AS "%d"`, total, len(columns)))
	}
	selection := "SELECT " + strings.Join(columns, ", ") + " FROM "

	s, err := b.ask(ctx, "query", strings.ReplaceAll(selection, "sum(", "decimal_sum(")+view)
	if err != nil {
		return err
	}
	var ours [1]map[int]string
	if err := json.Unmarshal(s.stdout, &ours); err != nil {
		return err
	}
	script := b.path("totals.sql")
	if err := os.WriteFile(script, []byte(selection+"read_parquet('warehouse/"+view+"/*/*.parquet', hive_partitioning = true)"), 0o600); err != nil {
		return err
	}
	if s, err = b.runDuckDB(ctx, b.path(), ":memory:", script); err != nil {
		return err
	}
	theirs := strings.Fields(string(s.stdout))
	if len(theirs) != len(totals) {
		return fmt.Errorf("%s: DuckDB answered %q", view, s.stdout)
	}
	for i, total := range totals {
		b.results.totals = append(b.results.totals, row{view, total, ours[0][i], theirs[i]})
		if !sameNumber(ours[0][i], theirs[i]) {
			return fmt.Errorf("%s: %s is %s in the database, and %s in its export", view, total, ours[0][i], theirs[i])
		}
	}
	return nil
}

func sameNumber(a, b string) bool {
	x, okA := new(big.Rat).SetString(a)
	y, okB := new(big.Rat).SetString(b)
	return okA && okB && x.Cmp(y) == 0
}
