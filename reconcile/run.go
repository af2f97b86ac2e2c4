package reconcile

import (
	"context"
	"hash/maphash"
	"path/filepath"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"panhou/internal/gaps"
	"panhou/internal/record"
	"panhou/internal/spill"
	"panhou/store"
)

// A run is one reconciliation of one date.
//
// Records that can affect each other share an order or a key, so the day is worked through in small groups:
//
//	deal        every record, by its order
//	sift        each order: copies, checks, and the sums and exact pairs within it, which are nearly everything
//	matchKey    what is left, by its rule's key: sums, and passes 1 and 2
//	matchOrder  what is still left, by order again: passes 3 and 4
//	breaks      what was found, by id
type run struct {
	db      *store.DB
	date    store.Date
	options *Options
	plan    *plan

	inputs    store.Inputs
	yesterday *store.Opening
	sides     *sides
	facts     *facts
	gaps      []gaps.Gap
	blocks    []block
	lanes     lanes
	amended   map[place]amendment
	twins     map[twinKey]store.Date
	seed      maphash.Seed

	// outcomes has each record's in its own job, block after block; thirds, where there is a third side, that against it.
	outcomes, thirds []store.Outcome
	ledger           ledger // merged from the workers' at the end

	records, byKey, byOrder, found *spill.Spill
	workers                        []*worker
}

type block struct {
	store.Block
	origin *origin
	start  int // among the day's records
}

// A worker is one goroutine's share of a run.
type worker struct {
	run    *run
	ledger ledger
	known  map[laneKey]*lane
	few    map[fewKey]*sum
	reader spill.Reader

	toRecords, toByKey, toByOrder, toFound *spill.Writer

	// Memory that is reused from group to group.
	entries    arena[entry]
	items      arena[item]
	group, own []*entry
	kept       []*item
	findings   []finding
	candidates []candidate
	buf        []byte
}

// maxWorkers bounds memory, which each worker needs its own of.
const maxWorkers = 4

func newRun(ctx context.Context, db *store.DB, date store.Date, p *plan, options *Options) (*run, error) {
	r := &run{db: db, date: date, options: options, plan: p, seed: maphash.MakeSeed(), ledger: newLedger(), lanes: lanes{byKey: map[laneKey]*lane{}}}
	var err error
	if r.inputs, err = db.Inputs(ctx, date); err != nil {
		return nil, err
	}
	blocks, err := db.Blocks(ctx, date)
	if err != nil {
		return nil, err
	}
	count := r.addBlocks(blocks, r.inputs.Files, false)
	var balances store.Balances
	if kinds := p.daysBack(r.inputs.Files); kinds != nil {
		if balances, err = db.Balances(ctx, options.Yesterday, kinds); err != nil {
			return nil, err
		}
		r.yesterday = &balances.Opening
	}
	all := count + r.addBlocks(balances.Blocks, balances.Files, true)
	r.sides, r.gaps = newSides(p, options, date, r.inputs, balances.Files), gaps.Find(r.inputs.Streams)
	r.facts = newFacts(ctx, r)
	if r.outcomes = make([]store.Outcome, count); slices.ContainsFunc(r.sides.live, func(r *rule) bool { return r.job.Third }) {
		r.thirds = make([]store.Outcome, count)
	}
	dir := filepath.Dir(db.Path()) // not /tmp, which may be memory, and is not where clients' accounts belong
	r.records, r.byKey, r.byOrder, r.found = spill.New(dir, count), spill.New(dir, all), spill.New(dir, count), spill.New(dir, count)
	for range min(runtime.GOMAXPROCS(0), maxWorkers) {
		r.workers = append(r.workers, &worker{run: r, ledger: newLedger(), known: map[laneKey]*lane{}, few: map[fewKey]*sum{},
			toRecords: r.records.NewWriter(), toByKey: r.byKey.NewWriter(), toByOrder: r.byOrder.NewWriter(), toFound: r.found.NewWriter()})
	}
	return r, nil
}

// daysBack returns the kinds, among those of some files, of which a rule reads the day before's too.
func (p *plan) daysBack(files []store.File) (kinds []string) {
	for _, f := range files {
		if !slices.Contains(kinds, f.Kind) && slices.ContainsFunc(p.rules, func(r *rule) bool {
			return slices.ContainsFunc(r.terms, func(t *term) bool { return t.DayBack && slices.Contains(t.Sources, record.Source(f.Kind)) })
		}) {
			kinds = append(kinds, f.Kind)
		}
	}
	return kinds
}

func (r *run) addBlocks(blocks []store.Block, files []store.File, dayBack bool) (count int) {
	origins := map[origin]*origin{}
	for _, b := range blocks {
		at, _ := slices.BinarySearchFunc(files, b.File, func(f store.File, id int64) int { return int(f.ID - id) })
		from := origin{b.Group, &files[at], dayBack}
		if origins[from] == nil {
			origins[from] = &from
		}
		r.blocks, count = append(r.blocks, block{b, origins[from], count}), count+b.Count
	}
	return count
}

func (r *run) close() {
	for _, s := range [...]*spill.Spill{r.records, r.byKey, r.byOrder, r.found} {
		_ = s.Close() // a file that was never to be kept
	}
}

// match gives every record its outcomes, and leaves the findings in r.found.
func (r *run) match(ctx context.Context) (err error) {
	if r.amended, err = r.amend(ctx); err != nil {
		return err
	}
	if err := r.share(ctx, len(r.blocks), func(w *worker, block int) error { return w.deal(ctx, block) }); err != nil {
		return err
	}
	if err := r.stage(ctx, r.records, (*worker).sift); err != nil {
		return err
	}
	for _, w := range r.workers {
		w.sendFew()
	}
	if err := r.stage(ctx, r.byKey, (*worker).matchKey); err != nil {
		return err
	}
	if err := r.stage(ctx, r.byOrder, (*worker).matchOrder); err != nil {
		return err
	}
	r.workers[0].reportGaps()
	for _, w := range r.workers {
		r.ledger.merge(&w.ledger)
	}
	return r.facts.err
}

// stage has the workers take each group of a spill.
func (r *run) stage(ctx context.Context, s *spill.Spill, work func(*worker, []string) error) error {
	defer s.Close() // early, to free the disk
	return r.share(ctx, s.Parts(), func(w *worker, part int) error {
		groups, err := w.reader.Groups(s, part)
		if err != nil {
			return err
		}
		for _, group := range groups {
			if err := work(w, group); err != nil {
				return err
			}
		}
		return nil
	})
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
