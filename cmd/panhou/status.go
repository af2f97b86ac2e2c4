package main

import (
	"context"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"panhou/internal/lang"
	"panhou/internal/report"
	"panhou/store"
)

func init() { commands = append(commands, newStatusCommand) }

// recentDates is how many of the newest dates status shows whatever their verdict.
const recentDates = 10

// mostJobsShown keeps a line of the table within a screen.
const mostJobsShown = 6

func newStatusCommand(a *app) *cobra.Command {
	var dates dateRange
	var all bool
	cmd := &cobra.Command{
		Use:     "status",
		GroupID: groupQuestion,
		Short:   "Show each date's verdict, and the files and jobs that it has and lacks",
		Long: `Show the ten newest dates, and every earlier one that is neither clear nor pruned, or has changed since it was
signed. With --date, show that date's signatures, jobs, files and notes as well. The exit status is 0
whatever the verdicts are.

"signed" is no, signed, countersigned or changed. "report" is out of date when the date is no longer as its last
report has it.

Verdicts:
  clear           reconciled with the files that it now has, with nothing missing and no open break
  breaks          it has open breaks
  incomplete      a file was refused, or a side is missing
  partial         no open break, but only some jobs were run
  stale           its files have changed since it was reconciled
  not_reconciled  it never was`,
		Example: `  panhou status
  panhou status --date today
  panhou status --from 2026-03-01 --to 2026-03-31 --format csv`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			db, err := a.open(cmd.Context())
			if err != nil {
				return err
			}
			if cmd.Flags().Changed("date") {
				return a.dateStatus(cmd.Context(), db, dates.from)
			}
			return a.status(cmd.Context(), db, dates, all || dates != dateRange{})
		},
	}
	dates.add(cmd)
	cmd.Flags().BoolVar(&all, "all", false, "show every date")
	return cmd
}

func (a *app) status(ctx context.Context, db *store.DB, dates dateRange, all bool) error {
	days, err := db.Days(ctx, dates.from, dates.to)
	if err != nil {
		return err
	}
	listing := section{columns: dayColumns}
	for i, day := range days {
		settled := day.Verdict() == store.Clear || day.Pruned && day.OpenBreaks() == 0
		if settled && day.Signed != store.Changed && !all && i < len(days)-recentDates {
			continue
		}
		files, err := db.Files(ctx, day.Date)
		if err != nil {
			return err
		}
		lacks := a.lacks(day)
		if len(lacks) > 1 && a.format == report.FormatTable {
			lacks = []string{a.lang.Say(lang.M("%s (and %s more)", lacks[0], strconv.Itoa(len(lacks)-1)))}
		}
		if len(day.Jobs) > mostJobsShown && a.format == report.FormatTable {
			day.Jobs = append(day.Jobs[:mostJobsShown-1], store.Job("+"+strconv.Itoa(len(day.Jobs)-mostJobsShown+1)))
		}
		listing.add(dayCells(day, files, lacks)...)
	}
	if a.format == report.FormatTable {
		listing = listing.under([]string{"date", "verdict", "open_breaks", "signed", "report", "jobs", "files", "refused", "history", "lacks"})
	}
	if err := a.writeSection(listing); err != nil {
		return err
	}
	refused, err := db.UndatedRefusals(ctx)
	for _, file := range refused {
		a.warn(lang.M("a file of unknown date was refused: %s", file.Error))
	}
	return err
}

var dayColumns = []string{"date", "verdict", "open_breaks", "jobs", "files", "kinds", "refused", "reconciled_at", "history", "lacks",
	"signed", "version", "report"}

func dayCells(day store.Day, files []store.File, lacks []string) []report.Cell {
	var loaded, refused int
	var kinds, history []string
	for _, file := range files {
		switch file.State {
		case store.FileLoaded:
			loaded, kinds = loaded+1, append(kinds, file.Kind)
		case store.FileRefused:
			refused++
		}
	}
	slices.Sort(kinds)
	if day.Exported {
		history = append(history, "exported")
	}
	if day.Pruned {
		history = append(history, "pruned")
	}
	return []report.Cell{report.Text(day.Date), report.Text(day.Verdict()), report.Int(day.OpenBreaks()), report.List(day.Jobs),
		report.Int(loaded), report.List(slices.Compact(kinds)), report.Int(refused), instantOrNull(day.ReconciledAt),
		report.List(history), report.List(lacks), report.Text(day.Signed), intOrNull(day.Version), textOrNull(day.Report)}
}

// lacks says what stands between a date and a verdict on all of it.
func (a *app) lacks(day store.Day) (sentences []string) {
	say := func(m lang.Message) { sentences = append(sentences, a.lang.Say(m)) }
	switch day.Verdict() {
	case store.Unreconciled:
		say(lang.M("it has not been reconciled"))
	case store.Stale: // what it lacked then may have come
		say(lang.M("its files have changed since it was reconciled"))
	default:
		for _, missing := range day.Incomplete {
			say(missing.What)
		}
		if len(day.Selected) > 0 {
			say(lang.M("only these jobs were run: %s", report.List(day.Selected).String()))
		}
	}
	return sentences
}

func intOrNull(n int) report.Cell {
	if n == 0 {
		return report.Null()
	}
	return report.Int(n)
}

func instantOrNull(t time.Time) report.Cell {
	if t.IsZero() {
		return report.Null()
	}
	return report.Text(t.UTC().Format(time.RFC3339))
}
