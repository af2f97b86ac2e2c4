package store

import (
	"context"
	"database/sql"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"panhou/internal/record"
)

// A Reconciliation is everything that one run found for a date.
type Reconciliation struct {
	Date Date
	By   string
	// State is the Inputs.State that the run read. If the files have changed since, the result is stale from the start.
	// Blank takes them as they are when it is saved.
	State    string
	Result   Result
	Outcomes map[int64][]Outcome // for each record of each block
	Breaks   iter.Seq2[*Break, error]
	// Settled reports whether the run saw all of a job and unit, so that a break that it did not find is gone.
	Settled func(job Job, unit string) bool
}

// Save stores a reconciliation in one transaction. It opens new breaks, reopens those that have come back or changed,
// and clears those that are gone. The caller must hold the lock.
func (db *DB) Save(ctx context.Context, r Reconciliation) error {
	return db.update(ctx, func(tx *sql.Tx) error {
		s := &saver{ctx: uninterrupted(ctx), tx: tx, who: r.By, at: now(), causes: map[string]int64{}}
		if err := s.prepare(r.Date); err != nil {
			return err
		}
		if err := eachBreakRow(ctx, r.Breaks, s.save); err != nil {
			return err
		}
		for _, id := range slices.Sorted(maps.Keys(s.earlier)) {
			if b := s.earlier[id]; b.status != BreakCleared && r.Settled(b.job, b.unit) {
				if err := s.move(id, BreakCleared, ActionCleared, "no longer found"); err != nil {
					return err
				}
			}
		}
		for block, outcomes := range r.Outcomes {
			letters := make([]byte, len(outcomes))
			for i, outcome := range outcomes {
				letters[i] = byte(outcome)
			}
			if _, err := tx.ExecContext(s.ctx, `REPLACE INTO outcome VALUES (?, ?)`, block, string(letters)); err != nil {
				return err
			}
		}
		_, err := tx.ExecContext(ctx, `INSERT INTO day (date, inputs, result, reconciled_at) VALUES (?1, coalesce(nullif(?4, ''), `+inputsOfDate+`), ?2, ?3)
			ON CONFLICT DO UPDATE SET inputs = excluded.inputs, result = ?2, reconciled_at = ?3`, r.Date, asJSON(&r.Result), s.at, r.State)
		return err
	})
}

// A saver merges what a run found with the breaks that the date already has.
type saver struct {
	ctx     context.Context
	tx      *sql.Tx
	who, at string
	run     int64
	earlier map[string]earlierBreak // those that have not been found again yet
	causes  map[string]int64

	insert, update, setStatus, addEvent *sql.Stmt // closed with the transaction
}

type earlierBreak struct {
	job    Job
	unit   string
	status BreakStatus
	digest int64
}

func (s *saver) prepare(date Date) (err error) {
	err = s.tx.QueryRowContext(s.ctx, `INSERT INTO run (date, at, who) VALUES (?, ?, ?) RETURNING id`, date, s.at, s.who).Scan(&s.run)
	prepare := func(statement string) (prepared *sql.Stmt) {
		if err == nil {
			prepared, err = s.tx.PrepareContext(s.ctx, statement)
		}
		return prepared
	}
	const values = `(digest, fields, stake, currency, cause, detail, exchange, capture`
	s.insert = prepare(`INSERT INTO break ` + values + `, id, date, job, kind, found) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`)
	s.update = prepare(`UPDATE break SET ` + values + `) = (?, ?, ?, ?, ?, ?, ?, ?) WHERE id = ?`)
	s.setStatus = prepare(`UPDATE break SET status = ? WHERE id = ?`)
	s.addEvent = prepare(`INSERT INTO event (break, at, who, action, note) VALUES (?, ?, ?, ?, ?)`)
	if err != nil {
		return err
	}
	s.earlier = map[string]earlierBreak{}
	return each(s.ctx, s.tx, func(rows *sql.Rows) error {
		var id string
		var b earlierBreak
		err := rows.Scan(&id, &b.job, &b.unit, &b.status, &b.digest)
		s.earlier[id] = b
		return err
	}, `SELECT id, job, `+ofSubject(record.Unit)+`, status, digest FROM break
		WHERE status IN ('open', 'resolved', 'cleared') AND date = ?`, date)
}

func (s *saver) save(b *breakRow) error {
	cause, err := s.cause(b.cause)
	if err != nil {
		return err
	}
	earlier, known := s.earlier[b.id]
	if !known {
		_, err = s.insert.ExecContext(s.ctx, b.digest, b.fields, b.stake, b.currency, cause, b.detail, b.exchange, b.capture,
			b.id, b.date, b.job, b.kind, s.run)
		return err
	}
	delete(s.earlier, b.id)
	switch _, err = s.update.ExecContext(s.ctx, b.digest, b.fields, b.stake, b.currency, cause, b.detail, b.exchange, b.capture, b.id); {
	case err != nil:
		return err
	case earlier.status == BreakCleared:
		return s.move(b.id, BreakOpen, ActionReopened, "found again")
	case earlier.digest == b.digest:
		return nil
	case earlier.status == BreakResolved:
		return s.move(b.id, BreakOpen, ActionReopened, "its values changed")
	}
	return s.move(b.id, BreakOpen, ActionChanged, "its values changed")
}

func (s *saver) move(id string, status BreakStatus, action Action, note string) error {
	if _, err := s.setStatus.ExecContext(s.ctx, status, id); err != nil {
		return err
	}
	_, err := s.addEvent.ExecContext(s.ctx, id, s.at, s.who, action, note)
	return err
}

func (s *saver) cause(m Message) (id sql.NullInt64, err error) {
	if m.Format == "" {
		return id, nil
	}
	key := m.Format + "\x00" + strings.Join(m.Args, "\x00")
	if id.Int64, id.Valid = s.causes[key]; id.Valid {
		return id, nil
	}
	err = s.tx.QueryRowContext(s.ctx, `INSERT INTO cause (message, english) VALUES (?, ?)
		ON CONFLICT DO UPDATE SET english = excluded.english RETURNING id`, asJSON(&m), m.String()).Scan(&id)
	if err != nil {
		return id, fmt.Errorf("storing a cause: %w", err)
	}
	s.causes[key] = id.Int64
	return id, nil
}
