package main

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/report"
	"panhou/store"
)

// mostDateWarnings keeps years of dates that were loaded and never reconciled from burying the list.
const mostDateWarnings = 10

// warnOfUnsettledDates names the dates in a filter's range whose list of breaks is not the whole truth, so that a short
// or empty list cannot pass for a clear day. --quiet does not silence it.
func (a *app) warnOfUnsettledDates(ctx context.Context, f store.BreakFilter) error {
	dates, err := a.db.Dates(ctx)
	if err != nil {
		return err
	}
	dates = slices.DeleteFunc(dates, func(d store.Date) bool { return d < f.From || f.To != "" && d > f.To })
	if f.From != "" && f.From == f.To {
		dates = []store.Date{f.From}
	}
	var warnings []lang.Message
	if len(dates) == 0 {
		warnings = append(warnings, lang.M("none of these dates has been reconciled"))
	}
	for _, date := range dates {
		day, err := a.db.Day(ctx, date)
		if err != nil {
			return err
		}
		if warning, ok := whyUnsettled(day, f.Jobs, a.lang); ok {
			warnings = append(warnings, warning)
		}
	}
	if earlier := len(warnings) - mostDateWarnings; earlier > 1 {
		warnings = slices.Replace(warnings, 0, earlier,
			lang.M("%s earlier dates are stale, incomplete or not reconciled too: see \"panhou status\"", strconv.Itoa(earlier)))
	}
	for _, warning := range warnings {
		fmt.Fprintln(a.stderr, report.Printable(a.lang.Say(lang.M("warning: %s", a.lang.Say(warning)))))
	}
	return nil
}

// whyUnsettled says why a date may have other breaks in the given jobs, or in any job, than the database shows.
func whyUnsettled(day store.Day, jobs []store.Job, l lang.Lang) (why lang.Message, ok bool) {
	date, missing := string(day.Date), day.Only(jobs).Incomplete
	notRun := func(job store.Job) bool { return !slices.Contains(day.Selected, job) }
	switch {
	case day.ReconciledAt.IsZero():
		return lang.M("%s has not been reconciled, so its breaks are not known", date), true
	case day.Stale:
		return lang.M("%s is stale: its files have changed since it was reconciled; run \"panhou reconcile --date %s\"", date, date), true
	case len(missing) == 1:
		return lang.M("%s is incomplete, so it may have other breaks: %s", date, l.Say(missing[0].What)), true
	case len(missing) > 1:
		return lang.M("%s is incomplete, so it may have other breaks: %s (and %s more)", date, l.Say(missing[0].What), strconv.Itoa(len(missing)-1)), true
	case len(day.Selected) > 0 && (len(jobs) == 0 || slices.ContainsFunc(jobs, notRun)):
		return lang.M("%s was reconciled only for %s", date, strings.Join(names(day.Selected), ", ")), true
	}
	return why, false
}
