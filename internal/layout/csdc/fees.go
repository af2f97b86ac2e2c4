package csdc

import (
	"cmp"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/layout/job"
	"panhou/internal/record"
)

const (
	ratesKnownFrom   calendar.Date = "2015-08-01"
	blocksDiscounted calendar.Date = "2023-08-28"
)

// builtInRates are those of A shares. docs/depository.md has their sources.
var builtInRates = []job.Rate{
	{Fee: record.StampDuty, From: ratesKnownFrom, PerMille: "1"},
	{Fee: record.StampDuty, From: "2023-08-28", PerMille: "0.5"},
	{Fee: record.HandlingFee, From: ratesKnownFrom, PerMille: "0.0487"},
	{Fee: record.HandlingFee, From: "2023-08-28", PerMille: "0.0341"},
	{Fee: record.RegulatoryFee, From: ratesKnownFrom, PerMille: "0.02"},
	{Fee: record.TransferFee, From: ratesKnownFrom, PerMille: "0.02"},
	{Fee: record.TransferFee, From: "2022-04-29", PerMille: "0.01"},
}

// A rate is the share of an amount that a fee is, from a date on.
type rate struct {
	fee   record.Field
	from  calendar.Date
	share decimal.Decimal
}

type rates []rate

// ratesWith returns the rates, the latest first. One from the settings overrides a built-in one of its date.
func ratesWith(added []job.Rate) (all rates) {
	for _, r := range slices.Concat(added, builtInRates) {
		all = append(all, rate{r.Fee, r.From, r.PerMille.Shift(-3)})
	}
	slices.SortStableFunc(all, func(a, b rate) int { return cmp.Compare(b.from, a.from) })
	return all
}

// discounted returns the rates of Shanghai's block trades.
func (all rates) discounted() rates {
	all = slices.Clone(all)
	for i := range all {
		if all[i].fee == record.HandlingFee {
			all[i].share = all[i].share.Mul("0.7")
		}
	}
	return all
}

func (all rates) of(fee record.Field, r *record.Record, date calendar.Date) decimal.Decimal {
	if fee == record.StampDuty && signedQuantity(r).Sign() >= 0 || fee == record.TransferFee && strings.HasPrefix(r.Security, bShares) {
		return decimal.Zero
	}
	return all[slices.IndexFunc(all, func(x rate) bool { return x.fee == fee && x.from <= date })].share
}

func tradeDate(r *record.Record) calendar.Date {
	return cmp.Or(calendar.Date(r.Get(record.DateField)), r.Date)
}

// charged returns the rule that works out the fees of some rows, of trades from a date on.
func (all rates) charged(title string, from calendar.Date, t job.Term) job.Rule {
	t.If = func(r *record.Record, _ job.Facts) bool { return tradeDate(r) >= from }
	return job.Rule{Title: title, Mode: job.Verify, Left: job.Terms(t), Checks: []job.Check{{Test: all.check}}}
}

func (all rates) check(r *record.Record, _ []record.Listing, _ job.Facts) (failed job.Failure) {
	var billed, due []string
	var stake decimal.Sum
	date := tradeDate(r)
	for _, fee := range fees {
		var exact decimal.Sum
		exact.AddProduct(r.Amount, all.of(fee, r, date))
		own, right := numberOf(r, fee).Negated(), exact.Rounded(fen)
		// No source shows whether a fee under half a fen is dropped or raised to one.
		if own == right || right == decimal.Zero && own == "0.01" && exact.Total().Sign() > 0 {
			continue
		}
		failed.Fields, billed, due = append(failed.Fields, fee), append(billed, own.Padded(fen)), append(due, right.Padded(fen))
		stake.Add(own.Sub(right).Abs())
	}
	if failed.Fields != nil {
		failed.Kind, failed.Stake = job.Mismatch, stake.Total()
		failed.Detail = lang.M("it was charged %s, and the rates of %s give %s", strings.Join(billed, ", "), string(date), strings.Join(due, ", "))
	}
	return failed
}

var noRate = job.Reason{Code: "no_rate", Says: lang.M("rows whose fees have no known rate: funds, bonds, repos, and what is no trade")}

func shanghaiFeeRules(all rates) []job.Rule {
	aShares := func(ways ...string) job.Term {
		return rows(jsmx, inBusiness("001", "037"), job.Starts(record.Security, "60", "688"), ofWay(ofTheDay, ways...))
	}
	blocks := all.discounted().charged("A shares' block trades", blocksDiscounted, aShares("002"))
	blocks.Inferred = true
	return []job.Rule{all.charged("A shares", ratesKnownFrom, aShares("001", "104")), blocks,
		{Mode: job.Unchecked, Left: job.Terms(rows(jsmx, ofType(ofTheDay...))), Reason: noRate}}
}

func shenzhenFeeRules(all rates) []job.Rule {
	either := []string{toSettle, forNotice}
	return []job.Rule{
		all.charged("shares", ratesKnownFrom, rows(sjsmx, inBusiness(netTrade), ofWay(either, "01"), job.Starts(record.Security, "00", "30", bShares))),
		{Mode: job.Unchecked, Left: job.Terms(rows(sjsmx, ofType(either...))), Reason: noRate},
	}
}
