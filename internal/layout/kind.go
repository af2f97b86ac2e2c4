// Package layout describes file kinds: how each is known, what its fields are, and how a record of it becomes a
// trade. The kinds themselves are in the packages below this one, and catalogue lists them.
package layout

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"regexp"

	"panhou/internal/calendar"
	"panhou/internal/charset"
	"panhou/internal/lang"
	"panhou/internal/record"
)

// A Kind is one entry of the catalogue.
type Kind struct {
	Name    string // for --kind; also the record.Source of its rows
	Title   string // what it holds, as "Block trades (大宗交易过户数据)"
	Pattern string // its file names, as a person would write them
	Class   Class
	Job     record.Job // the job that it serves, if it serves one alone

	// Names matches a file's base name, in lower case and without ".gz" or a copy's "(1)". Its groups are named
	// "unit", "date" (YYYYMMDD) and "mmdd". A kind that has Sniff is known by that alone, and Names only finds groups.
	Names *regexp.Regexp
	// Sniff knows a kind by the start of a file: up to SniffSize bytes, with no BOM and with UTF-16 made UTF-8.
	Sniff func(head []byte) bool
	// NeedsDate says that no record holds the date, so Input.Date must be known before Read.
	NeedsDate bool
	// AddsUp says that files for one unit and date add to each other. Otherwise the later replaces the earlier.
	AddsUp bool
	// Form, where it is set, tells by a name as Names sees it which of the forms that the exchange sends side by side a
	// file has. A file replaces only one of its own form.
	Form func(name string) string

	// Definition is the TOML that a firm's own kind was made from. Under another, its files are read again.
	Definition string

	Tables []*Table // its SQL views
	// Read streams one file into the sink. An error names position, field, value and cause; the caller adds the file.
	Read func(*Input, Sink) error
}

// Digest names the definition of a firm's own kind. A built-in kind has none.
func (k *Kind) Digest() string {
	if k.Definition == "" {
		return ""
	}
	sum := sha256.Sum256([]byte(k.Definition))
	return hex.EncodeToString(sum[:8])
}

// SniffSize is how much of a file Sniff sees.
const SniffSize = 256 << 10

// A Class is the part that a kind plays in the day.
type Class string

// The classes.
const (
	Transfer  Class = "exchange"  // the exchange's record of the day's trades
	Reference Class = "reference" // lists, and tables that load only for queries
	Capture   Class = "capture"   // the firm's own record
	Own       Class = "own"       // a list that the firm defines in its settings
)

// An Input is one file, or one member of an archive.
type Input struct {
	Name string // its base name
	Size int64  // in bytes, once expanded
	// Open starts a pass over the bytes, and ends the pass before it.
	Open func() (io.Reader, error)
	// Encoding is the user's --encoding, or nil.
	Encoding *charset.Charset

	// Unit and Date come from the name, where it has them. Read fills in what is blank as soon as the content tells,
	// and before its first Sink.Row. Together with the kind they say which earlier file this one replaces.
	Unit string
	Date calendar.Date
	// GivenDate is the user's --date, or blank. It is for what nothing in the file dates, and overrides nothing.
	GivenDate calendar.Date
	// Survey, where it is set, makes an Emitter tell it each row's trade date, and neither check nor pass on the row.
	Survey func(calendar.Date)
	// Feeds is set by a Read that refuses the file, and has seen that it serves fewer jobs than its kind may.
	Feeds []record.Job
}

// A Position is where in its file a record starts: a line number, or for DBF and Binary a record number, from 1.
type Position int

// A Sink takes what a file holds. It copies what it keeps, so a reader may reuse anything that it passes.
type Sink interface {
	// Row takes the fields of an exchange file's record as the exchange wrote them, one for each column of the table.
	Row(at Position, table *Table, values []string) error
	// Record takes a trade, an order or a cancel, with the UTF-8 text that it was read from, free of secrets.
	Record(at Position, r *record.Record, source string) error
	// Listing takes an entry of one of the morning's lists.
	Listing(record.Listing)
	// Sequence takes the number that a captured message uses up.
	Sequence(record.Stream, record.Mark)
	// Cover says that the file speaks for a unit, or other scope, even if it has no record for it.
	// Input.Unit and the units of the records need no Cover.
	Cover(scope string)
	// Heard says that a capture has a message of a date and dialect that makes no record, such as a heartbeat or a
	// quote. The unit and business are those that it names, if any.
	Heard(date calendar.Date, dialect record.Source, unit, business string)
	// Lacks says what a file shows itself to be without, such as rows whose numbers it skips. The file loads, and its
	// date is incomplete.
	Lacks(what lang.Message)
	// Count tallies something that was passed over by design, such as "rows flagged as deleted".
	Count(at Position, what lang.Message)
	// Warn tallies something that was read although it was damaged.
	Warn(at Position, what lang.Message)
}
