package store

import (
	"context"
	"database/sql"
	"strings"
	"sync/atomic"

	"panhou/internal/record"
)

// A Load takes in one file. What it stores shows nowhere until [DB.Publish], so a file loads whole or not at all
// although its blocks are written in many small transactions, which let other writers in between.
// It is not safe for concurrent use, but several loads may go on at once.
type Load struct {
	// File is the file's record. Its caller keeps Unit, Date and SHA256 up to date as it learns them.
	File File

	ctx context.Context // of the whole load, since a reader's calls carry none
	db  *DB
	inventory

	records map[Group]*draft
	latest  *draft // the one that took the last record
	fields  map[*Layout]*draft
	full    []*draft
	writing chan error // the result of the batch that is being written, if one is

	rowCount, recordCount int64
	underWay              atomic.Bool
}

// batchSize is the number of blocks in one transaction. A load holds two batches, which are most of a run's memory.
const batchSize = 8

// BeginLoad starts to load a file. The caller must hold the lock, and end with Publish or Abandon.
func (db *DB) BeginLoad(ctx context.Context, file File) (*Load, error) {
	err := db.update(ctx, func(tx *sql.Tx) error { return insertFile(ctx, tx, &file, "loading") })
	if err != nil {
		return nil, err
	}
	return &Load{File: file, ctx: ctx, db: db, inventory: newInventory(),
		records: map[Group]*draft{}, fields: map[*Layout]*draft{}}, nil
}

func insertFile(ctx context.Context, tx *sql.Tx, f *File, state FileState) error {
	return tx.QueryRowContext(ctx, `
		INSERT INTO file (name, path, kind, class, feeds, unit, date, size, sha256, state, error, loaded_at, loaded_by,
			reason, encoding, definition)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id`,
		f.Name, f.Path, f.Kind, f.Class, jobList(f.Feeds), f.Unit, f.Date, f.Size, f.SHA256, state, f.Error, now(), f.LoadedBy,
		f.Reason, f.Encoding, f.Definition,
	).Scan(&f.ID)
}

// A WriteError is a failure of the database during a load, as opposed to a fault in the file.
type WriteError struct{ Err error }

func (e *WriteError) Error() string { return e.Err.Error() }
func (e *WriteError) Unwrap() error { return e.Err }

// Row takes the fields of an exchange file's record as the exchange wrote them.
func (l *Load) Row(at Position, layout *Layout, values []string) error {
	d := l.fields[layout]
	if d == nil {
		d = newDraft(Group{}, layout.Name)
		l.fields[layout] = d
	}
	d.rows.Add(int64(at), values)
	if !layout.Heading {
		l.rowCount++
	}
	if !d.full() {
		return nil
	}
	delete(l.fields, layout)
	return l.queue(d)
}

// maxOpenBlocks bounds the memory of a capture that mixes very many dates.
const maxOpenBlocks = 64

// Record takes a trade, an order or a cancel, with the text that it was read from.
func (l *Load) Record(at Position, r *Record, text string) error {
	if l.latest == nil || l.latest.group != r.Group {
		if l.latest = l.records[r.Group]; l.latest == nil {
			if len(l.records) == maxOpenBlocks {
				if err := l.queueOpenBlocks(); err != nil {
					return err
				}
			}
			group := r.Group
			group.Date = Date(strings.Clone(string(group.Date)))
			l.latest = newDraft(group, "")
			l.records[group] = l.latest
		}
	}
	d := l.latest
	d.addRecord(at, r, text)
	l.recordCount++
	l.cover(d.group, r.Unit, r.Business)
	if r.Role == record.Order && r.OtherUnit != "" {
		l.cover(Group{Date: d.group.Date, Role: Counterparty, Source: r.Source}, r.OtherUnit, r.Business)
	}
	if r.IsAmendment() {
		l.cover(Group{Date: d.group.Date, Role: Amending, Source: r.Source}, r.Unit, "")
	}
	if !d.full() {
		return nil
	}
	delete(l.records, d.group)
	l.latest = nil
	return l.queue(d)
}

func (l *Load) queueOpenBlocks() error {
	for _, d := range l.records {
		l.full = append(l.full, d)
	}
	for _, d := range l.fields {
		l.full = append(l.full, d)
	}
	clear(l.records)
	clear(l.fields)
	l.latest = nil
	return l.writeBatch()
}

// UnderWay reports whether a block has been filled. Unlike the other methods, it may be called from any goroutine.
func (l *Load) UnderWay() bool { return l.underWay.Load() }

func (l *Load) queue(d *draft) error {
	l.underWay.Store(true)
	if l.full = append(l.full, d); len(l.full) < batchSize {
		return nil
	}
	return l.writeBatch()
}

// writeBatch writes the full blocks in the background, so that the reader goes on while SQLite works.
func (l *Load) writeBatch() error {
	if err := l.wait(); err != nil {
		return err
	}
	batch, file, done := l.full, l.File.ID, make(chan error, 1)
	l.full, l.writing = nil, done
	go func() {
		for _, d := range batch {
			d.seal()
		}
		done <- l.db.stage(l.ctx, func(tx *sql.Tx) error {
			for _, d := range batch {
				if err := d.insert(l.ctx, tx, file); err != nil {
					return err
				}
				drafts.Put(d)
			}
			return nil
		})
	}()
	return nil
}

func (l *Load) wait() error {
	if l.writing == nil {
		return nil
	}
	err := <-l.writing
	if l.writing = nil; err != nil {
		return &WriteError{err}
	}
	return nil
}

// Finish writes the rest of a file that was read to its end, and sets File.Rows.
func (l *Load) Finish() error {
	if l.File.Rows = l.rowCount; l.rowCount == 0 {
		l.File.Rows = l.recordCount
	}
	if err := l.queueOpenBlocks(); err != nil {
		return err
	}
	return l.wait()
}

// Abandon removes what was stored of the file. If it cannot, the next Lock does.
func (l *Load) Abandon() error {
	_ = l.wait() // whatever that batch did is undone here
	return l.db.update(l.ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(l.ctx, `DELETE FROM file WHERE id = ? AND state = 'loading'`, l.File.ID)
		return err
	})
}
