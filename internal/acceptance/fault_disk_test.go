package acceptance

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"panhou/internal/synth"
)

// afterAnEarlierDay gives an evening a database that holds another day. It returns a check that this is still whole.
func (e *evening) afterAnEarlierDay() (wantEarlierDay func(*evening)) {
	e.t.Helper()
	earlier := generate(e.t, synth.Options{Date: generatedDate.AddDays(-1), Trades: 100, Markets: synth.Auction, Faults: 3})
	earlier.db = e.db
	earlier.check(earlier.run("run", earlier.dir))
	return func(now *evening) {
		now.t.Helper()
		now.wantIntegrity()
		again := *earlier
		again.t, again.db = now.t, now.db
		again.check(again.run("reconcile", "--date", again.date))
	}
}

// A limit on the size of files makes a write fail as a full disk does.
func TestAFullDisk(t *testing.T) {
	t.Parallel()
	start := troubled(t, 6000)
	wantEarlierDay := start.afterAnEarlierDay()
	for _, kibibytes := range []int{0, 100, 700, 1500} {
		t.Run(fmt.Sprint(kibibytes, "KiB"), func(t *testing.T) {
			e := start.branch(t)
			p := e.process("run", e.dir).after(fmt.Sprint("ulimit -f ", 2*kibibytes))
			if p.want(1, "database "+e.db); strings.Contains(p.stderr.String(), "refused") {
				t.Errorf("a file is blamed: %s", &p.stderr)
			}
			if wantEarlierDay(e); e.standing() == "clear" {
				t.Error("the date is clear")
			}
			e.check(e.run("run", e.dir))
		})
	}
	t.Run("before there is a database", func(t *testing.T) {
		e := troubled(t, 100)
		e.process("run", e.dir).after("ulimit -f 100").want(1, e.db)
		e.check(e.run("run", e.dir))
	})
	t.Run("under the reports", func(t *testing.T) {
		e := generate(t, synth.Options{Trades: 2000, Markets: synth.Auction, Faults: 400})
		out := e.beside("out")
		e.process("run", e.dir, "--out", out).want(3)
		e.process("report", "--out", out).after("ulimit -f 80").want(1, "cannot write "+out)
		if left, _ := os.ReadDir(out); e.wantWholeReports(out) != 4 || len(left) != 4 {
			t.Errorf("the reports' folder has %v", left)
		}
	})
}

const nobody = 65534

// unprivileged makes a process one that permissions bind, and gives it the evening's files.
func (e *evening) unprivileged(args ...string) *process {
	e.t.Helper()
	p := e.process(args...)
	if os.Geteuid() != 0 {
		return p
	}
	must(e.t, os.Chmod(filepath.Dir(binary), 0o755))
	err := filepath.WalkDir(filepath.Dir(p.Dir), func(path string, _ fs.DirEntry, err error) error {
		return errors.Join(err, os.Lchown(path, nobody, nobody))
	})
	probe := e.process("kinds")
	probe.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	if err := errors.Join(err, probe.Run()); err != nil {
		e.t.Skipf("root can read and write anything, and cannot run as another user here: %v", err)
	}
	p.SysProcAttr = probe.SysProcAttr
	return p
}

// setMode changes a mode until the returned function is called, or the test ends.
func setMode(t *testing.T, path string, mode fs.FileMode) (restore func()) {
	t.Helper()
	restore = func() { must(t, os.Chmod(path, 0o700)) }
	t.Cleanup(restore)
	must(t, os.Chmod(path, mode))
	return restore
}

func TestAReadOnlyFolder(t *testing.T) {
	t.Parallel()
	e := troubled(t, 100)
	restore := setMode(t, filepath.Dir(e.db), 0o500)
	e.unprivileged("run", e.dir).want(1, e.db, "permission denied")
	restore()

	wantEarlierDay := e.afterAnEarlierDay()
	restore = setMode(t, filepath.Dir(e.db), 0o500)
	e.unprivileged("run", e.dir).want(1, e.db)
	restore()
	wantEarlierDay(e)

	out := t.TempDir()
	setMode(t, out, 0o500)
	setMode(t, e.dir, 0o500) // which is no fault
	e.unprivileged("run", e.dir, "--out", out).want(1, out, "permission denied")
	e.check(e.run("reconcile", "--date", e.date))
}

func TestAnUnreadableFileOrFolder(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"execreport.csv", "readme.txt", "late"} {
		t.Run(name, func(t *testing.T) {
			e := generate(t, synth.Options{Trades: 100, Markets: synth.Platform})
			must(t, os.Mkdir(filepath.Join(e.dir, "late"), 0o700))
			must(t, os.WriteFile(filepath.Join(e.dir, "readme.txt"), nil, 0o600))
			restore := setMode(t, filepath.Join(e.dir, name), 0)
			e.unprivileged("run", e.dir).want(4, name, "permission denied")
			e.process("reconcile").want(4, name)
			if found := e.breaks(); len(found) > 0 {
				t.Errorf("false breaks: %+v", found)
			}
			restore()
			e.process("run", e.dir).want(0)
		})
	}
}

func TestAFileThatChangesWhileItIsRead(t *testing.T) {
	t.Parallel()
	start := troubled(t, 3000)
	log, err := os.OpenFile(filepath.Join(start.dir, "tdgw.log"), os.O_APPEND|os.O_WRONLY, 0)
	must(t, err)
	defer log.Close()
	for range 20 { // a run may slip in between two writes, and is then right to load the file
		e := start.branch(t)
		p, ended := e.process("run", e.dir), make(chan error, 1)
		go func() { ended <- p.Run() }()
		await(t, func() bool {
			_, err := log.WriteString("\n")
			return err != nil || len(ended) > 0
		})
		if <-ended; p.ProcessState.ExitCode() == 3 {
			continue
		}
		if p.ProcessState.ExitCode() != 4 || !strings.Contains(p.stdout.String(), "changed while it was being read") {
			t.Fatalf("%v\n%s%s", p.ProcessState, &p.stdout, &p.stderr)
		}
		if rows := e.sql(`SELECT count(*) FROM trades WHERE file = 'tdgw.log'`); rows != "0" {
			t.Errorf("%s of its rows were loaded", rows)
		}
		e.check(e.run("run", e.dir))
		return
	}
	t.Error("no run noticed")
}

func TestAResultThatCannotBeWrittenIsAFailure(t *testing.T) {
	t.Parallel()
	reader, closed, err := os.Pipe()
	must(t, errors.Join(err, reader.Close()))
	defer closed.Close()
	outputs := map[string]*os.File{"broken pipe": closed}
	if full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0); err == nil {
		defer full.Close()
		outputs["no space left"] = full
	}
	for cause, output := range outputs {
		e := generate(t, synth.Options{Trades: 100, Markets: synth.Auction})
		for _, args := range [][]string{{"load", e.dir}, {"run", e.dir}, {"trades"}, {"status"}, {"inspect", filepath.Join(e.dir, "tdgw.log")}} {
			p := e.process(args...)
			p.Stdout = output
			p.want(1, cause)
		}
		e.wantIntegrity()
		e.check(e.run("reconcile"))
	}
}
