package reconcile

import (
	"slices"
	"strings"

	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/store"
)

// The checks of job reference. jobs.go says which records get which.

func find(entries []record.Listing, wanted func(record.Listing) bool) *record.Listing {
	if i := slices.IndexFunc(entries, wanted); i >= 0 {
		return &entries[i]
	}
	return nil
}

func forBusiness(it *item) func(record.Listing) bool {
	return func(l record.Listing) bool { return l.Business == it.Business }
}

func notListed(list record.List, it *item) failure {
	return failure{store.NotListed, security, lang.M("%s does not list %s for %s", string(list), it.Security, it.Business)}
}

func isOpenOn(l *record.Listing, date store.Date) bool {
	return l.From <= date && (l.To == "" || date <= l.To)
}

func notOpen(l *record.Listing) failure {
	return failure{store.NotOpen, tradeDate, lang.M("%s has it open from %s to %s", string(l.List), string(l.From), string(l.To))}
}

var lendable = check{list: record.Lendable, test: func(it *item, entries []record.Listing, _ *lists) failure {
	forTerm := func(l record.Listing) bool { return l.Term == it.Term }
	switch entry := find(entries, forTerm); {
	case entries == nil:
		return notListed(record.Lendable, it)
	case it.Business != "ZII": // an agreed loan sets its own term and rate
	case entry == nil:
		return failure{store.NotListed, term, lang.M("zrtbd has no term of %s days for %s", string(it.Term), it.Security)}
	case it.Price != decimal.Overflow && find(entries, func(l record.Listing) bool { return forTerm(l) && l.Rate == it.Price }) == nil:
		return failure{store.RateDiffers, price, lang.M("zrtbd has a rate of %s", string(entry.Rate))}
	}
	return failure{}
}}

var fundOpen = check{list: record.Funds, test: func(it *item, entries []record.Listing, _ *lists) failure {
	switch entry := find(entries, forBusiness(it)); {
	case find(entries, func(l record.Listing) bool { return l.SubFund }) != nil:
	case entries == nil:
		return notListed(record.Funds, it)
	case entry != nil && entry.Closed:
		return failure{store.NotOpen, setOf(record.Business), lang.M("sfpm has %s closed for %s", it.Security, it.Business)}
	}
	return failure{}
}}

// unlistedMotions are valid at every meeting: all motions at once, and a reserved number.
var unlistedMotions = []decimal.Decimal{"99", "88"}

var motionListed = check{list: record.Meetings, test: func(it *item, entries []record.Listing, all *lists) failure {
	switch entry := find(entries, func(l record.Listing) bool { return l.Meeting == it.Meeting }); {
	case it.Meeting == decimal.Overflow:
	case all.meetings[it.Meeting] == nil:
		return failure{store.NotListed, meeting, lang.M("vtls has no meeting %s", string(it.Meeting))}
	case entry == nil:
		return failure{store.NotListed, security, lang.M("%s does not vote at meeting %s", it.Security, string(it.Meeting))}
	case !slices.Contains(entry.Motions, it.Motion) && !slices.Contains(unlistedMotions, it.Motion):
		return failure{store.NotListed, motion, lang.M("meeting %s has no motion %s", string(it.Meeting), it.Motion.Padded(2))}
	case !isOpenOn(entry, it.Date):
		return notOpen(entry)
	}
	return failure{}
}}

var voteValid = check{test: func(it *item, _ []record.Listing, _ *lists) failure {
	if it.Status == record.Declined {
		return failure{store.Declined, motion, lang.M("the exchange found the claim invalid")}
	}
	return failure{}
}}

func isFundLeg(it *item) bool { return strings.HasPrefix(it.Leg, record.ETFLeg("1", "")) }

var fundListed = check{applies: isFundLeg, list: record.FundOrders, test: func(it *item, entries []record.Listing, _ *lists) failure {
	if find(entries, forBusiness(it)) == nil {
		return notListed(record.FundOrders, it)
	}
	return failure{}
}}

var wholeBaskets = check{applies: isFundLeg, list: record.Baskets, perSecurity: true,
	test: func(it *item, entries []record.Listing, _ *lists) failure {
		// A fund's basket may be loaded in several forms, which should agree.
		if entry := find(entries, func(l record.Listing) bool { return !inSteps(it.Quantity, l.Lot) }); entry != nil {
			return failure{store.BadQuantity, quantity, lang.M("the creation unit is %s", string(entry.Lot))}
		}
		return failure{}
	}}

func inSteps(q, step decimal.Decimal) bool {
	return !q.Known() || step.Sign() <= 0 || q.IsMultipleOf(step)
}

var bondOrder = check{list: record.BondOrders, test: func(it *item, entries []record.Listing, _ *lists) failure {
	entry := find(entries, forBusiness(it))
	if entry == nil {
		return notListed(record.BondOrders, it)
	}
	open := find(entries, func(l record.Listing) bool { return l.Business == it.Business && isOpenOn(&l, it.Date) })
	if open == nil {
		return notOpen(entry)
	}
	q := it.Quantity
	if !inSteps(q, open.Lot) || q.Known() && (decimal.Compare(q, open.Least) < 0 || open.Most.Sign() > 0 && decimal.Compare(q, open.Most) > 0) {
		return failure{store.BadQuantity, quantity,
			lang.M("zfjy allows %s to %s, in lots of %s", string(open.Least), string(open.Most), string(open.Lot))}
	}
	return failure{}
}}
