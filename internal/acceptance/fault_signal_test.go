package acceptance

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"testing"
	"time"
)

// TestASignalAtAnyPointLosesNothing times each step undisturbed, and then ends it at points spread over that time.
// Whichever point a signal meets, the same must hold.
func TestASignalAtAnyPointLosesNothing(t *testing.T) {
	t.Parallel()
	signals := []syscall.Signal{syscall.SIGKILL, syscall.SIGINT, syscall.SIGKILL, syscall.SIGTERM}
	points := 6 * *moreSeeds
	start := troubled(t, 5000)
	for _, step := range []struct {
		name   string
		status int
		args   func(*evening) []string
	}{
		{"load", 0, func(e *evening) []string { return []string{"load", e.dir} }},
		{"reconcile", 3, func(*evening) []string { return []string{"reconcile"} }},
		{"report", 0, func(e *evening) []string { return []string{"report", "--out", e.beside("out")} }},
	} {
		before, undisturbed := start.branch(t), start.branch(t)
		states := []string{noContents}
		if step.name != "load" {
			states[0] = before.contents()
		}
		p := undisturbed.process(step.args(undisturbed)...)
		began := time.Now()
		p.want(step.status)
		took := time.Since(began)
		states, start = append(states, undisturbed.contents()), undisturbed

		for point := range points {
			signal := signals[point%len(signals)]
			t.Run(fmt.Sprintf("%s/%d/%v", step.name, point, signal), func(t *testing.T) {
				e := before.branch(t)
				p := e.process(step.args(e)...)
				must(t, p.Start())
				time.Sleep(took * time.Duration(point+1) / time.Duration(points+1))
				_ = p.Process.Signal(signal) // it may have ended already
				if status := p.finish(); !slices.Contains([]int{-1, 130, step.status}, status) {
					t.Errorf("exit status %d: %s", status, &p.stderr)
				}
				if _, err := os.Stat(e.db); err == nil {
					e.wantIntegrity()
					if got := e.contents(); !slices.Contains(states, got) {
						t.Errorf("the database has %s, which is neither of %q", got, states)
					}
					if verdict := e.standing(); verdict == "clear" {
						t.Error("the date is clear")
					}
				}
				e.wantWholeReports(e.beside("out"))

				e.check(e.run("run", e.dir, "--out", e.beside("out")))
				e.wantWholeReports(e.beside("out/earlier"))
				if left, _ := filepath.Glob(e.beside("out/*.*")); e.wantWholeReports(e.beside("out")) != 4 || len(left) != 4 {
					t.Errorf("the reports' folder has %v", left)
				}
				if left := e.sql(`SELECT count(*) FROM file WHERE state <> 'loaded'`); left != "0" {
					t.Errorf("%s files are left over", left)
				}
			})
		}
	}
}

func TestAnInterruptedRunSaysSo(t *testing.T) {
	t.Parallel()
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		e := troubled(t, 100)
		p := e.process("run", t.TempDir(), "--date", e.date, "--wait", "1h")
		must(t, p.Start())
		await(t, func() bool { _, err := os.Stat(e.db + ".lock"); return err == nil })
		must(t, p.Process.Signal(signal))
		p.want(130, "interrupted")
	}
}

// await waits for something that another process brings about.
func await(t *testing.T, happened func() bool) {
	t.Helper()
	for start := time.Now(); !happened(); time.Sleep(10 * time.Millisecond) {
		if time.Since(start) > 2*time.Minute {
			t.Fatal("it never happened")
		}
	}
}
