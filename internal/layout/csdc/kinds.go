// Package csdc describes the files of the depository (中国结算), on which a broker pays and delivers, and the jobs that
// check them. docs/depository.md says what is specified and what is inferred.
//
// Money and securities that come to the broker are positive in these files, and those that leave it negative.
package csdc

import (
	"regexp"
	"strings"

	"panhou/internal/layout"
	"panhou/internal/record"
)

// The kinds of file, which are also the sources of their records.
const (
	jsmx  record.Source = "jsmx"
	zjhz  record.Source = "zjhz"
	zqbd  record.Source = "zqbd"
	zqye  record.Source = "zqye"
	sjsmx record.Source = "sjsmx"
	sjsjg record.Source = "sjsjg"
	sjsqs record.Source = "sjsqs"
	sjszj record.Source = "sjszj"
	sjsdz record.Source = "sjsdz"
)

// A market's detail is whole when it has these batches, or one file of them all.
var (
	shanghaiBatches = []string{"jsmx02", "jsmx03"}
	shenzhenBatches = []string{"SJSMX1", "SJSMX2"}
)

// Kinds are the depository's kinds of file.
var Kinds = []*layout.Kind{
	file{table: detailTable, pattern: "jsmx0N_XXXXX.mdd, jsmxXXXXX.mdd", names: shanghaiName(`jsmx(?:(?P<batch>0[123])(?:_` + clearingNumber + `)?|_?` + clearingNumber + `)?`),
		batches: shanghaiBatches, dates: []string{"JLLX", "QSRQ", "JSRQ"}, dateOf: clearedOrSettled}.kind(),
	file{table: summaryTable, pattern: "zjhzXXXXX.mdd", names: shanghaiName(`zjhz_?` + clearingNumber + `?`),
		dates: []string{"JLLX", "QSRQ", "JSRQ"}, dateOf: clearedOrSettled}.kind(),
	file{table: movementTable, pattern: "zqbdXXXXX.mdd", names: shanghaiName(`zqbd_?` + clearingNumber + `?`), dates: []string{"BDRQ"}}.kind(),
	file{table: balanceTable, pattern: "zqyeXXXXX.mdd", names: shanghaiName(`zqye_?` + clearingNumber + `?`), dates: []string{"JZRQ"}}.kind(),
	file{table: shenzhenDetailTable, pattern: "SJSMXNmmdd.DBF, SJSMXmmdd.DBF", names: shenzhenName(`sjsmx(?P<batch>[012])?`),
		batches: shenzhenBatches, dates: []string{"MXFSRQ"}}.kind(),
	file{table: resultTable, pattern: "SJSJGmmdd.DBF", names: shenzhenName("sjsjg"), dates: []string{"JGFSRQ"}}.kind(),
	file{table: shenzhenSummaryTable, pattern: "SJSQSmmdd.DBF", names: shenzhenName("sjsqs"), dates: []string{"QSFSRQ"}}.kind(),
	file{table: postingTable, pattern: "SJSZJmmdd.DBF", names: shenzhenName("sjszj"), dates: []string{"ZJJZRQ"}}.kind(),
	file{table: shenzhenBalanceTable, pattern: "SJSDZmmdd.DBF", names: shenzhenName("sjsdz"), dates: []string{"DZFSRQ"}}.kind(),
}

// clearingNumber (清算编号) stands where other names have a unit, and so says which earlier file this one replaces.
const clearingNumber = `(?P<unit>[0-9a-z]{5,8}?)`

// The names' days have a group of their own, since it is the rows that give their year.
func shanghaiName(start string) *regexp.Regexp {
	return regexp.MustCompile(`^` + start + `(?:\.(?P<day>[1-9abc][0-3]\d)(?:\.dbf)?|(?P<day>[1-9abc][0-3]\d)?\.dbf)$`)
}

func shenzhenName(start string) *regexp.Regexp {
	return regexp.MustCompile(`^` + start + `(?:_?(?P<date>20\d\d[01]\d[0-3]\d)|(?P<day>[01]\d[0-3]\d))?\.dbf$`)
}

// A file is one of the kinds, with what its reader needs.
type file struct {
	table   *layout.Table
	pattern string
	names   *regexp.Regexp
	batches []string
	// dateOf picks a row's date from the columns in dates. Without it, that is the only one.
	dates  []string
	dateOf func(values []string) string
}

func clearedOrSettled(values []string) string {
	if layout.RestoreZeros(values[0], len(settled)) == settled {
		return values[2]
	}
	return values[1]
}

func (f file) kind() *layout.Kind {
	kind := &layout.Kind{Name: f.table.Name, Title: f.table.Meaning, Pattern: f.pattern, Class: layout.Transfer, Job: f.table.Job,
		Names: f.names, Tables: []*layout.Table{f.table}, Read: f.read}
	if f.table.Job == "" {
		kind.Class = layout.Reference
	}
	if f.batches != nil {
		kind.Form = func(name string) string { return f.group(name, "batch") }
	}
	return kind
}

// copyMark is how a second copy's name differs, and is no part of a batch or a day.
var copyMark = regexp.MustCompile(` ?[(（]\d+[)）]| - copy| ?- ?副本|\.gz$`)

// group returns what a named group matches in a file's name, or "".
func (f file) group(name, group string) string {
	for i, text := range f.names.FindStringSubmatch(copyMark.ReplaceAllString(strings.ToLower(name), "")) {
		if text != "" && f.names.SubexpNames()[i] == group {
			return text
		}
	}
	return ""
}
