package synth

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strconv"
	"strings"
)

// A column is one field of a DBF or pipe-delimited file.
type column struct {
	name          string
	kind          byte // 'C' or 'N'
	width, places int
	append        func([]byte, *trade) []byte
}

func text(name string, width int, of func(*trade) string) column {
	return column{name, 'C', width, 0, func(b []byte, t *trade) []byte { return append(b, of(t)...) }}
}

func constant(name string, width int, value string) column {
	return text(name, width, func(*trade) string { return value })
}

// digits is a whole number with at least so many digits.
func digits(name string, kind byte, width, least int, of func(*trade) int64) column {
	return column{name, kind, width, 0, func(b []byte, t *trade) []byte { return appendDigits(b, of(t), least) }}
}

// numeric is a decimal. One that does not fit is written as -1.
func numeric(name string, width, places int, of func(*trade) number) column {
	return overflowing(name, width, places, (-one).text(places), of)
}

func overflowing(name string, width, places int, overflow string, of func(*trade) number) column {
	return column{name, 'N', width, places, func(b []byte, t *trade) []byte {
		if out := of(t).append(b, places); len(out)-len(b) <= width {
			return out
		}
		return append(b, overflow...)
	}}
}

// appendPadded writes the column's value at its full width: numbers to the right, and text to the left.
func (c *column) appendPadded(b []byte, t *trade, padding byte) []byte {
	start := len(b)
	b = c.append(b, t)
	size := len(b) - start
	for range c.width - size {
		b = append(b, padding)
	}
	if c.kind == 'N' && size < c.width {
		copy(b[len(b)-size:], b[start:start+size])
		for i := start; i < len(b)-size; i++ {
			b[i] = ' '
		}
	}
	return b
}

// A table is a kind of exchange file with one trade to a record.
type table struct {
	kind    string
	name    string // with UNIT and DATE to be filled in
	archive string
	role    Role
	isDBF   bool
	loose   bool // UTF-8, with no padding
	columns []column
}

// writeRow adds a record to its unit's file.
func (g *generator) writeRow(tb *table, t *trade) {
	columns := g.styled[tb]
	if columns == nil {
		columns = tb.styledColumns(g.Style)
		g.styled[tb] = columns
	}
	out := g.output(tb.kind, t.unit, func() form { return tb.form(t, columns, g.Style) })
	if !tb.isDBF {
		g.line = appendPiped(g.line[:0], t, columns, tb.loose, g.Style)
		out.put(g.line)
		return
	}
	padding := byte(' ')
	if g.Style.has(DBFNULs) {
		padding = 0
	}
	g.line = append(g.line[:0], padding)
	for i := range columns {
		g.line = columns[i].appendPadded(g.line, t, padding)
	}
	out.put(g.line)
	if g.Style.has(DBFDeletedRows) && out.records%5 == 1 {
		g.line[0] = '*'
		out.put(g.line)
	}
}

func appendPiped(b []byte, t *trade, columns []column, loose bool, style Style) []byte {
	for i := range columns {
		if loose || style.has(Trimmed) {
			b = append(columns[i].append(b, t), '|')
		} else {
			b = append(columns[i].appendPadded(b, t, ' '), '|')
		}
	}
	if style.has(ClosingPipe) {
		return b
	}
	return b[:len(b)-1]
}

func (tb *table) styledColumns(style Style) []column {
	columns := slices.Clone(tb.columns)
	if style.has(AddedField) {
		columns = append(columns, constant("SPARE", 4, "n/a"))
	}
	if !tb.isDBF {
		return columns
	}
	if style.has(DBFReordered) {
		slices.Reverse(columns)
	}
	for i := range columns {
		c := &columns[i]
		if style.has(DBFWider) {
			c.width += 3
		}
		if style.has(DBFAllText) {
			c.kind, c.places = 'C', 0
		}
		if style.has(DBFOtherCase) {
			c.name = strings.Map(func(r rune) rune { return r ^ 0x20 }, c.name) // names are all letters
		}
	}
	return columns
}

func (tb *table) form(t *trade, columns []column, style Style) form {
	month, _ := strconv.Atoi(t.date[4:6]) // the depository writes it as one digit in hex
	names := strings.NewReplacer("UNIT", t.unit, "DATE", t.date, "MDD", strconv.FormatInt(int64(month), 16)+t.date[6:])
	f := form{name: names.Replace(tb.name), role: tb.role, legacy: !tb.loose}
	if t.unit == retailUnit {
		f.archive = names.Replace(tb.archive)
	}
	switch {
	case tb.isDBF:
		f.shape, f.head = dbfRecords, [][]byte{dbfHeader(columns, style)}
	case style.has(Titled):
		var titles [][]byte
		for _, c := range columns {
			titles = append(titles, []byte(c.name))
		}
		f.head = [][]byte{bytes.Join(titles, []byte("|"))}
	}
	return f
}

// dbfHeader returns a dBASE III header, or Visual FoxPro's. Its record count is filled in when the file is closed.
func dbfHeader(columns []column, style Style) []byte {
	header := make([]byte, 32)
	copy(header, []byte{0x03, 126, 1, 1})
	recordSize := 1
	for _, c := range columns {
		var entry [32]byte
		copy(entry[:11], c.name)
		entry[11], entry[16], entry[17] = c.kind, byte(c.width), byte(c.places)
		header = append(header, entry[:]...)
		recordSize += c.width
	}
	header = append(header, '\r')
	if style.has(DBFBacklink) {
		header[0] = 0x30
		header = append(header, make([]byte, 263)...)
	}
	binary.LittleEndian.PutUint16(header[8:], uint16(len(header)))
	binary.LittleEndian.PutUint16(header[10:], uint16(recordSize))
	return header
}
