package own

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/txt"
)

var (
	totalWord = `^[ \t\x00"=,;|]*(?:合[ 　]*[计計]|[总總][ 　]*[计計]|(?i:totals?\b))`
	// startsAsTotal matches the text of a row, and onlyTotal a cell that has no other word.
	startsAsTotal = regexp.MustCompile(totalWord)
	onlyTotal     = regexp.MustCompile(totalWord + `(?:[ 　]*$|[ 　]*[^\pL 　])`)
)

// IsTotal reports whether the text of a row starts as a total row does.
func IsTotal(text string) bool {
	const firstBytes = "Tt\xE5\xE6\xE7" // of those words, which spare nearly every row the pattern
	rest := strings.TrimLeft(text, " \t\x00\"=,;|")
	return rest != "" && strings.IndexByte(firstBytes, rest[0]) >= 0 && startsAsTotal.MatchString(rest)
}

// take holds back a row that starts as a total until it has seen the next. Only the last is a total for certain, since
// a fund may be named Total Return.
func (r *reader) take(next *row) error {
	if r.waiting != nil {
		if r.isRemark(next) {
			r.sink.Count(next.at, lang.M("remarks under the total row"))
			return nil
		}
		if err := r.takeMidway(); err != nil {
			return err
		}
	}
	if IsTotal(next.text) {
		r.waiting = &row{next.at, slices.Clone(next.cells), next.text, next.unended}
		return nil
	}
	if err := r.convert(next); err != nil {
		return err
	}
	return r.emit(next)
}

// isRemark reports whether a line under a total row is words, such as who made the list, and has no row's numbers.
func (r *reader) isRemark(next *row) bool {
	hasNumber := func(c column) bool { return c.Decimal && !c.Constant && isNumber(c.in(next)) }
	isSparse := len(next.cells) < r.width || 2*filled(next.cells) <= len(next.cells) || r.convert(next) != nil
	return txt.IsTitle(next.text) && !IsTotal(next.text) && !slices.ContainsFunc(r.columns, hasNumber) && isSparse
}

// takeMidway decides on a waiting row that has others under it: it is a total where exports were joined, or a row.
func (r *reader) takeMidway() error {
	waiting := r.waiting
	r.waiting = nil
	var unfooted error
	if slices.ContainsFunc(waiting.cells, onlyTotal.MatchString) || onlyTotal.MatchString(waiting.text) {
		if unfooted = r.foot(waiting); unfooted == nil {
			return nil
		}
	}
	switch err := r.convert(waiting); {
	case unfooted != nil && (err != nil || slices.Contains(r.shown, "")):
		return atLine(waiting.at, unfooted)
	case err != nil:
		return atLine(waiting.at, err)
	}
	return r.emit(waiting)
}

func (r *reader) finish() error {
	if r.waiting == nil {
		return nil
	}
	if err := r.foot(r.waiting); err != nil && r.sheet.places != nil {
		return fmt.Errorf("record %d: %w", r.waiting.at, err)
	} else if err != nil {
		return atLine(r.waiting.at, err)
	}
	return nil
}

// foot checks a total row against the rows since the last one, or against all.
func (r *reader) foot(total *row) error {
	checked := false
	for i := range r.columns {
		c := &r.columns[i]
		cell := c.bare(c.in(total))
		if !c.isSummed || cell == "" || IsTotal(cell) {
			continue
		}
		if _, _, err := c.number(cell); err != nil {
			return &layout.FieldError{Field: c.label, Value: cell, Err: err}
		}
		run := c.run.Total()
		if whole := c.whole.Total().Add(run); c.written.Known() && c.written != run && c.written != whole {
			return fmt.Errorf("%s: the total row says %s, but the rows add up to %s", c.label, cell, whole)
		}
		checked = checked || c.written.Known()
	}
	for i := range r.columns {
		c := &r.columns[i]
		c.whole.Add(c.run.Total())
		c.run = decimal.Sum{}
	}
	if checked {
		r.sink.Count(total.at, lang.M("total rows, which agree with the rows"))
	} else {
		r.sink.Count(total.at, lang.M("total rows with no sum to check"))
	}
	return nil
}
