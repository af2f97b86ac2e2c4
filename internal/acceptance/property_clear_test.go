package acceptance

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"panhou/internal/synth"
)

// These start from a clean day, and harm it in one place. It must then never be called clear.

func TestChangingAnyComparedFieldGivesABreak(t *testing.T) {
	cells := generate(t, synth.Options{}).Cells
	order := rand.New(rand.NewPCG(0, 0)).Perm(cells)
	eachSeed(t, 12, func(t *testing.T, seed uint64) {
		if int(seed) >= cells {
			t.Skip("every cell has been changed")
		}
		e := generate(t, synth.Options{Alter: 1 + order[seed]})
		if v := e.run("run", e.dir); v.status != 3 {
			t.Errorf("with another %s: exit status %d, want 3: %+v", e.Altered, v.status, v.Incomplete)
		}
	})
}

// eachFile runs a property on a fresh copy of a clean day, once for each of its files that has one of the roles.
func eachFile(t *testing.T, o synth.Options, harm func(t *testing.T, path string), roles ...synth.Role) {
	for i, f := range generate(t, o).Files {
		if !slices.Contains(roles, f.Role) {
			continue
		}
		t.Run(filepath.Base(f.Path), func(t *testing.T) {
			t.Parallel()
			e := generate(t, o)
			harm(t, e.Files[i].Path)
			if v := e.run("run", e.dir); v.status == 0 {
				t.Errorf("the day is clear: %+v", v.Jobs)
			}
		})
	}
}

func TestADayWithoutOneOfItsFilesIsNotClear(t *testing.T) {
	eachSeed(t, 1, func(t *testing.T, seed uint64) {
		eachFile(t, synth.Options{Seed: seed, Style: synth.Unzipped}, func(t *testing.T, path string) {
			if err := os.Remove(path); err != nil {
				t.Fatal(err)
			}
		}, synth.Transfer, synth.Capture)
	})
}

func TestADayWithAFileCutInARecordIsNotClear(t *testing.T) {
	styles := []synth.Style{0, synth.Unzipped | synth.R3}
	eachSeed(t, len(styles), func(t *testing.T, seed uint64) {
		eachFile(t, synth.Options{Seed: seed, Style: styles[int(seed)%len(styles)]}, func(t *testing.T, path string) {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			cut := cutPoint(data, rand.New(rand.NewPCG(seed, uint64(len(data)))))
			t.Logf("cut after %q", data[max(cut-40, 0):cut])
			if err := os.Truncate(path, int64(cut)); err != nil {
				t.Fatal(err)
			}
		}, synth.Transfer)
	})
}

// cutPoint draws a place inside a record, and before its last few bytes: a line can lose those and still be a whole one.
func cutPoint(data []byte, random *rand.Rand) int {
	const tail = 8
	for {
		cut := 1 + random.IntN(len(data)-tail)
		if !bytes.Contains(data[cut-1:cut+tail], []byte("\n")) {
			return cut
		}
	}
}
