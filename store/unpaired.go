package store

import "context"

// unpairedBlocks bounds Unpaired's work, so that a date's run costs the same whatever the dates around it hold.
const unpairedBlocks = 16

// Unpaired visits a sample of the rows and fills, in the given number of days either side of a date, that are in a
// break, held or not yet reconciled. The sample is of the smallest blocks, which is where a stray record is.
func (db *DB) Unpaired(ctx context.Context, date Date, days int, visit func(*Located)) error {
	blocks, err := collect(ctx, db.read, (*Block).columns, `SELECT `+blockColumns+`
		FROM block CROSS JOIN file ON file.id = block.file LEFT JOIN outcome ON outcome.block = block.id
		WHERE block.date BETWEEN ? AND ? AND block.date <> ? AND file.state = 'loaded' AND role IN ('exchange', 'fill')
			AND (letters IS NULL OR instr(letters, char(?)) OR instr(letters, char(?)))
		ORDER BY block.count, block.id LIMIT ?`, date.AddDays(-days), date.AddDays(days), date, Broken, Held, unpairedBlocks)
	for i := 0; i < len(blocks) && err == nil; i++ {
		err = db.scanBlock(ctx, db.read, blocks[i], func(r *Located) error {
			if r.Outcome == 0 || r.Outcome == Broken || r.Outcome == Held {
				visit(r)
			}
			return nil
		})
	}
	return db.explain(ctx, err)
}
