package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"panhou/internal/lang"
	"panhou/internal/report"
	"panhou/store"
)

func init() { commands = append(commands, newPruneCommand) }

func newPruneCommand(a *app) *cobra.Command {
	var before store.Date
	var force bool
	cmd := &cobra.Command{
		Use:     "prune --before DATE",
		GroupID: groupHistory,
		Short:   "Free the space of old dates",
		Long: `Remove the trades, orders, file fields and source text of every date before the one given, and shrink the
database. Breaks, their events, each date's result, signed reports and the record of files and runs stay. A pruned
date cannot be reconciled again.

A date is kept if it has open breaks, is incomplete, or has not been exported with the files that it now has; the
others are pruned, and the exit status is 1.`,
		Example: `  panhou export warehouse --to 2025-12-31 && panhou prune --before 2026-01-01
  panhou prune --before 2026-01-01 --force`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, _ []string) error { return a.prune(cmd.Context(), before, force) },
	}
	dateFlag(cmd, &before, "before", "the first date to keep")
	cmd.Flags().BoolVar(&force, "force", false, "prune the dates that would be kept too")
	return cmd
}

func (a *app) prune(ctx context.Context, before store.Date, force bool) error {
	if before == "" {
		return errors.New("name the first date to keep with --before")
	}
	db, err := a.open(ctx)
	if err != nil {
		return err
	}
	sizeBefore := fileSize(db.Path())
	prunings, outcome := a.office.Prune(ctx, before, force)
	listing := section{columns: []string{"date", "status", "records", "reason"}}
	kept := 0
	for _, p := range prunings {
		status, reason := "pruned", ""
		if p.Refusal != nil {
			status, reason, kept = "kept", p.Refusal.Error(), kept+1
		}
		if kept == 1 && outcome == nil {
			outcome = fmt.Errorf("%s was kept: %w; --force prunes it all the same", p.Date, p.Refusal)
		}
		listing.add(report.Text(p.Date), report.Text(status), report.Int(p.Records), textOrNull(reason))
	}
	outcome = a.tell(listing, outcome)
	if len(prunings) > kept {
		a.log(lang.M("the database went from %s MB to %s MB", megabytes(sizeBefore), megabytes(fileSize(db.Path()))))
	} else if outcome == nil {
		a.log(lang.M("there is nothing to prune before %s", string(before)))
	}
	return outcome
}

// fileSize is for a person's information, and so is 0 where it cannot be had.
func fileSize(path string) int64 {
	info, err := os.Stat(path)
	if err != nil {
		return 0
	}
	return info.Size()
}

func megabytes(size int64) string { return fmt.Sprintf("%d.%d", size/1e6, size/1e5%10) }
