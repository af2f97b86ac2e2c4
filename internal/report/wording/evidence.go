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
		for _, f := range record.Fields(record.Fixed[:]).With(record.Carried(&b.Exchange.Record, &b.Capture.Record)...) {
			if slices.Contains(b.Fields, f.String()) {
				parts = append(parts, v.T("%s: exchange %s, capture %s",
					v.Field(f.String()), v.value(&b.Exchange.Record, f), v.value(&b.Capture.Record, f)))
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
	switch text := r.Show(f); {
	case f == record.Quantity || f == record.Price || f == record.Amount:
		return cmp.Or(Number(decimal.Decimal(text)), v.T("blank"))
	case f == record.SideField:
		return cmp.Or(v.Side(r.Side), v.T("blank"))
	default:
		return cmp.Or(text, v.T("blank"))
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
