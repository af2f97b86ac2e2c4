package synth

import (
	"strconv"

	"panhou/internal/calendar"
)

// A shenzhenKind is how one ApplID's trades are written.
type shenzhenKind struct {
	platform  int64 // which is its partition too
	msgType   int64
	trdType   int64
	extension func(*body, *trade)    // in the file and in Binary
	tags      func(*message, *trade) // the same, in STEP
}

// The last two digits of a type.
const (
	answerShape       = 2
	confirmationShape = 3
	fillShape         = 15
)

func (k *shenzhenKind) shape() int64 { return k.msgType % 100 }

const (
	etfComponent = "000333" // paid for in cash: the trade's amount
	pledgedBond  = "149120"
	repoDays     = 7
)

var shenzhenKinds = map[string]*shenzhenKind{
	"010": {platform: 1, msgType: 200115, extension: cashTrade, tags: noTags},
	"053": {platform: 2, msgType: 200503, extension: cashTrade, tags: noTags},
	"120": {
		platform: 3, msgType: 201202,
		extension: func(b *body, t *trade) {
			b.text("", 8).integer(2, 4).text("000002", 8).text("102", 4).quantity(1500 * one).price(0)
			b.text(etfComponent, 8).text("102", 4).quantity(0).price(t.amount).integer(0, 4)
		},
		tags: func(m *message, t *trade) { // in the other order, which means nothing
			m.text("8902", "2").text("309", etfComponent).text("305", "102").number("8904", t.amount, 4)
			m.text("309", "000002").text("305", "102").text("8903", "1500.00")
		},
	},
	"040": {
		platform: 4, msgType: 200415,
		extension: func(b *body, t *trade) { b.text(positionEffect(t), 1).integer(1, 1).text("010001", 6).text("", 16) },
		tags:      func(m *message, t *trade) { m.text("77", positionEffect(t)) },
	},
	"020": {
		platform: 6, msgType: 200215,
		extension: func(b *body, t *trade) { b.integer(daysOn(t, 1), 4) },
		tags:      func(m *message, t *trade) { m.digits("541", daysOn(t, 1), 0) },
	},
	"300": {
		platform: 6, msgType: 203003, trdType: 1031,
		extension: func(b *body, t *trade) {
			for _, member := range [...]string{"000715", "000881"} {
				b.text(member, 6).text("01", 2).text("3600"+member, 10).text("", 120).text("00A00001", 8)
			}
			b.text(shenzhenOrderID(t), 16).integer(int64(t.term/one), 2).price(t.amount).integer(daysOn(t, repoDays), 4).price(0)
			b.integer(1, 4).text(pledgedBond, 8).text("102", 4).quantity(90_000*one).text("1", 1).text("00", 2)
			b.integer(0, 2).integer(1, 1).integer(0, 4).text("", 0)
		},
		tags: func(m *message, t *trade) {
			m.text("880", shenzhenOrderID(t)).number("8911", t.term, 0).number("152", t.amount, 4).digits("541", daysOn(t, repoDays), 0)
			m.text("8902", "1").text("309", pledgedBond).text("305", "102").text("8903", "90000.00").text("10195", "1")
		},
	},
}

func cashTrade(b *body, _ *trade) { b.text("1", 1) }
func noTags(*message, *trade)     {}

func positionEffect(t *trade) string {
	if t.closes {
		return "C"
	}
	return "O"
}

// daysOn returns the date some days after a trade's, as the number YYYYMMDD.
func daysOn(t *trade, days int) int64 {
	date, _ := calendar.ParseDate(t.date)
	n, _ := strconv.ParseInt(date.AddDays(days).Compact(), 10, 64)
	return n
}

func optionContracts(g *generator, t *trade) {
	t.quantity, t.price, t.closes = g.between(1, 50)*one, g.between(20, 900), g.random.IntN(3) == 0
}

func overnightRepo(g *generator, t *trade) {
	t.quantity, t.price = g.between(1, 900)*100*one, g.between(1200, 2500)
}

func negotiatedRepo(g *generator, t *trade) {
	t.amount, t.price, t.term = g.between(100, 800)*10_000*one, g.between(180, 320)*fen, repoDays*one
}
