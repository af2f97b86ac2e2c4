package capture

import (
	"panhou/internal/layout"
	"panhou/internal/record"
)

// The widths that Shanghai's codes have when they have lost no zero.
const (
	shanghaiUnitWidth = 5
	shanghaiCodeWidth = 6
)

func shanghaiUnit(unit string) string { return layout.RestoreZeros(unit, shanghaiUnitWidth) }

// shanghaiSide reads F as borrowing and G as lending, the reverse of Shenzhen.
func shanghaiSide(code string) record.Side {
	switch code {
	case "F":
		return record.Buy
	case "G":
		return record.Sell
	}
	return buyOrSell(code)
}

func identifyShanghai(m *message, r *record.Record) {
	r.Unit, r.Account = shanghaiUnit(m.parties.unit.id), m.parties.account.id
	r.Security = layout.RestoreZeros(m.Get(tagSecurityID), shanghaiCodeWidth)
	r.OrderRef, r.OrderID = m.Get(tagClOrdID), record.Number(m.id(tagOrderID))
}

// carryRole gives a record the party of a role as a field. Without that party the field is not compared.
func carryRole(m *message, r *record.Record, field record.Field, role string) {
	for entry := range m.Group(tagNoPartyIDs, tagPartyID) {
		if record.Number(entry.Get(tagPartyRole)) == role {
			r.Set(field, entry.Get(tagPartyID))
			return
		}
	}
}
