package layout

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/record"
)

// A Row is one record of a table on its way to the sink.
type Row struct {
	Table  *Table
	At     Position
	Values []string // cleaned, one for each column
	Fields []string // as the file has them, with their padding
	// Record has every column that says what it Is. Its Side is still as the file has it. Finish clears its Job if the
	// row is for queries alone.
	Record record.Record
	// Foreign is set by Finish on a row that may belong to another unit than its file's.
	Foreign bool
	Sink    Sink
}

// Get returns a cleaned value by its column's name.
func (r *Row) Get(name string) string { return r.Values[r.Table.Index(name)] }

// Decimal returns the value of a Number column.
func (r *Row) Decimal(name string) decimal.Decimal {
	d, _ := ParseNumber(r.Get(name)) // Emit has checked it
	return d
}

// Date returns the value of a Date column.
func (r *Row) Date(name string) calendar.Date {
	date, _ := calendar.ParseDate(r.Get(name)) // Emit has checked it
	return date
}

// Refuse returns the error for a column whose value is wrong. The cause goes on from the value: "is not a side".
func (r *Row) Refuse(name string, cause error) error {
	return &FieldError{name, r.Get(name), cause}
}

// A FieldError is a value that cannot be read. The format's reader adds the position.
type FieldError struct {
	Field, Value string
	Err          error
}

func (e *FieldError) Error() string { return fmt.Sprintf("%s: %.80q %v", e.Field, e.Value, e.Err) }
func (e *FieldError) Unwrap() error { return e.Err }

// ErrLostDigits is the cause for an id that a spreadsheet has rewritten.
var ErrLostDigits = errors.New("has lost its digits, as in a spreadsheet: export the file again with the column as text")

// An Emitter cleans and checks the records of one file, whatever its format, and passes them to a sink.
type Emitter struct {
	// Date, where it is set, is that of every record.
	Date calendar.Date
	// Finish follows that of the table, for a reader that knows more of a row than its values.
	Finish func(*Row) error

	in     *Input
	source record.Source
	row    Row
	dates  calendar.DateCache
	// others are the units after the first, in a file whose name has none. It is nil until its rows have named one.
	others map[string]bool
}

// NewEmitter returns an Emitter for a file of the named kind.
func NewEmitter(kind string, in *Input, sink Sink) *Emitter {
	return &Emitter{in: in, source: record.Source(kind), row: Row{Sink: sink}}
}

// Emit takes one record: a decoded field for each column of the table, and the text that they were cut from.
func (e *Emitter) Emit(at Position, table *Table, fields []string, source string) error {
	if e.in.Survey != nil {
		e.survey(table, fields)
		return nil
	}
	row := &e.row
	row.Table, row.At, row.Fields, row.Values, row.Foreign = table, at, fields, row.Values[:0], false
	row.Record = record.Record{Group: record.Group{Role: cmp.Or(table.Role, record.Exchange), Source: e.source, Job: table.Job, Date: e.Date}}
	for i := range table.Columns {
		if fields[i] == "" { // as most are, in a table of many types of row
			row.Values = append(row.Values, "")
			if is := table.Columns[i].Is; is != "" {
				row.Record.Set(is, "")
			}
			continue
		}
		column := &table.Columns[i]
		written, value, err := e.clean(column, Trim(fields[i]))
		if err != nil {
			return &FieldError{column.Name, Trim(fields[i]), err}
		}
		row.Values = append(row.Values, written)
		if column.Is != "" {
			row.Record.Set(column.Is, value)
		}
	}
	for _, step := range [...]func(*Row) error{table.Finish, e.Finish} {
		if step == nil {
			continue
		}
		if err := step(row); err != nil {
			return err
		}
	}
	if row.Record.Job == "" {
		return row.Sink.Row(at, table, row.Values)
	}
	if err := e.place(); err != nil {
		return err
	}
	if err := row.Sink.Row(at, table, row.Values); err != nil {
		return err
	}
	return row.Sink.Record(at, &row.Record, source)
}

