package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"panhou/internal/lang"
	"panhou/internal/report"
	"panhou/store"
)

func newBreaksNoteCommand(a *app) *cobra.Command {
	return newBreakChange(a, store.ActionNoted).attach(&cobra.Command{
		Use:     "note ID... --note TEXT",
		Short:   "Add a note to breaks",
		Long:    "Add a note to breaks in any status, and leave them as they are.",
		Example: `  panhou breaks note k3v7q2mxw4ab --note "asked the desk for the ticket"`,
	})
}

func newBreaksAssignCommand(a *app) *cobra.Command {
	c := newBreakChange(a, store.ActionAssigned)
	cmd := c.attach(&cobra.Command{
		Use:   "assign ID... --to NAME",
		Short: "Give open breaks to someone",
		Long:  "Give open breaks to a person or a team.",
		Example: `  panhou breaks assign k3v7q2mxw4ab --to settlement
  panhou breaks assign --job capture --count 2 --to gateway-team`,
	})
	cmd.Flags().StringVar(&c.Assignee, "to", "", "the assignee's `name`, or "+noAssignee)
	return cmd
}

func newBreaksResolveCommand(a *app) *cobra.Command {
	return newBreakChange(a, store.ActionResolved).attach(&cobra.Command{
		Use:   "resolve ID... --note TEXT",
		Short: "Close open breaks, with the reason",
		Long:  "Close open breaks. They stay resolved in later runs, unless their values change.",
		Example: `  panhou breaks resolve k3v7q2mxw4ab --note "the desk confirms the exchange's price"
  panhou breaks resolve --like k3v7q2mxw4ab --count 5000 --note "booked from the exchange's file"
  panhou breaks --unit 12345 --ids | panhou breaks resolve - --note "a test unit"`,
	})
}

func newBreaksReopenCommand(a *app) *cobra.Command {
	return newBreakChange(a, store.ActionReopened).attach(&cobra.Command{
		Use:     "reopen ID...",
		Short:   "Open resolved breaks again",
		Long:    "Open resolved breaks again. A cleared break reopens only when a run finds it again.",
		Example: `  panhou breaks reopen k3v7q2mxw4ab --note "resolved in error"`,
	})
}

// A breakChange is one of the commands that change breaks.
type breakChange struct {
	store.Change
	app       *app
	selection breakSelection
	count     int
}

func newBreakChange(a *app, action store.Action) *breakChange {
	return &breakChange{app: a, Change: store.Change{Action: action}}
}

func (c *breakChange) attach(cmd *cobra.Command) *cobra.Command {
	cmd.Long += "\nIf any of the breaks cannot take the change, none does.\n\n" + breakIDsHelp +
		"\nFilters can stand in for ids, but only with --count, the number of breaks that they must select."
	cmd.ValidArgsFunction = completeBreakIDs(c.app, c.From()[0])
	cmd.RunE = c.run
	lastDate := "to"
	if c.Action == store.ActionAssigned {
		lastDate = "until"
	}
	c.selection.addFlags(cmd, lastDate)
	cmd.Flags().IntVar(&c.count, "count", 0, "change the breaks that the filters select, if there is exactly this `number`")
	cmd.Flags().StringVar(&c.Note, "note", "", "the `text` that says why, for the break's history")
	return cmd
}

func (c *breakChange) run(cmd *cobra.Command, args []string) error {
	if err := c.complete(); err != nil {
		return err
	}
	ids, err := c.choose(cmd, args)
	if err == nil {
		err = c.app.db.Act(cmd.Context(), ids, c.Change)
	}
	if err != nil {
		return fmt.Errorf("%w; nothing was changed", err)
	}
	if c.app.format == report.FormatTable {
		_, err := fmt.Fprintln(c.app.stdout, report.Printable(c.app.lang.Say(c.done(ids))))
		return err
	}
	return c.app.listBreaks(breaksWithIDs(cmd.Context(), c.app.db, ids))
}

// complete checks the flags that say what to do, and makes the change ready for the store.
func (c *breakChange) complete() error {
	c.By, c.Note, c.Assignee = who(), strings.TrimSpace(c.Note), strings.TrimSpace(c.Assignee)
	switch {
	case c.Note == "" && (c.Action == store.ActionNoted || c.Action == store.ActionResolved):
		return errors.New("say why with --note TEXT")
	case c.Assignee == "" && c.Action == store.ActionAssigned:
		return errors.New("name the assignee with --to NAME, or --to " + noAssignee)
	case new(dateValue).Set(c.Assignee) == nil:
		return errors.New("here --to names the assignee: give the last date with --until")
	case !utf8.ValidString(c.Note) || !utf8.ValidString(c.Assignee): // an event can never be corrected
		return errors.New("the text is not UTF-8: set the terminal's encoding to UTF-8")
	case strings.EqualFold(c.Assignee, noAssignee):
		c.Assignee = ""
	}
	return nil
}

// choose returns the ids of the breaks to change: those that were named, or those that the filters select.
func (c *breakChange) choose(cmd *cobra.Command, args []string) ([]string, error) {
	ctx, filtered, counted := cmd.Context(), len(c.selection.given()) > 0, cmd.Flags().Changed("count")
	switch {
	case len(args) > 0 && (filtered || counted):
		return nil, errors.New("give either ids, or filters with --count")
	case len(args) == 0 && !filtered:
		return nil, errors.New("name the breaks: give ids, - to read them from stdin, or filters with --count")
	}
	db, err := c.app.open(ctx)
	if err != nil {
		return nil, err
	}
	if !filtered {
		return namedBreaks(ctx, db, args, cmd.InOrStdin())
	}
	filter, err := c.selection.filter(ctx, c.app, c.From()[0])
	if err != nil {
		return nil, err
	}
	ids, err := db.BreakIDs(ctx, filter)
	switch {
	case err != nil:
		return nil, err
	case len(ids) == 0:
		return nil, errors.New("the filters select no break")
	case !counted:
		return nil, fmt.Errorf("the filters select %d of the breaks: add --count %[1]d if you mean them all", len(ids))
	case c.count != len(ids):
		return nil, fmt.Errorf("--count is %d, but the filters select %d", c.count, len(ids))
	}
	return ids, nil
}

func (c *breakChange) done(ids []string) lang.Message {
	which := ids[0]
	if len(ids) > 1 {
		which = c.app.lang.Say(lang.M("%s breaks", strconv.Itoa(len(ids))))
	}
	switch {
	case c.Action == store.ActionNoted:
		return lang.M("Noted %s.", which)
	case c.Action == store.ActionResolved:
		return lang.M("Resolved %s.", which)
	case c.Action == store.ActionReopened:
		return lang.M("Reopened %s.", which)
	case c.Assignee == "":
		return lang.M("Assigned %s to nobody.", which)
	}
	return lang.M("Assigned %s to %s.", which, c.Assignee)
}
