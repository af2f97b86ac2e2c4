package lang

// Shenzhen's reports, and the streams of every market.
var _ = translate(map[string]string{
	"cancels": "被撤订单",
	"rejections, which the other side need not have":                                                      "被拒绝的申报，另一方不必有对应记录",
	"%s has lost rows: its ReportIndex skips %s (%s in all); get the file again, or use --accept-missing": "%s 的记录有缺失：回报记录号缺少 %s（共 %s 条）；请重新获取该文件，或使用 --accept-missing",
	"%s is listed by its platform, and none of its messages was captured":                                 "平台信息列有 %s，但未采集到该分区的任何回报",
	"messages of platform %s were not captured: ask its gateway for them again":                           "平台 %s 的回报有缺失：请向其网关重新同步回报",
	"messages of Hong Kong Connect were not captured: ask its gateway for them again":                     "港股通回报有缺失：请向其网关重新同步回报",
})
