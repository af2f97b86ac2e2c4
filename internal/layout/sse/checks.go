package sse

import (
	"slices"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/layout/job"
	"panhou/internal/record"
)

// Reference returns the job that tests the day against the morning's lists.
func Reference() job.Job {
	checked := func(title string, t job.Term, checks ...job.Check) job.Rule {
		if t.Uncounted = true; t.Role == record.Order {
			return job.Rule{Title: title, Mode: job.Verify, Right: job.Terms(t), Checks: checks}
		}
		return job.Rule{Title: title, Mode: job.Verify, Left: job.Terms(t), Checks: checks}
	}
	funds := job.Rows("jjgh", "IEC", "IER", "EEC", "EER", "GEC", "GER").And(job.Starts(record.Leg, record.ETFLeg("1", "")))
	return job.Job{Name: record.JobReference, Title: lang.M("Reference checks"), Checks: true, Rules: []job.Rule{
		checked("lending", job.Rows("bgh", "ZII", "ZPT"), lendable),
		checked("LOFs and REITs", job.Rows("bgh", "LFS", "LFC", "LFR", "LFT", "LFP", "LFM", "RTA", "RTP"), fundOpen),
		checked("votes", job.Rows("bgh", "VTE"), motionListed, voteValid),
		checked("ETFs", funds, fundListed, wholeBaskets),
		checked("bonds' other orders", job.Orders(record.EzSTEP, "CBT", "CBR", "BES", "BSS", "BSB", "BSC", "BPD", "BPW"), bondOrder),
	}}
}

func failed(kind job.Kind, field record.Field, detail lang.Message) job.Failure {
	return job.Failure{Kind: kind, Fields: record.Set(field), Detail: detail}
}

func find(entries []record.Listing, wanted func(record.Listing) bool) *record.Listing {
	if i := slices.IndexFunc(entries, wanted); i >= 0 {
		return &entries[i]
	}
	return nil
}

func forBusiness(r *record.Record) func(record.Listing) bool {
	return func(l record.Listing) bool { return l.Business == r.Business }
}

func notListed(list record.List, r *record.Record) job.Failure {
	return failed(job.NotListed, record.Security, lang.M("%s does not list %s for %s", string(list), r.Security, r.Business))
}

func isOpenOn(l *record.Listing, date calendar.Date) bool {
	return l.From <= date && (l.To == "" || date <= l.To)
}

func notOpen(l *record.Listing) job.Failure {
	return failed(job.NotOpen, record.DateField, lang.M("%s has it open from %s to %s", string(l.List), string(l.From), string(l.To)))
}

var lendable = job.Check{List: record.Lendable, Test: func(r *record.Record, entries []record.Listing, _ job.Facts) job.Failure {
	forTerm := func(l record.Listing) bool { return l.Term == r.Term }
	switch entry := find(entries, forTerm); {
	case entries == nil:
		return notListed(record.Lendable, r)
	case r.Business != "ZII": // an agreed loan sets its own term and rate
	case entry == nil:
		return failed(job.NotListed, record.Term, lang.M("zrtbd has no term of %s days for %s", string(r.Term), r.Security))
	case r.Price != decimal.Overflow && find(entries, func(l record.Listing) bool { return forTerm(l) && l.Rate == r.Price }) == nil:
		return failed(job.RateDiffers, record.Price, lang.M("zrtbd has a rate of %s", string(entry.Rate)))
	}
	return job.Failure{}
}}

var fundOpen = job.Check{List: record.Funds, Test: func(r *record.Record, entries []record.Listing, _ job.Facts) job.Failure {
	switch entry := find(entries, forBusiness(r)); {
	case find(entries, func(l record.Listing) bool { return l.SubFund }) != nil:
	case entries == nil:
		return notListed(record.Funds, r)
	case entry != nil && entry.Closed:
		return failed(job.NotOpen, record.Business, lang.M("sfpm has %s closed for %s", r.Security, r.Business))
	}
	return job.Failure{}
}}

// unlistedMotions are valid at every meeting: all motions at once, and a reserved number.
var unlistedMotions = []decimal.Decimal{"99", "88"}

var motionListed = job.Check{List: record.Meetings, Test: func(r *record.Record, entries []record.Listing, day job.Facts) job.Failure {
	ofMeeting := func(l record.Listing) bool { return l.Meeting == r.Meeting }
	switch entry := find(entries, ofMeeting); {
	case r.Meeting == decimal.Overflow:
	case entry == nil && find(day.Listed(record.Meetings, ""), ofMeeting) == nil:
		return failed(job.NotListed, record.Meeting, lang.M("vtls has no meeting %s", string(r.Meeting)))
	case entry == nil:
		return failed(job.NotListed, record.Security, lang.M("%s does not vote at meeting %s", r.Security, string(r.Meeting)))
	case !slices.Contains(entry.Motions, r.Motion) && !slices.Contains(unlistedMotions, r.Motion):
		return failed(job.NotListed, record.Motion, lang.M("meeting %s has no motion %s", string(r.Meeting), r.Motion.Padded(2)))
	case !isOpenOn(entry, r.Date):
		return notOpen(entry)
	}
	return job.Failure{}
}}

var voteValid = job.Check{Test: func(r *record.Record, _ []record.Listing, _ job.Facts) job.Failure {
	if r.Status == record.Declined {
		return failed(job.Declined, record.Motion, lang.M("the exchange found the claim invalid"))
	}
	return job.Failure{}
}}

var fundListed = job.Check{List: record.FundOrders, Test: func(r *record.Record, entries []record.Listing, _ job.Facts) job.Failure {
	if find(entries, forBusiness(r)) == nil {
		return notListed(record.FundOrders, r)
	}
	return job.Failure{}
}}

var wholeBaskets = job.Check{List: record.Baskets, PerSecurity: true,
	Test: func(r *record.Record, entries []record.Listing, _ job.Facts) job.Failure {
		// A fund's basket may be loaded in several forms, which should agree.
		if entry := find(entries, func(l record.Listing) bool { return !inSteps(r.Quantity, l.Lot) }); entry != nil {
			return failed(job.BadQuantity, record.Quantity, lang.M("the creation unit is %s", string(entry.Lot)))
		}
		return job.Failure{}
	}}

func inSteps(q, step decimal.Decimal) bool {
	return !q.Known() || step.Sign() <= 0 || q.IsMultipleOf(step)
}

var bondOrder = job.Check{List: record.BondOrders, Test: func(r *record.Record, entries []record.Listing, _ job.Facts) job.Failure {
	entry := find(entries, forBusiness(r))
	if entry == nil {
		return notListed(record.BondOrders, r)
	}
	open := find(entries, func(l record.Listing) bool { return l.Business == r.Business && isOpenOn(&l, r.Date) })
	if open == nil {
		return notOpen(entry)
	}
	q := r.Quantity
	if !inSteps(q, open.Lot) || q.Known() && (decimal.Compare(q, open.Least) < 0 || open.Most.Sign() > 0 && decimal.Compare(q, open.Most) > 0) {
		return failed(job.BadQuantity, record.Quantity, lang.M("zfjy allows %s to %s, in lots of %s", string(open.Least), string(open.Most), string(open.Lot)))
	}
	return job.Failure{}
}}
