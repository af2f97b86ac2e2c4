package main

import (
	"github.com/spf13/cobra"

	"panhou"
	"panhou/internal/calendar"
	"panhou/internal/lang"
	"panhou/internal/report"
	"panhou/internal/report/wording"
)

func init() { commands = append(commands, newWaiveCommand) }

func newWaiveCommand(a *app) *cobra.Command {
	var date calendar.Date
	var note string
	var undo bool
	cmd := &cobra.Command{
		Use:     "waive --date DATE --note TEXT",
		GroupID: groupSigning,
		Short:   "Decide for good to go without what a date lacks now",
		Long: `Record, with who and why, that a date goes without what it lacks now. It is a lasting --accept-missing: the
records that were waiting become ordinary breaks, later runs honour it, and reports show it. It covers nothing that
goes missing later, and no damaged file.

The date is reconciled again at once. The exit status is 0 whatever its verdict then is.`,
		Example: `  panhou waive --date today --note "the gateway's disk failed"
  panhou waive --date today --undo --note "the disk has been saved"`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			office, err := a.openOffice(cmd.Context())
			if err != nil {
				return err
			}
			change, heading := office.Waive, lang.M("Waived for %s:", string(date))
			if undo {
				change, heading = office.Unwaive, lang.M("No longer waived for %s:", string(date))
			}
			waiver, err := change(cmd.Context(), date, note)
			if err != nil {
				return err
			}
			return a.tellWaiver(waiver, heading)
		},
	}
	dateFlag(cmd, &date, "date", "the trade date")
	cmd.Flags().StringVar(&note, "note", "", "why, for the record")
	cmd.Flags().BoolVar(&undo, "undo", false, "end the date's waivers")
	return cmd
}

func (a *app) tellWaiver(w panhou.Waiver, heading lang.Message) error {
	lines := []string{a.lang.Say(heading)}
	var covers, lacks []string
	for _, what := range w.Covers {
		covers, lines = append(covers, what.String()), append(lines, "  "+a.lang.Say(what))
	}
	lines = append(lines, a.lang.Say(lang.M("The date is now %s.", wording.In(a.lang).Verdict(w.Day.Verdict()))))
	for _, line := range w.Day.Incomplete {
		lacks, lines = append(lacks, line.What.String()), append(lines, "  "+a.lang.Say(line.What))
	}
	answer := section{columns: []string{"date", "covers", "verdict", "open_breaks", "incomplete", "signed"}}
	answer.add(report.Text(w.Day.Date), report.List(covers), report.Text(w.Day.Verdict()), report.Int(w.Day.OpenBreaks()),
		report.List(lacks), report.Text(w.Day.Signed))
	return a.tellOne(answer, lines)
}
