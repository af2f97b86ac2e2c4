package synth

import (
	"cmp"
	"strings"
)

var (
	execreport = export{name: "execreport.csv", role: Capture, columns: "execnum bcasttype setid seqnum recordtimestamp execreporttext"}
	pubdata    = export{name: "pubdata.csv", role: Optional, columns: "pubnum bcasttype setid seqnum recordtimestamp mdtext"}
	reqresp    = export{name: "reqresp.csv", role: Capture,
		columns: "reqnum reqid reff securityid pbu recordtimestamp ordstatus remark localrespnum reqtext resptext"}
)

var broadcastTypes = map[string]string{
	"02": "02", "14": "14", "ZPT": "05", "ZII": "06", "LFP": "13", "LFM": "13", "BIP": "17", "BIY": "18", "PFP": "19",
	"EEC": "01", "EER": "01", "GEC": "16", "GER": "16", "IEC": "20", "IER": "20", "BPD": "21", "BPW": "21",
	"HKN": hongKongBroadcast, "HKO": hongKongBroadcast,
}

// hongKongBroadcast has its setid, as its bcasttype is that of PFP too.
const hongKongBroadcast = "19/107"

// settlement is the leg of an ETF report that no row answers to.
const settlement = "K"

var cashTypes = map[string]string{"A": "1", "B": "2", "C": "3", "I": "9"}

func (t *trade) isCash() bool { return t.leg >= "A" && t.leg <= "I" }

func (g *generator) writeEzSTEP(d *deal) {
	g.writeRequests(d)
	if d.is(byOrder) {
		return
	}
	broadcast := broadcastTypes[d.code]
	g.eachFill(d, "broadcast", broadcast, func(fills []trade, seqnum int64) {
		g.startReport(d, fills)
		g.writeBroadcast(&execreport, broadcast, seqnum, fills[0].clock)
	})
}

// endLending writes the message that closes a stream of lending reports, and looks like one of them.
func (g *generator) endLending() {
	if g.numbers[stream{"broadcast", "06"}] > 0 {
		m := g.start("8").text("37", "").text("11", "").text("17", "").text("150", "F").text("48", "").text("32", "0").text("580", "0")
		m.text("58", "ZRT_RPT_END")
		g.writeBroadcast(&execreport, "06", g.nextNumber("broadcast", "06"), 15*hour+30*minute)
	}
}

// writeBroadcast saves the message last started.
func (g *generator) writeBroadcast(e *export, broadcast string, seqnum int64, c clock) {
	broadcast, set, _ := strings.Cut(broadcast, "/")
	g.writeExport(e, func(row *csvRow, number int64) {
		row.digits(number, 0).code(broadcast).text(cmp.Or(set, "1")).digits(seqnum, 0).time(g.date, c).cell(g.message.appendBare)
	})
}

func (g *generator) startReport(d *deal, fills []trade) {
	t := &fills[0]
	m := g.start("8").digits("37", t.orderID, 16).text("11", t.ref).digits("17", t.id, 16).text("48", t.security)
	m.time("60", t.date, t.clock).time("42", t.date, t.clock)
	if d.job == "jjgh" {
		etfReport(m, d, fills)
		m.parties(t.account, "5", t.unit, "1")
		return
	}
	m.text("150", fillType(d)).text("39", "2").number("32", t.quantity, 0).text("151", "0")
	if d.job != "zqgh" {
		m.number("31", t.price, 3).number("8504", t.amount, 3)
	}
	switch {
	case d.code == "14":
		m.text("54", t.sideCode()).parties(t.account, "5", t.unit, "1", " ", "39", " ", "17")
	case d.job == "dgh":
		m.text("54", t.sideCode()).parties(t.account, "5", t.unit, "1", "B881200001", "39", outsideUnit, "17")
	case t.term != 0:
		m.text("54", t.bySide("F", "G")).number("580", t.term, 0).parties(t.account, "5", t.unit, "1", "B881200001", "39", outsideUnit, "17")
	case d.job == "zqgh" || d.is(early):
		m.text("54", t.sideCode()).parties(t.account, "5", t.unit, "1")
	default:
		m.text("54", t.sideCode()).text("1180", d.code).text("58", " ").parties(t.account, "5", t.unit, "1")
	}
}

