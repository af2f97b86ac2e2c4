package record

import "panhou/internal/lang"

// A Definition is one entry of the table of fields.
type Definition struct {
	Field   Field
	Type    Type
	Title   lang.Message // what a person reads
	Meaning string       // of its column in the views
	Use     Use
}

// A Type says how two values of a field are compared.
type Type int

// The types.
const (
	Text    Type = iota
	Serial       // a trade or order number, whose leading zeros mean nothing
	Decimal      // an exact number
)

// A Use says what a field is for.
type Use int

// The uses.
const (
	OfTrade      Use = iota // some rule compares it, and two fills that differ in it are no copies
	OfMessage               // it describes the message or steers a rule, and copies may differ in it
	OfSettlement            // only the depository's rows have it
)

// Table is every field that panhou knows by name, in the order in which a person looks for them. A firm's own kinds
// may add others for their records.
var Table = []Definition{
	{Unit, Text, lang.M("unit"), "the trading unit (PBU, 交易单元), or Taiwan's broker", OfTrade},
	{Business, Text, lang.M("business"), "the exchange's code for the business (业务类型), where the source names one", OfMessage},
	{TradeID, Serial, lang.M("trade_id"), "the trade number (成交编号)", OfTrade},
	{OrderRef, Text, lang.M("order_ref"), "the firm's order number (ClOrdID, 申请编号)", OfTrade},
	{OrderID, Serial, lang.M("order_id"), "the exchange's order number", OfTrade},
	{Account, Text, lang.M("account"), "the client's securities account (证券账户)", OfTrade},
	{Security, Text, lang.M("security"), "the security's code (证券代码)", OfTrade},
	{SideField, Text, lang.M("side"), "B buys or borrows, S sells or lends", OfTrade},
	{Leg, Text, lang.M("leg"), "what tells apart the records of one trade number, such as 2:600000 for an ETF's component", OfTrade},
	{Quantity, Decimal, lang.M("quantity"), "the quantity; NULL where it overflowed its column", OfTrade},
	{Price, Decimal, lang.M("price"), "the price, or a loan's rate in %", OfTrade},
	{Amount, Decimal, lang.M("amount"), "the amount, where the source gives one", OfTrade},
	{Term, Decimal, lang.M("term"), "a loan's term in days", OfTrade},
	{Meeting, Decimal, lang.M("meeting"), "a vote's meeting", OfTrade},
	{Motion, Decimal, lang.M("motion"), "a vote's motion", OfTrade},
	{OrderQuantity, Decimal, lang.M("order_quantity"), "the quantity of its order, on a fill that repeats it", OfMessage},
	{OtherAccount, Text, lang.M("other_account"), "the counterparty's account", OfTrade},
	{OtherUnit, Text, lang.M("other_unit"), "the counterparty's unit", OfTrade},
	{Reverses, Serial, lang.M("reverses"), "the trade number of the fill that this one corrects or takes back", OfMessage},
	{StatusField, Text, lang.M("status"), "accepted, rejected or cancelled, for an order or a response; no_trade, unknown_type, no_row, declined, correction or bust, for a record that is no ordinary trade", OfTrade},
	{Time, Text, lang.M("time"), "the local time, as 14:35:27.000", OfMessage},
}

