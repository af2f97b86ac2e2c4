package acceptance

import (
	"bytes"
	"os"
	"path/filepath"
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
	start.addQuietUnit()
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
