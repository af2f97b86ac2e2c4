package layout

import (
	"fmt"
	"testing"

	"panhou/internal/calendar"
)

func TestParseClockAgreesWithCalendar(t *testing.T) {
	texts := []string{"", "9:30:00", "093000123", "09300x"}
	for n := 0; n < 250_000; n += 7 {
		texts = append(texts, fmt.Sprintf("%06d", n))
	}
	for _, text := range texts {
		got, err := ParseClock(text)
		if want, wantErr := calendar.ParseClock(text); got != want || err != wantErr {
			t.Fatalf("%q: got %q, %v; want %q, %v", text, got, err, want, wantErr)
		}
	}
}
