package step

import "bytes"

// A drop copy wraps each message in tag 213 of a 35=n, bare or in <RTRF>. The wrapped one is read in its place.
const (
	tagXMLData  = 213
	typeWrapper = "n"
)

// wrapped is where in the wrapper its message lies.
type wrapped struct {
	start, end int
	delimiter  string
}

// findWrapped looks for a message in the tag 213 whose value starts at data[value].
func (p *Parser) findWrapped(value int) bool {
	m := &p.message
	if i := m.indexed(tagMsgType); i < 0 || string(p.text[m.fields[i].start:m.fields[i].end]) != typeWrapper {
		return false
	}
	head := p.data[value:min(len(p.data), value+lookahead)]
	start, delimiter := findStart(head)
	if start < 0 || bytes.Contains(head[:start], []byte(p.delimiter)) || bytes.ContainsAny(head[:start], "\r\n") {
		return false
	}
	p.inner = wrapped{value + start, len(p.data), delimiter}
	if inner := p.data[p.inner.start:]; inner[0] != '8' { // it has no trailer, and must not take the wrapper's
		for i := range inner {
			if rest := inner[i:]; hasPrefix(rest, "</") || hasPrefix(rest, "&lt;/") || hasPrefix(rest, p.delimiter+"10=") {
				p.inner.end = p.inner.start + i
				break
			} else if i > 0 && hasPrefix(rest, "8=FIX") {
				break
			}
		}
	}
	return true
}
