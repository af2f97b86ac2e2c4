package store

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"panhou/internal/layout"
)

// A definition is the layout that a firm's kind had at some time.
type definition struct {
	digest string
	table  Layout
}

// ownViews returns one view for each kind that the firm has ever defined.
func ownViews(ctx context.Context, q querier, way blockSQL) (views []View, err error) {
	columns := func(d *definition) []any {
		return []any{&d.digest, &d.table.Name, &d.table.Meaning, asJSON(&d.table.Columns)}
	}
	all, err := collect(ctx, q, columns, `SELECT digest, kind, meaning, columns FROM definition ORDER BY kind COLLATE NOCASE, rowid DESC`)
	for len(all) > 0 {
		count := 1
		for count < len(all) && strings.EqualFold(all[count].table.Name, all[0].table.Name) {
			count++
		}
		if _, taken := FindView(strings.ToLower(all[0].table.Name)); !taken { // as it may be by a later release
			views = append(views, ownView(way, all[:count]))
		}
		all = all[count:]
	}
	return views, err
}

// ownView has the columns of a kind's newest definition, and then those that only earlier ones had. Each file's rows
// are laid out as its own definition says.
func ownView(way blockSQL, newestFirst []definition) View {
	merged := newestFirst[0].table
	for _, d := range newestFirst[1:] {
		for _, c := range d.table.Columns {
			if placeOf(&merged, c.Name) == 0 {
				merged.Columns = append(slices.Clip(merged.Columns), c)
			}
		}
	}
	way = wideEnough(way, len(merged.Columns))
	view := layoutView(way, &merged, "file.definition <> '' AND file.kind = "+quoteText(merged.Name)+" COLLATE NOCASE")
	for i, c := range merged.Columns {
		var cases string
		for _, d := range newestFirst {
			if place := placeOf(&d.table, c.Name); place == 0 {
				cases += fmt.Sprintf(" WHEN %s THEN NULL", quoteText(d.digest))
			} else if place != i+1 {
				cases += fmt.Sprintf(" WHEN %s THEN %s", quoteText(d.digest), way.value(place))
			}
		}
		if cases != "" {
			view.Columns[i].sql = fmt.Sprintf("CAST(CASE file.definition%s ELSE %s END AS TEXT)", cases, way.value(i+1))
		}
	}
	view.Columns[len(merged.Columns)].sql = view.Columns[0].sql // one file may hold several dates
	view.Columns[len(merged.Columns)].Meaning = merged.Columns[0].Meaning
	return view
}

// placeOf returns the place of a column from 1, or 0. Like SQL, it passes over letter case.
func placeOf(table *Layout, column string) int {
	return 1 + slices.IndexFunc(table.Columns, func(c layout.Column) bool { return strings.EqualFold(c.Name, column) })
}
