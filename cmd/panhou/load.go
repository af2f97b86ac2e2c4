package main

import (
	"slices"

	"github.com/spf13/cobra"

	"panhou/internal/calendar"
	"panhou/internal/charset"
	"panhou/internal/cron"
	"panhou/internal/layout/catalogue"
	"panhou/internal/load"
	"panhou/internal/report"
)

func init() { commands = append(commands, newLoadCommand) }

func newLoadCommand(a *app) *cobra.Command {
	var reading readFlags
	var date calendar.Date
	cmd := &cobra.Command{
		Use:     "load PATH...",
		GroupID: groupJob,
		Short:   "Load files, folders and archives, without reconciling",
		Long: `Load the exchange's files and the firm's captures. A file loads whole or not at all, the same bytes load
once, and a corrected exchange file replaces the earlier one.

A file that is refused makes the exit status 4, and keeps its date incomplete until a sound one
takes its place or it is unloaded.`,
		Example: `  panhou load incoming
  panhou load dgh12345.zip execreport.csv --date 20260316
  panhou load resent.dbf --kind bgh --encoding gbk`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			options := reading.options(a, date)
			if _, err := load.Snapshot(paths, options); err != nil { // a mistyped path should not leave a new database
				return err
			}
			if !a.quiet {
				options.Progress = cron.NewProgress(a.stderr, a.lang)
			}
			db, err := a.create(cmd.Context())
			if err != nil {
				return err
			}
			files, err := load.Paths(cmd.Context(), db, paths, options)
			if err != nil {
				return err
			}
			refused := slices.ContainsFunc(files, func(f load.File) bool { return f.Status == load.Refused })
			if refused || !a.quiet || a.format != report.FormatTable {
				err = report.Files(a.stdout, files, a.format, a.lang)
			}
			if err == nil && refused {
				return exitIncomplete
			}
			return err
		},
	}
	dateFlag(cmd, &date, "date", "the trade date of files whose names and records do not give one")
	reading.add(cmd)
	return cmd
}

// readFlags override what a command guesses about the files that it reads.
type readFlags struct {
	kind     string
	encoding *charset.Charset
}

func (f *readFlags) add(cmd *cobra.Command) {
	var kinds []string
	for _, kind := range catalogue.BuiltIn().Kinds {
		kinds = append(kinds, kind.Name)
	}
	cmd.Flags().Func("kind", "the `kind` of the files named, and of unknown files in a folder or zip (see \"panhou kinds\")",
		func(name string) (err error) {
			f.kind, err = choose(name, kinds)
			return err
		})
	cmd.Flags().Func("encoding", "the character `set` of the files, such as gbk, utf-8 or big5 (default: found for each file)",
		func(name string) (err error) {
			f.encoding, err = charset.Lookup(name)
			return err
		})
	completeWith(cmd, "kind", kinds)
	completeWith(cmd, "encoding", []string{"gb18030", "gbk", "utf-8", "big5"})
}

// options returns the options of a load. A caller that writes files adds them to Skip.
func (f *readFlags) options(a *app, date calendar.Date) load.Options {
	return load.Options{Date: date, Kind: f.kind, Encoding: f.encoding, By: who(), Skip: []string{a.settings.DB}}
}
