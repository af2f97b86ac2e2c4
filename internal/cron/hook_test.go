//go:build unix

package cron

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"time"
)

func TestHook(t *testing.T) {
	for _, c := range []struct {
		name         string
		command      []string
		summary      string
		output, fail string
	}{
		{name: "none"},
		{name: "stdin to stderr", command: []string{"cat"}, summary: `{"files": []}`, output: `{"files": []}`},
		{name: "no shell", command: []string{"echo", "$HOME; *"}, output: "$HOME; *\n"},
		{name: "stdin left unread", command: []string{"true"}, summary: strings.Repeat("x", 1<<20)},
		{name: "failure", command: []string{"sh", "-c", "echo no route >&2; exit 7", "secret"},
			output: "no route\n", fail: "the end-of-run command sh: exit status 7"},
		{name: "no program", command: []string{"./absent"},
			fail: "the end-of-run command ./absent: fork/exec ./absent: no such file or directory"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var stderr bytes.Buffer
			var fail string
			if err := Hook(t.Context(), c.command, []byte(c.summary), &stderr); err != nil {
				fail = err.Error()
			}
			if stderr.String() != c.output || fail != c.fail {
				t.Errorf("got %q and error %q; want %q and %q", &stderr, fail, c.output, c.fail)
			}
		})
	}
}

func TestHookIsEndedWithWhatItStarted(t *testing.T) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	err = runHook(t.Context(), []string{"sh", "-c", "(sleep 30; echo survived) & wait"}, nil, w, 200*time.Millisecond)
	if want := "the end-of-run command sh: it was ended after 200ms"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
	w.Close()
	if output, _ := io.ReadAll(r); len(output) > 0 { // ends only when every process has let go of the pipe
		t.Errorf("the script's child %s", output)
	}
}

func TestHookReportsAnInterruption(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Hook(ctx, []string{"true"}, nil, io.Discard); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
