package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"panhou/internal/synth"
)

const historyDays = 20

func (b *bench) history(ctx context.Context) error {
	var first, last sample
	var d day
	for n := range historyDays {
		var err error
		if d, err = b.writePlain("in", synth.Plain{Date: firstDate.AddDays(n), Trades: b.trades / 10, Wrong: oneWrongIn}); err != nil {
			return err
		}
		switch n {
		case 0:
			first, err = b.runFresh(ctx, b.runs, "day 1", d)
		case historyDays - 1:
			last, err = b.runOnCopies(ctx, d)
		default:
			_, err = b.runDay(ctx, d)
		}
		if err = errors.Join(err, os.RemoveAll(d.dir)); err != nil {
			return err
		}
	}
	b.results.ran(fmt.Sprint("day ", historyDays), last)
	b.results.atMost(fmt.Sprintf("day %d ÷ day 1", historyDays), last.seconds/first.seconds, 1.2)

	for _, question := range [][]string{{"trace", d.Breaks[0].TradeID}, {"trace", d.Breaks[0].OrderRef}, {"breaks"}, {"status"}} {
		s, err := bestOf(b.runs, func() (sample, error) { return b.ask(ctx, question...) })
		if err != nil {
			return err
		}
		b.results.atMost(strings.Join(question, " ")+", seconds", s.seconds, 1)
	}
	return nil
}

// runOnCopies times runs that each add a day to the database as it is now.
func (b *bench) runOnCopies(ctx context.Context, d day) (sample, error) {
	if err := os.Rename(b.path("db"), b.path("before")); err != nil {
		return sample{}, err
	}
	return bestOf(b.runs, func() (sample, error) {
		if err := errors.Join(b.emptyDatabase(), os.CopyFS(b.path("db"), os.DirFS(b.path("before")))); err != nil {
			return sample{}, err
		}
		return b.runDay(ctx, d)
	})
}
