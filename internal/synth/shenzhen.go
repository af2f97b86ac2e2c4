package synth

import (
	"encoding/binary"
	"strconv"
)

var shenzhenSession = session{"tgw.log", "STEP.1.20", "TGW", "OMS", Capture}

// A body is a Shenzhen report, written as a Binary frame's body or, with tabs, as a line of the end-of-day file.
type body struct {
	tabs bool
	data []byte
}

func (b *body) text(value string, width int) *body {
	if b.data = append(b.data, value...); b.tabs {
		b.data = append(b.data, '\t')
		return b
	}
	for range width - len(value) {
		b.data = append(b.data, ' ')
	}
	return b
}

func (b *body) integer(n int64, size int) *body {
	if b.tabs {
		b.data = append(strconv.AppendInt(b.data, n, 10), '\t')
		return b
	}
	for shift := 8 * (size - 1); shift >= 0; shift -= 8 {
		b.data = append(b.data, byte(n>>shift))
	}
	return b
}

func (b *body) decimal(n number, places int, scale int64) *body {
	if b.tabs {
		b.data = append(n.append(b.data, places), '\t')
		return b
	}
	return b.integer(int64(n)*scale/int64(one), 8)
}

func (b *body) price(n number) *body    { return b.decimal(n, 4, 10_000) }
func (b *body) quantity(n number) *body { return b.decimal(n, 2, 100) }

func (b *body) head(t *trade, index int64) *body {
	day, _ := strconv.ParseInt(t.date, 10, 64)
	b.integer(index, 8).text(t.business, 3).text(t.unit, 6).text(t.unit, 6).text(t.security, 8).text("102", 4)
	return b.integer(1, 2).text("01", 2).integer(day*1_000_000_000+t.clock.milliseconds(), 8).text("", 8)
}

func execID(t *trade) string          { return code("", t.id, 16) }
func shenzhenOrderID(t *trade) string { return code("4F", t.orderID, 14) }

// shenzhenSide writes an ETF's creation as D, and its redemption as E.
func shenzhenSide(t *trade) string {
	if t.business == "120" {
		return t.bySide("D", "E")
	}
	return t.sideCode()
}

// trade writes what follows the head in a row, or in the report that it stands for.
func (b *body) trade(t *trade, kind *shenzhenKind) {
	switch kind.shape() {
	case answerShape:
		b.response(t, answerTo(t))
	case fillShape:
		b.text(shenzhenOrderID(t), 16).text(t.ref, 10).text(execID(t), 16).text("F", 1).text("1", 1)
		b.price(t.price).quantity(t.quantity).quantity(0).quantity(t.quantity).text(t.sideCode(), 1).text(t.account, 12).text("0042", 4)
	case confirmationShape:
		b.text(shenzhenOrderID(t), 16).text(t.ref, 10).integer(0, 1).integer(2, 1).text("0", 1).price(t.price).quantity(t.quantity)
		b.integer(kind.trdType, 2).integer(0, 2).text("7", 8).text(execID(t), 16).text(t.sideCode(), 1)
		b.text(t.unit, 6).text(t.account, 12).text("0042", 4).text("088120", 6).text("0800000001", 12).text("0001", 4)
	}
	kind.extension(b, t)
}

// answerTo returns the response that is itself the trade.
func answerTo(t *trade) response {
	if t.fate == refusedOrder {
		return response{execType: "8", ref: t.ref}
	}
	return response{execType: "0", ref: t.ref}
}

// response writes what follows the head in the answer to an order, or to a cancel.
func (b *body) response(t *trade, r response) {
	if r.execType == "" {
		b.text(r.ref, 10).text(r.ofRef, 10).text(t.sideCode(), 1).text("8", 1).integer(20096, 2).text("", 16).text(shenzhenOrderID(t), 16)
		return
	}
	id, quantity := execID(t), t.quantity
	if t.id == 0 { // it answers an order that will have fills
		id, quantity = code("09", t.orderID, 14), t.ordered
	}
	b.text(shenzhenOrderID(t), 16).text(r.ref, 10).text(r.ofRef, 10).text(id, 16)
	b.text(r.execType, 1).text(r.execType, 1).integer(0, 2).quantity(quantity).quantity(0).text(shenzhenSide(t), 1).text("2", 1)
	b.quantity(quantity).price(t.price).text(t.account, 12).text("0042", 4).text("", 4)
	if t.business == "010" {
		b.price(0).quantity(0).integer(0, 2).text("0", 1).text("1", 1)
	}
}

