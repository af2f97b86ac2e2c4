package charset

import (
	"bytes"
	"encoding/binary"
	"unicode/utf8"
)

// Damage says what decoding could not keep.
type Damage uint8

// The kinds of damage.
const (
	HalfCharacter Damage = 1 << iota // the start of a character, cut off by its field's width; it is dropped
	Unmapped                         // a private-use or invalid code; it becomes U+FFFD
)

const replacement = string(utf8.RuneError)

// IsASCII reports whether b reads the same in every set.
func IsASCII(b []byte) bool { return asciiLen(b) == len(b) }

// asciiLen returns how many bytes of ASCII b starts with.
func asciiLen(b []byte) int {
	const highBits = 0x8080808080808080
	word, rest := binary.LittleEndian.Uint64, b
	for len(rest) >= 32 && (word(rest)|word(rest[8:])|word(rest[16:])|word(rest[24:]))&highBits == 0 {
		rest = rest[32:]
	}
	for len(rest) >= 8 && word(rest)&highBits == 0 {
		rest = rest[8:]
	}
	for len(rest) > 0 && rest[0] < utf8.RuneSelf {
		rest = rest[1:]
	}
	return len(b) - len(rest)
}

// Decode returns b as UTF-8.
func (c *Charset) Decode(b []byte) (string, Damage) {
	if IsASCII(b) {
		return string(b), 0
	}
	text, damage := c.Append(make([]byte, 0, len(b)*3/2+2*utf8.UTFMax), b)
	return string(text), damage
}

// Append is Decode into a buffer of the caller's.
func (c *Charset) Append(text, b []byte) ([]byte, Damage) {
	var damage Damage
	for {
		n := asciiLen(b)
		if text, b = append(text, b[:n]...), b[n:]; len(b) == 0 {
			return text, damage
		}
		n, whole := c.next(b)
		if whole {
			start := len(text)
			if text = c.appendCharacter(text, b[:n]); bytes.HasPrefix(text[start:], []byte(replacement)) {
				text = text[:start+len(replacement)] // x/text may go on to read the second byte as ASCII
				damage |= Unmapped
			}
		} else {
			damage |= HalfCharacter
		}
		b = b[n:]
	}
}

func (c *Charset) appendCharacter(text, character []byte) []byte {
	if c.family == utf8Family {
		if utf8.Valid(character) {
			return append(text, character...)
		}
		return append(text, replacement...)
	}
	start := len(text)
	text = append(text, make([]byte, 2*utf8.UTFMax)...) // a few Big5 codes are two runes
	n, _, err := c.decoder.Transform(text[start:], character, true)
	if err != nil {
		return append(text[:start], replacement...)
	}
	return text[:start+n]
}

// CharLen returns the length of the character that starts b, or of what there is of it. It is 0 only for an empty b.
func (c *Charset) CharLen(b []byte) int {
	if len(b) == 0 || b[0] < utf8.RuneSelf {
		return min(len(b), 1)
	}
	n, _ := c.next(b)
	return n
}

// next measures the character that starts b, which is not ASCII. A byte that starts none counts as a whole one.
func (c *Charset) next(b []byte) (n int, whole bool) {
	switch {
	case c.family == utf8Family:
		return nextUTF8(b)
	case !c.isLead(b[0]):
		return 1, true
	case len(b) > 1 && b[1] >= 0x40 && b[1] != 0x7F && b[1] != 0xFF:
		return 2, true
	case c.family == gbFamily && len(b) > 1 && isDigit(b[1]):
		return c.nextOfFour(b)
	}
	return 1, false
}

func (c *Charset) isLead(b byte) bool {
	if c.family == singleByte || c.family == shiftJISFamily && b >= 0xA0 && b <= 0xDF {
		return false
	}
	return b >= 0x81 && b <= 0xFE
}

// nextOfFour measures a GB18030 character of the form lead, digit, lead, digit.
func (c *Charset) nextOfFour(b []byte) (n int, whole bool) {
	const lastLead = 0xE3 // of U+10FFFF
	switch {
	case b[0] > lastLead || b[0] > 0x84 && b[0] < 0x90:
		return 1, false
	case len(b) > 3 && c.isLead(b[2]) && isDigit(b[3]):
		return 4, true
	case len(b) == 3 && c.isLead(b[2]):
		return 3, false
	case len(b) == 2:
		return 2, false
	}
	return 1, false
}

func nextUTF8(b []byte) (n int, whole bool) {
	if _, n := utf8.DecodeRune(b); n > 1 {
		return n, true
	}
	for n < len(b) && !utf8.FullRune(b[:n+1]) {
		n++
	}
	return max(n, 1), n == 0
}

func isDigit(b byte) bool { return b-'0' <= 9 }
