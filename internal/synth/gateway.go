package synth

// loginUnit is the one through which every unit's auction reports come.
const loginUnit = "21000"

var (
	gatewaySession = session{"tdgw.log", "FIXT.1.1", "TDGW", "OMS", Capture}
	inFirmSession  = session{"oms.log", "STEP.1.0.0", "DESK", "OMS", Optional}
)

func gatewayPartition(security string) string {
	if security < "601" {
		return "1"
	}
	return "2"
}

func (g *generator) writeGateway(d *deal) {
	partition := gatewayPartition(d.order.security)
	send := func(m *message, t *trade, index int64) {
		m.text("10197", partition).digits("10179", index, 0).text("1180", d.code).text("48", t.security).text("522", "1")
		m.text("54", t.sideCode()).number("38", t.ordered, 3).digits("37", t.orderID, 0).text("75", t.date).digits("60", fineTimeOf(t), 13)
		m.parties(t.account, "5", loginUnit, "17", t.unit, "1", branch, "4001")
		g.send(&gatewaySession, t)
	}
	for _, r := range d.responses() {
		send(g.startResponse(r), &d.order, g.nextNumber("gateway", partition))
	}
	g.eachFill(d, "gateway", partition, func(fills []trade, index int64) {
		t := &fills[0]
		m := g.start("8").text("150", "F").text("39", "1").text("11", t.ref).digits("17", t.id, 16)
		send(m.number("31", t.price, 5).number("32", t.quantity, 3).number("8504", t.amount, 5), t, index)
	})
}

func (g *generator) endGateway() {
	for _, partition := range []string{"1", "2"} {
		if g.numbers[stream{"gateway", partition}] > 0 {
			g.start("U110").text("8560", loginUnit).text("10197", partition).digits("8563", g.nextNumber("gateway", partition), 0)
			g.send(&gatewaySession, &trade{clock: 15*hour + 30*minute})
		}
	}
}

// writeInFirm saves a deal's fills in the dialect of JR/T 0248.
func (g *generator) writeInFirm(d *deal) {
	market := "0101"
	if d.market == Shenzhen {
		market = "0102"
	}
	for i := range d.firm {
		t := &d.firm[i]
		g.firmFills++
		m := g.start("8").text("15999", "3").text("150", "F").digits("17", g.firmFills, 0)
		if t.reverses != 0 {
			m.digits("19", t.reverses, 0)
		}
		m.text("1", "FUND01").text("14003", t.unit).text("14006", t.ref).text("207", market).text("48", t.security)
		m.text("54", t.sideCode()).number("31", t.price, 3).number("32", t.quantity, 0).time("14007", t.date, t.clock)
		g.send(&inFirmSession, t)
	}
}
