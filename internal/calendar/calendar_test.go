package calendar

import (
	"testing"
	"time"
)

func TestParseDate(t *testing.T) {
	for text, want := range map[string]Date{
		"20260316": "2026-03-16", "2026-03-16": "2026-03-16", "2026/3/16": "2026-03-16", "20240229": "2024-02-29",
		"20260229": "", "2026316": "", "16/3/2026": "", "": "",
	} {
		if got, err := ParseDate(text); got != want || (err != nil) != (want == "") {
			t.Errorf("ParseDate(%q) = %q, %v; want %q", text, got, err, want)
		}
	}
}

func TestTheDateIsShanghaisWhateverTheZone(t *testing.T) {
	if got := Of(time.Date(2026, 3, 15, 16, 0, 0, 0, time.UTC)); got != "2026-03-16" {
		t.Errorf("16:00 UTC on the 15th is %s in Shanghai", got)
	}
}

func TestNearestCrossesTheNewYear(t *testing.T) {
	for _, c := range []struct {
		monthDay string
		to, want Date
	}{
		{"1231", "2026-01-02", "2025-12-31"}, {"0102", "2025-12-31", "2026-01-02"}, {"0229", "2025-03-01", "2024-02-29"}, {"1301", "2026-01-01", ""},
	} {
		if got, _ := Nearest(c.monthDay, c.to); got != c.want {
			t.Errorf("Nearest(%s, %s) = %q; want %q", c.monthDay, c.to, got, c.want)
		}
	}
}

func TestParseClock(t *testing.T) {
	for text, want := range map[string]Clock{
		"143527": "14:35:27.000", "9:30:00": "09:30:00.000", "14:35:27:5": "14:35:27.500", "1435271239999": "14:35:27.123",
		"240000": "", "1435": "", "14:61:00": "", "14h35": "",
	} {
		if got, err := ParseClock(text); got != want || (err != nil) != (want == "") {
			t.Errorf("ParseClock(%q) = %q, %v; want %q", text, got, err, want)
		}
	}
	if got := Clock("01:02:03.456").SinceMidnight(); got != 3723456*time.Millisecond {
		t.Errorf("SinceMidnight = %v", got)
	}
}
