package main

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"panhou/internal/calendar"
	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/internal/report"
	"panhou/store"
)

func init() { commands = append(commands, newTraceCommand) }

type traceFlags struct {
	dates dateRange
	limit uint
	text  bool
}

func newTraceCommand(a *app) *cobra.Command {
	var flags traceFlags
	cmd := &cobra.Command{
		Use:     "trace ID",
		GroupID: groupQuestion,
		Short:   "Show everything that is known of a trade number, order or account",
		Long: `Show every record and break, in any file and on any date, whose trade number,
order_ref, order number or account is ID, leading zeros aside. A trade or order number also brings the rest of its
order. The newest date comes first. Of a pruned date only the breaks are left.

In a table, up to five trades that the depository settles are also shown with their three records side by side.`,
		Example: `  panhou trace 1843
  panhou trace A000009460 --text
  panhou trace A123456789 --from 2026-03-01 --limit 0 --format csv`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.trace(cmd.Context(), strings.TrimSpace(args[0]), flags)
		},
	}
	flags.dates.add(cmd)
	cmd.Flags().UintVar(&flags.limit, "limit", 200, "stop after `n` records or breaks; 0 for no limit")
	cmd.Flags().BoolVar(&flags.text, "text", false, "add the text that each record was read from")
	return cmd
}

func (a *app) trace(ctx context.Context, id string, flags traceFlags) error {
	if id == "" {
		return errors.New("the ID is blank: give a trade number, an order_ref, an order number or an account")
	}
	db, err := a.open(ctx)
	if err != nil {
		return err
	}
	trace, err := db.Trace(ctx, id, flags.dates.from, flags.dates.to, int(flags.limit))
	if err != nil {
		return err
	}
	records, err := tracedRecords(ctx, db, trace.Records, flags.text)
	if err != nil {
		return err
	}
	if err := a.writeSections(records, a.tracedBreaks(trace.Breaks)); err != nil {
		return err
	}
	if a.format == report.FormatTable {
		if err := a.writeThreeWays(trace); err != nil {
			return err
		}
	}
	switch {
	case trace.More:
		a.warn(lang.M("there is more than the first %s; raise --limit, or name a --date", strconv.Itoa(int(flags.limit))))
	case len(trace.Records)+len(trace.Breaks) == 0:
		a.log(lang.M("no record or break has the id %s", id))
	}
	return a.warnOfPruned(ctx, db, flags.dates)
}

func tracedRecords(ctx context.Context, db *store.DB, records []store.Traced, withText bool) (section, error) {
	fields := everyField
	for _, r := range records { // the depository's rows, and a firm's own, have more
		if r.Role == record.Depository || r.Role == record.Own {
			fields = fields.With(record.Carried(&r.Record)...)
		}
	}
	lister := newRecordLister(db, fields)
	s := section{name: "records", columns: append(lister.columns(), "found_by")}
	if withText {
		s.columns = append(s.columns, "text")
	}
	for _, r := range records {
		row, err := lister.appendCells(ctx, nil, &r.Located)
		if err != nil {
			return s, err
		}
		if row = append(row, report.Text(r.By)); withText {
			text, err := db.SourceText(ctx, &r.Located)
			if err != nil {
				return s, err
			}
			row = append(row, textOrNull(text))
		}
		s.add(row...)
	}
	return s, nil
}

func (a *app) tracedBreaks(breaks []store.Break) section {
	s, today := section{name: "breaks", columns: report.BreakColumns}, calendar.Today()
	for _, b := range breaks {
		s.add(report.BreakRow(&b, today)...)
	}
	if a.format == report.FormatTable {
		return s.under([]string{"id", "date", "job", "kind", "status", "unit", "trade_id", "order_ref", "account", "security", "fields", "stake", "currency"})
	}
	return s
}

// warnOfPruned keeps the silence of a pruned date from passing for an answer.
func (a *app) warnOfPruned(ctx context.Context, db *store.DB, dates dateRange) error {
	pruned, err := db.PrunedDates(ctx)
	pruned = slices.DeleteFunc(pruned, func(date store.Date) bool { return !dates.holds(date) })
	switch n := len(pruned); {
	case n == 1:
		a.warn(lang.M("%s was pruned: its trades are no longer here", string(pruned[0])))
	case n > 1:
		a.warn(lang.M("%s dates from %s to %s were pruned: their trades are no longer here", strconv.Itoa(n), string(pruned[0]), string(pruned[n-1])))
	}
	return err
}
