package synth

import "fmt"

var replies = export{name: "replies_DATE.csv", role: Transfer, byHeader: true, columns: `SUBSYSTEM_NAME FUNCTION_CODE MESSAGE_TYPE
	STATUS_CODE STK_NO MTHQTY MTHPR MTHTIME EXCD BUY_SELL TERM_ID SEQ_NO IVACNO ODRTPE SEQNO BROKER_ID RECNO MARK_S ORDER_SUBSYSTEM`}

var taiwanSessions = map[string]*session{
	"XTAI": {"fix-xtai.log", "FIX.4.4", "XTAI", "T7B2001", Capture},
	"ROCO": {"fix-roco.log", "FIX.4.4", "ROCO", "O7B2001", Capture},
}

func (g *generator) writeTaiwan(d *deal) {
	var recno int64
	for i := range d.rows {
		t, mark := &d.rows[i], "*"
		if t.fate != repeated {
			recno, mark = g.nextNumber("recno", ""), ""
		}
		if g.Style.has(R3 | OldR3) {
			g.writeR3(t, recno, mark)
			continue
		}
		if recno == 1 && mark == "" {
			g.writeReplyMark("00")
		}
		g.writeExport(&replies, func(row *csvRow, _ int64) {
			row.text("50", "10", "00", "00", t.security, t.quantity.text(0), t.price.text(2)).cell(t.clock.append)
			row.text("0", t.side, t.ref[:1], t.ref[1:]).code(t.account).text("0").digits(recno%1_000_000, 6)
			row.text(t.unit).digits(recno, 8).text(mark, "30")
		})
	}
	for i := range d.fills {
		t := &d.fills[i]
		m := g.start("8").text("57", t.unit).text("37", t.ref).digits("11", t.orderID, 12).text("17", code(t.sideCode(), t.id, 11))
		m.text("150", "F").text("39", "1").text("1", t.account).text("55", fmt.Sprintf("%-6s", t.security)).text("54", t.sideCode())
		m.number("32", t.quantity, 0).number("31", t.price, 4).time("60", t.date, t.clock-8*hour)
		g.send(taiwanSessions[d.code], t)
	}
}

func (g *generator) writeR3(t *trade, recno int64, mark string) {
	b := fmt.Appendf(g.line[:0], "%-6s%08d", t.security, t.quantity/one)
	if g.Style.has(R3) {
		b = fmt.Appendf(b, "%09d%09d", t.price*10, t.clock.milliseconds())
	} else {
		b = fmt.Appendf(b, "%06d%08d", t.price/fen, t.clock.milliseconds()/10)
	}
	if mark == "" && !g.Style.has(Trimmed) {
		mark = " "
	}
	g.line = fmt.Appendf(b, "0%s%s%s0%06d%s%08d%s", t.side, t.ref, t.account, recno%1_000_000, t.unit, recno, mark)
	g.output("R3", "", func() form { return form{name: "R3_" + g.date + ".txt", role: Transfer, adds: true} }).put(g.line)
}

// writeReplyMark writes the row that opens the replies, or closes them.
func (g *generator) writeReplyMark(function string) {
	g.writeExport(&replies, func(row *csvRow, _ int64) {
		row.text("50", function, "00", "00", "", "0", "0", "", "0", "", "", "", "", "0", "0", taiwanBroker, "0", "", "")
	})
}

func (g *generator) endTaiwan() {
	if g.numbers[stream{"recno", ""}] > 0 && !g.Style.has(R3|OldR3) {
		g.writeReplyMark("20")
	}
}
