package txt

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"
)

// maxTitles is how many lines may stand above a table.
const maxTitles = 32

// A Start is what a caller makes of a line near the top of a file.
type Start int

// The answers.
const (
	Unknown  Start = iota // a title, or a line that was cut at the wrong delimiter
	Header                // the names of the columns
	FirstRow              // a row of a table that has no header
)

// A TableReader reads a table that was exported as CSV or TSV, quoted or not, or that sqlcmd printed with spaces
// between its columns.
//
// It passes over what tools write around the rows: titles, Excel's "sep=", blank rows, a repeated header, and SQL
// Server's dashes and row count, which it checks. Fields lose the spaces around them, and NULL or a NUL is "".
type TableReader struct {
	lines     *LineReader
	delimiter byte
	header    []string
	width     int
	spaces    spacing // where the delimiter is a space
	row       row
	line      int
	held      bool // row is yet to be returned: it came with the search for the header
	closed    bool // a row count has come since the last row, so remarks may follow
	tally     Tally
}

// NewTableReader finds the start of the table in r, and its delimiter: it cuts each line at ",", ";", tab and "|" in
// turn, and then at spaces, until recognize knows the fields. The cause of the error is ErrNoTable when it knows none, or when a line
// above the table may be a damaged row.
func NewTableReader(r io.Reader, recognize func(fields []string) Start) (*TableReader, error) {
	return findTable(&TableReader{lines: NewLineReader(r)}, recognize)
}

// NewLiteralTableReader is NewTableReader for a format that has tabs and no quoting. It reads quotes only where a tool
// has saved the table again: with another delimiter, or with the first field of a row in quotes.
func NewLiteralTableReader(r io.Reader, recognize func(fields []string) Start) (*TableReader, error) {
	return findTable(&TableReader{lines: NewLineReader(r), row: row{literalTabs: true}}, recognize)
}

func findTable(t *TableReader, recognize func(fields []string) Start) (*TableReader, error) {
	delimiters := ",;\t|"
	var above, stray titleLine // the line before, and the first one above the table that is no title
	for range maxTitles + 2 {
		line, err := t.lines.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		text := string(line)
		if sep := sepLine.FindStringSubmatch(text); sep != nil {
			delimiters = sep[1]
			continue
		}
		start, number := t.try(text, delimiters, recognize), t.lines.Line()
		if start == Unknown || start == FirstRow && isRuler(text) {
			if start = t.trySpaces(above.text, text, recognize); start == Header {
				number = above.number
			}
		}
		switch {
		case start != Unknown && stray.number > 0 && stray.number < number:
			return nil, &ParseError{stray.number, ErrNoTable}
		case start != Unknown:
			return t.begin(start, number, text)
		}
		if above = (titleLine{text, number}); stray.number == 0 && !IsFiller(text) && !IsTitle(text) {
			stray = above
		}
	}
	return nil, &ParseError{max(stray.number, 1), ErrNoTable}
}

type titleLine struct {
	text   string
	number int
}

// begin takes the row that was recognized, on the line of a number. The line last read may be the one below it.
func (t *TableReader) begin(start Start, number int, last string) (*TableReader, error) {
	if start == Header {
		t.header, t.width = slices.Clone(t.row.fields), len(t.row.fields)
	}
	if start == FirstRow || number < t.lines.Line() && !isRuler(last) {
		if err := t.cut(last); err != nil {
			return nil, err
		}
		t.held, t.width = true, cmp.Or(t.width, len(t.row.fields))
	}
	t.line = number
	return t, nil
}

// try cuts a line at each delimiter, and keeps the first that gives known fields.
func (t *TableReader) try(line, delimiters string, recognize func([]string) Start) Start {
	for _, t.delimiter = range []byte(delimiters) {
		if t.row.split(line, t.delimiter, 0); len(t.row.fields) > 0 {
			if start := recognize(t.row.fields); start != Unknown {
				return start
			}
		}
	}
	return Unknown
}

// Header returns the names of the columns as written, or nil when the table has none.
func (t *TableReader) Header() []string { return t.header }

// Delimiter returns what parts the columns.
func (t *TableReader) Delimiter() byte { return t.delimiter }

// Column returns the place of a name in the header, in whatever case, or -1.
func (t *TableReader) Column(name string) int {
	return slices.IndexFunc(t.header, func(column string) bool { return strings.EqualFold(column, name) })
}

// Read returns the fields of the next row, however many it has, or io.EOF. Any other error is a *ParseError.
// The slice is valid until the next call; its strings may be kept.
func (t *TableReader) Read() ([]string, error) {
	if t.held {
		if t.held = false; t.header != nil {
			t.line = t.lines.Line()
		}
		t.tally.Row()
		return t.row.fields, nil
	}
	for {
		line, err := t.lines.Read()
		if err == nil {
			err = t.cut(string(line))
		}
		if err != nil {
			return nil, err
		}
		switch text, fields := t.row.text, t.row.fields; {
		case IsFiller(text):
			if err := t.tally.Check(text); err != nil {
				return nil, &ParseError{t.line, err}
			}
			t.closed = t.closed || strings.Contains(text, "(")
			if t.delimiter == ' ' && isRuler(text) {
				t.spaces.setRuler(text)
			}
		case t.isHeader(text, fields):
		case t.closed && (len(fields) == 1 || t.delimiter == ' ') && isRemark(text):
		default:
			t.closed = false
			t.tally.Row()
			return fields, nil
		}
	}
}

// isHeader knows the header where it comes again. Spaces may part it otherwise than they did the first.
func (t *TableReader) isHeader(text string, fields []string) bool {
	if t.delimiter == ' ' && len(t.header) > 0 && !startsWithNumber(text) {
		fields = strings.Fields(text)
	}
	return slices.EqualFunc(fields, t.header, strings.EqualFold)
}

// Line returns the number of the line on which the row last read starts.
func (t *TableReader) Line() int { return t.line }

// Ended reports whether the row last read had a line end. A row without one is the last, and may be cut short.
func (t *TableReader) Ended() bool { return t.lines.Ended() }

// Text returns the row last read as the file has it.
func (t *TableReader) Text() string { return t.row.text }

// Rest returns Text from the start of a field on. It serves an unquoted column that may itself hold the delimiter.
func (t *TableReader) Rest(field int) string { return t.row.text[t.row.starts[field]:] }
