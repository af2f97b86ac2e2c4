package settings

import (
	"maps"
	"slices"

	"panhou/internal/load"
	"panhou/reconcile"
	"panhou/store"
)

// Jobs returns the name of every job that can be run with these settings.
func (s *Settings) Jobs() []store.Job { return append(reconcile.Jobs(), s.Own().JobNames()...) }

// Load returns the settings that bear on loading.
func (s *Settings) Load() (o load.Options) {
	o.Catalogue = s.Own().Catalogue()
	for _, ignored := range s.Ignore {
		if ignored.pattern != "" {
			o.Ignore = append(o.Ignore, ignored.pattern)
		}
	}
	return o
}

// Reconcile returns the settings that bear on matching.
func (s *Settings) Reconcile() reconcile.Options {
	o := reconcile.Options{WithoutOrders: s.WithoutOrders, Unchecked: s.Unchecked,
		Expected: ofUnit("", s.Expect), Optional: ofUnit("", s.Optional), Tolerances: s.tolerances(),
		Definitions: s.Own().String()}
	for _, name := range slices.Sorted(maps.Keys(s.Units)) {
		unit := s.Units[name]
		o.Expected = append(o.Expected, ofUnit(name, unit.Expect)...)
		o.Optional = append(o.Optional, ofUnit(name, unit.Optional)...)
		if unit.PartialInternal {
			o.PartialInternal = append(o.PartialInternal, name)
		}
		if unit.ClearedElsewhere {
			o.ClearedElsewhere = append(o.ClearedElsewhere, name)
		}
	}
	for _, ignored := range s.Ignore {
		if ignored.pattern == "" {
			o.Ignored = append(o.Ignored, ignored.feed)
		}
	}
	for _, fee := range s.Fees {
		o.Rates = append(o.Rates, reconcile.Rate{Fee: fee.Fee, From: store.Date(fee.From), PerMille: store.Decimal(fee.PerMille)})
	}
	return o
}

func ofUnit(unit string, kinds []string) (all []reconcile.Expected) {
	for _, kind := range kinds {
		all = append(all, reconcile.Expected{Kind: kind, Unit: unit})
	}
	return all
}

func (s *Settings) tolerances() (all []reconcile.Tolerance) {
	for _, job := range slices.Sorted(maps.Keys(s.Tolerances)) {
		for _, field := range s.Own().Tolerable(job) {
			if within := s.Tolerances[job][field]; within != "" {
				all = append(all, reconcile.Tolerance{Job: job, Field: string(field), Within: store.Decimal(within)})
			}
		}
	}
	return all
}
