package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"panhou/internal/calendar"
	"panhou/internal/lang"
	"panhou/internal/report/decision"
	"panhou/store"
)

// noAssignee stands for a blank assignee in a flag.
const noAssignee = decision.Nobody

// A breakSelection is the filter flags, which the list and the commands that change breaks share.
type breakSelection struct {
	store.BreakFilter
	date           calendar.Date
	jobs           jobNames
	all            bool
	cause          string
	minAge, maxAge uint16
	flags          []*pflag.Flag
}

// addFlags comes before the command's own flags are added. lastDate is "to", but for a command that has its own --to.
func (s *breakSelection) addFlags(cmd *cobra.Command, lastDate string) {
	flags := cmd.Flags()
	flags.SortFlags = false
	dateFlag(cmd, &s.date, "date", "breaks of this trade date")
	dateFlag(cmd, &s.From, "from", "of this trade date or later")
	dateFlag(cmd, &s.To, lastDate, "of this trade date or earlier")
	flags.Uint16Var(&s.minAge, "min-age", 0, "at least this many `days` after their trade date")
	flags.Uint16Var(&s.maxAge, "max-age", 0, "at most this many `days` after their trade date")
	choicesFlag(cmd, &s.Statuses, "status", store.BreakStatuses, "in these statuses: open, resolved or cleared")
	flags.BoolVar(&s.all, "all", false, "in any status")
	s.jobs.addFlag(cmd, "of these jobs")
	choicesFlag(cmd, &s.Kinds, "kind", store.BreakKinds, "of these kinds, such as mismatch")
	flags.StringVar(&s.Unit, "unit", "", "of this trading `unit`")
	flags.StringVar(&s.Account, "account", "", "of this `account`")
	flags.StringVar(&s.Security, "security", "", "of this security `code`")
	flags.StringVar(&s.Assignee, "assignee", "", "assigned to this `name`, or to "+noAssignee)
	flags.StringVar(&s.cause, "cause", "", "with this `text` in their cause")
	flags.StringVar(&s.Like, "like", "", "in the group of the break with this `id`")
	flags.VisitAll(func(f *pflag.Flag) { s.flags = append(s.flags, f) })
	cmd.MarkFlagsMutuallyExclusive("all", "status")
	cmd.MarkFlagsMutuallyExclusive("date", "from")
	cmd.MarkFlagsMutuallyExclusive("date", lastDate)
}

// given returns the filter flags that are on the command line.
func (s *breakSelection) given() (flags []*pflag.Flag) {
	for _, f := range s.flags {
		if f.Changed {
			flags = append(flags, f)
		}
	}
	return flags
}

// filter returns what the flags select. usual is the status of the breaks when the flags name none.
func (s *breakSelection) filter(ctx context.Context, a *app, usual store.BreakStatus) (f store.BreakFilter, err error) {
	f = s.BreakFilter
	f.From, f.To = cmp.Or(s.date, f.From), cmp.Or(s.date, f.To)
	for _, flag := range s.given() {
		switch {
		case strings.TrimSpace(flag.Value.String()) == "": // as from a script's unset variable: it must not select everything
			return f, fmt.Errorf("--%s is blank", flag.Name)
		case flag.Name == "min-age":
			latest := calendar.Today().AddDays(-int(s.minAge))
			f.To = min(cmp.Or(f.To, latest), latest)
		case flag.Name == "max-age":
			f.From = max(f.From, calendar.Today().AddDays(-int(s.maxAge)))
		}
	}
	if f.Jobs, err = a.knownJobs(ctx, s.jobs); err != nil {
		return f, err
	}
	if f.To != "" && f.From > f.To {
		return f, errors.New("the dates and ages that were given leave no trade date to select")
	}
	if len(f.Statuses) == 0 && !s.all {
		f.Statuses = []store.BreakStatus{usual}
	}
	if strings.EqualFold(f.Assignee, noAssignee) {
		f.Assignee, f.Unassigned = "", true
	}
	if s.cause != "" {
		if f.Causes, err = causesSaying(ctx, a.db, s.cause); err != nil {
			return f, err
		}
	}
	if f.Like != "" {
		f.Like, err = a.db.BreakID(ctx, f.Like)
	}
	return f, err
}

// causesSaying returns the causes that have some words in one of their languages.
func causesSaying(ctx context.Context, db *store.DB, words string) ([]lang.Message, error) {
	all, err := db.Causes(ctx)
	words, saying := strings.ToLower(words), []lang.Message{}
	for _, cause := range all {
		if slices.ContainsFunc(lang.All, func(l lang.Lang) bool { return strings.Contains(strings.ToLower(l.Say(cause)), words) }) {
			saying = append(saying, cause)
		}
	}
	return saying, err
}
