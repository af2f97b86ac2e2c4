package own

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// A converter makes the values of one field from a file's cells.
type converter struct {
	*Field
	// typed returns a value as the kind's view shows it, and as a record holds it.
	typed    func(text string) (shown, value string, err error)
	ungroup  func(string) (string, error)
	fraction string // the ".00" that a DBF's numeric column puts after a code
	dates    dateReader
	// written is the last number as the file had it, which is what its total row adds up.
	written decimal.Decimal
}

func newConverter(f *Field, ungroup func(string) (string, error), hints ...calendar.Date) *converter {
	c := &converter{Field: f, ungroup: ungroup, dates: dateReader{hints: hints}}
	switch _, known := record.Define(f.Name); {
	case f.Decimal:
		c.typed = c.number
	case isDate(f.Name):
		c.typed = asShown(c.dates.read)
	case f.Name == record.Time:
		c.typed = asShown(readClock)
	case f.Name == record.SideField:
		c.typed = asShown(readSide)
	case known, f.Width > 0:
		c.typed = asShown(c.code)
	default:
		c.typed = func(text string) (string, string, error) { return text, text, nil }
	}
	return c
}

// Converter returns what makes the field's value, as a record holds it, from a cell. A date that may be either of two
// is the one among the hints.
func (f *Field) Converter(hints ...calendar.Date) func(cell string) (string, error) {
	c := newConverter(f, layout.Ungroup, hints...)
	return func(cell string) (string, error) {
		_, value, err := c.convert(cell)
		return value, err
	}
}

func isDate(f record.Field) bool { return f == record.DateField || f == record.Maturity }

func asShown[T ~string](read func(string) (T, error)) func(string) (string, string, error) {
	return func(text string) (string, string, error) {
		value, err := read(text)
		return string(value), string(value), err
	}
}

func (c *converter) convert(cell string) (shown, value string, err error) {
	text := c.bare(cell)
	if c.written = decimal.None; c.Values != nil {
		if text, err = c.lookUp(text); err != nil {
			return "", "", err
		}
	}
	if text == "" {
		return "", "", nil
	}
	return c.typed(text)
}

// bare returns a cell without what stands around its value.
func (c *converter) bare(cell string) string {
	text := strings.TrimSuffix(layout.Trim(cell), c.fraction)
	for _, affix := range c.Strip {
		text = layout.Trim(strings.TrimSuffix(strings.TrimPrefix(text, affix), affix))
	}
	return text
}

// lookUp also finds a code that a spreadsheet has made a number of, where only one can be meant.
func (c *converter) lookUp(text string) (string, error) {
	if value, listed := c.Values[text]; listed {
		return value, nil
	}
	listed := slices.Sorted(maps.Keys(c.Values))
	alike := slices.DeleteFunc(slices.Clone(listed), func(code string) bool {
		return code == "" || !layout.AllDigits(code) || record.Number(code) != layout.DropPoint(text)
	})
	if len(alike) == 1 {
		return c.Values[alike[0]], nil
	}
	return "", fmt.Errorf("is not among the values that the settings give for %s (%.200s): add it there", c.Name, List(listed))
}

func (c *converter) number(text string) (shown, value string, err error) {
	if text, err = c.ungroup(text); err != nil {
		return "", "", err
	}
	d, err := layout.ParseNumber(text)
	if c.written = d; !d.Known() {
		return "", string(d), err
	}
	if c.Unsigned {
		d, text = d.Abs(), strings.TrimPrefix(text, "-")
	}
	if c.Times != decimal.None {
		d = d.Mul(c.Times)
		text = string(d)
	}
	return text, string(d), nil
}

// code undoes what a spreadsheet does to an id, where it can be undone.
func (c *converter) code(text string) (string, error) {
	if layout.LostDigits(text) {
		return "", layout.ErrLostDigits
	}
	if plain, err := c.ungroup(text); err == nil {
		text = plain
	}
	return layout.RestoreZeros(text, c.Width), nil
}

func readSide(text string) (string, error) {
	if text == "b" || text == "s" {
		return strings.ToUpper(text), nil
	}
	return text, nil
}

// A dateReader remembers its last date, which the next row nearly always has.
type dateReader struct {
	hints    []calendar.Date
	lastText string
	last     calendar.Date
}

func (r *dateReader) read(text string) (calendar.Date, error) {
	day, _ := cutClock(text)
	if day == r.lastText {
		return r.last, nil
	}
	stamp, err := calendar.ParseStamp(text)
	if err != nil {
		return "", calendar.ErrDate
	}
	date, err := stamp.Date(r.hints...)
	if err == nil {
		r.lastText, r.last = day, date
	}
	return date, err
}

// cutClock parts a stamp from a time of day that has neither zone nor half of the day, if it ends in one.
func cutClock(stamp string) (day string, clock calendar.Clock) {
	if at := strings.LastIndexAny(stamp, " T"); at > 0 && stamp[at-1]-'0' <= 9 {
		if clock, err := calendar.ParseClock(stamp[at+1:]); err == nil {
			return stamp[:at], clock
		}
	}
	return stamp, ""
}

func readClock(text string) (calendar.Clock, error) {
	const stampDigits = len("20060102150405")
	if digits := layout.DropPoint(text); layout.AllDigits(digits) && len(digits) < stampDigits {
		if len(digits) == len("93000") || len(digits) > len("093000") && digits[0] > '2' {
			digits = "0" + digits
		}
		return layout.ParseClock(layout.RestoreZeros(digits, len("093000")))
	}
	if strings.HasPrefix(text, "0.") { // a spreadsheet's part of a day, which reads as that of any day
		text = "4000" + text
	}
	if _, clock := cutClock(text); clock != "" {
		return clock, nil
	} else if clock, err := calendar.ParseClock(text); err == nil && !layout.AllDigits(text) {
		return clock, nil
	} else if stamp, err := calendar.ParseStamp(text); err == nil {
		return stamp.Clock, nil
	}
	return calendar.ParseSpelledClock(text)
}
