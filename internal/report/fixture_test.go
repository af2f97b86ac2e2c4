package report

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/record"
	"panhou/store"
)

const (
	friday store.Date = "2026-03-13"
	monday store.Date = "2026-03-16"

	// hostile is text that would act, were it taken for anything but text.
	hostile = "=1+1</script><img src=x onerror=\"document.title='x'\">\x1b[2J\u202e"
)

var gap = lang.Message{Format: "the fills may be in a sequence gap: ask again for %s in %s", Args: []string{"101-5100", "stream 1"}}

// An office is a database that a test fills with results.
type office struct {
	testing.TB
	db *store.DB
}

func newOffice(t testing.TB) office {
	db, err := store.Create(t.Context(), filepath.Join(t.TempDir(), "panhou.db"))
	o := office{t, db}
	o.must(err)
	t.Cleanup(func() { db.Close() })
	o.must(db.Lock(t.Context()))
	return o
}

func (o office) must(err error) {
	o.Helper()
	if err != nil {
		o.Fatal(err)
	}
}

func (o office) load(date store.Date, name string, tallies ...lang.Message) {
	l, err := o.db.BeginLoad(o.Context(), store.File{Name: name, Kind: "dgh", Class: layout.Transfer, Unit: "12345", Date: date,
		Size: 2048, SHA256: strings.Repeat("5e", 32), LoadedBy: "operator"})
	o.must(err)
	for _, m := range tallies {
		l.Warn(7, m)
	}
	o.must(l.Finish())
	o.must(o.db.Publish(o.Context(), store.Batch{Loads: []*store.Load{l}}))
}

func (o office) save(date store.Date, result store.Result, breaks ...store.Break) store.Day {
	o.must(o.db.Save(o.Context(), store.Reconciliation{Date: date, By: "operator", Result: result,
		Settled: func(store.Job, string) bool { return true },
		Breaks: func(yield func(*store.Break, error) bool) {
			for i, b := range breaks {
				b.ID, b.Date = idOf(date, i), date
				if !yield(&b, nil) {
					return
				}
			}
		}}))
	return o.day(date)
}

func idOf(date store.Date, i int) string { return fmt.Sprintf("b%s%07d", date.Compact()[4:], i) }

func (o office) day(date store.Date) store.Day {
	day, err := o.db.Day(o.Context(), date)
	o.must(err)
	return day
}

func (o office) resolve(id, note string) {
	o.must(o.db.Act(o.Context(), []string{id}, store.Change{Action: store.ActionResolved, By: "supervisor", Note: note}))
}

// result is that of a dgh job with two units: 1,300 rows matched, and 4 unchecked.
func result() store.Result {
	total := func(unit string, matched, unchecked int64) store.Total {
		side := store.SideTotal{Rows: matched + unchecked, Matched: matched, Unchecked: unchecked, Quantity: "5000000", Amount: "12345678901234567.891"}
		return store.Total{Job: "dgh", Unit: unit, Currency: "CNY", Exchange: side, Capture: side}
	}
	return store.Result{Jobs: []store.Job{"dgh", "capture"}, Totals: []store.Total{total("00123", 1000, 4), total("12345", 300, 0)}}
}

func trade(role record.Role, n int, price decimal.Decimal) *store.Located {
	return &store.Located{Record: store.Record{Group: store.Group{Role: role}, Unit: "00123", TradeID: fmt.Sprint(n), Side: record.Buy,
		Account: fmt.Sprintf("A%09d", n), Security: "000001", Quantity: "100", Price: price, OrderRef: fmt.Sprintf("R%09d", n)}}
}

// unmatched returns n rows in one gap. The ith is trade i+1, with i+1 yuan at stake.
func unmatched(n int) []store.Break {
	breaks := make([]store.Break, n)
	for i := range breaks {
		breaks[i] = store.Break{Job: "dgh", Kind: store.ExchangeOnly, Exchange: trade(record.Exchange, i+1, "10"),
			Stake: decimal.FromInt(int64(i+1), 0), Currency: "CNY", Cause: gap}
	}
	return breaks
}

func mispriced(stake decimal.Decimal, currency string) store.Break {
	return store.Break{Job: "dgh", Kind: store.Mismatch, Fields: []string{"price"}, Stake: stake, Currency: currency,
		Exchange: trade(record.Exchange, 900001, "10.5"), Capture: trade(record.Fill, 900001, "10.05")}
}

// evening is a Monday with a gap of n rows, three mismatches of which the last is resolved, and a break from Friday.
func (o office) evening(n int) store.Day {
	o.save(friday, result(), mispriced("7", "CNY"))
	o.load(monday, "dgh12345"+hostile+".dbf", lang.Message{Format: "title and header lines"})
	odd := mispriced("0.001", "USD")
	odd.Exchange.Account = hostile
	o.save(monday, result(), slices.Concat([]store.Break{mispriced("45", "CNY"), odd, mispriced("1", "CNY")}, unmatched(n))...)
	o.resolve(idOf(monday, 2), "柜台已确认 "+hostile)
	return o.day(monday)
}

func wantAll(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in:\n%.4000s", part, text)
		}
	}
}
