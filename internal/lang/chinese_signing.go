package lang

// Runs, signatures and waivers.
var _ = translate(map[string]string{
	"%s is among the settings' holidays, yet %s has trades of it":                   "配置将 %s 列为节假日，但 %s 中有该日的成交",
	"no settings were found, so those of the last run apply; --config names others": "未找到配置文件，沿用上次运行的配置；可用 --config 另行指定",
	"what was signed has changed; \"panhou verify --date\" says how for %s":         "已签署的内容发生变动：%s；可用 \"panhou verify --date\" 查看详情",
	"changed since signing: %s":  "签署后有变动：%s",
	"still to be reconciled: %s": "尚待对账：%s",

	"%s signed version %s of %s: %s.":    "%[1]s 已作为经办签署 %[3]s 的第 %[2]s 版：%[4]s。",
	"%s countersigned version %s of %s.": "%[1]s 已复核 %[3]s 的第 %[2]s 版。",
	"Version %s of %s, signed by %s.":    "%[2]s 的第 %[1]s 版，经办：%[3]s。",
	"Chain head: %s":                     "哈希链头：%s",

	"Waived for %s:":           "%s 已豁免：",
	"No longer waived for %s:": "%s 已撤销豁免：",
	"The date is now %s.":      "该日现在的结论：%s。",

	"%s: as signed, in version %s of %s":                                                  "%[1]s：与 %[3]s 第 %[2]s 版签署的内容一致",
	"The chain of signatures and events is whole.":                                        "签署与操作记录的哈希链完整。",
	"it has not been signed":                                                              "尚未签署",
	"its records are not those that were signed":                                          "记录与签署时不同",
	"its result is not the one that was signed":                                           "对账结果与签署时不同",
	"its waivers are not those that were signed":                                          "豁免与签署时不同",
	"its resolutions are not those that were signed":                                      "差异的处理意见与签署时不同",
	"it was signed as %s, and is now %s":                                                  "签署时的结论为 %s，现为 %s",
	"its bytes are not those of any signed report":                                        "内容与任何已签署的报告都不一致",
	"it is not as it was written: %s":                                                     "与写入时不一致：%s",
	"it never had that head: the database has been edited or restored, or is another one": "从未有过该链头：数据库已被改动、由备份恢复，或不是同一个库",
})
