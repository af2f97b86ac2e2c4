package acceptance

import (
	"bytes"
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"panhou/internal/synth"
)

func TestAnotherDatabaseIsLeftUntouched(t *testing.T) {
	t.Parallel()
	start := generate(t, synth.Options{Trades: 100, Markets: synth.Auction})
	start.process("run", start.dir).want(0)
	for title, c := range map[string]struct {
		make func(*evening)
		says string
	}{
		"text":    {func(e *evening) { must(t, os.WriteFile(e.db, []byte("not a database"), 0o600)) }, "not a panhou database"},
		"foreign": {func(e *evening) { e.sql(`PRAGMA application_id = 7`) }, "not a panhou database"},
		"newer":   {func(e *evening) { e.sql(`PRAGMA user_version = 9999`) }, "newer release"},
	} {
		t.Run(title, func(t *testing.T) {
			e := start.branch(t)
			c.make(e)
			before, err := os.ReadFile(e.db)
			must(t, err)
			for _, args := range [][]string{{"run", e.dir}, {"load", e.dir}, {"reconcile"}, {"report"}, {"status"}, {"unload", "1"}, {"query", "SELECT 1"}} {
				e.process(args...).want(1, e.db, c.says)
			}
			after, err := os.ReadFile(e.db)
			if left, _ := os.ReadDir(filepath.Dir(e.db)); err != nil || !bytes.Equal(after, before) || len(left) != 1 {
				t.Errorf("it was touched: its folder has %v (%v)", left, err)
			}
		})
	}
}

func TestADateWithNewerInputsIsNeverClear(t *testing.T) {
	t.Parallel()
	start := generate(t, synth.Options{Trades: 100, Markets: synth.Auction})
	start.process("run", start.dir).want(0)
	start.touchCapture()
	broken := filepath.Join(t.TempDir(), "gh99999.dbf")
	must(t, os.WriteFile(broken, []byte("<html>503</html>"), 0o600))
	for _, c := range []struct {
		title              string
		args               []string
		status, reconciled int
	}{
		{"a file is loaded", []string{"load", start.dir}, 0, 0},
		{"a file is unloaded", []string{"unload", "tdgw.log"}, 0, 4},
		{"a file with no date is refused", []string{"load", broken}, 4, 4},
	} {
		t.Run(c.title, func(t *testing.T) {
			e := start.branch(t)
			e.process(c.args...).want(c.status)
			var report struct{ Verdict string }
			if e.call(&report, "report"); e.standing() != "stale" || report.Verdict == "clear" {
				t.Errorf("status says %s, and the report %s", e.standing(), report.Verdict)
			}
			e.process("reconcile").want(c.reconciled)
		})
	}
	t.Run("until the refusal is settled", func(t *testing.T) {
		e := start.branch(t)
		e.process("load", broken).want(4)
		e.process("run", e.dir).want(4, "gh99999.dbf")
		e.process("unload", "gh99999.dbf", "--note", "not our unit").want(0, "Settled")
		e.process("reconcile").want(0)
	})
}

var saveSchema = flag.Bool("save-schema", false, "write the fixture of the present schema version")

// TestADatabaseOfEachSchemaVersionOpensWhole reads fixtures that each hold three trades, with a fill apiece. One fill
// has another account than its row, and that break is resolved.
func TestADatabaseOfEachSchemaVersionOpensWhole(t *testing.T) {
	t.Parallel()
	fixture := func(version int) string { return fmt.Sprintf("%s/fixtures/store/v%d.db.gz", checkout, version) }
	fresh := threeTrades(t)
	latest, err := strconv.Atoi(fresh.sql(`PRAGMA user_version`))
	must(t, err)
	if *saveSchema {
		fresh.save(fixture(latest))
	}
	for version := 1; version <= latest; version++ {
		e := fresh.branch(t)
		e.restore(fixture(version))
		e.process("status").want(0, e.date)
		e.wantIntegrity()
		const want = "2 files, 6.0 rows, 0 in dgh, 6 trades, 1 breaks"
		if got := e.contents(); got != want {
			t.Errorf("version %d has %s, want %s", version, got, want)
		}
		if _, err := os.Stat(fmt.Sprintf("%s.v%d.bak", e.db, version)); (err == nil) != (version < latest) {
			t.Errorf("the backup of version %d: %v", version, err)
		}
		e.process("breaks", "show", e.sql(`SELECT id FROM breaks`)).want(0, "resolved", "agreed", "448=A999999999")
		e.touchCapture()
		e.process("run", e.dir).want(0)
	}
}

func threeTrades(t *testing.T) *evening {
	t.Helper()
	dir := t.TempDir()
	e := &evening{t: t, dir: filepath.Join(dir, "in"), db: filepath.Join(dir, "panhou.db"), date: "2026-03-16"}
	var rows, fills string
	for i, account := range []string{"A000000001", "A000000001", "A999999999"} {
		rows += fmt.Sprintf("100010|600519|F|12345|T%[1]d|A000000001|1|0930000000000|2.5|100|250|1|100|2||||%[1]d|%[1]d|20260316|1000000000000|\n", i+1)
		fills += gatewayFill(i+1, account, "")
	}
	must(t, os.Mkdir(e.dir, 0o700))
	must(t, os.WriteFile(filepath.Join(e.dir, "gh00P12345_20260316.txt"), []byte(rows), 0o600))
	must(t, os.WriteFile(filepath.Join(e.dir, "tdgw.log"), []byte(fills), 0o600))
	e.process("run", e.dir).after("export PANHOU_USER=operator").want(3)
	e.process("breaks", "resolve", e.breaks()[0].ID, "--note", "agreed").after("export PANHOU_USER=operator").want(0)
	return e
}

// gatewayFill returns the nth fill of a stream, with any more tags in the middle of it.
func gatewayFill(n int, account, more string) string {
	return fmt.Sprintf("35=8|49=TDGW|56=OMS|10197=1|10179=%[1]d|1180=100010|150=F|11=T%[1]d|%[3]s48=600519|54=1|31=2.5|32=100|8504=250|"+
		"17=%[1]d|37=%[1]d|75=20260316|60=1000000000000|453=2|448=%[2]s|452=5|448=12345|452=1|\n", n, account, more)
}

func (e *evening) save(fixture string) {
	e.sql(`UPDATE file SET path = 'in/' || name`)
	e.sql(`VACUUM`)
	content, err := os.ReadFile(e.db)
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	w.Write(content)
	must(e.t, errors.Join(err, w.Close(), os.MkdirAll(filepath.Dir(fixture), 0o755), os.WriteFile(fixture, packed.Bytes(), 0o644)))
}

func (e *evening) restore(fixture string) {
	packed, err := os.ReadFile(fixture)
	if err != nil {
		e.t.Fatalf("%v; a new schema version needs \"go test ./internal/acceptance -run EachSchemaVersion -save-schema\"", err)
	}
	r, err := gzip.NewReader(bytes.NewReader(packed))
	must(e.t, err)
	content, err := io.ReadAll(r)
	must(e.t, errors.Join(err, os.WriteFile(e.db, content, 0o600)))
}
