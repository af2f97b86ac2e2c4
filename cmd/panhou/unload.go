package main

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"panhou/internal/calendar"
	"panhou/internal/lang"
	"panhou/internal/load"
	"panhou/internal/report"
	"panhou/store"
)

func init() { commands = append(commands, newUnloadCommand) }

func newUnloadCommand(a *app) *cobra.Command {
	var date calendar.Date
	var note string
	cmd := &cobra.Command{
		Use:     "unload FILE",
		GroupID: groupJob,
		Short:   "Withdraw a file that was loaded in error, or settle a refusal",
		Long: `Withdraw a file, so that its rows no longer count. The files view keeps the record of who did so, when and
why. For a refused file, this says that its date need not wait for it.

FILE is a name, a path, or an id from the files view. The name of an archive stands for all its members.
The file stays withdrawn though it lies in its folder, and one that it replaced does not come back. To bring
either back, name it to load.`,
		Example: `  panhou unload execreport.csv --date 20260316 --note "from the test gateway"
  panhou unload 'dgh12345.zip!bgh12345.dbf'
  panhou unload 17`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			db, err := a.lock(cmd.Context())
			if err != nil {
				return err
			}
			files, err := load.Unload(cmd.Context(), db, args[0], date, who(), note)
			if err != nil {
				return err
			}
			if a.format == report.FormatTable {
				return sayUnloaded(a, files)
			}
			return listUnloaded(a, files)
		},
	}
	dateFlag(cmd, &date, "date", "choose among files of one name")
	cmd.Flags().StringVar(&note, "note", "", "why, for the record")
	return cmd
}

func sayUnloaded(a *app, files []store.DatedFile) error {
	var lines []lang.Message
	var dates []calendar.Date
	for _, f := range files {
		if id := strconv.FormatInt(f.ID, 10); f.State == store.FileUnloaded {
			lines = append(lines, lang.M("Unloaded %s (file %s): its %s rows no longer count.", f.Name, id, strconv.FormatInt(f.Rows, 10)))
		} else {
			lines = append(lines, lang.M("Settled the refusal of %s (file %s).", f.Name, id))
		}
		dates = append(dates, f.Dates.All()...)
	}
	slices.Sort(dates)
	for _, date := range slices.Compact(dates) {
		lines = append(lines, lang.M("%s needs reconciling again: panhou reconcile --date %s", string(date), string(date)))
	}
	if dates == nil {
		lines = append(lines, lang.M("\"panhou status\" shows which dates need reconciling again."))
	}
	for _, line := range lines {
		if _, err := fmt.Fprintln(a.stdout, report.Printable(a.lang.Say(line))); err != nil {
			return err
		}
	}
	return nil
}

func listUnloaded(a *app, files []store.DatedFile) error {
	rows := report.NewRows(a.stdout, a.format, []string{"id", "name", "kind", "status", "rows", "dates"})
	for _, f := range files {
		err := rows.Add(report.Int(f.ID), report.Text(f.Name), report.Text(f.Kind), report.Text(f.State), report.Int(f.Rows), report.List(f.Dates.All()))
		if err != nil {
			return err
		}
	}
	return rows.Close()
}
