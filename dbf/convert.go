package dbf

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"math"
	"strconv"
	"strings"
	"time"

	"panhou/internal/decimal"
)

func (f Field) isText() bool { return strings.IndexByte("CNFDL", f.Type) >= 0 }

// IsMemo reports whether the field only points into a memo file.
func (f Field) IsMemo() bool {
	return strings.IndexByte("MGPW", f.Type) >= 0 || f.Type == 'B' && f.Width != 8
}

// convert makes a record's text field by field, for one that has binary values or text beyond ASCII.
func (r *Reader) convert() error {
	r.text, r.ends, r.record.Damage = r.text[:0], r.ends[:0], 0
	for i := range r.columns {
		c := &r.columns[i]
		switch content := r.content(c, r.stored); {
		case c.isText() || c.Type == 'V':
			unpadded := bytes.TrimRight(content, padding)
			text, damage, err := r.decode(r.text, unpadded)
			if err != nil {
				return err
			}
			r.text = append(text, content[len(unpadded):]...)
			r.record.Damage |= damage
		case !c.IsMemo():
			r.text = append(r.text, r.spell(c.Type, content)...)
		}
		r.ends = append(r.ends, len(r.text))
	}
	r.record.Text = string(r.text)
	start := 0
	for i, end := range r.ends {
		r.record.Fields[i], start = r.record.Text[start:end], end
	}
	return nil
}

// content returns the bytes of a field that count: none for a null, and some for a varchar that is not full.
func (h *header) content(c *column, record []byte) []byte {
	field := c.in(record)
	switch {
	case h.flagged(c.nullBit, record):
		return nil
	case h.flagged(c.shortBit, record) && c.Width > 0:
		return field[:min(int(field[c.Width-1]), c.Width-1)]
	}
	return field
}

func (h *header) flagged(bit int, record []byte) bool {
	return bit >= 0 && bit/8 < h.nullFlags.Width && h.nullFlags.in(record)[bit/8]&(1<<(bit%8)) != 0
}

// spell writes out a binary value. dBase 7 stores numbers so that they sort as bytes, and all zeros for none.
func (h *header) spell(kind byte, b []byte) string {
	const signBit = 1 << 63
	little, big := binary.LittleEndian, binary.BigEndian
	integer := (kind == 'I' || kind == '+') && len(b) == 4
	switch {
	case h.dialect == dBase7 && len(bytes.Trim(b, "\x00")) == 0:
		return ""
	case integer && h.dialect == dBase7:
		return strconv.Itoa(int(int32(big.Uint32(b) ^ 1<<31)))
	case integer:
		return strconv.Itoa(int(int32(little.Uint32(b))))
	case len(b) != 8 || kind == 'Q':
		return hex.EncodeToString(b)
	case string(b) == "        ":
		return ""
	case kind == 'Y':
		return decimal.FromInt(int64(little.Uint64(b)), 4).Padded(4)
	case kind == 'B':
		return spellDouble(little.Uint64(b))
	case kind == 'O' && b[0] >= 0x80:
		return spellDouble(big.Uint64(b) ^ signBit)
	case kind == 'O':
		return spellDouble(^big.Uint64(b))
	case kind == '@' && b[0]&0x7F == 0x42 && h.dialect == dBase7: // a double that counts milliseconds from the year 1
		const dayZero = 1721425
		return spellInstant(dayZero, int64(math.Float64frombits(big.Uint64(b)&^signBit)))
	case kind == '@' && h.dialect == dBase7:
		return spellInstant(big.Uint32(b)&^(1<<31), int64(big.Uint32(b[4:])&^(1<<31)))
	case kind == '@', kind == 'T':
		return spellInstant(little.Uint32(b), int64(little.Uint32(b[4:])))
	}
	return strconv.FormatInt(int64(little.Uint64(b)), 10)
}

// spellDouble gives the shortest decimal that the stored double is nearest to, which is the one that was typed.
func spellDouble(bits uint64) string {
	double := math.Float64frombits(bits)
	if math.IsNaN(double) || math.IsInf(double, 0) {
		return ""
	}
	return strconv.FormatFloat(double, 'f', -1, 64)
}

func spellInstant(julianDay uint32, milliseconds int64) string {
	const unixEpoch, day = 2440588, 24 * 60 * 60 * 1000
	if julianDay == 0 {
		return ""
	}
	return time.UnixMilli((int64(julianDay)-unixEpoch)*day + milliseconds).UTC().Format("2006-01-02 15:04:05.999")
}
