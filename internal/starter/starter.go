// Package starter writes a site's first settings, from what a good day brought.
package starter

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"panhou"
	"panhou/internal/fate"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/internal/layout/job"
	"panhou/internal/layout/own"
	"panhou/internal/record"
	"panhou/internal/report"
	"panhou/store"
)

// Settings runs a job in an office that has nothing else, and returns commented settings for its newest date.
func Settings(ctx context.Context, office *panhou.Office, run panhou.Job, l lang.Lang) (string, error) {
	result, err := office.Run(ctx, run)
	if err != nil {
		return "", err
	}
	db, err := office.Store(ctx)
	if err != nil {
		return "", err
	}
	var day store.Day
	if len(result.Days) > 0 {
		day = result.Days[len(result.Days)-1]
	}
	inputs, err := db.Inputs(ctx, day.Date)
	if err != nil {
		return "", err
	} else if !slices.ContainsFunc(inputs.Files, func(f store.File) bool { return f.State == store.FileLoaded }) {
		return "", errors.New("no file of a trading day is there: give a good day's folder, and --date if its files have none")
	}
	p := &page{Lang: l}
	p.start(day.Date, run.Paths)
	p.gaps(result.Files, day)
	p.expectations(arrivalsOf(inputs))
	return p.String(), nil
}

// A page is settings as they are being written.
type page struct {
	strings.Builder
	lang.Lang
}

func (p *page) comment(text string) { p.WriteString("# " + report.Printable(text) + "\n") }

// heading starts a paragraph.
func (p *page) heading(text string) { p.WriteString("\n"); p.comment(text) }

func list(values []string) string {
	return own.List(slices.Compact(slices.Sorted(slices.Values(values))))
}

func (p *page) start(date store.Date, paths []string) {
	p.comment(p.T("Settings drafted from the files of %s. docs/settings.md describes every key.", string(date)))
	p.WriteString("inputs = " + list(paths) + "\nout = \"reports\"\n")
	p.heading(p.T("The name that heads each report, and the days on which nothing is traded."))
	p.comment(`firm = ""`)
	p.comment(`holidays = ["saturday", "sunday"]`)
}

// gaps says what was not read, and what the day lacked.
func (p *page) gaps(files []panhou.File, day store.Day) {
	var unread []string
	for _, f := range files {
		if fate.IsUnread(f.Reason) {
			unread = append(unread, strings.ReplaceAll(f.Name[strings.LastIndexAny(f.Name, "/!")+1:], day.Date.Compact(), "*"))
		}
	}
	if ignored := slices.DeleteFunc(slices.Clone(files), func(f panhou.File) bool { return f.Status != panhou.Ignored }); len(ignored) > 0 {
		p.heading(p.T("These files are not read, and hold up nothing:"))
		for _, f := range ignored {
			p.comment("  " + p.T("%s (%s)", f.Name, p.Say(fate.Why(f.Reason))))
		}
	}
	if len(day.Incomplete) > 0 {
		p.heading(p.T("CHECK: that day was incomplete, and so will every day like it be:"))
		for _, line := range day.Incomplete {
			p.comment("  " + p.Say(line.What))
		}
	}
	if unread != nil {
		p.heading(p.T("If the trades in these files are checked some other way, set them aside. Each report then says so."))
		p.comment("ignore = " + list(unread))
	}
}

// arrivals are the kinds and feeds that came, by unit. A blank unit is the site's.
type arrivals struct{ daily, sometimes map[string][]string }

func arrivalsOf(inputs store.Inputs) arrivals {
	a := arrivals{map[string][]string{}, map[string][]string{}}
	jobs := catalogue.Jobs(job.Site{})
	for _, f := range inputs.Files {
		unit, source := f.Unit, record.Source(f.Kind)
		if f.Class != layout.Transfer || slices.ContainsFunc(inputs.Covers, func(c store.Cover) bool {
			return c.Source == source && (c.Role == record.Depository || c.Role == record.Balance)
		}) {
			unit = "" // what stands in its name is no trading unit
		}
		switch {
		case f.State != store.FileLoaded:
		case f.Class == layout.Reference, slices.ContainsFunc(jobs, func(j job.Job) bool { return slices.Contains(slices.Concat(j.Sporadic, j.OnlyWithRows), source) }):
			a.sometimes[unit] = append(a.sometimes[unit], f.Kind)
		default:
			a.daily[unit] = append(a.daily[unit], f.Kind)
		}
	}
	for _, c := range inputs.Covers {
		if c.Role == record.Fill && slices.Contains(catalogue.ExpectableDialects, string(c.Source)) {
			a.daily[""] = append(a.daily[""], string(c.Source))
		}
	}
	return a
}

func (p *page) expectations(a arrivals) {
	units := slices.Concat([]string{""}, slices.Collect(maps.Keys(a.daily)), slices.Collect(maps.Keys(a.sometimes)))
	for _, unit := range slices.Compact(slices.Sorted(slices.Values(units))) {
		if unit == "" {
			p.heading(p.T("A date without one of these kinds of file, or without a fill in one of these dialects, is incomplete."))
		} else {
			p.WriteString("\n[units." + own.Quote(unit) + "]\n")
		}
		p.WriteString("expect = " + list(a.daily[unit]) + "\n")
		if kinds := a.sometimes[unit]; kinds != nil {
			p.comment(p.T("These came too, but need not come every day: %s", list(kinds)))
		}
	}
}
