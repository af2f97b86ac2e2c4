package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"text/tabwriter"
	"time"
)

const megabyte = 1 << 20

// exitBreaks is panhou's status for a job that was done and found something.
const exitBreaks = 3

// A sample is what one process took, and what it printed.
type sample struct {
	seconds   float64
	megabytes float64 // its peak resident memory
	stdout    []byte
}

// timed runs a command in a folder, once whatever was written before it has reached the disk.
func timed(ctx context.Context, dir string, command ...string) (sample, error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	syscall.Sync()
	start := time.Now()
	if err := cmd.Run(); err != nil && cmd.ProcessState.ExitCode() != exitBreaks {
		return sample{}, fmt.Errorf("%s: %w\n%.2000s%.2000s", strings.Join(command, " "), err, &stderr, &stdout)
	}
	seconds := time.Since(start).Seconds()
	peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" { // which alone counts in bytes
		peak *= 1024
	}
	return sample{seconds, peak / megabyte, stdout.Bytes()}, nil
}

// bestOf returns the least time of several runs, and the memory of the first: a child's peak is never reported as less
// than ours, which grows when we check a result.
func bestOf(runs int, run func() (sample, error)) (best sample, err error) {
	for i := range runs {
		s, err := run()
		if err != nil {
			return sample{}, err
		}
		if i > 0 {
			s.seconds, s.megabytes = min(s.seconds, best.seconds), best.megabytes
		}
		best = s
	}
	return best, nil
}

// megabytesIn returns the size of the files in a folder.
func megabytesIn(dir string) (size float64, err error) {
	err = filepath.WalkDir(dir, func(_ string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, err := entry.Info()
		if err == nil {
			size += float64(info.Size()) / megabyte
		}
		return err
	})
	return size, err
}

type row []string

// results are the tables that the benchmark prints.
type results struct {
	part                  string
	runs, targets, totals []row
}

func (r *results) ran(what string, s sample) {
	r.runs = append(r.runs, row{r.part, what, fmt.Sprintf("%.2f", s.seconds), fmt.Sprintf("%.0f", s.megabytes)})
}

func (r *results) atMost(what string, value, limit float64) {
	r.target(what, value, fmt.Sprint("at most ", limit), value <= limit)
}

func (r *results) atLeast(what string, value, limit float64) {
	r.target(what, value, fmt.Sprint("at least ", limit), value >= limit)
}

func (r *results) target(what string, value float64, target string, met bool) {
	verdict := "met"
	if !met {
		verdict = "MISSED"
	}
	r.targets = append(r.targets, row{r.part, what, fmt.Sprintf("%.2f", value), target, verdict})
}

func (r *results) print(w io.Writer) {
	printTable(w, row{"part", "run", "seconds", "peak MB"}, r.runs)
	printTable(w, row{"part", "measure", "value", "target", "verdict"}, r.targets)
	printTable(w, row{"view", "total", "in the database", "in DuckDB, from Parquet"}, r.totals)
}

func printTable(w io.Writer, header row, rows []row) {
	if len(rows) == 0 {
		return
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "\n%s\n", strings.Join(header, "\t"))
	for _, cells := range rows {
		fmt.Fprintln(table, strings.Join(cells, "\t"))
	}
	table.Flush()
}
