package main

import (
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"panhou/internal/inspect"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
)

func init() { commands = append(commands, newInspectCommand) }

func newInspectCommand(a *app) *cobra.Command {
	var reading readFlags
	var view string
	cmd := &cobra.Command{
		Use:     "inspect FILE",
		GroupID: groupQuestion,
		Short:   "Print any supported file, or any DBF, with no database",
		Long: `Print a file as it is read: a DBF by its own header, with rows flagged as deleted; another exchange file under
the names of its specification; a capture as its fills. The members of an archive make one listing.

A file that cannot be read makes the exit status 4. The rows before the fault are still shown.`,
		Example: `  panhou inspect dgh12345.zip
  panhou inspect SHOW2003.DBF --format csv
  panhou inspect reqresp.csv --view orders --format json`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			options := inspect.Options{Options: reading.options(a, ""), Format: a.format, Warn: a.warnOf}
			if view != "" {
				if options.View, err = choose(view, inspect.Views(options.Catalogue)); err != nil {
					return fmt.Errorf("--view: %w", err)
				}
			}
			refusals, err := inspect.File(cmd.Context(), a.stdout, args[0], options)
			if err != nil || refusals == nil {
				return err
			}
			for _, refusal := range refusals {
				a.complain(refusal)
			}
			return exitIncomplete
		},
	}
	reading.add(cmd)
	cmd.Flags().StringVar(&view, "view", "", "show one `view` of the file, such as basket_header, or a capture's orders")
	completeWith(cmd, "view", inspect.Views(catalogue.BuiltIn()))
	return cmd
}

func (a *app) warnOf(file string, at layout.Position, what lang.Message) {
	if at == 0 {
		a.log(lang.M("warning: %s: %s", file, a.lang.Say(what)))
	} else {
		a.log(lang.M("warning: %s: %s (first at position %s)", file, a.lang.Say(what), strconv.Itoa(int(at))))
	}
}
