package record

import "strings"

// Currency returns the currency that a record's price and amount are in: the one that it carries, or else that of its
// market and security.
func Currency(r *Record) string {
	if carried, _ := r.More.Lookup(CurrencyField); carried != "" {
		return carried
	}
	switch {
	case r.Source == Taiwan:
		return "TWD"
	case r.Source != Shenzhen && r.Source != "execution_aggr" && r.Business != MarketShenzhen:
		if strings.HasPrefix(r.Security, "900") { // Shanghai's B shares
			return "USD"
		}
	case strings.HasPrefix(r.Business, "63"), len(r.Security) == 6 && strings.HasPrefix(r.Security, "20"):
		return "HKD" // Hong Kong Connect, and Shenzhen's B shares
	}
	return "CNY"
}
