package txt

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// sepLine is Excel's way to declare the delimiter.
var sepLine = regexp.MustCompile(`(?i)^"?sep=([[:punct:]\t])"?[,;\t]*$`)

// rowCount is SQL Server's "(12 rows affected)", in any language and character set.
var rowCount = regexp.MustCompile(`^\(\PC{0,20}[0-9]+\PC{1,30}\)$`)

// isRule reports whether a row is blank, or the dashes under a header.
func isRule(fields []string) bool {
	for _, field := range fields {
		if strings.TrimLeft(field, "- ") != "" {
			return false
		}
	}
	return true
}

func isRowCount(fields []string) bool {
	return strings.HasPrefix(fields[0], "(") && isRule(fields[1:]) && rowCount.MatchString(fields[0])
}

// isNote reports whether a row is a lone remark, such as the "Completion time: ..." that follows a row count.
func isNote(fields []string) bool {
	return isRule(fields[1:]) && !startsWithDigit(fields[0]) && !hasControl(fields[0])
}

// isTitle reports whether a line above a table is sure not to be a damaged or misplaced row of it.
func isTitle(line string, delimiter byte, aboveHeader bool) bool {
	var title row
	title.split(line, delimiter, 0)
	values := len(slices.DeleteFunc(title.fields, func(field string) bool { return !startsWithDigit(field) }))
	const dateAndTime = 2
	return values <= dateAndTime && !hasControl(line) && (aboveHeader || strings.ContainsFunc(line, isWordPart))
}

func startsWithDigit(field string) bool { return field != "" && field[0]-'0' <= 9 }

func isWordPart(c rune) bool { return c > unicode.MaxASCII || unicode.IsLetter(c) }

func hasControl(text string) bool {
	return strings.ContainsFunc(text, func(c rune) bool { return c < ' ' && c != '\t' })
}
