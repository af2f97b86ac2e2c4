package sse

import (
	"slices"
	"strings"

	"panhou/internal/layout/job"
	"panhou/internal/record"
)

// allotment takes the rows of gh that look like trades and are an issue's. Their CJSJ is the close, or one digit six
// times, which is a time only for 1 and 2.
var allotment = func() job.Term {
	t := job.Rows("gh").And(job.Is(record.Time, "15:00:00.000", "11:11:11.000", "22:22:22.000", ""),
		job.Is(record.SideField, string(record.Buy)), job.Is(record.Credit, ""))
	t.If = func(r *record.Record, day job.Facts) bool {
		return (hasIssuesCode(r.Security, day) || isRefunded(r, day)) && !day.Filled(record.Gateway, r.Security)
	}
	return t
}()

func hasIssuesCode(code string, day job.Facts) bool {
	listedAs := func(businesses ...string) bool {
		return slices.ContainsFunc(day.Listed(record.Issues, code), func(l record.Listing) bool { return slices.Contains(businesses, l.Business) })
	}
	return listedAs("IN", "IS") || strings.HasPrefix(code, "7") && !strings.HasPrefix(code, "751") && !listedAs("R1", "R2", "R3", "R4")
}

func isRefunded(r *record.Record, day job.Facts) bool {
	for other := range day.Order() {
		if other.Group == r.Group && other.Unit == r.Unit && other.Account == r.Account && other.OrderRef == r.OrderRef && strings.HasPrefix(other.TradeID, "-") {
			return true
		}
	}
	return false
}
