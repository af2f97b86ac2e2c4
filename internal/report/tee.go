package report

import (
	"context"
	"iter"
)

// A tee hands one sequence to several readers, a batch at a time. Each must read to the end, or cancel the feed.
type tee[T any] []chan []T

func newTee[T any](readers int) tee[T] {
	t := make(tee[T], readers)
	for i := range t {
		t[i] = make(chan []T, 8)
	}
	return t
}

func (t tee[T]) feed(ctx context.Context, values iter.Seq2[T, error]) error {
	const batchSize = 256
	for _, branch := range t {
		defer close(branch)
	}
	var batch []T
	for value, err := range values {
		if batch = append(batch, value); err == nil && len(batch) == batchSize {
			batch, err = nil, t.send(ctx, batch)
		}
		if err != nil {
			return err
		}
	}
	return t.send(ctx, batch)
}

func (t tee[T]) send(ctx context.Context, batch []T) error {
	for _, branch := range t {
		select {
		case branch <- batch:
		case <-ctx.Done():
		}
	}
	return ctx.Err()
}

func (t tee[T]) branch(i int) iter.Seq[T] {
	return func(yield func(T) bool) {
		for batch := range t[i] {
			for _, value := range batch {
				if !yield(value) {
					return
				}
			}
		}
	}
}
