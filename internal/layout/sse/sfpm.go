package sse

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"panhou/internal/layout"
	"panhou/internal/record"
)

// SFPM says which businesses each LOF and REIT is open for.
var SFPM = &layout.Kind{
	Name:      "sfpm",
	Title:     "LOF and REITs parameters (基金及公募REITs业务参数)",
	Pattern:   "sfpm01MMDD.txt",
	Class:     layout.Reference,
	Job:       record.JobReference,
	Names:     regexp.MustCompile(`^sfpm01(?P<mmdd>\d{4})\.txt$`),
	NeedsDate: true,
	Tables:    []*layout.Table{sfpmTable, subFundTable},
	Read:      layout.Pipes{Kind: "sfpm", Columns: fundColumns, Take: takeFund}.Read,
}

var sfpmTable = &layout.Table{
	Name:    "sfpm",
	Meaning: "Parameters of LOFs and REITs (基金及公募REITs业务参数)",
	Finish:  listFund,
	Columns: []layout.Column{
		{Name: "RFStreamID", Width: 5, Meaning: "R0106 (参考数据类型)"},
		{Name: "FundInstrumentID", Type: layout.Code, Width: 6, Meaning: "the fund's traded code (基金二级市场交易代码)"},
		{Name: "FundName", Width: 10, Meaning: "name (基金名称)"},
		{Name: "FundType", Type: layout.Code, Width: 1, Meaning: "0 LOF, 1 and 2 structured, 3 REIT (基金类型)"},
		{Name: "PartitionMergeUnit", Type: layout.Number, Width: 8, Meaning: "lot of a split or merge (分拆合并的整手数)"},
		{Name: "MasterRatio", Type: layout.Number, Width: 8, Meaning: "the parent's conversion ratio (母基金转换系数)"},
		{Name: "MergeLowerLimit", Type: layout.Number, Width: 12, Meaning: "least quantity to merge (合并申报起点数量)"},
		{Name: "PartitionLowerLimit", Type: layout.Number, Width: 12, Meaning: "least quantity to split (拆分申报起点数量)"},
		{Name: "BusinessStatus", Width: 8, Meaning: "1 where open, for RTA LFS LFC LFR LFP LFM LFT RTP in turn (业务状态)"},
		{Name: "NoInstruments", Type: layout.Number, Width: 3, Meaning: "number of sub-funds (重复组数)"},
	},
}

// subFundTable is the repeating group, after its parent's code.
var subFundTable = &layout.Table{
	Name:    "sfpm_subfunds",
	Meaning: "Sub-funds of the structured funds in sfpm (分级基金子份额)",
	Finish:  listSubFund,
	Columns: []layout.Column{
		{Name: "FundInstrumentID", Type: layout.Code, Width: 6, Meaning: "the parent fund (基金二级市场交易代码)"},
		{Name: "InstrumentID", Type: layout.Code, Width: 6, Meaning: "the sub-fund (证券代码)"},
		{Name: "InstrumentName", Width: 8, Meaning: "name (证券简称)"},
		{Name: "SubRatio", Type: layout.Number, Width: 8, Meaning: "conversion ratio (子份额转换系数)"},
		{Name: "BusinessStatus", Width: 8, Meaning: "the second digit is 1 when open to offers (业务状态)"},
	},
}

// statusBusinesses are what the digits of BusinessStatus stand for.
var statusBusinesses = [...]string{"RTA", "LFS", "LFC", "LFR", "LFP", "LFM", "LFT", "RTP"}

// statusDigits lets any digit be blank, but each has its place: a shorter status that starts with a digit may have
// been trimmed on the left. Seven digits are whole, as the last had no meaning before RTP.
var statusDigits = regexp.MustCompile(`^(?:\s*[01]{8}|[01 ]{8}|[01]{7}| [01 ]{0,6}|)[\s\x00]*$`)

// keepStatus puts back the blanks that cleaning took from the left of a row's BusinessStatus, and returns it.
func keepStatus(row *layout.Row) string {
	at := row.Table.Index("BusinessStatus")
	if status := strings.TrimRight(row.Fields[at], " \t\x00"); len(status) <= len(statusBusinesses) {
		row.Values[at] = status
	}
	return row.Values[at]
}

var streamID = regexp.MustCompile(`^(R\d{4}|MD\d{3})$`)

// otherStream passes a line whose first field names a stream that is not read, and refuses any other.
func otherStream(first layout.Column, fields []string) error {
	if stream := layout.Trim(fields[0]); len(fields) == 1 || !streamID.MatchString(stream) {
		return &layout.FieldError{Field: first.Name, Value: stream, Err: errors.New("does not start a record")}
	}
	return nil
}

func fundColumns(fields []string) ([]layout.Column, error) {
	fund := sfpmTable.Columns
	if layout.Trim(fields[0]) != "R0106" {
		return nil, otherStream(fund[0], fields)
	}
	if len(fields) < len(fund) {
		return fund, nil
	}
	if fundType := layout.Trim(fields[sfpmTable.Index("FundType")]); !layout.AllDigits(fundType) {
		return nil, &layout.FieldError{Field: "FundType", Value: fundType, Err: errors.New("is not a digit")}
	}
	if status := fields[sfpmTable.Index("BusinessStatus")]; !statusDigits.MatchString(status) {
		return nil, &layout.FieldError{Field: "BusinessStatus", Value: status, Err: errors.New("is not eight places, each 0, 1 or blank")}
	}
	subFunds, err := countSubFunds(fields)
	return slices.Concat(fund, slices.Repeat(subFundTable.Columns[1:], subFunds)), err
}

func countSubFunds(fields []string) (int, error) {
	const most = 999
	text := layout.Trim(fields[len(sfpmTable.Columns)-1])
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 || n > most {
		return 0, &layout.FieldError{Field: "NoInstruments", Value: text, Err: errors.New("is not a count")}
	}
	return n, nil
}

func takeFund(line *layout.PipeLine) error {
	subFunds, err := countSubFunds(line.Fields)
	if err == nil {
		err = line.Emit(sfpmTable, line.Fields)
	}
	parent, rest := line.Fields[1:2], line.Fields[len(sfpmTable.Columns):]
	for width := len(subFundTable.Columns) - 1; err == nil && subFunds > 0; subFunds-- {
		err, rest = line.Emit(subFundTable, slices.Concat(parent, rest[:width])), rest[width:]
	}
	return err
}

func listFund(row *layout.Row) error {
	fund, status := row.Get("FundInstrumentID"), keepStatus(row)
	if fund == "" {
		return row.Refuse("FundInstrumentID", errNoSecurityListed)
	}
	for i, business := range statusBusinesses {
		closed := i < len(status) && status[i] == '0'
		row.Sink.Listing(record.Listing{List: record.Funds, Security: fund, Business: business, Closed: closed})
	}
	return nil
}

func listSubFund(row *layout.Row) error {
	keepStatus(row)
	row.Sink.Listing(record.Listing{List: record.Funds, Security: row.Get("InstrumentID"), SubFund: true})
	return nil
}
