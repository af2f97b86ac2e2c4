package main

import (
	"context"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"panhou/internal/charset"
	"panhou/internal/lang"
	"panhou/internal/report"
	"panhou/internal/report/decision"
	"panhou/internal/system"
	"panhou/store"
)

func newBreaksImportCommand(a *app) *cobra.Command {
	var dryRun bool
	var encoding string
	cmd := &cobra.Command{
		Use:   "import FILE",
		Short: "Take the decisions typed into a report's workbook or CSV",
		Long: `Resolve each break whose resolution has been filled in, and assign each whose assignee has been changed.
Rows that were left as they were are passed over. The file may have been sorted, filtered and saved again.

If any row cannot be taken, as when its break has changed since that report, none is.`,
		Example: `  panhou breaks import panhou-2026-03-16.xlsx --dry-run
  panhou breaks import panhou-2026-03-16.xlsx`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.importDecisions(cmd.Context(), args[0], encoding, dryRun)
		},
	}
	cmd.Flags().BoolVar(&dryRun, "dry-run", false, "check the file and list its decisions, but change nothing")
	cmd.Flags().StringVar(&encoding, "encoding", "", "the character `set` of a CSV, if it is neither Unicode nor GBK")
	return cmd
}

func (a *app) importDecisions(ctx context.Context, path, encoding string, dryRun bool) error {
	sheet, err := readDecisions(path, encoding)
	if err != nil {
		return fmt.Errorf("%w; nothing was changed", err)
	}
	db, err := a.open(ctx)
	if err != nil {
		return err
	}
	plan, err := sheet.Plan(ctx, db, who())
	if err == nil && !dryRun {
		err = plan.Apply(ctx, db)
	}
	if err != nil {
		return fmt.Errorf("%s: %w; nothing was changed", path, err)
	}
	for _, row := range plan.Rewritten {
		a.warn(lang.M("break %s was resolved already, so the change to its resolution is not taken; use \"panhou breaks note\" or \"panhou breaks reopen\"", row.ID))
	}
	return a.listDecisions(plan, sheet.Untouched+plan.Done, dryRun)
}

func readDecisions(path, encoding string) (_ *decision.Sheet, err error) {
	var set *charset.Charset
	if encoding != "" {
		if set, err = charset.Lookup(encoding); err != nil {
			return nil, err
		}
	}
	file, err := system.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	sheet, err := decision.Read(file, set)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return sheet, nil
}

func (a *app) listDecisions(plan *decision.Plan, passedOver int, dryRun bool) error {
	steps, counts := section{columns: []string{"id", "action", "assignee", "resolution"}}, map[store.Action]int{}
	for _, step := range plan.Steps {
		steps.add(report.Text(step.ID), report.Text(step.Action), textOrNull(step.Assignee), textOrNull(step.Note))
		counts[step.Action]++
	}
	if a.format != report.FormatTable {
		return steps.write(a.stdout, a.format)
	}
	if len(plan.Steps) > 0 {
		if err := a.writeSection(steps.narrowed()); err != nil {
			return err
		}
		fmt.Fprintln(a.stdout)
	}
	resolved, assigned, rest := strconv.Itoa(counts[store.ActionResolved]), strconv.Itoa(counts[store.ActionAssigned]), strconv.Itoa(passedOver)
	done := lang.M("Resolved %s, assigned %s, and passed over %s.", resolved, assigned, rest)
	if dryRun {
		done = lang.M("This would resolve %s, assign %s, and pass over %s. Nothing was changed.", resolved, assigned, rest)
	}
	_, err := fmt.Fprintln(a.stdout, a.lang.Say(done))
	return err
}
