package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"panhou/internal/calendar"
	"panhou/internal/synth"
)

// TestMain puts this test binary on the PATH as panhou, for scripts and for any test that needs a real process.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"panhou": func() { os.Exit(execute(os.Args[1:])) }})
}

// TestScripts runs the scenarios in testdata/script. Each starts with a copy of testdata/day in the folder "in": a clear
// day, 2026-03-16, of three auction trades. $GH names its exchange file, and $LOG its capture.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 filepath.Join("testdata", "script"),
		RequireExplicitExec: true,
		RequireUniqueNames:  true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("GH", "in/gh00P12345_20260316.txt")
			env.Setenv("LOG", "in/gateway.log")
			env.Setenv("TODAY", string(calendar.Today()))
			env.Setenv("PANHOU_USER", "operator")
			return os.CopyFS(filepath.Join(env.WorkDir, "in"), os.DirFS(filepath.Join("testdata", "day")))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits":     scriptCommand("STATUS PROGRAM ARG...", scriptExits),
			"keep":      scriptCommand("VARIABLE", scriptKeep),
			"replace":   scriptCommand("FILE REGEXP TEXT", scriptReplace),
			"await":     scriptCommand("FILE REGEXP", scriptAwait),
			"generate":  scriptCommand("FOLDER DATE", scriptGenerate),
			"setquoted": scriptCommand("VARIABLE GO_STRING", scriptSetQuoted),
		},
	})
}

// scriptCommand checks a command's arguments against its usage.
func scriptCommand(usage string, run func(*testscript.TestScript, []string)) func(*testscript.TestScript, bool, []string) {
	return func(ts *testscript.TestScript, negated bool, args []string) {
		wanted := len(strings.Fields(usage))
		if negated || len(args) < wanted || len(args) > wanted && !strings.HasSuffix(usage, "...") {
			ts.Fatalf("its arguments are %s, and it cannot be negated", usage)
		}
		run(ts, args)
	}
}

// scriptExits is exec for one exact exit status.
func scriptExits(ts *testscript.TestScript, args []string) {
	if status := exitCodeOf(ts.Exec(args[1], args[2:]...)); strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

// exitCodeOf is -1 for a process that did not start, or was killed.
func exitCodeOf(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

// scriptKeep keeps the one word that the last command printed.
func scriptKeep(ts *testscript.TestScript, args []string) {
	words := strings.Fields(ts.ReadFile("stdout"))
	if len(words) != 1 {
		ts.Fatalf("stdout has %d words, want one", len(words))
	}
	ts.Setenv(args[0], words[0])
}

// scriptReplace replaces each match in a file, which must have one.
func scriptReplace(ts *testscript.TestScript, args []string) {
	text, pattern := ts.ReadFile(args[0]), regexp.MustCompile("(?m)"+args[1])
	if !pattern.MatchString(text) {
		ts.Fatalf("nothing in %s matches", args[0])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(pattern.ReplaceAllString(text, args[2])), 0o644))
}

// scriptAwait waits until a command in the background has written something.
func scriptAwait(ts *testscript.TestScript, args []string) {
	pattern := regexp.MustCompile("(?m)" + args[1])
	for start := time.Now(); time.Since(start) < 2*time.Minute; time.Sleep(20 * time.Millisecond) {
		if text, _ := os.ReadFile(ts.MkAbs(args[0])); pattern.Match(text) {
			return
		}
	}
	ts.Fatalf("%s never matched", args[0])
}

// scriptGenerate writes a clear day of Shanghai's platform businesses.
func scriptGenerate(ts *testscript.TestScript, args []string) {
	_, err := synth.Write(ts.MkAbs(args[0]), synth.Options{Date: calendar.Date(args[1]), Trades: 50, Seed: 1, Markets: synth.Platform})
	ts.Check(err)
}

// scriptSetQuoted is env for text that a script should not hold raw, such as \x1b.
func scriptSetQuoted(ts *testscript.TestScript, args []string) {
	text, err := strconv.Unquote(`"` + args[1] + `"`)
	ts.Check(err)
	ts.Setenv(args[0], text)
}
