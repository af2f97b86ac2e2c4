package txt

import (
	"regexp"
	"slices"
	"strings"
)

var (
	// sepLine is Excel's way to declare the delimiter.
	sepLine = regexp.MustCompile(`(?i)^"?sep=([[:punct:]\t])"?[,;\t]*$`)
	// rowCount is SQL Server's "(12 rows affected)", in any language and character set.
	rowCount = regexp.MustCompile(`^\(\PC{0,20}[0-9]+\PC{1,30}\)$`)
	// remark is what follows a row count, such as "Completion time: ...".
	remark = regexp.MustCompile(`^[^\d\pC]+(: |：)\PC*$`)
	// prose is what no code or number has: a word, a character beyond ASCII, or a date written out.
	prose = regexp.MustCompile(`[A-Za-z]{4}|[^\x00-\x7F]|[0-9]{4}[-/][0-9]{1,2}[-/][0-9]`)
)

// punctuation is what stands between and around fields.
const punctuation = ",;|\t \""

// IsFiller reports whether a line holds nothing: only delimiters, Excel's "sep=", the dashes under a header, or
// SQL Server's "(12 rows affected)".
func IsFiller(line string) bool {
	for i := range len(line) {
		if c := line[i]; c != '-' && strings.IndexByte(punctuation, c) < 0 {
			return c == '(' && rowCount.MatchString(strings.Trim(line, punctuation)) || c == 's' && sepLine.MatchString(line)
		}
	}
	return true
}

// IsTitle reports whether a line is a title, a header or a remark, and so cannot be what is left of a record.
// It has words, no control character, and no more numbers than a date, a time and a unit.
func IsTitle(line string) bool {
	const mostNumbers, mostDigits = 3, 24
	var numbers, digits int
	for _, token := range strings.FieldsFunc(line, func(c rune) bool { return strings.ContainsRune(punctuation, c) }) {
		if isNumber(token) {
			numbers++
		}
	}
	for _, c := range []byte(line) {
		switch {
		case c-'0' <= 9:
			digits++
		case c < ' ' && c != '\t':
			return false
		}
	}
	if pipes := strings.Split(line, "|"); len(pipes) > 1 && (pipes[0] == "" || slices.ContainsFunc(pipes, isNumber)) {
		return false
	}
	return numbers <= mostNumbers && digits <= mostDigits && prose.MatchString(line)
}

func isNumber(text string) bool {
	text = trimSpaces(text)
	return text != "" && strings.Trim(text, "0123456789.") == ""
}
