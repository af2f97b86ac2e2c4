package acceptance

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// stalledRun starts a run of files that are new, and holds it between loading and reconciling, by giving it a full
// pipe to log to. The function that it returns lets it go on.
func (e *evening) stalledRun() (p *process, release func()) {
	t := e.t
	t.Helper()
	reader, writer, err := os.Pipe()
	must(t, errors.Join(err, writer.SetWriteDeadline(time.Now().Add(200*time.Millisecond))))
	t.Cleanup(func() { reader.Close() })
	defer writer.Close()
	if _, err := writer.Write(make([]byte, 4<<20)); !errors.Is(err, os.ErrDeadlineExceeded) {
		t.Fatalf("filling a pipe: %v", err)
	}
	const files = `SELECT count(*) FROM files`
	before := e.sql(files)
	p = e.process("run", e.dir)
	p.Stderr = writer
	must(t, p.Start())
	await(t, func() bool { return e.sql(files) != before })
	return p, func() { go io.Copy(io.Discard, reader) }
}

// addQuietUnit gives the day one more file and no more trades, so that it must be reconciled again.
func (e *evening) addQuietUnit() {
	e.t.Helper()
	must(e.t, os.WriteFile(filepath.Join(e.dir, "jjgh67890"+strings.ReplaceAll(e.date, "-", "")+".txt"), nil, 0o600))
}

func TestASecondRunIsTurnedAwayButPeopleAreNot(t *testing.T) {
	t.Parallel()
	e := troubled(t, 100)
	found := e.check(e.run("run", e.dir))
	e.addQuietUnit()
	first, release := e.stalledRun()
	for _, args := range [][]string{{"run", e.dir}, {"load", e.dir}, {"reconcile"}, {"unload", "tdgw.log"}} {
		e.process(args...).want(1, "another run")
	}
	if verdict := e.standing(); verdict != "stale" {
		t.Errorf("during the run the date is %s", verdict)
	}
	e.process("breaks", "resolve", found[0].ID, "--note", "agreed by phone").want(0)
	release()
	first.want(3)
	e.process("breaks", "show", found[0].ID).want(0, "resolved", "agreed by phone")
	if open := e.breaks(); len(open) != len(found)-1 {
		t.Errorf("%d of %d breaks are open", len(open), len(found))
	}
}

func TestRunsThatRaceToMakeADatabaseDoubleNothing(t *testing.T) {
	t.Parallel()
	e := troubled(t, 1000)
	alone := e.branch(t)
	alone.process("run", e.dir).want(3)
	var runs []*process
	for range 4 {
		runs = append(runs, e.process("run", e.dir))
	}
	for _, p := range runs {
		must(t, p.Start())
	}
	for _, p := range runs {
		if status := p.finish(); status != 3 && (status != 1 || !strings.Contains(p.stderr.String(), "another run")) {
			t.Errorf("exit status %d: %s", status, &p.stderr)
		}
	}
	if e.wantIntegrity(); e.contents() != alone.contents() {
		t.Errorf("the database has %s, want %s", e.contents(), alone.contents())
	}
}

func TestResolutionsThatRaceWithRunsAreKept(t *testing.T) {
	t.Parallel()
	e := troubled(t, 3000)
	found := e.check(e.run("run", e.dir))
	var run *process
	for i, b := range found {
		if i%4 == 0 {
			if run != nil {
				run.want(3)
			}
			e.addQuietUnit()
			run = e.process("run", e.dir)
			must(t, run.Start())
		}
		e.process("breaks", "resolve", b.ID, "--note", "agreed").want(0)
	}
	if status := run.finish(); status != 0 && status != 3 {
		t.Errorf("exit status %d: %s", status, &run.stderr)
	}
	e.process("run", e.dir).want(0)
	if resolved := e.sql(`SELECT count(*) FROM breaks WHERE status = 'resolved'`); resolved != fmt.Sprint(len(found)) {
		t.Errorf("%s of %d breaks are resolved", resolved, len(found))
	}
}
