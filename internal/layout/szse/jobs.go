package szse

import (
	"fmt"
	"maps"
	"slices"

	"panhou/internal/lang"
	"panhou/internal/layout/job"
	"panhou/internal/record"
)

// Jobs returns the job that sets Shenzhen's file against its STEP and Binary reports.
func Jobs(job.Site) []job.Job {
	rules := []job.Rule{
		{Mode: job.Unchecked, Left: rowsThatAre(record.NoTrade), Reason: notTrades, NoTrade: true},
		{Mode: job.Unknown, Left: rowsThatAre(record.UnknownType), NoTrade: true},
	}
	for _, b := range businesses {
		rules = append(rules, b.rule())
	}
	others := pairs(nil, PlainFill, anyConfirmation)
	others.Title, others.Worth, others.Inferred = "fills and confirmations of any other business", priced, true
	return []job.Job{{
		Name: record.JobSZSE, Title: lang.M("Shenzhen trades"), Rules: append(rules, others), Repeats: job.DropCopies,
	}}
}

var (
	notTrades  = job.Reason{Code: "no_trade", Says: lang.M("rows that are not trades")}
	rejections = job.Reason{Code: "rejected", Says: lang.M("rejections, which the other side need not have")}
)

// commonFields are compared in every business.
var commonFields = record.Fields{record.Account, record.Security, record.SideField, record.Quantity, record.Price,
	record.OrderRef, record.OrderID}

// mayBeLacking are the fixed fields that STEP may leave out, or an older version's message end before.
var mayBeLacking = record.Fields{record.OrderID, record.Amount, record.Term, record.OtherUnit, record.OtherAccount}

func rows(tests ...job.Test) []job.Term {
	term := job.Rows(kindName).And(tests...)
	term.Per = job.OnePlatform
	return job.Terms(term)
}

func rowsThatAre(status record.Status) []job.Term {
	return rows(job.Is(record.StatusField, string(status)))
}

func (b *business) rule() job.Rule {
	var own []*Type
	for _, number := range slices.Sorted(maps.Keys(b.types)) {
		own = append(own, types[number])
	}
	rule := pairs([]job.Test{job.Starts(record.Business, b.applIDs...)}, own...)
	rule.Title, rule.Worth = b.title, b.worth
	answers := own[0].IsAnswer()
	if answers {
		rule.Excused = job.Terms(job.Term{Where: []job.Test{job.Is(record.StatusField, string(record.Rejected))}})
		rule.Excuse, rule.Cancels = rejections, record.Cancels
	}
	if answers || b.applIDs[0] == repoMaturity {
		rule.NoTrade, rule.Legs = true, true
	}
	return rule
}

// pairs returns a rule that compares all that some types have.
func pairs(where []job.Test, own ...*Type) job.Rule {
	compare := commonFields
	for _, t := range own {
		compare = compare.With(t.compared()...)
	}
	return job.Rule{
		Left:     rows(where...),
		Right:    job.Terms(job.Fills(record.Shenzhen, record.JobSZSE).And(where...)),
		Key:      record.Fields{record.Unit, record.TradeID, record.SideField},
		Compare:  compare,
		Optional: mayBeLacking.Without(mayBeLacking.Without(compare...)...),
		Exact:    true,
		Pairing:  job.Pairing{Related: record.Fields{record.OrderRef, record.Account}, SameBusiness: true},
	}
}

// compared returns what the type compares beyond the common fields.
func (t *Type) compared() (fields record.Fields) {
	for _, f := range t.terms {
		fields = fields.With(terms[f].is.Whole())
	}
	if t.components != nil {
		fields = fields.With(record.Components)
	}
	if t.IsAnswer() {
		fields = fields.With(record.StatusField)
	}
	return fields
}

// Platforms are Shenzhen's, each named as the Scope that its file covers.
var Platforms = func() (all []job.Platform) {
	prefixes := map[string][]string{}
	for digits, platform := range platforms {
		if platform != "" {
			prefixes[platform] = append(prefixes[platform], fmt.Sprintf("%02d", digits))
		}
	}
	for _, platform := range slices.Sorted(maps.Keys(prefixes)) {
		all = append(all, job.Platform{
			Name: Scope(platform), Dialect: record.Shenzhen, Businesses: job.Starts(record.Business, prefixes[platform]...),
			Since: PlatformsSince, OrderSpace: 2, AnyReport: true,
		})
	}
	return all
}()
