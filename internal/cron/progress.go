package cron

import (
	"fmt"
	"io"
	"os"
	"strconv"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"panhou/internal/lang"
	"panhou/internal/load"
	"panhou/internal/report"
)

// NewProgress shows a load on stderr: a bar on a terminal, and elsewhere one plain line for each file.
func NewProgress(stderr io.Writer, l lang.Lang) load.Progress {
	if f, ok := stderr.(*os.File); ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" {
		return &barProgress{out: stderr}
	}
	return &logProgress{out: stderr, lang: l}
}

// slowSize is the size from which a file takes long enough for a log to say that it was begun.
const slowSize = 64 << 20

type logProgress struct {
	mu   sync.Mutex
	out  io.Writer
	lang lang.Lang
}

func (p *logProgress) Start(name string, size int64) {
	if size >= slowSize {
		p.say(lang.M("reading %s (%s MB)", name, strconv.FormatInt(size>>20, 10)))
	}
}

func (p *logProgress) Add(int64) {}

func (p *logProgress) Done(f load.File) {
	rows := strconv.FormatInt(f.Rows, 10)
	switch f.Status {
	case load.Loaded:
		p.say(lang.M("loaded %s (%s, rows: %s)", f.Name, f.Kind, rows))
	case load.Replaced:
		p.say(lang.M("loaded %s (%s, rows: %s) in place of an earlier file", f.Name, f.Kind, rows))
	case load.Unchanged:
		p.say(lang.M("unchanged: %s", f.Name))
	case load.Ignored:
		p.say(lang.M("ignored: %s", f.Name))
	case load.Refused:
		p.say(lang.M("refused: %s", f.Error))
	}
}

func (p *logProgress) say(m lang.Message) {
	p.mu.Lock()
	defer p.mu.Unlock()
	fmt.Fprintln(p.out, report.Printable(p.lang.Say(m)))
}

// A barProgress draws one bar for the files that are being read, and leaves a clean line whenever there is none.
// It says nothing of their results: the summary that follows does.
type barProgress struct {
	mu          sync.Mutex
	out         io.Writer
	bar         *progressbar.ProgressBar
	reading     int
	read, total int64
}

func (p *barProgress) Start(name string, size int64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.reading++
	p.total += size
	if p.bar == nil {
		p.bar = progressbar.NewOptions64(p.end(), progressbar.OptionSetWriter(p.out), progressbar.OptionSetWidth(16),
			progressbar.OptionShowBytes(true), progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
			progressbar.OptionThrottle(100*time.Millisecond))
	}
	p.bar.ChangeMax64(p.end())
	p.bar.Describe(shorten(report.Printable(name)))
}

// end is just beyond the bytes to read, since a bar that has once been full cannot be made longer.
func (p *barProgress) end() int64 { return p.total + 1 }

func (p *barProgress) Add(bytes int64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar != nil {
		p.read = min(p.read+bytes, p.total)
		_ = p.bar.Set64(p.read) // a terminal that has gone is no reason to stop the load
	}
}

func (p *barProgress) Done(load.File) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.reading = max(p.reading-1, 0); p.reading == 0 && p.bar != nil {
		_ = p.bar.Clear()
		p.bar, p.read, p.total = nil, 0, 0
	}
}

// shorten keeps the end of a long name: a bar that wraps cannot be drawn over.
func shorten(name string) string {
	const widest = 36
	if report.Width(name) <= widest {
		return name
	}
	for i := range name {
		if short := "..." + name[i:]; report.Width(short) <= widest {
			return short
		}
	}
	return ""
}
