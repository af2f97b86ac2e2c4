package store

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
)

// An Event is one step in a break's life.
type Event struct {
	At     time.Time
	Who    string
	Action Action
	Note   string // an assignment's starts with the new assignee: "to NAME" or "to nobody"
}

// Events returns the life of a break, oldest first. It starts with the run that found it.
func (db *DB) Events(ctx context.Context, id string) ([]Event, error) {
	columns := func(e *Event) []any { return []any{instant{&e.At}, &e.Who, &e.Action, &e.Note} }
	events, err := collect(ctx, db.read, columns, `SELECT at, who, action, note FROM (
		SELECT 0 AS number, run.at, run.who, ?2 AS action, '' AS note FROM break CROSS JOIN run ON run.id = break.found WHERE break.id = ?1
		UNION ALL SELECT id, at, who, action, note FROM event WHERE break = ?1) ORDER BY number`, id, ActionFound)
	if err == nil && len(events) == 0 {
		err = fmt.Errorf("break %q: %w", id, ErrNoBreak)
	}
	return events, db.explain(ctx, err)
}

// A Change is what a person does to a break.
type Change struct {
	Action   Action // ActionNoted, ActionAssigned, ActionResolved or ActionReopened
	By       string
	Note     string // needed to note or to resolve
	Assignee string // for ActionAssigned; blank takes the break from whoever has it
}

// ErrNoNote is the error for a change that needs a note and has none.
var ErrNoNote = errors.New("the note is blank")

// Act makes one change to each of the breaks and appends an event to each, in one transaction: if any break cannot
// take the change, none does. It needs no lock, and waits for a run that is saving its result.
func (db *DB) Act(ctx context.Context, ids []string, c Change) error {
	if err := c.check(); err != nil || len(ids) == 0 {
		return err
	}
	return db.update(ctx, func(tx *sql.Tx) error { return c.apply(ctx, tx, ids) })
}

func (c Change) apply(ctx context.Context, tx *sql.Tx, ids []string) error {
	// The ids are one JSON array, so that each statement runs once however many they are.
	const chosen = ` WHERE id IN (SELECT value FROM json_each(?1))`
	list := asJSON(&ids)
	err := each(ctx, tx, func(rows *sql.Rows) error {
		var id string
		var status BreakStatus
		if err := rows.Scan(&id, &status); err != nil {
			return err
		}
		return c.allowed(id, status)
	}, `SELECT value, coalesce(status, '') FROM json_each(?) LEFT JOIN break ON break.id = value`, list)
	if err != nil {
		return err
	}
	switch c.Action {
	case ActionAssigned:
		_, err = tx.ExecContext(ctx, `UPDATE break SET assignee = ?2`+chosen, list, c.Assignee)
	case ActionResolved:
		_, err = tx.ExecContext(ctx, `UPDATE break SET status = ?2`+chosen, list, BreakResolved)
	case ActionReopened:
		_, err = tx.ExecContext(ctx, `UPDATE break SET status = ?2`+chosen, list, BreakOpen)
	}
	if err != nil {
		return err
	}
	_, err = tx.ExecContext(ctx, `INSERT INTO event (break, at, who, action, note) SELECT id, ?2, ?3, ?4, ?5 FROM break`+chosen,
		list, now(), c.By, c.Action, c.eventNote())
	return err
}

func (c Change) check() error {
	switch c.Action {
	case ActionNoted, ActionResolved:
		if strings.TrimSpace(c.Note) == "" {
			return ErrNoNote
		}
	case ActionAssigned, ActionReopened:
	default:
		return fmt.Errorf("%q is not a change that a person can make to a break", c.Action)
	}
	return nil
}

// From returns the statuses of the breaks that can take the change. Only a run can reopen a cleared break: by hand it
// would be open on files that no longer show it.
func (c Change) From() []BreakStatus {
	switch c.Action {
	case ActionResolved, ActionAssigned:
		return []BreakStatus{BreakOpen}
	case ActionReopened:
		return []BreakStatus{BreakResolved}
	}
	return BreakStatuses
}

func (c Change) allowed(id string, status BreakStatus) error {
	switch from := c.From(); {
	case status == "":
		return fmt.Errorf("break %q: %w", id, ErrNoBreak)
	case !slices.Contains(from, status):
		return &StatusError{ID: id, Status: status, Change: c}
	}
	return nil
}

// A StatusError says that a break's status does not allow a change.
type StatusError struct {
	ID     string
	Status BreakStatus
	Change Change
}

func (e *StatusError) Error() string {
	return fmt.Sprintf("break %s is %s, and only one that is %s can be %s", e.ID, e.Status, e.Change.From()[0], e.Change.Action)
}

func (c Change) eventNote() string {
	if c.Action != ActionAssigned {
		return c.Note
	}
	to := "to " + cmp.Or(c.Assignee, "nobody")
	if c.Note == "" {
		return to
	}
	return to + ": " + c.Note
}
