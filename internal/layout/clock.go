package layout

import (
	"strings"
	"sync"

	"panhou/internal/calendar"
)

const clockLength = len("00:00:00.000")

// everySecond is the day's 86,400 clocks end to end, so that a row's time is a substring and costs no allocation.
var everySecond = sync.OnceValue(func() string {
	const day = 24 * 60 * 60
	var all strings.Builder
	all.Grow(day * clockLength)
	for second := range day {
		h, m, s := byte(second/3600), byte(second/60%60), byte(second%60)
		all.Write([]byte{'0' + h/10, '0' + h%10, ':', '0' + m/10, '0' + m%10, ':', '0' + s/10, '0' + s%10, '.', '0', '0', '0'})
	}
	return all.String()
})

// ParseClock is calendar.ParseClock, made quick for the HHMMSS that transfer files have in every row.
func ParseClock(text string) (calendar.Clock, error) {
	if len(text) != len("HHMMSS") || !AllDigits(text) {
		return calendar.ParseClock(text)
	}
	two := func(i int) int { return int(text[i]-'0')*10 + int(text[i+1]-'0') }
	h, m, s := two(0), two(2), two(4)
	if h > 23 || m > 59 || s > 59 {
		return calendar.ParseClock(text)
	}
	return calendar.Clock(everySecond()[(h*3600+m*60+s)*clockLength:][:clockLength]), nil
}
