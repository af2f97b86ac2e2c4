package gaps

import "panhou/internal/record"

// A connection is one session on one platform, with all its partitions.
type connection struct {
	dialect           record.Source
	platform, session string
}

func (p *part) connection() connection { return connection{p.dialect, p.Platform, p.Session} }

// evidence counts the numbers under which two sessions both hold a report.
type evidence struct{ same, different int }

func (e *evidence) add(a, b *part) {
	same, different := a.numbers.Prints.Compare(b.numbers.Prints)
	e.same, e.different = e.same+same, e.different+different
}

// joins asks for one report in common, or for more where so many were compared that a print might agree by chance.
func (e evidence) joins() bool { return e.same > e.different>>16 }

// standbys leads from a connection to another that holds the same streams.
type standbys map[connection]connection

// joinStandbys finds the sessions that hold the same report under one partition and number. The parts are in order.
func joinStandbys(parts []*part) standbys {
	byStream, found := map[key][]*part{}, map[[2]connection]evidence{}
	for _, p := range parts {
		k := p.key
		if k.Session = ""; len(p.numbers.Prints) == 0 || p.Session == "" {
			continue // captures with no Logon may be of several sessions, so they join none to another
		}
		for _, other := range byStream[k] {
			pair := [2]connection{other.connection(), p.connection()}
			e := found[pair]
			e.add(p, other)
			found[pair] = e
		}
		byStream[k] = append(byStream[k], p)
	}
	s := standbys{}
	for pair, e := range found {
		if a, b := s.root(pair[0]), s.root(pair[1]); e.joins() && a != b {
			if b.session < a.session {
				a, b = b, a
			}
			s[b] = a
		}
	}
	return s
}

func (s standbys) root(c connection) connection {
	for {
		next, joined := s[c]
		if !joined {
			return c
		}
		c = next
	}
}

// first returns the first by name of the sessions that hold a part's stream.
func (s standbys) first(p *part) string { return s.root(p.connection()).session }
