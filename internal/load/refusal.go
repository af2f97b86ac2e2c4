package load

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/fate"
	"panhou/internal/layout"
	"panhou/store"
)

// addRefusals adds to a batch the refusals that are new, and the end of those that have been made good.
// A refusal stays on record so that a later reconciliation, which never saw the file, cannot call its date clear.
func (l *loader) addRefusals(ctx context.Context, batch *store.Batch) error {
	tradeDates := l.datesOf(isNew, store.FileDates.Traded)
	if tradeDates == nil {
		tradeDates = l.datesOf(anyEntry, store.FileDates.Traded)
	}
	met := map[int64]*entry{} // the refusals whose files are here, and no better
	for _, e := range l.where(func(e *entry) bool { return e.fault != nil }) {
		refusal := l.refusal(e, tradeDates)
		if e.status == Refused {
			earlier, err := l.earlierRefusals(ctx, e)
			if err != nil {
				return err
			}
			if earlier != nil && !l.keepToEarlier(e, &refusal, earlier) {
				for _, old := range earlier {
					met[old.ID] = e
				}
				continue
			}
			e.dates = refusal.Dates
		}
		isNews := true
		for _, old := range l.standing {
			if isRepeat(refusal, old) {
				met[old.ID], isNews = e, false
			} else if old.SHA256 == e.sha256 && isAt(old, e) {
				met[old.ID] = e
			}
		}
		if isNews {
			batch.Refused = append(batch.Refused, refusal)
		}
	}
	for _, old := range l.standing {
		l.settle(batch, old, met[old.ID], tradeDates)
	}
	return nil
}

// refusal returns the record of an entry's fault, with the dates that it holds up.
func (l *loader) refusal(e *entry, tradeDates []calendar.Date) store.DatedFile {
	f := store.DatedFile{File: l.record(e), Dates: store.FileDates{}}
	f.State, f.Error, f.Reason = store.FileRefused, e.errorText(), e.reason
	dates := e.ownDates().All()
	if len(dates) > 0 {
		f.Date = dates[len(dates)-1]
	} else if e.MonthDay != "" {
		if date, err := l.withYear(e); err == nil {
			f.Date, dates = date, []calendar.Date{date}
		}
	}
	mayHoldMore := f.Class == layout.Capture
	if l.Date != "" && (len(dates) != 1 || mayHoldMore) {
		dates = append(dates, l.Date)
	}
	if len(dates) == 0 || mayHoldMore {
		dates = append(dates, tradeDates...)
	}
	for _, date := range dates {
		if !l.isPruned(date) {
			f.Dates[date] = f.Class != layout.Reference
		}
	}
	if e.fault == ErrUnknown || e.status != Refused || len(dates) > 0 && len(f.Dates) == 0 {
		if f.State, f.Dates = store.FileSettled, nil; e.fault != ErrUnknown {
			f.Reason = fate.Pruned
		}
	}
	return f
}

// earlierRefusals returns the refusals of an entry's bytes on earlier nights, if they say what it holds: it is a
// leftover, or has dates of its own, as a dead log has under the name that it is rolled to.
func (l *loader) earlierRefusals(ctx context.Context, e *entry) ([]store.DatedFile, error) {
	dated := e.is(layout.Capture) && len(e.ownDates()) > 0
	if e.asked || !e.leftover && !dated {
		return nil, nil
	}
	files, err := l.db.NotLoadedWithHash(ctx, e.sha256)
	files = slices.DeleteFunc(files, func(f store.DatedFile) bool {
		wasRefused := f.State == store.FileRefused || f.State == store.FileSettled && f.Reason != fate.Unknown && f.Reason != fate.BySettings
		// A leftover that is ambiguous now has met a new rival, whatever it met before.
		return !wasRefused || !dated && !isAt(f, e) || e.reason == fate.Ambiguous && f.State != store.FileRefused
	})
	if len(files) == 0 {
		return nil, err
	}
	return files, err
}

// keepToEarlier lets a file that was refused before hold up only the dates that it did then, and closes it if those are
// not this load's. It reports whether there is a date to add all the same: the day on which an undated file was written.
func (l *loader) keepToEarlier(e *entry, refusal *store.DatedFile, earlier []store.DatedFile) (adds bool) {
	held, undated, ended := store.FileDates{}, false, store.Reason("")
	for _, old := range earlier {
		if old.State != store.FileRefused {
			ended = cmp.Or(ended, old.Reason)
			continue
		}
		maps.Copy(held, old.Dates)
		undated = undated || len(old.Dates) == 0
	}
	judged := slices.ContainsFunc(earlier, func(old store.DatedFile) bool { return concerns(old, l.Date) })
	if l.Date != "" && refusal.Date == "" && !judged && !undated && e.dayModified() == l.Date {
		refusal.Dates = store.FileDates{l.Date: refusal.Class != layout.Reference}
		return true
	}
	_, holdsUp := held[l.Date]
	switch e.dates = held; {
	case undated, holdsUp, l.Date == "" && len(held) > 0:
	case len(held) > 0:
		e.ignore(fate.RefusedEarlier)
	default:
		e.ignore(ended)
	}
	return false
}

// isRepeat reports whether a refusal says nothing that an earlier one does not.
func isRepeat(f, old store.DatedFile) bool {
	adds := func(date calendar.Date) bool { return !concerns(old, date) }
	return f.Path == old.Path && f.SHA256 == old.SHA256 && lastName(f.Name) == lastName(old.Name) &&
		strings.TrimPrefix(f.Error, f.Name) == strings.TrimPrefix(old.Error, old.Name) &&
		!slices.ContainsFunc(f.Dates.All(), adds)
}

func concerns(f store.DatedFile, date calendar.Date) bool {
	_, found := f.Dates[date]
	return found
}