func (g *generator) writeShenzhen(d *deal) {
	kind := shenzhenKinds[d.code]
	platform := strconv.FormatInt(kind.platform, 10)
	for i := range d.rows {
		t := &d.rows[i]
		out := g.output("execution_aggr", platform, func() form {
			return form{name: "execution_aggr_W071500_" + platform + "_" + g.date + ".tsv", role: Transfer}
		})
		b := body{tabs: true, data: g.line[:0]}
		b.integer(kind.msgType, 4).head(t, int64(out.records+1)).trade(t, kind)
		g.line = b.data
		out.put(b.data[:len(b.data)-1])
	}
	for _, r := range d.responses() {
		g.writeShenzhenResponse(&d.order, r, kind.platform, g.nextNumber("szse", platform))
	}
	g.eachFill(d, "szse", platform, func(fills []trade, index int64) { g.writeShenzhenFill(&fills[0], kind, index) })
}

func (g *generator) writeShenzhenResponse(t *trade, r response, partition, index int64) {
	if !g.Style.has(Binary) {
		g.startResponse(r).text("37", shenzhenOrderID(t)).number("38", t.ordered, 2).number("44", t.price, 4)
		g.sendShenzhen(t, partition, index)
		return
	}
	msgType := int64(200102)
	if r.execType == "" {
		msgType = 290008
	}
	g.writeFrame(msgType, func(b *body) { b.integer(partition, 4).head(t, index).response(t, r) })
}

func (g *generator) writeShenzhenFill(t *trade, kind *shenzhenKind, index int64) {
	if g.Style.has(Binary) {
		g.writeFrame(kind.msgType, func(b *body) { b.integer(kind.platform, 4).head(t, index).trade(t, kind) })
		return
	}
	quantity, price := "32", "31"
	switch kind.shape() {
	case answerShape:
		g.startResponse(answerTo(t)).text("37", shenzhenOrderID(t))
		quantity, price = "38", "44"
	case fillShape:
		g.start("8").text("150", "F").text("39", "1").text("11", t.ref).text("37", shenzhenOrderID(t))
	case confirmationShape:
		g.start("AE").text("487", "2").text("856", "0").text("571", t.ref).text("1003", shenzhenOrderID(t))
		g.message.digits("828", kind.trdType, 0)
	}
	kind.tags(g.message.text("17", execID(t)).number(price, t.price, 4).number(quantity, t.quantity, 2), t)
	if kind.shape() == confirmationShape {
		g.message.text("552", "1")
	}
	g.sendShenzhen(t, kind.platform, index)
}

func (g *generator) sendShenzhen(t *trade, partition, index int64) {
	m := g.message.digits("10197", partition, 0).digits("10179", index, 0).text("1180", t.business).text("522", "1")
	m.time("60", t.date, t.clock).text("48", t.security).text("22", "102").text("54", shenzhenSide(t)).text("453", "2")
	m.text("448", t.unit).text("447", "C").text("452", "1").text("448", t.account).text("447", "5").text("452", "5")
	g.send(&shenzhenSession, t)
}

func (g *generator) writeFrame(msgType int64, fill func(*body)) {
	out := g.output("frames", "", func() form {
		logon := appendFrame(nil, 1, func(b *body) {
			b.text(shenzhenSession.sender, 20).text(shenzhenSession.target, 20).integer(30, 4).text(Password, 16).text("1.02", 32)
		})
		return form{name: "tgw.bin", role: Capture, shape: frames, adds: true, head: [][]byte{logon, appendFrame(nil, 3, func(*body) {})}}
	})
	g.line = appendFrame(g.line[:0], msgType, fill)
	out.put(g.line)
}

func appendFrame(empty []byte, msgType int64, fill func(*body)) []byte {
	b := body{data: empty}
	fill(b.integer(msgType, 4).integer(0, 4))
	binary.BigEndian.PutUint32(b.data[4:], uint32(len(b.data)-8))
	return b.integer(int64(checksum(b.data)), 4).data
}

func (g *generator) endShenzhen() {
	if g.Markets&Shenzhen != 0 && g.Style.has(Binary) {
		g.writeFrame(7, func(b *body) { b.integer(1, 4).integer(g.nextNumber("szse", "1"), 8).integer(1, 2) })
	}
}
