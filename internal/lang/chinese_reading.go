package lang

// What the readers of files pass over or warn of.
var _ = translate(map[string]string{
	"title and header lines":                     "标题行和表头行",
	"rows flagged as deleted":                    "带删除标记的记录",
	"records of stream %s, which is not read":    "不予读取的 %s 类记录",
	"replies that are not trades":                "非成交回报",
	"messages that are neither fills nor orders": "既非成交也非申报的消息",
	"orders and responses that lack a date, a reference or a quantity of their own": "缺少日期、申报编号或数量的申报及响应",
	"cancels that did not succeed":             "未成功的撤单",
	"it is of no known kind, and is not shown": "文件类型无法识别，不予显示",

	"a message's length (tag 9) is wrong":                                                         "消息长度（域 9）有误",
	"a message's checksum (tag 10) is wrong":                                                      "消息校验和（域 10）有误",
	"a message that is cut short was passed over":                                                 "已跳过不完整的消息",
	"a value of an order could not be read, and was left blank":                                   "申报中有取值无法读取，已留空",
	"the export lacks bcasttype, setid, seqnum or recordtimestamp, so gaps in it cannot be found": "导出文件缺少 bcasttype、setid、seqnum 或 recordtimestamp，无法检查序号缺口",
	"code page %s is not supported, so some letters are wrong":                                    "不支持代码页 %s，部分文字显示有误",
	"column %s is a memo, whose text is in another file and is not shown":                         "%s 是备注型字段，内容在另一文件中，不予显示",
	"a number overflowed column %s, and is shown as missing":                                      "数值超出字段 %s 的宽度，显示为空",
	"the last line has no line end, so its %s may be cut short":                                   "末行没有换行符，其 %s 可能不完整",
	"the checksum is %s, but the bytes add up to %s":                                              "文件校验和为 %s，实际算得 %s",
	"the header counts %s quotes, but there are %s":                                               "文件头记载 %s 条行情，实际为 %s 条",
	"half a character was dropped from a field's end":                                             "已丢弃字段末尾的半个汉字",
	"a private-use or invalid character was replaced; if the text looks wrong, give --encoding":   "已替换自造字或无效字符；如有乱码，请用 --encoding 指定编码",
})
