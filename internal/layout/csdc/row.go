package csdc

import (
	"cmp"
	"errors"
	"hash/crc32"
	"strconv"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// The signed numbers that a record has beside its unsigned amount and quantity. The second is there only where the
// record's side does not give its sign.
var (
	cleared = record.Amount.Part("cleared")
	traded  = record.Quantity.Part("traded")
)

// A column is a place in a row, found once.
type column int

func columnsOf(columns []layout.Column, prefix string) func(name string) column {
	table := layout.Table{Columns: columns}
	return func(name string) column { return column(table.Index(prefix + name)) }
}

// A reading makes one row's record.
type reading struct {
	*layout.Row
	more   []byte
	err    error
	memory [384]byte
}

func (r *reading) text(c column) string { return r.Values[c] }

var errOverflowed = errors.New("has overflowed its column")

// number takes a blank for 0. No sum can be checked without one that overflowed.
func (r *reading) number(c column) decimal.Decimal {
	switch text := r.Values[c]; text {
	case "", "0", "0.00":
		return decimal.Zero
	default:
		d, _ := layout.ParseNumber(text) // the emitter has checked it
		if d == decimal.Overflow {
			r.err = r.Refuse(r.Table.Columns[c].Name, errOverflowed)
		}
		return d
	}
}

func (r *reading) sum(columns ...column) decimal.Decimal {
	var total decimal.Sum
	for _, c := range columns {
		total.Add(r.number(c))
	}
	return total.Total()
}

func (r *reading) carry(f record.Field, value string) {
	if value == "" {
		return
	}
	if r.more == nil {
		r.more = r.memory[:0]
	}
	r.more = record.AppendMore(r.more, f, value)
}

func (r *reading) carryNumber(f record.Field, d decimal.Decimal) {
	if d != decimal.Zero {
		r.carry(f, string(d))
	}
}

// dashed spells a date that the emitter has checked.
func (r *reading) dashed(c column) calendar.Date {
	text := r.Values[c]
	if text == "" {
		return ""
	}
	return calendar.Date(text[:4] + "-" + text[4:6] + "-" + text[6:])
}

// money is the columns that a detail row and a summary row both have.
type money struct {
	net, stampDuty, handling, regulatory, transfer column
	amounts, others                                []column
}

func (r *reading) carryMoney(m *money) (amount decimal.Decimal) {
	amount = r.sum(m.amounts...)
	r.carryNumber(record.Net, r.number(m.net))
	r.carryNumber(cleared, amount)
	r.carryNumber(record.StampDuty, r.number(m.stampDuty))
	r.carryNumber(record.HandlingFee, r.number(m.handling))
	r.carryNumber(record.RegulatoryFee, r.number(m.regulatory))
	r.carryNumber(record.TransferFee, r.number(m.transfer))
	r.carryNumber(record.OtherMoney, r.sum(m.others...))
	return amount
}

// carryTrade gives a detail row's record its quantity, and what only some rows need said of their trade.
func (r *reading) carryTrade(quantity decimal.Decimal, tradeDate column, currency string) {
	if r.Record.Quantity = quantity.Abs(); quantity.Sign() != 0 && r.Record.Side != sideOf(quantity) {
		r.carry(traded, string(quantity))
	}
	if date := r.dashed(tradeDate); date != r.Record.Date {
		r.carry(record.DateField, cmp.Or(string(date), "0"))
	}
	if currency == "RMB" || currency == "" {
		currency = "CNY"
	}
	if currency != record.Currency(&r.Record) {
		r.carry(record.CurrencyField, currency)
	}
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// carryChecksum lets two records be equal only when their rows are, in the fields that no record has too.
func (r *reading) carryChecksum() {
	var memory [512]byte
	all := memory[:0]
	for _, value := range r.Values {
		all = append(append(all, value...), 0)
	}
	r.carry(record.Checksum, strconv.FormatUint(uint64(crc32.Checksum(all, castagnoli)), 36))
}

func (r *reading) done() error {
	r.Record.More = record.More(r.more)
	return r.err
}

func sideOf(quantity decimal.Decimal) record.Side {
	return [...]record.Side{record.Sell, "", record.Buy}[quantity.Sign()+1]
}

// The ways to describe a column. Those that a job rests on are needed; a file may lack any other.
func code(name string, width int, meaning string) layout.Column {
	return layout.Column{Name: name, Type: layout.Code, Width: width, Meaning: meaning}
}

func id(name string, width int, is record.Field, meaning string) layout.Column {
	return layout.Column{Name: name, Type: layout.ID, Width: width, Is: is, Meaning: meaning}
}

func text(name string, width int, meaning string) layout.Column {
	return layout.Column{Name: name, Width: width, Meaning: meaning}
}

func number(name string, width, places int, meaning string) layout.Column {
	return layout.Column{Name: name, Type: layout.Number, Width: width, Places: places, Meaning: meaning}
}

func date(name, meaning string) layout.Column {
	return layout.Column{Name: name, Type: layout.Date, Width: 8, Meaning: meaning}
}

func is(f record.Field, c layout.Column) layout.Column {
	c.Is = f
	return c
}

func spare(c layout.Column) layout.Column {
	c.Optional = true
	return c
}
