package charset

import (
	"bytes"
	"encoding/binary"
	"io"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// stretches reads a text that may change to or from UTF-16, as a log does when PowerShell appends to it.
type stretches struct {
	target   *Charset // what UTF-16 is converted to; without one it is left out
	isBinary bool     // nothing is converted

	in             io.Reader
	err            error // that ended it
	buffer, window []byte
	order          binary.ByteOrder // of the stretch that the window starts in, or nil if that is not UTF-16
	startsLine     bool             // the window does
	converted      []byte
	ready          []byte
}

func newStretches(r io.Reader) *stretches {
	s := &stretches{in: r, target: UTF8, buffer: make([]byte, 32<<10), startsLine: true}
	s.fill()
	return s
}

// fill leaves enough in the window to judge a line by, unless the file ends first.
func (s *stretches) fill() {
	if s.err != nil || len(s.window) >= 4*sample {
		return
	}
	n := copy(s.buffer, s.window)
	for s.err == nil && n < 4*sample {
		var more int
		more, s.err = s.in.Read(s.buffer[n:])
		n += more
	}
	s.window = s.buffer[:n]
}

// start passes over what stands before the text, and returns the set that a mark there names, unless that is UTF-16.
func (s *stretches) start() *Charset {
	if !startsUnits(s.window) && !isWide(s.window[:min(len(s.window), sample)], binary.BigEndian) {
		for len(s.window) > 0 && s.window[0] == 0 {
			s.window = bytes.TrimLeft(s.window, "\x00")
			s.fill()
		}
	}
	for mark, set := range map[string]*Charset{utf8Mark: UTF8, "\x84\x31\x95\x33": GB18030} {
		if bytes.HasPrefix(s.window, []byte(mark)) {
			s.window = s.window[len(mark):]
			return set
		}
	}
	s.order = orderOfFile(s.window)
	return nil
}

func (s *stretches) Read(p []byte) (int, error) {
	for len(s.ready) == 0 {
		if s.fill(); len(s.window) == 0 {
			return 0, s.err
		}
		if s.order != nil {
			s.convertLine()
		} else {
			s.passBytes()
		}
	}
	n := copy(p, s.ready)
	s.ready = s.ready[n:]
	return n, nil
}

// passBytes hands on the window up to where UTF-16 starts, or may yet prove to.
func (s *stretches) passBytes() {
	end := len(s.window)
	if !s.isBinary {
		searched := end
		if s.err == nil {
			searched, end = end-sample, end-2*sample
		}
		if start, order := findUTF16(s.window, searched, s.startsLine); order != nil {
			end, s.order = start, order
		}
	}
	s.ready, s.window, s.startsLine = s.window[:end], s.window[end:], false
}

// convertLine converts a line of UTF-16, or as much as the window has of it, unless the stretch has ended.
func (s *stretches) convertLine() {
	if s.startsLine {
		if s.order = orderOfLine(s.window, s.order); s.order == nil {
			return
		}
	}
	text, rest := s.converted[:0], s.window
	for s.startsLine = false; !s.startsLine && (len(rest) >= 4 || s.err != nil && len(rest) >= 2); rest = rest[2:] {
		c := rune(s.order.Uint16(rest))
		if utf16.IsSurrogate(c) && len(rest) >= 4 {
			if c = utf16.DecodeRune(c, rune(s.order.Uint16(rest[2:]))); c != utf8.RuneError {
				rest = rest[2:]
			}
		}
		if c != '\uFEFF' {
			text = utf8.AppendRune(text, c)
		}
		s.startsLine = c == '\n' || c == '\r'
	}
	if len(rest) == 1 && s.err != nil { // the file was cut in a unit, or one byte was added to it
		text, rest = utf8.AppendRune(text, halfUnit(rest[0])), nil
	}
	if s.converted, s.window = text, rest; s.target != nil {
		s.ready = s.target.encode(text)
	}
}

func halfUnit(b byte) rune {
	if b == '\n' || b == '\r' || b == 0x1A {
		return rune(b)
	}
	return utf8.RuneError
}

// encode returns UTF-8 in the set, with 0x1A for each character that the set lacks.
func (c *Charset) encode(text []byte) []byte {
	if c.encoding == nil || IsASCII(text) {
		return text
	}
	encoded, _ := encoding.ReplaceUnsupported(c.encoding.NewEncoder()).Bytes(text) // which cannot fail
	return encoded
}
