package txt

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	// sepLine is Excel's way to declare the delimiter.
	sepLine = regexp.MustCompile(`(?i)^"?sep=([[:punct:]\t])"?[,;\t]*$`)
	// rowCount is SQL Server's "(12 rows affected)", in any language and character set.
	rowCount   = regexp.MustCompile(`^\(\PC{0,20}[0-9]+\PC{1,30}\)$`)
	statedRows = regexp.MustCompile(`^\(\D*(\d+)\D+\)$`)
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

// isRemark tells what may follow a row count from a server's error, which means that rows are missing.
func isRemark(line string) bool {
	const inGB18030, inBig5 = "\xB4\xED\xCE\xF3", "\xBF\xF9\xBB\x7E"
	mentions := func(word string) bool { return strings.Contains(line, word) }
	return remark.MatchString(line) && !strings.Contains(strings.ToLower(line), "error") &&
		!slices.ContainsFunc([]string{"错误", "錯誤", inGB18030, inBig5}, mentions)
}

// A Tally counts rows, and holds them against SQL Server's "(12 rows affected)".
type Tally struct {
	rows    int // since the last count
	checked bool
}

// Row counts one.
func (t *Tally) Row() { t.rows++ }

// Check takes a line of filler. The cause of the error is ErrRowCount when it counts more rows than stand above it.
func (t *Tally) Check(line string) error {
	match := statedRows.FindStringSubmatch(strings.Trim(line, punctuation))
	if match == nil || t.checked && t.rows == 0 { // a second count is that of another statement
		return nil
	}
	rows := t.rows
	t.rows, t.checked = 0, true
	if stated, _ := strconv.Atoi(match[1]); stated > rows {
		return fmt.Errorf("%w: it says %d and holds %d: export it again", ErrRowCount, stated, rows)
	}
	return nil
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
