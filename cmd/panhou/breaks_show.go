package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"panhou/internal/report"
	"panhou/internal/report/wording"
	"panhou/store"
)

func newBreaksShowCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "show ID...",
		Short: "Show breaks in full, with their records side by side",
		Long: "Show the records of each break side by side, with the fields that differ marked: its own two, and on a date\n" +
			"with the depository's files the trade's third. Then show the file, position and text that each was read from,\n" +
			"and the break's history.\n\n" + breakIDsHelp,
		Example: `  panhou breaks show k3v7q2mxw4ab
  panhou breaks --account A123456789 --ids | panhou breaks show - --format json`,
		ValidArgsFunction: completeBreakIDs(a, store.BreakOpen),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New(`name the breaks: give ids from "panhou breaks", or - to read them from stdin`)
			}
			db, err := a.open(cmd.Context())
			if err != nil {
				return err
			}
			ids, err := namedBreaks(cmd.Context(), db, args, cmd.InOrStdin())
			if err != nil {
				return err
			}
			return a.showBreaks(cmd.Context(), ids)
		},
	}
}

func (a *app) showBreaks(ctx context.Context, ids []string) error {
	if a.format == report.FormatCSV {
		return a.listBreaks(breaksWithIDs(ctx, a.db, ids))
	}
	first, day := true, new(breakDay)
	for b, err := range breaksWithIDs(ctx, a.db, ids) {
		if err != nil {
			return err
		}
		c, err := readBreakCase(ctx, a.db, b, day)
		if err != nil {
			return err
		}
		if err := a.showBreak(c, first); err != nil {
			return err
		}
		first = false
	}
	if a.format == report.FormatJSON {
		fmt.Fprint(a.stdout, "\n]\n")
	}
	return nil
}

func (a *app) showBreak(c *breakCase, first bool) error {
	if a.format != report.FormatJSON {
		if !first {
			fmt.Fprint(a.stdout, "\n\n")
		}
		return c.writeText(a.stdout, wording.In(a.lang))
	}
	opening := ",\n  "
	if first {
		opening = "[\n  "
	}
	object, err := c.json()
	if err == nil {
		_, err = fmt.Fprint(a.stdout, opening, object)
	}
	return err
}
