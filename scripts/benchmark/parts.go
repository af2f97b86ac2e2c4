package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"panhou/internal/synth"
)

func (b *bench) blockTrades(ctx context.Context) error   { return b.plainDay(ctx, "dgh") }
func (b *bench) auctionTrades(ctx context.Context) error { return b.plainDay(ctx, "gh") }

func (b *bench) plainDay(ctx context.Context, kind string) error {
	d, err := b.writePlain("in", synth.Plain{Date: firstDate, Trades: b.trades, Auction: kind == "gh", Wrong: oneWrongIn})
	if err != nil {
		return err
	}
	ours, err := b.measureDay(ctx, d)
	if err != nil {
		return err
	}
	return b.comparePeers(ctx, d, kind, ours)
}

// mixedDay has no peers, since a script that reconciled it would be the product.
func (b *bench) mixedDay(ctx context.Context) error {
	d, err := b.writeMixed(firstDate, b.trades)
	if err != nil {
		return err
	}
	_, err = b.measureDay(ctx, d)
	return err
}

// measureDay holds a day's first run, its database and its second run to their targets, and returns the first run.
func (b *bench) measureDay(ctx context.Context, d day) (sample, error) {
	inputs, err := megabytesIn(d.dir)
	if err != nil {
		return sample{}, err
	}
	first, err := b.runFresh(ctx, b.runs, fmt.Sprintf("panhou, on %.0f MB with %d breaks", inputs, len(d.Breaks)), d)
	if err != nil {
		return first, err
	}
	database, err := megabytesIn(b.path("db"))
	if err != nil {
		return first, err
	}
	again, err := bestOf(b.runs, func() (sample, error) { return b.runDay(ctx, d) })
	if err != nil {
		return first, err
	}
	b.results.ran("panhou, with nothing changed", again)
	b.results.atMost("peak memory, MB", first.megabytes, 256)
	b.results.atMost("database ÷ inputs", database/inputs, 1.5)
	b.results.atMost("unchanged rerun ÷ first run", again.seconds/first.seconds, 0.2)
	return first, b.checkBreaks(ctx, d)
}

// timePlain writes a day of block trades, times it, and removes it.
func (b *bench) timePlain(ctx context.Context, runs, trades, wrong int) (sample, error) {
	d, err := b.writePlain("in", synth.Plain{Date: firstDate, Trades: trades, Wrong: wrong})
	if err != nil {
		return sample{}, err
	}
	s, err := b.runFresh(ctx, runs, fmt.Sprintf("%d trades, %d breaks", trades, len(d.Breaks)), d)
	return s, errors.Join(err, os.RemoveAll(d.dir))
}

func (b *bench) tenfold(ctx context.Context) error {
	usual, err := b.timePlain(ctx, b.runs, b.trades, oneWrongIn)
	if err != nil {
		return err
	}
	large, err := b.timePlain(ctx, 1, 10*b.trades, oneWrongIn)
	if err != nil {
		return err
	}
	b.results.atMost("time at ten times the rows ÷ usual", large.seconds/usual.seconds, 13)
	b.results.atMost("peak memory at ten times the rows, MB", large.megabytes, 1024)
	return nil
}

func (b *bench) allBreaks(ctx context.Context) error {
	clean, err := b.timePlain(ctx, b.runs, b.trades, 0)
	if err != nil {
		return err
	}
	broken, err := b.timePlain(ctx, b.runs, b.trades, 1)
	if err != nil {
		return err
	}
	b.results.atMost("every row a break ÷ a clean day", broken.seconds/clean.seconds, 3)
	return nil
}

// beside times a plain day of block trades, and then a variant of it.
func (b *bench) beside(ctx context.Context, what string, variant synth.Plain, flags ...string) (usual, other sample, err error) {
	if usual, err = b.timePlain(ctx, b.runs, b.trades, oneWrongIn); err != nil {
		return usual, other, err
	}
	variant.Date, variant.Trades, variant.Wrong = firstDate, b.trades, oneWrongIn
	d, err := b.writePlain("in", variant)
	if err != nil {
		return usual, other, err
	}
	inputs, err := megabytesIn(d.dir)
	if err != nil {
		return usual, other, err
	}
	d.flags = flags
	other, err = b.runFresh(ctx, b.runs, fmt.Sprintf("%s, on %.0f MB", what, inputs), d)
	return usual, other, err
}

func (b *bench) books(ctx context.Context) error {
	settings := filepath.Join(b.work, "books.toml")
	if err := os.WriteFile(settings, []byte(synth.BooksSettings), 0o600); err != nil {
		return err
	}
	builtIn, own, err := b.beside(ctx, "a firm's CSV in place of the log", synth.Plain{Books: true}, "--config", settings, "--job", "books")
	if err == nil {
		b.results.atMost("a firm's job ÷ the built-in one, in time", own.seconds/builtIn.seconds, 1)
		b.results.atMost("the same, in memory", own.megabytes/builtIn.megabytes, 1)
	}
	return err
}

func (b *bench) threeWays(ctx context.Context) error {
	two, three, err := b.beside(ctx, "with the depository's files", synth.Plain{ThreeWay: true})
	if err == nil {
		b.results.atMost("three ways ÷ two, in time", three.seconds/two.seconds, 2)
		b.results.atMost("the same, in memory", three.megabytes/two.megabytes, 1)
	}
	return err
}
