package dossier

import (
	"cmp"
	"context"
	"slices"

	"panhou/internal/fate"
	"panhou/internal/report/wording"
	"panhou/store"
)

// An Ignored is a file that a load for the date saw, and did not read.
type Ignored struct {
	store.IgnoredFile
	Leftover bool // it came for another date, and still lies in the inbox
}

// readIgnored returns the date's own files before the leftovers, and of each first those that the settings set aside.
func readIgnored(ctx context.Context, db *store.DB, date store.Date) ([]Ignored, error) {
	files, err := db.IgnoredFiles(ctx, date)
	all := make([]Ignored, len(files))
	for i, f := range files {
		all[i] = Ignored{f, f.Date != date}
	}
	slices.SortStableFunc(all, func(a, b Ignored) int { return cmp.Compare(a.rank(), b.rank()) })
	return all, err
}

func (f Ignored) rank() (rank int) {
	if f.Leftover {
		rank += 2
	}
	if f.Reason != fate.BySettings {
		rank++
	}
	return rank
}

// Says words why the file was not read.
func (f Ignored) Says(v wording.Voice) string {
	why := cmp.Or(v.Say(f.Why()), string(f.Reason))
	if f.Leftover {
		return v.T("%s (%s)", why, v.T("left over from %s", string(f.Date)))
	}
	return why
}

// ignoredLines gives each reason a line with the first few of its files. Leftovers share one, unless the settings set
// them aside.
func (d *Dossier) ignoredLines(v wording.Voice) (bySettings, others []string) {
	const mostNames = 3
	var reasons []string
	names := map[string][]string{}
	for _, f := range d.Ignored {
		why := v.Say(f.Why())
		if f.Leftover && f.Reason != fate.BySettings {
			why = v.T("left over from other dates")
		}
		if names[why] == nil {
			reasons = append(reasons, why)
		}
		names[why] = append(names[why], f.Name)
	}
	for _, why := range reasons {
		line := v.Labelled(v.T("not read (%s)", why), v.List(names[why], mostNames))
		if why == v.Say(fate.Why(fate.BySettings)) {
			bySettings = append(bySettings, line)
		} else {
			others = append(others, line)
		}
	}
	return bySettings, others
}
