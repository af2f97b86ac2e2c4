package sse

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"panhou/internal/charset"
	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/txt"
)

// A textBasket reads the two text forms: Key=value lines, TAGTAG, components and ENDENDEND.
type textBasket struct {
	in       *layout.Input
	sink     layout.Sink
	set      *charset.Charset
	emitter  *layout.Emitter
	splitter txt.PipeSplitter

	take       func(at layout.Position, line []byte, text string) error // for the part that the file is in
	older      bool                                                     // it starts with a line in brackets
	terms      []string                                                 // one for each column of the header
	components int
	ended      bool
}

// The fields of a component. The older form has no discount, and stops at the amount.
const (
	olderFields = 6
	newerFields = 7 // and three that are not in use
)

func readTextBasket(in *layout.Input, sink layout.Sink) error {
	text, set, err := in.Text(charset.GB18030)
	if err != nil {
		return err
	}
	b := &textBasket{in: in, sink: sink, set: set, emitter: layout.NewEmitter("basket", in, sink)}
	b.take, b.terms = b.takeTerm, make([]string, len(basketHeaderTable.Columns))
	b.splitter = txt.PipeSplitter{CharLen: set.CharLen, Faults: componentFaults}
	lines := txt.NewLineReader(text)
	for {
		line, err := lines.Read()
		switch {
		case errors.Is(err, io.EOF) && b.ended:
			return nil
		case errors.Is(err, io.EOF):
			return &txt.ParseError{Line: max(lines.Line(), 1), Err: errors.New("ENDENDEND is missing: the file is cut short, or is no basket")}
		case err != nil:
			return err
		}
		text, _ := set.Decode(line) // a component warns of its own damage, once it has been cut
		if err := b.take(layout.Position(lines.Line()), line, layout.Trim(text)); err != nil {
			return &txt.ParseError{Line: lines.Line(), Err: err}
		}
	}
}

func (b *textBasket) term(name string) string { return b.terms[basketHeaderTable.Index(name)] }

func (b *textBasket) takeTerm(_ layout.Position, _ []byte, text string) error {
	key, value, isTerm := strings.Cut(text, "=")
	column := slices.IndexFunc(basketHeaderTable.Columns, func(c layout.Column) bool { return strings.EqualFold(c.Name, layout.Trim(key)) })
	switch {
	case strings.EqualFold(text, "TAGTAG"):
		b.take = b.takeComponent
		return b.emitTerms()
	case strings.HasPrefix(text, "["):
		b.older = true
	case strings.Contains(key, "|"):
		return errors.New("a component comes before TAGTAG")
	case isTerm && column >= 0 && b.terms[column] != "":
		return fmt.Errorf("%s is given twice", basketHeaderTable.Columns[column].Name)
	case isTerm && column >= 0:
		b.terms[column] = layout.Trim(value)
	}
	return nil
}

func (b *textBasket) emitTerms() error {
	if err := placeBasket(b.in, "Fundid1", b.tradedCode(), b.term("TradingDay")); err != nil {
		return err
	}
	b.terms[basketHeaderTable.Index("FundInstrumentID")] = b.in.Unit
	for name, key := range textKeys {
		b.terms[basketHeaderTable.Index(name)] = cmp.Or(b.term(key), b.term(name))
	}
	return b.emitter.Emit(1, basketHeaderTable, b.terms, "")
}

// tradedCode knows that an ETF had a run of codes: 510050 to trade, 510051 to create and redeem.
func (b *textBasket) tradedCode() string {
	code := b.term("Fundid1")
	if !b.older || len(code) != 6 {
		return code
	}
	if b.in.Unit == code {
		b.in.Unit = "" // the name has the primary-market code too
	}
	if strings.HasPrefix(b.in.Unit, code[:5]) {
		return b.in.Unit
	}
	if run, primary := strings.CutSuffix(code, "1"); primary {
		return run + "0"
	}
	return code
}

func (b *textBasket) takeComponent(at layout.Position, line []byte, text string) error {
	if strings.EqualFold(text, "ENDENDEND") {
		b.ended, b.take = true, takeNothing
		return checkComponents("Recordnum", b.term("RecordNumber"), b.components)
	}
	fields := []string{b.in.Unit}
	var damage charset.Damage
	for _, raw := range b.splitter.Split(line) {
		field, lost := b.set.Decode(raw)
		fields, damage = append(fields, field), damage|lost
	}
	layout.WarnDamage(b.sink, at, damage)
	count := len(fields) - 1
	switch closed := layout.Trim(fields[count]) == ""; {
	case count < olderFields:
		return fmt.Errorf("%.80q should have %d or more fields between \"|\", but has %d", text, olderFields, count)
	case count == olderFields, count == newerFields && closed:
		fields = slices.Insert(fields[:1+olderFields], basketTable.Index("RedemptionDiscountRate"), "")
	}
	if layout.Trim(fields[1]) == "" {
		return fmt.Errorf("InstrumentID %w", layout.ErrMissing)
	}
	b.components++
	fields = append(fields, make([]string, len(basketTable.Columns))...)
	return b.emitter.Emit(at, basketTable, fields[:len(basketTable.Columns)], "")
}

func takeNothing(_ layout.Position, _ []byte, text string) error {
	if text == "" {
		return nil
	}
	return fmt.Errorf("%.80q follows ENDENDEND", text)
}

// componentFaults weighs one way to cut a line by whether the quantity and the flag follow the name.
func componentFaults(fields [][]byte) (faults int) {
	if len(fields) < olderFields {
		return 3
	}
	if quantity := layout.Trim(string(fields[2])); quantity != "" {
		if _, err := decimal.Parse(quantity); err != nil {
			faults++
		}
	}
	if len(layout.Trim(string(fields[3]))) != 1 {
		faults++
	}
	return faults
}
