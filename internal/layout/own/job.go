package own

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/layout/catalogue"
	"panhou/internal/layout/job"
	"panhou/internal/record"
)

// Compiled returns the firm's jobs as the engine runs them.
func (d *Definitions) Compiled() []job.Job { return slices.Clone(d.compiled) }

// filteredOut is the reason for the rows that left_where or right_where leaves out.
const filteredOut record.Reason = "filtered_out"

func (d *Definitions) compile(j *Job, builtIn *catalogue.Catalogue) (job.Job, error) {
	if err := checkName(j.Name); err != nil {
		return job.Job{}, err
	}
	left, err := d.resolve(j.Left, "left", builtIn)
	if err != nil {
		return job.Job{}, err
	}
	right, err := d.resolve(j.Right, "right", builtIn)
	if err != nil {
		return job.Job{}, err
	}
	p := &pairing{Job: j, left: left, right: right, decimals: left.decimals.With(right.decimals...)}
	rule := job.Rule{Title: j.Name, Mode: job.Pair, Left: left.terms(left.tests), Right: right.terms(right.tests), Worth: job.Worth{Basis: job.Priced}}
	if j.BySum {
		rule.Mode, rule.Worth = job.Sum, job.Worth{Basis: job.Amount}
	}
	if err := p.checkSides(); err != nil {
		return job.Job{}, err
	}
	if rule.Key, err = p.key(); err != nil {
		return job.Job{}, at(err, "key")
	}
	if rule.Compare, err = p.compared(); err != nil {
		return job.Job{}, err
	}
	inEveryRecord := both(left.all, right.all).Without(left.sparse.With(right.sparse...)...)
	rule.Optional = both(rule.Compare, record.Fixed[:]).Without(inEveryRecord...)
	rules := []job.Rule{rule}
	if left.tests != nil {
		rules = append(rules, job.Rule{Mode: job.SetAside, Left: left.terms(nil), Reason: left.reason("left_where")})
	}
	if right.tests != nil {
		rules = append(rules, job.Rule{Mode: job.SetAside, Right: right.terms(nil), Reason: right.reason("right_where")})
	}
	return job.Job{Name: record.Job(j.Name), Title: lang.M("%s against %s", left.name, right.name), Rules: rules,
		Left: left.name, Right: right.name, Decimals: p.decimals, Repeats: job.AllCount}, nil
}

func (s *side) reason(key string) job.Reason {
	var tests []string
	for _, test := range s.tests {
		tests = append(tests, string(test.Field)+" = "+List(test.Values))
	}
	return job.Reason{Code: filteredOut, Says: lang.M("rows of %s outside %s (%s)", s.name, key, strings.Join(tests, ", "))}
}

// A pairing is a job with both its sides.
type pairing struct {
	*Job
	left, right *side
	decimals    record.Fields
}

func (p *pairing) isDecimal(f record.Field) bool { return f.IsDecimal() || p.decimals.Has(f) }

func (p *pairing) checkSides() error {
	for _, o := range slices.Concat(p.left.origins, p.right.origins) {
		if texts := both(o.Fields, p.decimals).Without(o.decimals...); len(texts) > 0 {
			return fmt.Errorf(`field %s is a decimal in one of its kinds, and text in %s: there it could have type = "decimal"`, texts[0], o.Name)
		}
	}
	for _, o := range p.right.origins {
		if p.left.tests == nil && slices.ContainsFunc(p.left.origins, func(other Origin) bool { return other.Name == o.Name }) {
			return at(fmt.Errorf("%s is on the left too: left_where could say which of its rows are", o.Name), "right")
		}
	}
	return nil
}

// key leaves out the date, which the records of one day share, unless the whole day is to be one sum.
func (p *pairing) key() (record.Fields, error) {
	common := both(p.left.all, p.right.all)
	if len(p.Key) == 0 {
		return nil, fmt.Errorf("it is missing: it could be a list of some of %s", CouldBe("", common))
	}
	key := p.Key.Without(record.DateField)
	if len(key) == 0 {
		return p.Key, nil
	}
	return key, p.checkAmong(key, common)
}

// checkAmong names the first field that is not among some, and the kind that lacks it.
func (p *pairing) checkAmong(fields, among record.Fields) error {
	for _, f := range fields.Without(among...).Without(record.DateField) {
		for _, o := range slices.Concat(p.left.origins, p.right.origins) {
			if !o.Fields.Has(f) {
				return fmt.Errorf("%q is not a field of %s: it could be %s", f, o.Name, CouldBe(f, among))
			}
		}
	}
	return nil
}

func (p *pairing) compared() (record.Fields, error) {
	common := both(p.left.any, p.right.any)
	if err := p.checkAmong(p.Compare, common); err != nil {
		return nil, at(err, "compare")
	}
	for _, f := range p.Ignore {
		if _, known := record.Define(f); !known && !p.left.any.Has(f) && !p.right.any.Has(f) {
			return nil, at(p.checkAmong(record.Set(f), common), "ignore")
		}
	}
	compared := p.Compare
	if compared == nil {
		compared = common.Without(record.Time)
	}
	compared = compared.Without(p.Key...).Without(p.Ignore...).Without(record.DateField)
	if p.BySum {
		return p.summed(compared)
	}
	return compared, nil
}

// summed keeps of the compared fields those that have sums. A text that is asked for must be the same on both sides.
func (p *pairing) summed(compared record.Fields) (record.Fields, error) {
	sums := slices.DeleteFunc(slices.Clone(compared), func(f record.Field) bool { return !p.isDecimal(f) || !isSummed(f) })
	const summable = "quantity, amount or a decimal of your own"
	if len(sums) == 0 {
		return nil, at(errors.New("there is nothing to add up: both sides could have "+summable), "by")
	} else if p.Compare == nil {
		return sums, nil
	}
	if i := slices.IndexFunc(compared, func(f record.Field) bool { return p.isDecimal(f) && !isSummed(f) }); i >= 0 {
		return nil, at(fmt.Errorf("%s has no sum: it could be part of the key, and compare could have %s", compared[i], summable), "compare")
	}
	return compared, nil
}

// Tolerable returns the fields of a job that the settings can give a tolerance. Of a firm's job they are the numbers
// that it compares, and the time.
func (d *Definitions) Tolerable(name record.Job) record.Fields {
	for _, j := range d.compiled {
		if rule := j.Rules[0]; j.Name == name {
			fields := slices.DeleteFunc(slices.Clone(rule.Compare), func(f record.Field) bool { return !f.IsDecimal() && !j.Decimals.Has(f) })
			if rule.Mode == job.Pair {
				return fields.With(record.Time)
			}
			return fields
		}
	}
	return record.Set(record.Quantity, record.Price, record.Amount, record.Time)
}

// JobNames returns the names of the firm's jobs.
func (d *Definitions) JobNames() (names []record.Job) {
	for _, j := range d.Jobs {
		names = append(names, record.Job(j.Name))
	}
	return names
}
