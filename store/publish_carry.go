package store

import (
	"context"
	"database/sql"
	"errors"
	"maps"
	"slices"

	"panhou/internal/layout"
)

// A carry takes a date's result across a batch that changes the date's files and none of its records, as a capture
// does that has grown, been rolled or been exported again.
type carry struct {
	date     Date
	stamp    filesState // of the result
	digest   string
	pruned   bool
	outcomes map[int64][]byte // by block, for the date as the batch leaves it
}

// carries returns one for each reconciled date that a batch touches without changing it.
func (db *DB) carries(ctx context.Context, batch Batch) (carries []*carry, err error) {
	dates := FileDates{}
	for _, load := range batch.Loads {
		maps.Copy(dates, load.Dates())
	}
	for _, end := range batch.Ends {
		pruned, err := collect(ctx, db.read, one[Date], `SELECT date FROM file_date JOIN day USING (date) WHERE file = ? AND pruned_at <> ''`, end.File)
		if err != nil {
			return nil, err
		}
		for _, date := range pruned {
			dates[date] = true
		}
	}
	for _, date := range dates.All() {
		c, err := db.planCarry(ctx, batch, date)
		if err != nil {
			return nil, err
		} else if c != nil {
			carries = append(carries, c)
		}
	}
	return carries, nil
}

// planCarry returns nil for a date that has no result to keep, or that the batch changes.
func (db *DB) planCarry(ctx context.Context, batch Batch, date Date) (*carry, error) {
	c := &carry{date: date}
	err := db.read.QueryRowContext(ctx, `SELECT inputs, pruned_at <> '' FROM day WHERE date = ?`, date).Scan(&c.stamp, &c.pruned)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	before, err := db.Inputs(ctx, date)
	if err != nil || filesState(before.State).only(FileLoaded) != c.stamp.only(FileLoaded) {
		return nil, err
	}
	if !c.pruned {
		change := changeOf(batch, date, before)
		if !change.repeatsFiles() || !change.repeatsStreams() {
			return nil, nil
		}
		if c.outcomes, err = db.carryOutcomes(ctx, change); c.outcomes == nil {
			return nil, err
		}
	}
	c.digest, err = recordsDigest(ctx, db.read, date)
	return c, err
}

// finish stamps the result with the date's new files, unless its refusals are no longer those that the result knew.
func (c *carry) finish(ctx context.Context, tx *sql.Tx) error {
	for block, letters := range c.outcomes {
		if _, err := tx.ExecContext(ctx, `REPLACE INTO outcome (block, letters) VALUES (?, ?)`, block, string(letters)); err != nil {
			return err
		}
	}
	state, err := readState(ctx, tx, c.date)
	if err != nil {
		return err
	}
	_, err = tx.ExecContext(ctx, `REPLACE INTO kept_digest (date, files, digest) VALUES (?, ?, ?)`, c.date, state.only(FileLoaded), c.digest)
	if err != nil || !c.pruned && state.only(FileRefused) != c.stamp.only(FileRefused) {
		return err
	}
	_, err = tx.ExecContext(ctx, `UPDATE day SET inputs = ?1, exported = iif(exported = inputs, ?1, exported) WHERE date = ?2`, state, c.date)
	return err
}

// A change is what a batch does to the loaded files of one date.
type change struct {
	date     Date
	before   Inputs
	arriving []*Load
	leaving  map[int64]*Load // with what takes the place of each, if anything does
}

func changeOf(batch Batch, date Date, before Inputs) change {
	c := change{date: date, before: before, leaving: map[int64]*Load{}}
	for _, load := range batch.Loads {
		if _, concerns := load.Dates()[date]; concerns {
			c.arriving = append(c.arriving, load)
		}
	}
	for _, end := range batch.Ends {
		if c.had(func(f File) bool { return f.ID == end.File }) {
			c.leaving[end.File] = end.Successor
		}
	}
	return c
}

func (c change) had(fits func(File) bool) bool {
	return slices.ContainsFunc(c.before.Files, func(f File) bool { return f.State == FileLoaded && fits(f) })
}

// repeatsFiles reports whether all that comes is more of a kind of capture or own list that the date has,
// and whether each file that goes gives way to one of those.
func (c change) repeatsFiles() bool {
	for _, successor := range c.leaving {
		if !slices.Contains(c.arriving, successor) {
			return false
		}
	}
	for _, load := range c.arriving {
		repeated := func(f File) bool {
			return f.Kind == load.File.Kind && (f.Class == layout.Capture || f.Class == layout.Own)
		}
		if !c.had(repeated) || len(load.lacks) > 0 {
			return false
		}
	}
	return !slices.ContainsFunc(c.before.Lacks, func(l Lack) bool { return c.leaving[l.File] != nil })
}

// repeatsStreams reports whether the numbers that come neither open a gap nor narrow one.
func (c change) repeatsStreams() bool {
	for _, load := range c.arriving {
		for stream, sequence := range load.streams {
			if stream.Date != c.date {
				continue
			}
			var joined, had Sequence
			if earlier := c.before.Streams[stream]; earlier != nil {
				had.Join(earlier)
			}
			joined.Join(&had)
			joined.Join(sequence)
			if !slices.Equal(holes(&joined), holes(&had)) {
				return false
			}
		}
	}
	return true
}

// holes returns the numbers on either side of each run that a sequence lacks.
func holes(s *Sequence) (edges []int64) {
	var last int64
	for _, span := range s.Spans {
		if span.First.Number > last+1 {
			edges = append(edges, last, span.First.Number)
		}
		last = span.Last.Number
	}
	return edges
}