func fillType(d *deal) string {
	if d.code == "GEC" || d.code == "GER" {
		return "J"
	}
	return "F"
}

func etfReport(m *message, d *deal, legs []trade) {
	t := &legs[0]
	m.text("54", t.sideCode())
	switch {
	case t.leg == settlement:
		m.text("150", "K").text("856", "4")
	case t.isCash():
		m.text("150", "F").text("856", "3").digits("555", int64(len(legs)), 0)
		for i := range legs {
			m.text("1644", cashTypes[legs[i].leg]).number("8504", legs[i].amount, 3)
		}
	default:
		m.text("150", fillType(d)).text("856", t.leg).text("455", t.component).number("32", t.quantity, 0)
	}
}

// writeRequests saves an order, and any cancel of it, each with its response.
func (g *generator) writeRequests(d *deal) {
	t, orderID := &d.order, d.order.orderID
	if d.is(byOrder) && len(d.fills) > 0 {
		t, orderID = &d.fills[0], d.fills[0].id
	}
	for _, r := range d.responses() {
		g.writeExport(&reqresp, func(row *csvRow, number int64) {
			status := "O"
			if d.outcome == unsent {
				status = "R"
			} else if r.execType == "8" || r.execType == "" {
				status = "F"
			}
			row.digits(number, 0).text(d.code, r.ref).code(t.security).code(t.unit).time(t.date, t.clock).text(status, "").digits(number, 0)
			row.cell(g.startRequest(d, t, r).appendBare)
			if d.outcome == unsent {
				row.text("")
				return
			}
			if r.execType == "4" {
				r.execType = "6" // as this platform says "cancelled"
			}
			m := g.startResponse(r).digits("37", orderID, 0).text("48", t.security).time("60", t.date, t.clock)
			if d.code == "VTE" && r.ofRef == "" {
				m.msgType = "U005"
			}
			row.cell(m.appendBare)
		})
	}
}

func (g *generator) startRequest(d *deal, t *trade, r response) *message {
	if r.ofRef != "" {
		return g.start("F").text("11", r.ref).text("41", r.ofRef).text("48", t.security).parties(t.account, "5", t.unit, "1")
	}
	m := g.start("D").text("11", t.ref).text("48", t.security)
	switch d.code {
	case "LFS", "RTA", "RTP":
		m.number("152", t.amount, 3)
	case "LFC":
		m.number("38", t.amount, 2).text("44", "1.000")
	case "LFT", "LFP", "LFM":
		m.number("38", t.quantity, 0).msgType = "U001"
	case "VTE":
		m.number("8547", t.meeting, 0).number("8529", t.motion, 2).number("8531", t.quantity, 0).msgType = "U004"
	case "RNE", "SPN":
		m.number("38", t.quantity, 0).number("921", t.amount, 2).number("922", t.amount+5000*one, 2)
	case "RNR", "SPR", "SPT":
		m.number("38", t.quantity, 0).text("921", "0").number("922", t.amount, 2)
	case "QNE":
		m.number("38", t.quantity, 0).number("44", t.price, 3).text("640", "0.350")
	case "QCA":
		m.number("38", t.quantity, 0).text("44", "3.150").number("640", t.price, 3)
	case "OFC", "OFR":
		m.number("38", t.quantity, 0).text("58", either(t.margin, moneyFundCredit, " "))
	case "PFP", "BIP", "BIY", "HKN", "HKO":
		m.number("38", t.ordered, 0).number("44", t.price, 3).text("54", t.sideCode())
	case "ZII", "ZPT":
		m.number("38", t.ordered, 0).number("44", t.price, 3).number("580", t.term, 0).text("54", t.bySide("F", "G"))
	default:
		m.number("38", t.quantity, 0)
	}
	if d.code == "LFT" {
		return m.parties(t.account, "5", t.unit, "1", branch, "4001", t.distributor, "40")
	}
	if d.is(byOrder) && len(d.fills) == 2 {
		return m.parties(t.account, "5", t.unit, "1", branch, "4001", d.fills[1].account, "39", d.fills[1].unit, "17")
	}
	return m.parties(t.account, "5", t.unit, "1", branch, "4001")
}
