package step

import (
	"bytes"
	"strings"
	"unicode/utf8"
)

// A Charset is the character set of a capture's text. It must agree with ASCII.
type Charset interface {
	// CharLen returns the number of bytes in the character that starts b.
	CharLen(b []byte) int
	// Decode returns a value as UTF-8.
	Decode(b []byte) string
}

// A Parser splits messages that are already in memory, such as the cells of a table. The zero Parser reads UTF-8.
type Parser struct {
	Charset Charset

	message Message
	text    []byte // Message.Text, as it is built
	rest    []byte
	cursor
}

// A cursor is the state of one message's parsing. Its places are indexes of data.
type cursor struct {
	data      []byte // starts at the message
	delimiter string
	closer    byte // what ends the quotes or brackets that the message stands in, or 0

	body       int // where the bytes that tag 9 counts start, or 0 without that tag
	bodyLength int // as tag 9 has it
	delimiters int // how many have been passed
	shrinkage  int // how many bytes fewer its UTF-8 text would be in a double-byte set
	dataTag    int // the data field whose length the last field gave
	dataLength int
	spansLines bool
	brokenText bool // tag 58 holds a line break
	runOver    bool // the next message starts inside the last value
	inner      wrapped
	// quotedSecret is where a password starts inside the value just scanned, as when a text quotes a Logon, or 0.
	quotedSecret int
}

// Parse returns the first message in data, or nil if there is none that can be read. The next call overwrites it.
func (p *Parser) Parse(data []byte) *Message {
	start, delimiter := findStart(data)
	if p.rest = nil; delimiter == "" {
		return nil
	}
	length, ok := p.parse(data, start, delimiter)
	if !ok {
		return nil
	}
	p.rest = data[start+length:]
	return &p.message
}

// Rest returns what follows the message that Parse returned last. It is part of the data that Parse was given.
func (p *Parser) Rest() []byte { return p.rest }

// parse reads the message at data[start], or the one that it wraps, and returns how many bytes that takes.
// It is not ok when the wrapped one cannot be read.
func (p *Parser) parse(data []byte, start int, delimiter string) (length int, ok bool) {
	for at := start; delimiter != ""; {
		p.cursor = cursor{data: data[at:], delimiter: delimiter, spansLines: at > start}
		if at > 0 {
			p.closer = closerOf(data[at-1])
		}
		m := &p.message
		p.text, m.fields, m.Faults = p.text[:0], m.fields[:0], 0
		end := p.readFields()
		if p.inner.end == 0 {
			m.Text = string(p.text)
			return at + end - start, true
		}
		data, at, delimiter = data[:at+p.inner.end], at+p.inner.start, p.inner.delimiter
	}
	return 0, false
}

func closerOf(opener byte) byte {
	if i := strings.IndexByte(`([{<"'`, opener); i >= 0 {
		return `)]}>"'`[i]
	}
	return 0
}

// readFields reads to the end of the message, and returns where that is.
func (p *Parser) readFields() int {
	for at := 0; ; {
		at = p.readPlainFields(at)
		last := at
		tag, value := tagAt(p.data, at)
		if tag == 0 {
			at = skipGap(p.data, at, p.delimiter)
			tag, value = tagAt(p.data, at)
		}
		switch {
		case tag == 0, tag <= tagMsgType && p.startsAnother(tag):
			p.checkEnd(last, true)
			return last
		case tag == tagChecksum:
			return p.readTrailer(at, value)
		case tag == tagXMLData && p.findWrapped(value):
			return at
		}
		end, delimited, ascii := p.scanValue(tag, value)
		p.addField(tag, at, value, end, ascii)
		if !delimited {
			p.checkEnd(end, false)
			return end
		}
		at = end + len(p.delimiter)
		p.delimiters++
		p.noteLength(tag, value, at)
	}
}

// startsAnother reports whether a tag can only be the start of the next message.
func (p *Parser) startsAnother(tag int) bool {
	switch m := &p.message; tag {
	case tagBeginString:
		return len(m.fields) > 0
	case tagBodyLength:
		return m.Has(tagBodyLength) || m.Has(tagMsgType) && !m.Has(tagBeginString)
	case tagMsgType:
		return m.Has(tagMsgType)
	}
	return false
}

// noteLength keeps what a field says of the length of the body, or of the data field after it.
func (p *Parser) noteLength(tag, value, next int) {
	switch p.dataTag = 0; {
	case tag == tagBodyLength:
		p.body, p.delimiters = next, 0
		p.bodyLength, _ = numberAt(p.data, value)
	case kindOf(tag) == dataLengthTag:
		p.dataTag = tag + 1
		p.dataLength, _ = numberAt(p.data, value)
	}
}

func endsInSecretTag(text []byte) bool {
	tag, _ := numberAt(text, len(bytes.TrimRight(text, "0123456789")))
	return kindOf(tag) == secretTag
}

// addField appends data[at:end] to the message, whose value starts at data[value].
func (p *Parser) addField(tag, at, value, end int, ascii bool) {
	start := len(p.text) + value - at
	if p.quotedSecret > 0 {
		end, p.quotedSecret = min(end, p.quotedSecret), 0
	}
	switch {
	case kindOf(tag) == secretTag:
		p.text = append(p.text, p.data[at:value]...)
	case ascii:
		p.text = append(p.text, p.data[at:end]...)
	default:
		p.text = append(append(p.text, p.data[at:value]...), p.decode(p.data[value:end])...)
	}
	end = len(p.text)
	for start < end && isPadding(p.text[end-1]) {
		end--
	}
	for start < end && isPadding(p.text[start]) {
		start++
	}
	p.message.add(tag, start, end)
	p.text = append(p.text, '|')
}

func isPadding(c byte) bool { return c == ' ' || c == 0 || c == '\t' }

func (p *Parser) decode(value []byte) string {
	if utf8.Valid(value) {
		for _, r := range string(value) {
			p.shrinkage += max(0, utf8.RuneLen(r)-2)
		}
	}
	if p.Charset == nil {
		return string(bytes.ToValidUTF8(value, []byte("\uFFFD")))
	}
	return p.Charset.Decode(value)
}
