package main

import (
	"bufio"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"panhou/internal/report"
	"panhou/store"
)

func init() { commands = append(commands, newBreaksCommand) }

func newBreaksCommand(a *app) *cobra.Command {
	var selection breakSelection
	var each, idsOnly bool
	cmd := &cobra.Command{
		Use:     "breaks",
		GroupID: groupQuestion,
		Short:   "List breaks, and work on them",
		Long: `List the open breaks of every date, each with its age in days, or those that the filters select.

In a table, more than five breaks with one cause are one line. CSV and JSON always have every break.
A date that is stale, incomplete or not reconciled is named on stderr, even with --quiet.`,
		Example: `  panhou breaks                             what is open
  panhou breaks --date today --all          today's, with those that are resolved or cleared
  panhou breaks --min-age 3 --assignee nobody
  panhou breaks --like k3v7q2mxw4ab         every break of one group
  panhou breaks show k3v7                   one break, side by side
  panhou breaks resolve k3v7 --note "the desk confirms the exchange's price"`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				return fmt.Errorf("%q is not one of show, note, assign, resolve, reopen, import; see one break with \"panhou breaks show ID\"", args[0])
			}
			return nil
		},
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			ctx := cmd.Context()
			db, err := a.open(ctx)
			if err != nil {
				return err
			}
			filter, err := selection.filter(ctx, a, store.BreakOpen)
			if err != nil {
				return err
			}
			switch {
			case idsOnly:
				err = a.listBreakIDs(ctx, filter)
			case a.format != report.FormatTable:
				err = a.listBreaks(db.Breaks(ctx, filter))
			case each || filter.Like != "":
				err = a.tabulateEachBreak(ctx, filter)
			default:
				err = a.tabulateBreakGroups(ctx, filter)
			}
			if err != nil {
				return err
			}
			return a.warnOfUnsettledDates(ctx, filter)
		},
	}
	selection.addFlags(cmd, "to")
	cmd.Flags().BoolVar(&each, "each", false, "a line for each break, not for each group")
	cmd.Flags().BoolVar(&idsOnly, "ids", false, "only the ids, one a line, for a command that reads them with -")
	cmd.AddCommand(newBreaksShowCommand(a), newBreaksNoteCommand(a), newBreaksAssignCommand(a),
		newBreaksResolveCommand(a), newBreaksReopenCommand(a), newBreaksImportCommand(a))
	return cmd
}

func (a *app) listBreakIDs(ctx context.Context, filter store.BreakFilter) error {
	ids, err := a.db.BreakIDs(ctx, filter)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(a.stdout)
	for _, id := range ids {
		fmt.Fprintln(out, id)
	}
	return out.Flush()
}
