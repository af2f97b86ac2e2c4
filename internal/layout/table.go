package layout

import (
	"panhou/internal/record"
)

// A Table is one record layout, and the SQL view that shows it.
type Table struct {
	Name    string
	Meaning string
	// Columns are stored by position, so a new one goes last.
	Columns []Column
	// Heading marks a table that describes its file, such as a basket's header. inspect leaves it out unless asked.
	Heading bool

	// Job is the job that takes these rows as trades. Without one, rows are stored for queries and Finish alone.
	Job      record.Job
	Role     record.Role // of those records, if they are not the exchange's
	Overflow OverflowRule
	// Finish does what Column.Is cannot: it completes the row's record, or gives the sink its listings.
	Finish func(*Row) error
	// Sets names the fields that its records get from elsewhere than Column.Is, so that a firm's job can use them.
	Sets record.Fields
}

// Fields returns every field that the table's records carry.
func (t *Table) Fields() (fields record.Fields) {
	for i := range t.Columns {
		if is := t.Columns[i].Is; is != "" {
			fields = fields.With(is.Whole())
		}
	}
	return fields.With(t.Sets...)
}

// A Column is one field, under the name that its specification gives it.
type Column struct {
	Name    string
	Type    Type
	Width   int // in bytes, as specified; 0 where there is none
	Places  int
	Meaning string // in English, with the exchange's Chinese term

	Is       record.Field // the field of the trade that it holds, if any
	Optional bool         // a file may lack the column
	Alias    string       // a second key for it in the output of inspect
}

// A Type says how a column is cleaned and checked.
type Type int

// The types. Every one loses its padding, and may be blank.
const (
	Text      Type = iota
	Code           // text that gets its leading zeros back when it is all digits and shorter than Width
	ID             // a Code that is not padded. Both are refused when a spreadsheet has turned them into 1.23E+15
	Number         // an exact decimal; "-", "-.---" and "." are blank, and asterisks are an overflow
	Date           // YYYYMMDD, or 0 for none
	TradeDate      // the Date of the row's trade, which it must have
	Time           // HHMMSS and any fraction; it gets its leading zero back as a Code does
)

// An OverflowRule says which quantities, prices and amounts stand for one that did not fit.
type OverflowRule int

// The rules. Asterisks are an overflow under all of them.
const (
	NoOverflow OverflowRule = iota
	Negative
	NegativeOrNines // all nines, at the column's full width
)

// Index returns the place of a column, for use in Row.Values. It panics on a name that the table lacks.
func (t *Table) Index(name string) int {
	for i := range t.Columns {
		if t.Columns[i].Name == name {
			return i
		}
	}
	panic("layout: table " + t.Name + " has no column " + name)
}
