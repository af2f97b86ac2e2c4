package synth

// What orders are for, family by family.

func (g *generator) between(least, most number) number {
	return least + number(g.random.Int64N(int64(most-least+1)))
}

func shares(g *generator, t *trade) {
	t.quantity, t.price = g.between(2, 200)*100*one, g.between(300, 18_000)*fen
}

func block(g *generator, t *trade) {
	shares(g, t)
	t.quantity = g.between(30, 900) * 1000 * one
}

func lots(g *generator, t *trade) {
	t.quantity, t.price = g.between(1, 40)*2*one, g.between(200, 18_000)*5*fen
	t.clock = 9*hour + (t.clock-9*hour)/20*10 // Taipei closes at 13:30
}

func treasury(g *generator, t *trade) {
	t.quantity, t.price = g.between(1, 50)*1000*one, g.between(98_000, 101_000)
	if t.business == "BIY" || t.business == "CRP" {
		t.price = g.between(1500, 3000)
	}
}

func loan(g *generator, t *trade) {
	offer := pick(g.random, lendable)
	t.security, t.term, t.price = offer.security, offer.term, offer.rate
	t.quantity = g.between(10, 500) * 1000 * one
	if t.business == "ZPT" { // the parties agree their own terms
		t.term, t.price = g.between(1, 182)*one, g.between(1000, 9000)
	}
}

func quantityOnly(g *generator, t *trade) { t.quantity = g.between(50, 900) * 1000 * one }

func amountOnly(g *generator, t *trade) { t.amount = g.between(1000, 900_000) * one }

func repo(g *generator, t *trade) {
	quantityOnly(g, t)
	t.amount = g.between(10_000_000, 900_000_000) * fen
}

func vote(g *generator, t *trade) {
	t.meeting, t.motion, t.quantity = openMeeting, pick(g.random, motions), g.between(1, 3)*one
}

func bondLots(g *generator, t *trade) { t.quantity = g.between(2, 100) * bondLot }

func creationUnits(g *generator, t *trade) { t.quantity = g.between(1, 5) * creationUnit }

func cashCreation(g *generator, t *trade) {
	creationUnits(g, t)
	t.amount = g.between(100_000, 90_000_000) * fen
}
