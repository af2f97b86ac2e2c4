package sse

import (
	"slices"

	"panhou/internal/lang"
	"panhou/internal/layout/job"
	"panhou/internal/record"
)

// The platforms that have a connection of their own. EzSTEP's other messages are the integrated platform's, which has no name here.
const (
	auction     = "auction"
	bonds       = "bond"
	bToH        = "B-to-H"
	internet    = "internet"
	options     = "options"
	fixedIncome = "fixed income"
	hongKong    = "Hong Kong"
)

// Platforms tells a captured record's platform by its business.
var Platforms = []job.Platform{
	{Name: auction, Dialect: record.Gateway, Businesses: job.Starts(record.Business, "1000", "300")},
	{Name: bonds, Dialect: record.Gateway, Businesses: job.Is(record.Business, BondTrade, BondRepo)},
	{Name: bToH, Dialect: record.Gateway, Businesses: job.Is(record.Business, BToH)},
	{Name: internet, Dialect: record.Gateway, Businesses: job.Starts(record.Business, "6000", "60010", "60011", "600120")},
	{Name: fixedIncome, Dialect: record.Gateway, Businesses: job.Starts(record.Business, "6")},
	{Name: options, Dialect: record.Gateway, Businesses: job.Is(record.Business, OptionTrade, OptionCombination)},
	{Name: hongKong, Dialect: record.EzSTEP, Businesses: job.Starts(record.Business, AnyHongKong)},
}

// Jobs returns the jobs that set Shanghai's files against what was captured.
func Jobs() []job.Job {
	return []job.Job{
		{Name: record.JobDGH, Title: lang.M("Block trades"), Rules: []job.Rule{
			priced(trades("block trades", "*", job.Rows("dgh"), job.Fills(record.EzSTEP, record.JobDGH))),
		}},
		{Name: record.JobBGH, Title: lang.M("Platform businesses"), Rules: platformRules()},
		{Name: record.JobJJGH, Title: lang.M("ETF orders"), Rules: etfRules()},
		{Name: record.JobGH, Title: lang.M("Shanghai auction"), Rules: auctionRules(), Replaced: "gh", ReplacedBy: "gh00P",
			Sporadic: []record.Source{"ipogh00P", "zdgh00P"}, OnlyWithRows: []record.Source{"gh00P"}},
		{Name: record.JobZQGH, Title: lang.M("Shanghai bonds"), Rules: bondRules()},
		{Name: record.JobHGH, Title: lang.M("Hong Kong Connect"), Rules: hongKongRules()},
		{Name: record.JobTJSS04, Title: lang.M("Contract notes"), Rules: contractNoteRules()},
		{Name: record.JobIGH, Title: lang.M("B-to-H trades"), Rules: []job.Rule{
			atGateway(bToH, trades("B-to-H trades", "BTH", job.Rows("igh", "BTH"), job.Fills(record.Gateway, record.JobIGH))), unknown("igh"),
		}},
		{Name: record.JobOFGH, Title: lang.M("Fund platform"), Rules: fundPlatformRules()},
		{Name: record.JobKGH, Title: lang.M("Fund receipts"), Rules: receiptRules()},
		{Name: record.JobTRNS03, Title: lang.M("Shanghai options"), Rules: optionRules(), OnlyWithRows: []record.Source{"trns03"}},
	}
}

// The sets of fields that the rules are made of.
var (
	byTrade = record.Set(record.Unit, record.TradeID, record.SideField, record.Leg)
	byOrder = record.Set(record.Unit, record.OrderRef)
	holding = record.Set(record.Account, record.Security)
	theFill = holding.With(record.Quantity, record.Price, record.Amount, record.OrderRef)
	related = job.Pairing{Related: record.Set(record.OrderRef, record.Account)}

	notTrades = job.Reason{Code: "no_trade", Says: lang.M("rows that are not trades")}
	noRow     = job.Reason{Code: "no_row", Says: lang.M("reports that the exchange's files have no row for")}
)

