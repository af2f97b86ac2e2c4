package draft

import (
	"context"
	"slices"

	"panhou/internal/calendar"
	"panhou/internal/record"
	"panhou/store"
)

// offerLoaded offers a pairing the records of the dates that the sample may be of, and returns those that have any.
// Where none has, it takes the newest few that do.
func (r Request) offerLoaded(ctx context.Context, named []calendar.Date, p *pairing) ([]calendar.Date, error) {
	dates, err := r.withRecords(ctx, slices.Compact(slices.Sorted(slices.Values(named))))
	if err == nil && dates == nil && r.Date == "" {
		if dates, err = r.DB.Dates(ctx); err == nil {
			dates, err = r.withRecords(ctx, dates)
		}
	}
	if err != nil {
		return nil, err
	}
	for _, date := range dates {
		filter := store.TradeFilter{From: date, To: date, Roles: []record.Role{r.Against.Role}}
		err := r.DB.Trades(ctx, filter, func(found *store.Located) error {
			if slices.Contains(r.Against.Sources, found.Source) {
				p.offer(&found.Record)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return dates, nil
}

// withRecords returns the newest few of some dates that have records of the other kind, the newest first.
func (r Request) withRecords(ctx context.Context, oldestFirst []calendar.Date) (dates []calendar.Date, err error) {
	const few = 10
	isOfKind := func(b store.Block) bool {
		return b.Role == r.Against.Role && slices.Contains(r.Against.Sources, b.Source)
	}
	for _, date := range slices.Backward(oldestFirst) {
		blocks, err := r.DB.Blocks(ctx, date)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(blocks, isOfKind) {
			if dates = append(dates, date); len(dates) == few {
				break
			}
		}
	}
	return dates, nil
}
