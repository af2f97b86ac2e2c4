package twse

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"panhou/internal/charset"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/record"
	"panhou/txt"
)

// An r3Form is one of the two layouts of an R3 record, which differ in their price and time.
type r3Form struct{ price, places, time int }

var r3Forms = [...]r3Form{{price: 9, places: 4, time: 9}, {price: 6, places: 2, time: 8}}

// r3Start is the widths of STK_NO and MTHQTY.
const r3Start = 6 + 8

// r3Shape knows either form by its run of digits and its side. It leaves the length to Read, which refuses.
var r3Shape = regexp.MustCompile(`^[0-9A-Z][0-9A-Z ]{5}[0-9 ]{8}(?:\d{19}|\d{15})[BS][[:alnum:]]{5}`)

// mostTitles is how many lines may stand above the records.
const mostTitles = 32

func sniffR3(head []byte) bool {
	lines := txt.NewLineReader(bytes.NewReader(head))
	for range mostTitles + 1 {
		if line, err := lines.Read(); err != nil || r3Shape.Match(line) {
			return err == nil
		}
	}
	return false
}

func readR3(in *layout.Input, sink layout.Sink, emitter *layout.Emitter) error {
	text, _, err := in.Text(charset.Big5)
	if err != nil {
		return err
	}
	lines := txt.NewLineReader(text)
	fields := make([]string, len(tradeTable.Columns))
	var tally txt.Tally
	for titles, records := 0, 0; ; {
		raw, err := lines.Read()
		switch {
		case errors.Is(err, io.EOF) && records == 0 && titles > 0:
			return &txt.ParseError{Line: 1, Err: txt.ErrNoTable}
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		}
		at, line := layout.Position(lines.Line()), string(raw)
		switch {
		case txt.IsFiller(line):
			err = tally.Check(line)
		case records == 0 && titles < mostTitles && txt.IsTitle(line) && !r3Shape.Match(raw):
			titles++
			sink.Count(at, lang.M("title and header lines"))
		default:
			records++
			tally.Row()
			if err = cutR3(line, fields); err == nil {
				err = emitter.Emit(at, tradeTable, fields, line)
			}
		}
		if err != nil {
			return &txt.ParseError{Line: int(at), Err: err}
		}
	}
}

// cutR3 fills in the columns that an R3 record has, spelled as the table's export spells them.
func cutR3(line string, fields []string) error {
	rest := strings.TrimRight(line, " \x00")
	form, known := formOf(rest)
	if !known || !charset.IsASCII([]byte(rest)) {
		return fmt.Errorf("%.80q, of %d bytes, is not a whole R3 record of 66 or 62", line, len(line))
	}
	// The table has the record's fields in order, from STK_NO to MARK_S.
	widths := [...]int{6, 8, form.price, form.time, 1, 1, 1, 4, 7, 1, 6, 4, 8, 1}
	own := fields[stockNumber:]
	for i, width := range widths {
		width = min(width, len(rest)) // a blank MARK_S has been trimmed
		own[i], rest = rest[:width], rest[width:]
	}
	quantity, price, time, mark := layout.Trim(own[1]), own[2], own[3], own[len(widths)-1]
	switch {
	case !layout.AllDigits(quantity):
		return &layout.FieldError{Field: "MTHQTY", Value: quantity, Err: errNotDigits}
	case !layout.AllDigits(price) && layout.Trim(price) != "":
		return &layout.FieldError{Field: "MTHPR", Value: price, Err: errNotDigits}
	case mark != "" && mark != "*": // a byte too many, somewhere before it
		return &layout.FieldError{Field: "MARK_S", Value: mark, Err: errors.New("is neither blank nor *")}
	}
	point := len(price) - form.places
	own[1] = record.Number(quantity)
	if layout.AllDigits(price) {
		own[2] = record.Number(price[:point]) + "." + price[point:]
	}
	own[3] = time[:2] + ":" + time[2:4] + ":" + time[4:6] + "." + time[6:]
	return nil
}

var errNotDigits = errors.New("is not all digits")

// formOf goes by the length and by the place of the side, so that a long record cut short is no short record.
func formOf(line string) (r3Form, bool) {
	const fromSideToMark = 1 + 5 + 7 + 1 + 6 + 4 + 8
	for _, form := range r3Forms {
		side := r3Start + form.price + form.time + 1
		if mark := len(line) - side - fromSideToMark; (mark == 0 || mark == 1) && line[side]-'0' > 9 {
			return form, true
		}
	}
	return r3Form{}, false
}
