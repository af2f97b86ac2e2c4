package own

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/internal/layout/job"
	"panhou/internal/record"
)

// An Origin is a kind of file, or a dialect of captures, as one side of a job sees it.
type Origin struct {
	Name    string
	Role    record.Role
	Sources []record.Source
	// Fields are those that its records carry. The Sparse ones among them are blank in some businesses or dialects.
	Fields, Sparse record.Fields
	decimals       record.Fields // of the firm's own
}

// IsDecimal reports whether one of its fields is a number.
func (o Origin) IsDecimal(f record.Field) bool { return f.IsDecimal() || o.decimals.Has(f) }

var dialects = []record.Source{record.EzSTEP, record.Gateway, record.Shenzhen, record.Taiwan, record.InFirm, record.PlainFIX}

// Origin returns the kind or dialect with a name. The error says what a name could be.
func (d *Definitions) Origin(name string) (Origin, error) { return d.origin(name, catalogue.BuiltIn()) }

func (d *Definitions) origin(name string, builtIn *catalogue.Catalogue) (Origin, error) {
	var all []Origin
	for _, k := range d.Kinds {
		all = append(all, k.origin())
	}
	for _, kind := range builtIn.Kinds {
		if o := originOf(kind); o.Fields != nil {
			all = append(all, o)
		}
	}
	for _, dialect := range dialects {
		all = append(all, fillsOf(string(dialect), dialect))
	}
	var names []string
	for _, o := range all {
		if strings.EqualFold(o.Name, name) {
			return o, nil
		} else if !slices.Contains(names, o.Name) {
			names = append(names, o.Name)
		}
	}
	return Origin{}, fmt.Errorf("%q is not a kind that holds trades: it could be %s", name, CouldBe(name, names))
}

func (k *Kind) origin() Origin {
	o := Origin{Name: k.Name, Role: record.Own, Sources: []record.Source{record.Source(k.Name)}, Fields: k.Table().Fields()}
	for _, f := range k.Fields {
		if f.Decimal && !f.Name.IsDecimal() {
			o.decimals = append(o.decimals, f.Name)
		}
	}
	return o
}

func originOf(kind *layout.Kind) Origin {
	switch {
	case kind.Class != layout.Capture:
	case slices.Contains(dialects, record.Source(kind.Name)):
		return fillsOf(kind.Name, record.Source(kind.Name))
	case kind.Job == record.JobSZSE:
		return fillsOf(kind.Name, record.Shenzhen)
	case kind.Job != "":
		return fillsOf(kind.Name, record.Gateway)
	default:
		return fillsOf(kind.Name, dialects...)
	}
	o := Origin{Name: kind.Name, Role: record.Exchange, Sources: []record.Source{record.Source(kind.Name)}}
	for _, table := range kind.Tables {
		if table.Job != "" {
			o.Fields = o.Fields.With(table.Fields()...)
		}
		if table.Role != "" {
			o.Role = table.Role
		}
	}
	return o
}

func fillsOf(name string, dialects ...record.Source) Origin {
	always := record.Set(record.Unit, record.TradeID, record.SideField, record.Security, record.Quantity, record.Price, record.Time)
	sparse := record.Known(func(d record.Definition) bool { return d.Use == record.OfTrade }).With(record.Business).Without(always...)
	sparse = sparse.Without(record.StatusField, record.Meeting, record.Motion, record.OtherAccount, record.OtherUnit) // an order's
	return Origin{Name: name, Role: record.Fill, Sources: dialects, Fields: always.With(sparse...), Sparse: sparse}
}

// A side is a Side whose kinds have been looked up.
type side struct {
	name    string
	origins []Origin
	tests   []job.Test
	// any is the fields that some of its kinds carry, and all those that each does.
	any, all record.Fields
	sparse   record.Fields
	decimals record.Fields
}

func (d *Definitions) resolve(s Side, key string, builtIn *catalogue.Catalogue) (*side, error) {
	if len(s.Kinds) == 0 {
		return nil, at(errors.New(`it is missing: it could be a list of kinds, such as ["dgh"]`), key)
	}
	r := new(side)
	var names []string
	for _, name := range s.Kinds {
		o, err := d.origin(name, builtIn)
		if err != nil {
			return nil, at(err, key)
		}
		r.origins, names = append(r.origins, o), append(names, o.Name)
		r.any, r.sparse, r.decimals = r.any.With(o.Fields...), r.sparse.With(o.Sparse...), r.decimals.With(o.decimals...)
	}
	r.name, r.all = strings.Join(names, ", "), r.any
	for _, o := range r.origins {
		r.all = both(r.all, o.Fields)
	}
	for _, f := range slices.Sorted(maps.Keys(s.Where)) {
		test, err := r.test(f, s.Where[f])
		if err != nil {
			return nil, at(err, key+"_where", string(f))
		}
		r.tests = append(r.tests, test)
	}
	return r, nil
}

func both(some, others record.Fields) record.Fields { return some.Without(some.Without(others...)...) }

// test spells the values of a filter as records do.
func (s *side) test(name record.Field, values []string) (job.Test, error) {
	switch {
	case !s.any.Has(name):
		return job.Test{}, fmt.Errorf("%s has no such field: it could be %s", s.name, CouldBe(name, s.any))
	case len(values) == 0:
		return job.Test{}, errors.New(`it lists no value, so no row would be taken: it could be ["PFP"]`)
	}
	test := job.Is(name)
	convert := (&Field{Name: name, Decimal: name.IsDecimal() || s.decimals.Has(name)}).Converter()
	for _, written := range values {
		value, err := convert(written)
		if err != nil {
			return test, fmt.Errorf("%q %w", written, err)
		}
		test.Values = append(test.Values, value)
	}
	return test, nil
}

// terms takes the side's records that pass some tests.
func (s *side) terms(tests []job.Test) (terms []job.Term) {
	for _, o := range s.origins {
		terms = append(terms, job.Term{Role: o.Role, Sources: o.Sources, Where: tests, Per: job.WholeDate})
	}
	return terms
}
