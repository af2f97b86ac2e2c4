package report

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"panhou/store"
)

// next names the reports, and says what to type.
func (s screen) next() []string {
	var lines []string
	if len(s.Reports) > 0 {
		lines = hang(s.v.Labelled(s.v.T("Reports"), ""), s.v.List(braced(s.Reports), 1), 2)
	}
	if command := s.command(); command != "" {
		line, flag := s.v.Labelled(s.v.T("Next"), "panhou "+command), dbFlag(s.db.Path())
		if Width(line+flag) > screenWidth {
			lines = append(lines, line+` \`, indent+flag)
		} else {
			lines = append(lines, line+flag)
		}
	}
	if len(lines) == 0 {
		return nil
	}
	return append([]string{""}, lines...)
}

// command returns the most pressing thing to do, if a command helps.
func (s screen) command() string {
	var date string
	if len(s.Days) == 1 {
		date = " --date " + string(s.Days[0].Date)
	}
	outOfDate := func(day store.Day) bool { return day.Verdict() == store.Stale || day.Verdict() == store.Unreconciled }
	switch verdict := s.Standing.Verdict; {
	case len(s.Days) == 0:
		return ""
	case slices.ContainsFunc(s.Days, outOfDate), verdict == store.Partial:
		return "reconcile" + date
	case verdict == store.Incomplete:
		return "status" + date
	case s.Carried > 0:
		return "breaks"
	case s.Open > 0:
		return "breaks" + date
	case len(s.Reports) == 0:
		return "report" + date
	}
	return ""
}

// braced writes the files of one report as a shell would, "panhou-2026-03-16.{html,csv}", and the newest report first.
func braced(paths []string) (reports []string) {
	var stems []string
	extensions := map[string][]string{}
	for _, path := range paths {
		stem := strings.TrimSuffix(path, filepath.Ext(path))
		if extensions[stem] == nil {
			stems = append(stems, stem)
		}
		extensions[stem] = append(extensions[stem], strings.TrimPrefix(filepath.Ext(path), "."))
	}
	for _, stem := range slices.Backward(stems) {
		reports = append(reports, stem+".{"+strings.Join(extensions[stem], ",")+"}")
	}
	return reports
}

var needsNoQuotes = regexp.MustCompile(`^[\pL\pN_./-]+$`)

// dbFlag returns what a command needs to find the database from the current folder.
func dbFlag(path string) string {
	if here, err := os.Getwd(); err == nil {
		if relative, err := filepath.Rel(here, path); err == nil && filepath.IsLocal(relative) {
			path = relative
		}
	}
	if path == "panhou.db" {
		return ""
	}
	if !needsNoQuotes.MatchString(path) {
		path = "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
	}
	return " --db " + Printable(path)
}
