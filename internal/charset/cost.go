package charset

import (
	"unicode"
	"unicode/utf8"
)

// What a character costs: roughly the bits of surprise at meeting it.
const (
	inWord     = 7  // a letter that goes on with a word of its alphabet
	common     = 12 // an everyday hanzi, or Chinese punctuation
	uncommon   = 16
	rare       = 20
	cutOff     = 24 // half a character
	unassigned = 40
)

func (c *Charset) cost(r run) int {
	switch c.family {
	case utf8Family:
		return utf8Cost(r)
	case singleByte:
		return c.singleByteCost(r)
	}
	return c.doubleByteCost(r)
}

func utf8Cost(r run) (cost int) {
	previous := rune(r.before)
	for b := r.bytes; len(b) > 0; {
		n, whole := nextUTF8(b)
		char, _ := utf8.DecodeRune(b)
		switch {
		case !whole && b[0] >= 0xE0 && previous != utf8.RuneError && utf8.RuneLen(previous) >= 3:
			cost += common // a field's width cuts Chinese in UTF-8 two times in three
		case !whole:
			cost += cutOff
		case n == 1, !unicode.IsGraphic(char):
			cost += unassigned
		case n == 3:
			cost += common
		case isAccent(char) && previous < utf8.RuneSelf && isLower(byte(previous)),
			unicode.Is(unicode.Latin, char) && (isLower(r.before) || isLower(r.after)),
			sameAlphabet(previous, char):
			cost += inWord
		default:
			cost += rare
		}
		previous, b = char, b[n:]
	}
	return cost
}

var alphabets = []*unicode.RangeTable{unicode.Cyrillic, unicode.Greek, unicode.Arabic, unicode.Hebrew, unicode.Armenian}

func sameAlphabet(a, b rune) bool {
	for _, alphabet := range alphabets {
		if unicode.Is(alphabet, a) {
			return unicode.Is(alphabet, b) && unicode.IsLetter(b)
		}
	}
	return false
}

func (c *Charset) singleByteCost(r run) (cost int) {
	var buffer [2 * utf8.UTFMax]byte
	for i := range r.bytes {
		char, _ := utf8.DecodeRune(c.appendCharacter(buffer[:0], r.bytes[i:i+1]))
		touchesASCII := i == 0 && isLetter(r.before) || i == len(r.bytes)-1 && isLetter(r.after)
		switch {
		case char == utf8.RuneError:
			cost += unassigned
		case len(r.bytes) == 1 && r.after == FieldEnd:
			cost += cutOff // as likely to be half of another set's character, so it decides nothing
		case !unicode.IsLetter(char):
			cost += rare + 1
		case touchesASCII || !unicode.Is(unicode.Latin, char):
			cost += inWord + 1
		default:
			cost += uncommon
		}
	}
	return cost
}

func (c *Charset) doubleByteCost(r run) (cost int) {
	for b := append(r.bytes, r.after); len(b) > 1; {
		n, whole := c.next(b)
		switch {
		case n == 2 && whole:
			cost += c.pairCost(b[0], b[1])
		case n == 2, c.family == gbFamily && isDigit(r.before) && isDigit(b[1]):
			cost += uncommon // one half of a four-byte character
		case whole && c.family == shiftJISFamily:
			cost += inWord + 1 // half-width kana
		case whole:
			cost += unassigned
		case cost > 0:
			cost += uncommon // a field's width cut the text short
		default:
			cost += cutOff
		}
		b = b[n:]
	}
	return cost
}

// pairCost goes by the zones of each standard, which put the everyday characters first.
func (c *Charset) pairCost(lead, trail byte) int {
	within := func(low, high byte) bool { return lead >= low && lead <= high }
	switch c.family {
	case gbFamily:
		switch {
		case trail < 0xA1:
			return rare
		case within(0xB0, 0xD7), lead == 0xA1, lead == 0xA3:
			return common
		case within(0xD8, 0xF7):
			return uncommon
		case within(0xAA, 0xAF), lead >= 0xF8:
			return cutOff // private use
		}
		return rare
	case big5Family:
		switch {
		case trail > 0x7E && trail < 0xA1:
			return unassigned
		case within(0xA1, 0xC6):
			return common
		case within(0xC9, 0xF9):
			return uncommon
		}
		return cutOff
	}
	return common
}

// isAccent reports whether a character is one of the marks that macOS stores apart from their Latin letters.
func isAccent(char rune) bool { return char >= 0x300 && char <= 0x30C || char == 0x327 }

func isLower(b byte) bool  { return b >= 'a' && b <= 'z' }
func isLetter(b byte) bool { return isLower(b | 0x20) }
