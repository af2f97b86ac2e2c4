package reconcile

import (
	"panhou/internal/decimal"
	"panhou/internal/layout/szse"
	"panhou/internal/record"
)

// The fields, as sets of one, so that a rule reads as its row in the manual does.
const (
	tradeID  = fieldSet(1 << 3)
	side     = fieldSet(1 << 4)
	leg      = fieldSet(1 << 15)
	account  = fieldSet(1 << 5)
	security = fieldSet(1 << 6)
	quantity = fieldSet(1 << 7)
	price    = fieldSet(1 << 8)
	amount   = fieldSet(1 << 9)
	orderRef = fieldSet(1 << 1)
	orderID  = fieldSet(1 << 11)
	term     = fieldSet(1 << 16)
	meeting  = fieldSet(1 << 17)
	motion   = fieldSet(1 << 18)

	trade     = tradeID | side | leg
	holding   = account | security
	wholeFill = holding | quantity | price | amount | orderRef
)

// jobs is the catalogue of matching jobs.
var jobs = []*job{
	{name: record.JobDGH, files: []record.Source{"dgh"}, dialect: record.EzSTEP, inFirm: record.MarketShanghai, rules: []*rule{
		{rows: "*", key: trade, compared: wholeFill, priced: true},
	}},
	{name: record.JobBGH, files: []record.Source{"bgh"}, dialect: record.EzSTEP, rules: []*rule{
		{rows: "PFP", key: trade, compared: wholeFill},
		{rows: "BIP", key: trade, compared: wholeFill},
		{rows: "BIY", key: trade, compared: wholeFill},
		{rows: "ZII ZPT", reports: "ZII ZPT " + record.AnyLending, key: trade,
			compared: holding | quantity | price | orderRef | term, checks: []check{lendable}},
		{rows: "LFP", key: tradeID | leg, compared: account | quantity, legs: true, siblings: true, checks: []check{fundOpen}},
		{rows: "LFM", key: tradeID | leg, compared: account | quantity, legs: true, siblings: true, checks: []check{fundOpen}},
		{rows: "EEC EER", reports: record.AnyCashETF, key: trade, compared: account | quantity | amount, legs: true, siblings: true},
		{rows: "GEC GER", reports: record.AnyGoldETF, key: trade, compared: account | quantity, legs: true, siblings: true},

		byOrderRef("LFS LFC RTA RTP", amount, fundOpen),
		byOrderRef("LFR LFT", quantity, fundOpen),
		byOrderRef("OFC OFR", quantity),
		byOrderRef("VTE", quantity|meeting|motion, motionListed, voteValid),
		{rows: "QBD QBW", against: orders, ownBusiness: true, key: tradeID, compared: holding | quantity},
		withCounterparty("QNE QCA SPS SPD SPB", quantity),
		withCounterparty("RNE RNR SPN", quantity|amount),
		withCounterparty("SPR", amount),
		withCounterparty("SPT", 0),
	}},
	{name: record.JobJJGH, files: []record.Source{"jjgh"}, dialect: record.EzSTEP, rules: []*rule{
		{rows: "IEC IER EEC EER", reports: "-", family: "ETF", key: trade,
			compared: holding | orderRef | orderID | quantity | amount, legs: true, checks: []check{fundListed, wholeBaskets}},
		{rows: "GEC GER", family: "ETF", key: trade,
			compared: holding | orderID | quantity | amount, legs: true, checks: []check{fundListed, wholeBaskets}},
		{rows: "ECP EMR", against: nothing},
	}},
	{name: record.JobGH, files: []record.Source{"gh", "gh00P"}, dialect: record.Gateway, inFirm: record.MarketShanghai, rules: []*rule{
		{rows: "100010 300020 300021 -", ownBusiness: true, key: trade, compared: wholeFill, priced: true},
	}},
	{name: record.JobZQGH, files: []record.Source{"zqgh"}, dialect: record.EzSTEP, rules: []*rule{
		{rows: "BPD BPW", reports: "-", key: trade, compared: account | quantity | orderRef, legs: true, siblings: true},
		{rows: "BTR CRP", against: nothing},
	}},
	{name: record.JobSZSE, files: []record.Source{"execution_aggr"}, dialect: record.Shenzhen, inFirm: record.MarketShenzhen,
		scope: szse.ScopeOf, manyUnits: true, rules: []*rule{
			{rows: "*", ownBusiness: true, key: trade, compared: holding | quantity | price | orderRef, priced: true},
			{rows: "029", key: trade, compared: holding | quantity | price | orderRef, repeats: true},
		}},
	{name: record.JobTWSE, files: []record.Source{"twse"}, dialect: record.Taiwan, manyUnits: true, resends: true, rules: []*rule{
		{rows: "*", byTotals: true, compared: account | quantity | amount, priced: true, shares: taiwanLot},
	}},
	internal,
}

// internal has no file of its own: it takes the rows of the jobs that are inFirm.
var internal = &job{name: record.JobInternal, dialect: record.InFirm, rules: []*rule{
	{rows: "*", byTotals: true, compared: quantity | amount, priced: true},
}}

func byOrderRef(businesses string, compared fieldSet, checks ...check) *rule {
	return &rule{rows: businesses, against: orders, ownBusiness: true, key: orderRef, compared: holding | compared, checks: checks}
}

func withCounterparty(businesses string, compared fieldSet) *rule {
	return &rule{rows: businesses, against: orders, ownBusiness: true, twoSided: true, key: tradeID | side, compared: holding | compared}
}

func taiwanLot(business string) decimal.Decimal {
	if business == "odd_lot" {
		return "1"
	}
	return "1000"
}

// orderSpaces gives, for a dialect in which an order_ref is unique only within a group of businesses, how many
// characters of the business name that group.
var orderSpaces = map[record.Source]int{record.Shenzhen: 2}

// orderChecks are the reference checks on accepted, uncancelled orders, by dialect and business.
var orderChecks = map[record.Source]map[string][]check{record.EzSTEP: {
	"CBT": {bondOrder}, "CBR": {bondOrder}, "BES": {bondOrder}, "BSS": {bondOrder},
	"BSB": {bondOrder}, "BSC": {bondOrder}, "BPD": {bondOrder}, "BPW": {bondOrder},
}}

// hasIssues is the kind of file that lists issues and allotments among its trades. They have no fill.
const hasIssues record.Source = "gh"
