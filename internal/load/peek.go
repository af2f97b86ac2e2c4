package load

import (
	"context"
	"errors"
	"io/fs"

	"panhou/internal/calendar"
	"panhou/internal/fate"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// TradesOf returns the name of an input that gives itself a date and holds trades of it, or may do so and cannot be
// read. It is blank if there is none, or the paths are not there. Nothing is loaded, and no file is dated by a guess.
func TradesOf(ctx context.Context, date calendar.Date, paths []string, options Options) (name string, err error) {
	options.Date = ""
	for _, path := range paths {
		inputs, err := Find(ctx, []string{path}, options)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return "", err
		}
		for _, in := range inputs {
			if in.holdsTrades(ctx, date, options) {
				return in.name, nil
			}
		}
	}
	return "", ctx.Err()
}

func (in *Input) holdsTrades(ctx context.Context, date calendar.Date, options Options) bool {
	if in.MonthDay != "" {
		in.Date, _ = calendar.Nearest(in.MonthDay, date)
	}
	if in.Kind == nil || in.Kind.Class == layout.Reference {
		return in.reason == fate.Unread && in.Date == date
	}
	named, oneDate := in.Date == date, in.Kind.Class == layout.Transfer
	switch {
	case in.Fault() != nil:
		return named
	case in.Date == "" && in.Kind.NeedsDate, in.Date != "" && !named && oneDate:
		return false
	}
	look := &peek{date: date, oneDate: oneDate}
	err := in.Read(ctx, options.Encoding, func(file *layout.Input) error { return in.Kind.Read(file, look) })
	return look.found || named && err != nil
}

var errSeenEnough = errors.New("it has been read far enough")

// A peek is a sink that stops at the first trade of its date, or at any trade of a file that has but one date.
type peek struct {
	layout.Discard
	date           calendar.Date
	oneDate, found bool
}

func (p *peek) Record(_ layout.Position, r *record.Record, _ string) error {
	if r.Role == record.Order || r.Role == record.Cancel {
		return nil
	}
	if p.found = p.found || r.Date == p.date; p.found || p.oneDate {
		return errSeenEnough
	}
	return nil
}
