package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"

	"panhou/internal/calendar"
	"panhou/internal/synth"
)

const (
	firstDate  = calendar.Date("2026-03-02")
	oneWrongIn = 1000
)

// A day is a folder of generated files, and what is in them.
type day struct {
	synth.Day
	dir   string
	date  calendar.Date
	flags []string // of its run
}

func (b *bench) writePlain(name string, p synth.Plain) (day, error) {
	written, err := synth.WritePlain(b.path(name), p)
	return day{Day: written, dir: b.path(name), date: p.Date}, err
}

func (b *bench) writeMixed(date calendar.Date, trades int) (day, error) {
	dir := b.path(string(date))
	written, err := synth.Write(dir, synth.Options{Date: date, Trades: trades, Seed: uint64(date.Time().Unix()), Faults: trades / oneWrongIn})
	return day{Day: written, dir: dir, date: date}, err
}

// ask runs a command on the part's database.
func (b *bench) ask(ctx context.Context, args ...string) (sample, error) {
	return timed(ctx, b.path(), append([]string{b.panhou, "--db", b.path("db", "panhou.db"), "--format", "json"}, args...)...)
}

// emptyDatabase makes the folder for a new database, ours or a peer's.
func (b *bench) emptyDatabase() error {
	if err := os.RemoveAll(b.path("db")); err != nil {
		return err
	}
	return os.MkdirAll(b.path("db"), 0o700)
}

// runDay times a whole run, and checks its counts.
func (b *bench) runDay(ctx context.Context, d day) (sample, error) {
	s, err := b.ask(ctx, append([]string{"run", d.dir, "--date", string(d.date)}, d.flags...)...)
	if err != nil {
		return s, err
	}
	var summary struct {
		Jobs []struct {
			Job string
			synth.Count
			Breaks int
		}
	}
	if err := json.Unmarshal(s.stdout, &summary); err != nil {
		return s, err
	}
	breaks := 0
	for _, job := range summary.Jobs {
		if want, counted := d.Jobs[job.Job]; counted && job.Count != want {
			return s, fmt.Errorf("job %s counts %+v, and the day has %+v", job.Job, job.Count, want)
		}
		breaks += job.Breaks
	}
	if breaks != len(d.Breaks) {
		return s, fmt.Errorf("panhou counts %d breaks, and the day has %d", breaks, len(d.Breaks))
	}
	return s, nil
}

// runFresh times runs into a new database, and leaves the last one's there.
func (b *bench) runFresh(ctx context.Context, runs int, what string, d day) (sample, error) {
	s, err := bestOf(runs, func() (sample, error) {
		if err := b.emptyDatabase(); err != nil {
			return sample{}, err
		}
		return b.runDay(ctx, d)
	})
	if err == nil {
		b.results.ran(what, s)
	}
	return s, err
}

// checkBreaks fails unless the database holds exactly the day's breaks.
func (b *bench) checkBreaks(ctx context.Context, d day) error {
	s, err := b.ask(ctx, "breaks", "--date", string(d.date))
	if err != nil {
		return err
	}
	var found []synth.Break
	if err := json.Unmarshal(s.stdout, &found); err != nil {
		return err
	}
	if missed, unplanted := d.Compare(found); len(missed)+len(unplanted) > 0 {
		return fmt.Errorf("panhou missed %d breaks, and found %d that are not there", len(missed), len(unplanted))
	}
	return nil
}
