package store

import (
	"context"
	"slices"

	"panhou/internal/record"
)

// SameTrade reports whether two records, of whichever parties, are of one side of one trade. Trade numbers repeat from
// one platform to another, so the order or the security must agree too.
func SameTrade(a, b *Record) bool {
	agree := func(a, b string) bool { return a == b || a == "" || b == "" }
	return a.Date == b.Date && a.Unit == b.Unit && a.TradeID != "" && record.Number(a.TradeID) == record.Number(b.TradeID) &&
		agree(string(a.Side), string(b.Side)) && agree(a.Leg, b.Leg) &&
		(a.OrderRef != "" && a.OrderRef == b.OrderRef || a.Security == b.Security && (a.Account == b.Account || agree(a.OrderRef, b.OrderRef)))
}

// IsThreeWay reports whether a record is the exchange's, the capture's or the depository's own word on a trade, and no
// copy of it.
func (r *Located) IsThreeWay() bool {
	return r.Outcome != Replay && r.TradeID != "" &&
		(r.Role == record.Exchange || r.Role == record.Depository || r.Role == record.Fill && r.Source != record.InFirm && !r.IsAmendment())
}

// OtherRecords returns the records of a break's trade that are of a party which the break has none of: the depository's
// beside the exchange's and the capture's, and so on.
func (db *DB) OtherRecords(ctx context.Context, b *Break) (others []Located, err error) {
	own := slices.DeleteFunc([]*Located{b.Exchange, b.Capture}, func(r *Located) bool { return r == nil })
	var ids []string
	for _, r := range own {
		if r.IsThreeWay() {
			ids = append(ids, r.TradeID)
		}
	}
	if len(ids) == 0 {
		return nil, nil
	}
	err = db.Search(ctx, b.Date, b.Date, ids, func(r *Located) error {
		if r.IsThreeWay() && !slices.ContainsFunc(own, func(o *Located) bool { return o.Role == r.Role }) &&
			slices.ContainsFunc(own, func(o *Located) bool { return SameTrade(&o.Record, &r.Record) }) {
			others = append(others, *r)
		}
		return nil
	})
	return others, err
}
