package warehouse

import (
	"context"
	"path/filepath"

	"panhou/internal/report"
	"panhou/store"
)

// WriteSigned writes every signed version of a date into DIR/signed/DATE, and returns how many there are. Other bytes
// under one of their names, as after a restore, are kept in its sub-folder "earlier".
func WriteSigned(ctx context.Context, db *store.DB, dir string, date store.Date) (versions int, err error) {
	acts, err := db.Acts(ctx, date)
	if err != nil {
		return 0, err
	}
	for _, act := range acts {
		if act.Action != store.ActionSigned {
			continue
		}
		files, err := report.SignedFiles(ctx, db, act)
		if err != nil {
			return versions, err
		}
		if _, err := report.Place(ctx, filepath.Join(dir, "signed", string(date)), files, nil); err != nil {
			return versions, err
		}
		versions++
	}
	return versions, nil
}
