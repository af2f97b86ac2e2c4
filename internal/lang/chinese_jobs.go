package lang

// The titles of Shanghai's other jobs.
var _ = translate(map[string]string{
	"Shanghai bonds":    "沪市债券",
	"Hong Kong Connect": "港股通",
	"Contract notes":    "港股通成交单据",
	"B-to-H trades":     "B 转 H",
	"Fund platform":     "基金通",
	"Fund receipts":     "开放式基金",
	"Shanghai options":  "沪市期权",
})
