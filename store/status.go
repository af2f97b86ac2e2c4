package store

import (
	"cmp"
	"context"
	"slices"
)

// Days returns what is known of each of the Dates from one to another, oldest first. A blank date sets no bound.
func (db *DB) Days(ctx context.Context, from, to Date) ([]Day, error) {
	dates, err := db.Dates(ctx)
	if err != nil {
		return nil, err
	}
	dates = slices.DeleteFunc(dates, func(date Date) bool { return date < from || date > cmp.Or(to, lastDate) })
	days := make([]Day, len(dates))
	for i, date := range dates {
		if days[i], err = db.Day(ctx, date); err != nil {
			return nil, err
		}
	}
	return days, nil
}

// UndatedRefusals returns the refused files that name no date. Each holds up the date of its run and all later ones.
func (db *DB) UndatedRefusals(ctx context.Context) ([]File, error) {
	files, err := collect(ctx, db.read, (*File).columns, `SELECT `+fileColumns+` FROM file
		WHERE state = 'refused' AND id NOT IN (SELECT file FROM file_date) ORDER BY id`)
	return files, db.explain(ctx, err)
}
