package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"panhou/internal/report"
	"panhou/internal/report/wording"
	"panhou/store"
)

func newBreaksShowCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "show ID...",
		Short: "Show breaks in full, with the two records side by side",
		Long: "Show the two records of each break side by side, with the fields that differ marked, and then the file,\n" +
			"position and text that each was read from, and the break's history.\n\n" + breakIDsHelp,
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
	first := true
	for b, err := range breaksWithIDs(ctx, a.db, ids) {
		if err != nil {
			return err
		}
		c, err := readBreakCase(ctx, a.db, b)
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

// A breakCase is all that is known of one break.
type breakCase struct {
	store.Break
	exchange, capture *breakEvidence // nil for a side that has no record
	events            []store.Event
}

// breakEvidence is a record with what it was read from.
type breakEvidence struct {
	*store.Located
	file store.File
	text string // blank once the record is no longer stored
}

func readBreakCase(ctx context.Context, db *store.DB, b store.Break) (*breakCase, error) {
	files, err := db.Files(ctx, b.Date)
	if err != nil {
		return nil, err
	}
	read := func(r *store.Located) (e *breakEvidence, err error) {
		if r == nil {
			return nil, nil
		}
		e = &breakEvidence{Located: r}
		if i := slices.IndexFunc(files, func(f store.File) bool { return f.ID == r.File }); i >= 0 {
			e.file = files[i]
		}
		e.text, err = db.SourceText(ctx, r)
		return e, err
	}
	c := &breakCase{Break: b}
	if c.exchange, err = read(b.Exchange); err != nil {
		return nil, err
	}
	if c.capture, err = read(b.Capture); err != nil {
		return nil, err
	}
	c.events, err = db.Events(ctx, b.ID)
	return c, err
}
