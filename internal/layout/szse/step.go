package szse

import (
	"errors"
	"strconv"
	"strings"

	"panhou/internal/layout"
	"panhou/internal/record"
	"panhou/step"
)

// The tags that only Shenzhen's trades need, beside those in terms.
const (
	tagOrigClOrdID          = 41
	tagExecType             = 150
	tagTradeReportTransType = 487
	tagTradeReportRefID     = 572
	tagTrdSubType           = 829
	tagTradeReportType      = 856
	tagTrdRptStatus         = 939
	tagApplID               = 1180
	tagTrdAckStatus         = 8912
	tagReportIndex          = 10179
)

// groupTags are the tags of the groups that are compared, and of their entries.
var groupTags = map[field]int{
	underlyingSecurityID: 309, deliveryQty: 8903, substCash: 8904, deliverySide: 10195, noSecurity: 8902,
	legSecurityID: 602, legOrderQty: 685, legSide: 624, noLegs: 555,
}

// TradeType returns the type of the row that a STEP message should have, or nil if it is no trade.
func TradeType(m *step.Message) *Type {
	applID := m.Get(tagApplID)
	suffix := suffixOf(m)
	if len(applID) != applIDWidth || suffix == 0 || applID == OthersBids {
		return nil
	}
	const firstReport = 200000
	var business uint32
	if layout.AllDigits(applID[:2]) {
		business = uint32(applID[0]-'0')*10 + uint32(applID[1]-'0')
	}
	number := firstReport + 100*business + suffix
	switch {
	case suffix == fillSuffix && applID == "417":
		number = bondAuctionFill
	case suffix == responseSuffix && applID == "161":
		number = jointExercise
	case number == 203402:
		number = strategy
	case number == 202002:
		number = custodyTransfer
	}
	if t := typeOf(number); t.class == trade || t.class == answer {
		return t
	}
	return nil
}

// suffixOf returns the last two digits of a message's twin in Binary, or 0 for one that cannot be a trade.
func suffixOf(m *step.Message) uint32 {
	switch m.Type() {
	case "8", "U002":
		switch m.Get(tagExecType) {
		case "F", "G", "H": // a correction or a bust has its fill's form
			return fillSuffix
		case "0", "4", "8":
			return responseSuffix
		}
	case "AR":
		return acknowledgementSuffix
	case "AE":
		// With no ReportIndex it is the firm's own request. One that is alleged (1) or declined (3) is another firm's.
		reportType := m.Get(tagTradeReportType)
		if m.Get(tagTradeReportTransType) == "2" && m.Has(tagReportIndex) && reportType != "1" && reportType != "3" {
			return confirmationSuffix
		}
	}
	return 0
}

// AddTerms gives the record of a STEP message its Status, and what its type compares beyond the common fields.
// The record has its unit and order_ref. What a message that amends a fill leaves out takes no default, so that it stays.
func (d *Decoder) AddTerms(t *Type, m *step.Message, reportingUnit string, amends bool, r *record.Record) *layout.FieldError {
	v := values(d.values[:])
	v[reportingPBUID], d.lacks = reportingUnit, d.lacks[:0]
	var parties *Parties
	for _, f := range t.terms {
		term, found := &terms[f], false
		if term.tag != 0 {
			v[f] = m.Get(term.tag)
			found = v[f] != "" || m.Has(term.tag)
		} else {
			if parties == nil {
				parties = PartiesOf(m)
			}
			v[f], found = parties.find(term)
		}
		if !found {
			if v[f] = term.omitted; v[f] == "" || amends {
				d.lacks = append(d.lacks, f)
			}
		}
	}
	if t.shape != fill {
		v[trdSubType] = m.Get(tagTrdSubType)
		v.readStatus(m)
		if err := v.readComponents(m, t.components); err != nil {
			return underTag(err)
		}
	}
	return underTag(d.addTerms(t, v, d.lacks, r))
}

func (v values) readStatus(m *step.Message) {
	v[execType], v[origClOrdID], v[tradeReportRefID] = m.Get(tagExecType), m.Get(tagOrigClOrdID), m.Get(tagTradeReportRefID)
	v[trdAckStatus], v[trdRptStatus] = m.Get(tagTrdAckStatus), m.Get(tagTrdRptStatus)
	if v[trdRptStatus] == "" && m.Get(tagTradeReportTransType) == "1" {
		v[trdRptStatus] = "2" // the answer to a cancel
	}
}

func (v values) readComponents(m *step.Message, entry []field) error {
	if entry == nil {
		return nil
	}
	count := noSecurity
	if entry[0] == legSecurityID {
		count = noLegs
	}
	for _, f := range entry {
		var list []string
		if tag := groupTags[f]; tag != 0 {
			for e := range m.Group(groupTags[count], groupTags[entry[0]]) {
				value := e.Get(tag)
				if err := checkListed(f, value); err != nil {
					return err
				}
				list = append(list, value)
			}
		}
		v[f] = strings.Join(list, ",")
	}
	return nil
}

// underTag makes an error name the tag of its field.
func underTag(err error) *layout.FieldError {
	if err == nil {
		return nil
	}
	var refusal *layout.FieldError
	if !errors.As(err, &refusal) {
		return &layout.FieldError{Err: err}
	}
	for f := range fieldCount {
		if tag := max(terms[f].tag, groupTags[f]); formats[f].Name == refusal.Field && tag != 0 {
			refusal.Field = "tag " + strconv.Itoa(tag)
		}
	}
	return refusal
}
