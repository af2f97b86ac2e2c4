package draft

import (
	"regexp"
	"slices"
	"strings"

	"panhou/internal/layout/own"
	"panhou/internal/record"
)

// headers are what lists call each field, as own.Fold spells it. They only break ties, unless nothing is loaded.
var headers = map[record.Field]string{
	record.DateField: "成交日期 交易日期 交易日 业务日期 发生日期 日期 tradedate tradingday businessdate bcrq cjrq jyrq",
	record.Time:      "成交时间 交易时间 时间 成交時間 tradetime exectime transacttime cjsj",
	record.Unit:      "席位 席位号 席位代码 交易单元 交易席位 券商代號 pbu seat tradingunit gsdm xwdm xwh",
	record.TradeID:   "成交编号 成交号 成交序号 执行编号 成交序號 tradeno tradenumber traderef execid fillid dealno dealid cjbh",
	record.OrderRef:  "申请编号 申报编号 合同编号 合同序号 合同号 委托编号 委託書號 clordid sqbh htxh",
	record.OrderID:   "订单编号 交易所订单编号",
	record.Account:   "股东代码 股东账号 股东帐号 股东账户 证券账户 证券账号 证券帐号 账户 帳號 acct accountno holder shareholder gddm gdzh zqzh",
	record.Security:  "证券代码 股票代码 代码 證券代號 股票代號 symbol ticker code securityid securitycode stockcode instrument zqdm",
	record.SideField: "买卖方向 方向 买卖 买卖标志 买卖类别 操作 買賣別 buysell bs b/s direction mmfx mmbz mmlb",
	record.Quantity:  "成交数量 数量 成交股数 股数 成交量 成交數量 成交股數 qty shares volume lastqty filledqty cjsl",
	record.Price:     "成交价格 价格 成交价 成交均价 成交價格 成交價 px lastpx tradeprice cjjg",
	record.Amount:    "成交金额 金额 成交额 成交金額 價金 amt gross grossamount consideration turnover cjje",
	record.Business:  "业务类型 业务类别 业务代码 ywlx",
	record.Term:      "期限 期限天数",
}

// remark is what a header has in brackets, such as its unit.
var remark = regexp.MustCompile(`[(（\[].*[)）\]]`)

// fieldNamed returns the field that a header is a usual name of, or "".
func fieldNamed(header string) record.Field {
	name := own.Fold(remark.ReplaceAllString(header, ""))
	for _, d := range record.Table {
		if name != "" && (name == own.Fold(string(d.Field)) || slices.Contains(strings.Fields(headers[d.Field]), name)) {
			return d.Field
		}
	}
	return ""
}

var (
	buying  = regexp.MustCompile(`(?i)[买買]|^b$|\b(?:buy|bought|purchase)\b`)
	selling = regexp.MustCompile(`(?i)[卖賣]|^s$|\b(?:sell|sold|sale)\b`)
)

// sideNamed returns the side that a word says, or "".
func sideNamed(word string) string {
	switch buys, sells := buying.MatchString(word), selling.MatchString(word); {
	case buys && !sells:
		return string(record.Buy)
	case sells && !buys:
		return string(record.Sell)
	}
	return ""
}
