package store

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"encoding/binary"
	"maps"
	"slices"
	"strconv"

	"panhou/internal/jsonrow"
	"panhou/internal/record"
)

// DropDate takes a pruned date's records out of a finished capture, and reports whether they had a fill that the date
// never had. grownFrom are the files whose bytes this one begins with. It is plumbing.
func (l *Load) DropDate(date Date, grownFrom []int64) (newFills bool, err error) {
	var count int64
	for cover, records := range l.covers {
		if cover.Date == date && cover.Role == record.Fill {
			count += *records
		}
	}
	maps.DeleteFunc(l.streams, func(s Stream, _ *Sequence) bool { return s.Date == date })
	if l.fills[date], err = digestFills(l.ctx, l.db.read, l.File.ID, date); err != nil {
		return false, l.db.explain(l.ctx, err)
	}
	type earlier struct {
		id, count int64
		digest    string
	}
	files, err := collect(l.ctx, l.db.read, func(e *earlier) []any { return []any{&e.id, &e.digest, &e.count} }, `
		SELECT file, fills, (SELECT coalesce(sum(records), 0) FROM cover WHERE cover.file = file_date.file AND date = ?1 AND role = ?2)
		FROM file_date WHERE date = ?1 AND file IN `+loadedOfDate, date, record.Fill)
	if err != nil {
		return false, l.db.explain(l.ctx, err)
	}
	// The records are gone, so they are known by their digest. Where an earlier release pruned them, the count must do.
	hadThem := func(e earlier) bool {
		return e.digest == l.fills[date] || e.count == count && (e.digest == "" || slices.Contains(grownFrom, e.id))
	}
	return count > 0 && !slices.ContainsFunc(files, hadThem), l.db.update(l.ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(l.ctx, `DELETE FROM block WHERE date = ? AND file = ?`, date, l.File.ID)
		return err
	})
}

// keepFillDigests is the last look at the fills of a date that is being pruned.
func keepFillDigests(ctx context.Context, tx *sql.Tx, date Date) error {
	files, err := collect(ctx, tx, one[int64], `SELECT DISTINCT file FROM block WHERE date = ?1 AND role = ?2 AND file IN `+loadedOfDate, date, record.Fill)
	if err != nil {
		return err
	}
	for _, file := range files {
		digest, err := digestFills(ctx, tx, file, date)
		if err != nil {
			return err
		}
		if _, err := tx.ExecContext(ctx, `UPDATE file_date SET fills = ? WHERE date = ? AND file = ?`, digest, date, file); err != nil {
			return err
		}
	}
	return nil
}

// digestFills returns a digest of a file's fills of one date, whatever their order.
func digestFills(ctx context.Context, q querier, file int64, date Date) (string, error) {
	var sum uint64
	err := each(ctx, q, func(rows *sql.Rows) error {
		var records string
		err := rows.Scan(&records)
		for _, row := range jsonrow.Rows(records) {
			hash := sha256.Sum256([]byte(withoutPosition(row)))
			sum += binary.BigEndian.Uint64(hash[:])
		}
		return err
	}, `SELECT records FROM block WHERE date = ? AND file = ? AND role = ?`, date, file, record.Fill)
	return strconv.FormatUint(sum, 16), err
}
