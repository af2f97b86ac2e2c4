package szse

import "panhou/internal/layout"

// A field is one value that a report may have. Fields are the columns of the view, so a new one goes last.
type field int

const (
	msgType field = iota
	reportIndex
	applID
	reportingPBUID
	submittingPBUID
	securityID
	securityIDSource
	ownerType
	clearingFirm
	transactTime
	userInfo
	orderID
	clOrdID
	origClOrdID
	execID
	execType
	ordStatus
	ordRejReason
	lastPx
	lastQty
	leavesQty
	cumQty
	side
	ordType
	orderQty
	price
	accountID
	branchID
	orderRestrictions
	tradeID
	tradeReportID
	tradeReportType
	tradeReportTransType
	tradeHandlingInstr
	trdType
	trdSubType
	confirmID
	pbuID
	counterpartyPBUID
	counterpartyAccountID
	counterpartyBranchID
	cashMargin
	maturityDate
	positionEffect
	coveredOrUncovered
	contractAccountCode
	secondaryOrderID
	expirationDays
	expirationType
	shareProperty
	extra

	fieldCount
)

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

var formats = [fieldCount]format{
	msgType:               integer("MsgType", 4, "type of report 消息类型: 2xxx15 a fill, 2xxx03 a trade confirmation"),
	reportIndex:           integer("ReportIndex", 8, "number of the row in its file 回报记录号"),
	applID:                code("ApplID", 3, applIDWidth, "business 应用标识"),
	reportingPBUID:        code("ReportingPBUID", 6, UnitWidth, "unit reported to 回报交易单元"),
	submittingPBUID:       code("SubmittingPBUID", 6, UnitWidth, "unit 申报交易单元"),
	securityID:            id("SecurityID", 8, "security 证券代码"),
	securityIDSource:      text("SecurityIDSource", 4, "market of the code 证券代码源: 102 Shenzhen, 103 Hong Kong"),
	ownerType:             integer("OwnerType", 2, "kind of owner 订单所有者类型"),
	clearingFirm:          code("ClearingFirm", 2, 2, "clearing house 结算机构代码"),
	transactTime:          integer("TransactTime", 8, "local time, YYYYMMDDHHMMSSsss 回报时间"),
	userInfo:              text("UserInfo", 8, "the firm's own note 用户私有信息"),
	orderID:               id("OrderID", 16, "the exchange's order number 交易所订单编号"),
	clOrdID:               id("ClOrdID", 10, "the firm's order number 客户订单编号"),
	origClOrdID:           id("OrigClOrdID", 10, "the order that was cancelled 原始订单客户订单编号"),
	execID:                id("ExecID", 16, "trade number 执行编号"),
	execType:              text("ExecType", 1, "0 accepted, 4 cancelled, 8 rejected, F traded 执行类型"),
	ordStatus:             text("OrdStatus", 1, "state of the order 订单状态"),
	ordRejReason:          integer("OrdRejReason", 2, "why it was rejected or cancelled 拒绝原因代码"),
	lastPx:                number("LastPx", 4, "price 成交价"),
	lastQty:               number("LastQty", 2, "quantity 成交数量"),
	leavesQty:             number("LeavesQty", 2, "quantity left 订单剩余数量"),
	cumQty:                number("CumQty", 2, "quantity filled so far 累计执行数量"),
	side:                  text("Side", 1, "1 buy, 2 sell, G borrow, F lend, D subscribe, E redeem 买卖方向"),
	ordType:               text("OrdType", 1, "type of order 订单类别"),
	orderQty:              number("OrderQty", 2, "quantity ordered 订单数量"),
	price:                 number("Price", 4, "price of the order 价格"),
	accountID:             code("AccountID", 12, AccountWidth, "account 证券账户"),
	branchID:              text("BranchID", 4, "branch 营业部代码"),
	orderRestrictions:     text("OrderRestrictions", 4, "marks of program trading 订单限定"),
	tradeID:               id("TradeID", 16, "the exchange's number for a trade report 交易所成交申报编号"),
	tradeReportID:         id("TradeReportID", 10, "the firm's number for a trade report 客户成交申报编号"),
	tradeReportType:       integer("TradeReportType", 1, "type of trade report 成交申报类型"),
	tradeReportTransType:  integer("TradeReportTransType", 1, "its kind of transaction 成交申报事务类别"),
	tradeHandlingInstr:    text("TradeHandlingInstr", 1, "how it was reported 成交申报模式"),
	trdType:               integer("TrdType", 2, "type of business 业务类别"),
	trdSubType:            integer("TrdSubType", 2, "its subtype 业务子类别"),
	confirmID:             text("ConfirmID", 8, "number agreed by both sides 约定号"),
	pbuID:                 code("PBUID", 6, UnitWidth, "this side's unit 本方交易单元"),
	counterpartyPBUID:     code("CounterpartyPBUID", 6, UnitWidth, "the counterparty's unit 对手方交易单元"),
	counterpartyAccountID: code("CounterpartyAccountID", 12, AccountWidth, "its account 对手方证券账户"),
	counterpartyBranchID:  text("CounterpartyBranchID", 4, "its branch 对手方营业部代码"),
	cashMargin:            text("CashMargin", 1, "1 cash, 2 opens on margin, 3 closes 信用标识"),
	maturityDate:          integer("MaturityDate", 4, "day on which a repo or loan ends 到期日"),
	positionEffect:        text("PositionEffect", 1, "O opens, C closes 平仓标识"),
	coveredOrUncovered:    integer("CoveredOrUncovered", 1, "0 covered, 1 not 备兑标签"),
	contractAccountCode:   text("ContractAccountCode", 6, "options account 合约账户标识码"),
	secondaryOrderID:      text("SecondaryOrderID", 16, "the exchange's second order number 第二交易所订单编号"),
	expirationDays:        integer("ExpirationDays", 2, "term in days 期限"),
	expirationType:        integer("ExpirationType", 1, "kind of term 期限类型"),
	shareProperty:         text("ShareProperty", 2, "kind of shares 股份性质"),
	extra:                 text("Extra", 0, "the row's further columns 扩展字段, with tabs between them"),
}
