package dbf

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
)

const (
	longestHeader = 1<<16 - 1
	endOfFields   = 0x0D
	endOfFile     = 0x1A
	fieldTypes    = "CNFDLMGPWBIYTVQO+@0"
)

// A dialect is where a family of programs puts the list of fields, and the parts of each entry.
type dialect struct {
	start, step               int
	name, kind, width, places int // the name's length, then offsets
}

var (
	dBase2 = dialect{start: 8, step: 16, name: 11, kind: 11, width: 12, places: 15}
	dBase3 = dialect{start: 32, step: 32, name: 11, kind: 11, width: 16, places: 17} // FoxPro's too
	dBase7 = dialect{start: 68, step: 48, name: 32, kind: 32, width: 33, places: 34}
)

type header struct {
	dialect      dialect
	length       int
	records      int64
	recordLength int
	fieldsEnd    int // a record may be longer than its fields
	language     byte
	codePage     int // 0 if it names none
	columns      []column
	nullFlags    column // Visual FoxPro's hidden column; its Width is 0 if there is none
}

// A column is a Field and its place in a record. Its Name is still in the file's character set.
type column struct {
	Field
	start    int
	nullable bool
	// The places of its bits in _NullFlags, or -1: one says that it is null, and one that it is shorter than its width.
	nullBit, shortBit int
}

func (c *column) in(record []byte) []byte { return record[c.start : c.start+c.Width] }

// parseHeader reads the start of a file. Programs disagree on the version byte, so it only says what to try.
func parseHeader(head []byte) (*header, error) {
	if len(head) < dBase3.start {
		return nil, fmt.Errorf("%w: it has only %d bytes", ErrFormat, len(head))
	}
	if head[0]&7 == 4 {
		if h, err := parseAs(dBase7, head); err == nil {
			return h, nil
		}
	}
	h, err := parseAs(dBase3, head)
	if err != nil && head[0] == 2 {
		if h, err := parseAs(dBase2, head); err == nil {
			return h, nil
		}
	}
	return h, err
}

func parseAs(d dialect, head []byte) (*header, error) {
	uint16At := func(at int) int { return int(binary.LittleEndian.Uint16(head[at:])) }
	h := &header{dialect: d, records: int64(binary.LittleEndian.Uint32(head[4:])), length: uint16At(8), recordLength: uint16At(10)}
	if d == dBase2 {
		h.records, h.length, h.recordLength = int64(uint16At(1)), 521, uint16At(6)
	}
	if h.length <= d.start || h.recordLength == 0 {
		return nil, fmt.Errorf("%w: its header gives no length", ErrFormat)
	}
	if err := h.listColumns(head[:min(h.length, len(head))]); err != nil {
		return nil, err
	}
	if h.length > len(head) {
		return nil, fmt.Errorf("%w, or cut short: its header takes %d bytes, and it has %d", ErrFormat, h.length, len(head))
	}
	if len(h.columns) == 0 && h.recordLength > 1 {
		return nil, fmt.Errorf("%w: it lists no fields", ErrFormat)
	}
	if d != dBase2 {
		h.language, h.codePage = head[29], codePages[head[29]]
	}
	if d == dBase7 && h.codePage == 0 {
		h.codePage = driverCodePage(string(head[32:64]))
	}
	if d == dBase3 && head[15] == 1 {
		return nil, fmt.Errorf("%w that can be read: it is encrypted", ErrFormat)
	}
	return h, h.placeColumns()
}

func (h *header) listColumns(head []byte) error {
	d := h.dialect
	for at := d.start; at+d.step <= len(head) && head[at] != endOfFields && head[at] != 0; at += d.step {
		entry := head[at : at+d.step]
		name, _, _ := bytes.Cut(entry[:d.name], []byte{0})
		kind := entry[d.kind]
		if kind >= 'a' && kind <= 'z' {
			kind -= 'a' - 'A'
		}
		if strings.IndexByte(fieldTypes, kind) < 0 {
			return fmt.Errorf("%w: field %d has the unknown type %q", ErrFormat, len(h.columns)+1, entry[d.kind:][:1])
		}
		field := Field{strings.TrimSpace(string(name)), kind, int(entry[d.width]), int(entry[d.places])}
		h.columns = append(h.columns, column{Field: field, nullable: d == dBase3 && entry[18]&2 != 0})
	}
	return nil
}

// placeColumns adds up the widths, because the offsets in a header are often wrong.
func (h *header) placeColumns() error {
	h.widenText()
	listed := h.columns
	h.columns = nil
	end, bit := 1, 0
	nextBit := func(wanted bool) int {
		if !wanted {
			return -1
		}
		bit++
		return bit - 1
	}
	for _, c := range listed {
		c.start, end = end, end+c.Width
		if c.Type == '0' {
			h.nullFlags = c
			continue
		}
		c.shortBit = nextBit(c.Type == 'V' || c.Type == 'Q')
		c.nullBit = nextBit(c.nullable)
		h.columns = append(h.columns, c)
	}
	if h.fieldsEnd = end; end > h.recordLength {
		return fmt.Errorf("%w: its fields take %d bytes, and a record has %d", ErrFormat, end, h.recordLength)
	}
	return nil
}

// widenText follows Clipper, which keeps the high byte of a text field's width where a number has its places.
// Other programs leave rubbish there, so it counts only if the record has room for it.
func (h *header) widenText() {
	length := 1
	for _, c := range h.columns {
		if length += c.Width; c.Type == 'C' {
			length += c.Places << 8
		}
	}
	for i := range h.columns {
		if c := &h.columns[i]; c.Type == 'C' {
			if length <= h.recordLength {
				c.Width += c.Places << 8
			}
			c.Places = 0
		}
	}
}
