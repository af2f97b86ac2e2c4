package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"panhou"
	"panhou/internal/draft"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/internal/load"
	"panhou/internal/settings"
)

func newDraftCommand(a *app) *cobra.Command {
	var request draft.Request
	var against string
	var reading readFlags
	cmd := &cobra.Command{
		Use:   "draft FILE --against KIND --name NAME",
		Short: "Write the settings for a list of the firm's own, from a sample of it",
		Long: `Print the definition of a kind and its job, ready to append to the settings. Load the same day's files of KIND
first: the sample's values are set beside theirs to find which column is which, whatever the headers say.

Most rows decide, so the sample may hold breaks. Comments say what could not be placed, and what to check.`,
		Example: `  panhou load incoming
  panhou kinds draft 成交流水20260316.csv --against dgh --name counter >> panhou.toml`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if against == "" || request.Name == "" {
				return errors.New(`give --against and --name; see "panhou kinds draft --help"`)
			}
			if request.Against, err = a.settings.Own().Origin(against); err != nil {
				return fmt.Errorf("--against: %w", err)
			}
			if request.DB, err = a.open(cmd.Context()); err != nil && !errors.Is(err, panhou.ErrNoDatabase) {
				return err
			}
			drafted, err := draftFrom(cmd.Context(), args[0], reading.options(a, request.Date), request)
			if err != nil {
				return err
			}
			drafted.Kind.Encoding = reading.encoding
			return a.printDraft(drafted)
		},
	}
	cmd.Flags().StringVar(&against, "against", "", "the `kind` that the list is to be reconciled with, such as dgh")
	cmd.Flags().StringVar(&request.Name, "name", "", "the `name` of the new kind, and of its job")
	completeWith(cmd, "against", catalogue.BuiltIn().Names())
	dateFlag(cmd, &request.Date, "date", "the sample's trade date, if neither its name nor its rows give it")
	reading.addEncoding(cmd)
	return cmd
}

func draftFrom(ctx context.Context, path string, options load.Options, request draft.Request) (drafted *draft.Draft, err error) {
	options.Ignore = nil
	inputs, err := load.Find(ctx, []string{path}, options)
	if err != nil {
		return nil, err
	} else if len(inputs) != 1 {
		return nil, fmt.Errorf("%s holds %d files: give one as the sample", path, len(inputs))
	}
	in := inputs[0]
	if err = in.Fault(); in.Kind != nil && in.Kind.Class != layout.Own {
		err = fmt.Errorf("it is of the built-in kind %s, and stays so: name that in a job", in.Kind.Name)
	} else if err == nil {
		err = in.Read(ctx, options.Encoding, func(file *layout.Input) (err error) {
			drafted, err = draft.From(ctx, file, request)
			return err
		})
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", in.Name(), err)
	}
	return drafted, nil
}

// printDraft prints nothing that would make the settings unreadable, but for a name that they have already.
func (a *app) printDraft(drafted *draft.Draft) error {
	text, others := drafted.Text(a.lang), ""
	if against := a.settings.Own().Kind(drafted.Job.Left.Kinds[0]); against != nil {
		others = against.String()
	}
	if _, err := settings.Parse([]byte(others + text)); err != nil {
		return fmt.Errorf("--name: %w", err)
	}
	if a.settings.Own().Kind(drafted.Kind.Name) != nil {
		a.warn(lang.M("the settings already define %s: put the draft in its place", drafted.Kind.Name))
	}
	for _, doubt := range drafted.Doubts {
		a.warn(doubt)
	}
	_, err := io.WriteString(a.stdout, text)
	return err
}
