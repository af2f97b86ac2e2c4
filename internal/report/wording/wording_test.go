package wording

import (
	"testing"

	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/reconcile"
	"panhou/store"
)

func TestAmount(t *testing.T) {
	for d, want := range map[decimal.Decimal]string{
		"0": "0.00", "999": "999.00", "-100": "-100.00", "-1000.5": "-1,000.50", "1234567.12345": "1,234,567.12345",
		decimal.None: "", decimal.Overflow: "overflow",
	} {
		if got := Amount(d); got != want {
			t.Errorf("Amount(%q) = %q, want %q", d, got, want)
		}
	}
}

func TestEveryJobKindAndStatusHasAName(t *testing.T) {
	wantNames(t, jobNames, reconcile.Jobs())
	wantNames(t, kindNames, store.BreakKinds)
	wantNames(t, statusNames, store.BreakStatuses)
}

func wantNames[T ~string](t *testing.T, names map[T]lang.Message, codes []T) {
	for _, code := range codes {
		if _, ok := names[code]; !ok {
			t.Errorf("%s has no name", code)
		}
	}
}
