package dbf

import (
	"fmt"
	"regexp"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
)

// Value reads one of a Record's Fields by the type that the header gives it. ok is false where there is no value.
//
// Text loses its padding, a number keeps its places ("0.50"), a date is "2026-03-16", and a logical is "true" or
// "false". The error is for a numeric field that holds something else; for asterisks its cause is ErrOverflow.
func (f Field) Value(field string) (value string, ok bool, err error) {
	text := strings.Trim(field, padding)
	switch f.Type {
	case 'C', 'V':
		return text, field != "", nil
	case 'N', 'F':
		if value, err = f.number(text); err != nil {
			return "", false, fmt.Errorf("%s: %q %w", f.Name, text, err)
		}
	case 'D':
		value = date(text)
	case 'L':
		value = logical(text)
	default:
		value = text
	}
	return value, value != "", nil
}

// scientific is a number that is too large or too small to spell out, as GIS programs write for "no data".
var scientific = regexp.MustCompile(`^[-+]?[0-9]\.?[0-9]*[eE][-+]?[0-9]+$`)

func (f Field) number(text string) (string, error) {
	if _, fraction, found := strings.Cut(text, ","); found && len(fraction) == f.Places {
		text = strings.Replace(text, ",", ".", 1) // the writer's locale got into the file
	}
	d, err := decimal.Parse(text)
	switch {
	case err == nil && strings.ContainsAny(text, "eE"):
		return string(d), nil
	case err == nil:
		_, fraction, _ := strings.Cut(text, ".")
		return d.Padded(len(fraction)), nil
	case strings.Trim(text, "-. ") == "":
		return "", nil
	case strings.Trim(text, "*.") == "":
		return "", ErrOverflow
	case scientific.MatchString(text):
		return text, nil
	}
	return "", err
}

// date keeps what is no date as it is: quote files put other things there in their first record.
func date(text string) string {
	if strings.Trim(text, "0 ./-") == "" {
		return ""
	}
	if d, err := calendar.ParseDate(text); err == nil {
		return string(d)
	}
	return text
}

func logical(text string) string {
	switch strings.ToUpper(text) {
	case "T", "Y", "1":
		return "true"
	case "F", "N", "0":
		return "false"
	case "?":
		return ""
	}
	return text
}
