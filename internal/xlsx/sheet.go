package xlsx

import (
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// CSV starts a pass over the sheet as UTF-8 text, with a line for each row, so that line and row have one number.
//
// A text is always quoted, and a line break in it becomes a space. A number is as Excel would show it with no format,
// and a date is 2026-03-16, 15:30:00.000 or both. A row is padded to the width of the widest above it.
func (s *Sheet) CSV() io.Reader { return &sheetReader{Sheet: s} }

type sheetReader struct {
	*Sheet
	tokens     *tokens
	row, width int
	line       []byte
	unread     []byte // of line
	err        error
}

func (r *sheetReader) Read(p []byte) (int, error) {
	for len(r.unread) == 0 {
		if r.err != nil {
			return 0, r.err
		}
		if r.err = r.readRow(); r.err == nil {
			r.unread = r.line
		}
	}
	n := copy(p, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

func (r *sheetReader) readRow() (err error) {
	if r.tokens == nil {
		if r.tokens, err = r.book.stream(r.part); err != nil {
			return err
		}
	}
	start, err := r.tokens.seek("row")
	if err != nil {
		return err
	}
	number := r.row + 1
	if text := attribute(start, "r"); text != "" {
		number, _ = strconv.Atoi(text)
	}
	if number > maxRows {
		return pastLimit("a sheet has more than 1,048,576 rows")
	} else if number <= r.row {
		return fmt.Errorf("%w: its rows are out of order", ErrDamaged)
	}
	r.line = append(r.line[:0], strings.Repeat("\n", number-r.row-1)...)
	r.row = number
	if err := r.readCells(); err != nil {
		return err
	}
	r.line = append(r.line, '\n')
	if r.book.written += int64(len(r.line)); r.book.written > maxExpanded {
		return pastLimit("it expands to more than 4 GiB")
	}
	return nil
}

func (r *sheetReader) readCells() error {
	column, filled, first := 0, 0, len(r.line) // columns count from 1
	moveTo := func(column int) { r.line = append(r.line, strings.Repeat(",", column-max(filled, 1))...) }
	for outside := r.tokens.depth - 1; r.tokens.depth > outside; {
		token, err := r.tokens.next()
		if err != nil {
			return err
		}
		cell, is := token.(xml.StartElement)
		if !is || cell.Name.Local != "c" {
			continue
		}
		if column = columnOf(attribute(cell, "r"), column+1); column <= filled || column > maxColumns {
			return fmt.Errorf("%w: its columns are out of order", ErrDamaged)
		}
		field, err := r.readCell(cell)
		switch {
		case err != nil:
			return err
		case len(r.line)-first+len(field) > maxToken:
			return pastLimit("a row is longer than 1 MiB")
		case field != "":
			moveTo(column)
			r.line, filled = append(r.line, field...), column
		}
	}
	if r.width = max(r.width, filled); filled > 0 {
		moveTo(r.width)
	}
	return nil
}

// columnOf reads the letters of a cell's name, such as AB12. A cell need have none.
func columnOf(name string, otherwise int) (column int) {
	for i := 0; i < len(name) && name[i]-'A' < 26 && column <= maxColumns; i++ {
		column = column*26 + int(name[i]-'A') + 1
	}
	if column == 0 {
		return otherwise
	}
	return column
}

// notWorkedOut stands for a formula that was saved without its value, and so is no blank.
const notWorkedOut = "#N/A"

// readCell returns a cell as a field of CSV.
func (r *sheetReader) readCell(cell xml.StartElement) (string, error) {
	value, ok, err := r.tokens.content()
	switch kind := attribute(cell, "t"); {
	case err != nil:
		return "", err
	case !ok && kind != "str":
		return notWorkedOut, nil
	case value == "":
	case kind == "s":
		value, err = r.book.sharedText(strings.TrimSpace(value))
	case kind == "b" && value == "1":
		return "TRUE", nil
	case kind == "b":
		return "FALSE", nil
	case kind == "n", kind == "":
		if number, is := r.book.number(strings.TrimSpace(value), attribute(cell, "s")); is {
			return number, nil
		}
	}
	if value == "" {
		return "", err
	}
	return `"` + quoted.Replace(value) + `"`, nil
}

var quoted = strings.NewReplacer(`"`, `""`, "\r", " ", "\n", " ")
