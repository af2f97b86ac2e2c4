package capture

import (
	"errors"
	"strings"

	"panhou/internal/calendar"
)

var errTimestamp = errors.New("is not a date and time")

// parseTimestamp reads 20260316-09:30:00.000, and what a database makes of that. One that names its zone is moved to
// the exchanges'. A blank is none.
func parseTimestamp(text string, dates *calendar.DateCache) (date calendar.Date, clock calendar.Clock, err error) {
	if text == "" {
		return "", "", nil
	}
	const dateLength = len("20060102")
	day, time := text, ""
	if len(text) > dateLength && text[4] != '-' && text[4] != '/' {
		day, time = text[:dateLength], text[dateLength:]
	} else if i := strings.IndexAny(text, " T"); i >= 0 {
		day, time = text[:i], text[i:]
	}
	for time != "" && (time[0] == '-' || time[0] == ' ' || time[0] == 'T') {
		time = time[1:]
	}
	if date, err = dates.Parse(day); err == nil && time != "" {
		if len(time) <= len("15:04") {
			time += ":00"
		}
		clock, err = calendar.ParseClock(time)
	}
	if err == nil {
		return date, clock, nil
	}
	if stamp, _ := calendar.ParseStamp(text); stamp.Zoned && len(stamp.Dates) == 1 {
		return stamp.Dates[0], stamp.Clock, nil
	}
	return "", "", errTimestamp
}

// namesZone reports whether a time stamp that can be read has more than digits after its hour.
func namesZone(text string) bool {
	_, rest, _ := strings.Cut(text, ":")
	return strings.ContainsAny(rest, "Z+-UG")
}
