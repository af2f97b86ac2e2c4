package load

import (
	"context"
	"io"

	"panhou/internal/calendar"
	"panhou/internal/fate"
	"panhou/internal/layout"
	"panhou/internal/layout/capture"
	"panhou/store"
)

// survey finds the dates of a refused entry's rows, those after the fault too, so that it holds up each of them.
func (l *loader) survey(ctx context.Context, e *entry) error {
	if e.Kind == nil || e.is(layout.Reference) || e.Kind.NeedsDate || e.crc == 0 || hasExtension(e.base, ".zip") {
		return nil
	}
	if e.dates = e.ownDates(); e.dates == nil {
		e.dates = store.FileDates{}
	}
	found := func(date calendar.Date) {
		if len(e.dates) < maxSurveyed {
			e.dates[date] = true
		}
	}
	// An error only ends the survey: the file has been refused already.
	if e.is(layout.Capture) {
		_ = e.pass(ctx, func(r io.Reader) error { return capture.Survey(r, found) })
	} else if !e.is(layout.Own) {
		_ = e.read(ctx, l.Encoding, func(int64) {}, func(in *layout.Input) error {
			in.Survey = found
			return e.Kind.Read(in, layout.Discard{})
		})
	}
	if len(e.dates) > 1 && e.reason == fate.Damaged {
		e.reason = fate.SeveralDates
	}
	return ctx.Err()
}

// maxSurveyed bounds the dates that one damaged file can hold up.
const maxSurveyed = 400
