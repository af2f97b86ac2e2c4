package acceptance

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"testing"

	"panhou/internal/calendar"
	"panhou/internal/synth"
)

var moreSeeds = flag.Int("seeds", 1, "try so many times the usual number of generated days")

const generatedDate calendar.Date = "2026-05-19"

// eachSeed runs a property for each of its seeds, side by side.
func eachSeed(t *testing.T, seeds int, property func(t *testing.T, seed uint64)) {
	t.Parallel()
	for seed := range uint64(seeds * *moreSeeds) {
		t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) {
			t.Parallel()
			property(t, seed)
		})
	}
}

// An evening is a generated day, and a database that is yet to be made.
type evening struct {
	synth.Day
	t             *testing.T
	dir, db, date string
}

func generate(t *testing.T, o synth.Options) *evening {
	t.Helper()
	dir := t.TempDir()
	e := &evening{t: t, dir: filepath.Join(dir, "in"), db: filepath.Join(dir, "panhou.db")}
	o.Date = cmp.Or(o.Date, generatedDate)
	e.date = string(o.Date)
	var err error
	if e.Day, err = synth.Write(e.dir, o); err != nil {
		t.Fatal(err)
	}
	return e
}

// paths returns the day's files in an order drawn from a seed.
func (e *evening) paths(seed uint64) (paths []string) {
	for _, i := range rand.New(rand.NewPCG(seed, 0)).Perm(len(e.Files)) {
		paths = append(paths, e.Files[i].Path)
	}
	return paths
}

// A verdict is the exit status and the summary of a run.
type verdict struct {
	status int
	Files  []struct{ Name, Status, Error string }
	Jobs   []struct {
		Job string
		synth.Count
	}
	Incomplete []string
}

// An identifiedBreak is a break as the product lists it.
type identifiedBreak struct {
	ID string
	synth.Break
}

// call runs a command on the evening's database, decodes its result, and returns its exit status.
func (e *evening) call(result any, args ...string) int {
	e.t.Helper()
	stdout, stderr, status := runBinary(e.t, append(args, "--db", e.db, "--format", "json")...)
	if err := json.Unmarshal([]byte(stdout), result); err != nil {
		e.t.Fatalf("panhou %s exited %d: %v\n%s", args[0], status, err, stderr)
	}
	return status
}

func (e *evening) run(args ...string) (v verdict) {
	e.t.Helper()
	v.status = e.call(&v, args...)
	return v
}

func (e *evening) breaks() (found []identifiedBreak) {
	e.t.Helper()
	e.call(&found, "breaks", "--date", e.date)
	return found
}

// check fails unless a verdict and the breaks are exactly those that were planted. It returns the breaks.
func (e *evening) check(v verdict) []identifiedBreak {
	t := e.t
	t.Helper()
	for _, f := range v.Files {
		if f.Status == "refused" || f.Status == "ignored" {
			t.Errorf("%s is %s: %s", f.Name, f.Status, f.Error)
		}
	}
	for _, line := range v.Incomplete {
		t.Errorf("incomplete: %s", line)
	}
	if t.Failed() {
		t.FailNow() // the rest would only follow from that
	}
	if want := 3 * min(len(e.Breaks), 1); v.status != want {
		t.Errorf("exit status %d, want %d", v.status, want)
	}
	counts := map[string]synth.Count{}
	for _, job := range v.Jobs {
		counts[job.Job] = job.Count
	}
	for job, want := range e.Jobs {
		if counts[job] != want {
			t.Errorf("job %s counts %+v, want %+v", job, counts[job], want)
		}
	}
	found := e.breaks()
	var plain []synth.Break
	for _, b := range found {
		plain = append(plain, b.Break)
	}
	missed, unplanted := e.Compare(plain)
	for _, b := range missed {
		t.Errorf("missed break: %+v", b)
	}
	for _, b := range unplanted {
		t.Errorf("false break: %+v", b)
	}
	return found
}
