package acceptance

import (
	"archive/zip"
	"bytes"
	"database/sql"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	_ "github.com/mattn/go-sqlite3"

	"panhou/internal/synth"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// troubled returns an evening with breaks, which nothing may ever call clear.
func troubled(t *testing.T, trades int) *evening {
	t.Helper()
	return generate(t, synth.Options{Trades: trades, Seed: 4, Markets: synth.Platform | synth.Auction, Faults: 12})
}

// beside returns a path in the folder of the evening's database.
func (e *evening) beside(name string) string { return filepath.Join(filepath.Dir(e.db), name) }

// branch returns the evening for a subtest, with a copy of its database as it stands.
func (e *evening) branch(t *testing.T) *evening {
	t.Helper()
	other := *e
	other.t, other.db = t, filepath.Join(t.TempDir(), "panhou.db")
	if content, err := os.ReadFile(e.db); !errors.Is(err, fs.ErrNotExist) {
		must(t, errors.Join(err, os.WriteFile(other.db, content, 0o600)))
	}
	return &other
}

// A process is a command on an evening's database, which a test may alter before it starts.
type process struct {
	*exec.Cmd
	t              *testing.T
	stdout, stderr strings.Builder
}

func (e *evening) process(args ...string) *process {
	e.t.Helper()
	p := &process{Cmd: command(e.t, append(args, "--db", e.db)...), t: e.t}
	p.Stdout, p.Stderr = &p.stdout, &p.stderr
	return p
}

// after has a shell do something first, such as setting a limit.
func (p *process) after(script string) *process {
	p.Path, p.Args = "/bin/sh", append([]string{"sh", "-c", script + ` && exec "$@"`, "sh"}, p.Args...)
	return p
}

// finish starts the process if need be, and returns its exit status, or -1 if a signal killed it.
func (p *process) finish() int {
	p.t.Helper()
	if p.Process == nil {
		must(p.t, p.Start())
	}
	if err := p.Wait(); !errors.As(err, new(*exec.ExitError)) {
		must(p.t, err)
	}
	return p.ProcessState.ExitCode()
}

// want finishes the process, and fails unless it has a status and says some things on either stream.
func (p *process) want(status int, says ...string) {
	p.t.Helper()
	got := p.finish()
	wrong := got != status
	for _, words := range says {
		wrong = wrong || !strings.Contains(p.stdout.String()+p.stderr.String(), words)
	}
	if wrong {
		p.t.Fatalf("%q exited %d, want %d and %q\n%s%s", p.Args[1:], got, status, says, &p.stdout, &p.stderr)
	}
}

// sql asks the database directly, so that the answer owes nothing to the program under test.
func (e *evening) sql(query string) (answer string) {
	e.t.Helper()
	db, err := sql.Open("sqlite3", "file:"+e.db+"?mode=rw&_busy_timeout=60000")
	must(e.t, err)
	defer db.Close()
	if err := db.QueryRow(query).Scan(&answer); !errors.Is(err, sql.ErrNoRows) {
		must(e.t, err)
	}
	return answer
}

// contents sums up all that counts in the database.
func (e *evening) contents() string {
	e.t.Helper()
	return e.sql(`SELECT (SELECT count(*) || ' files, ' || total(rows) || ' rows, ' FROM files) ||
		(SELECT count(*) FROM dgh) || ' in dgh, ' || (SELECT count(*) FROM trades) || ' trades, ' || (SELECT count(*) FROM breaks) || ' breaks'`)
}

const noContents = "0 files, 0.0 rows, 0 in dgh, 0 trades, 0 breaks"

func (e *evening) wantIntegrity() {
	e.t.Helper()
	if answer := e.sql(`PRAGMA integrity_check`); answer != "ok" {
		e.t.Fatalf("integrity check: %s", answer)
	}
}

// standing returns the verdict that status gives the evening's date, or "".
func (e *evening) standing() string {
	e.t.Helper()
	var days []struct{ Date, Verdict string }
	e.call(&days, "status")
	for _, day := range days {
		if day.Date == e.date {
			return day.Verdict
		}
	}
	return ""
}

// wantWholeReports fails on a report that shows in a folder but is not whole. It returns how many there are.
func (e *evening) wantWholeReports(folder string) int {
	e.t.Helper()
	paths, _ := filepath.Glob(filepath.Join(folder, "[^.]*.*")) // the pattern is sound
	for _, path := range paths {
		content, err := os.ReadFile(path)
		whole := false
		switch filepath.Ext(path) {
		case ".json":
			whole = json.Valid(content)
		case ".html":
			whole = bytes.HasSuffix(bytes.TrimSpace(content), []byte("</html>"))
		case ".xlsx":
			_, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
			whole = err == nil
		case ".csv":
			rows, err := csv.NewReader(bytes.NewReader(content)).ReadAll()
			whole = err == nil && len(rows) > len(e.Breaks)
		}
		if err != nil || !whole {
			e.t.Errorf("%s is not whole (%v)", path, err)
		}
	}
	return len(paths)
}
