package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/internal/report"
	"panhou/store"
)

func init() { commands = append(commands, newTradesCommand) }

// screenful is the number of trades in a table, unless --limit is given. CSV and JSON have them all.
const screenful = 50

// tableFields are those of a trade that fit a wide terminal.
var tableFields = []record.Field{record.Unit, record.Business, record.TradeID, record.OrderRef, record.SideField, record.Leg,
	record.Account, record.Security, record.Quantity, record.Price, record.Amount}

type tradesFlags struct {
	filter     store.TradeFilter
	dates      dateRange
	jobs       jobNames
	outcomes   []string
	limit      uint
	totalsOnly bool
}

func newTradesCommand(a *app) *cobra.Command {
	var f tradesFlags
	outcomes := map[string]store.Outcome{}
	for _, outcome := range [...]store.Outcome{store.Matched, store.Unchecked, store.Broken, store.Replay, store.SetAside, store.Held} {
		outcomes[outcome.String()] = outcome
	}
	cmd := &cobra.Command{
		Use:     "trades",
		GroupID: groupQuestion,
		Short:   "List exchange rows and captured fills, with exact totals",
		Long: `List the exchange's rows and the captured fills of the newest date, or of the dates given, without replays.
A table ends with the totals of every trade that passes the filters, listed or not: for each job, side of the match
and currency. CSV and JSON give the trades with all their fields, or with --totals the totals.`,
		Example: `  panhou trades --account A123456789
  panhou trades --date 2026-03-16 --job dgh --outcome break
  panhou trades --from 2026-03-01 --security 600000 --totals --format json`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if a.format == report.FormatTable && !cmd.Flags().Changed("limit") {
				f.limit = screenful
			}
			for _, name := range f.outcomes {
				f.filter.Outcomes = append(f.filter.Outcomes, outcomes[name])
			}
			return a.trades(cmd.Context(), f)
		},
	}
	f.dates.add(cmd)
	f.jobs.addFlag(cmd, "only these jobs")
	choicesFlag(cmd, &f.filter.Roles, "role", []store.Role{record.Exchange, record.Fill, record.Depository, record.Own},
		"only exchange or fill; or the rows of the depository, or of the firm's own kinds: depository, own")
	choicesFlag(cmd, &f.filter.Sides, "side", []store.Side{record.Buy, record.Sell}, "only B (buy) or S (sell)")
	choicesFlag(cmd, &f.outcomes, "outcome", slices.Sorted(maps.Keys(outcomes)), "only these of matched, unchecked, break, set_aside, held and replay")
	flags := cmd.Flags()
	flags.StringVar(&f.filter.Unit, "unit", "", "only this trading `unit`")
	flags.StringVar(&f.filter.Account, "account", "", "only this `account`")
	flags.StringVar(&f.filter.Security, "security", "", "only the security with this `code`")
	flags.StringVar(&f.filter.Business, "business", "", "only the business with this `code`")
	flags.UintVar(&f.limit, "limit", 0, fmt.Sprintf("list at most `n` trades; 0 for all (default %d in a table, else all)", screenful))
	flags.BoolVar(&f.totalsOnly, "totals", false, "give the totals alone")
	return cmd
}

func (a *app) trades(ctx context.Context, f tradesFlags) error {
	db, err := a.open(ctx)
	if err != nil {
		return err
	}
	if f.filter.Jobs, err = a.knownJobs(ctx, f.jobs); err != nil {
		return err
	}
	if f.dates == (dateRange{}) {
		if f.dates.from, err = db.NewestTradeDate(ctx); err != nil {
			return err
		}
		f.dates.to = f.dates.from
	}
	f.filter.From, f.filter.To = f.dates.from, f.dates.to
	var totals tradeTotals
	if f.totalsOnly {
		if err = db.Trades(ctx, f.filter, totals.add); err == nil {
			err = a.writeSection(totals.section())
		}
	} else {
		err = a.listTrades(ctx, db, f)
	}
	if err != nil {
		return err
	}
	return errors.Join(a.warnOfReplays(ctx, db, f.dates), a.warnOfPruned(ctx, db, f.dates))
}

var errListed = errors.New("the listing is full")

func (a *app) listTrades(ctx context.Context, db *store.DB, f tradesFlags) error {
	isTable := a.format == report.FormatTable
	lister := newRecordLister(db, everyField)
	if isTable {
		lister.fields = tableFields
	}
	rows := a.newRows(lister.columns())
	var totals tradeTotals
	var row []report.Cell
	var found uint
	err := db.Trades(ctx, f.filter, func(r *store.Located) (err error) {
		switch found++; {
		case f.limit == 0 || found <= f.limit:
			if row, err = lister.appendCells(ctx, row[:0], r); err == nil {
				err = rows.Add(row...)
			}
		case !isTable:
			return errListed
		}
		return cmp.Or(err, totals.add(r))
	})
	if err != nil && !errors.Is(err, errListed) {
		return err
	}
	if err := rows.Close(); err != nil || !isTable || found == 0 {
		return err
	}
	if f.limit > 0 && found > f.limit {
		more := lang.M("%s more are in the totals; --limit 0 lists them all", strconv.Itoa(int(found-f.limit)))
		fmt.Fprintln(a.stdout, a.lang.Say(more))
	}
	fmt.Fprintln(a.stdout)
	return a.writeSections(totals.section())
}

// warnOfReplays says where totals may count a fill twice: it takes a reconciliation to tell a replay.
func (a *app) warnOfReplays(ctx context.Context, db *store.DB, dates dateRange) error {
	days, err := db.Days(ctx, dates.from, dates.to)
	for _, day := range days {
		if verdict := day.Verdict(); !day.Pruned && (verdict == store.Stale || verdict == store.Unreconciled) {
			a.warn(lang.M("%s is not reconciled with the files that it now has, so a replayed fill may count twice", string(day.Date)))
		}
	}
	return err
}
