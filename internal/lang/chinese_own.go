package lang

// A firm's own kinds and jobs.
var _ = translate(map[string]string{
	"%s against %s":                             "%s 与 %s 核对",
	"rows of %s outside %s (%s)":                "%s 中不符合 %s 条件（%s）的记录",
	"sheet %s, which does not have the columns": "不含所需各列的工作表 %s",
	"remarks under the total row":               "合计行之后的附注",
	"total rows, which agree with the rows":     "合计行（与明细相符）",
	"total rows with no sum to check":           "合计行（无可核对的合计数）",
})
