package txt

import (
	"bytes"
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

// A TableReader reads a table that was exported as CSV or TSV, quoted or not.
//
// It passes over what tools write around the rows: titles, Excel's "sep=", blank rows, a repeated header, and SQL
// Server's dashes and row count. Fields lose the spaces around them, and NULL is "".
type TableReader struct {
	lines     *LineReader
	delimiter byte
	header    []string
	width     int
	row       row
	line      int
	held      bool // row is the first of a table with no header, and is yet to be returned
	closed    bool // a row count has come since the last row, so remarks may follow
}

// NewTableReader finds the start of the table in r, and its delimiter: it cuts each line at ",", ";", tab and "|" in
// turn until recognize knows the fields. The cause of the error is ErrNoTable when it knows none, or when a line
// above the table may be a damaged row.
func NewTableReader(r io.Reader, recognize func(fields []string) Start) (*TableReader, error) {
	t := &TableReader{lines: NewLineReader(r)}
	delimiters := ",;\t|"
	stray := 0 // the first line above the table that is no title
	for range maxTitles + 1 {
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
		switch start := t.try(text, delimiters, recognize); {
		case start != Unknown && stray > 0:
			return nil, &ParseError{stray, ErrNoTable}
		case start == Header:
			t.header, t.width, t.line = slices.Clone(t.row.fields), len(t.row.fields), t.lines.Line()
			return t, nil
		case start == FirstRow:
			if err := t.cut(text); err != nil {
				return nil, err
			}
			t.held, t.width = true, len(t.row.fields)
			return t, nil
		case stray == 0 && !IsFiller(text) && !IsTitle(text):
			stray = t.lines.Line()
		}
	}
	return nil, &ParseError{max(stray, 1), ErrNoTable}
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
		t.held = false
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
			t.closed = t.closed || strings.Contains(text, "(")
		case slices.EqualFunc(fields, t.header, strings.EqualFold):
		case t.closed && len(fields) == 1 && remark.MatchString(text):
		default:
			t.closed = false
			return fields, nil
		}
	}
}

// Line returns the number of the line on which the row last read starts.
func (t *TableReader) Line() int { return t.line }

// Ended reports whether the row last read had a line end. A row without one is the last, and may be cut short.
func (t *TableReader) Ended() bool { return t.lines.Ended() }

// Text returns the row last read as the file has it.
func (t *TableReader) Text() string { return t.row.text }

// Rest returns Text from the start of a field on. It serves an unquoted column that may itself hold the delimiter.
func (t *TableReader) Rest(field int) string { return t.row.text[t.row.starts[field]:] }

// cut splits the row that starts with a line. While a quoted field is open it takes in the lines that follow.
func (t *TableReader) cut(line string) error {
	t.line = t.lines.Line()
	if t.row.split(line, t.delimiter, t.width) {
		return nil
	}
	text := []byte(line)
	for quotes := strings.Count(line, `"`); quotes%2 == 1; {
		more, err := t.lines.next()
		switch {
		case errors.Is(err, io.EOF), len(text)+len(more) >= MaxLine:
			return &ParseError{t.line, ErrQuote}
		case err != nil:
			return err
		}
		text = append(append(text, '\n'), more...)
		quotes += bytes.Count(more, []byte(`"`))
	}
	// Two stray quotes would swallow the rows between them, so a row of several lines must have the table's shape.
	if !t.row.split(string(text), t.delimiter, t.width) || t.width > 0 && len(t.row.fields) != t.width ||
		holdsRow(t.row.fields, t.delimiter, t.width) {
		return &ParseError{t.line, ErrQuote}
	}
	return nil
}

// holdsRow reports whether a field has a line break, and delimiters enough for another row.
func holdsRow(fields []string, delimiter byte, width int) bool {
	return width > 2 && slices.ContainsFunc(fields, func(field string) bool {
		return strings.Contains(field, "\n") && strings.Count(field, string(delimiter)) >= width-1
	})
}
