package store

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A filesState names each file of a date and its state, as "7 loaded, 9 refused". A result is stamped with one.
type filesState string

// stateOf is inputsOfDate, for files that have been read.
func stateOf(files []File) filesState {
	entries := make([]string, len(files))
	for i, f := range files {
		entries[i] = fmt.Sprint(f.ID, " ", f.State)
	}
	return filesState(strings.Join(entries, ", "))
}

func readState(ctx context.Context, q querier, date Date) (state filesState, err error) {
	err = q.QueryRowContext(ctx, `SELECT `+inputsOfDate, date).Scan(&state)
	return state, err
}

// only leaves the files that are in one state.
func (s filesState) only(state FileState) filesState {
	entries := slices.DeleteFunc(strings.Split(string(s), ", "), func(entry string) bool { return !strings.HasSuffix(entry, " "+string(state)) })
	return filesState(strings.Join(entries, ", "))
}

// RecordsDigest returns a SHA-256 that stands for a date's records. It changes when they do. It stays the same when a
// capture grows by other dates alone, when it is exported again, and when the date is pruned. It reads no record.
func (db *DB) RecordsDigest(ctx context.Context, date Date) (string, error) {
	digest, err := recordsDigest(ctx, db.read, date)
	return digest, db.explain(ctx, err)
}

func recordsDigest(ctx context.Context, q querier, date Date) (digest string, err error) {
	state, err := readState(ctx, q, date)
	if err != nil {
		return "", err
	}
	err = q.QueryRowContext(ctx, `SELECT digest FROM kept_digest WHERE date = ? AND files = ?`, date, state.only(FileLoaded)).Scan(&digest)
	if !errors.Is(err, sql.ErrNoRows) {
		return digest, err
	}
	files, err := collect(ctx, q, one[string], `SELECT DISTINCT concat_ws(' ', kind, unit, sha256, encoding, definition)
		FROM file WHERE id IN `+loadedOfDate+` ORDER BY 1`, date)
	sum := sha256.Sum256([]byte(strings.Join(files, "\n")))
	return hex.EncodeToString(sum[:]), err
}
