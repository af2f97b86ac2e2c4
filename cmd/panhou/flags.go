package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"panhou"
	"panhou/internal/calendar"
	"panhou/internal/settings"
)

// dateFlag adds a flag that takes 20260316, 2026-03-16, 2026/3/16, today or yesterday.
func dateFlag(cmd *cobra.Command, date *calendar.Date, name, usage string) {
	cmd.Flags().Var((*dateValue)(date), name, usage)
	completeWith(cmd, name, []string{"today", yesterday})
}

type dateValue calendar.Date

func (d *dateValue) String() string { return string(*d) }
func (d *dateValue) Type() string   { return "date" }

func (d *dateValue) Set(text string) error {
	date, err := calendar.ParseDate(text)
	if strings.EqualFold(text, "today") {
		date = calendar.Today()
	} else if strings.EqualFold(text, yesterday) {
		date = yesterday
	} else if err != nil {
		return fmt.Errorf("it %w: write 20260316, 2026-03-16, 2026/3/16, today or yesterday", err)
	}
	*d = dateValue(date)
	return nil
}

// yesterday stands in a date flag until the settings, which have the holidays, have been read.
const yesterday = "yesterday"

func (a *app) settleYesterday(cmd *cobra.Command) (err error) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		value, isDate := flag.Value.(*dateValue)
		if !isDate || *value != yesterday || err != nil {
			return
		}
		if cmd.Name() == "demo" { // which uses neither the settings nor their database
			*value = dateValue(settings.Holidays{}.DayBefore(calendar.Today()))
			return
		}
		var office *panhou.Office
		if office, err = a.openOffice(cmd.Context()); err == nil {
			*(*calendar.Date)(value), err = office.Yesterday(cmd.Context())
		}
	})
	return err
}

// choicesFlag adds a flag that takes some of the choices, repeated or with commas between.
func choicesFlag[T ~string](cmd *cobra.Command, chosen *[]T, name string, choices []T, usage string) {
	cmd.Flags().Var(&choicesValue[T]{chosen, choices, name}, name, usage)
	completeWith(cmd, name, names(choices))
}

type choicesValue[T ~string] struct {
	chosen  *[]T
	choices []T
	name    string
}

func (c *choicesValue[T]) String() string { return strings.Join(names(*c.chosen), ",") }
func (c *choicesValue[T]) Type() string   { return c.name }

func (c *choicesValue[T]) Set(text string) error {
	for name := range strings.SplitSeq(text, ",") {
		choice, err := choose(name, c.choices)
		if err != nil {
			return err
		}
		if !slices.Contains(*c.chosen, choice) {
			*c.chosen = append(*c.chosen, choice)
		}
	}
	return nil
}

// choose finds a name among the choices, in any letter case.
func choose[T ~string](name string, choices []T) (T, error) {
	for _, choice := range choices {
		if strings.EqualFold(strings.TrimSpace(name), string(choice)) {
			return choice, nil
		}
	}
	return "", fmt.Errorf("%q is not one of %s", name, strings.Join(names(choices), ", "))
}

func names[T ~string](values []T) []string {
	all := make([]string, len(values))
	for i, value := range values {
		all[i] = string(value)
	}
	return all
}

func completeWith(cmd *cobra.Command, flag string, choices []string) {
	if err := cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)); err != nil {
		panic(err) // the flag was not added first
	}
}

// An optional is a flag that, when it is given, wins over a setting.
type optional[T any] struct {
	value T
	flag  *pflag.Flag
}

func (o optional[T]) or(setting T) T {
	if o.flag != nil && o.flag.Changed {
		return o.value
	}
	return setting
}
