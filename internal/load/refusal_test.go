package load_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"panhou/internal/calendar"
	"panhou/internal/load"
	"panhou/store"
)

var (
	cutRows    = jjgh("12345", monday, 1, 2)[:200]
	cutCapture = fills(monday, 1) + strings.Replace(fills(monday, 2), "32=4", "32=4x", 1)
)

func TestARefusalStandsUntilASoundFileComes(t *testing.T) {
	o := newOffice(t)
	folder := []string{tree{"jjgh12345.txt": cutRows, "a.log": fills(monday, 1)}.write(t, t.TempDir())}
	o.loadPaths(folder, "a.log loaded 2026-03-16", "jjgh12345.txt refused 2026-03-16: line 2")
	o.loadPaths(folder, "a.log unchanged 2026-03-16", "jjgh12345.txt refused 2026-03-16: line 2")
	o.counts(monday, 1)
	o.load(tree{"jjgh12345.txt": jjgh("12345", tuesday, 1), "jjgh23456.txt": jjgh("23456", monday, 1)},
		"jjgh12345.txt loaded 2026-03-17", "jjgh23456.txt loaded 2026-03-16")
	o.has(monday, "a.log loaded", "jjgh12345.txt refused", "jjgh23456.txt loaded")
	o.load(tree{"jjgh1234520260316.txt": jjgh("12345", monday, 1)}, "jjgh1234520260316.txt loaded 2026-03-16")
	o.has(monday, "a.log loaded", "jjgh12345.txt settled", "jjgh23456.txt loaded", "jjgh1234520260316.txt loaded")
}

func TestASoundTwinDoesNotSettleWhatIsRefusedBesideIt(t *testing.T) {
	o := newOffice(t)
	folder := tree{"jjgh12345.txt": jjgh("12345", monday, 1), "jjgh12345(1).txt": cutRows}.write(t, t.TempDir())
	o.loadPaths([]string{folder}, "jjgh12345(1).txt refused 2026-03-16", "jjgh12345.txt loaded 2026-03-16")
	o.loadPaths([]string{folder}, "jjgh12345(1).txt refused 2026-03-16", "jjgh12345.txt unchanged 2026-03-16")
	o.has(monday, "jjgh12345.txt loaded", "jjgh12345(1).txt refused")
	must(t, os.Remove(filepath.Join(folder, "jjgh12345(1).txt")))
	o.loadPaths([]string{folder}, "jjgh12345.txt unchanged 2026-03-16")
	o.has(monday, "jjgh12345.txt loaded", "jjgh12345(1).txt settled")
}

func TestARefusedCaptureHoldsUpEveryDateThatItMayHold(t *testing.T) {
	o := newOffice(t)
	o.options.Date = "2026-03-18"
	in := tree{"a.log": cutCapture, "jjgh12345.txt": jjgh("12345", tuesday, 1)}.write(t, t.TempDir())
	o.loadPaths([]string{in}, "a.log refused 2026-03-16 2026-03-17 2026-03-18", "jjgh12345.txt loaded 2026-03-17")

	o.load(tree{"a.log": fills(monday, 7)}, "a.log loaded 2026-03-16") // another gateway's
	o.has("2026-03-18", "a.log refused")

	tree{"a.log": fills(tuesday, 1)}.write(t, in)
	o.loadPaths([]string{in}, "a.log loaded 2026-03-17", "jjgh12345.txt unchanged 2026-03-17")
	o.has(monday, "a.log refused", "a.log loaded")
	o.has(tuesday, "a.log settled", "a.log loaded", "jjgh12345.txt loaded")
}

func TestACaptureThatBeginsWithARefusedOneSettlesIt(t *testing.T) {
	o, whole := newOffice(t), fills(monday, 1, 2)
	o.load(tree{"a.log": whole[:len(whole)-30]}, "a.log refused 2026-03-16")
	o.load(tree{"later.log": whole}, "later.log loaded 2026-03-16")
	o.has(monday, "a.log settled", "later.log loaded")
}

func TestARefusedFileHoldsUpTheDatesAfterItsFault(t *testing.T) {
	newOffice(t).load(tree{"a.log": cutCapture + fills("2026-03-18", 3), "jjgh12345.txt": jjgh("12345", monday, 1) + jjgh("12345", tuesday, 2)},
		"a.log refused 2026-03-16 2026-03-17 2026-03-18", "jjgh12345.txt refused 2026-03-16 2026-03-17")
}

func TestARefusalWithNoDateHoldsUpTheNewestAndAllLater(t *testing.T) {
	o := newOffice(t)
	o.load(tree{"a.log": fills(monday, 1) + fills(tuesday, 2)}, "a.log loaded 2026-03-16 2026-03-17")
	o.load(tree{"day.zip": "PK"}, "day.zip refused: not a zip")
	o.has(monday, "a.log loaded")
	o.has(tuesday, "a.log loaded", "day.zip refused")
	o.has("2026-03-18", "day.zip refused")
	o.load(tree{"day.zip": tree{"b.log": fills(monday, 3)}.zipped()}, "day.zip!b.log loaded 2026-03-16")
	o.has(tuesday, "a.log loaded")
}

