package twse

import (
	"panhou/internal/lang"
	"panhou/internal/layout/job"
	"panhou/internal/record"
)

// Platforms keeps the emerging board apart, so that its fills do not stand for the exchange's.
var Platforms = []job.Platform{{Name: "emerging board", Dialect: record.Taiwan, Businesses: job.Is(record.Business, Emerging)}}

// Jobs returns the job that sets Taiwan's trade replies against its FIX fills. Nothing links their trade numbers.
func Jobs() []job.Job {
	replies := job.Rows("twse")
	replies.Per = job.ManyUnits
	return []job.Job{{Name: record.JobTWSE, Title: lang.M("Taiwan trades"), Repeats: job.Resends, Rules: []job.Rule{{
		Title: "trades, by order totals", Mode: job.Sum, Line: "*", Worth: job.Worth{Basis: job.Priced},
		Left: job.Terms(replies), Right: job.Terms(job.Fills(record.Taiwan, record.JobTWSE)),
		Key:     record.Set(record.Unit, record.OrderRef, record.Security, record.SideField),
		Compare: record.Set(record.Account, record.Quantity, record.Amount, record.Credit),
		Summing: job.Summing{Lots: []job.Lot{{Where: []job.Test{job.Is(record.Business, OddLot)}, Shares: "1"}, {Shares: "1000"}}},
	}}}}
}
