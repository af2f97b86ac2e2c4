package store

import (
	"context"
	"database/sql"
	"iter"
	"slices"

	"panhou/internal/jsonrow"
	"panhou/internal/record"
)

// An Outcome is how a record ended in its date's last reconciliation. Every record has exactly one.
type Outcome byte

// The outcomes. The zero Outcome is that of a record that has not been reconciled.
const (
	Matched   Outcome = 'm'
	Unchecked Outcome = 'u' // nothing could be compared, or nothing is meant to be
	Broken    Outcome = 'b' // it is part of a break
	Replay    Outcome = 'r' // another copy of it stands
	SetAside  Outcome = 'a' // no counterpart is expected
	Held      Outcome = 'h' // its other side is missing
)

var outcomeNames = map[Outcome]string{
	Matched: "matched", Unchecked: "unchecked", Broken: "break", Replay: "replay", SetAside: "set_aside", Held: "held",
}

// String returns the outcome as the views show it.
func (o Outcome) String() string { return outcomeNames[o] }

// A Block is a run of stored records from one file.
type Block struct {
	ID    int64
	File  int64
	Count int
	Group
}

const blockColumns = `block.id, block.file, block.count, block.date, block.role, block.source, block.job`

func (b *Block) columns() []any {
	return []any{&b.ID, &b.File, &b.Count, &b.Date, &b.Role, &b.Source, &b.Job}
}

// Blocks returns the blocks of a date's loaded files, in the order in which they were stored.
func (db *DB) Blocks(ctx context.Context, date Date) ([]Block, error) {
	blocks, err := collect(ctx, db.read, (*Block).columns, `SELECT `+blockColumns+`
		FROM block CROSS JOIN file ON file.id = block.file
		WHERE block.date = ? AND file.state = 'loaded' ORDER BY block.file, block.id`, date)
	return blocks, db.explain(ctx, err)
}

// Rows returns a block's records as they are stored, each with its index. Record.ScanRow reads one.
func (db *DB) Rows(ctx context.Context, block int64) (iter.Seq2[int, string], error) {
	var text string
	err := db.read.QueryRowContext(ctx, `SELECT records FROM block WHERE id = ?`, block).Scan(&text)
	return jsonrow.Rows(text), db.explain(ctx, err)
}

// A Located is a record with the place that it was read from.
type Located struct {
	Record
	File     int64
	Position Position
	Outcome  Outcome
}

// scanBlock reads each record of a block. visit may keep a copy of what it is given.
func (db *DB) scanBlock(ctx context.Context, q querier, b Block, visit func(*Located) error) error {
	var text, letters string
	err := q.QueryRowContext(ctx, `SELECT records, coalesce(letters, '')
		FROM block LEFT JOIN outcome ON outcome.block = block.id WHERE id = ?`, b.ID).Scan(&text, &letters)
	if err != nil {
		return db.explain(ctx, err)
	}
	found := Located{Record: Record{Group: b.Group}, File: b.File}
	for i, row := range jsonrow.Rows(text) {
		position, err := found.ScanRow(row)
		if err != nil {
			return err
		}
		if found.Position = Position(position); i < len(letters) {
			found.Outcome = Outcome(letters[i])
		}
		if err := visit(&found); err != nil {
			return err
		}
	}
	return nil
}

// Search visits the loaded records from one date to another whose trade number, order_ref, order number or account is
// one of the ids, leading zeros aside. A blank date sets no bound.
func (db *DB) Search(ctx context.Context, from, to Date, ids []string, visit func(*Located) error) error {
	hashes, wanted := make([]uint64, len(ids)), map[string]bool{}
	for i, id := range ids {
		hashes[i], wanted[record.Number(id)] = idHash(id), id != ""
	}
	if to == "" {
		to = "9999"
	}
	var blocks []Block
	err := each(ctx, db.read, func(rows *sql.Rows) error {
		var b Block
		var bits sql.RawBytes
		if err := rows.Scan(append(b.columns(), &bits)...); err != nil {
			return err
		}
		if slices.ContainsFunc(hashes, filter(bits).mayHold) {
			blocks = append(blocks, b)
		}
		return nil
	}, `SELECT `+blockColumns+`, filter FROM block CROSS JOIN file ON file.id = block.file
		WHERE block.date BETWEEN ? AND ? AND file.state = 'loaded' ORDER BY block.date, block.file, block.id`, from, to)
	for _, b := range blocks {
		if err != nil {
			break
		}
		err = db.scanBlock(ctx, db.read, b, func(r *Located) error {
			if wanted[record.Number(r.TradeID)] || wanted[record.Number(r.OrderRef)] || wanted[record.Number(r.OrderID)] || wanted[record.Number(r.Account)] {
				return visit(r)
			}
			return nil
		})
	}
	return db.explain(ctx, err)
}

// SourceText returns the text that a record was read from, or "" once its date has been pruned.
func (db *DB) SourceText(ctx context.Context, r *Located) (text string, err error) {
	err = each(ctx, db.read, func(rows *sql.Rows) error {
		var records string
		var packed []byte
		if err := rows.Scan(&records, &packed); err != nil {
			return err
		}
		texts, err := unpackTexts(packed)
		if err != nil {
			return err
		}
		for i, row := range jsonrow.Rows(records) {
			var stored Record
			position, err := stored.ScanRow(row)
			if err != nil || i >= len(texts) {
				return jsonrow.ErrDamaged
			}
			// A line may hold several messages: take the first, unless another has the record's ids.
			if Position(position) == r.Position && (text == "" || stored.OrderRef == r.OrderRef && stored.TradeID == r.TradeID) {
				text = texts[i]
			}
		}
		return nil
	}, `SELECT records, texts FROM block WHERE file = ? AND role = ? AND ? BETWEEN first AND last`, r.File, r.Role, r.Position)
	return text, db.explain(ctx, err)
}
