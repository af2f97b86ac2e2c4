package szse

import "panhou/internal/layout"

// A format is a field's column in the file, and its size in a frame.
type format struct {
	layout.Column
	size    int
	integer bool // big-endian, with Places implied decimals; otherwise padded text
}

func text(name string, size int, meaning string) format {
	return format{layout.Column{Name: name, Type: layout.Text, Width: size, Meaning: meaning}, size, false}
}

func id(name string, size int, meaning string) format {
	return format{layout.Column{Name: name, Type: layout.ID, Width: size, Meaning: meaning}, size, false}
}

// code is text that has the given number of digits, until a spreadsheet drops its zeros.
func code(name string, size, digits int, meaning string) format {
	return format{layout.Column{Name: name, Type: layout.Code, Width: digits, Meaning: meaning}, size, false}
}

// integer is a whole number that names something, and so is shown as text.
func integer(name string, size int, meaning string) format {
	return format{layout.Column{Name: name, Type: layout.ID, Meaning: meaning}, size, true}
}

func number(name string, places int, meaning string) format {
	return format{layout.Column{Name: name, Type: layout.Number, Places: places, Meaning: meaning}, 8, true}
}

func ratio(name, meaning string) format {
	f := number(name, 2, meaning)
	f.size = 4
	return f
}

// list is a field of a repeating group. Its column has the value of each entry, with commas between them.
func list(f format) format {
	f.Type, f.Width, f.Meaning = layout.Text, 0, f.Meaning+"; with commas between them"
	return f
}

