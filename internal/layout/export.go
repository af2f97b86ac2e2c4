package layout

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"panhou/internal/charset"
	"panhou/internal/xlsx"
	"panhou/txt"
)

// An Export is a table that a database or a spreadsheet wrote: a text file, or one sheet of a workbook.
type Export struct {
	*txt.TableReader
	Set    *charset.Charset // of its fields
	InBook bool
}

// An Exports says which tables to read from a file.
type Exports struct {
	Legacy    *charset.Charset // the character set of a text file that is not Unicode
	Recognize func(fields []string) txt.Start
	Sheet     string // the name of the one sheet to read, or "" for each that Recognize knows
}

// Each passes the table of a text file to read, or those of a workbook in turn. A line of a sheet is its row.
// The cause of the error is txt.ErrNoTable when there is none.
func (e Exports) Each(in *Input, read func(*Export) error) error {
	file, err := in.Open()
	if err != nil {
		return err
	}
	book, _, err := openBook(file)
	if err != nil {
		return err
	} else if book != nil {
		return e.eachSheet(book, read)
	}
	text, set, err := in.Text(e.Legacy)
	if err != nil {
		return err
	}
	table, err := txt.NewTableReader(text, e.Recognize)
	if err != nil {
		return err
	}
	return read(&Export{table, set, false})
}

func (e Exports) eachSheet(book *xlsx.Book, read func(*Export) error) error {
	found := false
	for _, sheet := range book.Sheets {
		if e.Sheet != "" && !strings.EqualFold(sheet.Name, e.Sheet) {
			continue
		}
		known := e.Sheet != ""
		table, err := txt.NewTableReader(sheet.CSV(), func(fields []string) txt.Start {
			start := e.Recognize(fields)
			known = known || start != txt.Unknown
			return start
		})
		if err == nil {
			err = read(&Export{table, charset.UTF8, true})
		}
		if err != nil && (known || !errors.Is(err, txt.ErrNoTable)) {
			return fmt.Errorf("sheet %q: %w", sheet.Name, err)
		}
		found = found || known
	}
	switch {
	case found:
		return nil
	case e.Sheet != "":
		return fmt.Errorf("the workbook has no sheet %q", e.Sheet)
	}
	return ErrNoSheet
}

// ErrNoSheet is the error for a workbook with no table that is wanted.
var ErrNoSheet = fmt.Errorf("each sheet of the workbook has %w", txt.ErrNoTable)

// openBook returns the workbook that a file is, or else the file's bytes from their start.
func openBook(file io.Reader) (*xlsx.Book, io.Reader, error) {
	buffered := bufio.NewReader(file)
	head, err := buffered.Peek(len(xlsx.Magic))
	if err != nil && err != io.EOF {
		return nil, nil, err
	} else if !IsZip(head) {
		return nil, buffered, nil
	}
	book, err := xlsx.Open(buffered)
	return book, nil, err
}

// IsZip reports whether a file starts as a workbook does.
func IsZip(head []byte) bool { return bytes.HasPrefix(head, []byte(xlsx.Magic)) }

// ourName is the creator of the workbooks that panhou writes, whose evidence quotes exports.
const ourName = "panhou"

// SheetHeads returns the start of each sheet of a workbook, as Kind.Sniff sees that of a text file. It returns none for
// one of our own reports, and for a zip that is some other document.
func SheetHeads(file io.Reader) (heads [][]byte, err error) {
	book, err := xlsx.Open(file)
	if errors.Is(err, xlsx.ErrNotWorkbook) || err == nil && book.Creator == ourName {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	for _, sheet := range book.Sheets {
		head, err := io.ReadAll(io.LimitReader(sheet.CSV(), SniffSize))
		if err != nil {
			return nil, fmt.Errorf("sheet %q: %w", sheet.Name, err)
		}
		heads = append(heads, head)
	}
	return heads, nil
}

var grouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)

var errComma = errors.New(`has a comma that may be a decimal point: export it with "." and no thousands separator`)

// Ungroup returns a field that holds a number without its thousands separators: 1,500.10 is 1500.10. It refuses a
// comma that may be a decimal point, as any may where ";" parts the columns.
func (e *Export) Ungroup(number string) (string, error) {
	if e.Delimiter() == ';' && strings.Contains(number, ",") {
		return number, errComma
	}
	return Ungroup(number)
}

// Ungroup is Export.Ungroup for a format that has no delimiter.
func Ungroup(number string) (string, error) {
	switch {
	case strings.IndexByte(number, ',') < 0:
		return number, nil
	case !grouped.MatchString(Trim(number)):
		return number, errComma
	}
	return strings.ReplaceAll(number, ",", ""), nil
}
