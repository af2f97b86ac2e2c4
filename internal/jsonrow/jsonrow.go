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
	return AppendWith(buf, number, values, "")
}

// AppendWith is Append for a row that may end in an object, whose members are given as JSON. The object has its place
// after all the values, so none of those is then left out.
func AppendWith(buf []byte, number int64, values []string, members string) []byte {
	const blanks = `,"","","","","","","","","","","","","","","","","","","","","","","",""`
	filled := len(values)
	for filled > 0 && values[filled-1] == "" {
		filled--
	}
	buf = appendValues(buf, number, values[:filled])
	if members == "" {
		return append(buf, ']')
	}
	for missing := (len(values) - filled) * len(`,""`); missing > 0; missing -= len(blanks) {
		buf = append(buf, blanks[:min(missing, len(blanks))]...)
	}
	return append(append(append(buf, ",{"...), members...), "}]"...)
}

func appendValues(buf []byte, number int64, values []string) []byte {
	buf = strconv.AppendInt(append(buf, '['), number, 10)
	start := len(buf)
	for _, value := range values {
		buf = append(append(append(buf, ',', '"'), value...), '"')
	}
	if !isPlain(buf[start:], len(values)) { // one look at the whole row is much cheaper than one at each value
		buf = buf[:start]
		for _, value := range values {
			buf = AppendString(append(buf, ','), value)
		}
	}
	return buf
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

// AppendString adds a quoted text. It writes every escape as \u00XX, so that a quote always starts or ends a text.
func AppendString(buf []byte, value string) []byte {
	const hex = "0123456789abcdef"
	buf = append(buf, '"')
	for i := range len(value) {
		if c := value[i]; needsEscape(c) {
			buf = append(buf, '\\', 'u', '0', '0', hex[c>>4], hex[c&15])
		} else {
			buf = append(buf, c)
		}
	}
	return append(buf, '"')
}

// Unescape returns the text that AppendString wrote between its quotes.
func Unescape(written string) string {
	if strings.IndexByte(written, '\\') < 0 {
		return written
	}
	var text string
	if json.Unmarshal([]byte(`"`+written+`"`), &text) != nil {
		return written
	}
	return text
}

// Scan reads the start of a row: its number, and one value for each address. Values share the row's memory, and those
// that the row lacks are blank.
func Scan(row string, into []*string) (number int64, err error) {
	number, _, err = ScanWith(row, into)
	return number, err
}

// ScanWith is the reverse of AppendWith.
func ScanWith(row string, into []*string) (number int64, members string, err error) {
	if len(row) < len("[0]") || row[0] != '[' {
		return 0, "", ErrDamaged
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
		start, size := at+len(`,"`), 0
		if row[start] != '"' {
			if size = strings.IndexByte(row[start:], '"'); size < 0 {
				return 0, "", ErrDamaged
			}
		}
		*value, at = row[start:start+size], start+size+1
		if escaped && json.Unmarshal([]byte(row[start-1:at]), value) != nil {
			return 0, "", ErrDamaged
		}
	}
	if at+len(",{}]") < len(row) && row[at+1] == '{' {
		members = row[at+len(",{") : len(row)-len("}]")]
	}
	return number, members, nil
}

// First returns a row's first value as it is written, escapes and all: enough to tell equal values from others.
func First(row string) string {
	_, rest, _ := strings.Cut(row, `"`)
	value, _, _ := strings.Cut(rest, `"`)
	return value
}
