package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"panhou"
	"panhou/internal/calendar"
	"panhou/internal/lang"
	"panhou/internal/report"
	"panhou/internal/settings"
	"panhou/internal/synth"
	"panhou/store"
)

func init() { commands = append(commands, newDemoCommand) }

const mostDemoTrades = 10_000_000

func newDemoCommand(a *app) *cobra.Command {
	day := synth.Options{Lessons: true, Markets: synth.AllMarkets | synth.Depository | synth.Books}
	cmd := &cobra.Command{
		Use:   "demo [DIR]",
		Short: "Write a synthetic day with a fault for each job, and run the nightly job on it",
		Long: `Write a synthetic trading day, with every market, the depository's files and a list of the firm's own. Plant a
fault or two for each job, and run the nightly job on it.

The files go to DIR/in, the database to DIR/panhou.db unless --db names another, and the reports to DIR/reports.
DIR must be new or empty; without one, a new folder is made here. Your settings and PANHOU_DB are not used:
the demo has its own, in DIR/panhou.toml.

The exit status is 0 when the job found exactly the planted breaks, and 1 otherwise.`,
		Example: "  panhou demo\n  panhou demo big --trades 1000000",
		GroupID: groupJob,
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if day.Trades < 1 || day.Trades > mostDemoTrades {
				return fmt.Errorf("--trades: %d is not between 1 and %d", day.Trades, mostDemoTrades)
			}
			day.Date = cmp.Or(day.Date, calendar.Today())
			a.settings = settings.Settings{DB: cmd.Flag("db").Value.String()} // a firm's own must not meet made-up trades
			if err := a.checkDateIsFree(cmd.Context(), day.Date); err != nil {
				return err
			}
			dir, err := demoFolder(args)
			if err != nil {
				return err
			}
			db, own := cmp.Or(a.settings.DB, filepath.Join(dir, "panhou.db")), filepath.Join(dir, settings.DefaultName)
			if err := os.WriteFile(own, []byte(day.Markets.Settings()), 0o666); err != nil {
				return err
			}
			if a.settings, err = settings.Read(own); err != nil {
				return err
			}
			a.settings.DB = db
			return a.demonstrate(cmd.Context(), dir, day)
		},
	}
	cmd.Flags().IntVar(&day.Trades, "trades", 5000, "about how many rows the exchanges' files have; never fewer than one for each business")
	dateFlag(cmd, &day.Date, "date", "the day's trade date (default today)")
	return cmd
}

// checkDateIsFree refuses a database, named with --db, in which made-up files would join or replace those of the date.
func (a *app) checkDateIsFree(ctx context.Context, date calendar.Date) error {
	if a.settings.DB == "" {
		return nil
	}
	db, err := store.Open(ctx, a.settings.DB)
	if errors.Is(err, store.ErrNoDatabase) {
		return nil
	} else if err != nil {
		return err
	}
	defer db.Close()
	dates, err := db.Dates(ctx)
	if slices.Contains(dates, date) {
		return fmt.Errorf("%s already holds %s; give the demo another --db or --date", a.settings.DB, date)
	}
	return err
}

// demoFolder makes the folder that was named, or else one with a name that is free.
func demoFolder(named []string) (string, error) {
	if len(named) > 0 {
		if entries, _ := os.ReadDir(named[0]); len(entries) > 0 {
			return "", fmt.Errorf("%s is not empty; give the demo a new folder", named[0])
		}
		return named[0], os.MkdirAll(named[0], 0o777)
	}
	for dir, n := "panhou-demo", 2; ; dir, n = "panhou-demo-"+strconv.Itoa(n), n+1 {
		if err := os.Mkdir(dir, 0o777); !errors.Is(err, fs.ErrExist) {
			return dir, err
		}
	}
}

func (a *app) demonstrate(ctx context.Context, dir string, options synth.Options) error {
	in := filepath.Join(dir, "in")
	day, err := synth.WriteContext(ctx, in, options)
	if err != nil {
		return err
	}
	a.log(lang.M("wrote a synthetic day to %s: %s files, with %s exchange rows", in, strconv.Itoa(len(day.Files)), strconv.Itoa(day.Rows)))
	run, err := a.perform(ctx, panhou.Job{Paths: []string{in}, Date: options.Date, Out: filepath.Join(dir, "reports")})
	if err != nil {
		return err
	}
	db, err := a.open(ctx)
	if err != nil {
		return err
	}
	if err := report.Summary(ctx, a.stdout, db, run, a.format, a.lang); err != nil {
		return err
	}
	if run.Verdict() == store.Incomplete {
		return errors.New("the demo's day should be complete, and is not")
	}
	example, err := a.checkPlanted(ctx, day, options.Date)
	if err == nil && a.format == report.FormatTable {
		a.suggest(len(day.Breaks), example)
	}
	return err
}

// checkPlanted fails unless the date's breaks are the planted ones. It returns one that is worth looking at.
func (a *app) checkPlanted(ctx context.Context, day synth.Day, date calendar.Date) (example store.Break, err error) {
	var found []synth.Break
	for b, err := range a.db.Breaks(ctx, store.BreakFilter{From: date, To: date}) {
		if err != nil {
			return example, err
		}
		about := cmp.Or(b.Subject(), new(store.Record))
		found = append(found, synth.Break{Job: string(b.Job), Kind: string(b.Kind), Unit: about.Unit, TradeID: about.TradeID,
			OrderRef: about.OrderRef, Fields: b.Fields})
		if example.ID == "" && b.Kind == store.Mismatch {
			example = b
		}
	}
	if missed, unplanted := day.Compare(found); len(missed)+len(unplanted) > 0 {
		return example, fmt.Errorf("the job did not find what was planted: it missed %+v, and added %+v", missed, unplanted)
	}
	return example, nil
}

func (a *app) suggest(breaks int, example store.Break) {
	fmt.Fprintf(a.stdout, "\n%s\n", a.lang.Say(lang.M("These are exactly the %s breaks that the demo planted. Try next:", strconv.Itoa(breaks))))
	db := a.settings.DB
	if strings.ContainsAny(db, " \t'\"\\$`&|;<>()*?[]#~!{}") {
		db = "'" + strings.ReplaceAll(db, "'", `'\''`) + "'"
	}
	for _, command := range []string{
		"breaks",
		"breaks show " + example.ID,
		"trace " + example.Subject().OrderRef,
		"breaks resolve " + example.ID + ` --note "booked as the exchange has it"`,
		"status",
	} {
		fmt.Fprintf(a.stdout, "  panhou --db %s %s\n", report.Printable(db), command)
	}
}
