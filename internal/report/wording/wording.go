// Package wording names and counts things for people, so that the screen, the page and the workbook say the same.
package wording

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/store"
)

// A Voice words things in one language.
type Voice struct{ lang.Lang }

// In returns the voice of a language.
func In(l lang.Lang) Voice { return Voice{l} }

// Count writes 1234567 as 1,234,567.
func Count[T int | int64](n T) string { return grouped(strconv.FormatInt(int64(n), 10)) }

// Number writes a decimal with commas between its thousands.
func Number(d decimal.Decimal) string { return grouped(string(d)) }

// Amount is Number with at least two places. It never rounds.
func Amount(d decimal.Decimal) string { return grouped(d.Padded(2)) }

func grouped(number string) string {
	if !decimal.Decimal(number).Known() {
		return number
	}
	start, end := len(number)-len(strings.TrimPrefix(number, "-")), len(number)
	if point := strings.IndexByte(number, '.'); point >= 0 {
		end = point
	}
	for at := end - 3; at > start; at -= 3 {
		number = number[:at] + "," + number[at:]
	}
	return number
}

// Money writes each currency's amount by itself.
func Money(stakes []store.Money) []string {
	amounts := make([]string, len(stakes))
	for i, stake := range stakes {
		amounts[i] = strings.TrimSpace(Amount(stake.Amount) + " " + stake.Currency)
	}
	return amounts
}

// Payment says what a cash account is to pay or receive.
func (v Voice) Payment(p store.Payment) string {
	money, date := Money([]store.Money{{Amount: p.Net.Abs(), Currency: p.Currency}})[0], cmp.Or(string(p.Date), "-")
	if p.Net.Sign() < 0 {
		return v.T("%s pays %s on %s", p.Account, money, date)
	}
	return v.T("%s receives %s on %s", p.Account, money, date)
}

// Signed writes a change with its sign and at least some places, and no change as blank.
func Signed(d decimal.Decimal, places int) string {
	switch d.Sign() {
	case 0:
		return ""
	case 1:
		return "+" + grouped(d.Padded(places))
	}
	return grouped(d.Padded(places))
}

// Strings returns codes as plain text.
func Strings[T ~string](codes []T) []string {
	texts := make([]string, len(codes))
	for i, code := range codes {
		texts[i] = string(code)
	}
	return texts
}

// Instant writes a moment in the exchanges' time. The zero time is blank.
func Instant(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.In(calendar.Zone).Format(time.DateTime)
}

// Plural returns one when n is 1, and otherwise many.
func Plural[T int | int64](n T, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

// List joins the first few of some items, and counts the rest.
func (v Voice) List(items []string, most int) string {
	comma := ", "
	if v.Lang == lang.Chinese {
		comma = "、"
	}
	if len(items) <= most {
		return strings.Join(items, comma)
	}
	return v.T("%s and %s more", strings.Join(items[:most], comma), Count(len(items)-most))
}

// Clauses joins the parts of one sentence.
func (v Voice) Clauses(parts []string) string {
	if v.Lang == lang.Chinese {
		return strings.Join(parts, "；")
	}
	return strings.Join(parts, "; ")
}

// Labelled puts a label, if there is one, before some text.
func (v Voice) Labelled(label, text string) string {
	if label == "" {
		return text
	}
	return v.T("%s: %s", label, text)
}

// Age writes a number of days.
func (v Voice) Age(days int) string { return Plural(days, v.T("1 day"), v.T("%s days", Count(days))) }

// Reason says what the breaks of a group share: their cause, or else their kind and fields.
func (v Voice) Reason(g *store.BreakGroup) string {
	if g.Cause.Format != "" {
		return v.Say(g.Cause)
	}
	kind := v.KindAmong(g.Kinds[0], g.Sample)
	if len(g.Fields) == 0 {
		return kind
	}
	return v.Labelled(kind, v.Fields(g.Fields))
}

// Refusal says why a file was refused. A reader's error starts with the file's name, which is said once.
func Refusal(name, reason string) lang.Message {
	return lang.M("%s was refused: %s", name, strings.TrimPrefix(reason, name+": "))
}
