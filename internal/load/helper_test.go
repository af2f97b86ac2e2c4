package load_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"panhou/internal/calendar"
	"panhou/internal/load"
	"panhou/store"
)

const (
	monday  calendar.Date = "2026-03-16"
	tuesday calendar.Date = "2026-03-17"
)

// jjgh returns a transfer file with a row for each trade number.
func jjgh(unit string, date calendar.Date, trades ...int) string {
	var rows strings.Builder
	for _, trade := range trades {
		fmt.Fprintf(&rows, "A000000001|%s|%-16d|%-16d|%s|510050|1|510050|093000|103414|      0.00000|     900000.000|           0.00000|A%09d|B|IEC\n",
			date.Compact(), trade, trade, unit, trade)
	}
	return rows.String()
}

// fills returns a capture with a fill for each trade number.
func fills(date calendar.Date, trades ...int) string {
	var lines strings.Builder
	for _, trade := range trades {
		fmt.Fprintf(&lines, "35=8|49=XTAI|57=9A95|37=X6110|17=1%011d|150=F|1=4178410|55=2330|54=1|32=4|31=195.45|60=%s-01:58:10.000|\n", trade, date.Compact())
	}
	return lines.String()
}

const (
	zrtbd = "600000|    7|     1.800|                                        \n"
	// r3 is one of Taiwan's trade replies, which hold no date.
	r3 = "2330  " + "00000004" + "001954500" + "095810000" + "0B" + "X6110" + "4178410" + "0" + "000001" + "9A95" + "00000001" + " \n"
)

// A tree is files by their names.
type tree map[string]string

func (files tree) write(t testing.TB, folder string) string {
	t.Helper()
	for name, content := range files {
		path := filepath.Join(folder, name)
		must(t, os.MkdirAll(filepath.Dir(path), 0o700))
		must(t, os.WriteFile(path, []byte(content), 0o600))
	}
	return folder
}

func (files tree) zipped() string {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for name, content := range files {
		member, _ := w.Create(name) // writing to memory does not fail
		member.Write([]byte(content))
	}
	w.Close()
	return archive.String()
}

func gzipped(content string) string {
	var archive bytes.Buffer
	w := gzip.NewWriter(&archive)
	w.Write([]byte(content))
	w.Close()
	return archive.String()
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// An office is a database, and the options of its next load.
type office struct {
	*testing.T
	db      *store.DB
	options load.Options
}

func newOffice(t *testing.T) *office {
	db, err := store.Create(t.Context(), filepath.Join(t.TempDir(), "office.db"))
	must(t, err)
	t.Cleanup(func() { db.Close() })
	must(t, db.Lock(t.Context()))
	return &office{T: t, db: db}
}

// load loads some files from a folder of their own.
func (o *office) load(files tree, want ...string) []load.File {
	o.Helper()
	return o.loadPaths([]string{files.write(o, o.TempDir())}, want...)
}

// loadPaths wants each result as "name status", then its trade dates, then for a refusal ": " and part of its cause.
func (o *office) loadPaths(paths []string, want ...string) []load.File {
	o.Helper()
	files, err := load.Paths(o.Context(), o.db, paths, o.options)
	must(o, err)
	if len(files) != len(want) {
		o.Fatalf("results = %+v\nwant %q", files, want)
	}
	for i, f := range files {
		got := f.Name + " " + string(f.Status)
		for _, date := range f.Dates {
			got += " " + string(date)
		}
		result, cause, _ := strings.Cut(want[i], ": ")
		if got != result || !strings.Contains(f.Error, cause) || f.Status == load.Refused && !strings.HasPrefix(f.Error, f.Name+": ") {
			o.Errorf("result = %s: %s\nwant %s", got, f.Error, want[i])
		}
	}
	return files
}

// has wants a date's files, oldest first, as "name state".
func (o *office) has(date calendar.Date, want ...string) {
	o.Helper()
	files, err := o.db.Files(o.Context(), date)
	must(o, err)
	var got []string
	for _, f := range files {
		got = append(got, f.Name+" "+string(f.State))
	}
	slices.Sort(got) // files that load at once get their ids in either order
	slices.Sort(want)
	if strings.Join(got, ", ") != strings.Join(want, ", ") {
		o.Errorf("files of %s = %q\nwant %q", date, got, want)
	}
}

// counts wants the number of records that count on a date.
func (o *office) counts(date calendar.Date, want int) {
	o.Helper()
	blocks, err := o.db.Blocks(o.Context(), date)
	must(o, err)
	got := 0
	for _, block := range blocks {
		got += block.Count
	}
	if got != want {
		o.Errorf("%s has %d records, want %d", date, got, want)
	}
}
