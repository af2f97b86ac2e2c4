package main

import (
	"slices"

	"github.com/spf13/cobra"

	"panhou"
	"panhou/internal/calendar"
	"panhou/internal/charset"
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
			office, err := a.openOffice(cmd.Context())
			if err != nil {
				return err
			}
			files, err := office.Load(cmd.Context(), paths, date, reading.reading(a))
			if err != nil {
				return err
			}
			refused := slices.ContainsFunc(files, func(f panhou.File) bool { return f.Error != "" })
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
type readFlags struct{ kind, encoding string }

func (f *readFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.kind, "kind", "", "the `kind` of the files named, and of unknown files in a folder or zip (see \"panhou kinds\")")
	completeWith(cmd, "kind", catalogue.BuiltIn().Names())
	f.addEncoding(cmd)
}

func (f *readFlags) addEncoding(cmd *cobra.Command) {
	cmd.Flags().Func("encoding", "the character `set` of the files, such as gbk, utf-8 or big5 (default: found for each file)",
		func(name string) error {
			_, err := charset.Lookup(name)
			f.encoding = name
			return err
		})
	completeWith(cmd, "encoding", []string{"gb18030", "gbk", "utf-8", "big5"})
}

func (f *readFlags) reading(a *app) panhou.Reading {
	r := panhou.Reading{Kind: f.kind, Encoding: f.encoding}
	if a.settings.Metrics != "" {
		r.Skip = []string{a.settings.Metrics}
	}
	return r
}

// options are for a command that reads files with no database.
func (f *readFlags) options(a *app, date calendar.Date) load.Options {
	o := a.settings.Load()
	o.Date, o.Kind, o.Skip = date, f.kind, []string{a.settings.DB}
	if f.encoding != "" {
		o.Encoding, _ = charset.Lookup(f.encoding) // the flag has checked it
	}
	return o
}
