package step

import (
	"bytes"
	"regexp"
)

// delimiters are SOH and the ways in which logs print it. One that begins with another comes before it.
var delimiters = []string{
	"\x01", "|", ";", "^A", "^", "~", "<SOH>", "[SOH]", "#001", "#", `\u0001`, `\x01`, `\001`, "␁",
	", ", ",", "\t", "\x00", "&#1;", "&#01;", "&#x1;", "&#x01;", escapedSOH,
}

// escapedSOH is how a workbook holds it.
const escapedSOH = "_x0001_"

// isPunctuation reports whether a delimiter is one that prose and tables are full of.
func isPunctuation(delimiter string) bool {
	return delimiter == ", " || delimiter == "," || delimiter == "\t"
}

// lookahead is more than it takes to tell whether a message starts at a byte.
const lookahead = 256

// findStart returns where the first message in data starts and what its delimiter is, or -1. The delimiter is "" for
// a message that has lost them, or has one that is not known.
func findStart(data []byte) (start int, delimiter string) {
	for from := 0; ; {
		equals := bytes.IndexByte(data[from:], '=')
		if equals < 0 {
			return -1, ""
		}
		from += equals
		start, delimiter := startAround(data, from)
		if isUnreadable(data, from, delimiter) {
			return from - 1, ""
		} else if start >= 0 {
			return start, delimiter
		}
		from++
	}
}

var (
	lengthAndType = regexp.MustCompile(`^8=(?:FIX|STEP)[^\r\n]*?9(=)\d+[^\r\n]*?35=`)
	runTogether   = regexp.MustCompile(`^9=\d+35=\w+=`)
)

// isUnreadable reports whether data[equals] is the first "=" of a message whose fields cannot be told apart.
func isUnreadable(data []byte, equals int, delimiter string) bool {
	if equals == 0 {
		return false
	}
	head := data[equals-1 : min(len(data), equals+lookahead/2)]
	if head[0] == '9' {
		return delimiter == "" && !endsInDigit(data[:equals-1]) && runTogether.Match(head)
	} else if !hasPrefix(head, "8=FIX") && !hasPrefix(head, "8=STEP") {
		return false
	} else if _, next := afterFirstValue(head[len("8="):]); next > 0 {
		return false
	}
	match := lengthAndType.FindSubmatchIndex(head)
	if match == nil {
		return false
	}
	whole, _ := startAround(data, equals-1+match[2]) // as after a prefix that names the protocol
	return whole < 0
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
		if next == tagBodyLength || delimiter != "" && !endsInDigit(before[:equals-1]) && isNoProse(value, delimiter) {
			return equals - 1, delimiter
		}
	case hasSuffix(before, "9") && len(value) > 0 && isDigit(value[0]):
		if delimiter, next := afterFirstValue(value); next == tagMsgType {
			return equals - 1, delimiter
		}
	case hasSuffix(before, "35") && !endsInDigit(before[:equals-2]):
		if delimiter, next := afterFirstValue(value); next > 0 && isNoProse(value, delimiter) {
			return equals - 2, delimiter
		}
	}
	return -1, ""
}

// isNoProse tells the fields that start a message with no tag 9 from a sentence that lists a few tags.
func isNoProse(data []byte, delimiter string) bool {
	const enough = 4 // fields after the first
	if !isPunctuation(delimiter) {
		return true
	}
	for range enough {
		value, rest, found := bytes.Cut(data, []byte(delimiter))
		if tag, _ := tagAt(rest, 0); !found || tag == 0 || bytes.ContainsAny(bytes.TrimRight(value, " "), " \r\n") {
			return false
		}
		data = rest
	}
	return true
}

// afterFirstValue returns the delimiter after the word that starts data, and the tag after that if there is one.
func afterFirstValue(data []byte) (delimiter string, next int) {
	end := 0
	for end < len(data) && (isWordByte(data[end]) || data[end] == '_' && !hasPrefix(data[end:], escapedSOH)) {
		end++
	}
	if end == 0 {
		return "", 0
	}
	end = skipSpaces(data, end)
	for _, delimiter := range delimiters {
		if hasPrefix(data[end:], delimiter) {
			next, _ = tagAt(data, skipGap(data, end, delimiter))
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

// skipGap passes the spaces and doubled delimiters that may stand between fields.
func skipGap(data []byte, at int, delimiter string) int {
	for at = skipSpaces(data, at); hasPrefix(data[at:], delimiter); {
		at = skipSpaces(data, at+len(delimiter))
	}
	return at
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
