package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"strings"

	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/internal/record"
)

// A View is part of the stable SQL surface. It uses nothing that the plain sqlite3 shell lacks.
type View struct {
	Name    string
	Meaning string
	Columns []ViewColumn
	from    string
	ofDate  string // follows from, to select the date in ?1, unless it is a view of records
	roles   []Role // of the records that it shows, if it is a view of records
	accrues bool   // its rows are never changed or removed
	unpacks bool   // its rows come out of blocks
}

// A ViewColumn is one column of a View.
type ViewColumn struct {
	Name    string
	Meaning string
	Type    ColumnType
	sql     string
	field   record.Field // the one that it shows, if any
}

// A ColumnType says what a column holds. All but integers are text to SQLite, and a blank value is NULL.
type ColumnType int

// The column types.
const (
	TextColumn    ColumnType = iota
	DecimalColumn            // an exact number
	IntegerColumn
	InstantColumn // RFC 3339, in UTC
)

// String returns the type's name.
func (t ColumnType) String() string { return [...]string{"text", "decimal", "integer", "instant"}[t] }

func decimalIf(number bool) ColumnType {
	if number {
		return DecimalColumn
	}
	return TextColumn
}

// Views returns every view: those that all files share, then one for each layout in the catalogue.
func Views() []View { return builtInViews(plainSQL) }

// Views is the package's Views, and then those of the firm's own kinds that the database holds.
func (db *DB) Views(ctx context.Context) ([]View, error) {
	views, err := allViews(ctx, db.read, plainSQL)
	return views, db.explain(ctx, err)
}

func allViews(ctx context.Context, q querier, way blockSQL) ([]View, error) {
	own, err := ownViews(ctx, q, way)
	return append(builtInViews(way), own...), err
}

// sharedViews are those that all files share, and that are exported.
func sharedViews(way blockSQL) []View {
	return []View{tradesView(way), ordersView(way), breaksView(), eventsView(), filesView(), runsView(), signaturesView()}
}

func builtInViews(way blockSQL) []View {
	views := sharedViews(way)
	for _, table := range catalogue.BuiltIn().Tables() {
		views = append(views, layoutView(way, table, "field_block.layout = "+quoteText(table.Name)))
	}
	return views
}

// FindView returns the view with a name.
func FindView(name string) (View, bool) {
	for _, view := range Views() {
		if view.Name == name {
			return view, true
		}
	}
	return View{}, false
}

// definition returns the statement that makes the view. decimals is what follows each decimal column: its collation.
func (v *View) definition(create, decimals string) string {
	columns, nulls := make([]string, len(v.Columns)), make([]string, len(v.Columns))
	for i, c := range v.Columns {
		columns[i], nulls[i] = c.sql, "CAST(NULL AS TEXT)"
		switch c.Type {
		case DecimalColumn:
			columns[i] += decimals
			nulls[i] += decimals
		case IntegerColumn:
			columns[i], nulls[i] = "CAST("+c.sql+" AS INTEGER)", "CAST(NULL AS INTEGER)"
		}
		columns[i] += " AS " + quoteName(c.Name)
	}
	statement := fmt.Sprintf("%s %s AS SELECT\n  %s\nFROM %s", create, quoteName(v.Name), strings.Join(columns, ",\n  "), v.from)
	if !v.unpacks {
		return statement
	}
	// Merged into a join, the view would unpack every block again for each row of the other side. SQLite does not merge
	// a union with an arm that has no FROM, so it unpacks once and builds an index; filters still reach the blocks.
	return statement + "\nUNION ALL SELECT " + strings.Join(nulls, ", ") + " WHERE 0"
}

// defineViews makes the views that are missing or out of date, so that a new file kind needs no migration.
func defineViews(ctx context.Context, tx *sql.Tx) error {
	views, err := allViews(ctx, tx, plainSQL)
	if err != nil {
		return err
	}
	for _, view := range views {
		var stored string
		err := tx.QueryRowContext(ctx, `SELECT sql FROM sqlite_schema WHERE type = 'view' AND name = ?`, view.Name).Scan(&stored)
		if err != nil && !errors.Is(err, sql.ErrNoRows) {
			return err
		}
		if wanted := view.definition("CREATE VIEW", ""); stored != wanted {
			if _, err := tx.ExecContext(ctx, fmt.Sprintf(`DROP VIEW IF EXISTS %s; %s`, quoteName(view.Name), wanted)); err != nil {
				return fmt.Errorf("view %s: %w", view.Name, err)
			}
		}
	}
	return nil
}

// layoutView shows the rows of the blocks that pass a test.
func layoutView(way blockSQL, table *Layout, test string) View {
	way = wideEnough(way, len(table.Columns))
	view := View{Name: table.Name, Meaning: table.Meaning, unpacks: true, from: fmt.Sprintf(`file
  CROSS JOIN field_block ON field_block.file = file.id AND %s
  CROSS JOIN %s
WHERE file.state = 'loaded'`, test, way.each("field_block.rows", "NULL"))}
	for i := range table.Columns {
		c := &table.Columns[i]
		view.Columns = append(view.Columns, ViewColumn{Name: c.Name, Meaning: c.Meaning,
			Type: decimalIf(c.Type == layout.Number), sql: way.value(i + 1)})
	}
	view.Columns = append(view.Columns,
		ViewColumn{Name: "_date", Meaning: "the file's date, as 2026-03-16", sql: "file.date"},
		ViewColumn{Name: "_file", Meaning: fileMeaning, sql: "file.name"},
		ViewColumn{Name: "_position", Meaning: positionMeaning, Type: IntegerColumn, sql: way.position()})
	return view
}

const (
	fileMeaning     = "the file that it was read from"
	positionMeaning = "its line in that file, or its record number in a DBF or Binary file"
)
