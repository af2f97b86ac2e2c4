package store

import (
	"context"
	"slices"

	"panhou/internal/record"
)

// An Opening says which balances of an earlier date a result started from. The result is stale once those change.
type Opening struct {
	Date  Date     `json:"date"`
	Kinds []string `json:"kinds"`
	State string   `json:"state"`
}

// Balances are the loaded files of an Opening, and their records.
type Balances struct {
	Opening
	Files  []File
	Blocks []Block
}

// Balances returns a date's files of some kinds, leaving out those whose records are gone or that a refused file may
// correct. It is plumbing, for package reconcile.
func (db *DB) Balances(ctx context.Context, date Date, kinds []string) (Balances, error) {
	b := Balances{Opening: Opening{Date: date, Kinds: kinds}}
	files, err := b.files(ctx, db.read)
	if err != nil {
		return b, db.explain(ctx, err)
	}
	blocks, err := db.Blocks(ctx, date)
	b.State = stateOfBalances(files)
	for _, f := range files {
		own := keep(blocks, func(block Block) bool { return block.File == f.ID })
		doubted := slices.ContainsFunc(files, func(other File) bool {
			return other.State == FileRefused && other.Kind == f.Kind && (other.Unit == f.Unit || other.Unit == "")
		})
		if f.State == FileLoaded && !doubted && (f.Rows == 0 || len(own) > 0) {
			b.Files, b.Blocks = append(b.Files, f), append(b.Blocks, own...)
		}
	}
	return b, err
}

func (o *Opening) files(ctx context.Context, q querier) ([]File, error) {
	files, err := collect(ctx, q, (*File).columns, `SELECT `+fileColumns+` FROM file WHERE `+ofDate+` ORDER BY id`, o.Date)
	return keep(files, func(f File) bool {
		return slices.Contains(o.Kinds, f.Kind) && (f.State == FileLoaded || f.State == FileRefused)
	}), err
}

// stateOfBalances goes by bytes, so that the same file loaded again changes nothing.
func stateOfBalances(files []File) (state string) {
	for _, f := range files {
		state += f.SHA256[:min(len(f.SHA256), 16)] + " " + string(f.State) + ", "
	}
	return state
}

// isSpentBalance is true of a block of balances once the date that starts from them has been pruned too.
const isSpentBalance = `role = '` + string(record.Balance) + `' AND block.date IN (SELECT date FROM day WHERE pruned_at <> '')
	AND (SELECT pruned_at FROM day WHERE date = (
		SELECT min(date) FROM cover WHERE cover.role = block.role AND cover.source = block.source AND cover.date > block.date)) <> ''`
