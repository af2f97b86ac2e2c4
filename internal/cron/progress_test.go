package cron

import (
	"bytes"
	"strings"
	"sync"
	"testing"

	"panhou/internal/lang"
	"panhou/internal/load"
)

func TestALogHasOnePlainLineAFile(t *testing.T) {
	var log bytes.Buffer
	p := NewProgress(&log, lang.English)
	p.Start("big.log", 100<<20)
	p.Start("small.txt", 100)
	p.Add(100)
	p.Done(load.File{Name: "small.txt", Kind: "jjgh", Status: load.Loaded, Rows: 2})
	p.Done(load.File{Name: "big.log", Status: load.Refused, Error: "big.log: line 3: cut short"})
	p.Done(load.File{Name: "\x1b[2Jnotes", Status: load.Ignored})
	want := `reading big.log (100 MB)
loaded small.txt (jjgh, rows: 2)
refused: big.log: line 3: cut short
ignored: \x1b[2Jnotes
`
	if log.String() != want {
		t.Errorf("got\n%swant\n%s", &log, want)
	}
}

// shownLine returns what a terminal shows after text that has no line feed.
func shownLine(text string) string {
	var line []rune
	for part := range strings.SplitSeq(text, "\r") {
		written := []rune(part)
		line = append(written, line[min(len(written), len(line)):]...)
	}
	return strings.TrimSpace(string(line))
}

func TestABarLeavesACleanLine(t *testing.T) {
	var screen bytes.Buffer
	p := &barProgress{out: &screen}
	p.Done(load.File{Status: load.Ignored}) // with no Start
	p.Start(strings.Repeat("folder/", 20)+"\x1b[2Jdgh.dbf", 1000)
	if line := shownLine(screen.String()); !strings.Contains(line, `/\x1b[2Jdgh.dbf`) || len(line) >= 80 {
		t.Errorf("the bar is %q", line)
	}
	var readers sync.WaitGroup
	for size := range int64(4) {
		readers.Go(func() {
			p.Start("capture.log", size)
			p.Add(5000) // more than was announced, as from a file that grows
			p.Done(load.File{})
		})
	}
	readers.Wait()
	p.Done(load.File{})
	if text := screen.String(); shownLine(text) != "" || strings.ContainsAny(text, "\n\x1b") {
		t.Errorf("the screen is left with %q", text)
	}
}
