package synth

import (
	"slices"
	"strings"

	"panhou/internal/calendar"
)

// The firm's units. The in-firm capture covers those that trade for its own funds.
const (
	retailUnit   = "21088" // every Shanghai business
	fundUnit     = "03517" // block and auction trades
	newUnit      = "46120" // auction trades, sent as gh00P
	outsideUnit  = "88120" // another firm's
	shenzhenUnit = "071500"
	shenzhenFund = "390200"
	taiwanBroker = "7B20"
)

const registeredFund = "519001"

var (
	inFirmUnits    = []string{fundUnit, newUnit, shenzhenFund}
	retailOnly     = []string{retailUnit}
	blockUnits     = []string{retailUnit, retailUnit, fundUnit}
	auctionUnits   = []string{retailUnit, retailUnit, retailUnit, retailUnit, fundUnit, newUnit}
	shenzhenUnits  = []string{shenzhenUnit, shenzhenUnit, shenzhenUnit, shenzhenFund}
	shenzhenRetail = []string{shenzhenUnit}

	shanghaiShares = strings.Fields("600000 600009 600028 600030 600104 600276 600309 600887 601012 601166 601398 688111")
	shenzhenShares = strings.Fields("000002 000063 000333 000651 002230 002415 300059 300124")
	taiwanShares   = strings.Fields("0056 00878 1301 2303 2330 2454 2882")
)

// A family is the businesses that one row of the matching rules describes.
type family struct {
	codes      string // with spaces between
	market     Markets
	job        string
	units      []string
	securities []string
	weight     int    // each business's share of a large day's orders
	compared   string // the fields whose change gives a mismatch
	traits     trait
	terms      func(*generator, *trade) // settles what an order is for
	records    func(*generator, *deal)  // makes its rows and fills; oneEach if nil
}

// A trait is something that the rules say of a family.
type trait uint16

const (
	valued     trait = 1 << iota // the amount follows from price and quantity
	inParts                      // an order may fill in several trades
	ordered                      // its orders, or their acknowledgements, are captured
	limited                      // its fills must not exceed the order
	byOrder                      // no execution report: rows are matched to the order
	byTotals                     // matched by each order's totals
	noRow                        // an order that the exchange's files never show
	neverCheck                   // a row with nothing to be matched to
	mirrored                     // the in-firm capture has it too
	certain                      // an accepted order cannot be cancelled, and always trades
	early                        // only before February 2022, when jjgh came in
)

const (
	party      = "account security "
	tradeTerms = party + "side quantity price order_ref trade_id "
	etfTerms   = "security order_id quantity "
	exchanged  = valued | inParts | ordered | limited
)

