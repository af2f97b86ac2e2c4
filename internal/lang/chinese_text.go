package lang

// What the readers of logs and exports warn of.
var _ = translate(map[string]string{
	"tag 60 is in Taipei's time, not in UTC, and was read so":                                    "域 60 为台北时间而非 UTC，已按台北时间读取",
	"the replies have an opening row (FUNCTION_CODE 00) and no closing one, so may be cut short": "成交回报有起始记录（FUNCTION_CODE 00）而无结束记录，文件可能不完整",
})
