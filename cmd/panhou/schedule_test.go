package main

import (
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"panhou/internal/calendar"
	"panhou/internal/synth"
)

// TestTheScheduledCommands takes the command from each file in scripts, and runs it on a generated day.
func TestTheScheduledCommands(t *testing.T) {
	const home = "/var/lib/panhou"
	for file, c := range map[string]struct{ pattern, command string }{
		"panhou.crontab": {`(?m)^0 17 \* \* 1-5 ([^%\n]+)$`, "$1"}, // cron would cut a command at a %
		"panhou.xml":     {`<Arguments>/d /c (panhou)\.exe (.+) &gt;&gt;panhou\.log 2&gt;&amp;1</Arguments>`, "cd " + home + " && $1 $2"},
		"panhou.service": {`(?m)^WorkingDirectory=(.+)\nExecStart=(.+)$`, "cd $1 && $2"},
	} {
		text, pattern := repositoryFile(t, "scripts/"+file), regexp.MustCompile(c.pattern)
		command := string(pattern.ExpandString(nil, c.command, text, pattern.FindStringSubmatchIndex(text)))
		if !strings.HasPrefix(command, "cd "+home+" && ") {
			t.Fatalf("%s: the command is %q", file, command)
		}
		command = strings.Replace(command, home, ".", 1)
		t.Run(file+"/clear", func(t *testing.T) {
			if output := runScheduled(t, command, 0, 0); output != "" {
				t.Errorf("a clear day printed:\n%s", output)
			}
		})
		t.Run(file+"/breaks", func(t *testing.T) {
			if output := runScheduled(t, command, 2, exitBreaks); !strings.HasPrefix(output, "OPEN BREAKS") {
				t.Errorf("a day with breaks printed:\n%s", output)
			}
		})
	}
}

// runScheduled runs a command on today's files, with some faults in them, and returns what cron would mail.
func runScheduled(t *testing.T, command string, faults int, want exitStatus) string {
	t.Parallel()
	dir, today := t.TempDir(), calendar.Today()
	if _, err := synth.Write(filepath.Join(dir, "incoming"), synth.Options{Date: today, Trades: 100, Seed: 1, Faults: faults}); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(dir, "panhou.toml"), []byte(`settle = "10ms"`), 0o600); err != nil {
		t.Fatal(err)
	}
	// A day that was wrongly incomplete would wait for its two hours. The last --wait wins.
	output, status := runShell(dir, command+" --wait 1m")
	skipAfterMidnight(t, today)
	if status != int(want) {
		t.Fatalf("exit status %d, want %d:\n%s", status, want, output)
	}
	if _, err := os.Stat(filepath.Join(dir, "reports", "panhou-"+string(today)+".html")); err != nil {
		t.Error(err)
	}
	return output
}

func TestTheTaskIsWellFormed(t *testing.T) {
	var task struct {
		Start   string `xml:"Triggers>CalendarTrigger>StartBoundary"`
		Command string `xml:"Actions>Exec>Command"`
	}
	err := xml.Unmarshal([]byte(repositoryFile(t, "scripts/panhou.xml")), &task)
	if err != nil || !strings.HasSuffix(task.Start, "T17:00:00+08:00") || task.Command != "cmd.exe" {
		t.Errorf("the task is %+v, %v", task, err)
	}
}

func TestSystemdTakesTheUnits(t *testing.T) {
	analyze, err := exec.LookPath("systemd-analyze")
	if err != nil {
		t.Skip("there is no systemd-analyze")
	}
	// It only warns of a line that it ignores, and it also reports on the machine's own units.
	output, err := exec.Command(analyze, "verify", "../../scripts/panhou.service", "../../scripts/panhou.timer").CombinedOutput()
	if err != nil || strings.Contains(string(output), "panhou.") {
		t.Errorf("%v\n%s", err, output)
	}
}
