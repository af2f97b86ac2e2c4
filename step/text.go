package step

const (
	tagText = 58
	// maxText bounds the search for the end of a text that holds line breaks.
	maxText = 8 << 10
)

// textResumes returns where the text in tag 58 ends, if it goes on past the line end at data[i], or else 0. It goes
// on when the rest of the message follows before another starts.
func (p *Parser) textResumes(i int) int {
	if p.endsBody(i) && !p.message.Has(tagBeginString) && !p.goesOnWithFields(i) {
		return 0
	}
	for at := i; at < min(len(p.data), i+maxText) && isLineEnd(p.data[at]); {
		var found bool
		if at, found = p.seekDelimiter(at + 1); !found && at < len(p.data) && p.data[at] == '=' {
			break
		}
		if closes := hasSuffix(p.data[i:at], p.delimiter) && !isPunctuation(p.delimiter); closes && !found {
			at, found = at-len(p.delimiter), true
		}
		if found || p.endsBody(at) {
			p.spansLines, p.brokenText = true, true
			return at
		}
	}
	return 0
}

// goesOnWithFields reports whether the line after the line end at data[i] has more fields of this message.
func (p *Parser) goesOnWithFields(i int) bool {
	for i < len(p.data) && isLineEnd(p.data[i]) {
		i++
	}
	_, found := p.seekDelimiter(i)
	return found
}
