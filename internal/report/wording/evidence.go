package wording

import (
	"cmp"
	"slices"
	"strings"

	"panhou/internal/decimal"
	"panhou/internal/record"
	"panhou/store"
)

// Evidence says in one line what a break's records show: the values that differ, or else the trade itself.
func (v Voice) Evidence(b *store.Break) string {
	var parts []string
	if b.Exchange != nil && b.Capture != nil {
		left, right := Parties(b)
		for _, f := range record.Fields(record.Fixed[:]).With(record.Carried(&b.Exchange.Record, &b.Capture.Record)...) {
			if slices.Contains(b.Fields, f.String()) {
				parts = append(parts, v.T("%s: %s %s, %s %s",
					v.Field(f.String()), v.Party(left), v.value(&b.Exchange.Record, f), v.Party(right), v.value(&b.Capture.Record, f)))
			}
		}
	}
	if trade := v.trade(b.Subject()); parts == nil && trade != "" {
		parts = append(parts, trade)
	}
	if b.Detail.Format != "" {
		parts = append(parts, v.Say(b.Detail))
	}
	return v.Clauses(parts)
}

func (v Voice) value(r *store.Record, f record.Field) string {
	return cmp.Or(v.Value(r, f), v.T("blank"))
}

// Value words one field of a record. A firm's own is shown as it is.
func (v Voice) Value(r *store.Record, f record.Field) string {
	switch text := r.Show(f); {
	case f == record.SideField:
		return v.Side(r.Side)
	case f == record.StatusField:
		return v.Code("status", text)
	case f.IsDecimal() && f != record.Meeting: // a meeting's number is a name
		return Number(decimal.Decimal(text))
	default:
		return text
	}
}

// trade writes "PFP buy 1,000 @ 12.5 (14:35:27.000)", or as much of that as the record has.
func (v Voice) trade(r *store.Record) string {
	price := ""
	if r.Price.Known() && r.Quantity.Known() {
		price = "@ " + Number(r.Price)
	}
	parts := []string{r.Business, r.Leg, v.Side(r.Side), Number(r.Quantity), price}
	trade := strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " ")
	if r.Time == "" {
		return trade
	}
	return v.T("%s (%s)", trade, string(r.Time))
}
