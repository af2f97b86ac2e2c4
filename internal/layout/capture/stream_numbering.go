package capture

import (
	"panhou/internal/layout/szse"
	"panhou/internal/record"
)

// Shenzhen's messages about its streams.
const (
	typeResendRequest     = "U101" // the firm's own, which uses up no number though it names one
	typeShenzhenStreamEnd = "U103"
	typePlatformInfo      = "U104"
	typePlaceHolder       = "UB001" // stands for a report that is too new for the client

	tagPlatformID   = 10180
	tagNoPartitions = 10196
)

// isShenzhenControl tells those messages from Shanghai's that have the same types.
func isShenzhenControl(m *message) bool {
	switch m.Type() {
	case typeResendRequest, typeShenzhenStreamEnd, typePlaceHolder:
		return m.Has(tagReportIndex)
	case typePlatformInfo:
		return m.Has(tagPlatformID) && m.Has(tagNoPartitions)
	}
	return false
}

// number notes the number that a logged message uses up, once r.record holds what was made of it.
func (r *reader) number(m *message) error {
	switch {
	case m.dialect.source == record.Shenzhen:
		r.numberShenzhen(m)
	case m.dialect.numbering != nil:
		key, tag := m.dialect.numbering(m)
		r.streams.mark(key, r.datedNumber(m, tag), &r.record)
	}
	return m.err
}

// datedNumber reads the number in a tag. If there is one, it gives r.record the message's date.
func (r *reader) datedNumber(m *message, tag int) int64 {
	number, err := parseSequence(m.Get(tag))
	if err != nil {
		m.refuse(tag, m.Get(tag), err)
	}
	if number > 0 && r.record.Date == "" {
		if r.record.Date, _ = m.dialect.when(m); r.record.Date == "" {
			r.record.Date, _ = m.timestamp(tagSendingTime)
		}
	}
	return number
}

func (r *reader) numberShenzhen(m *message) {
	key, messageType := partitionOf(m), m.Type()
	if key.platform = szse.PlatformOf(m.Get(tagApplID)); key.platform == "" {
		key.platform = record.Number(m.Get(tagPlatformID))
	}
	switch messageType {
	case typeResendRequest:
	case typePlatformInfo:
		var partitions []string
		for entry := range m.Group(tagNoPartitions, tagPartitionNo) {
			partitions = append(partitions, record.Number(entry.Get(tagPartitionNo)))
		}
		date, _ := shenzhenTime(m)
		r.streams.list(key, partitions, date)
	default:
		mark := record.Mark{Number: r.datedNumber(m, tagReportIndex), Ends: messageType == typeShenzhenStreamEnd}
		rec := &r.record
		if rec.Role == "" {
			identifyShenzhen(m, rec)
		}
		mark.Print = szse.Print(m.Get(tagExecID), rec.Unit, shenzhenReportingUnit(m))
		r.streams.markWith(key, mark, rec)
		if rec.Role != record.Fill && (mark.Number > 0 || messageType == typeReport) {
			r.streams.hear(rec.Date, rec.Unit, rec.Business)
		}
	}
}