func (e *Emitter) survey(table *Table, fields []string) {
	for i := range table.Columns {
		if isTradeDate(&table.Columns[i]) {
			if date, err := e.dates.Parse(Trim(fields[i])); err == nil {
				e.in.Survey(date)
			}
		}
	}
}

// clean returns a field as its view shows it, and as a record holds it.
func (e *Emitter) clean(column *Column, text string) (written, value string, err error) {
	if text == "" {
		return "", "", nil
	}
	switch column.Type {
	case Code, ID:
		if LostDigits(text) {
			return "", "", ErrLostDigits
		}
		if column.Type == Code {
			text = RestoreZeros(text, column.Width)
		} else {
			text = DropPoint(text)
		}
	case Number:
		d, err := ParseNumber(text)
		if d == decimal.None {
			return "", "", err
		}
		if column.Is != "" && e.row.Table.Overflow.hit(column, text, d) {
			d = decimal.Overflow
		}
		return text, string(d), nil
	case Date, TradeDate:
		if column.Type == Date && strings.Trim(text, "0") == "" {
			return "", "", nil
		}
		date, err := e.dates.Parse(text)
		if column.Type == TradeDate {
			e.row.Record.Date = date
		}
		if len(text) != len("20060102") {
			text = date.Compact()
		}
		return text, string(date), err
	case Time:
		text = RestoreZeros(text, column.Width)
		if column.Is == "" {
			break // nothing rests on it, so it is no reason to refuse a file
		}
		clock, err := ParseClock(text)
		return text, string(clock), err
	}
	return text, text, nil
}

// place checks a trade's date and unit against its file's, or gives them to a file whose name has none.
func (e *Emitter) place() error {
	r, in := &e.row.Record, e.in
	switch {
	case r.Date == "" && (in.Date == "" || e.column(isTradeDate) != ""):
		return &FieldError{e.column(isTradeDate), "", calendar.ErrDate}
	case r.Date == "":
		r.Date = in.Date
	case in.Date == "":
		in.Date = r.Date
	case r.Date != in.Date:
		return &FieldError{e.column(isTradeDate), r.Date.Compact(), fmt.Errorf("is not the file's date, %s", in.Date)}
	}
	if r.Role == record.Depository || r.Role == record.Balance {
		return nil // one file holds all the broker's units, and rows of none
	}
	if r.Unit == "" && in.Unit != r.Date.Compact() && e.column(isUnit) == "" {
		r.Unit = in.Unit // its rows leave the unit to the file
	}
	if r.Unit != in.Unit && in.Unit != "" && in.Unit == r.Date.Compact() {
		in.Unit = "" // the eight digits in its name, which might have been a unit, are its date
	}
	switch {
	case r.Unit == "":
		return &FieldError{e.column(isUnit), "", errors.New("names no unit")}
	case e.row.Foreign:
	case in.Unit == "":
		in.Unit, e.others = strings.Clone(r.Unit), map[string]bool{}
	case r.Unit == in.Unit, strings.EqualFold(r.Unit, in.Unit):
	case e.others == nil:
		return &FieldError{e.column(isUnit), r.Unit, fmt.Errorf("is not the file's unit, %s", in.Unit)}
	case !e.others[r.Unit]: // firms join their units' files under one name
		unit := strings.Clone(r.Unit)
		e.others[unit] = true
		e.row.Sink.Cover(unit)
	}
	return nil
}

func isTradeDate(c *Column) bool { return c.Type == TradeDate }
func isUnit(c *Column) bool      { return c.Is == record.Unit }

func (e *Emitter) column(is func(*Column) bool) string {
	for i := range e.row.Table.Columns {
		if column := &e.row.Table.Columns[i]; is(column) {
			return column.Name
		}
	}
	return ""
}
