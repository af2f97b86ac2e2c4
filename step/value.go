package step

import (
	"bytes"
	"slices"
	"strconv"
	"unicode/utf8"
)

// ordinary marks the bytes that mean nothing to framing, whatever the delimiter.
var ordinary = func() (table [256]bool) {
	for c := byte(' '); c < utf8.RuneSelf; c++ {
		table[c] = c != '='
	}
	for _, delimiter := range delimiters {
		table[delimiter[0]] = false
	}
	return table
}()

func isBeyondASCII(c byte) bool { return c >= utf8.RuneSelf }

// scanValue finds where the value at data[start] ends, and whether a delimiter ends it.
func (p *Parser) scanValue(tag, start int) (end int, delimited, ascii bool) {
	if tag == p.dataTag {
		if end, ok := p.scanData(start); ok {
			return end, true, false
		}
	}
	data, ascii := p.data, true
	nextField := 0 // a delimiter before this place is known to be part of the value
	textEnd := 0   // and so is a line end before this one
	for i := start; ; i++ {
		for i < len(data) && ordinary[data[i]] {
			i++
		}
		switch {
		case i == len(data), isLineEnd(data[i]) && i >= textEnd && !p.continuesPast(i):
			if tag == tagText {
				if textEnd = p.textResumes(i); textEnd > 0 {
					continue
				}
			}
			return p.dropSuffix(start, i), false, ascii
		case data[i] == p.delimiter[0] && (len(p.delimiter) == 1 || hasPrefix(data[i:], p.delimiter)):
			if i < nextField {
				continue
			}
			if nextField = p.resumesAfter(tag, i); nextField == 0 {
				return i, true, ascii
			}
		case data[i] == '=':
			if next := p.startInValue(start, i); next >= 0 {
				p.runOver = true
				return next, false, ascii
			}
			if p.quotedSecret == 0 && endsInSecretTag(data[start:i]) {
				p.quotedSecret = i + 1
			}
		case isBeyondASCII(data[i]):
			ascii = false
			i += p.charLen(i) - 1
		}
	}
}

// maxPrintedData bounds the data fields in which a delimiter of several bytes is counted as one.
const maxPrintedData = 128

// scanData finds the end of a data field, which may hold any byte, by the length that came before it.
func (p *Parser) scanData(start int) (end int, ok bool) {
	end, inside := start+p.dataLength, 0
	if len(p.delimiter) > 1 && p.dataLength <= maxPrintedData {
		for i := start; i < min(end, len(p.data)); i++ {
			if hasPrefix(p.data[i:], p.delimiter) {
				i, end, inside = i+len(p.delimiter)-1, end+len(p.delimiter)-1, inside+1
			}
		}
	}
	if end > len(p.data) || !hasPrefix(p.data[end:], p.delimiter) {
		return 0, false
	}
	p.delimiters += inside
	p.spansLines = true
	return end, true
}

// resumesAfter tells a delimiter from a value's own "|" or ";". When no field follows the one at data[i] but the
// message goes on later in the line, it returns the place of the true delimiter. Otherwise it returns 0.
func (p *Parser) resumesAfter(valueOf, i int) int {
	next := i + len(p.delimiter)
	if tag, _ := tagAt(p.data, next); tag > 0 || p.endsBody(i) {
		return 0
	}
	next = skipGap(p.data, next, p.delimiter)
	if tag, _ := tagAt(p.data, next); tag > 0 {
		return 0
	}
	end, found := p.seekDelimiter(next)
	if !found && valueOf == tagText && end > next && end < len(p.data) && isLineEnd(p.data[end]) {
		return p.textResumes(end)
	} else if !found {
		return 0
	}
	return end
}

// seekDelimiter returns the place of the line's next delimiter that has a field after it, or ends the body. Failing
// that it returns where the line ends, or another message starts.
func (p *Parser) seekDelimiter(from int) (at int, found bool) {
	for at = from; at < len(p.data) && !isLineEnd(p.data[at]); at++ {
		if p.data[at] == '=' {
			if start, _ := startAround(p.data, at); start >= 0 {
				return at, false
			}
		} else if hasPrefix(p.data[at:], p.delimiter) {
			tag, _ := tagAt(p.data, skipSpaces(p.data, at+len(p.delimiter)))
			if p.endsBody(at) || tag > 0 && !p.startsAnother(tag) {
				return at, true
			}
		}
	}
	return at, false
}

// startInValue returns the start of a message that has run into the value at data[value], or -1.
func (p *Parser) startInValue(value, equals int) int {
	start, _ := startAround(p.data, equals)
	if start < value {
		return -1
	}
	if equals-start == len("35") {
		// A text may end in "35=D". Another message would repeat a tag of this one, and be as bare as it.
		_, next := afterFirstValue(p.data[equals+1:])
		if p.message.Has(tagBodyLength) || p.message.indexed(next) < 0 {
			return -1
		}
	}
	return start
}

// maxSearch bounds the search for a second copy of a tag.
const maxSearch = 1024

// charLen returns the length of the character at data[i], whose second byte may look like a delimiter.
// It may also be one, after a text that was cut in half a character: a tag that the message otherwise lacks tells so.
func (p *Parser) charLen(i int) int {
	if p.Charset == nil {
		return 1
	}
	n := max(1, min(p.Charset.CharLen(p.data[i:]), len(p.data)-i))
	if n == 1 || !hasPrefix(p.data[i+1:], p.delimiter) {
		return n
	}
	after := i + 1 + len(p.delimiter)
	tag, _ := tagAt(p.data, after)
	switch {
	case p.endsBody(i + 1):
		return 1
	case tag == 0:
		return n
	}
	rest := p.data[after:max(after, min(len(p.data), p.body+p.bodyLength, after+maxSearch))]
	if p.message.indexed(tag) >= 0 || bytes.Contains(rest, []byte(p.delimiter+strconv.Itoa(tag)+"=")) {
		return n
	}
	return 1
}

// dropSuffix returns where a value ends that has no delimiter after it, only the line's end at data[end].
func (p *Parser) dropSuffix(start, end int) int {
	declared := end - (p.bodySoFar(end) + 1 - p.bodyLength)
	if p.body > 0 && start < declared && declared < end && !isWordByte(p.data[declared]) {
		// Text that has been re-encoded is longer than tag 9 says without any suffix.
		if p.shrinkage == 0 && !slices.ContainsFunc(p.data[start:declared+1], isBeyondASCII) {
			return declared
		}
	}
	if p.delimiter == ", " && end > start && p.data[end-1] == ',' { // whose space was trimmed with the line
		return end - 1
	}
	if i := bytes.LastIndexByte(p.data[start:end], p.closer); i >= 0 && p.closer != 0 {
		return start + i
	}
	return end
}
