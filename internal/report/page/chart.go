package page

import (
	"strconv"

	"panhou/internal/report/dossier"
	"panhou/store"
)

// The chart's measures, in the units of its viewBox.
const (
	slotWidth = 41
	baseline  = 84
	tallest   = 66
)

// A chart has a bar for each recent day: its open breaks, under those that have been closed.
type chart struct {
	Width, Baseline int
	Bars            []bar
}

type bar struct {
	dossier.RecentDay
	X                     int // of its middle
	OpenY, OpenHeight     int
	ClosedY, ClosedHeight int
	Label, MonthDay, Mark string
}

func newChart(days []dossier.RecentDay) chart {
	most := 1
	for _, day := range days {
		most = max(most, day.Open+day.Closed)
	}
	height := func(n int) int {
		if n == 0 {
			return 0
		}
		return max(2, n*tallest/most) // one break shows beside a flood
	}
	c := chart{Width: slotWidth * dossier.RecentDays, Baseline: baseline}
	for i, day := range days {
		b := bar{RecentDay: day, X: slotWidth*i + slotWidth/2, OpenHeight: height(day.Open), ClosedHeight: height(day.Closed),
			Label: short(day.Open + day.Closed), MonthDay: day.Date.Time().Format("01-02"), Mark: "?"}
		b.OpenY = baseline - b.OpenHeight
		b.ClosedY = b.OpenY - b.ClosedHeight
		switch day.Verdict { // without a mark, a day that was never compared would look like a clear one
		case store.Clear:
			b.Mark = "✓"
		case store.OpenBreaks:
			b.Mark = "✕"
		}
		c.Bars = append(c.Bars, b)
	}
	return c
}

// short writes a count in the width of a bar.
func short(n int) string {
	if n >= 100_000 {
		return strconv.Itoa(n/1000) + "k"
	}
	return strconv.Itoa(n)
}