var families = []family{
	{"02 14", Platform, "dgh", blockUnits, shanghaiShares, 30, tradeTerms + "amount", valued | inParts | mirrored, block, nil},
	{"PFP", Platform, "bgh", retailOnly, []string{"688111", "688012"}, 40, tradeTerms + "amount", exchanged, shares, nil},
	{"BIP BIY", Platform, "bgh", retailOnly, []string{"751810"}, 1, tradeTerms + "amount", exchanged, treasury, nil},
	{"ZII ZPT", Platform, "bgh", retailOnly, nil, 5, tradeTerms + "term", ordered | limited, loan, nil},
	{"LFP LFM", Platform, "bgh", retailOnly, []string{structuredFund}, 1, "account quantity trade_id", ordered | certain, quantityOnly, withSubFunds},
	{"LFS LFC", Platform, "bgh", retailOnly, []string{openFund}, 10, party + "amount", ordered | byOrder, amountOnly, nil},
	{"RTA RTP", Platform, "bgh", retailOnly, []string{propertyFund}, 2, party + "amount", ordered | byOrder, amountOnly, nil},
	{"LFR", Platform, "bgh", retailOnly, []string{openFund}, 5, party + "quantity", ordered | byOrder, quantityOnly, nil},
	{"LFT", Platform, "bgh", retailOnly, []string{openFund}, 5, party + "quantity distributor", ordered | byOrder, transferOut, nil},
	{"OFC OFR", Platform, "bgh", retailOnly, []string{"519800"}, 10, party + "quantity credit", ordered | byOrder, quantityOnly, nil},
	{"VTE", Platform, "bgh", retailOnly, []string{votingCompany}, 20, party + "quantity meeting motion", ordered | byOrder, vote, nil},
	{"QBD QBW", Platform, "bgh", retailOnly, []string{"019701"}, 2, party + "quantity trade_id", ordered | byOrder, quantityOnly, nil},
	{"QNE QCA", Platform, "bgh", retailOnly, shanghaiShares, 1, party + "quantity price", ordered | byOrder, quotedRepo, bothParties},
	{"SPS SPD SPB", Platform, "bgh", retailOnly, shanghaiShares, 1, party + "quantity", ordered | byOrder, quantityOnly, bothParties},
	{"RNE RNR SPN", Platform, "bgh", retailOnly, shanghaiShares, 1, party + "quantity amount", ordered | byOrder, repo, bothParties},
	{"SPR", Platform, "bgh", retailOnly, shanghaiShares, 1, party + "amount", ordered | byOrder, amountOnly, bothParties},
	{"SPT", Platform, "bgh", retailOnly, shanghaiShares, 1, party, ordered | byOrder, noTerms, bothParties},
	{"CBT CBR BES BSS BSB BSC", Platform, "", retailOnly, []string{openBond}, 1, "", ordered | noRow, bondLots, nil},
	{"IEC IER", Platform, "jjgh", retailOnly, []string{shareETF}, 8, etfTerms + "account side order_ref trade_id amount", ordered | certain, creationUnits, etfLegs},
	{"EEC EER", Platform, "jjgh", retailOnly, []string{cashETF}, 4, etfTerms + "account side order_ref trade_id amount", ordered | certain, creationUnits, etfLegs},
	{"GEC GER", Platform, "jjgh", retailOnly, []string{goldETF}, 1, etfTerms, 0, creationUnits, etfLegs},
	{"EEC EER", Platform, "bgh", retailOnly, []string{cashETF}, 4, "account side quantity amount trade_id", ordered | certain | early, cashCreation, withPrimaryCodes},
	{"GEC GER", Platform, "bgh", retailOnly, []string{goldETF}, 1, "quantity", early, creationUnits, nil},
	{"ECP EMR", Platform, "jjgh", retailOnly, []string{shareETF}, 1, "", neverCheck, creationUnits, etfLegs},
	{"100010", Auction, "gh", auctionUnits, shanghaiShares, 500, tradeTerms + "amount credit", exchanged | mirrored, shares, nil},
	{"300020 300021", Auction, "gh", []string{newUnit}, []string{rightsCode}, 1, tradeTerms + "amount", exchanged | mirrored, shares, nil},
	{"IPO", Auction, "gh", retailOnly, []string{"736100"}, 0, "", neverCheck, shares, nil},
	{"300010", Auction, "gh", []string{newUnit}, []string{"510994"}, 0, "", valued | neverCheck, shares, nil},
	{"302600", Auction, "gh", []string{newUnit}, []string{"799999"}, 0, "", neverCheck, noTerms, nil},
	{"BPD BPW", Bonds, "zqgh", retailOnly, []string{openBond}, 3, "account side quantity order_ref trade_id", ordered | certain, bondLots, withStandardBond},
	{"BTR", Bonds, "zqgh", retailOnly, []string{"019701", "019742"}, 10, tradeTerms + "amount credit", exchanged, treasury, nil},
	{"CRP", Bonds, "zqgh", retailOnly, []string{"204001"}, 10, tradeTerms + "amount", exchanged, treasury, nil},
	{"HKN HKO", HongKong, "hgh", retailOnly, []string{"00005", "00700", "09988"}, 5, tradeTerms + "amount", exchanged, shares, nil},
	{"600010", Internet, "igh", retailOnly, []string{"901001"}, 1, tradeTerms + "amount", exchanged, shares, nil},
	{"600020 600022", Internet, "ofgh", retailOnly, []string{propertyFund}, 1, tradeTerms + "amount distributor", exchanged, fundShares, nil},
	{fundTransfer, Internet, "ofgh", retailOnly, []string{propertyFund}, 1, party + "side quantity order_ref trade_id distributor", 0, fundShares, nil},
	{"022", Internet, "kgh", retailOnly, []string{registeredFund}, 0, party + "amount", ordered | byOrder, amountOnly, nil},
	{"024", Internet, "kgh", retailOnly, []string{registeredFund}, 0, party + "quantity", ordered | byOrder, quantityOnly, nil},
	{"028", Internet, "kgh", retailOnly, []string{registeredFund}, 0, party + "quantity distributor", ordered | byOrder, transferOut, nil},
	{"029", Internet, "kgh", retailOnly, []string{registeredFund}, 0, party, ordered | byOrder, noTerms, nil},
	{"122", Internet, "kgh", retailOnly, []string{registeredFund}, 0, "", neverCheck, amountOnly, nil},
	{optionTrade, StockOptions, "trns03", retailOnly, []string{"10008811", "10008812"}, 10, tradeTerms + "amount order_id open_close", valued | inParts, optionContracts, nil},
	{optionCombination, StockOptions, "trns03", retailOnly, []string{"CNSJC"}, 1, party + "quantity", 0, quantityOnly, unnumbered},
	{"T0306", StockOptions, "trns03", retailOnly, []string{"10008811"}, 0, "", neverCheck, optionContracts, nil},
	{"010", Shenzhen, "szse", shenzhenUnits, shenzhenShares, 300, tradeTerms, exchanged | mirrored, shares, nil},
	{"053", Shenzhen, "szse", shenzhenUnits, shenzhenShares, 5, tradeTerms, mirrored, block, nil},
	{"120", Shenzhen, "szse", shenzhenRetail, []string{"159915"}, 2, party + "side quantity order_ref trade_id", 0, cashCreation, nil},
	{"040", Shenzhen, "szse", shenzhenRetail, []string{"90003512", "90003519"}, 5, tradeTerms, 0, optionContracts, nil},
	{"020", Shenzhen, "szse", shenzhenRetail, []string{"131810"}, 5, tradeTerms, 0, overnightRepo, nil},
	{"300", Shenzhen, "szse", shenzhenRetail, nil, 1, "account side price order_ref trade_id", 0, negotiatedRepo, nil},
	{"XTAI ROCO", Taiwan, "twse", []string{taiwanBroker}, taiwanShares, 25, party + "side quantity price", inParts | byTotals, lots, nil},
}

