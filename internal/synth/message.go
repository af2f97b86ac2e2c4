package synth

import "bytes"

// Password is in every Logon of a day, and must never be seen anywhere else.
const Password = "k7-Never-Stored"

const (
	soh    = 0x01
	branch = "00042"
)

// A message is the fields of a STEP or FIX message that follow its type.
type message struct {
	msgType string
	fields  []byte
}

// start begins a message, in the memory of the one before.
func (g *generator) start(msgType string) *message {
	g.message = message{msgType, g.message.fields[:0]}
	return &g.message
}

func (m *message) tag(tag string) []byte { return append(append(m.fields, tag...), '=') }

func (m *message) end(fields []byte) *message {
	m.fields = append(fields, soh)
	return m
}

func (m *message) text(tag, value string) *message { return m.end(append(m.tag(tag), value...)) }

func (m *message) digits(tag string, n int64, width int) *message {
	return m.end(appendDigits(m.tag(tag), n, width))
}

func (m *message) number(tag string, n number, places int) *message {
	return m.end(n.append(m.tag(tag), places))
}

func (m *message) time(tag, date string, c clock) *message {
	return m.end(appendTime(m.tag(tag), date, c))
}

func appendTime(b []byte, date string, c clock) []byte {
	return c.append(append(append(b, date...), '-'))
}

// parties takes each party's id and then its role.
func (m *message) parties(idsAndRoles ...string) *message {
	m.digits("453", int64(len(idsAndRoles)/2), 0)
	for i := 0; i < len(idsAndRoles); i += 2 {
		m.text("448", idsAndRoles[i]).text("452", idsAndRoles[i+1])
	}
	return m
}

// appendBare writes the message as EzSTEP keeps it: with a length, and no tag 8 or checksum.
func (m *message) appendBare(b []byte) []byte {
	b = appendDigits(append(b, "9="...), int64(len("35=")+len(m.msgType)+1+width(m.fields)), 0)
	b = append(append(append(b, "\x0135="...), m.msgType...), soh)
	return append(b, m.fields...)
}

// A session is a connection whose messages are logged.
type session struct {
	file, version, sender, target string
	role                          Role
}

// send logs the message last started.
func (g *generator) send(s *session, t *trade) {
	out := g.output("log", s.file, func() form {
		logon := message{msgType: "A"}
		logon.text("98", "0").text("108", "30").text("553", "backoffice").text("554", Password)
		return form{name: s.file, role: s.role, adds: true, head: [][]byte{g.frame(nil, s, &logon, 1, &trade{clock: 9 * hour})}}
	})
	g.line = g.frame(g.line[:0], s, &g.message, int64(out.records+2), t)
	out.put(g.line)
}

// frame writes a message as a line of its session's log.
func (g *generator) frame(b []byte, s *session, m *message, msgSeqNum int64, t *trade) []byte {
	if g.Style.has(LogPrefix) {
		b = append(t.clock.append(b), " INFO [reader-1] <- "...)
	}
	header := message{fields: make([]byte, 0, 128)}
	header.text("35", m.msgType).text("49", s.sender).text("56", s.target).digits("34", msgSeqNum, 0).time("52", g.date, t.clock)
	if t.fate == repeated {
		header.text("43", "Y")
	}
	whole := message{fields: b}
	whole.text("8", s.version).digits("9", int64(len(header.fields)+len(m.fields)), 0)
	whole.fields = append(append(whole.fields, header.fields...), m.fields...)
	whole.digits("10", int64(checksum(whole.fields[len(b):])), 3)
	if delimiter := g.Style.choose(LogPipes, "|", LogCarets, "^A", ""); delimiter != "" {
		return bytes.ReplaceAll(whole.fields, []byte{soh}, []byte(delimiter))
	}
	return whole.fields
}

func checksum(data []byte) (sum byte) {
	for _, c := range data {
		sum += c
	}
	return sum
}

// eachFill gives each fill of a deal its number in a stream, and writes those that were captured.
func (g *generator) eachFill(d *deal, name, part string, write func(fills []trade, number int64)) {
	var number int64
	for rest := d.fills; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[0].isCash() && rest[n].isCash() { // an ETF's cash is all in one report
			n++
		}
		if rest[0].fate != repeated {
			number = g.nextNumber(name, part)
		}
		if rest[0].fate != lost {
			write(rest[:n], number)
		}
		rest = rest[n:]
	}
}

// A response is what a gateway says of an order, beside its fills.
type response struct {
	execType    string // none where a cancel is refused
	ref, ofRef  string // a cancel has its own ClOrdID, and names the order's
	explanation string
}

// responses returns what is said of an order, in the ExecTypes of the Shanghai and Shenzhen gateways.
func (d *deal) responses() []response {
	ref := d.order.ref
	switch {
	case !d.is(ordered) || d.outcome == uncaptured:
		return nil
	case d.outcome == rejected:
		return []response{{execType: "8", ref: ref, explanation: "账户未指定至東区"}}
	case d.outcome == cancelled:
		return []response{{execType: "0", ref: ref}, {execType: "4", ref: cancelRef(ref), ofRef: ref}}
	case d.outcome == cancelRefused:
		return []response{{execType: "0", ref: ref}, {ref: cancelRef(ref), ofRef: ref}}
	}
	return []response{{execType: "0", ref: ref}}
}

func cancelRef(ref string) string { return "X" + ref[1:] }

// startResponse begins an execution report that is no fill, or the refusal of a cancel.
func (g *generator) startResponse(r response) *message {
	var m *message
	if r.execType == "" {
		m = g.start("9").text("39", "8")
	} else {
		m = g.start("8").text("150", r.execType).text("39", r.execType)
	}
	if m.text("11", r.ref); r.ofRef != "" {
		m.text("41", r.ofRef)
	}
	if r.explanation != "" {
		m.text("58", r.explanation)
	}
	return m
}
