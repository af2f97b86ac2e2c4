// Package twse has the Taiwan Stock Exchange's file kinds: the replies that a broker's system keeps in tables.
package twse

import (
	"errors"
	"io"
	"regexp"
	"slices"

	"panhou/internal/charset"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// Trades is the trade replies, as an export of their table or as R3 records.
var Trades = &layout.Kind{
	Name:      "twse",
	Title:     "Taiwan's trade replies (成交回報)",
	Pattern:   "any name, with YYYYMMDD in it: CSV, a workbook or R3 records",
	Class:     layout.Transfer,
	Job:       record.JobTWSE,
	Names:     dated,
	Sniff:     func(head []byte) bool { return tradesCSV.Sniff(head) || sniffR3(head) },
	NeedsDate: true,
	AddsUp:    true,
	Tables:    []*layout.Table{tradeTable},
	Read:      readTrades,
}

var dated = regexp.MustCompile(`(?P<date>20\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01]))`)

var tradesCSV = layout.CSV{Table: tradeTable, Legacy: charset.Big5, Knows: isTradeHeader}

// IsExport reports whether a text starts as an export of the trade replies' table.
func IsExport(head []byte) bool { return tradesCSV.Sniff(head) }

// isTradeHeader asks for little, so that an export which lacks a column is refused and not passed over.
func isTradeHeader(names []string) bool {
	known := 0
	for _, name := range []string{"STK_NO", "MTHQTY", "MTHPR", "MTHTIME", "RECNO"} {
		if slices.Contains(names, name) {
			known++
		}
	}
	return known >= 3
}

func readTrades(in *layout.Input, sink layout.Sink) error {
	head, err := readHead(in)
	if err != nil {
		return err
	}
	emitter := layout.NewEmitter("twse", in, sink)
	if !layout.IsZip(head) && !tradesCSV.Sniff(head) {
		return readR3(in, sink, emitter)
	}
	export := tradesCSV
	blankSubsystem := false // an earlier trade had none, although the table requires one
	var opened layout.Position
	closed := false
	export.Take = func(row *layout.CSVRow) error {
		switch code := layout.RestoreZeros(row.Fields[functionCode], 2); {
		case code == "10" && row.OpenEnd == "ORDER_SUBSYSTEM" && !blankSubsystem:
			return &layout.FieldError{Field: row.OpenEnd, Err: layout.ErrCutShort}
		case code == "10":
			blankSubsystem = blankSubsystem || row.Fields[orderSubsystem] == ""
			row.Fields[stockNumber] = restoreETFZeros(row.Fields[stockNumber])
			return emitter.Emit(row.At, tradeTable, row.Fields, row.Text)
		case len(code) != 2 || !layout.AllDigits(code):
			return &layout.FieldError{Field: "FUNCTION_CODE", Value: code, Err: errors.New("is not a function code")}
		case code == "00":
			opened = row.At
		case code == "20":
			closed = true
		}
		broker := row.Fields[brokerID]
		if layout.LostDigits(broker) {
			return &layout.FieldError{Field: "BROKER_ID", Value: broker, Err: layout.ErrLostDigits}
		} else if broker != "" {
			sink.Cover(layout.RestoreZeros(broker, BrokerWidth))
		}
		sink.Count(row.At, lang.M("replies that are not trades"))
		return nil
	}
	if err := export.Read(in, sink); err != nil {
		return err
	}
	if opened > 0 && !closed {
		sink.Warn(opened, lang.M("the replies have an opening row (FUNCTION_CODE 00) and no closing one, so may be cut short"))
	}
	if !layout.IsZip(head) {
		return nil
	}
	if err := readOrders(in, sink); !errors.Is(err, layout.ErrNoSheet) { // a workbook may hold the other tables too
		return err
	}
	return nil
}

func readHead(in *layout.Input) ([]byte, error) {
	file, err := in.Open()
	if err != nil {
		return nil, err
	}
	text, _ := charset.Unicode(file)
	return io.ReadAll(io.LimitReader(text, layout.SniffSize))
}

// restoreETFZeros undoes what a spreadsheet does to 0050 and 00878. No code is shorter than four characters.
func restoreETFZeros(code string) string {
	code = layout.DropPoint(code)
	if (len(code) == 2 || len(code) == 3) && layout.AllDigits(code) {
		return "00" + code
	}
	return code
}