// trades returns the usual rule: rows against fills by trade number, on the whole fill.
func trades(title, line string, rows, fills job.Term, also ...record.Field) job.Rule {
	return job.Rule{Title: title, Line: line, Left: job.Terms(rows), Right: job.Terms(fills), Key: byTrade, Compare: theFill.With(also...), Pairing: related}
}

// legs returns a rule for orders that have several reports, each of which is no part of the order's quantity.
func legs(title, line string, rows, fills job.Term, compare ...record.Field) job.Rule {
	r := trades(title, line, rows, fills)
	r.Compare, r.Legs, r.Inferred = compare, true, true
	return r
}

// againstOrders returns a rule for a business that has no execution report.
func againstOrders(title string, rows, orders job.Term, compare ...record.Field) job.Rule {
	return job.Rule{Title: title, Line: rows.Where[0].Values[0], Left: job.Terms(rows), Right: job.Terms(orders),
		Key: byOrder, Compare: holding.With(compare...), Pairing: related}
}

func priced(r job.Rule) job.Rule {
	r.Worth.Basis = job.Priced
	return r
}

// atGateway is for the platforms whose files keep as many places as their reports.
func atGateway(platform string, r job.Rule) job.Rule {
	r.Platform, r.Exact = platform, true
	return r
}

func unknown(kinds ...record.Source) job.Rule {
	return job.Rule{Mode: job.Unknown, Left: job.Terms(job.Term{Role: record.Exchange, Sources: kinds})}
}

func unchecked(title string, why job.Reason, rows ...job.Term) job.Rule {
	return job.Rule{Title: title, Mode: job.Unchecked, Left: rows, Reason: why}
}

func noTrades(title string, kinds ...record.Source) job.Rule {
	return unchecked(title, notTrades, job.Term{Role: record.Exchange, Sources: kinds}.And(job.Is(record.StatusField, string(record.NoTrade))))
}

func withoutRow(title string, of record.Job) job.Rule {
	return job.Rule{Title: title, Mode: job.SetAside, Reason: noRow,
		Right: job.Terms(job.Fills(record.EzSTEP, of).And(job.Is(record.StatusField, string(record.NoRow))))}
}

// mustTrade is for the orders that cannot be cancelled and always trade.
func mustTrade(line string, orders job.Term) job.Rule {
	return job.Rule{Title: "an accepted order with neither a report nor a row", Inferred: true, Mode: job.MustTrade, Line: line, Right: job.Terms(orders)}
}

func auctionRules() []job.Rule {
	businesses := []string{AuctionTrade, Rights, BondRights}
	ghs := priced(trades("auction trades and rights", AuctionTrade, job.Rows("gh"), job.Fills(record.Gateway, record.JobGH), record.Credit))
	ghs.Platform, ghs.SameBusiness = auction, true
	gh00P, fills := atGateway(auction, ghs), ghs
	gh00P.Left = job.Terms(job.Rows("gh00P", businesses...))
	ghs.Right, gh00P.Right, fills.Left = nil, nil, nil
	allotments := unchecked("issues and allotments", job.Reason{Code: "issue", Says: lang.M("issues and allotments, which have no execution report")}, allotment)
	allotments.NoTrade, allotments.Inferred = true, true
	return []job.Rule{
		noTrades("designations, invalid orders, and an issue's numbers and refunds", "gh", "gh00P", "ipogh", "ipogh00P", "zdgh00P"),
		allotments, ghs, gh00P, fills, unknown("gh00P"),
	}
}

func bondRules() []job.Rule {
	traded := func(title, business, applID string) job.Rule {
		return atGateway(bonds, trades(title, business, job.Rows("zqgh", business), job.Fills(record.Gateway, record.JobZQGH, applID), record.Credit))
	}
	pledges := legs("bond pledges", "BPD", job.Rows("zqgh", "BPD", "BPW"), job.Fills(record.EzSTEP, record.JobZQGH),
		record.Account, record.Quantity, record.OrderRef)
	const standardBonds = "888880"
	pledges.Spare = job.Terms(job.Term{}.And(job.Is(record.Security, standardBonds)))
	return []job.Rule{traded("bond trades", "BTR", BondTrade), traded("bond repos", "CRP", BondRepo),
		pledges, mustTrade("BPD", job.Orders(record.EzSTEP, "BPD", "BPW")), unknown("zqgh")}
}