// fixedSides has the businesses whose side is not the client's choice.
var fixedSides = map[string]string{
	"LFC": "B", "LFR": "S", "OFC": "B", "OFR": "S", "VTE": "B", "BPD": "S", "BPW": "B",
	"IEC": "B", "IER": "S", "EEC": "B", "EER": "S", "GEC": "B", "GER": "S", "ECP": "B", "EMR": "S",
	"LFS": "", "LFT": "", "LFP": "", "LFM": "", "RTA": "", "RTP": "", "QBD": "", "QBW": "",
	"CBT": "", "CBR": "", "BES": "", "BSS": "", "BSB": "", "BSC": "",
	"IPO": "B", "022": "B", "024": "S", "028": "S", "029": "B", optionCombination: "B",
}

// tradeNumberPrefix is what a market puts before every trade number.
var tradeNumberPrefix = map[Markets]int64{Shenzhen: 101_000_000_000_000}

// A business is one member of a family, with the trade numbers that it has used.
// Each counts from the same start, so that numbers repeat across businesses as they do at the exchanges.
type business struct {
	*family
	code   string
	lastID int64
}

func businessesOf(markets Markets, date calendar.Date) (all []*business) {
	isEarly := date < "2022-02-01"
	for i := range families {
		f := &families[i]
		if f.market&markets == 0 || isEarly && f.job == "jjgh" || !isEarly && f.traits&early != 0 {
			continue
		}
		for code := range strings.FieldsSeq(f.codes) {
			all = append(all, &business{family: f, code: code, lastID: 1000 + tradeNumberPrefix[f.market]})
		}
	}
	return all
}

func (b *business) is(anyOf trait) bool { return b.traits&anyOf != 0 }

func (b *business) among(codes string) bool { return slices.Contains(strings.Fields(codes), b.code) }

func (b *business) nextID() int64 {
	b.lastID++
	return b.lastID
}

// value works out a trade's amount, in a business where that follows from price and quantity.
func (b *business) value(t *trade) {
	switch {
	case !b.is(valued):
	case b.code == optionTrade:
		t.amount = t.price.times(t.quantity) * sharesInAContract
	case b.code == "BIY" || b.code == "CRP":
		t.amount = t.quantity * 100 * 10 // at face value: its price is a yield
	case b.code == "BIP" || b.market == Bonds:
		t.amount = t.price.times(t.quantity) * 10
	default:
		t.amount = t.price.times(t.quantity)
	}
}
