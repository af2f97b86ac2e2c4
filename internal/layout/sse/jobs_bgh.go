package sse

import (
	"slices"

	"panhou/internal/calendar"
	"panhou/internal/layout/job"
	"panhou/internal/record"
)

// etfsLeftBGH is when ETF rows moved to jjgh.
const etfsLeftBGH calendar.Date = "2022-02-01"

func platformRules() []job.Rule {
	return slices.Concat(reportedRules(), orderedRules(), []job.Rule{unknown("bgh")})
}

// reportedRules are for the businesses that have execution reports.
func reportedRules() []job.Rule {
	rows := func(businesses ...string) job.Term { return job.Rows("bgh", businesses...) }
	fills := func(businesses ...string) job.Term { return job.Fills(record.EzSTEP, record.JobBGH, businesses...) }
	traded := func(title, business string) job.Rule { return trades(title, business, rows(business), fills(business)) }
	withSpares := func(r job.Rule, key record.Fields) job.Rule {
		r.Key, r.Spare = key, job.Terms(job.Term{})
		return r
	}
	split := func(title, business string) job.Rule {
		return withSpares(legs(title, business, rows(business), fills(business), record.Account, record.Quantity), byTrade.Without(record.SideField))
	}
	lending := trades("securities lending", "ZII", rows("ZII", "ZPT"), fills("ZII", "ZPT", record.AnyLending), record.Term, record.Business)
	lending.Compare, lending.AnyBusiness = lending.Compare.Without(record.Amount), record.AnyLending
	oldOrders := job.Orders(record.EzSTEP, "EEC", "EER")
	oldOrders.If = func(r *record.Record, _ job.Facts) bool { return r.Date < etfsLeftBGH }
	return []job.Rule{
		withoutRow("money funds' reports, which only the fund company gets", record.JobBGH),
		traded("after-hours fixed price", "PFP"),
		traded("when-issued treasuries, by price", "BIP"),
		traded("when-issued treasuries, by yield", "BIY"),
		lending,
		split("LOF splits", "LFP"), mustTrade("LFP", job.Orders(record.EzSTEP, "LFP")),
		split("LOF merges", "LFM"), mustTrade("LFM", job.Orders(record.EzSTEP, "LFM")),
		withSpares(legs("cash ETFs, before 2022", "EEC", rows("EEC", "EER"), fills(record.AnyCashETF), record.Account, record.Quantity, record.Amount), byTrade),
		mustTrade("EEC", oldOrders),
		withSpares(legs("gold ETFs, before 2022", "GEC", rows("GEC", "GER"), fills(record.AnyGoldETF), record.Account, record.Quantity), byTrade),
	}
}

// orderedRules are for those that have none, and are set against their orders.
func orderedRules() []job.Rule {
	const quantity, amount = record.Quantity, record.Amount
	return slices.Concat([]job.Rule{
		ordered("LOF and REITs offers", []string{"LFS", "RTA", "RTP"}, amount),
		onSide(record.Buy, ordered("LOF subscriptions", []string{"LFC"}, amount)),
		onSide(record.Sell, ordered("LOF redemptions", []string{"LFR"}, quantity)),
		ordered("LOF transfers", []string{"LFT"}, quantity, record.Distributor),
		onSide(record.Buy, ordered("money fund subscriptions", []string{"OFC"}, quantity, record.Credit)),
		onSide(record.Sell, ordered("money fund redemptions", []string{"OFR"}, quantity, record.Credit)),
		ordered("votes", []string{"VTE"}, quantity, record.Meeting, record.Motion),
		numbered("a quoted repo's collateral", []string{"QBD", "QBW"}, quantity),
	},
		withSeller("quoted repos", []string{"QNE", "QCA"}, quantity, Yield),
		withSeller("a stock pledge's top-ups, releases and defaults", []string{"SPS", "SPD", "SPB"}, quantity),
		withSeller("agreed repurchases, and stock pledges", []string{"RNE", "RNR", "SPN"}, quantity, amount),
		withSeller("a stock pledge's close", []string{"SPR"}, amount),
		withSeller("a stock pledge's end", []string{"SPT"}),
	)
}

func ordered(title string, businesses []string, compare ...record.Field) job.Rule {
	r := againstOrders(title, job.Rows("bgh", businesses...), job.Orders(record.EzSTEP, businesses...), compare...)
	r.SameBusiness = true
	return r
}

func onSide(side record.Side, r job.Rule) job.Rule {
	r.Must = []job.Test{job.Is(record.SideField, string(side))}
	return r
}

// numbered is for the rows whose trade number is their order's number.
func numbered(title string, businesses []string, compare ...record.Field) job.Rule {
	r := ordered(title, businesses, append(compare, record.OrderRef)...)
	r.Key, r.Right[0].As = record.Set(record.Unit, record.TradeID), []job.Copy{{To: record.TradeID, From: record.OrderID}}
	return r
}

// withSeller is for an order that makes two records: the buyer's, and its counterparty's where that unit is ours too.
// The seller's row need not have the order's order_ref.
func withSeller(title string, businesses []string, compare ...record.Field) []job.Rule {
	buyer := numbered(title, businesses, compare...)
	buyer.Key, buyer.Right[0].Side = buyer.Key.With(record.SideField), record.Buy
	other := buyer.Right[0]
	other.As = append(slices.Clone(other.As), job.Copy{To: record.Unit, From: record.OtherUnit}, job.Copy{To: record.Account, From: record.OtherAccount})
	other.Side, other.Also, other.IfOpposed = record.Sell, true, true
	seller := buyer
	seller.Title, seller.Inferred = title+": the seller's row", businesses[0][:2] != "SP"
	seller.Left, seller.Right = job.Terms(buyer.Left[0].And(job.Is(record.SideField, string(record.Sell)))), job.Terms(other)
	seller.Compare = buyer.Compare.Without(record.OrderRef)
	return []job.Rule{seller, buyer}
}
