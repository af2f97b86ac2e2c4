package main

import (
	"errors"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"panhou"
	"panhou/internal/calendar"
	"panhou/internal/starter"
	"panhou/internal/system"
)

func init() { commands = append(commands, newInitCommand) }

func newInitCommand(a *app) *cobra.Command {
	var date calendar.Date
	cmd := &cobra.Command{
		Use:     "init FOLDER...",
		GroupID: groupJob,
		Short:   "Print commented settings for a site, from a good day's files",
		Long: `Look at a good day's files, and print settings for this site: its units, what to expect of each, and what would
not be read. No database is changed. Read the result, and save it as panhou.toml.`,
		Example: "  panhou init incoming > panhou.toml",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) (err error) {
			dir, err := system.MkdirTemp()
			if err != nil {
				return err
			}
			defer func() { err = errors.Join(err, system.RemoveAll(dir)) }()
			office, err := panhou.Open(cmd.Context(), filepath.Join(dir, "panhou.db"), panhou.Options{Create: true})
			if err != nil {
				return err
			}
			defer office.Close()
			text, err := starter.Settings(cmd.Context(), office, panhou.Job{Paths: paths, Date: date}, a.lang)
			if err == nil {
				_, err = io.WriteString(a.stdout, text)
			}
			return err
		},
	}
	dateFlag(cmd, &date, "date", "the day to go by (default the newest in the files)")
	return cmd
}
