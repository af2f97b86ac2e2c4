package capture

import (
	"cmp"
	"errors"
	"fmt"

	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// cashRecordTypes gives jjgh's record type for each kind of cash in a report.
var cashRecordTypes = map[string]string{"1": "A", "2": "B", "3": "C", "9": "I"}

// maxCashLegs bounds the records, each with its own copy of the text, that one message can make.
const maxCashLegs = 32

// etfFill completes one report of an ETF's creation or redemption.
func etfFill(m *message, r *record.Record) {
	switch reportType := m.Get(tagReportType); reportType {
	case "1", "2": // the ETF, and a component
		m.needValues(tagSecurityAltID)
		r.Leg = record.ETFLeg(reportType, layout.RestoreZeros(m.Get(tagSecurityAltID), shanghaiCodeWidth))
		r.Quantity = m.needNumber(tagLastQty)
	case "3":
		cashLegs(m, r)
	case "4", "5": // settlement and its reversal, whose numbers may be negative
		r.Job, r.Leg, r.Status = record.JobJJGH, reportType, record.NoRow
		r.Quantity, r.Amount = m.number(tagLastQty), m.number(tagTotalValueTraded)
		return
	default:
		business{}.complete(m, r)
		return
	}
	r.Job = record.JobJJGH
	m.need(tagOrderID)
	m.needSide(r)
}

func cashLegs(m *message, r *record.Record) {
	for entry := range m.Group(tagNoLegs, tagCashType) {
		kind, amount := entry.Get(tagCashType), entry.Get(tagTotalValueTraded)
		if amount == "" {
			m.refuse(tagTotalValueTraded, amount, decimal.ErrSyntax)
		}
		m.cash = append(m.cash, cashLeg{cmp.Or(cashRecordTypes[kind], kind), m.parseNumber(tagTotalValueTraded, amount)})
	}
	switch announced := m.needNumber(tagNoLegs); {
	case len(m.cash) > maxCashLegs:
		m.fail(fmt.Errorf("the fill has more than %d kinds of cash in group %d", maxCashLegs, tagNoLegs))
	case announced != decimal.FromInt(int64(len(m.cash)), 0):
		m.refuse(tagNoLegs, m.Get(tagNoLegs), errors.New("is not the number of entries that follow"))
	case len(m.cash) == 0:
		r.Status = record.NoRow
	}
}
