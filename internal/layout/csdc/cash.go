package csdc

import (
	"cmp"
	"slices"
	"strings"

	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/layout/job"
	"panhou/internal/record"
)

const fen = 2 // places

var fees = record.Set(record.StampDuty, record.HandlingFee, record.RegulatoryFee, record.TransferFee)

func numberOf(r *record.Record, f record.Field) decimal.Decimal {
	return cmp.Or(decimal.Decimal(r.Get(f)), decimal.Zero)
}

// addsUp checks a row's net against its parts, and where isPriced says so, its amount against its price.
func addsUp(isPriced func(*record.Record) bool) []job.Check {
	return []job.Check{{Test: func(r *record.Record, _ []record.Listing, _ job.Facts) (failed job.Failure) {
		amount, net := numberOf(r, cleared), numberOf(r, record.Net)
		var parts, product decimal.Sum
		parts.Add(amount)
		parts.Add(numberOf(r, record.OtherMoney))
		for _, fee := range fees {
			parts.Add(numberOf(r, fee))
		}
		if isPriced(r) {
			product.AddProduct(signedQuantity(r).Negated(), r.Price)
			if due := product.Rounded(fen); due != amount {
				failed = job.Failure{Kind: job.DoesNotAddUp, Fields: record.Set(record.Amount), Stake: due.Sub(amount).Abs(),
					Detail: lang.M("its amount is %s, and its price and quantity give %s", amount.Padded(fen), due.Padded(fen))}
			}
		}
		if due := parts.Total(); due != net {
			failed = job.Failure{Kind: job.DoesNotAddUp, Fields: failed.Fields.With(record.Net), Stake: due.Sub(net).Abs(),
				Detail: lang.M("its net is %s, and its amount and fees add up to %s", net.Padded(fen), due.Padded(fen))}
		}
		return failed
	}}}
}

func signedQuantity(r *record.Record) decimal.Decimal {
	if own := r.Get(traded); own != "" {
		return decimal.Decimal(own)
	} else if r.Side == record.Sell {
		return r.Quantity.Negated()
	}
	return r.Quantity
}

var (
	notMoney = job.Reason{Code: "not_money", Says: lang.M("rows that failed, or whose money columns may hold a notional or a limit")}
	noDetail = job.Reason{Code: "no_detail", Says: lang.M("summary rows that no detail adds up to, such as charges")}
	notional = job.Starts(record.Business, "CSFY", "ZQKZ", "ZTFY", "ZJQ", freezing)
)

// summaryRules set a summary against the detail, by cash account and heading, and add up what is to be paid.
func (b branch) summaryRules(summary record.Source, tradeHeadings []string, each, slack record.Field) []job.Rule {
	group := func(title string, headings job.Test) job.Rule {
		detail := uncounted(rows(b.detail.Kind, carries(record.Heading), headings), job.Copy{To: record.Account, From: record.CashAccount})
		return job.Rule{Title: title, Line: title, Inferred: true, Mode: job.Sum, Exact: true, Reason: noDetail,
			Left: job.Terms(rows(summary, carries(record.Heading), headings)), Right: job.Terms(detail),
			Wants: []job.File{{Kind: summary, SameUnit: true}}, Key: record.Set(record.Account, record.Heading), Compare: record.Set(record.Net),
			Summing: job.Summing{Few: true, Each: each, Slack: slack, Says: lang.M("the summary has %s, and the detail adds up to %s", "", "")}}
	}
	trades := group("the summary of trades", job.Is(record.Heading, tradeHeadings...))
	trades.Compare, trades.Lacking, trades.Needs = record.Set(record.Net, cleared).With(fees...), job.CountsZero, []job.File{b.ownDetail()}
	others := group("the summary of other businesses", job.Not(job.Is(record.Heading, tradeHeadings...)))
	others.Lacking, others.Pays = job.NotCompared, true
	return []job.Rule{trades, others, {Mode: job.Unchecked, Left: job.Terms(rows(summary)), Reason: noDetail}}
}

func pay(kinds ...record.Source) job.Rule {
	paid := uncounted(rows("", carries(record.SettlementDate), carries(record.Net), job.Not(notional)))
	paid.Sources = kinds
	return job.Rule{Mode: job.Pay, Right: job.Terms(paid)}
}

func shanghaiCash() []job.Rule {
	isSpot := func(r *record.Record) bool { return slices.Contains(spot, r.Business) && r.Amount != decimal.None }
	return slices.Concat([]job.Rule{
		{Mode: job.Unchecked, Left: job.Terms(rows(jsmx, carries(record.Result))), Reason: notMoney},
		{Title: "each row's net, and a spot trade's amount", Mode: job.Verify, Left: job.Terms(rows(jsmx)), Checks: addsUp(isSpot)},
		pay(jsmx),
	}, shanghai.summaryRules(zjhz, []string{"060", "061", "051", "05B", "05A", "00A", "010", "011"}, "", ""))
}

func shenzhenCash() []job.Rule {
	isShareOrFund := func(r *record.Record) bool {
		return r.Source == sjsmx && r.Business == netTrade && slices.ContainsFunc([]string{"00", bShares, "30", "15", "16", "18"},
			func(start string) bool { return strings.HasPrefix(r.Security, start) })
	}
	results := rows(sjsjg, ofType(toSettle))
	return slices.Concat([]job.Rule{
		{Mode: job.Unchecked, Left: job.Terms(rows(sjsmx, notional), results.And(notional), results.And(carries(record.Result))), Reason: notMoney},
		{Title: "each row's net, and a share's or fund's amount", Mode: job.Verify, Left: job.Terms(rows(sjsmx), results), Checks: addsUp(isShareOrFund)},
		pay(sjsmx, sjsjg),
	}, shenzhen.summaryRules(sjsqs, []string{netTrade}, record.Leg, record.Uncertain))
}
