package csdc

import (
	"slices"

	"panhou/internal/lang"
	"panhou/internal/layout/job"
	"panhou/internal/record"
)

// Jobs returns the jobs that check the depository's files. They run in a market only on the dates that have one of its files.
func Jobs(site job.Site) []job.Job {
	rates := ratesWith(site.Rates)
	return []job.Job{
		{Name: record.JobClearing, Title: lang.M("Clearing detail"), Right: "depository", Third: true,
			Rules: slices.Concat(shanghai.has(shanghaiClearing(site)), shenzhen.has(shenzhenClearing(site)))},
		{Name: record.JobCash, Title: lang.M("Cash"), Left: "depository", Right: "depository", Checks: true, Repeats: job.AllCount,
			Rules: slices.Concat(shanghai.has(shanghaiCash()), shenzhen.has(shenzhenCash()))},
		{Name: record.JobFees, Title: lang.M("Fees"), Left: "depository", Right: "depository", Checks: true,
			Rules: slices.Concat(shanghai.has(shanghaiFeeRules(rates)), shenzhen.has(shenzhenFeeRules(rates)))},
		{Name: record.JobPositions, Title: lang.M("Positions"), Left: "balances", Right: "yesterday's balances and movements", Checks: true, Repeats: job.AllCount,
			Rules: slices.Concat(shanghai.has(shanghaiPositions()), shenzhen.has(shenzhenPositions()))},
	}
}

// A branch is the depository in one market.
type branch struct {
	name   string
	kinds  []record.Source
	detail job.File
}

var (
	shanghai = branch{"Shanghai", []record.Source{jsmx, zjhz, zqbd, zqye}, job.File{Kind: jsmx, Batches: shanghaiBatches}}
	shenzhen = branch{"Shenzhen", []record.Source{sjsmx, sjsjg, sjsqs, sjszj, sjsdz}, job.File{Kind: sjsmx, Batches: shenzhenBatches}}
)

// has makes some rules the branch's.
func (b branch) has(rules []job.Rule) []job.Rule {
	for i := range rules {
		r := &rules[i]
		if r.When, r.Line = b.kinds, b.name+" "+r.Line; r.Title != "" {
			r.Title = b.name + ": " + r.Title
		}
	}
	return rules
}

// ownDetail is the detail of the clearing number of a record's own file.
func (b branch) ownDetail() job.File {
	file := b.detail
	file.SameUnit = true
	return file
}

// rows takes a kind's rows, duplicates too: the depository bills those as well.
func rows(kind record.Source, tests ...job.Test) job.Term {
	return job.Term{Sources: []record.Source{kind}, Role: record.Depository, Where: tests, Duplicates: true}
}

func uncounted(t job.Term, as ...job.Copy) job.Term {
	t.Uncounted, t.As = true, as
	return t
}

func inBusiness(codes ...string) job.Test { return job.Is(record.Business, codes...) }
func carries(f record.Field) job.Test     { return job.Not(job.Is(f, "")) }

// ofType tests a detail row's record type, and ofWay its way of trading too.
func ofType(types ...string) job.Test {
	test := job.Starts(record.Leg)
	for _, t := range types {
		test.Prefixes = append(test.Prefixes, legOf(t, ""))
	}
	return test
}

func ofWay(types []string, ways ...string) job.Test {
	test := job.Is(record.Leg)
	for _, t := range types {
		for _, way := range ways {
			test.Values = append(test.Values, legOf(t, way))
		}
	}
	return test
}
