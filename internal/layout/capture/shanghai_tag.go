package capture

// The tags that only Shanghai's platforms use.
const (
	tagOrdStatus        = 39
	tagPositionEffect   = 77
	tagSecondaryOrderID = 198
	tagCovered          = 203
	tagCashMargin       = 544
	tagPrice2           = 640
	tagDividendSelect   = 8532
	tagTransactTimeOnly = 8541
	tagTradeExecType    = 8912
)

// Their parties' roles, beside those that every message has.
const (
	roleTargetDistributor = "30"
	roleReceivingAgent    = "40"
	roleDistributor       = "117"
	roleFundAccount       = "4010"
	roleTradingAccount    = "4011"
)
