package calendar

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A Stamp is a date, with or without a time of day, as a database or a spreadsheet wrote it.
type Stamp struct {
	// Dates are the days that it may mean: 3/4/2026 is either of two.
	Dates []Date
	Clock Clock
	// Zoned says that it named its zone, from which Dates and Clock have been moved to the exchanges'.
	Zoned bool
}

// The causes of a failure to read a Stamp.
var (
	ErrStamp     = errors.New("is not a date and time")
	ErrEitherWay = errors.New("may have its day or its month first: give --date, or export it as YYYY-MM-DD")
)

// Date returns the stamp's day. Where it may mean several, that is the first hint which is among them.
func (s Stamp) Date(hints ...Date) (Date, error) {
	if len(s.Dates) == 1 {
		return s.Dates[0], nil
	}
	for _, hint := range hints {
		if slices.Contains(s.Dates, hint) {
			return hint, nil
		}
	}
	return "", ErrEitherWay
}

var (
	compactStamp = regexp.MustCompile(`^(\d{4})(\d\d)(\d\d)(?:\.0+$)?[-T_ ]*(.*)$`)
	// spelledStamp has three parts, of which one may be a month's name.
	spelledStamp = regexp.MustCompile(`^(\d{1,4}|[A-Z]{3,9})(?:[-/., ]+|年)(\d{1,2}|[A-Z]{3,9})(?:[-/., ]+|月)(\d{1,4})(?:$|[-T_,日 ]+)(.*)$`)
	serialStamp  = regexp.MustCompile(`^([3-6]\d{4})(\.\d+)?$`)
	weekday      = regexp.MustCompile(`^(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? |(?:星期|周|週)[一二三四五六日天]`)
	zoneSuffix   = regexp.MustCompile(` ?(?:Z|UTC|GMT|(?:UTC|GMT)?([-+])(\d\d?):?(\d\d)?)$`)
	halfOfDay    = regexp.MustCompile(` ?(?:(AM|上午)|PM|下午) ?`)
	shortClock   = regexp.MustCompile(`^\d\d?:\d\d$`)
)

// ParseStamp reads any usual spelling: 20260316-15:30:00.000, 2026-03-16T07:30:00Z, 16/3/2026 15:30,
// 3/16/2026 3:30:00 PM, 2026/3/16 下午 03:30:00, Mar 16 2026  3:30PM, 2026年3月16日, Taiwan's 115/03/16, and a
// spreadsheet's count of days, 46097.6458333.
func ParseStamp(text string) (Stamp, error) {
	const longest = 64
	if len(text) > longest {
		return Stamp{}, ErrStamp
	}
	text = weekday.ReplaceAllString(strings.ToUpper(strings.Join(strings.Fields(text), " ")), "")
	var dates []Date
	var clock string
	if m := serialStamp.FindStringSubmatch(text); m != nil {
		return fromSerial(m[1], m[2]), nil
	} else if m = compactStamp.FindStringSubmatch(text); m != nil {
		dates, clock = readings(m[1], m[2], m[3]), m[4]
	} else if m = spelledStamp.FindStringSubmatch(text); m != nil {
		dates, clock = readings(m[1], m[2], m[3]), m[4]
	}
	if len(dates) == 0 {
		return Stamp{}, ErrStamp
	}
	s := Stamp{Dates: dates}
	if clock == "" {
		return s, nil
	}
	zone := zoneSuffix.FindStringSubmatch(clock)
	if zone != nil {
		clock = strings.TrimSuffix(clock, zone[0])
	}
	var err error
	if s.Clock, err = ParseSpelledClock(clock); err != nil {
		return Stamp{}, ErrStamp
	}
	if zone != nil {
		return s.from(zone[1], zone[2], zone[3])
	}
	return s, nil
}

// ParseSpelledClock is ParseClock, and also reads 15:30, 3:30:00 PM and 下午 03:30:00.
func ParseSpelledClock(text string) (Clock, error) {
	text = strings.ToUpper(text)
	half := halfOfDay.FindStringSubmatch(text)
	if half != nil {
		text = strings.Replace(text, half[0], "", 1)
	}
	if shortClock.MatchString(text) {
		text += ":00"
	}
	clock, err := ParseClock(strings.Replace(text, ",", ".", 1))
	if err != nil || half == nil {
		return clock, err
	}
	hour, _ := strconv.Atoi(string(clock[:2]))
	if isMorning := half[1] != ""; isMorning && hour == 12 {
		hour = 0
	} else if !isMorning && hour < 12 {
		hour += 12
	}
	return Clock(fmt.Sprintf("%02d%s", hour, clock[2:])), nil
}

// readings returns the days that three parts may be, in whichever orders people write them.
func readings(a, b, c string) (dates []Date) {
	orders := [][3]string{{c, b, a}, {c, a, b}} // each is year, month and day
	if isYear := len(a) > 2 && a[0] <= '9'; isYear {
		orders = [][3]string{{a, b, c}}
	} else if len(a) == 2 && len(c) <= 2 && b[0] <= '9' {
		orders = append(orders, [3]string{a, b, c})
	}
	for _, order := range orders {
		if date := dateOf(order[0], order[1], order[2]); date != "" && !slices.Contains(dates, date) {
			dates = append(dates, date)
		}
	}
	return dates
}

func dateOf(year, month, day string) Date {
	const taiwanEra = 1911
	y, _ := strconv.Atoi(year)
	switch len(year) {
	case 1:
		return ""
	case 2:
		y += 2000
	case 3:
		y += taiwanEra
	}
	for m := time.January; m <= time.December && len(month) >= len("MAY"); m++ {
		if strings.HasPrefix(strings.ToUpper(m.String()), month) {
			month = strconv.Itoa(int(m))
		}
	}
	date, _ := ParseDate(fmt.Sprintf("%04d-%s-%s", y, month, day))
	return date
}

// fromSerial reads a spreadsheet's count of days, to the nearest second, since it is printed with few digits.
func fromSerial(whole, fraction string) Stamp {
	days, _ := strconv.Atoi(whole)
	date := Of(time.Date(1899, 12, 30+days, 0, 0, 0, 0, Zone))
	if fraction == "" {
		return Stamp{Dates: []Date{date}}
	}
	hours, _ := time.ParseDuration("0" + fraction + "h") // the pattern lets only digits through
	date, clock := Shift(date, "00:00:00.000", (24 * hours).Round(time.Second))
	return Stamp{Dates: []Date{date}, Clock: clock}
}

// from moves a stamp to the exchanges' zone from one that is some hours and minutes from UTC.
func (s Stamp) from(sign, hours, minutes string) (Stamp, error) {
	offset, _ := time.ParseDuration(sign + "0" + hours + "h0" + minutes + "m") // as above
	if offset.Abs() > 14*time.Hour {
		return Stamp{}, ErrStamp
	}
	moved := Stamp{Zoned: true}
	for _, date := range s.Dates {
		date, moved.Clock = Shift(date, s.Clock, AheadOfUTC-offset)
		moved.Dates = append(moved.Dates, date)
	}
	return moved, nil
}

// AheadOfUTC is how far Zone is ahead.
const AheadOfUTC = 8 * time.Hour

// Shift returns the date and time of day that are up to a day later or earlier.
func Shift(date Date, clock Clock, by time.Duration) (Date, Clock) {
	t := time.Unix(0, 0).UTC().Add(clock.SinceMidnight() + by)
	if t.Unix() < 0 {
		date = date.AddDays(-1)
	} else if t.Day() > 1 {
		date = date.AddDays(1)
	}
	return date, Clock(t.Format("15:04:05.000"))
}
