package synth

import (
	"cmp"
	"strings"
	"time"

	"panhou/internal/calendar"
)

// settledUnit is the one whose trades the depository settles, and the firm's counter system lists.
const settledUnit = "57310"

// The slips that the depository's detail row can have, as a trade's note.
const (
	wrongNet     = "a net that is a fen out"
	oldStampDuty = "stamp duty charged twice"
)

// Settings returns the settings that a day with the depository's files, or the firm's books, needs.
func (m Markets) Settings() (text string) {
	if m&Depository != 0 {
		text += "# A custodian settles these units, so the depository's files have only unit " + settledUnit + ".\n"
		for _, unit := range [...]string{fundUnit, retailUnit, newUnit, outsideUnit} {
			text += "units." + unit + ".cleared_elsewhere = true\n"
		}
	}
	if m&Books != 0 {
		text += BooksSettings + "left_where = { unit = [\"" + settledUnit + "\"] }\n"
	}
	return text
}

// tradeSettled adds the deals of the settled unit, with a fault for each job that checks them if lessons are wanted.
func (g *generator) tradeSettled() {
	var businesses []*business
	for _, b := range g.businesses {
		if b.among("02 100010") {
			businesses = append(businesses, b)
		}
	}
	for n := 0; g.Markets&(Depository|Books) != 0 && len(businesses) == 2 && n < max(g.Trades/50, 12); n++ {
		d := g.open(businesses[n%2], settledUnit)
		d.order.side = either(n%4 < 2, "S", "B")
		g.execute(d)
		g.settle(d)
		g.writeShanghai(d)
		lesson := -1
		if g.Lessons {
			lesson = n
		}
		if g.Markets&Depository != 0 {
			g.writeSettlement(d, d.rows[0], lesson)
		}
		if g.Markets&Books != 0 && d.job == "dgh" {
			g.writeBooking(d, d.rows[0], lesson == 4)
		}
	}
}

// writeSettlement writes all that the depository says of a trade. The lesson chooses a fault, if any.
func (g *generator) writeSettlement(d *deal, t trade, lesson int) {
	t.business, t.note = either(d.job == "dgh", "002", "001"), ""
	held := t
	switch {
	case lesson == 0:
		d.cause, t.price = "wrong price at the depository", t.price+fen
		d.value(&t)
		g.expect(d, "clearing", "mismatch", &t, "price", "amount")
	case lesson == 1 && t.date >= "20150801":
		d.cause, t.note = oldStampDuty, oldStampDuty
		g.expect(d, "fees", "mismatch", &t, "stamp_duty")
	case lesson == 2:
		d.cause, t.note = wrongNet, wrongNet
		g.expect(d, "cash", "does_not_add_up", &t, "net")
	case lesson == 3:
		d.cause, held.quantity = "a balance that does not roll", held.quantity+100*one
		g.expect(d, "positions", "does_not_add_up", &trade{}, "balance")
	}
	g.writeRow(&jsmx02, &t)
	g.writeRow(&zqbd, &t)
	for i, part := range moneyOf(&t) {
		g.cash[i] += part
	}
	opening := t
	opening.date, opening.quantity = weekdayBefore(g.Date).Compact(), 2*t.quantity
	held.quantity = opening.quantity + delivered(&held)
	g.writeRow(&yesterdaysZqye, &opening)
	g.writeRow(&zqye, &held)
}

// endSettlement writes the summary, and the batch of the detail that has no rows.
func (g *generator) endSettlement() {
	if g.cash == (money{}) {
		return
	}
	day := trade{date: g.date}
	summary := table{kind: "zjhz", name: "zjhzJS100.MDD", isDBF: true, columns: append([]column{
		constant("JLLX", 3, "001"), constant("JSFS", 3, "001"), text("QSRQ", 8, dateOf), text("JSRQ", 8, nextDayOf),
		constant("ZJZH", 25, cashAccount), constant("QSBZ", 3, "060"),
	}, moneyColumns(func(*trade) money { return g.cash })...)}
	g.writeRow(&summary, &day)
	empty := jsmx02
	empty.name = "jsmx03_JS100.MDD"
	g.output("jsmx03", "", func() form { return empty.form(&day, empty.styledColumns(g.Style), g.Style) })
}

// money is an amount, its four fees and its net, each signed as the broker receives it.
type money [6]number

func moneyOf(t *trade) (m money) {
	// The rates are in hundred-millionths.
	stampDuty, handling, transfer, regulatory := number(100_000), number(4870), number(2000), number(2000)
	if t.date >= "20220429" {
		transfer = 1000
	}
	if t.date >= "20230828" {
		if stampDuty, handling = 50_000, 3410; t.business == "002" {
			handling = 2387
		}
	}
	if m[0] = t.amount; t.side == "B" {
		m[0], stampDuty = -t.amount, 0
	}
	if t.note == oldStampDuty {
		stampDuty *= 2
	}
	m[5] = m[0]
	for i, rate := range [...]number{stampDuty, handling, transfer, regulatory} {
		m[1+i] = -(t.amount/fen*rate + 50_000_000) / 100_000_000 * fen
		m[5] += m[1+i]
	}
	if t.note == wrongNet {
		m[5] += fen
	}
	return m
}

