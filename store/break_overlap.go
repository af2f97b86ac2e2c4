package store

import (
	"cmp"
	"context"
	"database/sql"
	"encoding/json"
	"maps"
	"slices"

	"panhou/internal/decimal"
	"panhou/internal/record"
)

// CountedTwice returns the money that adding up the stakes of some breaks would count more than once, in each currency
// that has any. Breaks of one date, unit, security and side are about one fault when they have one order_ref or, where
// one has none, one trade number. Such a fault is worth the largest of its jobs' sums.
func (db *DB) CountedTwice(ctx context.Context, f BreakFilter) ([]Money, error) {
	where, args := f.where()
	twice := map[string]Decimal{}
	err := each(ctx, db.read, func(rows *sql.Rows) error {
		var currency string
		var list sql.RawBytes
		var claims []claim
		if err := rows.Scan(&currency, &list); err != nil {
			return err
		}
		if err := json.Unmarshal(list, &claims); err != nil {
			return err
		}
		if excess := excessOf(claims); excess.Sign() != 0 {
			twice[currency] = excess.Add(cmp.Or(twice[currency], decimal.Zero))
		}
		return nil
	}, `WITH claim AS MATERIALIZED (SELECT date, currency, job, stake,
			`+ofSubject(record.Unit)+` AS unit, `+ofSubject(record.Security)+` AS security, `+ofSubject(record.SideField)+` AS side,
			`+ofSubject(record.OrderRef)+` AS order_ref, ltrim(`+ofSubject(record.TradeID)+`, '0') AS trade
			FROM break`+where+` AND stake <> '')
		SELECT currency, json_group_array(json_array(job, stake, order_ref, trade)) FROM claim
		GROUP BY security, unit, side, date, currency HAVING min(job) <> max(job)`, args...)
	var money []Money
	for _, currency := range slices.Sorted(maps.Keys(twice)) {
		money = append(money, Money{twice[currency], currency})
	}
	return money, db.explain(ctx, err)
}

// A claim is a break's job, stake, order_ref and trade number.
type claim [4]string

// excessOf takes the claims of one date, unit, security and side.
func excessOf(claims []claim) Decimal {
	type fault struct{ order, trade string }
	orders := map[string]string{} // by trade number
	for _, c := range claims {
		if order, trade := c[2], c[3]; order != "" && trade != "" {
			orders[trade] = order
		}
	}
	type share struct {
		fault
		job string
	}
	sums := map[share]decimal.Sum{}
	for _, c := range claims {
		s := share{fault{order: cmp.Or(c[2], orders[c[3]])}, c[0]}
		if s.order == "" {
			s.trade = c[3]
		}
		if s.fault != (fault{}) {
			sum := sums[s]
			sum.Add(Decimal(c[1]))
			sums[s] = sum
		}
	}
	var excess decimal.Sum
	largest := map[fault]Decimal{}
	for s, sum := range sums {
		total := sum.Total()
		if other, seen := largest[s.fault]; seen {
			if decimal.Compare(total, other) < 0 {
				total, other = other, total
			}
			excess.Add(other)
		}
		largest[s.fault] = total
	}
	return excess.Total()
}
