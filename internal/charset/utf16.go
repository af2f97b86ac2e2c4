package charset

import (
	"bytes"
	"encoding/binary"
)

// This file knows UTF-16 by sight: by its mark, or by the NUL that it puts on one side of every ASCII character.

const (
	utf8Mark   = "\xEF\xBB\xBF"
	littleMark = "\xFF\xFE"
	bigMark    = "\xFE\xFF"

	sample = 1024 // the bytes by which a line is judged
)

func hasMark(b []byte) bool { return markedOrder(b) != nil }

func markedOrder(b []byte) binary.ByteOrder {
	switch string(b[:min(len(b), 2)]) {
	case littleMark:
		return binary.LittleEndian
	case bigMark:
		return binary.BigEndian
	}
	return nil
}

func isText(b byte) bool {
	return b >= ' ' && b < 0x7F || b == '\n' || b == '\r' || b == '\t' || b == 1
}

// orderOfFile returns the order of a file that starts in UTF-16, or nil.
func orderOfFile(head []byte) binary.ByteOrder {
	if order := markedOrder(head); order != nil {
		return order
	}
	head = head[:min(len(head), sample)]
	if start, order := findUTF16(head, len(head), true); order != nil && start > 0 {
		return nil
	} else if order != nil {
		return order
	}
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} { // a few short lines
		if bytes.Contains(head, []byte{0}) && len(head)%2 == 0 && isWide(head, order) {
			return order
		}
	}
	return nil
}

// orderOfLine returns that of a line which follows one in UTF-16, or nil if it is in some other set.
func orderOfLine(line []byte, before binary.ByteOrder) binary.ByteOrder {
	line = line[:min(len(line), sample)]
	beforeNUL, _, _ := bytes.Cut(line, []byte{0})
	switch {
	case hasMark(line):
		return markedOrder(line)
	case isNarrow(beforeNUL), len(beforeNUL) >= 4 && IsASCII(beforeNUL[:2]) && !isWide(beforeNUL, before):
		return nil
	case startsUnits(line):
		return binary.BigEndian
	case len(beforeNUL) == 1 && startsUnits(line[1:]):
		return binary.LittleEndian
	}
	return before
}

// isNarrow reports whether bytes are text in a set that agrees with ASCII. Chinese in UTF-16 is often ASCII by chance,
// but not for long.
func isNarrow(b []byte) bool {
	const shortestLine, longRun = 4, 16
	run := 0
	for i := 0; i < len(b) && run < longRun; i++ {
		if run++; !isText(b[i]) {
			run = 0
		}
	}
	return run == longRun || run == len(b) && run >= shortestLine && bytes.Contains(b[shortestLine-1:], []byte("\n")) ||
		bytes.Contains(b, []byte("\r\n")) || bytes.HasPrefix(b, []byte(utf8Mark))
}

// startsUnits reports whether the NUL that starts b is one of those between ASCII characters in UTF-16. A NUL that
// stands for SOH, or for an empty field, never has another just past a letter or a digit.
func startsUnits(b []byte) bool {
	const enough, most = 2, 16
	words := 0
	for i := 0; i < 2*most && i+2 < len(b) && b[i] == 0 && isText(b[i+1]) && b[i+2] == 0 && words < enough; i += 2 {
		switch c := b[i+1]; {
		case isDigit(c), (c|0x20)-'a' < 26, c == '=':
			words++
		case c == '\r' && i+3 < len(b) && b[i+3] == '\n':
			return true
		}
	}
	return words == enough
}

// findUTF16 returns where the first stretch of UTF-16 starts, going by the NULs in b[:limit], or a nil order.
func findUTF16(b []byte, limit int, startsLine bool) (start int, order binary.ByteOrder) {
	for nul := 0; nul < limit; nul++ {
		next := bytes.IndexByte(b[nul:limit], 0)
		if next < 0 {
			break
		}
		nul += next
		if endsLine := nul > 0 && bytes.HasPrefix(b[nul-1:], []byte("\r\x00\n\x00")); endsLine || startsUnits(b[nul:]) {
			return startOfStretch(b, nul, startsLine)
		}
	}
	return 0, nil
}

// startOfStretch looks back from a NUL of UTF-16 to its mark, or else to the start of its line.
func startOfStretch(b []byte, nul int, startsLine bool) (start int, order binary.ByteOrder) {
	from := max(0, nul-sample)
	for start = nul - 2; start >= from; start-- {
		if order := markedOrder(b[start:]); order != nil && (order == binary.BigEndian) == ((nul-start)%2 == 0) {
			return start, order
		}
	}
	for start = from; start <= nul; start++ {
		if start == 0 && !startsLine || start > 0 && b[start-1] != '\n' && (b[start-1] != '\r' || b[start] == '\n') {
			continue
		}
		if order = binary.LittleEndian; (nul-start)%2 == 0 {
			order = binary.BigEndian
		}
		if beforeNUL, _, _ := bytes.Cut(b[start:nul], []byte{0}); !isNarrow(beforeNUL) && isWide(b[start:nul], order) {
			return start, order
		}
	}
	if nul == 0 {
		return 0, binary.BigEndian
	}
	return nul - 1, binary.LittleEndian // the line before it had no end
}

// isWide reports whether bytes, read as UTF-16, are the letters and signs of Chinese or of a Latin script.
func isWide(b []byte, order binary.ByteOrder) bool {
	for ; len(b) >= 2; b = b[2:] {
		switch c := order.Uint16(b); {
		case c < 0x80 && isText(byte(c)), c >= 0xA0 && c < 0x180:
		case c >= 0x2010 && c <= 0x201F, c >= 0x3000 && c <= 0x3011, c >= 0x4E00 && c <= 0x9FFF, c >= 0xFF01 && c <= 0xFFE5:
		default:
			return false
		}
	}
	return true
}
