package szse

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strconv"
	"unicode/utf8"

	"panhou/internal/calendar"
	"panhou/internal/record"
)

// A Report is one numbered message of the Binary protocol.
type Report struct {
	Platform  string // "" where the message does not tell
	Print     record.Print
	Partition string // "" before July 2018, when there were none
	Index     int64  // its ReportIndex
	// Record has a Date if the report has one, and a Role if it is a fill, an answer to an order, or a cancel.
	Record record.Record
	Text   string // its fields, as name=value with "|" after each
}

// A Decoder reads the bodies of frames. The zero Decoder is ready for use.
type Decoder struct {
	report Report
	text   []byte
	spans  [fieldCount]struct{ start, end int } // of each value in text
	values [fieldCount]string
	dates  calendar.DateCache
}

// Decode reads a report or a stream's end. The next call overwrites the result.
func (d *Decoder) Decode(messageType uint32, body []byte) (*Report, error) {
	const indexSize = 8
	r, whole := &d.report, len(body)
	*r, d.text = Report{}, d.text[:0]
	if hasPartition(messageType, body) {
		r.Partition, body = strconv.Itoa(int(binary.BigEndian.Uint32(body))), body[4:]
	}
	if len(body) < indexSize {
		return nil, tooShort(messageType, whole, reportIndex)
	}
	r.Index = int64(binary.BigEndian.Uint64(body))

	if messageType == StreamEnd {
		r.Platform = platformID(body[indexSize:])
		return r, nil
	}
	shape := shapeOf(messageType)
	fields := shape.fields
	if shape == other {
		fields = common
	}
	clear(d.spans[:])
	d.text = append(strconv.AppendUint(append(d.text, "MsgType="...), uint64(messageType), 10), '|')
	d.text = append(append(append(d.text, "PartitionNo="...), r.Partition...), '|')
	rest, read := d.appendFields(fields, body)
	if read < len(fields) && shape != other {
		return nil, tooShort(messageType, whole, fields[read])
	}
	d.appendFields(extensions[messageType], rest)
	r.Text = string(d.text)
	for f, span := range d.spans {
		d.values[f] = r.Text[span.start:span.end]
	}
	v := &d.values
	r.Platform, r.Print = PlatformOf(v[applID]), Print(v[execID], v[side], v[submittingPBUID], v[reportingPBUID])
	return r, d.describe(shape)
}

func tooShort(messageType uint32, length int, missing field) error {
	return fmt.Errorf("the body of type %d has %d bytes, and ends before its %s", messageType, length, formats[missing].Name)
}

// hasPartition tells today's layout from the older one, whose ninth byte is a digit of the ApplID.
func hasPartition(messageType uint32, body []byte) bool {
	const partitionAndIndex = 4 + 8
	return len(body) >= partitionAndIndex && (messageType == StreamEnd || body[8] < '0')
}

// appendFields adds to the text as many of the fields as the body holds.
func (d *Decoder) appendFields(fields []field, body []byte) (rest []byte, read int) {
	for i, f := range fields {
		format := &formats[f]
		if len(body) < format.size {
			return nil, i
		}
		d.text = append(append(d.text, format.Name...), '=')
		d.spans[f].start = len(d.text)
		if format.integer {
			d.text = appendNumber(d.text, body[:format.size], format.Places)
		} else {
			d.text = appendText(d.text, body[:format.size])
		}
		d.spans[f].end = len(d.text)
		d.text, body = append(d.text, '|'), body[format.size:]
	}
	return body, len(fields)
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

func (d *Decoder) describe(shape *shape) (err error) {
	r, v := &d.report.Record, values(d.values[:])
	r.Source = record.Shenzhen
	if r.Date, err = v.date(&d.dates); shape == other {
		return nil // a type of the future need not have a time where today's do
	} else if err != nil {
		return err
	}
	if err := shape.describe(v, r); err != nil {
		return err
	}
	if shape.trade {
		r.Role, r.Job = record.Fill, record.JobSZSE
		return nil
	}
	switch r.TradeID = ""; v[execType] {
	case "0":
		r.Role, r.Status = record.Order, record.Accepted
	case "8":
		r.Role, r.Status = record.Order, record.Rejected
	case "4":
		r.Role, r.Quantity, r.Price = record.Cancel, "", ""
		if v[origClOrdID] != "" {
			r.OrderRef = v[origClOrdID]
		}
	}
	return nil
}
