package main

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"panhou"
	"panhou/internal/calendar"
	"panhou/internal/lang"
	"panhou/internal/report"
	"panhou/internal/report/wording"
)

func init() { commands = append(commands, newSignCommand) }

func newSignCommand(a *app) *cobra.Command {
	var date calendar.Date
	var signing panhou.Signing
	cmd := &cobra.Command{
		Use:     "sign --date DATE",
		GroupID: groupSigning,
		Short:   "Freeze a date's report as its next version, and record who signed",
		Long: `Write a date's report as panhou-DATE-vN.html, .xlsx, .csv and .json, keep those bytes in the database for
good, and record who signed them: $PANHOU_USER or the login, and the system account.

A date that is not clear needs --despite. One that is stale or not reconciled cannot be signed. A refusal is
exit status 1, and changes nothing.`,
		Example: `  panhou sign --date today --out reports
  panhou sign --date yesterday --despite "the exchange has been asked about two trades"`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			office, err := a.openOffice(cmd.Context())
			if err != nil {
				return err
			}
			signing.Out = cmp.Or(signing.Out, a.settings.Out)
			s, err := office.Sign(cmd.Context(), date, signing)
			if err != nil {
				return err
			}
			return a.tellSignature(s, lang.M("%s signed version %s of %s: %s.",
				s.Who, strconv.Itoa(s.Version), string(s.Date), wording.In(a.lang).Verdict(s.Verdict)))
		},
	}
	dateFlag(cmd, &date, "date", "the trade date to sign")
	cmd.Flags().StringVar(&signing.Out, "out", "", "the `folder` to write to (default the settings', else the current one)")
	cmd.Flags().StringVar(&signing.Note, "note", "", "a remark, which the report shows beside the signature")
	cmd.Flags().StringVar(&signing.Despite, "despite", "", "the `reason` for signing a date that is not clear, which heads the report")
	return cmd
}

func (a *app) tellSignature(s panhou.Signature, sentence lang.Message) error {
	answer := section{columns: []string{"date", "version", "verdict", "who", "account", "at", "sha256", "reports", "chain_head"}}
	answer.add(report.Text(s.Date), report.Int(s.Version), report.Text(s.Verdict), report.Text(s.Who), report.Text(s.Account),
		instantOrNull(s.At), report.Text(s.SHA256), report.List(s.Reports), report.Text(s.ChainHead))
	lines := []string{a.lang.Say(sentence)}
	for _, path := range s.Reports {
		lines = append(lines, "  "+path)
	}
	return a.tellOne(answer, append(lines, a.lang.Say(lang.M("Chain head: %s", s.ChainHead))))
}

// tellOne gives an answer of one row: as a JSON object, as CSV, or to a person as lines, unless --quiet is given.
func (a *app) tellOne(answer section, lines []string) error {
	switch {
	case a.format == report.FormatJSON:
		return report.Object(a.stdout, answer.columns, answer.rows[0])
	case a.format == report.FormatCSV:
		return answer.write(a.stdout, a.format)
	case !a.quiet:
		for _, line := range lines {
			fmt.Fprintln(a.stdout, report.Printable(line))
		}
	}
	return nil
}
