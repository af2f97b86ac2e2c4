package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"panhou/store"
)

// A dateRange is the dates from one to another, both included. A blank date sets no bound.
type dateRange struct{ from, to store.Date }

// add gives a command --date, --from and --to, and the PreRunE that makes one range of them.
func (r *dateRange) add(cmd *cobra.Command) {
	var only store.Date
	dateFlag(cmd, &only, "date", "only this trade date")
	dateFlag(cmd, &r.from, "from", "only this trade date and later ones")
	dateFlag(cmd, &r.to, "to", "only this trade date and earlier ones")
	cmd.PreRunE = func(*cobra.Command, []string) error {
		switch {
		case only != "" && *r != dateRange{}:
			return errors.New("give --date, or --from and --to, but not both")
		case only != "":
			r.from, r.to = only, only
		case r.to != "" && r.from > r.to:
			return fmt.Errorf("--from %s is after --to %s", r.from, r.to)
		}
		return nil
	}
}

func (r dateRange) holds(date store.Date) bool { return r.from <= date && (r.to == "" || date <= r.to) }
