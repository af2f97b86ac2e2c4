package twse

import "panhou/internal/record"

// The widths that codes have when they have lost no zero.
const (
	BrokerWidth  = 4
	AccountWidth = 7
)

// A Lot is what a fill says its quantity is in.
type Lot int

// The lots.
const (
	Unsaid   Lot = iota // as its order's replies have it, or else in lots
	InLots              // of 1,000 shares
	InShares            // an odd lot
)

// Terms returns what a record carries beside its fixed fields: its lot size and its kind of credit, where it has them.
func Terms(lot Lot, credit string) record.More {
	if len(credit) == 1 && credit[0]-'0' < 10 {
		return usualTerms[lot][credit[0]-'0']
	} else if credit == "" {
		return lotTerms[lot]
	}
	return lotTerms[lot].With(record.Credit, credit)
}

var lotTerms = [...]record.More{
	InLots:   record.More("").With(record.LotSize, "1000"),
	InShares: record.More("").With(record.LotSize, "1"),
}

// usualTerms spares each row an allocation.
var usualTerms = func() (terms [len(lotTerms)][10]record.More) {
	for lot := range terms {
		for credit := range terms[lot] {
			terms[lot][credit] = lotTerms[lot].With(record.Credit, string(rune('0'+credit)))
		}
	}
	return terms
}()
