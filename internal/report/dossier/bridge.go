package dossier

import (
	"cmp"

	"panhou/internal/decimal"
	"panhou/internal/report/wording"
	"panhou/store"
)

// A Span is one line of the walk from a control total's left side to its right: the left sums and every span add up to
// the right sums.
type Span struct {
	Reason   SpanReason      `json:"reason"`
	Side     wording.Party   `json:"side"` // whose records it is of; blank for both
	Quantity decimal.Decimal `json:"quantity"`
	Amount   decimal.Decimal `json:"amount"`
}

// A SpanReason says why a span parts the two sides.
type SpanReason string

// The reasons.
const (
	SpanUnchecked   SpanReason = "unchecked"
	SpanInBreaks    SpanReason = "in_breaks"
	SpanHeld        SpanReason = "held"
	SpanUnopposed   SpanReason = "unopposed"    // matched, but the other side lacks the number
	SpanTolerated   SpanReason = "tolerated"    // matched, within rounding or a tolerance
	SpanNotItemised SpanReason = "not_itemised" // the result is of a release that kept no sums by outcome
)

// Bridge returns the spans of a total that are not zero. A job that only checks, and records of no job, have none.
func Bridge(t *store.Total) []Span {
	spans := []Span{}
	if !HasBridge(t) {
		return spans
	}
	left, right := wording.PartiesOfTotal(t)
	l, r := &t.Exchange, &t.Capture
	rest := minus(store.Sums{Quantity: r.Quantity, Amount: r.Amount}, store.Sums{Quantity: l.Quantity, Amount: l.Amount})
	add := func(reason SpanReason, side wording.Party, plus, less store.Sums) {
		if s := minus(plus, less); s.Quantity.Sign() != 0 || s.Amount.Sign() != 0 {
			spans, rest = append(spans, Span{reason, side, s.Quantity, s.Amount}), minus(rest, s)
		}
	}
	var none store.Sums
	add(SpanUnchecked, left, none, l.OfUnchecked)
	add(SpanHeld, left, none, l.OfHeld)
	add(SpanInBreaks, left, none, l.OfBroken)
	add(SpanUnopposed, left, none, l.Unopposed)
	add(SpanTolerated, "", minus(r.OfMatched, r.Unopposed), minus(l.OfMatched, l.Unopposed))
	add(SpanUnopposed, right, r.Unopposed, none)
	add(SpanInBreaks, right, r.OfBroken, none)
	add(SpanHeld, right, r.OfHeld, none)
	add(SpanUnchecked, right, r.OfUnchecked, none)
	add(SpanNotItemised, "", rest, none)
	return spans
}

// HasBridge reports whether a total's two sides are meant to be equal.
func HasBridge(t *store.Total) bool { return t.Job != "" && !t.Checks }

func minus(a, b store.Sums) store.Sums {
	sub := func(a, b decimal.Decimal) decimal.Decimal {
		return cmp.Or(a, decimal.Zero).Sub(cmp.Or(b, decimal.Zero))
	}
	return store.Sums{Quantity: sub(a.Quantity, b.Quantity), Amount: sub(a.Amount, b.Amount)}
}

// Label says what the span is.
func (s Span) Label(v wording.Voice) string {
	side := v.Party(s.Side)
	switch s.Reason {
	case SpanUnchecked:
		return v.T("%s: unchecked", side)
	case SpanInBreaks:
		return v.T("%s: in breaks", side)
	case SpanHeld:
		return v.T("%s: held", side)
	case SpanUnopposed:
		return v.T("%s: matched, but the other side lacks the number", side)
	case SpanTolerated:
		return v.T("matched within rounding or a tolerance")
	}
	return v.T("not itemised by the release that reconciled this date")
}

// A Walk is a control total as people read it: one side, the spans, and the other side.
type Walk struct {
	*store.Total
	Lines []WalkLine
}

// A WalkLine is a side, which has Counts, or a span.
type WalkLine struct {
	Label string
	store.Sums
	Counts *store.SideTotal
}

// Walks returns the date's control totals. One with no bridge has only those of its sides that have records.
func (d *Dossier) Walks(v wording.Voice) []Walk {
	walks := make([]Walk, len(d.Day.Totals))
	for i := range walks {
		w := Walk{Total: &d.Day.Totals[i]}
		addSide := func(party wording.Party, side *store.SideTotal) {
			if side.Rows > 0 || HasBridge(w.Total) {
				w.Lines = append(w.Lines, WalkLine{v.PartyHeading(party), store.Sums{Quantity: side.Quantity, Amount: side.Amount}, side})
			}
		}
		left, right := wording.PartiesOfTotal(w.Total)
		addSide(left, &w.Exchange)
		for _, s := range Bridge(w.Total) {
			w.Lines = append(w.Lines, WalkLine{Label: s.Label(v), Sums: store.Sums{Quantity: s.Quantity, Amount: s.Amount}})
		}
		addSide(right, &w.Capture)
		walks[i] = w
	}
	return walks
}
