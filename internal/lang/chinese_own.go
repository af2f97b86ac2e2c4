package lang

// A firm's own kinds and jobs.
var _ = translate(map[string]string{
	"%s against %s":                             "%s 与 %s 核对",
	"rows of %s outside %s (%s)":                "%s 中不符合 %s 条件（%s）的记录",
	"sheet %s, which does not have the columns": "不含所需各列的工作表 %s",
	"remarks under the total row":               "合计行之后的附注",
	"total rows, which agree with the rows":     "合计行（与明细相符）",
	"total rows with no sum to check":           "合计行（无可核对的合计数）",

	"Drafted from %s. Of the %s rows looked at, %s were found in %s.": "根据 %s 草拟。共查看 %s 行，其中 %s 行在 %s 中找到对应记录。",
	"CHECK: %s": "请核实：%s",
	"Its total row is checked against the rows.":                                                             "其合计行将与明细核对。",
	"The bounds of its fields are those that fit the sample: check them against the file's own description.": "各字段的起止位置由样本推得，请对照该文件的接口说明核实。",
	"These columns could not be placed. To keep one for queries, take away its #.":                           "以下各列未能对应到字段。如需保留以供查询，请去掉行首的 #。",
	"No column was found for these fields of %s, so they are not compared: %s":                               "%s 的下列字段未找到对应的列，因此不作核对：%s",
	"If each row is the sum of several trades, place its quantity and add: %s":                               "如果每行是多笔成交的汇总，请指定其数量列，并加上：%s",
	"by its name alone":                          "仅凭名称判断",
	"%s of %s rows agree":                        "%s/%s 行相符",
	"%s of %s rows agree; so does column %s":     "%s/%s 行相符；列 %s 同样相符",
	"named like %s, but its values do not agree": "名称像 %s，但取值不符",
	"such as %s":                                 "例如 %s",
	"nothing shows what %s stands for in %s: add it to the values, or the file is refused":                                                "无法判断 %s 在 %s 中的含义：请补入 values，否则文件将被拒收",
	"no row is like a loaded record of %s, so only the headers were used, and no factor was found: load that day's files and draft again": "没有任何一行与已导入的 %s 记录相似，因此只依据了表头，也未能推得倍数：请先导入当日文件，再重新草拟",
	"neither a column nor the name gives the date, so each run needs --date":                                                              "各列和文件名均不含日期，每次运行都须给出 --date",
	"under this definition the sample is refused: %s":                                                                                     "按此定义，样本会被拒收：%v",
	"the settings already define %s: put the draft in its place":                                                                          "配置中已定义 %s：请用本草稿替换它",
})
