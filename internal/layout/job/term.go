package job

import (
	"slices"
	"strings"

	"panhou/internal/record"
)

// A Term takes records for one side of a rule. Of orders, it takes only those that were accepted and not cancelled.
type Term struct {
	Role    record.Role     // blank for any
	Sources []record.Source // kinds of file, or dialects; none for any
	Job     record.Job      // the one that the reader gave the record; blank for any
	Where   []Test
	// If is tried last, for what depends on more than the record.
	If func(*record.Record, Facts) bool `json:"-"`

	Per     Scope // what one file of these kinds speaks for
	DayBack bool  // it takes the records of the trading day before, and no others

	// A job that is not a record's own leaves out the rows that are no trades, and duplicates, unless these are set.
	NoTrades, Duplicates bool
	// IfOpposed leaves a record out of the job where its other side is absent, rather than hold it.
	IfOpposed bool
	// Also takes a record beside the rule of the job that is its own.
	Also bool
	// Uncounted records add to sums and give breaks, but have no outcome and are in no total. They are taken Also.
	Uncounted bool

	// As and Side change the job's copy of the record.
	As   []Copy
	Side record.Side
}

// A Copy gives one field the value of another.
type Copy struct{ To, From record.Field }

// A Scope is what one file speaks for.
type Scope int

// The scopes.
const (
	OneUnit     Scope = iota
	ManyUnits         // those that it names; every unit, if it is empty
	OnePlatform       // every unit on the platforms that it covers
	WholeDate
)

// Rows takes the exchange's rows of a kind, and of some businesses if any are given.
func Rows(kind record.Source, businesses ...string) Term {
	return Term{Role: record.Exchange, Sources: []record.Source{kind}}.ofBusinesses(businesses)
}

// Fills takes the fills of a dialect that their reader gave to a job, or with no job any.
func Fills(dialect record.Source, job record.Job, businesses ...string) Term {
	return Term{Role: record.Fill, Sources: []record.Source{dialect}, Job: job}.ofBusinesses(businesses)
}

// Orders takes the orders of a dialect.
func Orders(dialect record.Source, businesses ...string) Term {
	return Term{Role: record.Order, Sources: []record.Source{dialect}}.ofBusinesses(businesses)
}

func (t Term) ofBusinesses(businesses []string) Term {
	if len(businesses) == 0 {
		return t
	}
	return t.And(Is(record.Business, businesses...))
}

// And returns the term with more tests.
func (t Term) And(tests ...Test) Term {
	t.Where = slices.Concat(t.Where, tests)
	return t
}

// Terms is a list of terms, without the braces.
func Terms(terms ...Term) []Term { return terms }

// OfGroup reports whether the term is for records of a role, source and job.
func (t *Term) OfGroup(g record.Group) bool {
	return (t.Role == "" || t.Role == g.Role) && (t.Job == "" || t.Job == g.Job) &&
		(t.Sources == nil || slices.Contains(t.Sources, g.Source))
}

// Takes reports whether a record is of the term's group, and passes its tests.
func (t *Term) Takes(r *record.Record, day Facts) bool {
	return t.OfGroup(r.Group) && Pass(r, t.Where) && (t.If == nil || t.If(r, day))
}

// A Test is passed by a field that has one of some values, or starts with one of some prefixes.
type Test struct {
	Field    record.Field
	Values   []string
	Prefixes []string
	Negated  bool
}

// Is tests for some values. With none, nothing passes.
func Is(f record.Field, values ...string) Test { return Test{Field: f, Values: values} }

// Starts tests for some prefixes.
func Starts(f record.Field, prefixes ...string) Test { return Test{Field: f, Prefixes: prefixes} }

// Not returns the opposite of a test.
func Not(t Test) Test {
	t.Negated = !t.Negated
	return t
}

// Admits reports whether a value passes.
func (t *Test) Admits(value string) bool {
	for _, prefix := range t.Prefixes {
		if strings.HasPrefix(value, prefix) {
			return !t.Negated
		}
	}
	return slices.Contains(t.Values, value) != t.Negated
}

// Pass reports whether a record passes all of some tests.
func Pass(r *record.Record, tests []Test) bool {
	for i := range tests {
		if !tests[i].Admits(r.Get(tests[i].Field)) {
			return false
		}
	}
	return true
}
