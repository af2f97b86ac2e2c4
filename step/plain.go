package step

// A tagKind says what the parser must do about a tag.
type tagKind uint8

const (
	plainTag tagKind = iota
	framingTag
	dataLengthTag // gives the length of the data field whose tag is one higher
	secretTag     // can hold a password
)

var tagKinds = func() (kinds [indexedTags]tagKind) {
	for kind, tags := range map[tagKind][]int{
		framingTag:    {0, tagBeginString, tagBodyLength, tagChecksum, tagMsgType, tagXMLData},
		dataLengthTag: {90, 95, 212, 348, 350, 352, 354},
		secretTag:     {96, 554, 925, 8539},
	} {
		for _, tag := range tags {
			kinds[tag] = kind
		}
	}
	return kinds
}()

func kindOf(tag int) tagKind {
	if uint(tag) >= indexedTags {
		return plainTag
	}
	return tagKinds[tag]
}

// readPlainFields is the fast path of readFields. It takes the run of fields at data[at] that need no care, being
// unpadded ASCII with a one-byte delimiter and another field after it, and returns where the run ends.
func (p *Parser) readPlainFields(at int) int {
	if len(p.delimiter) > 1 || p.dataTag != 0 {
		return at
	}
	m, data, delimiter := &p.message, p.data, p.delimiter[0]
	start, before, shift := at, len(m.fields), len(p.text)-at
	for tag, value := tagAt(data, at); kindOf(tag) == plainTag; {
		end := value
		for end < len(data) && ordinary[data[end]] {
			end++
		}
		if end == len(data) || data[end] != delimiter || data[value] == ' ' || data[end-1] == ' ' {
			break
		}
		nextTag, nextValue := tagAt(data, end+1)
		if nextTag == 0 {
			break
		}
		m.add(tag, value+shift, end+shift)
		at, tag, value = end+1, nextTag, nextValue
	}
	text := append(p.text, data[start:at]...)
	for _, f := range m.fields[before:] {
		text[f.end] = '|'
	}
	p.text = text
	p.delimiters += len(m.fields) - before
	return at
}
