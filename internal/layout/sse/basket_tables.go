package sse

import "panhou/internal/layout"

// basketTable has the XML form's names, which the 2.1 form's specification has too, with spaces.
var basketTable = &layout.Table{
	Name:    "basket",
	Meaning: "The components of each ETF's basket (申购赎回清单成分证券)",
	Columns: []layout.Column{
		{Name: "FundInstrumentID", Meaning: "the ETF's traded code (二级市场交易代码)"},
		{Name: "InstrumentID", Type: layout.ID, Width: 20, Meaning: "the component, in its own market (证券代码)"},
		{Name: "InstrumentName", Width: 8, Optional: true, Meaning: "its short name (证券简称)"},
		{Name: "Quantity", Type: layout.Number, Width: 10, Optional: true, Alias: "quantity", Meaning: "quantity in one basket (证券数量)"},
		{Name: "SubstitutionFlag", Width: 1, Optional: true, Meaning: "cash in its place: 0 barred, 1 allowed, 2 required; 3 to 8 for other markets (替代标志)"},
		{Name: "CreationPremiumRate", Type: layout.Number, Width: 7, Places: 5, Optional: true, Meaning: "premium on that cash in a creation (申购溢价比例)"},
		{Name: "RedemptionDiscountRate", Type: layout.Number, Width: 7, Places: 5, Optional: true, Meaning: "discount on it in a redemption (赎回折价比例)"},
		{Name: "SubstitutionCashAmount", Type: layout.Number, Width: 12, Places: 3, Optional: true, Alias: "amount", Meaning: "that cash, in yuan (替代金额)"},
		{Name: "UnderlyingSecurityID", Width: 4, Optional: true, Meaning: "market: 101 Shanghai, 102 Shenzhen, 103 Hong Kong, 105 interbank, 106 Beijing (市场 ID)"},
		{Name: "BuyorSelltoOpen", Width: 1, Optional: true, Meaning: "whether a derivative is bought or sold to open (期权期货开仓标志)"},
		{Name: "Reserved", Width: 30, Optional: true, Meaning: "spare (预留字段)"},
	},
}

var basketHeaderTable = &layout.Table{
	Name:    "basket_header",
	Meaning: "Each ETF's terms for the day (申购赎回清单基本参数)",
	Heading: true,
	Finish:  listBasket,
	Columns: []layout.Column{
		{Name: "FundInstrumentID", Meaning: "the ETF's traded code (二级市场交易代码)"},
		{Name: "CreationRedemptionUnit", Type: layout.Number, Meaning: "ETF units in one basket (最小申购赎回单位)"},
		{Name: "TradingDay", Type: layout.Date, Meaning: "the day that it is for (当前交易日)"},
		basketTerm("PreTradingDay", layout.Date, "the trading day before (前一交易日)"),
		basketTerm("NAVperCU", layout.Number, "net value of one basket on that day (最小申赎单位净值)"),
		basketTerm("NAV", layout.Number, "net value of one unit on that day (基金份额净值)"),
		basketTerm("PreCashComponent", layout.Number, "cash balance of one basket on that day (现金差额)"),
		basketTerm("EstimatedCashComponent", layout.Number, "today's estimate of it (预估现金差额)"),
		basketTerm("MaxCashRatio", layout.Number, "the most that cash may replace (最大现金替代比例)"),
		basketTerm("CreationLimit", layout.Number, "limit on the day's creations (申购限额)"),
		basketTerm("RedemptionLimit", layout.Number, "limit on the day's redemptions (赎回限额)"),
		basketTerm("NetCreationLimit", layout.Number, "limit on net creations (净申购上限)"),
		basketTerm("NetRedemptionLimit", layout.Number, "limit on net redemptions (净赎回上限)"),
		basketTerm("NetCreationLimitPerAcct", layout.Number, "limit on one account's net creations (单个账户净申购限制)"),
		basketTerm("NetRedemptionLimitPerAcct", layout.Number, "limit on one account's net redemptions (单个账户净赎回限制)"),
		basketTerm("CreationLimitPerAcct", layout.Number, "limit on one account's creations (单个账户累计申购限制)"),
		basketTerm("RedemptionLimitPerAcct", layout.Number, "limit on one account's redemptions (单个账户累计赎回限制)"),
		basketTerm("PublishIOPVFlag", layout.Text, "1 if an indicative value is published (是否发布 IOPV)"),
		basketTerm("CreationRedemptionSwitch", layout.Text, "which of creation and redemption are open (申购赎回切换)"),
		basketTerm("CreationRedemptionMechanism", layout.Text, "0 in cash, 1 in kind, 3 interbank (申赎模式)"),
		basketTerm("RecordNumber", layout.Number, "number of components (成分证券数量)"),
		basketTerm("AllCashFlag", layout.Text, "whether cash alone is accepted (是否支持全现金申赎)"),
		basketTerm("AllCashAmount", layout.Number, "that cash (全现金替代总金额)"),
		basketTerm("AllCashPremiumRate", layout.Number, "its premium in a creation (全现金申购溢价比例)"),
		basketTerm("AllCashDiscountRate", layout.Number, "its discount in a redemption (全现金赎回折价比例)"),
		basketTerm("RTGSFlag", layout.Text, "whether RTGS is supported (是否支持 RTGS)"),

		basketTerm("Fundid1", layout.Text, "text forms: the traded code, or in the older form the primary-market code (基金代码)"),
		basketTerm("Publish", layout.Text, "text forms: PublishIOPVFlag (是否发布 IOPV)"),
		basketTerm("CreationRedemption", layout.Text, "text forms: CreationRedemptionSwitch (申购赎回切换)"),
		basketTerm("Recordnum", layout.Number, "text forms: RecordNumber (成份证券数量)"),
		basketTerm("EstimateCashComponent", layout.Number, "text forms: EstimatedCashComponent (预估现金差额)"),
		basketTerm("CashComponent", layout.Number, "text forms: PreCashComponent (现金差额)"),
		basketTerm("Reserved", layout.Text, "text forms: spare (预留字段)"),
	},
}

func basketTerm(name string, kind layout.Type, meaning string) layout.Column {
	return layout.Column{Name: name, Type: kind, Optional: true, Meaning: meaning}
}

// textKeys gives the text forms' key for each term that the XML form renamed. A text file fills both columns, so that
// one query serves every form.
var textKeys = map[string]string{
	"PublishIOPVFlag":          "Publish",
	"CreationRedemptionSwitch": "CreationRedemption",
	"RecordNumber":             "Recordnum",
	"EstimatedCashComponent":   "EstimateCashComponent",
	"PreCashComponent":         "CashComponent",
}
