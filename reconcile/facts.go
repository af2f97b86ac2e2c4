package reconcile

import (
	"context"
	"iter"
	"slices"
	"strings"
	"sync"

	"panhou/internal/record"
	"panhou/store"
)

// facts are what a rule can ask about the day around a record.
type facts struct {
	loaded   map[record.List]bool
	listings map[listed][]record.Listing
	filled   func() map[traded]bool
	err      error // of filled
}

type listed struct {
	list     record.List
	security string
}

type traded struct {
	dialect  record.Source
	security string
}

func newFacts(ctx context.Context, r *run) *facts {
	f := &facts{loaded: map[record.List]bool{}, listings: map[listed][]record.Listing{}}
	for _, file := range r.sides.files { // an empty list is named by its kind alone
		f.loaded[record.List(file.Kind)] = true
	}
	for _, entry := range r.inputs.Listings {
		f.loaded[entry.List] = true
		for _, key := range slices.Compact([]listed{{entry.List, entry.Security}, {list: entry.List}}) {
			f.listings[key] = append(f.listings[key], entry)
		}
	}
	for _, file := range r.inputs.Files {
		if file.State == store.FileRefused { // what is loaded of its lists may be what it corrects
			for _, list := range r.plan.kinds.ListsOf(file.Kind) {
				delete(f.loaded, list)
			}
		}
	}
	f.filled = sync.OnceValue(func() map[traded]bool {
		all := map[traded]bool{}
		f.err = r.eachFill(ctx, func(*block) bool { return true }, func(e *entry) {
			if key := (traded{e.Source, e.Security}); !all[key] {
				all[traded{e.Source, strings.Clone(e.Security)}] = true
			}
		})
		return all
	})
	return f
}

// eachFill visits the fills of some blocks. The entry is reused.
func (r *run) eachFill(ctx context.Context, wanted func(*block) bool, visit func(*entry)) error {
	var e entry
	for i := range r.blocks {
		if r.blocks[i].Role != record.Fill || !wanted(&r.blocks[i]) {
			continue
		}
		rows, err := r.db.Rows(ctx, r.blocks[i].ID)
		if err != nil {
			return err
		}
		for index, row := range rows {
			if err := r.scan(&e, place{i, index}, row); err != nil {
				return err
			}
			visit(&e)
		}
	}
	return nil
}

// Listed is part of job.Facts.
func (w *worker) Listed(list record.List, security string) []record.Listing {
	if list == "" {
		return nil
	}
	return w.run.facts.listings[listed{list, security}]
}

// Filled is part of job.Facts.
func (w *worker) Filled(dialect record.Source, security string) bool {
	return w.run.facts.filled()[traded{dialect, security}]
}

// Order is part of job.Facts.
func (w *worker) Order() iter.Seq[*record.Record] {
	return func(yield func(*record.Record) bool) {
		for _, e := range w.group {
			if !yield(&e.Record) {
				return
			}
		}
	}
}
