// Package jsonrow writes and reads the rows that the store keeps: a JSON array, on one line, of a number and then
// strings, as in [1843,"A000009460","12345"]. SQLite's JSON functions read them too, which encoding/json would do
// here at a tenth of the speed.
package jsonrow

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"
)

// ErrDamaged is the error for text that Append did not write.
var ErrDamaged = errors.New("a stored row is damaged")

// Append adds one row to buf. Blank values at its end are left out.
func Append(buf []byte, number int64, values []string) []byte {
	for len(values) > 0 && values[len(values)-1] == "" {
		values = values[:len(values)-1]
	}
	buf = strconv.AppendInt(append(buf, '['), number, 10)
	start := len(buf)
	for _, value := range values {
		buf = append(append(append(buf, ',', '"'), value...), '"')
	}
	if !isPlain(buf[start:], len(values)) { // one look at the whole row is much cheaper than one at each value
		buf = buf[:start]
		for _, value := range values {
			buf = append(appendEscaped(append(buf, ',', '"'), value), '"')
		}
	}
	return append(buf, ']')
}

func needsEscape(c byte) bool { return c < ' ' || c == '"' || c == '\\' }

// isPlain reports whether some quoted values need no escape.
func isPlain(quoted []byte, values int) bool {
	const ones = 0x0101010101010101
	var control uint64 // the top bit of a byte is set if one of eight was below a space
	rest := quoted
	for ; len(rest) >= 8; rest = rest[8:] {
		word := binary.LittleEndian.Uint64(rest)
		control |= (word - ' '*ones) &^ word
	}
	return control&(0x80*ones) == 0 && !slices.ContainsFunc(rest, func(c byte) bool { return c < ' ' }) &&
		bytes.Count(quoted, []byte{'"'}) == 2*values && bytes.IndexByte(quoted, '\\') < 0
}

// appendEscaped writes every escape as \u00XX, so that a quote in a row always starts or ends a value.
func appendEscaped(buf []byte, value string) []byte {
	const hex = "0123456789abcdef"
	for i := range len(value) {
		if c := value[i]; needsEscape(c) {
			buf = append(buf, '\\', 'u', '0', '0', hex[c>>4], hex[c&15])
		} else {
			buf = append(buf, c)
		}
	}
	return buf
}

// Scan reads the start of a row: its number, and one value for each address. Values share the row's memory, and those
// that the row lacks are blank.
func Scan(row string, into []*string) (number int64, err error) {
	if len(row) < len("[0]") || row[0] != '[' {
		return 0, ErrDamaged
	}
	at, escaped := 1, strings.IndexByte(row, '\\') >= 0
	for ; at < len(row) && row[at]-'0' <= 9; at++ {
		number = number*10 + int64(row[at]-'0')
	}
	for _, value := range into {
		if at+2 >= len(row) {
			*value = ""
			continue
		}
		start := at + len(`,"`)
		size := strings.IndexByte(row[start:], '"')
		if size < 0 {
			return 0, ErrDamaged
		}
		*value, at = row[start:start+size], start+size+1
		if escaped && json.Unmarshal([]byte(row[start-1:at]), value) != nil {
			return 0, ErrDamaged
		}
	}
	return number, nil
}

// First returns a row's first value as it is written, escapes and all: enough to tell equal values from others.
func First(row string) string {
	_, rest, _ := strings.Cut(row, `"`)
	value, _, _ := strings.Cut(rest, `"`)
	return value
}
