package synth

import (
	"encoding/binary"
	"strconv"
)

// A framing is how one of Shanghai's gateways frames a message.
type framing struct {
	file         string
	sequenceSize int
	logon        int64
}

var (
	bondFraming    = framing{"tdgw-bond.bin", 8, 40}
	optionsFraming = framing{"tdgw-options.bin", 4, 1}
)

func (f *framing) append(empty []byte, msgType, sequence int64, fill func(*body)) []byte {
	b := body{data: empty}
	header := len(b.integer(msgType, 4).integer(sequence, f.sequenceSize).integer(0, 4).data)
	fill(&b)
	binary.BigEndian.PutUint32(b.data[header-4:], uint32(len(b.data)-header))
	return b.integer(int64(checksum(b.data)), 4).data
}

func (g *generator) writeGatewayFrame(f *framing, msgType int64, fill func(*body)) {
	out := g.output("frames", f.file, func() form {
		logon := f.append(nil, f.logon, 1, func(b *body) {
			b.text("TDGW", 32).text("OMS", 32).integer(30, 2).text("1.00", 8).integer(whole(g.date), 4).integer(0, 4)
		})
		return form{name: f.file, role: Capture, shape: frames, adds: true, head: [][]byte{logon}}
	})
	g.line = f.append(g.line[:0], msgType, int64(out.records+2), fill)
	out.put(g.line)
}

func whole(digits string) int64 {
	n, _ := strconv.ParseInt(digits, 10, 64) // they are the generator's own
	return n
}

// writeBondFrames is writeGateway in Binary.
func (g *generator) writeBondFrames(d *deal) {
	write := func(msgType, index int64, t *trade, middle func(*body)) {
		g.writeGatewayFrame(&bondFraming, msgType, func(b *body) {
			middle(b.text(loginUnit, 8).integer(whole(bondPartition), 4).integer(index, 8).integer(whole(applIDOf(d.code)), 4))
			b.integer(whole(t.date), 4).integer(fineTimeOf(t), 8).text("", 32)
		})
	}
	order := &d.order
	for _, r := range d.responses() {
		index := g.nextNumber("gateway", bondPartition)
		if r.execType == "" {
			write(59, index, order, func(b *body) {
				b.text(order.unit, 8).text(r.ref, 10).text(order.security, 12).text(r.ofRef, 10).text(branch, 8).integer(20096, 4)
			})
			continue
		}
		write(32, index, order, func(b *body) {
			b.text(r.execType, 1).text(order.unit, 8).text(r.ref, 10).text(order.security, 12).text(order.account, 13).integer(1, 1)
			b.text(order.sideCode(), 1).decimal(order.price, 5, 100_000).decimal(order.ordered, 3, 1000).integer(0, 8).integer(0, 8)
			b.text("20"+r.execType, 3).text(creditOf(order), 2).text(r.ofRef, 10).text("", 8).text(branch, 8).integer(0, 4)
			b.text(code("", order.orderID, 0), 16).text("", 16)
		})
	}
	g.eachFill(d, "gateway", bondPartition, func(fills []trade, index int64) {
		t := &fills[0]
		write(103, index, t, func(b *body) {
			b.text("F", 1).text(t.unit, 8).text(t.ref, 10).text(t.security, 12).text(t.account, 13).integer(1, 1).integer(fineTimeOf(t), 8)
			b.decimal(t.price, 5, 100_000).decimal(t.quantity, 3, 1000).decimal(t.amount, 5, 100_000).text(t.sideCode(), 1)
			b.decimal(t.ordered, 3, 1000).integer(0, 8).text("1", 1).text(creditOf(t), 2).text("", 8).text(branch, 8)
			b.text(code("", t.id, 16), 16).text(code("", t.orderID, 0), 16)
		})
	})
}
