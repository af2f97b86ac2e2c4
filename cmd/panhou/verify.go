package main

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"panhou"
	"panhou/internal/lang"
	"panhou/internal/report"
)

func init() { commands = append(commands, newVerifyCommand) }

func newVerifyCommand(a *app) *cobra.Command {
	var claims panhou.Claims
	cmd := &cobra.Command{
		Use:     "verify [FILE...]",
		GroupID: groupSigning,
		Short:   "Check that a date, or a copy of a report, is what was signed",
		Long: `Check that a date still stands as it was signed, or that each file is the very bytes of a signed version. The
hash chain of signatures and events is always checked too.

The exit status is 0 when all is as it was signed, and otherwise 4, with what differs.`,
		Example: `  panhou verify --date 2026-03-16
  panhou verify panhou-2026-03-16-v1.html
  panhou verify --head "$(jq -r .chain_head kept/panhou-2026-03-16-v1.json)"`,
		RunE: func(cmd *cobra.Command, files []string) error {
			if claims.Files = files; claims.Date == "" && len(files) == 0 && claims.ChainHead == "" {
				return errors.New("verify needs --date, --head or a file")
			}
			office, err := a.openOffice(cmd.Context())
			if err != nil {
				return err
			}
			checks, err := office.Verify(cmd.Context(), claims)
			if err != nil {
				return err
			}
			return a.tellChecks(checks)
		},
	}
	dateFlag(cmd, &claims.Date, "date", "the trade date to check")
	cmd.Flags().StringVar(&claims.ChainHead, "head", "", "a chain head that was kept elsewhere: the chain must still pass through this `hash`")
	return cmd
}

func (a *app) tellChecks(checks []panhou.Check) (outcome error) {
	listing := section{columns: []string{"subject", "status", "date", "version", "differs"}}
	var lines []string
	for _, c := range checks {
		status, english := "ok", []string{}
		for _, what := range c.Differs {
			status, english, outcome = "differs", append(english, what.String()), exitIncomplete
			lines = append(lines, a.lang.Say(lang.M("%s: %s", c.Subject, a.lang.Say(what))))
		}
		switch {
		case c.Differs != nil || a.quiet:
		case c.Version == 0:
			lines = append(lines, a.lang.Say(lang.M("The chain of signatures and events is whole.")))
		default:
			lines = append(lines, a.lang.Say(lang.M("%s: as signed, in version %s of %s", c.Subject, strconv.Itoa(c.Version), string(c.Date))))
		}
		listing.add(report.Text(c.Subject), report.Text(status), textOrNull(c.Date), intOrNull(c.Version), report.List(english))
	}
	if a.format != report.FormatTable {
		return a.tell(listing, outcome)
	}
	for _, line := range lines {
		fmt.Fprintln(a.stdout, report.Printable(line))
	}
	return outcome
}
