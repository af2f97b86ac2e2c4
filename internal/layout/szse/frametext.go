package szse

import (
	"bytes"
	"encoding/binary"
	"strconv"
	"unicode/utf8"
)

// A frameText is a frame's fields written out as the file has them, each under its name.
type frameText struct {
	bytes []byte
	spans []span
}

// A span is where a field's value is in the text.
type span struct {
	field      field
	start, end int
}

func (t *frameText) start(messageType uint32, partition string) {
	t.bytes = append(strconv.AppendUint(append(t.bytes[:0], "MsgType="...), uint64(messageType), 10), '|')
	t.bytes, t.spans = append(append(append(t.bytes, "PartitionNo="...), partition...), '|'), t.spans[:0]
}

// add writes as many of the items as the body holds. It is not sound if it holds less than one of them counts.
func (t *frameText) add(items []item, body []byte) (read int, sound bool) {
	for i := range items {
		it := &items[i]
		size := formats[it.field].size
		if len(body) < size {
			return i, true
		}
		head := body[:size]
		t.open(it.field)
		t.addValue(it.field, head)
		t.close()
		if body = body[size:]; it.entry == nil && it.body == 0 {
			continue
		}
		count, each := int64(binary.BigEndian.Uint32(head)), 0
		for _, f := range it.entry {
			each += formats[f].size
		}
		if count*int64(max(each, 1)) > int64(len(body)) {
			return i, false
		}
		counted := body[:int(count)*max(each, 1)]
		if body = body[len(counted):]; it.body != 0 {
			t.open(it.body)
			t.addValue(it.body, counted)
			t.close()
		} else {
			t.addGroup(it.entry, each, counted)
		}
	}
	return len(items), true
}

// addGroup writes each field of a group as the list of its values.
func (t *frameText) addGroup(entry []field, entrySize int, entries []byte) {
	offset := 0
	for _, f := range entry {
		t.open(f)
		for at := offset; at < len(entries); at += entrySize {
			if at > offset {
				t.bytes = append(t.bytes, ',')
			}
			t.addValue(f, entries[at:at+formats[f].size])
		}
		t.close()
		offset += formats[f].size
	}
}

func (t *frameText) open(f field) {
	t.bytes = append(append(t.bytes, formats[f].Name...), '=')
	t.spans = append(t.spans, span{field: f, start: len(t.bytes)})
}

func (t *frameText) close() {
	t.spans[len(t.spans)-1].end = len(t.bytes)
	t.bytes = append(t.bytes, '|')
}

func (t *frameText) addValue(f field, b []byte) {
	if format := &formats[f]; format.integer {
		t.bytes = appendNumber(t.bytes, b, format.Places)
	} else {
		t.bytes = appendText(t.bytes, b)
	}
}

func appendText(text, b []byte) []byte {
	for len(b) > 0 && b[len(b)-1] <= ' ' {
		b = b[:len(b)-1]
	}
	for len(b) > 0 && b[0] <= ' ' {
		b = b[1:]
	}
	if !utf8.Valid(b) {
		b = bytes.ToValidUTF8(b, []byte("\uFFFD"))
	}
	return append(text, b...)
}

// appendNumber writes a big-endian integer with its implied decimals. Only those of eight bytes have a sign.
func appendNumber(text, b []byte, places int) []byte {
	var n uint64
	for _, c := range b {
		n = n<<8 | uint64(c)
	}
	if int64(n) < 0 {
		text, n = append(text, '-'), -n
	}
	if places == 0 {
		return strconv.AppendUint(text, n, 10)
	}
	scale := uint64(1)
	for range places {
		scale *= 10
	}
	text = strconv.AppendUint(text, n/scale, 10)
	point := len(text)
	text = strconv.AppendUint(text, scale+n%scale, 10) // the leading 1 keeps the fraction's zeros, and becomes the point
	text[point] = '.'
	return text
}
