package settings

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
)

// A Margin is a decimal that is not negative.
type Margin decimal.Decimal

// UnmarshalTOML reads 0.05, 2 or "0.05". A float's shortest spelling is the one that the file had.
func (m *Margin) UnmarshalTOML(value any) error {
	text := fmt.Sprint(value)
	if f, ok := value.(float64); ok {
		text = strconv.FormatFloat(f, 'f', -1, 64)
	}
	d, err := decimal.Parse(text)
	if err != nil || d.Sign() < 0 {
		return fmt.Errorf("%q is not a number of 0 or more", text)
	}
	*m = Margin(d)
	return nil
}

// A Duration is written with its unit, as "2h" or "90s".
type Duration time.Duration

// UnmarshalText reads a duration.
func (d *Duration) UnmarshalText(text []byte) error {
	parsed, err := time.ParseDuration(string(text))
	if err != nil || parsed < 0 {
		return fmt.Errorf("%q is not a length of time such as \"2h\" or \"90s\"", text)
	}
	*d = Duration(parsed)
	return nil
}

// Holidays are the days on which there is nothing to reconcile.
type Holidays []Holiday

// A Holiday is a date, a run of dates, or a day of every week.
type Holiday struct {
	from, to calendar.Date
	weekday  string
}

// UnmarshalTOML reads 2026-10-01, "2026-10-01..2026-10-07" or "sunday".
func (h *Holiday) UnmarshalTOML(value any) error {
	text := dateText(value)
	for day := range time.Saturday + 1 {
		if strings.EqualFold(text, day.String()) {
			h.weekday = day.String()
			return nil
		}
	}
	from, to, isRun := strings.Cut(text, "..")
	if !isRun {
		to = from
	}
	h.from, _ = calendar.ParseDate(strings.TrimSpace(from))
	h.to, _ = calendar.ParseDate(strings.TrimSpace(to))
	if h.from == "" || h.to < h.from {
		return fmt.Errorf("%q is not a date, two dates with .. between, or a day of the week", text)
	}
	return nil
}

func dateText(value any) string {
	if t, ok := value.(time.Time); ok {
		return t.Format(time.DateOnly)
	}
	return fmt.Sprint(value)
}

// Include reports whether a date is a holiday.
func (all Holidays) Include(date calendar.Date) bool {
	return date != "" && slices.ContainsFunc(all, func(h Holiday) bool {
		return h.from <= date && date <= h.to || h.weekday == date.Time().Weekday().String()
	})
}

// DayBefore returns the last earlier weekday that is no holiday, or "" if there was none for a year.
func (all Holidays) DayBefore(date calendar.Date) calendar.Date {
	for range 366 {
		date = date.AddDays(-1)
		if day := date.Time().Weekday(); day != time.Saturday && day != time.Sunday && !all.Include(date) {
			return date
		}
	}
	return ""
}
