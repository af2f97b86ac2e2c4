package main

import (
	"bufio"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// comparePeers runs the peers on a plain day, checks that they find its differences, and sets our time against theirs.
func (b *bench) comparePeers(ctx context.Context, d day, kind string, ours sample) error {
	if slices.Contains(b.peers, "duckdb") {
		if err := cutIntoLines(d.Files[0].Path, filepath.Join(d.dir, "records.lines")); err != nil {
			return err
		}
		theirs, err := b.runPeer("DuckDB", b.runs, d, func() (sample, error) {
			return b.runDuckDB(ctx, d.dir, b.path("db", "peer.duckdb"), filepath.Join(b.scripts, kind+".sql"), filepath.Join(b.scripts, "match.sql"))
		})
		if err != nil {
			return err
		}
		b.results.atLeast("DuckDB's time ÷ ours", theirs.seconds/ours.seconds, 2)
	}
	if slices.Contains(b.peers, "pandas") {
		theirs, err := b.runPeer("pandas", 1, d, func() (sample, error) {
			return timed(ctx, d.dir, b.python, filepath.Join(b.scripts, "match.py"), b.path("db", "peer.db"))
		})
		if err != nil {
			return err
		}
		b.results.atLeast("pandas's time ÷ ours", theirs.seconds/ours.seconds, 15)
	}
	return nil
}

func (b *bench) runPeer(name string, runs int, d day, run func() (sample, error)) (sample, error) {
	s, err := bestOf(runs, func() (sample, error) {
		if err := b.emptyDatabase(); err != nil {
			return sample{}, err
		}
		return run()
	})
	if err != nil {
		return s, err
	}
	var want []string
	for _, planted := range d.Breaks {
		want = append(want, planted.TradeID)
	}
	got := strings.Fields(string(s.stdout))
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(got, want) {
		return s, fmt.Errorf("the %d differences that %s found are not the day's %d", len(got), name, len(want))
	}
	b.results.ran(name, s)
	return s, nil
}

// runDuckDB runs SQL files in a folder.
func (b *bench) runDuckDB(ctx context.Context, dir, database string, scripts ...string) (s sample, err error) {
	if b.duckdb == "" {
		if b.duckdb, err = b.build(ctx, b.scripts); err != nil {
			return s, err
		}
	}
	return timed(ctx, dir, append([]string{b.duckdb, database}, scripts...)...)
}

// cutIntoLines writes a DBF's records one to a line, since DuckDB reads no DBF.
func cutIntoLines(dbf, lines string) (err error) {
	from, err := os.Open(dbf)
	if err != nil {
		return err
	}
	defer from.Close()
	var header struct {
		_                      [4]byte
		Records                uint32
		HeaderSize, RecordSize uint16
	}
	if err := binary.Read(from, binary.LittleEndian, &header); err != nil {
		return err
	}
	if _, err := from.Seek(int64(header.HeaderSize), io.SeekStart); err != nil {
		return err
	}
	to, err := os.Create(lines)
	if err != nil {
		return err
	}
	r, w := bufio.NewReader(from), bufio.NewWriter(to)
	defer func() { err = errors.Join(err, w.Flush(), to.Close()) }()
	line := append(make([]byte, header.RecordSize), '\n')
	for range header.Records {
		if _, err := io.ReadFull(r, line[:header.RecordSize]); err != nil {
			return err
		}
		w.Write(line) // Flush reports a failure
	}
	return nil
}
