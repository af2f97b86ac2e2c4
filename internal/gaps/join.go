package gaps

import (
	"cmp"
	"slices"

	"panhou/internal/record"
)

// A key is all that tells streams apart, within a date.
type key struct {
	dialect record.Source
	record.Origin
	rest string // of a name that has no Origin
}

// A part is what one session saw of a stream.
type part struct {
	key
	name    string
	numbers *record.Sequence
	byName  bool // it was stored with its name alone
}

// A run is the parts that share one numbering.
type run struct {
	key
	parts   []*part
	numbers record.Sequence // with no Prints
}

func (r *run) take(numbers *record.Sequence) {
	r.numbers.Join(&record.Sequence{Jobs: numbers.Jobs, Spans: numbers.Spans, Ended: numbers.Ended})
}

// join returns the runs that the streams make, in an order that depends on nothing else.
func join(streams map[record.Stream]*record.Sequence) (runs []*run) {
	var parts []*part
	for stream, numbers := range streams {
		p := &part{key: key{dialect: stream.Dialect, Origin: stream.Origin}, name: stream.Name, numbers: numbers}
		if p.byName = stream.Origin == (record.Origin{}); p.byName {
			p.Origin, p.rest = record.OriginOf(stream.Name)
		}
		parts = append(parts, p)
	}
	slices.SortFunc(parts, func(a, b *part) int {
		return cmp.Or(cmp.Compare(a.dialect, b.dialect), cmp.Compare(a.name, b.name), cmp.Compare(a.Platform, b.Platform))
	})
	sessions, byKey := joinStandbys(parts), map[key]*run{}
	for _, p := range parts {
		k := p.key
		if k.Session = sessions.first(p); k.dialect == record.Gateway {
			k.Session = "" // after a failover in Shanghai, the numbers go on
		}
		if byKey[k] == nil {
			byKey[k] = &run{key: k}
			runs = append(runs, byKey[k])
		}
		byKey[k].parts = append(byKey[k].parts, p)
		byKey[k].take(p.numbers)
	}
	for _, u := range unsaid {
		runs = u.place(runs)
	}
	return runs
}

// An omission is a part of a stream's key that some messages leave out.
type omission struct {
	of func(*key) *string
	// fillsEach says what such messages do when they could belong to several runs. Otherwise they stay apart.
	fillsEach bool
}

var unsaid = []omission{
	{of: func(k *key) *string { return &k.LoginUnit }, fillsEach: true}, // Shanghai's quotes have no role 17
	{of: func(k *key) *string { return &k.Platform }, fillsEach: true},  // an unknown ApplID, or schema 1
	{of: func(k *key) *string { return &k.Session }},                    // a rotated file has no Logon
}

// place gives the numbers of each run that omits the part to the runs that differ from it only in having one.
func (o omission) place(runs []*run) (kept []*run) {
	hosts := map[key][]*run{}
	for _, r := range runs {
		if without := r.key; *o.of(&without) != "" {
			*o.of(&without) = ""
			hosts[without] = append(hosts[without], r)
		}
	}
	for _, r := range runs {
		switch hosts := slices.DeleteFunc(hosts[r.key], r.contradicts); {
		case len(hosts) == 1:
			hosts[0].parts = append(hosts[0].parts, r.parts...)
			hosts[0].take(&r.numbers)
		case len(hosts) == 0 || !o.fillsEach || r.fill(hosts):
			kept = append(kept, r)
		}
	}
	return kept
}

// fill lets the run's numbers close the gaps of each host, and raise none's highest. It reports whether the run still
// stands by itself, as one of schema 1 does above them: that is a whole capture, and no stray message.
func (r *run) fill(hosts []*run) bool {
	var highest int64
	for _, host := range hosts {
		top, below := host.numbers.Highest(), record.Sequence{}
		for _, span := range r.numbers.Spans {
			if span.First.Number < top {
				if span.Last.Number >= top {
					span.Last = record.Point{Number: top - 1}
				}
				below.Spans = append(below.Spans, span)
			}
		}
		host.take(&below)
		highest = max(highest, top)
	}
	r.take(&record.Sequence{Spans: []record.Span{{First: record.Point{Number: 1}, Last: record.Point{Number: highest}}}})
	return slices.ContainsFunc(r.parts, func(p *part) bool { return p.byName && p.dialect != record.Gateway })
}

// contradicts reports whether two runs hold different reports under the same numbers.
func (r *run) contradicts(other *run) bool {
	var all evidence
	for _, a := range r.parts {
		for _, b := range other.parts {
			all.add(a, b)
		}
	}
	return all.different > 0 && !all.joins()
}
