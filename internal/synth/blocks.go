package synth

import (
	"math/rand/v2"

	"panhou/internal/calendar"
)

// WriteBlocks saves the plainest day, one that a short script can reconcile too: a dgh file of so many block trades, and
// their fills in e.log, one to a line and in quite another order. Every nth row has a wrong price; none has if nth is 0.
func WriteBlocks(dir string, date calendar.Date, trades, nth int) (Day, error) {
	g := newGenerator(dir, Options{Date: date, Trades: trades, Markets: Platform, Style: Unzipped})
	d := &deal{business: g.businesses[0], cause: "wrong price in the exchange's file"}
	seed := uint64(date.Time().Unix())
	source := rand.NewPCG(0, 0)
	g.random = rand.New(source)
	tradeNumber := func(n int) trade {
		source.Seed(seed, uint64(n)*0x9E3779B97F4A7C15) // so that both passes draw the same trade
		t := trade{
			date: g.date, unit: retailUnit, account: g.account(Platform), security: code("", 600_000+g.random.Int64N(2000), 6),
			ref: code("N", int64(n), 9), side: pick(g.random, []string{"B", "S"}), id: int64(n), orderID: int64(n) + 700_000,
			clock: 10*hour + clock(g.random.IntN(5*3600))*second,
		}
		block(g, &t)
		d.value(&t)
		return t
	}
	for n := 1; n <= trades; n++ {
		t := tradeNumber(n)
		if nth > 0 && n%nth == 0 {
			t.price += fen
			d.value(&t)
			g.expect(d, d.job, "mismatch", &t, "price", "amount")
		}
		g.writeRow(&dgh, &t)
	}
	const stride = 101
	log := g.create(form{name: "e.log", role: Capture})
	for first := 1; first <= stride; first++ {
		for n := first; n <= trades; n += stride {
			g.startReport(d, []trade{tradeNumber(n)})
			g.line = g.message.appendBare(g.line[:0])
			log.put(g.line)
		}
	}
	g.day.Rows, g.count(d.job).Matched = trades, trades-len(g.day.Breaks)
	return g.finish()
}
