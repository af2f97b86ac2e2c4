package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"strings"
)

// The reasons why an id names no one break.
var (
	ErrNoBreak   = errors.New("there is no such break")
	ErrAmbiguous = errors.New("it starts the ids of several breaks")
)

// shortestPrefix keeps a slip of the hand from naming a break.
const shortestPrefix = 4

// Break returns the break with an id.
func (db *DB) Break(ctx context.Context, id string) (Break, error) {
	b, err := scanBreak(db.read.QueryRowContext(ctx, selectBreaks+` WHERE break.id = ?`, id).Scan)
	if errors.Is(err, sql.ErrNoRows) {
		err = fmt.Errorf("break %q: %w", id, ErrNoBreak)
	}
	return b, db.explain(ctx, err)
}

// BreakID returns the id that a person means: one in any letter case, or four or more characters that start only one.
func (db *DB) BreakID(ctx context.Context, typed string) (string, error) {
	const shown = 3
	prefix := strings.ToLower(typed)
	ids, err := collect(ctx, db.read, one[string], `SELECT id FROM break WHERE `+hasPrefix+` ORDER BY id LIMIT ?2`, prefix, shown+1)
	switch {
	case err != nil:
		return "", db.explain(ctx, err)
	case len(ids) == 0:
		return "", fmt.Errorf("break %q: %w", typed, ErrNoBreak)
	case ids[0] == prefix: // even if it also starts its own ordinals
		return prefix, nil
	case len(prefix) < shortestPrefix:
		return "", fmt.Errorf("break %q: %w: give at least %d characters of its id", typed, ErrNoBreak, shortestPrefix)
	case len(ids) == 1:
		return ids[0], nil
	case len(ids) > shown:
		ids[shown] = "..."
	}
	return "", fmt.Errorf("break %q: %w: %s", typed, ErrAmbiguous, strings.Join(ids, ", "))
}

// BreaksStarting returns the first n breaks, in the order of their ids, that have an id with a prefix and one of the statuses.
func (db *DB) BreaksStarting(ctx context.Context, prefix string, statuses []BreakStatus, n int) ([]Break, error) {
	var breaks []Break
	err := each(ctx, db.read, func(rows *sql.Rows) error {
		b, err := scanBreak(rows.Scan)
		breaks = append(breaks, b)
		return err
	}, selectBreaks+` WHERE `+hasPrefix+` AND break.status IN (SELECT value FROM json_each(?2)) ORDER BY break.id LIMIT ?3`,
		strings.ToLower(prefix), asJSON(&statuses), n)
	return breaks, db.explain(ctx, err)
}

// hasPrefix selects, through their index, the ids that start with ?1. No character of an id sorts after "~".
const hasPrefix = `break.id BETWEEN ?1 AND ?1 || '~'`
