package main

import (
	"github.com/spf13/cobra"

	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/internal/record"
	"panhou/internal/report"
)

func init() { commands = append(commands, newKindsCommand) }

func newKindsCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "kinds",
		GroupID: groupQuestion,
		Short:   "List the kinds of file that can be loaded",
		Long: `List every kind of file: its name for --kind, how its files are named, the part that it plays, and the job
that reads it. A capture's messages choose their own jobs.`,
		Example: "  panhou kinds\n  panhou kinds --format json",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			rows := report.NewRows(a.stdout, a.format, []string{"kind", "class", "job", "pattern", "holds"})
			for _, kind := range catalogue.BuiltIn().Kinds {
				err := rows.Add(report.Text(kind.Name), report.Text(kind.Class), report.Text(jobOf(kind)), report.Text(kind.Pattern), report.Text(kind.Title))
				if err != nil {
					return err
				}
			}
			return rows.Close()
		},
	}
}

func jobOf(kind *layout.Kind) record.Job {
	switch {
	case kind.Job != "":
		return kind.Job
	case kind.Class == layout.Capture:
		return "several"
	}
	return catalogue.Queries
}