// The fields that only some records carry. A record keeps them by name, so a new one is one line here.
var (
	Credit           = add("credit", Text, lang.M("credit"), "the kind of margin trade (信用标签)", OfTrade)
	Distributor      = add("distributor", Text, lang.M("distributor"), "a fund's distributor (销售人代码)", OfTrade)
	Dividend         = add("dividend", Text, lang.M("dividend"), "a fund holder's dividend choice (分红方式): U reinvests, C pays cash", OfTrade)
	FundAccount      = add("fund_account", Text, lang.M("fund_account"), "the account at the fund's registrar (基金账户)", OfTrade)
	TradingAccount   = add("trading_account", Text, lang.M("trading_account"), "the account at the distributor (交易账户)", OfTrade)
	OpenClose        = add("open_close", Text, lang.M("open_close"), "whether an option trade opens or closes (开平仓)", OfTrade)
	Covered          = add("covered", Text, lang.M("covered"), "whether an option is covered (备兑标签)", OfTrade)
	Combination      = add("combination", Serial, lang.M("combination"), "the number of a combination of options (组合编码)", OfTrade)
	Maturity         = add("maturity", Text, lang.M("maturity"), "the day on which a repo or loan ends (到期日)", OfTrade)
	SettlementAmount = add("settlement_amount", Decimal, lang.M("settlement_amount"), "what is paid when a repo or loan ends (结算金额)", OfTrade)
	TradeType        = add("trade_type", Text, lang.M("trade_type"), "the type and subtype of a trade report (业务类别)", OfTrade)
	Components       = add("components", Text, lang.M("components"), "the securities or legs that it is made of (成份)", OfTrade)
	Details          = add("details", Text, lang.M("details"), "a business's further numbers and terms, each a part", OfTrade)
	ReportingUnit    = add("reporting_unit", Text, lang.M("reporting_unit"), "the unit that a report was sent to (回报交易单元), where that is not its own", OfMessage)
	Cancels          = add("cancels", Text, lang.M("cancels"), "the order_ref of the order that a response cancels (原始订单编号)", OfMessage)
	LotSize          = add("lot_size", Decimal, lang.M("lot_size"), "the shares in one unit of quantity, where a fill says so itself", OfMessage)
	CurrencyField    = add("currency", Text, lang.M("currency"), "the currency of its price and amount", OfMessage)
	DateField        = add("date", Text, lang.M("date"), "the trade date, where that is not the date of its file", OfSettlement)

	CashAccount    = add("cash_account", Text, lang.M("cash_account"), "the broker's cash account at the depository (资金账号)", OfSettlement)
	SettlementDate = add("settlement_date", Text, lang.M("settlement_date"), "the day on which its net is paid (交收日期); none if this row pays nothing", OfSettlement)
	Net            = add("net", Decimal, lang.M("net"), "what the broker receives, or pays if it is negative (实际收付)", OfSettlement)
	StampDuty      = add("stamp_duty", Decimal, lang.M("stamp_duty"), "stamp duty (印花税), negative as all fees are", OfSettlement)
	HandlingFee    = add("handling_fee", Decimal, lang.M("handling_fee"), "the exchange's handling fee (经手费)", OfSettlement)
	RegulatoryFee  = add("regulatory_fee", Decimal, lang.M("regulatory_fee"), "the regulatory fee (证管费)", OfSettlement)
	TransferFee    = add("transfer_fee", Decimal, lang.M("transfer_fee"), "the depository's transfer fee (过户费)", OfSettlement)
	OtherMoney     = add("other_money", Decimal, lang.M("other_money"), "the sum of its other fees and amounts (其他金额)", OfSettlement)
	Result         = add("result", Text, lang.M("result"), "why its settlement failed (结果代码); none if it did not", OfSettlement)
	Heading        = add("heading", Text, lang.M("heading"), "the line of the cash summary that it is added to (清算标志, 业务类别)", OfSettlement)
	ShareNature    = add("share_nature", Text, lang.M("share_nature"), "the nature of the shares that it moves (股份性质)", OfSettlement)
	Uncertain      = add("uncertain", Decimal, lang.M("uncertain"), "the part of its net or quantity that the other side may leave out: the risk fund, or a freeze", OfSettlement)
	Checksum       = add("checksum", Text, lang.M("checksum"), "of all the fields of its row, by which a duplicate is known", OfSettlement)
	BalanceField   = add("balance", Decimal, lang.M("balance"), "what a break about the roll of a holding names (余额)", OfSettlement)
	Movement       = add("movement", Decimal, lang.M("movement"), "the signed change that a row makes to a holding (变动数量)", OfSettlement)
)

func add(name Field, t Type, title lang.Message, meaning string, use Use) Field {
	Table = append(Table, Definition{name, t, title, meaning, use})
	return name
}

// Define returns the table's entry for a field, or for the field that it is a part of.
func Define(f Field) (Definition, bool) {
	f = f.Whole()
	for i := range Table {
		if Table[i].Field == f {
			return Table[i], true
		}
	}
	return Definition{Field: f}, false
}

// IsDecimal reports whether the table says that the field holds a number.
func (f Field) IsDecimal() bool {
	d, _ := Define(f)
	return d.Type == Decimal
}

// Known returns the fields of the table that pass a test, in its order.
func Known(wanted func(Definition) bool) (fields Fields) {
	for _, d := range Table {
		if wanted(d) {
			fields = append(fields, d.Field)
		}
	}
	return fields
}
