package catalogue

import (
	"fmt"
	"regexp"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/layout"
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

// A Label is what a file's name says of it. Any part may be blank.
type Label struct {
	Unit     string
	Date     calendar.Date
	MonthDay string // MMDD, in a name that has no year
}

// LabelOf reads the base name of a file of the given kind.
func LabelOf(kind *layout.Kind, name string) (Label, error) {
	if kind.Class == layout.Own {
		return Label{Date: DateInName(name)}, nil
	} else if kind.Names == nil {
		return Label{}, nil
	}
	label, wrong := labelBy(kind.Names, name)
	if kind.Sniff != nil { // it may have any name, and digits in that need not be a date
		return label, nil
	}
	return label, wrong
}

func labelBy(names *regexp.Regexp, name string) (label Label, wrong error) {
	for i, text := range names.FindStringSubmatch(PlainName(name)) {
		var err error
		switch group := names.SubexpNames()[i]; {
		case text == "":
		case group == "unit":
			label.Unit = strings.ToUpper(text)
		case group == "date":
			label.Date, err = calendar.ParseDate(text)
		case group == "mmdd":
			label.MonthDay, err = parseMonthDay(text)
		case group == "mdd": // the depository's, whose month is 1 to 9, a, b or c
			label.MonthDay, err = parseMonthDay(fmt.Sprintf("%02d%s", strings.IndexByte("0123456789abc", text[0]), text[1:]))
		}
		if err != nil {
			wrong = fmt.Errorf("%q in its name %w", text, err)
		}
	}
	return label, wrong
}

func parseMonthDay(text string) (string, error) {
	const leapYear = "2000"
	if _, err := calendar.ParseDate(leapYear + text); err != nil {
		return "", err
	}
	return text, nil
}
