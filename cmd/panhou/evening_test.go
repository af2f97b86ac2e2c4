package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"panhou/internal/calendar"
)

// runShell runs a script in a folder, with none of the developer's settings or language.
func runShell(dir, script string) (output string, status int) {
	cmd := exec.Command("sh", "-c", script)
	cmd.Dir, cmd.Env = dir, []string{"PATH=" + os.Getenv("PATH"), "TMPDIR=" + os.TempDir()}
	text, err := cmd.CombinedOutput()
	return string(text), exitCodeOf(err)
}

// skipAfterMidnight skips a test whose "today" has changed under it.
func skipAfterMidnight(t *testing.T, today calendar.Date) {
	if calendar.Today() != today {
		t.Skip("the date changed during the test")
	}
}

func repositoryFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("..", "..", path))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// TestTheEveningPage types the page's commands in one shell. Each must exit 0, or as its comment says.
func TestTheEveningPage(t *testing.T) {
	t.Parallel()
	var script strings.Builder
	for _, block := range regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllStringSubmatch(repositoryFile(t, "docs/evening.md"), -1) {
		for line := range strings.Lines(block[1]) {
			command, status, _ := strings.Cut(strings.TrimSpace(line), "# exits ")
			fmt.Fprintf(&script, "set -x; %s; test $? = %s || exit 1\n", command, cmp.Or(status, "0"))
		}
	}
	dir, today := t.TempDir(), calendar.Today()
	output, status := runShell(dir, script.String())
	skipAfterMidnight(t, today)
	if status != 0 {
		t.Fatalf("the last of these commands did not exit as the page says:\n%s", output)
	}
	for check, want := range map[string]string{
		`panhou breaks --status resolved --ids | panhou breaks show -`: `(?s)\* quantity .*found.*noted.*resolved`,
		`panhou breaks --assignee gateway-team`:                        `only at the exchange`,
		`cat reports/*.html`:                                           `the ticket agrees with the exchange`,
	} {
		if output, _ := runShell(filepath.Join(dir, "evening"), check); !regexp.MustCompile(want).MatchString(output) {
			t.Errorf("afterwards, %s lacks %s:\n%.2000s", check, want, output)
		}
	}
}
