package capture

import (
	"cmp"

	"panhou/internal/layout/sse"
	"panhou/internal/record"
)

// hongKongBusiness returns the business of an EzSTEP message of Hong Kong Connect, or "" for any other. Its fills share
// their bcasttype and their tags with after-hours trades.
func hongKongBusiness(m *message) string {
	for _, code := range [...]string{m.Get(tagApplID), m.request} {
		if code == sse.HongKongBoardLot || code == sse.HongKongOddLot {
			return code
		}
	}
	if m.broadcast == "19" && m.set == "107" && cmp.Or(m.Get(tagApplID), m.request) == "" {
		return sse.AnyHongKong
	}
	return ""
}

// identifyEzSTEP names Hong Kong's business in every role, since that is what tells a record's platform.
func identifyEzSTEP(m *message, r *record.Record) {
	identifyShanghai(m, r)
	if code := hongKongBusiness(m); code != "" {
		r.Business, r.Security, r.More = code, sse.HongKongCode(m.Get(tagSecurityID)), sse.InHongKongDollars
	}
}