func etfRules() []job.Rule {
	compared := holding.With(record.OrderID, record.Quantity, record.Amount)
	creations := legs("ETF creations and redemptions", "ETF", job.Rows("jjgh", "IEC", "IER", "EEC", "EER"), job.Fills(record.EzSTEP, record.JobJJGH),
		compared.With(record.OrderRef)...)
	gold := legs("gold ETFs", "ETF", job.Rows("jjgh", "GEC", "GER"), job.Term{}, compared...)
	creations.Exact, gold.Exact, gold.Right = true, true, nil
	orders := job.Orders(record.EzSTEP, "IEC", "IER", "EEC", "EER")
	orders.If = func(r *record.Record, _ job.Facts) bool { return r.Date >= etfsLeftBGH }
	return []job.Rule{withoutRow("an ETF's settlement reports", record.JobJJGH), creations, gold, mustTrade("ETF", orders),
		unchecked("pooled subscriptions", job.NoReport, job.Rows("jjgh", "ECP", "EMR")), unknown("jjgh")}
}

func hongKongRules() []job.Rule {
	r := trades("Hong Kong Connect trades", HongKongBoardLot, job.Rows("hgh", HongKongBoardLot, HongKongOddLot),
		job.Fills(record.EzSTEP, record.JobHGH), record.Business)
	r.Platform, r.AnyBusiness = hongKong, AnyHongKong
	return []job.Rule{r, unknown("hgh")}
}

func contractNoteRules() []job.Rule {
	fills := job.Fills(record.EzSTEP, record.JobHGH)
	fills.IfOpposed = true
	r := trades("Hong Kong Connect contract notes", "*", job.Rows("tjss04"), fills)
	r.Platform, r.Inferred = hongKong, true
	r.Compare, r.Related = theFill.Without(record.Account, record.OrderRef), record.Set(record.Security)
	return []job.Rule{r}
}

func fundPlatformRules() (rules []job.Rule) {
	titles := map[string]string{FundTrade: "fund trades", FundTransfer: "fund transfers", FundQuotedTrade: "quoted fund trades"}
	for _, business := range []string{FundTrade, FundTransfer, FundQuotedTrade} {
		r := atGateway(internet, trades(titles[business], business, job.Rows("ofgh", business), job.Fills(record.Gateway, record.JobOFGH, business),
			record.FundAccount, record.TradingAccount, record.Distributor))
		if business == FundTransfer {
			r.Compare = r.Compare.Without(record.Price, record.Amount)
		}
		rules = append(rules, r)
	}
	return append(rules, unknown("ofgh"))
}

func receiptRules() []job.Rule {
	receipt := func(title, business, applID string, compare ...record.Field) job.Rule {
		return atGateway(internet, againstOrders(title, job.Rows("kgh", business), job.Orders(record.Gateway, applID), compare...))
	}
	return []job.Rule{
		noTrades("the registrar's results", "kgh"),
		receipt("fund subscriptions", subscriptionReceipt, FundSubscription, record.Amount),
		receipt("fund redemptions", redemptionReceipt, FundRedemption, record.Quantity),
		receipt("fund transfers out", transferReceipt, FundTransferOut, record.Quantity, record.Distributor),
		receipt("dividend choices", dividendReceipt, FundDividendChoice, record.Dividend),
		unknown("kgh"),
	}
}

func optionRules() []job.Rule {
	traded := atGateway(options, trades("option trades", optionTradeRow, job.Rows("trns03", optionTradeRow),
		job.Fills(record.Gateway, record.JobTRNS03, OptionTrade), record.OrderID, record.OpenClose, record.Covered))
	combined := atGateway(options, legs("option combinations", combinationRow, job.Rows("trns03", combinationRow),
		job.Fills(record.Gateway, record.JobTRNS03, OptionCombination), slices.Concat(holding, record.Set(record.SideField, record.Quantity, record.Combination))...))
	combined.Key, combined.Inferred = byOrder, false
	return []job.Rule{noTrades("netting and expiries", "trns03"), traded, combined, unknown("trns03")}
}
