package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"panhou/internal/lang"
	"panhou/internal/report"
	"panhou/internal/settings"
)

// version is set when a package is built.
var version = "0.2.0"

// The groups of commands in the help.
const (
	groupJob      = "job"
	groupSigning  = "signing"
	groupQuestion = "question"
	groupHistory  = "history"
)

// commands are the constructors of every command. Each has a file of its own, which adds it here.
var commands []func(*app) *cobra.Command

const exitStatuses = `Exit statuses:
    0  every input was there, and the dates reconciled have no open break
    1  the job could not be done: usage, I/O or database
    3  open breaks (run and reconcile only)
    4  incomplete: a file was refused, a side is missing, trades were not read or belong to no job,
       or there was nothing to reconcile; for verify, something is not as it was signed
  130  interrupted`

func newRootCommand(a *app) *cobra.Command {
	var global globalFlags
	root := &cobra.Command{
		Use:   "panhou",
		Short: "Reconcile the exchange's end-of-day files against captured execution reports",
		Long: "panhou (盘后) loads the exchange's end-of-day files into SQLite, matches them against the execution\n" +
			"reports captured during the day, and writes the report that someone signs before clearing.\n\n" + exitStatuses,
		Example: `  panhou demo                                     a synthetic day, to try things on
  panhou run incoming --date today --out reports  the nightly job
  panhou breaks                                   what is open`,
		Version:           version,
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error { return global.apply(a, cmd) },
	}
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see \"%s --help\"", err, cmd.CommandPath())
	})
	global.add(root, a)
	root.AddGroup(
		&cobra.Group{ID: groupJob, Title: "The nightly job:"},
		&cobra.Group{ID: groupQuestion, Title: "Breaks and questions:"},
		&cobra.Group{ID: groupSigning, Title: "Signing:"},
		&cobra.Group{ID: groupHistory, Title: "History:"},
	)
	for _, newCommand := range commands {
		root.AddCommand(newCommand(a))
	}
	return root
}

type globalFlags struct{ config, db, format, lang string }

func (g *globalFlags) add(root *cobra.Command, a *app) {
	flags := root.PersistentFlags()
	flags.StringVar(&g.config, "config", "", "the settings `file` (default $PANHOU_CONFIG, else panhou.toml if there is one)")
	flags.StringVar(&g.db, "db", "", "the database `file` (default $PANHOU_DB, else the settings', else panhou.db)")
	flags.StringVar(&g.format, "format", string(report.FormatTable), "the form of the result: table, csv or json")
	flags.StringVar(&g.lang, "lang", "", "the language of help, messages and reports: en or zh (default from the locale)")
	flags.BoolVarP(&a.quiet, "quiet", "q", false, "no logs or progress, and no summary of a clear day")
	completeWith(root, "format", names(report.Formats))
	completeWith(root, "lang", names(lang.All))
}

// stops reports whether a fault in the settings is one that a command cannot work with.
func stops(command string, fault error) bool {
	if command == "inspect" || command == "kinds" {
		_, inDefinition := errors.AsType[*settings.DefinitionError](fault)
		return inDefinition
	}
	return !slices.Contains([]string{"demo", "init", "help", "completion", "manual"}, command)
}

// apply reads the settings, and lays the environment and then the flags over them.
func (g *globalFlags) apply(a *app, command *cobra.Command) (err error) {
	cmd := command
	a.settings, err = a.readSettings(g.config)
	for cmd.HasParent() && cmd.Parent().HasParent() {
		cmd = cmd.Parent()
	}
	if err != nil && stops(cmd.Name(), err) {
		return err
	} else if err != nil {
		a.settings = settings.Settings{}
	}
	a.settings.DB = cmp.Or(g.db, os.Getenv("PANHOU_DB"), a.settings.DB, "panhou.db")
	if a.format, err = choose(g.format, report.Formats); err != nil {
		return fmt.Errorf("--format: %w", err)
	}
	if a.lang, err = choose(cmp.Or(g.lang, string(a.settings.Lang), string(lang.FromLocale())), lang.All); err != nil {
		return fmt.Errorf("--lang: %w", err)
	}
	return a.settleYesterday(command)
}
