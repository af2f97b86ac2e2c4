// Package calendar reads and writes trade dates and times of day.
package calendar

import (
	"errors"
	"fmt"
	"strings"
	"time"
)

// A Date is a day written 2026-03-16, so that dates sort as text. "" is no date.
type Date string

// A Clock is a local time of day written 14:35:27.000. "" is no time.
type Clock string

// Zone is the time of Shanghai, Shenzhen and Taipei, none of which keeps summer time.
var Zone = time.FixedZone("UTC+8", 8*60*60)

// The causes of a failure to parse.
var (
	ErrDate  = errors.New("is not a date")
	ErrClock = errors.New("is not a time of day")
)

// Of returns the exchanges' date at an instant.
func Of(t time.Time) Date { return Date(t.In(Zone).Format(time.DateOnly)) }

// Today returns the exchanges' date now, whatever the machine's zone.
func Today() Date { return Of(time.Now()) }

// ParseDate reads 20260316, 2026-03-16 or 2026/3/16.
func ParseDate(s string) (Date, error) {
	for _, form := range [...]string{"20060102", "2006-1-2", "2006/1/2"} {
		if t, err := time.ParseInLocation(form, s, Zone); err == nil {
			return Of(t), nil
		}
	}
	return "", ErrDate
}

// A DateCache parses dates that seldom change from one record to the next.
type DateCache struct {
	text string
	date Date
}

// Parse is ParseDate, with the last answer kept.
func (c *DateCache) Parse(s string) (Date, error) {
	if s != c.text || c.date == "" {
		date, err := ParseDate(s)
		if err != nil {
			return "", err
		}
		c.text, c.date = strings.Clone(s), date
	}
	return c.date, nil
}

// Nearest gives the month and day "0316" the year that puts it nearest to another date.
func Nearest(monthDay string, to Date) (Date, error) {
	var best Date
	year := to.Time().Year()
	for y := year - 4; y <= year+4; y++ { // far enough to meet a 29 February
		date, err := ParseDate(fmt.Sprintf("%04d%s", y, monthDay))
		if err == nil && (best == "" || date.Distance(to) < best.Distance(to)) {
			best = date
		}
	}
	if best == "" {
		return "", ErrDate
	}
	return best, nil
}

// Time returns the midnight that starts d.
func (d Date) Time() time.Time {
	t, _ := time.ParseInLocation(time.DateOnly, string(d), Zone)
	return t
}

// AddDays returns the date n days later.
func (d Date) AddDays(n int) Date { return Of(d.Time().AddDate(0, 0, n)) }

// DaysSince returns the number of days from an earlier date to d.
func (d Date) DaysSince(earlier Date) int {
	return int((d.Time().Unix() - earlier.Time().Unix()) / (24 * 60 * 60))
}

// Distance returns the number of days between two dates, in either order.
func (d Date) Distance(other Date) int {
	return max(d.DaysSince(other), other.DaysSince(d))
}

// Compact writes d as the exchanges do: 20260316.
func (d Date) Compact() string { return strings.ReplaceAll(string(d), "-", "") }

// ParseClock reads HHMMSS and any digits of a fraction, with or without ":" and "." between the parts.
// It keeps milliseconds. A first part of one digit, as in 9:30:00, is an hour.
func ParseClock(s string) (Clock, error) {
	out := []byte("00:00:00.000")
	slots := [...]int{0, 1, 3, 4, 6, 7, 9, 10, 11}
	n := 0
	if len(s) > 1 && s[1] == ':' {
		n = 1
	}
	for i := range len(s) {
		switch c := s[i]; {
		case c-'0' <= 9:
			if n < len(slots) {
				out[slots[n]] = c
			}
			n++
		case c == ':' && (n == 2 || n == 4 || n == 6), c == '.' && n == 6:
		default:
			return "", ErrClock
		}
	}
	if n < 6 || string(out[:2]) > "23" || out[3] > '5' || string(out[6:8]) > "60" {
		return "", ErrClock
	}
	if string(out) == s {
		return Clock(s), nil
	}
	return Clock(out), nil
}

// SinceMidnight returns how far into the day c is.
func (c Clock) SinceMidnight() time.Duration {
	if c == "" {
		return 0
	}
	two := func(i int) time.Duration { return time.Duration(c[i]-'0')*10 + time.Duration(c[i+1]-'0') }
	milliseconds := two(9)*10 + time.Duration(c[11]-'0')
	return two(0)*time.Hour + two(3)*time.Minute + two(6)*time.Second + milliseconds*time.Millisecond
}