var formats = [fieldCount]format{
	msgType:                     integer("MsgType", 4, "type of report 消息类型: 2xxx15 a fill, 2xxx03 a trade confirmation"),
	reportIndex:                 integer("ReportIndex", 8, "number of the row in its file 回报记录号"),
	applID:                      code("ApplID", 3, applIDWidth, "business 应用标识"),
	reportingPBUID:              code("ReportingPBUID", 6, UnitWidth, "unit reported to 回报交易单元"),
	submittingPBUID:             code("SubmittingPBUID", 6, UnitWidth, "unit 申报交易单元"),
	securityID:                  id("SecurityID", 8, "security 证券代码"),
	securityIDSource:            text("SecurityIDSource", 4, "market of the code 证券代码源: 102 Shenzhen, 103 Hong Kong"),
	ownerType:                   integer("OwnerType", 2, "kind of owner 订单所有者类型"),
	clearingFirm:                code("ClearingFirm", 2, 2, "clearing house 结算机构代码"),
	transactTime:                integer("TransactTime", 8, "local time, YYYYMMDDHHMMSSsss 回报时间"),
	userInfo:                    text("UserInfo", 8, "the firm's own note 用户私有信息"),
	orderID:                     id("OrderID", 16, "the exchange's order number 交易所订单编号"),
	clOrdID:                     id("ClOrdID", 10, "the firm's order number 客户订单编号"),
	origClOrdID:                 id("OrigClOrdID", 10, "the order that was cancelled 原始订单客户订单编号"),
	execID:                      id("ExecID", 16, "trade number 执行编号"),
	execType:                    text("ExecType", 1, "0 accepted, 4 cancelled, 8 rejected, F traded 执行类型"),
	ordStatus:                   text("OrdStatus", 1, "state of the order 订单状态"),
	ordRejReason:                integer("OrdRejReason", 2, "why it was rejected or cancelled 拒绝原因代码"),
	lastPx:                      number("LastPx", 4, "price 成交价"),
	lastQty:                     number("LastQty", 2, "quantity 成交数量"),
	leavesQty:                   number("LeavesQty", 2, "quantity left 订单剩余数量"),
	cumQty:                      number("CumQty", 2, "quantity filled so far 累计执行数量"),
	side:                        text("Side", 1, "1 buy, 2 sell, G borrow, F lend, D subscribe, E redeem 买卖方向"),
	ordType:                     text("OrdType", 1, "type of order 订单类别"),
	orderQty:                    number("OrderQty", 2, "quantity ordered 订单数量"),
	price:                       number("Price", 4, "price of the order 价格"),
	accountID:                   code("AccountID", 12, AccountWidth, "account 证券账户"),
	branchID:                    text("BranchID", 4, "branch 营业部代码"),
	orderRestrictions:           text("OrderRestrictions", 4, "marks of program trading 订单限定"),
	tradeID:                     id("TradeID", 16, "the exchange's number for a trade report 交易所成交申报编号"),
	tradeReportID:               id("TradeReportID", 10, "the firm's number for a trade report 客户成交申报编号"),
	tradeReportType:             integer("TradeReportType", 1, "type of trade report 成交申报类型"),
	tradeReportTransType:        integer("TradeReportTransType", 1, "its kind of transaction 成交申报事务类别"),
	tradeHandlingInstr:          text("TradeHandlingInstr", 1, "how it was reported 成交申报模式"),
	trdType:                     integer("TrdType", 2, "type of business 业务类别"),
	trdSubType:                  integer("TrdSubType", 2, "its subtype 业务子类别"),
	confirmID:                   text("ConfirmID", 8, "number agreed by both sides 约定号"),
	pbuID:                       code("PBUID", 6, UnitWidth, "this side's unit 本方交易单元"),
	counterpartyPBUID:           code("CounterpartyPBUID", 6, UnitWidth, "the counterparty's unit 对手方交易单元"),
	counterpartyAccountID:       code("CounterpartyAccountID", 12, AccountWidth, "its account 对手方证券账户"),
	counterpartyBranchID:        text("CounterpartyBranchID", 4, "its branch 对手方营业部代码"),
	cashMargin:                  text("CashMargin", 1, "1 cash, 2 opens on margin, 3 closes 信用标识"),
	maturityDate:                integer("MaturityDate", 4, "day on which a repo or loan ends 到期日"),
	positionEffect:              text("PositionEffect", 1, "O opens, C closes 平仓标识"),
	coveredOrUncovered:          integer("CoveredOrUncovered", 1, "0 covered, 1 not 备兑标签"),
	contractAccountCode:         text("ContractAccountCode", 6, "options account 合约账户标识码"),
	secondaryOrderID:            text("SecondaryOrderID", 16, "the exchange's second order number 第二交易所订单编号"),
	expirationDays:              integer("ExpirationDays", 2, "term in days 期限"),
	expirationType:              integer("ExpirationType", 1, "kind of term 期限类型"),
	shareProperty:               text("ShareProperty", 2, "kind of shares 股份性质"),
	extra:                       text("Extra", 0, "the row's further columns 扩展字段, with tabs between them"),
	tradeReportRefID:            id("TradeReportRefID", 10, "the trade report that was cancelled 原客户成交申报编号"),
	trdAckStatus:                integer("TrdAckStatus", 1, "0 accepted, 1 rejected 成交申报响应状态"),
	trdRptStatus:                integer("TrdRptStatus", 1, "0 accepted, 1 rejected, 2 cancelled 成交申报状态"),
	tradeReportRejectReason:     integer("TradeReportRejectReason", 2, "why a trade report was rejected 成交申报被拒绝原因代码"),
	designationInstruction:      text("DesignationInstruction", 1, "3 custody transfer 注册指令"),
	designationTransType:        integer("DesignationTransType", 1, "1 new, 3 cancel 注册类型"),
	transfereePBUID:             code("TransfereePBUID", 6, UnitWidth, "unit transferred to 转入交易单元"),
	cashOrderQty:                number("CashOrderQty", 4, "amount 现金金额"),
	settlCurrAmt:                number("SettlCurrAmt", 4, "amount at the end 结算金额"),
	allocSettlCurrAmt:           number("AllocSettlCurrAmt", 4, "cash settlement paid through the exchange 现金结算场内支付金额"),
	accruedInterestAmt:          number("AccruedInterestAmt", 4, "fee for a loan 借贷费用金额"),
	trdMatchID:                  id("TrdMatchID", 16, "a deal's number, which it keeps across days 交易编号"),
	secondaryExecID:             id("SecondaryExecID", 16, "the trade that is undone 第二执行编号"),
	settlType:                   integer("SettlType", 2, "way of settling 结算方式"),
	settlPeriod:                 integer("SettlPeriod", 1, "days until it settles 结算周期"),
	origTradeID:                 id("OrigTradeID", 16, "the exchange's number for the opening trade 初始交易交易所成交申报编号"),
	origSubmittingPBUID:         code("OrigSubmittingPBUID", 6, UnitWidth, "its unit 初始交易申报交易单元"),
	origTradeReportID:           id("OrigTradeReportID", 10, "the firm's number for it 初始交易客户成交申报编号"),
	origTradeDate:               integer("OrigTradeDate", 4, "its date 初始交易日"),
	tenderer:                    text("Tenderer", 6, "who makes a tender offer 收购人编码"),
	securityType:                text("SecurityType", 8, "MLEG for a strategy 证券类别"),
	securitySubType:             text("SecuritySubType", 8, "the strategy 证券子类别"),
	insufficientSecurityID:      text("InsufficientSecurityID", 8, "first component that was short 申赎不足成份股"),
	disposalPBU:                 code("DisposalPBU", 6, UnitWidth, "unit that receives securities to dispose of 划入待处置券的交易单元"),
	disposalAccountID:           code("DisposalAccountID", 12, AccountWidth, "its account 划入待处置券的证券账户"),
	lenderPBU:                   code("LenderPBU", 6, UnitWidth, "unit that lends securities 出借券交易单元"),
	lenderAccountID:             code("LenderAccountID", 12, AccountWidth, "its account 出借券证券账户"),
	deductionPBU:                code("DeductionPBU", 6, UnitWidth, "unit that securities are deducted to 用于扣划证券的交易单元"),
	deductionAccountID:          code("DeductionAccountID", 12, AccountWidth, "its account 用于扣划证券的证券账户"),
	priceType:                   integer("PriceType", 1, "1 a yield, 3 a price 价格类型"),
	expirationExecInst:          integer("ExpirationExecInst", 1, "1 renews by itself, 2 by hand 到期续做方式"),
	executingTrader:             text("ExecutingTrader", 17, "this side's trading account 本方交易账户"),
	counterpartyExecutingTrader: text("CounterpartyExecutingTrader", 17, "the counterparty's 对手方交易账户"),
	pledgeeType:                 integer("PledgeeType", 2, "kind of pledgee 质权人类型"),
	investmentType:              text("InvestmentType", 2, "what the money is for 资金用途类型"),
	alertRatio:                  ratio("AlertRatio", "cover at which to warn, in % 预警线"),
	settlementRatio:             ratio("SettlementRatio", "cover at which to sell, in % 平仓线"),
	bidTransType:                integer("BidTransType", 2, "step of a bond auction 竞买业务类别"),
	bidExecInstType:             integer("BidExecInstType", 2, "how its winners are chosen 竞买成交方式"),
	gracePeriod:                 integer("GracePeriod", 2, "days of grace 宽限期"),
	disposalFlag:                integer("DisposalFlag", 1, "whether the pledge may be sold on default 处置标识"),
	memo:                        text("Memo", 160, "note 备注"),
	memoExLen:                   integer("MemoExLen", 4, "bytes in the longer note 扩展备注长度"),
	memoEx:                      text("MemoEx", 0, "longer note 扩展备注"),
	supplementaryAgreementLen:   integer("SupplementaryAgreementLen", 4, "bytes in the further terms 补充约定长度"),
	supplementaryAgreement:      text("SupplementaryAgreement", 0, "further terms 补充约定"),
	counterpartyMemo:            text("CounterpartyMemo", 160, "the counterparty's note 对手方备注"),
	counterpartyConfirmID:       text("CounterpartyConfirmID", 8, "its agreed number 对手方约定号"),
	counterpartyLastPx:          number("CounterpartyLastPx", 4, "its price 对手方成交价格"),
	counterpartyLastQty:         number("CounterpartyLastQty", 2, "its quantity 对手方成交数量"),
	memberID:                    text("MemberID", 6, "this side's dealer 本方交易商代码"),
	investorType:                text("InvestorType", 2, "this side's kind of investor 本方交易主体类型"),
	investorID:                  text("InvestorID", 10, "this side's investor 本方交易主体代码"),
	investorName:                text("InvestorName", 120, "this side's client 本方客户名称"),
	traderCode:                  text("TraderCode", 8, "this side's trader 本方交易员代码"),
	counterpartyMemberID:        text("CounterpartyMemberID", 6, "the counterparty's dealer 对手方交易商代码"),
	counterpartyInvestorType:    text("CounterpartyInvestorType", 2, "the counterparty's kind of investor 对手方交易主体类型"),
	counterpartyInvestorID:      text("CounterpartyInvestorID", 10, "the counterparty's investor 对手方交易主体代码"),
	counterpartyInvestorName:    text("CounterpartyInvestorName", 120, "the counterparty's client 对手方客户名称"),
	counterpartyTraderCode:      text("CounterpartyTraderCode", 8, "the counterparty's trader 对手方交易员代码"),
	submittingMemberID:          text("SubmittingMemberID", 6, "the submitting dealer 申报方交易商代码"),
	submittingInvestorType:      text("SubmittingInvestorType", 2, "the submitting kind of investor 申报方交易主体类型"),
	submittingInvestorID:        text("SubmittingInvestorID", 10, "the submitting investor 申报方交易主体代码"),
	submittingInvestorName:      text("SubmittingInvestorName", 120, "the submitting client 申报方客户名称"),
	submittingTraderCode:        text("SubmittingTraderCode", 8, "the submitting trader 申报方交易员代码"),
	noSecurity:                  integer("NoSecurity", 4, "number of securities 成份股、质押券个数"),
	underlyingSecurityID:        list(text("UnderlyingSecurityID", 8, "their codes 证券代码")),
	underlyingSecurityIDSource:  list(text("UnderlyingSecurityIDSource", 4, "their markets 证券代码源")),
	deliveryQty:                 list(number("DeliveryQty", 2, "their quantities 交付数量")),
	substCash:                   list(number("SubstCash", 4, "cash in their place 现金替代金额, or a bond loan's one cash settlement 现金结算金额")),
	deliverySide:                list(text("DeliverySide", 1, "1 pledged, 2 released 方向")),
	underlyingShareProperty:     list(text("UnderlyingShareProperty", 2, "their kinds of shares 股份性质")),
	underlyingCashOrderQty:      list(number("UnderlyingCashOrderQty", 4, "their face values 券面总额")),
	noLegs:                      integer("NoLegs", 4, "number of contracts 成份合约个数"),
	legSecurityID:               list(text("LegSecurityID", 8, "their codes 成份合约代码")),
	legSecurityIDSource:         list(text("LegSecurityIDSource", 4, "their markets 成份合约代码源")),
	legSide:                     list(text("LegSide", 1, "1 long, 2 short 成份合约方向")),
	legOrderQty:                 list(number("LegOrderQty", 2, "their quantities 成份合约数量")),
	noBaskets:                   integer("NoBaskets", 4, "number of baskets 质押篮子个数"),
	basketID:                    list(integer("BasketID", 2, "their numbers 篮子编号")),
	noAccounts:                  integer("NoAccounts", 4, "number of accounts in other markets 其他市场账户个数"),
	marketID:                    list(text("MarketID", 8, "their markets 市场代码")),
	marketPBUID:                 list(text("MarketPBUID", 6, "their PBUIDs 交易单元")),
	marketAccountID:             list(text("MarketAccountID", 12, "their AccountIDs 证券账户")),
}
