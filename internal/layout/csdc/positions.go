package csdc

import (
	"slices"

	"panhou/internal/lang"
	"panhou/internal/layout/job"
	"panhou/internal/record"
)

var notRolled = job.Reason{Code: "not_rolled", Says: lang.M("holdings of bonds and other securities whose movements are not all read")}

// roll returns the rule that adds some movements to yesterday's balances, and sets the sums against today's.
func roll(title string, balances record.Source, where []job.Test, movements ...job.Term) job.Rule {
	today := job.Term{Role: record.Balance, Sources: []record.Source{balances}}
	yesterday := uncounted(today)
	yesterday.DayBack = true
	right := slices.Concat(movements, job.Terms(yesterday))
	for i := range right {
		right[i] = right[i].And(where...)
	}
	return job.Rule{Title: title, Line: title, Inferred: true, Mode: job.Sum, Left: job.Terms(today.And(where...)), Right: right,
		Wants: []job.File{{Kind: balances, SameUnit: true}, {Kind: balances, SameUnit: true, DayBack: true}},
		Key:   record.Set(record.Account, record.Security, record.Leg), Compare: record.Set(record.Quantity), Worth: job.Worth{Basis: job.Nothing},
		Summing: job.Summing{Lacking: job.CountsZero, Calls: record.BalanceField, CountsKeys: true,
			Says: lang.M("today's balance is %s, and yesterday's with today's movements is %s", "", "")}}
}

var asQuantity = job.Copy{To: record.Quantity, From: record.Movement}

func shanghaiPositions() []job.Rule {
	movements := job.File{Kind: zqbd, SameUnit: true}
	rolled := roll("the roll of each holding", zqye, nil, rows(zqbd))
	rolled.Needs, rolled.Slack = []job.File{movements, shanghai.ownDetail()}, record.Uncertain
	traded := job.Rule{Title: "traded movements against the detail", Line: "movement", Inferred: true, Mode: job.Sum,
		Left:  job.Terms(uncounted(rows(zqbd, inBusiness(tradeMovement), job.Starts(record.Leg, shares+"/", funds+"/")))),
		Right: job.Terms(uncounted(rows(jsmx, carries(record.Movement)), asQuantity)),
		Wants: []job.File{movements, shanghai.ownDetail()},
		Key:   record.Set(record.Account, record.Security), Compare: record.Set(record.Quantity), Worth: job.Worth{Basis: job.Nothing},
		Summing: job.Summing{Lacking: job.CountsZero, Calls: record.Movement, Says: lang.M("its traded movements are %s, and the detail delivers %s", "", "")}}
	return []job.Rule{rolled, traded}
}

func shenzhenPositions() []job.Rule {
	moved := func(kind record.Source) job.Term {
		return uncounted(rows(kind, carries(record.Movement)), asQuantity,
			job.Copy{To: record.Unit, From: record.OtherUnit}, job.Copy{To: record.Leg, From: record.ShareNature})
	}
	sharesAndFunds := job.Starts(record.Security, "00", "30", "15", "16", "18")
	rolled := roll("the roll of shares and funds", sjsdz, []job.Test{sharesAndFunds}, moved(sjsmx), moved(sjsjg))
	others := roll("other holdings", sjsdz, []job.Test{job.Not(sharesAndFunds)}, moved(sjsmx), moved(sjsjg))
	rolled.Key, rolled.Needs = rolled.Key.With(record.Unit), []job.File{{Kind: sjsjg}, shenzhen.detail}
	others.Key, others.Needs, others.Compare, others.Reason = rolled.Key, rolled.Needs, nil, notRolled
	return []job.Rule{rolled, others}
}
