package store

import (
	"context"
	"database/sql"
)

// A BreakCount is the number of breaks of one date, job and status.
type BreakCount struct {
	Date   Date
	Job    Job
	Status BreakStatus
	Count  int
}

// BreakCounts counts the breaks that pass a filter, oldest date first.
func (db *DB) BreakCounts(ctx context.Context, f BreakFilter) ([]BreakCount, error) {
	where, args := f.where()
	columns := func(c *BreakCount) []any { return []any{&c.Date, &c.Job, &c.Status, &c.Count} }
	counts, err := collect(ctx, db.read, columns, `SELECT date, job, status, count(*) FROM break`+where+`
		GROUP BY status, date, job ORDER BY date, job, status`, args...)
	return counts, db.explain(ctx, err)
}

// Resolutions returns, by id, the event that last resolved each of a date's resolved breaks.
func (db *DB) Resolutions(ctx context.Context, date Date) (map[string]Event, error) {
	resolutions := map[string]Event{}
	err := each(ctx, db.read, func(rows *sql.Rows) error {
		id, e := "", Event{Action: ActionResolved}
		err := rows.Scan(&id, instant{&e.At}, &e.Who, &e.Note)
		resolutions[id] = e
		return err
	}, `SELECT break.id, at, who, note FROM break CROSS JOIN event ON event.break = break.id
		WHERE status = 'resolved' AND date = ? AND action = 'resolved' ORDER BY event.id`, date)
	return resolutions, db.explain(ctx, err)
}
