package main

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"github.com/spf13/cobra"

	"panhou/internal/report"
	"panhou/internal/system"
)

func init() { commands = append(commands, newBackupCommand) }

func newBackupCommand(a *app) *cobra.Command {
	var force bool
	cmd := &cobra.Command{
		Use:     "backup FILE",
		GroupID: groupHistory,
		Short:   "Make a verified copy of the database, even during a run",
		Long: `Copy the database as it is at one moment, without holding up a run. The copy gets its name only after it has
passed SQLite's integrity check. It is a database like the original: to use it, name it with --db.`,
		Example: `  panhou backup backups/panhou-2026-03-16.db
  panhou backup latest.db --force`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			path := args[0]
			if path == "" {
				return errors.New("the file's name is blank")
			}
			db, err := a.open(cmd.Context())
			if err != nil {
				return err
			}
			if err := system.MkdirAll(filepath.Dir(path)); err != nil {
				return err
			}
			if err := db.Backup(cmd.Context(), path, force); errors.Is(err, fs.ErrExist) {
				return fmt.Errorf("%w; --force replaces it", err)
			} else if err != nil {
				return err
			}
			done := section{columns: []string{"file", "bytes", "integrity"}}
			done.add(report.Text(path), report.Int(fileSize(path)), report.Text("ok"))
			return a.tell(done, nil)
		},
	}
	cmd.Flags().BoolVar(&force, "force", false, "replace FILE if it is there")
	return cmd
}
