package reconcile

import (
	"context"
	"hash/maphash"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"panhou/internal/gaps"
	"panhou/internal/jsonrow"
	"panhou/internal/record"
	"panhou/internal/spill"
	"panhou/store"
)

// A run is one reconciliation of one date.
//
// Records that can affect each other share an order or a trade number, so the day is worked through in small groups:
//
//	deal     every record, by its order
//	sift     each order: copies, checks, order totals, and the exact matches, which are nearly everything
//	byTrade  what is left, by trade number: passes 1 and 2
//	byOrder  what is still left, by order again: passes 3 and 4
//	breaks   what was found, by id
type run struct {
	db      *store.DB
	date    store.Date
	options Options

	files      []store.File
	blocks     []store.Block
	starts     []int // where each block starts among the day's records
	sides      *sides
	lists      *lists
	gaps       []gaps.Gap
	twins      map[twinKey]store.Date
	tolerances tolerances
	seed       maphash.Seed

	dayFacts // merged from the workers once every record is dealt
	ledger   // merged from them at the end

	records, byTrade, byOrder, found *spill.Spill
	workers                          []*worker
}

// dayFacts are what a record's fate can depend on outside its own order.
type dayFacts struct {
	filled   map[string]bool // the securities that have a fill in the dialect of the file that has issues
	reversed map[reversal]bool
}

type reversal struct{ unit, tradeID string }

// A worker is one goroutine's share of a run.
type worker struct {
	*run
	ledger
	seen   dayFacts
	reader spill.Reader
	// lastStage says that nothing more is handed on: whatever is found now is a break.
	lastStage bool

	toRecords, toByTrade, toByOrder, toFound *spill.Writer

	// Memory that is reused from group to group.
	items      [itemsAtOnce]item
	group      []*item
	kept, own  []*item
	findings   []finding
	candidates []candidate
	buf        []byte
}

// maxWorkers bounds memory, which each worker needs its own of.
const maxWorkers = 4

func newRun(ctx context.Context, db *store.DB, date store.Date, options Options) (*run, error) {
	inputs, err := db.Inputs(ctx, date)
	if err != nil {
		return nil, err
	}
	r := &run{db: db, date: date, options: options, files: inputs.Files, seed: maphash.MakeSeed(),
		sides: newSides(inputs), lists: newLists(inputs), gaps: gaps.Find(inputs.Streams),
		tolerances: newTolerances(options.Tolerances), dayFacts: newDayFacts()}
	if r.blocks, err = db.Blocks(ctx, date); err != nil {
		return nil, err
	}
	count := 0
	for _, b := range r.blocks {
		r.starts, count = append(r.starts, count), count+b.Count
	}
	r.ledger = newLedger(count)
	dir := filepath.Dir(db.Path()) // not /tmp, which may be memory, and is not where clients' accounts belong
	r.records, r.byTrade, r.byOrder, r.found = spill.New(dir, count), spill.New(dir, count), spill.New(dir, count), spill.New(dir, count)
	for range min(runtime.GOMAXPROCS(0), maxWorkers) {
		r.workers = append(r.workers, &worker{run: r, ledger: newLedger(count), seen: newDayFacts(),
			toRecords: r.records.NewWriter(), toByTrade: r.byTrade.NewWriter(), toByOrder: r.byOrder.NewWriter(), toFound: r.found.NewWriter()})
	}
	return r, nil
}

func newDayFacts() dayFacts { return dayFacts{map[string]bool{}, map[reversal]bool{}} }

func (r *run) close() {
	for _, s := range [...]*spill.Spill{r.records, r.byTrade, r.byOrder, r.found} {
		_ = s.Close() // a file that was never to be kept
	}
}

// match gives every record its outcome, and leaves the findings in r.found.
func (r *run) match(ctx context.Context) error {
	if err := r.share(ctx, len(r.blocks), func(w *worker, block int) error { return w.deal(ctx, block) }); err != nil {
		return err
	}
	for _, w := range r.workers {
		for code := range w.seen.filled {
			r.filled[code] = true
		}
		for fill := range w.seen.reversed {
			r.reversed[fill] = true
		}
	}
	for _, stage := range [...]struct {
		groups *spill.Spill
		work   func(*worker, []string) error
	}{{r.records, (*worker).sift}, {r.byTrade, (*worker).matchTrade}, {r.byOrder, (*worker).matchOrder}} {
		err := r.share(ctx, stage.groups.Parts(), func(w *worker, part int) error {
			groups, err := w.reader.Groups(stage.groups, part)
			if err != nil {
				return err
			}
			for _, entries := range groups {
				if err := stage.work(w, entries); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
		_ = stage.groups.Close() // early, to free the disk
	}
	r.workers[0].reportGaps()
	for _, w := range r.workers {
		r.ledger.merge(&w.ledger)
	}
	return nil
}

// share has the workers do tasks 0 to n-1 between them.
func (r *run) share(ctx context.Context, n int, do func(w *worker, task int) error) error {
	var next atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	for _, w := range r.workers {
		group.Go(func() error {
			for task := int(next.Add(1)) - 1; task < n && ctx.Err() == nil; task = int(next.Add(1)) - 1 {
				if err := do(w, task); err != nil {
					return err
				}
			}
			return ctx.Err()
		})
	}
	return group.Wait()
}

// deal files a block's records under their order_ref, which is the first value of a stored row.
func (w *worker) deal(ctx context.Context, block int) error {
	b := &w.blocks[block]
	rows, err := w.db.Rows(ctx, b.ID)
	if err != nil {
		return err
	}
	mayBeIssues := b.Role == record.Fill && b.Source == jobByName[record.JobGH].dialect && w.sides.hasKind(hasIssues)
	var r record.Record
	for index, row := range rows {
		if index >= b.Count {
			return jsonrow.ErrDamaged
		}
		w.buf = appendPlace(w.buf[:0], block, index)
		w.toRecords.Add(maphash.String(w.seed, jsonrow.First(row)), w.buf, row)
		if !mayBeIssues && b.Source != internal.dialect {
			continue
		}
		if _, err := r.ScanRow(row); err != nil {
			return err
		}
		if mayBeIssues && !w.seen.filled[r.Security] {
			w.seen.filled[strings.Clone(r.Security)] = true
		}
		if r.Reverses != "" {
			w.seen.reversed[reversal{strings.Clone(r.Unit), strings.Clone(record.Number(r.Reverses))}] = true
		}
	}
	return nil
}

func (r *run) outcomesByBlock() map[int64][]store.Outcome {
	byBlock := make(map[int64][]store.Outcome, len(r.blocks))
	for i, b := range r.blocks {
		byBlock[b.ID] = r.outcomes[r.starts[i]:][:b.Count]
	}
	return byBlock
}
