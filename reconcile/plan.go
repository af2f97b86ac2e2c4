package reconcile

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"

	"panhou/internal/layout/catalogue"
	"panhou/internal/layout/job"
	"panhou/internal/layout/own"
	"panhou/internal/record"
	"panhou/store"
)

// A plan is the catalogue, with a firm's own kinds and jobs, made ready for one run.
type plan struct {
	kinds  *catalogue.Catalogue
	jobs   []job.Job
	names  []store.Job
	rules  []*rule // in the order in which they are tried
	digest string

	ofCaptures store.Job // the job that gets what captures show against themselves
	noJob      *term     // takes what no rule does
}

// A rule is a job.Rule with its fields looked up.
type rule struct {
	*job.Rule
	job   *job.Job
	line  *line
	terms []*term
	// fields are those of its key, and then the others that it compares.
	key, fields []field

	hasQuantity, hasAmount bool // they mean something, and so count in the control totals
}

// A line is the rules whose records may be paired, or added up, together.
type line struct {
	id       int
	rules    []*rule
	likeness record.Fields // what two records must share to be paired in spite of their keys
	byOrder  bool          // its key has the order_ref
}

// A term is a job.Term in its place.
type term struct {
	*job.Term
	rule *rule
	left bool
}

func newPlan(options *Options) (*plan, error) {
	firm, err := own.Parse(options.Definitions)
	if err != nil {
		return nil, err
	}
	site := job.Site{PartialInternal: options.PartialInternal, ClearedElsewhere: options.ClearedElsewhere}
	for _, rate := range options.Rates {
		site.Rates = append(site.Rates, job.Rate{Fee: record.Field(rate.Fee), From: rate.From, PerMille: rate.PerMille})
	}
	p := &plan{kinds: firm.Catalogue(), jobs: append(catalogue.Jobs(site), firm.Compiled()...)}
	if err := job.Validate(p.jobs); err != nil {
		return nil, err
	}
	for i := range p.jobs {
		p.compile(&p.jobs[i], options.Tolerances)
	}
	rest := &rule{Rule: &job.Rule{Mode: job.SetAside}, job: new(job.Job), line: new(line), hasQuantity: true, hasAmount: true}
	p.noJob = &term{Term: new(job.Term), rule: rest}
	text, err := json.Marshal(p.jobs)
	p.digest = fmt.Sprintf("%.8x", sha256.Sum256(append(text, options.Definitions...)))
	return p, err
}

func (p *plan) compile(j *job.Job, tolerances []Tolerance) {
	if p.names = append(p.names, j.Name); j.OfCaptures {
		p.ofCaptures = j.Name
	}
	lines := map[string]*line{}
	for i := range j.Rules {
		r := &rule{Rule: &j.Rules[i], job: j}
		if lines[r.Line] == nil {
			lines[r.Line] = &line{id: len(p.rules)}
		}
		r.line, p.rules = lines[r.Line], append(p.rules, r)
		if r.Mode == job.Pair || r.Mode == job.Sum {
			r.line.rules, r.line.byOrder = append(r.line.rules, r), r.Key.Has(record.OrderRef)
		}
		for _, f := range record.Set(record.Leg, record.Account, record.Security, record.Quantity, record.Price) {
			if r.Compare.Has(f) || r.Key.Has(f) {
				r.line.likeness = r.line.likeness.With(f)
			}
		}
		for i := range r.Left {
			r.terms = append(r.terms, &term{&r.Left[i], r, true})
		}
		for i := range r.Right {
			r.terms = append(r.terms, &term{&r.Right[i], r, false})
		}
		r.fields = fieldsOf(r, tolerances)
		r.key = r.fields[:len(r.Key)]
		r.hasQuantity, r.hasAmount = r.Compare == nil || r.Compare.Has(record.Quantity), r.Compare == nil || r.Compare.Has(record.Amount)
	}
}

// opposite returns the terms of the other side: its own rule's, or if that has none, its line's.
func (t *term) opposite() []*term {
	facing := func(rules ...*rule) (terms []*term) {
		for _, r := range rules {
			terms = append(terms, slices.DeleteFunc(slices.Clone(r.terms), func(other *term) bool { return other.left == t.left })...)
		}
		return terms
	}
	if terms := facing(t.rule); len(terms) > 0 {
		return terms
	}
	return facing(t.rule.line.rules...)
}

// admits reports whether the term's tests of one field let a value pass.
func (t *term) admits(f record.Field, value string) bool {
	return !slices.ContainsFunc(t.Where, func(test job.Test) bool { return test.Field == f && !test.Admits(value) })
}

// jobsTaking returns the jobs that take the records of a kind or dialect, its own first.
func (p *plan) jobsTaking(source record.Source) (names []store.Job) {
	for i := range p.jobs {
		if p.jobs[i].Takes(source) {
			names = append(names, p.jobs[i].Name)
		}
	}
	return names
}

// family returns one name for a kind and the kind that replaces it.
func (p *plan) family(kind string) string {
	for i := range p.jobs {
		if j := &p.jobs[i]; kind != "" && string(j.ReplacedBy) == kind {
			return string(j.Replaced)
		}
	}
	return kind
}

// oneUnit returns the first term that pairs a kind's rows, if each file of the kind speaks for one unit alone.
func (p *plan) oneUnit(kind record.Source) *term {
	for _, r := range p.rules {
		for _, t := range r.terms {
			if slices.Contains(t.Sources, kind) && t.Role == record.Exchange && r.Mode == job.Pair && t.Per == job.OneUnit {
				return t
			}
		}
	}
	return nil
}

// opposedBy returns a rule that takes its rows only where a dialect has fills.
func (p *plan) opposedBy(dialect record.Source) *rule {
	for _, r := range p.rules {
		if len(r.Left) > 0 && r.Left[0].IfOpposed && len(r.Right) > 0 && slices.Contains(r.Right[0].Sources, dialect) {
			return r
		}
	}
	return nil
}

// byJob puts jobs in their usual order, with no job last.
func (p *plan) byJob(a, b store.Job) int {
	place := func(name store.Job) int { return (slices.Index(p.names, name) + len(p.names) + 1) % (len(p.names) + 1) }
	return place(a) - place(b)
}

// inJobOrder returns a choice of jobs in their usual order, or nil if it is all or none of them.
func (p *plan) inJobOrder(chosen []store.Job) []store.Job {
	ordered := slices.DeleteFunc(slices.Clone(p.names), func(name store.Job) bool { return !slices.Contains(chosen, name) })
	if len(chosen) == 0 || len(ordered) == len(p.names) {
		return nil
	}
	return ordered
}
