package catalogue

import (
	"slices"

	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/layout/capture"
	"panhou/internal/layout/csdc"
	"panhou/internal/layout/job"
	"panhou/internal/layout/sse"
	"panhou/internal/layout/szse"
	"panhou/internal/layout/twse"
	"panhou/internal/record"
)

// Jobs returns the built-in jobs, in the order in which they are offered records and listed.
func Jobs(site job.Site) []job.Job {
	return slices.Concat(
		sse.Jobs(),
		szse.Jobs(site),
		twse.Jobs(),
		[]job.Job{inFirm(site)},
		csdc.Jobs(site),
		[]job.Job{sse.Reference(), {Name: record.JobCapture, Title: lang.M("Capture checks"), Checks: true, OfCaptures: true}},
	)
}

// Platforms are those of every market.
var Platforms = slices.Concat(sse.Platforms, szse.Platforms, twse.Platforms)

// ExpectableDialects are those that the settings can expect. The others share their name with a kind of file.
var ExpectableDialects = []string{string(record.Gateway), string(record.Shenzhen), string(record.InFirm)}

// inFirm sets the exchanges' rows against the fills that the firm's own system passed on, which have its own numbers.
func inFirm(site job.Site) job.Job {
	market := func(title, platform string, fills job.Term, rows ...job.Term) job.Rule {
		for i := range rows {
			rows[i].IfOpposed = true
		}
		return job.Rule{Title: title, Inferred: true, Mode: job.Sum, Line: "*", Platform: platform, Left: rows, Right: job.Terms(fills),
			Key:     record.Set(record.Unit, record.OrderRef, record.Security, record.SideField),
			Compare: record.Set(record.Quantity, record.Amount), Worth: job.Worth{Basis: job.Priced}, Summing: job.Summing{OmitsOverflow: true},
			Excused: job.Terms(job.Term{Role: record.Exchange}.And(job.Is(record.Unit, site.PartialInternal...))),
			Excuse: job.Reason{Code: "partial_internal",
				Says: lang.M("rows of orders that are outside the in-firm capture, which the settings say is partial")}}
	}
	fills := func(markets ...string) job.Term { return job.Fills(record.InFirm, record.JobInternal, markets...) }
	connect, shenzhen := job.Rows("execution_aggr", "630"), job.Rows("execution_aggr")
	connect.Per, shenzhen.Per = job.OnePlatform, job.WholeDate
	unnamed := market("", "", fills())
	return job.Job{Name: record.JobInternal, Title: lang.M("In-firm fills"), Rules: []job.Rule{
		market("Shanghai's auction and block trades", "", fills(record.MarketShanghai), job.Rows("dgh"), job.Rows("gh"), job.Rows("gh00P")),
		market("Hong Kong Connect, through Shenzhen", szse.ScopeOf("630"), fills(record.MarketHongKong), connect),
		market("Shenzhen's trades", "", fills(record.MarketShenzhen), shenzhen),
		unnamed, // the first release stored a fill with no market as it came
	}}
}

// Queries stands for the job of a kind that no job reads, since a file with no job at all may feed any.
const Queries record.Job = "queries"

// Feeds returns the jobs that cannot be trusted while a file of a kind is refused. None means all.
func (c *Catalogue) Feeds(kind *layout.Kind) (feeds []record.Job) {
	switch {
	case kind == capture.Log:
		return nil
	case kind == capture.Table:
		return []record.Job{record.JobDGH, record.JobBGH, record.JobJJGH, record.JobZQGH, record.JobHGH, record.JobTJSS04,
			record.JobTRNS03, record.JobReference, record.JobCapture}
	case kind == capture.ShanghaiBinary:
		return []record.Job{record.JobGH, record.JobZQGH, record.JobCapture}
	case kind == capture.OptionsBinary:
		return []record.Job{kind.Job, record.JobCapture}
	case kind.Class == layout.Capture:
		return []record.Job{kind.Job, record.JobInternal, record.JobCapture}
	case kind.Job == "":
		return []record.Job{Queries}
	}
	return []record.Job{kind.Job} // each run adds the other jobs that it has for the kind
}

// JobOf returns the job of a kind, if it has one.
func (c *Catalogue) JobOf(name string) record.Job {
	if kind := c.Named(name); kind != nil {
		return kind.Job
	}
	return ""
}

// ListsOf returns the morning's lists that a kind of file may hold.
func (c *Catalogue) ListsOf(name string) []record.List {
	switch kind := c.Named(name); {
	case kind == sse.FJYXML:
		return []record.List{record.FundOrders, record.BondOrders}
	case kind != nil && kind.Job == record.JobReference:
		return []record.List{record.List(kind.Name)}
	}
	return nil
}
