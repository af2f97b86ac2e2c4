package wording

import (
	"cmp"
	"slices"

	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/store"
)

// A Party is one side of a job: the exchange, the capture, the depository, or else a kind of file.
type Party string

// The parties that have names of their own.
const (
	Exchange   Party = "exchange"
	Capture    Party = "capture"
	Depository Party = "depository"
	Balances   Party = "balances"
	Rolled     Party = "yesterday's balances and movements"
)

var (
	partyNames = map[Party]lang.Message{Exchange: lang.M("exchange"), Capture: lang.M("capture"), Depository: lang.M("depository"),
		Balances: lang.M("today's balances"), Rolled: lang.M("yesterday's balances and movements")}
	partyHeadings = map[Party]lang.Message{Exchange: lang.M("Exchange"), Capture: lang.M("Capture"), Depository: lang.M("Depository"),
		Balances: lang.M("Today's balances"), Rolled: lang.M("Yesterday's balances and movements")}
)

// Party names a party within a sentence.
func (v Voice) Party(p Party) string { return name(v, partyNames, p) }

// PartyHeading names a party by itself.
func (v Voice) PartyHeading(p Party) string { return name(v, partyHeadings, p) }

// PartiesOfTotal returns the two sides of a control total.
func PartiesOfTotal(t *store.Total) (left, right Party) {
	return cmp.Or(Party(t.Left), Exchange), cmp.Or(Party(t.Right), Capture)
}

// PartyOf returns whose record r is.
func PartyOf(r *store.Located) Party {
	switch r.Role {
	case record.Exchange:
		return Exchange
	case record.Depository:
		return Depository
	case record.Own:
		return Party(r.Source)
	}
	return Capture
}

// Parties returns whose records a break has, or "" for a side of a trade with none. In a firm's own job, and where both are the
// same party's, they go by their kinds.
func Parties(b *store.Break) (left, right Party) {
	if b.Job == record.JobPositions && slices.Contains(b.Fields, string(record.BalanceField)) {
		return Balances, Rolled
	}
	byKind := !isBuiltIn(b.Job) || b.Exchange != nil && b.Capture != nil && b.Exchange.Role == b.Capture.Role && b.Exchange.Source != b.Capture.Source
	of := func(r *store.Located) Party {
		switch {
		case r == nil:
			return ""
		case byKind:
			return Party(r.Source)
		}
		return PartyOf(r)
	}
	return of(b.Exchange), of(b.Capture)
}

// KindOf names a break's kind.
func (v Voice) KindOf(b *store.Break) string { return v.KindAmong(b.Kind, []store.Break{*b}) }

// KindAmong names a kind of break in the job that the samples are of. A firm's own job has no exchange and capture, but
// two kinds of file.
func (v Voice) KindAmong(kind store.BreakKind, samples []store.Break) string {
	if kind != store.ExchangeOnly && kind != store.CaptureOnly || isBuiltIn(samples[0].Job) {
		return v.Kind(kind)
	}
	for i := range samples {
		if b := &samples[i]; b.Kind == kind {
			return v.T("only in %s", string(b.Subject().Source))
		}
	}
	if kind == store.ExchangeOnly {
		return v.T("only on the left")
	}
	return v.T("only on the right")
}
