package lang

import "maps"

// chinese translates each English format, in the terms of a broker's back office. %[2]s puts arguments in another order.
var chinese = map[string]string{}

// chineseParts are the tables that it is made of, a file for each subject.
var chineseParts []map[string]string

func translate(part map[string]string) struct{} {
	chineseParts = append(chineseParts, part)
	maps.Copy(chinese, part)
	return struct{}{}
}
