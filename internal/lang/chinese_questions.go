package lang

// What breaks, trace and trades say, with the columns and codes of their tables.
var _ = translate(map[string]string{
	"break %s was resolved already, so the change to its resolution is not taken; use \"panhou breaks note\" or \"panhou breaks reopen\"": "差异 %s 此前已处理，对其处理说明的修改未予采纳；请使用 \"panhou breaks note\" 或 \"panhou breaks reopen\"",

	"Resolved %s, assigned %s, and passed over %s.":                            "已处理 %s 条，已指派 %s 条，未改动 %s 条。",
	"This would resolve %s, assign %s, and pass over %s. Nothing was changed.": "将处理 %s 条，指派 %s 条，不改动 %s 条。本次为试运行，未作任何更改。",
	"trade %s of unit %s on %s:":                                               "%[3]s 交易单元 %[2]s 的成交 %[1]s：",

	"records":          "记录",
	"breaks":           "差异",
	"totals":           "合计",
	"trades":           "成交笔数",
	"fields":           "差异要素",
	"stake":            "涉及金额",
	"resolution":       "处理说明",
	"action":           "操作",
	"role":             "记录类别",
	"outcome":          "对账结果",
	"position":         "位置",
	"found_by":         "查找依据",
	"text":             "原文",
	"price_x_quantity": "价格×数量",
	"overflowed":       "数值溢出",

	"fill":       "成交回报",
	"order":      "申报",
	"cancel":     "撤单",
	"depository": "中国结算",
	"own":        "自定义文件",

	"matched":   "相符",
	"unchecked": "未核对",
	"break":     "有差异",
	"replay":    "重发",
	"set_aside": "不参与",
	"held":      "挂起",

	"accepted":   "已接受",
	"rejected":   "废单",
	"cancelled":  "已撤单",
	"no_trade":   "非交易",
	"no_row":     "无对应记录",
	"declined":   "投票被拒",
	"correction": "成交更正",
	"bust":       "成交取消",
})