func TestAMemberIsNotSettledByItsNeighbour(t *testing.T) {
	o, capture := newOffice(t), fills(monday, 1)
	o.load(tree{"day.zip": tree{"jjgh12345.txt": cutRows, "a.log": capture}.zipped()},
		"day.zip!a.log loaded 2026-03-16", "day.zip!jjgh12345.txt refused 2026-03-16")
	o.load(tree{"day.zip": tree{"a.log": capture}.zipped()}, "day.zip!a.log unchanged 2026-03-16")
	o.has(monday, "day.zip!a.log loaded", "day.zip!jjgh12345.txt refused")
}

func TestARefusalSaysWhatItHoldsUp(t *testing.T) {
	o := newOffice(t)
	o.options.Date = monday
	o.load(tree{"a.log": cutCapture, "dgh23456.dbf": "", "dgh34567.zip": "", "mktdt01.txt": "?|?|?", "pubdata.csv": "seqnum,mdtext\nx,\n", "zrtbd0313.txt": "?|?|?|?"},
		"a.log refused 2026-03-16", "dgh23456.dbf refused 2026-03-16", "dgh34567.zip refused 2026-03-16", "mktdt01.txt refused", "pubdata.csv refused 2026-03-16", "zrtbd0313.txt refused")
	refusals, err := o.db.Refusals(t.Context())
	must(t, err)
	for i, want := range []struct {
		unit  string
		date  calendar.Date
		feeds []store.Job
	}{
		{"", monday, nil},
		{"23456", monday, []store.Job{"dgh"}},
		{"34567", monday, nil},
		{"", monday, []store.Job{"queries"}},
		{"", monday, []store.Job{"capture"}},
		{"", "2026-03-13", []store.Job{"reference"}},
	} {
		if f := refusals[i]; f.Unit != want.unit || !slices.Equal(f.Feeds, want.feeds) || !slices.Equal(f.Dates.All(), []calendar.Date{want.date}) {
			t.Errorf("%s: unit %q, feeds %v, dates %v; want %v", f.Name, f.Unit, f.Feeds, f.Dates, want)
		}
	}
}

// onStart does something between a file's scan and its reading.
type onStart func()

func (f onStart) Start(string, int64) { f() }
func (onStart) Add(int64)             {}
func (onStart) Done(load.File)        {}

func TestAFileThatChangesWhileItIsReadIsRefused(t *testing.T) {
	for name, content := range map[string]string{
		"it grows": jjgh("12345", monday, 1, 2, 3), "it shrinks": jjgh("12345", monday, 1), "it keeps its size": jjgh("12345", monday, 1, 3),
	} {
		t.Run(name, func(t *testing.T) {
			o, folder := newOffice(t), tree{"jjgh1234520260316.txt": jjgh("12345", monday, 1, 2)}.write(t, t.TempDir())
			path := filepath.Join(folder, "jjgh1234520260316.txt")
			before, err := os.Stat(path)
			must(t, err)
			o.options.Progress = onStart(func() {
				if err := errors.Join(os.WriteFile(path, []byte(content), 0), os.Chtimes(path, before.ModTime(), before.ModTime())); err != nil {
					t.Error(err)
				}
			})
			o.loadPaths([]string{folder}, "jjgh1234520260316.txt refused 2026-03-16: changed while it was being read")
			o.counts(monday, 0)
		})
	}
}

func TestAnInterruptedLoadLeavesNoTrace(t *testing.T) {
	o := newOffice(t)
	ctx, cancel := context.WithCancel(t.Context())
	folder := tree{"a.log": fills(monday, 1), "jjgh12345.txt": jjgh("12345", monday, 1)}.write(t, t.TempDir())
	if _, err := load.Paths(ctx, o.db, []string{folder}, load.Options{Progress: onStart(cancel)}); !errors.Is(err, context.Canceled) {
		t.Errorf("error = %v", err)
	}
	o.has(monday)
}

func TestAFileThatWasThereBeforeSettlesNoRefusalElsewhere(t *testing.T) {
	o := newOffice(t)
	first := []string{tree{"jjgh12345.txt": jjgh("12345", monday, 1), "a.log": fills(monday, 1)}.write(t, t.TempDir())}
	o.loadPaths(first, "a.log loaded 2026-03-16", "jjgh12345.txt loaded 2026-03-16")
	o.load(tree{"jjgh12345.txt": cutRows, "a.log": cutCapture}, "a.log refused 2026-03-16", "jjgh12345.txt refused 2026-03-16")
	o.loadPaths(first, "a.log unchanged 2026-03-16", "jjgh12345.txt unchanged 2026-03-16")
	o.has(monday, "a.log loaded", "jjgh12345.txt loaded", "a.log refused", "jjgh12345.txt refused")
}
