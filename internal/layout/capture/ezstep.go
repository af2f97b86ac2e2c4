package capture

import (
	"cmp"

	"panhou/internal/decimal"
	"panhou/internal/record"
)

// isEzSTEP knows a message by the session header and trailer that it lacks.
func isEzSTEP(m *message) bool {
	switch {
	case m.Has(tagBeginString), m.Has(tagCheckSum), m.Has(tagSenderCompID):
		return false
	case m.Has(tagBodyLength):
		return m.Has(tagSecurityID) || !m.Has(tagSymbol)
	}
	return m.parties.unit.present && m.parties.account.present
}

// The ExecTypes that only ETF reports have.
const (
	goldTrade          = "J"
	settlement         = "K"
	settlementReversed = "5"
)

func isEzSTEPFill(m *message) bool {
	if m.Type() != typeReport || m.Get(tagText) == "ZRT_RPT_END" {
		return false
	}
	switch m.broadcast {
	case "07", "08", "09", "10": // other firms' lending orders, forwarded
		return false
	}
	switch m.Get(tagExecType) {
	case "F", goldTrade:
		return true
	case settlement, settlementReversed:
		return m.Has(tagReportType)
	}
	return false
}

// A business is what one kind of fill is matched to, and the fields of it that have a meaning.
type business struct {
	job    record.Job
	code   string
	fields record.Fields // Leg means that the security is the leg
	status record.Status
}

var (
	tradeFields   = record.Set(record.OrderRef, record.SideField, record.Quantity, record.Price, record.Amount)
	lendingFields = record.Set(record.OrderRef, record.SideField, record.Quantity, record.Price, record.Term)
	splitFields   = record.Set(record.Leg, record.Quantity)

	blockTrade = business{job: record.JobDGH, fields: tradeFields}
	anyLending = business{job: record.JobBGH, code: record.AnyLending, fields: lendingFields}
	pledge     = business{job: record.JobZQGH, fields: record.Set(record.Leg, record.OrderRef, record.SideField, record.Quantity)}
	moneyFund  = business{job: record.JobBGH, status: record.NoRow}
	oldCashETF = business{job: record.JobBGH, code: record.AnyCashETF, fields: record.Set(record.Leg, record.SideField, record.Quantity, record.Amount)}
	oldGoldETF = business{job: record.JobBGH, code: record.AnyGoldETF, fields: record.Set(record.Leg, record.SideField, record.Quantity)}
)

// businessOf classifies a fill that has no tag 856, by its bcasttype or else by its tags.
func businessOf(m *message) business {
	if code := hongKongBusiness(m); code != "" {
		return business{job: record.JobHGH, code: code, fields: tradeFields}
	}
	applID := m.Get(tagApplID)
	switch m.broadcast {
	case "":
		return businessByTags(m)
	case "01":
		return oldCashETF
	case "16":
		return oldGoldETF
	case "02", "14":
		return blockTrade
	case "05":
		return business{job: record.JobBGH, code: "ZPT", fields: lendingFields}
	case "06":
		return business{job: record.JobBGH, code: "ZII", fields: lendingFields}
	case "12":
		return moneyFund
	case "13":
		return businessNamed(applID)
	case "17":
		return businessNamed(cmp.Or(applID, "BIP"))
	case "18":
		return businessNamed(cmp.Or(applID, "BIY"))
	case "19":
		return businessNamed(cmp.Or(applID, "PFP"))
	case "21":
		return pledge
	}
	return business{code: applID}
}

func businessByTags(m *message) business {
	switch {
	case m.Get(tagTerm) != "":
		return anyLending
	case m.Get(tagApplID) != "":
		return businessNamed(m.Get(tagApplID))
	case m.Get(tagExecType) == goldTrade:
		return oldGoldETF
	case m.parties.otherAccount.present:
		return blockTrade
	case m.Has(tagText):
		return moneyFund
	case !m.Has(tagLastPx) && !m.amends:
		return pledge
	}
	return business{}
}

func businessNamed(code string) business {
	switch code {
	case "PFP", "BIP", "BIY":
		return business{job: record.JobBGH, code: code, fields: tradeFields}
	case "LFP", "LFM":
		return business{job: record.JobBGH, code: code, fields: splitFields}
	}
	return business{code: code}
}

func ezstepFill(m *message, r *record.Record) {
	m.needValues(tagExecID, tagSecurityID, tagTransactTime)
	m.needParties(r)
	r.TradeID = record.Number(r.TradeID)
	if m.Get(tagExecType) == goldTrade || m.broadcast == "16" {
		r.OrderRef = "" // the Gold Exchange places these orders, not the firm
	} else if m.Get(tagReportType) != "" {
		m.need(tagClOrdID)
	}
	if m.Get(tagReportType) != "" {
		etfFill(m, r)
	} else {
		businessOf(m).complete(m, r)
	}
}

// complete gives a fill the fields of its business. One that no row is compared with keeps whatever it has.
func (b business) complete(m *message, r *record.Record) {
	r.Job, r.Business, r.Status = b.job, b.code, b.status
	if b.fields == nil {
		r.Quantity, r.Price, r.Amount = m.number(tagLastQty), m.number(tagLastPx), m.number(tagTotalValueTraded)
		return
	}
	if b.fields.Has(record.OrderRef) {
		m.need(tagClOrdID)
	}
	if b.fields.Has(record.Leg) {
		r.Leg = r.Security
	}
	if b.fields.Has(record.SideField) {
		m.needSide(r)
	} else {
		r.Side = ""
	}
	number := func(field record.Field, tag int) decimal.Decimal {
		if b.fields.Has(field) {
			return m.needNumber(tag)
		}
		return decimal.None
	}
	r.Quantity, r.Price = number(record.Quantity, tagLastQty), number(record.Price, tagLastPx)
	r.Amount, r.Term = number(record.Amount, tagTotalValueTraded), number(record.Term, tagTerm)
}
