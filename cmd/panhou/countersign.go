package main

import (
	"strconv"

	"github.com/spf13/cobra"

	"panhou/internal/calendar"
	"panhou/internal/lang"
)

func init() { commands = append(commands, newCountersignCommand) }

func newCountersignCommand(a *app) *cobra.Command {
	var date calendar.Date
	var note string
	cmd := &cobra.Command{
		Use:     "countersign --date DATE",
		GroupID: groupSigning,
		Short:   "Confirm, as a second person, the version that was signed",
		Long: `Confirm a date's newest signed version. The exit status is 1 for whoever signed it, for a date that is not
signed, and for one that has changed since. With separate_logins in the settings, it must also be done from
another system account.`,
		Example:           "  panhou countersign --date today",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			office, err := a.openOffice(cmd.Context())
			if err != nil {
				return err
			}
			s, err := office.Countersign(cmd.Context(), date, note)
			if err != nil {
				return err
			}
			return a.tellSignature(s, lang.M("%s countersigned version %s of %s.", s.Who, strconv.Itoa(s.Version), string(s.Date)))
		},
	}
	dateFlag(cmd, &date, "date", "the trade date to countersign")
	cmd.Flags().StringVar(&note, "note", "", "a remark, for the record")
	return cmd
}
