package store

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"encoding/hex"
	"fmt"
	"strings"
)

// A chainHead is how far the hash chain has been followed. The chain runs through the events of breaks, and the
// signatures and waivers, in the order in which they happened. docs/signing.md says how to follow it.
type chainHead struct {
	event, act int64 // the last of each
	hash       string
}

// The text of a link, in SQL. Hashes are stored and printed, so these never change.
const (
	eventLink = `json_array('event', id, break, at, who, action, note)`
	actLink   = `json_array('act', id, date, action, version, at, who, account, note, detail)`
)

func (h *chainHead) add(link string) {
	sum := sha256.Sum256([]byte(h.hash + link))
	h.hash = hex.EncodeToString(sum[:])
}

// readChain returns the head as it is now. An act saves the head, so only events can have come since.
func readChain(ctx context.Context, q querier) (chainHead, error) {
	head, err := savedChain(ctx, q)
	if err != nil {
		return head, err
	}
	err = each(ctx, q, func(rows *sql.Rows) error {
		var link string
		err := rows.Scan(&head.event, &link)
		head.add(link)
		return err
	}, `SELECT id, `+eventLink+` FROM event WHERE id > ? ORDER BY id`, head.event)
	return head, err
}

func savedChain(ctx context.Context, q querier) (h chainHead, err error) {
	err = q.QueryRowContext(ctx, `SELECT event, act, hash FROM chain`).Scan(&h.event, &h.act, &h.hash)
	return h, err
}

func (h *chainHead) save(ctx context.Context, tx *sql.Tx) error {
	_, err := tx.ExecContext(ctx, `UPDATE chain SET event = ?, act = ?, hash = ?`, h.event, h.act, h.hash)
	return err
}

// ChainHead returns the hash that stands for every signature, waiver and event so far.
func (db *DB) ChainHead(ctx context.Context) (string, error) {
	head, err := readChain(ctx, db.read)
	return head.hash, db.explain(ctx, err)
}

// CheckChain follows the chain from its start, and fails with ErrTampered where it is not as it was written. It reports
// whether the chain once had the given head. It is plumbing: call it within [DB.Snapshot].
func (db *DB) CheckChain(ctx context.Context, earlier string) (had bool, err error) {
	saved, err := savedChain(ctx, db.read)
	if err != nil {
		return false, db.explain(ctx, err)
	}
	head := chainHead{hash: strings.Repeat("0", 2*sha256.Size)}
	had, reached := head.hash == earlier, head == saved
	err = each(ctx, db.read, func(rows *sql.Rows) error {
		var event, act int64
		var link, written string
		if err := rows.Scan(&event, &act, &link, &written); err != nil {
			return err
		}
		head.event, head.act = event, max(head.act, act)
		if head.add(link); act > 0 && written != head.hash {
			return fmt.Errorf("%w: signature or waiver %d, or something before it, is not as it was written", ErrTampered, act)
		}
		had, reached = had || head.hash == earlier, reached || head == saved
		return nil
	}, `SELECT id, 0, `+eventLink+`, '' FROM event UNION ALL SELECT after_event, id, `+actLink+`, hash FROM act ORDER BY 1, 2`)
	if err == nil && (!reached || head.act != saved.act) {
		err = fmt.Errorf("%w: an event, signature or waiver has been changed or removed", ErrTampered)
	}
	return had, db.explain(ctx, err)
}
