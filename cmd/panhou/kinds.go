package main

import (
	"strings"

	"github.com/spf13/cobra"

	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/internal/layout/own"
	"panhou/internal/record"
	"panhou/internal/report"
)

func init() { commands = append(commands, newKindsCommand) }

func newKindsCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "kinds",
		GroupID: groupQuestion,
		Short:   "List the kinds of file that can be loaded",
		Long: `List every kind of file: its name for --kind, how its files are named, the part that it plays, and the job
that reads it. A capture's messages choose their own jobs. The kinds that the settings define come last.`,
		Example: "  panhou kinds\n  panhou kinds --format json",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			rows := a.newRows([]string{"kind", "class", "job", "pattern", "holds"})
			firm := a.settings.Own()
			for _, kind := range firm.Catalogue().Kinds {
				err := rows.Add(report.Text(kind.Name), report.Text(kind.Class), report.Text(jobOf(firm, kind)), report.Text(kind.Pattern), report.Text(kind.Title))
				if err != nil {
					return err
				}
			}
			return rows.Close()
		},
	}
	cmd.AddCommand(newDraftCommand(a))
	return cmd
}

func jobOf(firm *own.Definitions, kind *layout.Kind) record.Job {
	switch jobs := firm.JobsTaking(kind.Name); {
	case kind.Class == layout.Own && jobs != nil:
		return record.Job(strings.Join(jobs, ", "))
	case kind.Job != "":
		return kind.Job
	case kind.Class == layout.Capture:
		return "several"
	}
	return catalogue.Queries
}
