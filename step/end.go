package step

import "encoding/binary"

// bodySoFar returns the length of the body before data[i] as it was sent, when each delimiter was one byte.
func (p *Parser) bodySoFar(i int) int { return i - p.body - p.delimiters*(len(p.delimiter)-1) }

// endsBody reports whether a delimiter at data[i] is the body's last, by tag 9.
func (p *Parser) endsBody(i int) bool { return p.body > 0 && p.bodySoFar(i)+1 == p.bodyLength }

// continuesPast reports whether the line end at data[i] is part of a value, which a trailer just where tag 9 puts it shows.
func (p *Parser) continuesPast(i int) bool {
	last := p.body + p.bodyLength - 1
	if p.body == 0 || last <= i || last >= len(p.data) || !hasPrefix(p.data[last:], p.delimiter+"10=") {
		return false
	}
	p.spansLines = true
	return true
}

// checkLength compares tag 9 with a body of n bytes, which may have been made UTF-8 since it was sent.
func (p *Parser) checkLength(n int) {
	if p.body > 0 && p.bodyLength != n && p.bodyLength != n-p.shrinkage {
		p.message.Faults |= WrongLength
	}
}

// readTrailer reads tag 10, which is at data[at], and returns where the message ends.
func (p *Parser) readTrailer(at, value int) int {
	declared, end := numberAt(p.data[:min(len(p.data), value+len("000"))], value)
	p.checkLength(p.bodySoFar(at))
	if p.message.Has(tagBeginString) && declared != int(p.checksum(at)) {
		p.message.Faults |= WrongChecksum
	}
	p.addField(tagChecksum, at, value, end, true)
	return end
}

// checksum returns that of data[:end] as it was sent, with SOH for each delimiter.
func (p *Parser) checksum(end int) byte {
	delimiters := p.delimiters
	if p.body > 0 {
		delimiters += 2 // those of tags 8 and 9
	}
	return sum(p.data[:end]) - byte(delimiters)*(sum([]byte(p.delimiter))-1)
}

// checkEnd judges a message with no trailer, whose last field ends before data[end].
//
// An edit makes a body shorter than tag 9 says, as a cut does. It is a cut if the last field is unfinished, or if the
// message began with tag 8 and so was sent with a trailer.
func (p *Parser) checkEnd(end int, delimited bool) {
	m, length := &p.message, p.bodySoFar(end)
	unfinished := !delimited
	if delimited {
		_, afterDigits := numberAt(p.data, end)
		unfinished = afterDigits > end && (afterDigits == len(p.data) || isLineEnd(p.data[afterDigits]))
	} else {
		length++
	}
	p.checkLength(length)
	short := m.Faults&WrongLength != 0 && (length < p.bodyLength || p.runOver) // a log's prefix may have lengthened it
	short = short && (unfinished || !p.brokenText)                             // a line break may have been CRLF
	switch {
	case short && (unfinished || m.Has(tagBeginString)), p.body == 0 && delimited && unfinished,
		p.runOver && m.Has(tagBeginString), !m.Has(tagMsgType):
		m.Faults = CutShort
	}
}

// sum adds bytes modulo 256, eight at a time: the top bit of each is added apart, so that none carries into the next.
func sum(b []byte) (total byte) {
	const topBits = 0x8080808080808080
	var lanes uint64
	for ; len(b) >= 8; b = b[8:] {
		word := binary.LittleEndian.Uint64(b)
		lanes = (lanes&^topBits + word&^topBits) ^ (lanes^word)&topBits
	}
	for ; lanes != 0; lanes >>= 8 {
		total += byte(lanes)
	}
	for _, c := range b {
		total += c
	}
	return total
}
