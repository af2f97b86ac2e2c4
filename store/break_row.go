package store

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"encoding/binary"
	"encoding/json"
	"iter"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
)

// A breakRow is a break as its table has it.
type breakRow struct {
	id, date, job, kind       string
	fields, stake, currency   string
	detail, exchange, capture sql.NullString
	cause                     Message
	// digest sums up its values, but not where they were read nor its cause: neither is a reason to reopen it.
	digest int64
}

// eachBreakRow calls save for each break. The breaks are made and encoded on another core meanwhile.
func eachBreakRow(ctx context.Context, breaks iter.Seq2[*Break, error], save func(*breakRow) error) error {
	const batchSize = 256
	batches := make(chan []breakRow, 16)
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error {
		defer close(batches)
		var e breakEncoder
		var batch []breakRow
		for b, err := range breaks {
			if err != nil {
				return err
			}
			if batch = append(batch, e.encode(b)); len(batch) < batchSize {
				continue
			}
			select {
			case batches <- batch:
				batch = make([]breakRow, 0, batchSize)
			case <-ctx.Done():
				return ctx.Err()
			}
		}
		select {
		case batches <- batch:
			return nil
		case <-ctx.Done():
			return ctx.Err()
		}
	})
	group.Go(func() error {
		for batch := range batches {
			for i := range batch {
				if err := save(&batch[i]); err != nil {
					return err
				}
			}
		}
		return nil
	})
	return group.Wait()
}

type breakEncoder struct{ text, values []byte }

func (e *breakEncoder) encode(b *Break) breakRow {
	row := breakRow{id: b.ID, date: string(b.Date), job: string(b.Job), kind: string(b.Kind),
		fields: strings.Join(b.Fields, ","), stake: string(b.Stake), currency: b.Currency, cause: b.Cause}
	e.values = append(e.values[:0], row.fields...)
	row.exchange, row.capture = e.evidence(b.Exchange, b.Fields), e.evidence(b.Capture, b.Fields)
	if b.Detail.Format != "" {
		// The breaks view cannot fill in a format, so the English is stored too.
		text, _ := json.Marshal(struct { // it holds only strings
			Message
			English string `json:"english"`
		}{b.Detail, b.Detail.String()})
		row.detail = sql.NullString{String: string(text), Valid: true}
		e.values = append(e.values, strings.Join(b.Detail.Args, "\n")...)
	}
	sum := sha256.Sum256(e.values)
	row.digest = int64(binary.BigEndian.Uint64(sum[:]))
	return row
}

// evidence returns a record's column. Of the fields that are not fixed only the named ones go into the digest, so that
// a resolved break stays so when its file is read again by a release that knows more of them.
func (e *breakEncoder) evidence(r *Located, named []string) sql.NullString {
	if e.values = append(e.values, '\n'); r == nil {
		return sql.NullString{}
	}
	var values []byte
	e.text, values = appendEvidence(e.text[:0], r)
	column := string(e.text)
	if r.More != "" {
		fixed := *r
		fixed.More = ""
		e.text, values = appendEvidence(e.text[:0], &fixed)
	}
	e.values = append(e.values, values...)
	for field, value := range r.More.All() {
		if slices.Contains(named, string(field.Whole())) {
			e.values = append(append(append(e.values, field...), '='), value...)
		}
	}
	return sql.NullString{String: column, Valid: true}
}
