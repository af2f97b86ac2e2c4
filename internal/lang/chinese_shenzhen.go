package lang

// Shenzhen's reports, and the streams of every market.
var _ = translate(map[string]string{
	"%s is listed by its platform, and none of its messages was captured":             "平台信息列有 %s，但未采集到该分区的任何回报",
	"messages of platform %s were not captured: ask its gateway for them again":       "平台 %s 的回报有缺失：请向其网关重新同步回报",
	"messages of Hong Kong Connect were not captured: ask its gateway for them again": "港股通回报有缺失：请向其网关重新同步回报",
})
