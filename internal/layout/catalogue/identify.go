package catalogue

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/charset"
	"panhou/internal/layout"
	"panhou/internal/layout/capture"
	"panhou/internal/layout/twse"
)

// copyMark is what browsers and file managers put before the extension of a second copy.
var copyMark = regexp.MustCompile(`(?: ?[(（]\d+[)）]| - copy| copy(?: \d+)?| ?- ?副本)+(\.[^.]*)$`)

// PlainName returns a base name as Kind.Names sees it: in lower case, and without ".gz" or the mark of a copy.
func PlainName(name string) string {
	name = copyMark.ReplaceAllString(strings.ToLower(name), "$1")
	return copyMark.ReplaceAllString(strings.TrimSuffix(name, ".gz"), "$1")
}

// ByName returns the built-in kind that a base name belongs to, or nil.
func (c *Catalogue) ByName(name string) *layout.Kind {
	name = PlainName(name)
	for _, kind := range c.Kinds {
		if kind.Class != layout.Own && kind.Sniff == nil && kind.Names.MatchString(name) {
			return kind
		}
	}
	return nil
}

// SearchSize is how far into a text file ByContent looks for a message, since a log may start with other things.
const SearchSize = 16 << 20

// ByContent returns the kind that a file's start shows, or nil.
func (c *Catalogue) ByContent(file io.Reader) (*layout.Kind, error) {
	text, _ := charset.Unicode(file)
	head, err := io.ReadAll(io.LimitReader(text, layout.SniffSize))
	if err != nil || bytes.HasPrefix(head, []byte("SQLite format 3\x00")) { // a database may quote messages
		return nil, err
	}
	if layout.IsZip(head) {
		return c.bySheets(io.MultiReader(bytes.NewReader(head), text))
	} else if kind := c.byHead(head); kind != nil {
		return kind, nil
	}
	for seen := len(head); seen < SearchSize && len(head) == layout.SniffSize && bytes.IndexByte(head, 0) < 0; seen += len(head) {
		if head, err = io.ReadAll(io.LimitReader(text, layout.SniffSize)); err != nil {
			return nil, err
		}
		if capture.Log.Sniff(head) {
			return capture.Log, nil
		}
	}
	return nil, nil
}

func (c *Catalogue) byHead(head []byte) *layout.Kind {
	for _, kind := range c.Kinds {
		if kind.Sniff != nil && kind.Sniff(head) {
			return kind
		}
	}
	return nil
}

// bySheets returns the kind of a workbook's tables. A file has one kind, so it fails where trades would go unread.
func (c *Catalogue) bySheets(file io.Reader) (*layout.Kind, error) {
	heads, err := layout.SheetHeads(file)
	found := map[*layout.Kind]bool{}
	for _, head := range heads {
		if kind := c.byHead(head); kind == capture.Table || kind == twse.Orders || kind == twse.Trades && twse.IsExport(head) {
			found[kind] = true
		}
	}
	switch {
	case found[capture.Table] && len(found) > 1:
		return nil, errors.New("the workbook has both EzSTEP's tables and Taiwan's replies: save each in a file of its own")
	case found[capture.Table]:
		return capture.Table, nil
	case found[twse.Trades]: // which reads the order replies too
		return twse.Trades, nil
	case found[twse.Orders]:
		return twse.Orders, nil
	}
	return nil, err
}

// A Label is what a file's name says of it. Any part may be blank.
type Label struct {
	Unit     string
	Date     calendar.Date
	MonthDay string // MMDD, in a name that has no year
}

// LabelOf reads the base name of a file of the given kind.
func LabelOf(kind *layout.Kind, name string) (Label, error) {
	var label Label
	if kind.Class == layout.Own {
		return Label{Date: DateInName(name)}, nil
	} else if kind.Names == nil {
		return label, nil
	}
	var wrong error
	for i, text := range kind.Names.FindStringSubmatch(PlainName(name)) {
		var err error
		switch group := kind.Names.SubexpNames()[i]; {
		case text == "":
		case group == "unit":
			label.Unit = strings.ToUpper(text)
		case group == "date":
			label.Date, err = calendar.ParseDate(text)
		case group == "mmdd":
			if _, err = calendar.ParseDate(leapYear + text); err == nil {
				label.MonthDay = text
			}
		}
		// A kind that is known by its content may have any name, and digits in it need not be a date.
		if err != nil && kind.Sniff == nil {
			wrong = fmt.Errorf("%q in its name %w", text, err)
		}
	}
	return label, wrong
}

const leapYear = "2000"
