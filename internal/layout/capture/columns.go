package capture

import (
	"fmt"
	"slices"
	"strings"

	"panhou/internal/charset"
	"panhou/internal/layout"
	"panhou/step"
	"panhou/txt"
)

// A column is one of those that are read from EzSTEP's three tables.
type column int

const (
	bcastType column = iota
	setID
	seqNum
	recordTimestamp
	reqID
	reff
	securityID
	pbu
	ordStatus
	execReportText // this and those below hold messages
	mdText
	reqText
	respText

	columnCount
)

var columnNames = [columnCount]string{
	"bcasttype", "setid", "seqnum", "recordtimestamp", "reqid", "reff", "securityid", "pbu", "ordstatus",
	"execreporttext", "mdtext", "reqtext", "resptext",
}

// A row holds a value for each column, which is blank where the export has none.
type row [columnCount]string

func (r *row) refuse(c column, cause error) error { return fieldError(columnNames[c], r[c], cause) }

// columns says where an export has each column.
type columns struct {
	places []column // for each field of a row, or unread
	found  [columnCount]bool
}

const unread column = -1

func (c *columns) has(column column) bool { return c.found[column] }

func (c *columns) numbered() bool {
	return c.has(bcastType) && c.has(setID) && c.has(seqNum) && c.has(recordTimestamp)
}

func (c *columns) need(columns ...column) error {
	for _, column := range columns {
		if !c.has(column) {
			return fmt.Errorf("the export has no column %s", columnNames[column])
		}
	}
	return nil
}

func (c *columns) setHeader(names []string) {
	*c = columns{}
	for _, name := range names {
		column := column(slices.Index(columnNames[:], strings.ToLower(name)))
		if column != unread {
			c.found[column] = true
		}
		c.places = append(c.places, column)
	}
}

// recognize knows a header by a message column's name, and a row by what stands before its first message.
func (c *columns) recognize(fields []string) txt.Start {
	if c.setHeader(fields); c.has(execReportText) || c.has(mdText) || c.has(reqText) {
		return txt.Header
	}
	if c.setHeader(guessHeader(fields)); c.places != nil {
		return txt.FirstRow
	}
	return txt.Unknown
}

// pick takes a row's values from its fields.
func (c *columns) pick(into *row, rows *layout.Export, fields []string) error {
	*into = row{}
	surplus, next := len(fields)-len(c.places), 0
	for _, column := range c.places {
		if column >= execReportText && surplus > 0 {
			skipped := seekMessage(fields[next:next+1+surplus], column == respText)
			next, surplus = next+skipped, surplus-skipped
		}
		switch {
		case column == unread:
		case next >= len(fields):
			if column != respText || !rows.Ended() { // an unanswered order's blank may have been trimmed
				return fmt.Errorf("the row is cut short: it ends before its %s", columnNames[column])
			}
		case column >= execReportText && surplus > 0 && !isWhole(fields[next]):
			// bcp and sqlcmd quote nothing, so a message that holds the delimiter has spilled into the next fields.
			spilled := slices.IndexFunc(fields[next+1:next+1+surplus], startsMessage)
			if spilled < 0 {
				spilled = surplus
			}
			into[column] = rows.Rest(next)
			if next, surplus = next+spilled, surplus-spilled; next+1 < len(fields) {
				into[column] = into[column][:len(into[column])-len(rows.Rest(next+1))-1]
			}
		case column >= execReportText, column == recordTimestamp, column == reff:
			into[column] = layout.Trim(fields[next])
		case column == seqNum, column == setID:
			number, err := rows.Ungroup(layout.Trim(fields[next]))
			if into[column] = withoutPoint(number); err != nil {
				return into.refuse(column, err)
			}
		default:
			into[column] = withoutPoint(layout.Trim(fields[next]))
		}
		next++
	}
	if next < len(fields) && slices.ContainsFunc(fields[next:], startsMessage) {
		return fmt.Errorf("the row %w", errRunTogether)
	}
	return nil
}

// seekMessage returns which of the fields that may be a message column is that column. Added columns move it on, and
// so does a delimiter in an unquoted remark.
func seekMessage(fields []string, mayBeBlank bool) int {
	i := slices.IndexFunc(fields, startsMessage)
	if i < 0 && mayBeBlank {
		i = slices.Index(fields, "")
	}
	return max(i, 0)
}

// withoutPoint undoes what floating point does to a code or a count: 2.0 is 2.
func withoutPoint(text string) string {
	if whole, fraction, found := strings.Cut(text, "."); found && strings.TrimLeft(fraction, "0") == "" {
		return whole
	}
	return text
}

// isWhole trusts tag 9 only where no re-encoding can have changed the length.
func isWhole(text string) bool {
	if text == "" || strings.HasSuffix(text, "\x01") {
		return true
	}
	m := new(step.Parser).Parse([]byte(text))
	return m != nil && m.Faults == 0 && charset.IsASCII([]byte(text))
}
