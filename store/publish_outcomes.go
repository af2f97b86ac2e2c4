package store

import (
	"bytes"
	"cmp"
	"context"
	"hash/maphash"
	"slices"
	"strings"

	"panhou/internal/layout"
)

// A knownRecord is a stored record made small: a date's worth fit in memory.
type knownRecord struct {
	hash    uint64
	taken   int32 // on the first of equal records, how many of them have found a successor
	outcome byte
	leaving bool
}

// carryOutcomes returns the outcomes of a date's blocks after a change, or nil if that adds a record or takes one away.
// A record that comes has the outcome of the equal one that goes, and is otherwise a replay of one that is there.
func (db *DB) carryOutcomes(ctx context.Context, c change) (map[int64][]byte, error) {
	arriving, replays, err := db.arrivingBlocks(ctx, c)
	if err != nil {
		return nil, err
	}
	seed := maphash.MakeSeed()
	known, outcomes, err := db.knownRecords(ctx, c, arriving, seed)
	if err != nil {
		return nil, err
	}
	toSucceed := 0
	for _, r := range known {
		if r.leaving {
			toSucceed++
		}
	}
	for _, b := range arriving {
		hashes, err := db.hashRows(ctx, b, seed)
		if err != nil {
			return nil, err
		}
		letters := make([]byte, len(hashes))
		for i, hash := range hashes {
			first, found := slices.BinarySearchFunc(known, hash, func(r knownRecord, hash uint64) int { return cmp.Compare(r.hash, hash) })
			if !found {
				return nil, nil
			}
			if next := first + int(known[first].taken); next < len(known) && known[next].hash == hash && known[next].leaving {
				letters[i], toSucceed = known[next].outcome, toSucceed-1
				known[first].taken++
			} else if letters[i] = byte(Replay); !replays[b.File] {
				return nil, nil
			}
		}
		if bytes.IndexByte(letters, 0) < 0 {
			outcomes[b.ID] = letters
		}
	}
	if toSucceed > 0 {
		return nil, nil
	}
	return outcomes, nil
}

// arrivingBlocks returns the blocks that a change adds, and for each file whether a second copy in it is a replay.
func (db *DB) arrivingBlocks(ctx context.Context, c change) (all []Block, replays map[int64]bool, err error) {
	replays = map[int64]bool{}
	for _, load := range c.arriving {
		blocks, err := blocksOf(ctx, db.read, load.File.ID, c.date)
		if err != nil {
			return nil, nil, err
		}
		all, replays[load.File.ID] = append(all, blocks...), load.File.Class == layout.Capture
	}
	return all, replays, nil
}

func blocksOf(ctx context.Context, q querier, file int64, date Date) ([]Block, error) {
	return collect(ctx, q, (*Block).columns, `SELECT `+blockColumns+` FROM block WHERE date = ? AND file = ? ORDER BY id`, date, file)
}

// knownRecords returns the date's records that go, or that one which comes might equal, in the order of their hashes
// and with those that go first. It also returns the outcomes of the blocks that stay.
func (db *DB) knownRecords(ctx context.Context, c change, arriving []Block, seed maphash.Seed) (known []knownRecord, staying map[int64][]byte, err error) {
	blocks, err := db.Blocks(ctx, c.date)
	if err != nil {
		return nil, nil, err
	}
	staying = map[int64][]byte{}
	for _, b := range blocks {
		var letters []byte
		err := db.read.QueryRowContext(ctx, `SELECT coalesce((SELECT letters FROM outcome WHERE block = ?), '')`, b.ID).Scan(&letters)
		if err != nil {
			return nil, nil, err
		}
		_, leaving := c.leaving[b.File]
		if !leaving && len(letters) > 0 {
			staying[b.ID] = letters
		}
		if !leaving && !slices.ContainsFunc(arriving, func(other Block) bool { return other.Group == b.Group }) {
			continue
		}
		hashes, err := db.hashRows(ctx, b, seed)
		if err != nil {
			return nil, nil, err
		}
		for i, hash := range hashes {
			r := knownRecord{hash: hash, leaving: leaving}
			if i < len(letters) {
				r.outcome = letters[i]
			}
			known = append(known, r)
		}
	}
	slices.SortFunc(known, func(a, b knownRecord) int {
		return cmp.Or(cmp.Compare(a.hash, b.hash), cmp.Compare(a.rank(), b.rank()))
	})
	return known, staying, nil
}

// rank puts equal records in the order in which they find successors: the copy that stands, then its replays.
func (r knownRecord) rank() int {
	switch {
	case !r.leaving:
		return 2
	case r.outcome == byte(Replay):
		return 1
	}
	return 0
}

func (db *DB) hashRows(ctx context.Context, b Block, seed maphash.Seed) ([]uint64, error) {
	rows, err := db.Rows(ctx, b.ID)
	if err != nil {
		return nil, err
	}
	hashes, group := make([]uint64, 0, b.Count), maphash.Comparable(seed, b.Group)
	for _, row := range rows {
		hashes = append(hashes, group^maphash.String(seed, withoutPosition(row)))
	}
	return hashes, nil
}

// withoutPosition returns the values of a stored record, which are the same wherever in a file it stands.
func withoutPosition(row string) string {
	_, values, _ := strings.Cut(row, ",")
	return values
}
