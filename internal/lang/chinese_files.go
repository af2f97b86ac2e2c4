package lang

// Why a file's rows do not count.
var _ = translate(map[string]string{
	"of no known kind":                                    "类型未知",
	"of a kind that holds no trades":                      "该类文件不含成交记录",
	"a document with no table that is read":               "文档，其中没有可读取的表",
	"has no rows":                                         "没有记录",
	"restates a file that is loaded":                      "内容已由另一个已导入的文件涵盖",
	"set aside by ignore in the settings":                 "已按配置中的 ignore 排除",
	"a copy of a file that is on record":                  "已登记文件的副本",
	"empty and undated, where a file with rows is loaded": "空文件且无日期，而该日已导入有记录的文件",
	"replaced by a later file":                            "已被后来的文件取代",
	"withdrawn with unload":                               "已用 unload 撤回",
	"refused, and since made good":                        "曾被拒收，已由其他文件补正",
	"refused earlier, and of other dates":                 "此前已被拒收，只涉及其他交易日",
	"of a date that has been pruned":                      "所属交易日已清理",
	"it is empty and undated, so it does not replace the rows of %s; if it should, unload those first": "文件为空且无日期，不取代 %s 已导入的记录；如确需取代，请先用 unload 撤回原文件",
})
