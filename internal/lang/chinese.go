package lang

import "maps"

// chineseParts translate each English format, in the terms of a broker's back office. %[2]s puts arguments in another order.
var chineseParts = []map[string]string{chineseNames, chineseSummaries, chineseReports, chineseMatching, chineseReading, chineseCommands}

var chinese = merged(chineseParts)

func merged(parts []map[string]string) map[string]string {
	all := map[string]string{}
	for _, part := range parts {
		maps.Copy(all, part)
	}
	return all
}
