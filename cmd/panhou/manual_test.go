package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"panhou/internal/calendar"
	"panhou/internal/synth"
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

var (
	shellBlock = regexp.MustCompile("(?s)```sh\n(.*?)```")
	exitRemark = regexp.MustCompile(`(?m)^(.*?) *# (?:exits|退出码) (\d)$`)
	// notOurs are the commands that build and profile panhou, which .ci/run and the benchmark run.
	notOurs = regexp.MustCompile(`(?m)^go .*$`)
)

// typeIn types a page's commands in one shell, after some others. Each must exit 0, or as its comment says.
func typeIn(t *testing.T, dir, before, page string) {
	t.Helper()
	script := "set -ex\n" + before
	for _, block := range shellBlock.FindAllStringSubmatch(page, -1) {
		script += exitRemark.ReplaceAllString(notOurs.ReplaceAllString(block[1], ""), `status=0; $1 || status=$$?; test $$status = $2`)
	}
	if _, err := exec.LookPath("sqlite3"); err != nil {
		script = "sqlite3() { :; }\n" + script
	}
	today := calendar.Today()
	output, status := runShell(dir, script)
	if skipAfterMidnight(t, today); status != 0 {
		t.Fatalf("the last of these commands did not exit as the page says:\n%s", output[max(len(output)-3000, 0):])
	}
}

func TestEveryCommandInTheManual(t *testing.T) {
	// A page that makes no day of its own has a demo day in its database, and a clear day of today in incoming.
	const site = "panhou demo day --date 2026-03-16 --quiet\nexport PANHOU_DB=day/panhou.db\n"
	for _, pattern := range []string{"*.md", "docs/*.md", "docs/*/*.md"} {
		for path, page := range pages(t, pattern) {
			commands := strings.Join(shellBlock.FindAllString(page, -1), "")
			if commands == "" {
				continue
			}
			t.Run(strings.TrimLeft(path, "./"), func(t *testing.T) {
				t.Parallel()
				dir, before := t.TempDir(), ""
				if strings.Contains(commands, "incoming") {
					if _, err := synth.Write(filepath.Join(dir, "incoming"), synth.Options{Date: calendar.Today(), Trades: 50}); err != nil {
						t.Fatal(err)
					}
					page = strings.ReplaceAll(page, "--wait 2h", "--wait 1s") // it lets files settle for a quarter of that
				} else if !strings.Contains(commands, "panhou demo") {
					before = site
				}
				typeIn(t, dir, before, page)
			})
		}
	}
}

func TestTheEveningPageLeavesWhatItSays(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	typeIn(t, dir, "", repositoryFile(t, "docs/evening.md"))
	for check, want := range map[string]string{
		`panhou breaks --status resolved --ids | panhou breaks show -`: `(?s)\* quantity .*found.*noted.*resolved`,
		`panhou breaks --assignee gateway-team`:                        `only at the exchange`,
		`cat reports/*-v1.html`:                                        `the ticket agrees with the exchange`,
		`panhou status`:                                                `countersigned`,
	} {
		if output, _ := runShell(filepath.Join(dir, "evening"), check); !regexp.MustCompile(want).MatchString(output) {
			t.Errorf("afterwards, %s lacks %s:\n%.2000s", check, want, output)
		}
	}
}
