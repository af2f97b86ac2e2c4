package synth

import (
	"math/rand/v2"
	"strings"

	"panhou/internal/calendar"
)

// A Plain day is one that a short script can reconcile too: a single DBF, and a log of its fills in quite another order.
type Plain struct {
	Date    calendar.Date
	Trades  int
	Auction bool // gh and a gateway's tdgw.log, and not dgh and EzSTEP's messages in e.log
	Wrong   int  // one row in so many has a wrong price; none has if it is 0

	ThreeWay bool // also the depository's files, with a holding for each trade
	Books    bool // the counter system's list in place of the log, which needs BooksSettings
}

// WritePlain saves a plain day in dir, as Write does a full one.
func WritePlain(dir string, p Plain) (Day, error) {
	market, rows := Platform, &dgh
	if p.Auction {
		market, rows = Auction, &gh
	}
	g := newGenerator(dir, Options{Date: p.Date, Markets: market, Style: Unzipped})
	g.plain = true
	d := &deal{business: g.businesses[0], cause: "wrong price in the exchange's file"}
	nth, job := g.numberedTrades(d.business), either(p.Books, "books", d.job)
	for n := 1; n <= p.Trades; n++ {
		t := nth(n)
		if p.Wrong > 0 && n%p.Wrong == 0 {
			t.price += fen
			d.value(&t)
			g.expect(d, job, "mismatch", &t, strings.Fields(either(p.Books, "price", "price amount"))...)
		}
		if g.writeRow(rows, &t); p.ThreeWay {
			g.writeSettlement(d, t, -1)
		}
	}
	const stride = 101
	for first := 1; first <= stride; first++ {
		for n := first; n <= p.Trades; n += stride {
			d.order = nth(n)
			d.fills = append(d.fills[:0], d.order)
			if p.Books {
				g.writeBooking(d, d.order, false)
			} else {
				g.writeLoneFill(d)
			}
		}
	}
	g.day.Rows, g.count(job).Matched = p.Trades, p.Trades-len(g.day.Breaks)
	return g.finish()
}

// numberedTrades returns a function that draws the same trade whenever it is given the same number.
func (g *generator) numberedTrades(b *business) func(int) trade {
	source, seed := rand.NewPCG(0, 0), uint64(g.Date.Time().Unix())
	g.random = rand.New(source)
	return func(n int) trade {
		source.Seed(seed, uint64(n)*0x9E3779B97F4A7C15)
		t := trade{
			date: g.date, unit: retailUnit, account: g.account(b.market), security: code("", 600_000+g.random.Int64N(2000), 6),
			ref: code("N", int64(n), 9), side: pick(g.random, []string{"B", "S"}), id: int64(n), orderID: int64(n) + 700_000,
			clock: 10*hour + clock(g.random.IntN(5*3600))*second,
		}
		b.terms(g, &t)
		b.value(&t)
		t.ordered = t.quantity
		return t
	}
}

func (g *generator) writeLoneFill(d *deal) {
	if d.market == Auction {
		d.outcome = uncaptured
		g.writeGateway(d)
		return
	}
	g.startReport(d, d.fills)
	g.line = g.message.appendBare(g.line[:0])
	g.output("log", "", func() form { return form{name: "e.log", role: Capture} }).put(g.line)
}
