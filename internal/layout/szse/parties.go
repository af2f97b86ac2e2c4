package szse

import (
	"cmp"
	"slices"

	"panhou/internal/record"
	"panhou/step"
)

const (
	tagSide          = 54
	tagPartyID       = 448
	tagPartyRole     = 452
	tagRootPartyID   = 1117
	tagRootPartyRole = 1119
)

// The roles of a report's own parties.
const (
	unitRole          = "1"
	accountRole       = "5"
	reportingUnitRole = "27"
)

// Parties are who a STEP message names. A trade report (AE, AR) names some at its root, and some for each of its sides.
type Parties struct {
	root, own, other party
}

// A party is one side, or the root.
type party struct {
	side  string
	named []named
}

type named struct{ role, id string }

func (p *party) add(role, id string) { p.named = append(p.named, named{role, id}) }

// lookup returns the first id of the first of some roles that has one.
func (p *party) lookup(roles ...string) (id string, found bool) {
	for _, role := range roles {
		if i := slices.IndexFunc(p.named, func(n named) bool { return n.role == role }); i >= 0 {
			return p.named[i].id, true
		}
	}
	return "", false
}

func (p *party) get(role string) string {
	id, _ := p.lookup(role)
	return id
}

// ownSides has the firm's own side in the businesses whose reports give two, in either order. Elsewhere it is the first.
var ownSides = map[string]string{"080": "1", "090": "2", "100": "2", "110": "1"}

// PartiesOf reads a message's parties.
func PartiesOf(m *step.Message) *Parties {
	var p Parties
	var id string
	side := &p.own
	for tag, value := range m.All() {
		switch tag {
		case tagSide:
			if side.side != "" {
				side = &p.other
			}
			side.side = value
		case tagPartyID, tagRootPartyID:
			id = value
		case tagPartyRole:
			side.add(record.Number(value), id)
		case tagRootPartyRole:
			p.root.add(record.Number(value), id)
		}
	}
	if own := ownSides[m.Get(tagApplID)]; own != "" && p.other.side == own && p.own.side != own {
		p.own, p.other = p.other, p.own
	}
	return &p
}

// Side returns the code of the firm's own side.
func (p *Parties) Side() string { return p.own.side }

// Unit returns the submitting unit, which need not be the side's own.
func (p *Parties) Unit() string { return cmp.Or(p.root.get(unitRole), p.own.get(unitRole)) }

// ReportingUnit returns the unit that the report was sent to.
func (p *Parties) ReportingUnit() string {
	return cmp.Or(p.root.get(reportingUnitRole), p.own.get(reportingUnitRole))
}

// Account returns the firm's own account. The initiator of a merged trade has it at the root.
func (p *Parties) Account() (account string, isNamed bool) {
	account, isNamed = p.own.lookup(accountRole)
	if atRoot, found := p.root.lookup(accountRole); found && account == "" {
		return atRoot, true
	}
	return account, isNamed
}

// find returns the party that holds a term. The counterparty may also be the other side itself.
func (p *Parties) find(t *term) (string, bool) {
	if id, found := p.own.lookup(t.roles...); found {
		return id, true
	}
	switch t.is {
	case record.OtherUnit:
		return p.other.lookup(unitRole, t.roles[0])
	case record.OtherAccount:
		return p.other.lookup(accountRole, t.roles[0])
	}
	return "", false
}
