package store

import (
	"context"
	"database/sql"
	"fmt"
)

// This is plumbing for "breaks import", which makes changes that were decided on a report.

// LastEvent returns the number of the newest event of any break, or 0. Numbers only grow.
func (db *DB) LastEvent(ctx context.Context) (number int64, err error) {
	err = db.read.QueryRowContext(ctx, `SELECT coalesce(max(id), 0) FROM event`).Scan(&number)
	return number, db.explain(ctx, err)
}

// EventsAfter returns those of a break's events that came after the one with a number, oldest first.
func (db *DB) EventsAfter(ctx context.Context, id string, number int64) ([]Event, error) {
	columns := func(e *Event) []any { return []any{instant{&e.At}, &e.Who, &e.Action, &e.Note} }
	events, err := collect(uninterrupted(ctx), db.read, columns, `SELECT at, who, action, note FROM event WHERE break = ? AND id > ? ORDER BY id`, id, number)
	return events, db.explain(ctx, err)
}

// A Step is a change to one break.
type Step struct {
	ID string
	Change
}

// ActOnEach takes all of the steps, in order, or none. It takes none if more than a note has happened to any of their
// breaks after the event with a number.
func (db *DB) ActOnEach(ctx context.Context, steps []Step, lastEvent int64) error {
	ids := make([]string, len(steps))
	for i, step := range steps {
		if err := step.check(); err != nil {
			return err
		}
		ids[i] = step.ID
	}
	return db.update(ctx, func(tx *sql.Tx) error {
		moved, err := collect(ctx, tx, one[string], `SELECT break FROM event
			WHERE id > ? AND action <> ? AND +break IN (SELECT value FROM json_each(?)) LIMIT 1`, lastEvent, ActionNoted, asJSON(&ids))
		if len(moved) > 0 {
			return fmt.Errorf("break %s changed a moment ago", moved[0])
		}
		for start, end := 0, 0; err == nil && start < len(steps); start = end { // like steps in a row are taken at once
			for end < len(steps) && steps[end].Change == steps[start].Change {
				end++
			}
			err = steps[start].apply(ctx, tx, ids[start:end])
		}
		return err
	})
}
