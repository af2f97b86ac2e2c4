package reconcile

import (
	"strings"

	"panhou/internal/decimal"
	"panhou/internal/record"
	"panhou/store"
)

// A job sets one kind of exchange file against one dialect of capture.
type job struct {
	name    store.Job
	files   []record.Source // where a unit has several, the last is used
	dialect record.Source
	rules   []*rule

	// scope names what an exchange file must speak for, to be the other side of a fill. Without it, that is the unit.
	scope func(business string) string
	// manyUnits says that a file is not for one unit, so that a refused one holds up them all.
	manyUnits bool
	// resends says that the exchange sends rows again, so that a repeated row is a replay and no duplicate.
	resends bool
	// inFirm is the market under which the in-firm capture has these trades too, if it does.
	inFirm string

	byRow, byReport map[string]*rule
	other           *rule // for a business that no rule names
}

// A rule says how the records of some businesses are matched.
type rule struct {
	rows    string // the businesses of its exchange rows, with spaces between; "-" for none, "*" for any other
	reports string // the same of its fills, where that differs
	against counterpart

	key      fieldSet // with the unit and family: what says that two records are the same trade
	compared fieldSet

	// family is what both records must share. By default it is the rule's first business.
	family string
	// ownBusiness says that two records that both name a business must name the same one.
	ownBusiness bool
	// byTotals compares the sums of each order, since nothing links the two sides' trade numbers.
	byTotals bool
	// legs says that an order's reports are not parts of its quantity, so that it cannot be overfilled.
	legs bool
	// siblings says that a report needs no row when another of its order has one.
	siblings bool
	// twoSided says that an order makes two records: the buyer's, and the counterparty's as seller.
	twoSided bool
	// repeats says that the fill repeats an earlier day's, and is no part of today's order.
	repeats bool
	// priced says that a record with no amount is worth its price times its quantity.
	priced bool
	// shares gives the shares in one unit of quantity, where that is not 1.
	shares func(business string) decimal.Decimal
	checks []check

	job *job
	id  int // its place in allRules
}

// A counterpart is what a rule's exchange rows are matched with.
type counterpart int

const (
	fills   counterpart = iota
	orders              // those that the exchange accepted and that were not cancelled
	nothing             // its rows are unchecked
	unknown             // its rows are unknown_business breaks
)

var (
	jobByName = map[store.Job]*job{}
	jobNames  []store.Job
	allRules  []*rule
	// noJob takes the records that have none: most orders, cancels, and fills of other markets.
	noJob = &job{rules: []*rule{{rows: "*", against: nothing}}}
)

func init() {
	noJob.index()
	for _, j := range jobs {
		j.index()
		jobByName[j.name], jobNames = j, append(jobNames, j.name)
	}
	jobNames = append(jobNames, record.JobReference, record.JobCapture)
}

func (j *job) index() {
	j.byRow, j.byReport, j.other = map[string]*rule{}, map[string]*rule{}, &rule{against: unknown}
	for _, r := range append(j.rules, j.other) {
		r.job, r.id, allRules = j, len(allRules), append(allRules, r)
		if r.reports == "" {
			r.reports = r.rows
		}
		if r.family == "" {
			r.family, _, _ = strings.Cut(r.rows, " ")
		}
		for business := range strings.FieldsSeq(r.rows) {
			j.byRow[strings.TrimPrefix(business, "-")] = r
		}
		for business := range strings.FieldsSeq(r.reports) {
			j.byReport[strings.TrimPrefix(business, "-")] = r
		}
	}
	if r := j.byRow["*"]; r != nil {
		j.other = r
	}
}

// ruleFor returns the rule that a record comes under.
func ruleFor(g record.Group, business string) *rule {
	if g.Role == record.Order {
		for _, j := range jobs {
			if r := j.byRow[business]; j.dialect == g.Source && r != nil && r.against == orders {
				return r
			}
		}
	}
	j := jobByName[g.Job]
	if j == nil {
		return noJob.other
	}
	byBusiness := j.byReport
	if g.Role == record.Exchange {
		byBusiness = j.byRow
	}
	if r := byBusiness[business]; r != nil {
		return r
	}
	return j.other
}
