package synth

import (
	"strconv"
	"strings"
)

// A trade is one exchange row, one fill, or the terms of an order.
type trade struct {
	date, business, unit, account, security, ref string

	side        string // "B", "S" or none
	id, orderID int64
	clock       clock

	quantity, price, amount number
	term, meeting, motion   number
	ordered                 number // the whole order's quantity

	leg         string // an ETF record type
	component   string // and its auxiliary code
	note        string // the last part of bgh's text
	distributor string
	margin      bool
	closes      bool // an option's position
	reverses    int64

	fate fate
}

// A fate is what becomes of a row, or of a fill on its way to the capture.
type fate uint8

const (
	matched fate = iota
	unchecked
	broken
	repeated     // a copy of the one before: a replay, or a duplicate row
	refusedOrder // a response that rejects its order, and so has no row
	lost         // a fill that used up its sequence number and was never captured
)

func (t *trade) sideCode() string { return t.bySide("1", "2") }

func (t *trade) bySide(buy, sell string) string {
	switch t.side {
	case "B":
		return buy
	case "S":
		return sell
	}
	return ""
}

func (t *trade) turn() { t.side = t.bySide("S", "B") }

// A number is a count of thousandths.
type number int64

const (
	one number = 1000
	fen number = 10
)

func (n number) times(whole number) number { return n * (whole / one) }

func (n number) append(b []byte, places int) []byte {
	if n < 0 {
		b, n = append(b, '-'), -n
	}
	b = strconv.AppendInt(b, int64(n/one), 10)
	if places == 0 {
		return b
	}
	b = appendDigits(append(b, '.'), int64(n%one), 3)
	return append(b, "00"...)[:len(b)-3+places]
}

func (n number) text(places int) string { return string(n.append(nil, places)) }

// appendDigits writes n with zeros in front, up to a width.
func appendDigits(b []byte, n int64, width int) []byte {
	var scratch [20]byte
	digits := strconv.AppendInt(scratch[:0], n, 10)
	for range width - len(digits) {
		b = append(b, '0')
	}
	return append(b, digits...)
}

func code(prefix string, n int64, width int) string {
	var scratch [24]byte
	return string(appendDigits(append(scratch[:0], prefix...), n, width))
}

// A clock is milliseconds since midnight.
type clock int64

const (
	second clock = 1000
	minute       = 60 * second
	hour         = 60 * minute
)

// seconds returns the number HHMMSS.
func (c clock) seconds() int64 { return int64(c/hour*10000 + c%hour/minute*100 + c%minute/second) }

// milliseconds returns the number HHMMSSsss.
func (c clock) milliseconds() int64 { return c.seconds()*1000 + int64(c%second) }

// append writes HH:MM:SS.sss.
func (c clock) append(b []byte) []byte {
	b = append(appendDigits(b, int64(c/hour), 2), ':')
	b = append(appendDigits(b, int64(c%hour/minute), 2), ':')
	b = append(appendDigits(b, int64(c%minute/second), 2), '.')
	return appendDigits(b, int64(c%second), 3)
}

// A field is a value that some job compares, and a way to get it wrong.
type field struct {
	value func(*trade) string // "" where the trade has none
	spoil func(*trade)
}

var fields = map[string]field{
	"account":     {func(t *trade) string { return t.account }, func(t *trade) { t.account = otherLastDigit(t.account) }},
	"security":    {func(t *trade) string { return t.security }, func(t *trade) { t.security = otherLastDigit(t.security) }},
	"side":        {func(t *trade) string { return t.side }, (*trade).turn},
	"order_ref":   {func(t *trade) string { return t.ref }, func(t *trade) { t.ref = strings.ToLower(t.ref) }},
	"trade_id":    {func(t *trade) string { return code("", t.id, 0) }, func(t *trade) { t.id += 50_000_000 }},
	"order_id":    {func(t *trade) string { return code("", t.orderID, 0) }, func(t *trade) { t.orderID++ }},
	"distributor": {func(t *trade) string { return t.distributor }, func(t *trade) { t.distributor = otherLastDigit(t.distributor) }},
	"credit":      {func(t *trade) string { return strconv.FormatBool(t.margin) }, func(t *trade) { t.margin = !t.margin }},
	"open_close":  {positionEffect, func(t *trade) { t.closes = !t.closes }},
	"quantity":    numberField(func(t *trade) *number { return &t.quantity }, 10, 0),
	"price":       numberField(func(t *trade) *number { return &t.price }, 1, fen),
	"amount":      numberField(func(t *trade) *number { return &t.amount }, 1, fen),
	"term":        numberField(func(t *trade) *number { return &t.term }, 1, one),
	"meeting":     numberField(func(t *trade) *number { return &t.meeting }, 1, one),
	"motion":      numberField(func(t *trade) *number { return &t.motion }, 1, fen),
}

func numberField(of func(*trade) *number, factor, step number) field {
	return field{
		value: func(t *trade) string {
			if *of(t) == 0 {
				return ""
			}
			return of(t).text(3)
		},
		spoil: func(t *trade) { *of(t) = *of(t)*factor + step },
	}
}

func otherLastDigit(s string) string {
	last := len(s) - 1
	return s[:last] + string('0'+(s[last]-'0'+5)%10)
}
