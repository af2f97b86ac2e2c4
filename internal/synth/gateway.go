package synth

import (
	"cmp"
	"maps"
	"slices"
)

// loginUnit is the one through which every unit's gateway reports come.
const loginUnit = "21000"

var (
	gatewaySession  = session{"tdgw.log", "FIXT.1.1", "TDGW", "OMS", Capture}
	bondSession     = session{"tdgw-bond.log", "FIXT.1.1", "TDGW", "OMS", Capture}
	internetSession = session{"tdgw-internet.log", "FIXT.1.1", "TDGW", "OMS", Capture}
	inFirmSession   = session{"oms.log", "STEP.1.0.0", "DESK", "OMS", Optional}
)

// The partitions of the platforms beside the auction, which has 1 and 2.
const (
	bondPartition = "801"
	bToHPartition = "601"
	fundPartition = "602"
)

// partitions gives each one's session.
var partitions = map[string]*session{
	"1": &gatewaySession, "2": &gatewaySession, bondPartition: &bondSession, bToHPartition: &internetSession, fundPartition: &internetSession,
}

func gatewayPartition(d *deal) string {
	switch {
	case d.market == Bonds:
		return bondPartition
	case d.market == Internet:
		return either(d.job == "igh", bToHPartition, fundPartition)
	}
	return either(d.order.security < "601", "1", "2")
}

// applIDs are those of the businesses that their files call something else.
var applIDs = map[string]string{"BTR": "1", "CRP": "2", "022": "600030", "024": "600040", "028": "600050", "029": "600060"}

func applIDOf(code string) string { return cmp.Or(applIDs[code], code) }

func (g *generator) writeGateway(d *deal) {
	partition := gatewayPartition(d)
	send := func(m *message, t *trade, index int64) {
		m.text("10197", partition).digits("10179", index, 0).text("1180", applIDOf(d.code)).text("48", t.security).text("522", "1")
		if m.text("54", t.sideCode()); d.market == Internet {
			endInternetReport(m, d, t)
		} else {
			m.number("38", t.ordered, 3).digits("37", t.orderID, 0).text("75", t.date).digits("60", fineTimeOf(t), 13)
			m.parties(t.account, "5", loginUnit, "17", t.unit, "1", branch, "4001")
		}
		g.send(partitions[partition], t)
	}
	order := &d.order
	if d.is(byOrder) && len(d.fills) > 0 {
		order = &d.fills[0]
	}
	for _, r := range d.responses() {
		if d.outcome != unsent {
			send(g.startResponse(r), order, g.nextNumber("gateway", partition))
		}
	}
	if d.is(byOrder) {
		return
	}
	g.eachFill(d, "gateway", partition, func(fills []trade, index int64) {
		t := &fills[0]
		m := g.start("8").text("150", "F").text("39", "1").text("11", t.ref).digits("17", t.id, 16)
		if d.code != fundTransfer {
			m.number("31", t.price, 5).number("32", t.quantity, 3).number("8504", t.amount, 5)
		}
		if d.market != Internet && !g.plain {
			m.text("544", cmp.Or(creditOf(t), " "))
		}
		send(m, t, index)
	})
}

func endInternetReport(m *message, d *deal, t *trade) {
	quantity := t.ordered
	switch d.code {
	case "022":
		quantity = t.amount
	case "024", "028", fundTransfer:
		quantity = t.quantity
	case "029":
		m.text("8532", "C")
		quantity = one
	}
	m.number("38", quantity, 3).digits("37", t.orderID, 0).text("75", t.date).digits("60", t.clock.milliseconds(), 9)
	parties := []string{t.account, "5", loginUnit, "17", t.unit, "1"}
	if d.job == "ofgh" {
		parties = append(parties, fundAccount, "4010", tradingAccount, "4011", t.distributor, "117")
	} else if d.code == "028" {
		parties = append(parties, t.distributor, "30")
	}
	m.parties(parties...)
}

func (g *generator) endGateway() {
	for _, partition := range slices.Sorted(maps.Keys(partitions)) {
		if g.numbers[stream{"gateway", partition}] == 0 {
			continue
		}
		last := g.nextNumber("gateway", partition)
		if partition == bondPartition && g.Style.has(Binary) {
			g.writeGatewayFrame(&bondFraming, 210, func(b *body) { b.text(loginUnit, 8).integer(whole(partition), 4).integer(last, 8) })
			continue
		}
		g.start("U110").text("8560", loginUnit).text("10197", partition).digits("8563", last, 0)
		g.send(partitions[partition], &trade{clock: 15*hour + 30*minute})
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
