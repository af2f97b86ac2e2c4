package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"panhou/internal/report"
	"panhou/store"
)

func init() { commands = append(commands, newQueryCommand) }

func newQueryCommand(a *app) *cobra.Command {
	var views bool
	cmd := &cobra.Command{
		Use:     "query SQL | --views [NAME]",
		GroupID: groupQuestion,
		Short:   "Run one SQL statement that only reads",
		Long: `Run one SQL statement that only reads; "-" takes it from stdin. It works during a run, and Ctrl-C ends it.

The views trades, orders, breaks, events and files have one shape for every market, and each kind of exchange file
has a view with its fields under their own names. Name a date: other dates are then not read.

Decimals are text that compares and sorts by value. SQL's own sum, avg, + and * use floating point; for exact
results use decimal_sum(x), decimal_add(x, y), decimal_sub(x, y) and decimal_mul(x, y).`,
		Example: `  panhou query --views
  panhou query --views trades
  panhou query "SELECT role, count(*), decimal_sum(quantity) FROM trades WHERE date = '2026-03-16' GROUP BY role"
  panhou query --format csv - < question.sql`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 1 || len(args) == 0 && !views {
				return errors.New(`give one SQL statement in quotes, or --views; see "panhou query --help"`)
			}
			return nil
		},
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if views && len(args) == 0 {
				return viewNames(store.Views()), cobra.ShellCompDirectiveNoFileComp
			}
			return nil, cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case len(args) == 0:
				return a.listViews(cmd.Context())
			case views:
				return a.listColumns(cmd.Context(), args[0])
			case args[0] != "-":
				return a.query(cmd.Context(), args[0])
			}
			statement, err := io.ReadAll(cmd.InOrStdin())
			if err != nil {
				return err
			}
			return a.query(cmd.Context(), string(statement))
		},
	}
	cmd.Flags().BoolVar(&views, "views", false, "list the views, or the columns of the one that is named, with their meanings")
	return cmd
}

func (a *app) query(ctx context.Context, statement string) error {
	db, err := a.open(ctx)
	if err != nil {
		return err
	}
	answer, err := db.Query(ctx, statement)
	if err != nil && (strings.HasPrefix(err.Error(), "no such table") || strings.HasPrefix(err.Error(), "no such column")) {
		return fmt.Errorf(`%w; "panhou query --views [NAME]" lists what there is`, err)
	} else if err != nil {
		return err
	}
	defer answer.Close()
	rows, cells := report.NewRows(a.stdout, a.format, answer.Columns), make([]report.Cell, len(answer.Columns))
	for values, err := range answer.Rows() {
		if err != nil {
			return err
		}
		for i, value := range values {
			cells[i] = valueCell(value)
		}
		if err := rows.Add(cells...); err != nil {
			return err
		}
	}
	return rows.Close()
}

func valueCell(value store.Value) report.Cell {
	switch value.Kind {
	case store.NullValue:
		return report.Null()
	case store.IntegerValue:
		n, _ := strconv.ParseInt(value.Text, 10, 64) // the store wrote it from an int64
		return report.Int(n)
	case store.RealValue:
		return report.Decimal(value.Text)
	}
	return report.Text(value.Text)
}

// views returns the database's views, or where there is none those that every one has.
func (a *app) views(ctx context.Context) ([]store.View, error) {
	db, err := a.open(ctx)
	if errors.Is(err, store.ErrNoDatabase) {
		return store.Views(), nil
	} else if err != nil {
		return nil, err
	}
	return db.Views(ctx)
}

func (a *app) listViews(ctx context.Context) error {
	views, err := a.views(ctx)
	if err != nil {
		return err
	}
	listing := section{columns: []string{"view", "meaning"}}
	for _, view := range views {
		listing.add(report.Text(view.Name), report.Text(view.Meaning))
	}
	return a.writeSection(listing)
}

func (a *app) listColumns(ctx context.Context, name string) error {
	views, err := a.views(ctx)
	if err != nil {
		return err
	}
	names := viewNames(views)
	if name, err = choose(name, names); err != nil {
		return fmt.Errorf("--views: %w", err)
	}
	columns := section{columns: []string{"column", "type", "meaning"}}
	for _, c := range views[slices.Index(names, name)].Columns {
		columns.add(report.Text(c.Name), report.Text(c.Type.String()), report.Text(c.Meaning))
	}
	return a.writeSection(columns)
}

func viewNames(views []store.View) (names []string) {
	for _, view := range views {
		names = append(names, view.Name)
	}
	return names
}