// signed is a number in a column of text, as Shanghai's depository has them all.
func signed(name string, width, places int, of func(*trade) number) column {
	return column{name, 'C', width, 0, func(b []byte, t *trade) []byte { return of(t).append(b, places) }}
}

func moneyColumns(of func(*trade) money) (columns []column) {
	for i, name := range strings.Fields("QSJE YHS JSF GHF ZGF SJSF") {
		columns = append(columns, signed(name, 17+2*(1-min(i%5, 1)), 2, func(t *trade) number { return of(t)[i] }))
	}
	return append(columns, constant("SXF", 17, "0.00"))
}

func delivered(t *trade) number {
	if t.side == "S" {
		return -t.quantity
	}
	return t.quantity
}

func weekdayBefore(date calendar.Date) calendar.Date {
	return date.AddDays(-cmp.Or(map[time.Weekday]int{time.Sunday: 2, time.Monday: 3}[date.Time().Weekday()], 1))
}

var nextDays = map[time.Weekday]int{time.Friday: 3, time.Saturday: 2}

func nextDayOf(t *trade) string {
	day, _ := time.Parse("20060102", t.date) // it is the generator's own
	return day.AddDate(0, 0, cmp.Or(nextDays[day.Weekday()], 1)).Format("20060102")
}

const cashAccount = "040000000000100100"

var jsmx02 = table{kind: "jsmx02", name: "jsmx02_JS100.MDD", isDBF: true, columns: append([]column{
	constant("SCDM", 2, "01"), constant("JLLX", 3, "001"), text("JYFS", 3, businessOf), constant("JSFS", 3, "001"), constant("YWLX", 3, "001"),
	constant("QSBZ", 3, "060"), constant("GHLX", 3, "00A"), digits("JSBH", 'C', 16, 16, orderIDOf), digits("CJBH", 'C', 16, 16, idOf),
	text("SQBH", 16, refOf), constant("WTBH", 16, ""), text("JYRQ", 8, dateOf), text("QSRQ", 8, dateOf), text("JSRQ", 8, nextDayOf),
	constant("QTRQ", 8, "0"), digits("WTSJ", 'C', 6, 6, timeOf), digits("CJSJ", 'C', 6, 6, timeOf), text("XWH1", 5, unitOf), text("XWH2", 5, unitOf),
	constant("XWHY", 8, "JS100"), constant("JSHY", 8, "JS100"), constant("TGHY", 8, ""), text("ZQZH", 10, accountOf), text("ZQDM1", 6, securityOf),
	constant("ZQDM2", 6, ""), constant("ZQLB", 2, "PT"), constant("LTLX", 1, "N"), constant("QYLB", 2, ""), constant("GPNF", 4, ""),
	text("MMBZ", 1, sideOf), signed("SL", 16, 0, delivered), signed("CJSL", 16, 0, delivered), constant("ZJZH", 25, cashAccount),
	constant("BZ", 3, "RMB"), signed("JG1", 17, 3, priceOf), signed("JG2", 17, 3, priceOf), constant("QTJE1", 19, "0.00"),
	constant("QTJE2", 19, "0.00"), constant("QTJE3", 19, "0.00"), constant("JGDM", 4, "0000"), constant("FJSM", 40, ""),
}, moneyColumns(moneyOf)...)}

func holdingTable(kind, name string, more ...column) table {
	return table{kind: kind, name: name, role: Optional, isDBF: true, columns: append([]column{
		constant("SCDM", 2, "01"), constant("QSBH", 8, "JS100"), text("ZQZH", 10, accountOf), text("XWH", 5, unitOf), text("ZQDM", 6, securityOf),
		constant("ZQLB", 2, "PT"), constant("LTLX", 1, "N"), constant("QYLB", 2, ""), constant("GPNF", 4, ""),
	}, more...)}
}

var (
	balance        = []column{signed("YE1", 16, 0, quantityOf), constant("YE2", 16, "0"), constant("BY", 12, ""), text("JZRQ", 8, dateOf)}
	zqye           = holdingTable("zqye", "zqyeJS100.MDD", balance...)
	yesterdaysZqye = holdingTable("yesterday's zqye", "zqyeJS100.MDD", balance...)
	zqbd           = holdingTable("zqbd", "zqbdJS100.MDD", signed("BDSL", 16, 0, delivered), constant("BDLX", 3, "00A"), text("BDRQ", 8, dateOf))
)
