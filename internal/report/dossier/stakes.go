package dossier

import (
	"context"
	"maps"
	"slices"

	"panhou/internal/decimal"
	"panhou/store"
)

// AtStake is the money that some open breaks put in doubt, each currency by itself.
type AtStake struct {
	Stakes []store.Money // with a fault that several jobs find counted once
	Twice  []store.Money // what the groups' own stakes add up to beyond that
}

// CountStakes adds up groups of open breaks. They must be all the open breaks of their dates and jobs.
func CountStakes(ctx context.Context, db *store.DB, groups []store.BreakGroup) (AtStake, error) {
	stakes, twice, jobs := purse{}, purse{}, map[store.Date][]store.Job{}
	for _, g := range groups {
		for _, stake := range g.Stakes {
			stakes.add(stake.Currency, stake.Amount)
		}
		if len(g.Stakes) > 0 && !slices.Contains(jobs[g.Date], g.Job) {
			jobs[g.Date] = append(jobs[g.Date], g.Job)
		}
	}
	for date, jobs := range jobs {
		if len(jobs) < 2 {
			continue
		}
		excess, err := db.CountedTwice(ctx, store.BreakFilter{From: date, To: date, Jobs: jobs, Statuses: []store.BreakStatus{store.BreakOpen}})
		if err != nil {
			return AtStake{}, err
		}
		for _, m := range excess {
			twice.add(m.Currency, m.Amount)
			stakes.add(m.Currency, decimal.Zero.Sub(m.Amount))
		}
	}
	return AtStake{stakes.money(), twice.money()}, nil
}

// A purse is a sum for each currency.
type purse map[string]decimal.Sum

func (p purse) add(currency string, amount decimal.Decimal) {
	sum := p[currency]
	sum.Add(amount)
	p[currency] = sum
}

func (p purse) money() (all []store.Money) {
	for _, currency := range slices.Sorted(maps.Keys(p)) {
		all = append(all, store.Money{Amount: p[currency].Total(), Currency: currency})
	}
	return all
}
