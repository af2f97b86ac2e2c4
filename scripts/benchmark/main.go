// Command benchmark measures panhou beside the scripts in ../peers. It is run by scripts/bench, from the checkout's root.
//
// A missed target is printed. A wrong result is an error.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
)

// A part is one set of measurements.
type part struct {
	name, about string
	measure     func(*bench, context.Context) error
}

// A child's peak memory is never reported as less than ours, so the part in which we hold every break comes last.
var parts = []part{
	{"dgh", "block trades beside both peers; memory, database size and an unchanged rerun", (*bench).blockTrades},
	{"gh", "the same for auction trades and a gateway's log", (*bench).auctionTrades},
	{"mixed", "every system at once, with CSV captures, orders and ETF legs", (*bench).mixedDay},
	{"books", "a firm's own CSV against the block trades, beside the built-in job", (*bench).books},
	{"three", "the block trades three ways, with as many holdings, beside the same day two ways", (*bench).threeWays},
	{"scale", "ten times the block trades", (*bench).tenfold},
	{"history", "twenty days of a tenth the size in one database, and questions over them", (*bench).history},
	{"query", "three questions of a day of block trades, beside an ordinary table", (*bench).questions},
	{"export", "DuckDB reads the Parquet of two mixed days of a tenth the size", (*bench).export},
	{"breaks", "every row a break", (*bench).allBreaks},
}

// A bench is one run of the benchmark.
type bench struct {
	trades, runs int
	peers        []string
	python       string

	work    string // for binaries, days and databases
	scripts string // the peers' folder
	panhou  string
	duckdb  string // built at its first use
	results results
}

func main() {
	var b bench
	flag.IntVar(&b.trades, "trades", 1_000_000, "the exchange's rows in a day")
	flag.IntVar(&b.runs, "runs", 3, "how many runs each time is the best of; pandas and the tenfold day have one")
	flag.StringVar(&b.python, "python", "/usr/bin/python3", "the `interpreter` that has pandas and dbfread")
	flag.StringVar(&b.panhou, "panhou", "", "the `binary` to measure (default: built from this checkout)")
	peers := flag.String("peers", "duckdb,pandas", "the peers to run, if any")
	chosen := flag.String("parts", "", "the parts to run, with commas between (default: all)")
	dir := flag.String("dir", os.TempDir(), "a `folder` with room for 7 kB a trade; what is put there is removed")
	flag.Usage = usage
	flag.Parse()
	b.peers = commaList(*peers)

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := b.run(ctx, *dir, commaList(*chosen))
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func commaList(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == ',' })
}

func usage() {
	fmt.Fprintln(os.Stderr, "usage: scripts/bench [flags]")
	flag.PrintDefaults()
	fmt.Fprintln(os.Stderr, "parts:")
	for _, p := range parts {
		fmt.Fprintf(os.Stderr, "  %-8s %s\n", p.name, p.about)
	}
}

func (b *bench) check(chosen []string) error {
	for _, name := range chosen {
		if !slices.ContainsFunc(parts, func(p part) bool { return p.name == name }) {
			return fmt.Errorf("-parts: there is no part %q; see -h", name)
		}
	}
	for _, name := range b.peers {
		if name != "duckdb" && name != "pandas" {
			return fmt.Errorf("-peers: %q is neither duckdb nor pandas", name)
		}
	}
	if b.trades < 10*oneWrongIn || b.runs < 1 {
		return fmt.Errorf("-trades must be at least %d, and -runs at least 1", 10*oneWrongIn)
	}
	return nil
}

func (b *bench) run(ctx context.Context, dir string, chosen []string) (err error) {
	if err := b.check(chosen); err != nil {
		return err
	}
	if b.scripts, err = filepath.Abs("scripts/peers"); err != nil {
		return err
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	if b.work, err = os.MkdirTemp(dir, "panhou-bench-"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.work)) }()
	if b.panhou == "" {
		b.panhou, err = b.build(ctx, "cmd/panhou")
	} else {
		b.panhou, err = filepath.Abs(b.panhou)
	}
	if err != nil {
		return err
	}

	fmt.Printf("%d trades a day, best of %d, %d cores, %s %s/%s\n", b.trades, b.runs, runtime.NumCPU(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	defer b.results.print(os.Stdout)
	for _, p := range parts {
		if len(chosen) > 0 && !slices.Contains(chosen, p.name) {
			continue
		}
		fmt.Fprintf(os.Stderr, "%s: %s\n", p.name, p.about)
		b.results.part = p.name
		if err := errors.Join(p.measure(b, ctx), os.RemoveAll(b.path())); err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
	}
	return nil
}

// path names something in the folder of the part that is running.
func (b *bench) path(names ...string) string {
	return filepath.Join(b.work, b.results.part, filepath.Join(names...))
}

// build compiles the command in a folder.
func (b *bench) build(ctx context.Context, dir string) (binary string, err error) {
	binary = filepath.Join(b.work, filepath.Base(dir)+".bin")
	_, err = timed(ctx, dir, "go", "build", "-o", binary, ".")
	return binary, err
}
