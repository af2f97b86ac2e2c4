package step

import "bytes"

// delimiters are SOH and the ways in which logs print it. One that begins with another comes before it.
var delimiters = []string{
	"\x01", "|", ";", "^A", "^", "~", "<SOH>", "[SOH]", "#001", "#", `\u0001`, `\x01`, `\001`, "␁",
}

// lookahead is more than it takes to tell whether a message starts at a byte.
const lookahead = 128

// findStart returns where the first message in data starts and what its delimiter is, or -1.
func findStart(data []byte) (start int, delimiter string) {
	for from := 0; ; {
		equals := bytes.IndexByte(data[from:], '=')
		if equals < 0 {
			return -1, ""
		}
		from += equals
		if start, delimiter := startAround(data, from); start >= 0 {
			return start, delimiter
		}
		from++
	}
}

// startAround returns the start of the message whose first "=" is data[equals], or -1.
//
// A digit may come just before a message, as a time stamp's last or that of a message cut short. It could also make
// tag 8 into 58, so it is accepted only where the next tag bears the start out.
func startAround(data []byte, equals int) (start int, delimiter string) {
	before, value := data[:equals], data[equals+1:min(len(data), equals+lookahead/2)]
	switch {
	case hasSuffix(before, "8") && (hasPrefix(value, "FIX") || hasPrefix(value, "STEP")):
		delimiter, next := afterFirstValue(value)
		if next == tagBodyLength || delimiter != "" && !endsInDigit(before[:equals-1]) {
			return equals - 1, delimiter
		}
	case hasSuffix(before, "9") && len(value) > 0 && isDigit(value[0]):
		if delimiter, next := afterFirstValue(value); next == tagMsgType {
			return equals - 1, delimiter
		}
	case hasSuffix(before, "35") && !endsInDigit(before[:equals-2]):
		if delimiter, next := afterFirstValue(value); next > 0 {
			return equals - 2, delimiter
		}
	}
	return -1, ""
}

// afterFirstValue returns the delimiter after the word that starts data, and the tag after that if there is one.
func afterFirstValue(data []byte) (delimiter string, next int) {
	end := 0
	for end < len(data) && (isWordByte(data[end]) || data[end] == '_') {
		end++
	}
	if end == 0 {
		return "", 0
	}
	end = skipSpaces(data, end)
	for _, delimiter := range delimiters {
		if hasPrefix(data[end:], delimiter) {
			next, _ = tagAt(data, skipSpaces(data, end+len(delimiter)))
			return delimiter, next
		}
	}
	return "", 0
}

const maxTag = 100_000_000

// tagAt returns the tag at data[i] and where its value starts, or 0 if no "tag=" is there.
func tagAt(data []byte, i int) (tag, value int) {
	for ; i < len(data) && tag < maxTag; i++ {
		c := data[i]
		if c == '=' {
			return tag, i + 1
		} else if !isDigit(c) {
			break
		}
		tag = tag*10 + int(c-'0')
	}
	return 0, 0
}

// numberAt returns the number at data[i] and where it ends. It reads nine digits at most, so nothing wraps.
func numberAt(data []byte, i int) (n, end int) {
	for limit := min(len(data), i+9); i < limit && isDigit(data[i]); i++ {
		n = n*10 + int(data[i]-'0')
	}
	return n, i
}

func skipSpaces(data []byte, i int) int {
	for i < len(data) && data[i] == ' ' {
		i++
	}
	return i
}

func isDigit(c byte) bool       { return c-'0' <= 9 }
func isWordByte(c byte) bool    { return isDigit(c) || (c|0x20)-'a' < 26 || c == '.' }
func endsInDigit(b []byte) bool { return len(b) > 0 && isDigit(b[len(b)-1]) }

// isLineEnd counts the 0x1A that closes a DOS file as one.
func isLineEnd(c byte) bool { return c == '\n' || c == '\r' || c == 0x1A }

func hasPrefix(b []byte, s string) bool { return len(b) >= len(s) && string(b[:len(s)]) == s }
func hasSuffix(b []byte, s string) bool { return len(b) >= len(s) && string(b[len(b)-len(s):]) == s }
