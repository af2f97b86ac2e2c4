package szse

import (
	"cmp"
	"encoding/binary"
	"fmt"

	"panhou/internal/calendar"
	"panhou/internal/record"
)

// A Report is one numbered message of the Binary protocol.
type Report struct {
	Platform  string // "" where the message does not tell
	Partition string // "" before July 2018, when there were none
	Index     int64  // its ReportIndex
	Print     record.Print
	// Record has a Date if the report has one, and a Role if it is a trade, an answer to an order, or a cancel.
	Record record.Record
	Text   string // its fields, as name=value with "|" after each
}

// A Decoder reads the reports of one capture. The zero Decoder is ready for use.
type Decoder struct {
	describer
	report Report
	text   frameText
	values [fieldCount]string
	lacks  []field
	dates  calendar.DateCache
}

// Decode reads the body of a report or a stream's end. The next call overwrites the result.
func (d *Decoder) Decode(messageType uint32, body []byte) (*Report, error) {
	const indexSize = 8
	r, whole := &d.report, len(body)
	*r = Report{}
	if hasPartition(messageType, body) {
		r.Partition, body = partitionNo(body), body[4:]
	}
	if len(body) < indexSize {
		return nil, tooShort(messageType, whole, reportIndex)
	}
	r.Index = int64(binary.BigEndian.Uint64(body))
	if messageType == StreamEnd {
		r.Platform = platformID(body[indexSize:])
		return r, nil
	}

	t := typeOf(messageType)
	items, needed := t.items, len(t.shape.items)
	if t.class != trade && t.class != answer && t.shape != response {
		items, needed = common, 0 // only its number counts, and the rest may hold a password
	}
	for _, span := range d.text.spans {
		d.values[span.field] = ""
	}
	d.text.start(messageType, r.Partition)
	read, sound := d.text.add(items, body)
	if read < needed || !sound {
		return nil, tooShort(messageType, whole, items[read].field)
	}
	d.lacks = fieldsOf(d.lacks[:0], items[read:])
	r.Text = string(d.text.bytes)
	v := values(d.values[:])
	for _, span := range d.text.spans {
		v[span.field] = r.Text[span.start:span.end]
	}
	r.Platform, r.Print = PlatformOf(v[applID]), Print(v[execID], v[submittingPBUID], v[reportingPBUID])
	if needed == 0 { // a type of the future need not have a time where today's do
		r.Record.Date, _ = v.date(&d.dates)
		r.Record.Source, r.Record.Unit, r.Record.Business = record.Shenzhen, v[submittingPBUID], v[applID]
		return r, nil
	}
	return r, d.makeRecord(t, v, &r.Record)
}

func fieldsOf(fields []field, items []item) []field {
	for _, it := range items {
		fields = append(fields, it.field)
	}
	return fields
}

func tooShort(messageType uint32, length int, missing field) error {
	what := "its " + formats[missing].Name
	switch missing {
	case noSecurity, noLegs, noBaskets, noAccounts, memoExLen, supplementaryAgreementLen:
		what = "all that " + what + " counts"
	}
	return fmt.Errorf("the body of type %d has %d bytes, and ends before %s", messageType, length, what)
}

// hasPartition tells today's layout from the older one, whose ninth byte is a digit of the ApplID.
func hasPartition(messageType uint32, body []byte) bool {
	const partitionAndIndex = 4 + 8
	return len(body) >= partitionAndIndex && (messageType == StreamEnd || body[8] < '0')
}

func (d *Decoder) makeRecord(t *Type, v values, r *record.Record) (err error) {
	r.Source = record.Shenzhen
	if r.Date, err = v.date(&d.dates); err != nil {
		return err
	}
	if err := d.describe(t, v, d.lacks, r); err != nil || r.Business == OthersBids {
		return err
	}
	if t.class == trade || t.class == answer {
		r.Role, r.Job = record.Fill, record.JobSZSE
		return nil
	}
	switch r.TradeID = ""; v.status(response) {
	case record.Accepted, record.Rejected:
		r.Role, r.Status = record.Order, v.status(response)
	case record.Cancelled:
		r.Role, r.Quantity, r.Price, r.OrderRef = record.Cancel, "", "", cmp.Or(v[origClOrdID], r.OrderRef)
	}
	return nil
}
