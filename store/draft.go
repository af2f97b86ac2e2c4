package store

import (
	"context"
	"database/sql"
	"encoding/binary"
	"sync"

	"github.com/klauspost/compress/s2"

	"panhou/internal/jsonrow"
)

// blockSize is the size in bytes at which a block is closed: some two thousand records.
const blockSize = 256 << 10

// A draft is a block that is being filled: either of records, or of one layout's fields.
type draft struct {
	group  Group
	layout string

	rows        jsonrow.Block
	first, last Position
	hashes      []uint64
	texts       []byte // each with its length before it

	packed []byte // texts, compressed
	filter filter
	json   []byte
}

// drafts lets a load of any size work in the memory of a few blocks.
var drafts = sync.Pool{New: func() any { return new(draft) }}

func newDraft(group Group, layout string) *draft {
	d := drafts.Get().(*draft)
	*d = draft{group: group, layout: layout,
		rows: jsonrow.Reuse(d.json), hashes: d.hashes[:0], texts: d.texts[:0], packed: d.packed[:0]}
	return d
}

func (d *draft) addRecord(at Position, r *Record, text string) {
	if d.rows.Len() == 0 {
		d.first, d.last = at, at
	}
	d.first, d.last = min(d.first, at), max(d.last, at)
	values := r.Strings()
	d.rows.AddWith(int64(at), values[:], string(r.More))
	d.hashes = idHashes(d.hashes, r)
	d.texts = append(binary.AppendUvarint(d.texts, uint64(len(text))), text...)
}

func (d *draft) full() bool { return d.rows.Size() >= blockSize || len(d.texts) >= 4*blockSize }

// seal does the work on a full block that needs no database.
func (d *draft) seal() {
	d.json = d.rows.Close()
	if d.layout == "" {
		d.filter = newFilter(d.rows.Len(), d.hashes)
		d.packed = s2.Encode(d.packed[:cap(d.packed)], d.texts)
	}
}

func (d *draft) insert(ctx context.Context, tx *sql.Tx, file int64) (err error) {
	if d.layout != "" {
		_, err = tx.ExecContext(ctx, `INSERT INTO field_block (file, layout, rows) VALUES (?, ?, CAST(? AS TEXT))`,
			file, d.layout, d.json)
		return err
	}
	g := d.group
	_, err = tx.ExecContext(ctx, `INSERT INTO block (file, date, role, source, job, count, first, last, filter, records, texts)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, CAST(? AS TEXT), ?)`,
		file, g.Date, g.Role, g.Source, g.Job, d.rows.Len(), d.first, d.last, []byte(d.filter), d.json, d.packed)
	return err
}

// unpackTexts returns the source text of each record of a block.
func unpackTexts(packed []byte) ([]string, error) {
	rest, err := s2.Decode(nil, packed)
	if err != nil {
		return nil, err
	}
	var texts []string
	for len(rest) > 0 {
		size, n := binary.Uvarint(rest)
		if n <= 0 || size > uint64(len(rest)-n) {
			return nil, jsonrow.ErrDamaged
		}
		texts, rest = append(texts, string(rest[n:n+int(size)])), rest[n+int(size):]
	}
	return texts, nil
}
