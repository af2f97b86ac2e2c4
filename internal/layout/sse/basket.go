package sse

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/charset"
	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/record"
	"panhou/xml"
)

// Basket is one ETF's creation and redemption list, in any of its three forms. Its Input.Unit is the ETF's traded code.
var Basket = &layout.Kind{
	Name:    "basket",
	Title:   "ETF baskets (ETF 申购赎回清单)",
	Pattern: "ssepcf_CODE_YYYYMMDD.xml, CODEMMDD2.ETF, *.ETF",
	Class:   layout.Reference,
	Job:     record.JobReference,
	Names:   regexp.MustCompile(`^(?:ssepcf_)?(?P<unit>\d{6})(?:_(?P<date>\d{8})\.xml|\d{4}2?\.etf)$|^ssepcf_.*\.xml$|\.etf$`),
	Tables:  []*layout.Table{basketTable, basketHeaderTable},
	Form:    basketForm,
	Read:    readBasket,
}

var namesFormat21 = regexp.MustCompile(`^\d{10}2\.etf$`).MatchString

func basketForm(name string) string {
	switch {
	case strings.HasSuffix(name, ".xml"):
		return "XML"
	case namesFormat21(name):
		return "2.1"
	}
	return "older"
}

func readBasket(in *layout.Input, sink layout.Sink) error {
	file, err := in.Open()
	if err != nil {
		return err
	}
	text, _ := charset.Unicode(file)
	head, err := io.ReadAll(io.LimitReader(text, 1024))
	if err != nil {
		return err
	}
	if bytes.HasPrefix(bytes.TrimSpace(head), []byte("<")) {
		return readXMLBasket(in, sink)
	}
	return readTextBasket(in, sink)
}

// readXMLBasket holds the whole document, because the terms may follow the components.
func readXMLBasket(in *layout.Input, sink layout.Sink) error {
	const rootName = "SSEPortfolioCompositionFile"
	file := layout.NewXMLFile("basket", in, sink)
	root, err := file.Read("", nil)
	if err != nil {
		return err
	}
	atRoot := func(err error) error { return &xml.ParseError{Line: root.Line(), Err: err} }
	if !strings.EqualFold(root.Name(), rootName) {
		return atRoot(fmt.Errorf("the root element is %.80q, not %s", root.Name(), rootName))
	}
	if err := placeBasket(in, "FundInstrumentID", root.Value("FundInstrumentID"), root.Value("TradingDay")); err != nil {
		return atRoot(err)
	}
	if err := file.Emit(basketHeaderTable, root, in.Unit); err != nil {
		return err
	}
	components := 0
	for component := range root.All("Component") {
		if err := file.Emit(basketTable, component, in.Unit); err != nil {
			return err
		}
		components++
	}
	if err := checkComponents("RecordNumber", root.Value("RecordNumber"), components); err != nil {
		return atRoot(err)
	}
	return nil
}

var (
	fundCode     = regexp.MustCompile(`^\d{6,8}$`)
	codeAndMMDD  = regexp.MustCompile(`^\d{6}(\d{4})2?\D`)
	errNoFund    = errors.New("is not a fund's code")
	errNoBaskets = errors.New("is not a number of units")
)

// placeBasket gives the file its fund and day, unless its name has others.
func placeBasket(in *layout.Input, fundField, fund, day string) error {
	date, err := calendar.ParseDate(day)
	named := codeAndMMDD.FindStringSubmatch(in.Name)
	switch {
	case !fundCode.MatchString(fund):
		return &layout.FieldError{Field: fundField, Value: fund, Err: errNoFund}
	case in.Unit != "" && in.Unit != fund:
		return &layout.FieldError{Field: fundField, Value: fund, Err: fmt.Errorf("is not the file's fund, %s", in.Unit)}
	case err != nil:
	case in.Date != "" && in.Date != date:
		err = fmt.Errorf("is not the file's date, %s", in.Date)
	case named != nil && !strings.HasSuffix(date.Compact(), named[1]):
		err = fmt.Errorf("is not the file's date, %s", named[1])
	}
	if err != nil {
		return &layout.FieldError{Field: "TradingDay", Value: day, Err: err}
	}
	in.Unit, in.Date = fund, date
	return nil
}

func checkComponents(field, declared string, found int) error {
	if count, _ := decimal.Parse(declared); declared != "" && string(count) != strconv.Itoa(found) {
		return &layout.FieldError{Field: field, Value: declared, Err: fmt.Errorf("is not the number of components, %d", found)}
	}
	return nil
}

func listBasket(row *layout.Row) error {
	lot := row.Decimal("CreationRedemptionUnit")
	if lot.Sign() <= 0 {
		return row.Refuse("CreationRedemptionUnit", errNoBaskets)
	}
	row.Sink.Listing(record.Listing{List: record.Baskets, Security: row.Get("FundInstrumentID"), Lot: lot})
	return nil
}
