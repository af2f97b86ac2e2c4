package sse

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// MKTDT01 is a snapshot of the platform's quotes.
var MKTDT01 = &layout.Kind{
	Name:    "mktdt01",
	Title:   "The platform's quotes (综合业务平台行情)",
	Pattern: "mktdt01.txt",
	Class:   layout.Reference,
	Names:   regexp.MustCompile(`^mktdt01(?:[_-]?(?P<date>20\d{6}))?\.txt$`),
	Tables:  []*layout.Table{quoteTable, quoteHeaderTable, quoteTrailerTable},
	Read:    readQuotes,
}

// A quoteFile is a header, quotes and a trailer, in that order.
type quoteFile struct {
	in       *layout.Input
	declared string // how many quotes the header says there are
	quotes   int
	sum      byte
	opened   bool
	closed   bool
}

func readQuotes(in *layout.Input, sink layout.Sink) error {
	file := &quoteFile{in: in}
	if err := (layout.Pipes{Kind: "mktdt01", Columns: quoteColumns, Take: file.take}).Read(in, sink); err != nil {
		return err
	}
	if !file.closed {
		return errors.New("there is no TRAILER line: the file is cut short")
	}
	return nil
}

func quoteColumns(fields []string) ([]layout.Column, error) {
	switch layout.Trim(fields[0]) {
	case "HEADER":
		return quoteHeaderTable.Columns, nil
	case "MD101":
		return matchedQuote, nil
	case "MD102":
		return fixedPriceQuote, nil
	case "TRAILER":
		return quoteTrailerTable.Columns, nil
	}
	// Another stream still counts towards the header's number and the checksum, so it is taken with no layout.
	return matchedQuote[:1], otherStream(matchedQuote[0], fields)
}

func (f *quoteFile) take(line *layout.PipeLine) error {
	stream := layout.Trim(line.Fields[0])
	if f.closed || f.opened == (stream == "HEADER") {
		return fmt.Errorf("%s is out of place: the file has one HEADER line, quotes, and one TRAILER line", stream)
	}
	if stream == "TRAILER" {
		return f.close(line)
	}
	f.add(line.Bytes)
	f.sum += '\n'
	if stream == "HEADER" {
		return f.open(line)
	}
	f.quotes++
	switch stream {
	case "MD101":
		return line.Emit(quoteTable, asQuote(matchedQuote, line.Fields))
	case "MD102":
		return line.Emit(quoteTable, asQuote(fixedPriceQuote, line.Fields))
	}
	line.PassOver()
	return nil
}

func (f *quoteFile) add(bytes []byte) {
	for _, b := range bytes {
		f.sum += b
	}
}

// asQuote moves the fields of one stream to their columns in the view that both share.
func asQuote(columns []layout.Column, fields []string) []string {
	quote := make([]string, len(quoteTable.Columns))
	for i := range columns {
		quote[quoteTable.Index(columns[i].Name)] = fields[i]
	}
	return quote
}

func (f *quoteFile) open(line *layout.PipeLine) error {
	field := func(name string) string { return layout.Trim(line.Fields[quoteHeaderTable.Index(name)]) }
	day, _, _ := strings.Cut(field("MDTime"), "-")
	date, err := calendar.ParseDate(day)
	if err == nil && f.in.Date != "" && date != f.in.Date {
		err = fmt.Errorf("is not the file's date, %s", f.in.Date)
	}
	if err != nil {
		return &layout.FieldError{Field: "MDTime", Value: field("MDTime"), Err: err}
	}
	f.in.Date, f.declared, f.opened = date, field("TotNumTradeReports"), true
	return line.Emit(quoteHeaderTable, line.Fields)
}

// close only warns of what does not add up, since the exchange rewrites the file in place while it trades.
func (f *quoteFile) close(line *layout.PipeLine) error {
	f.closed = true
	f.add([]byte(line.Fields[0] + "|"))
	if declared, sum := layout.Trim(line.Fields[1]), fmt.Sprintf("%03d", f.sum); layout.RestoreZeros(declared, 3) != sum {
		line.Sink.Warn(line.At, lang.M("the checksum is %s, but the bytes add up to %s", declared, sum))
	}
	if quotes := strconv.Itoa(f.quotes); record.Number(f.declared) != quotes {
		line.Sink.Warn(line.At, lang.M("the header counts %s quotes, but there are %s", f.declared, quotes))
	}
	return line.Emit(quoteTrailerTable, line.Fields)
}
