package szse

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"panhou/internal/layout"
)

// A row is one line of the file, with each value in its column.
type row struct {
	*Type
	number uint32 // of its type
	values [fieldCount]string
	lacks  []field // those that it ends before
}

func parseType(text string) (messageType uint32, ok bool) {
	n, err := strconv.ParseUint(text, 10, 32)
	return uint32(n), err == nil && IsReport(uint32(n))
}

var errCount = errors.New("is not a number of entries")

// spread puts a line's cells in their columns.
func (r *row) spread(cells []string) (err error) {
	v := values(r.values[:])
	clear(v)
	v[msgType], cells, r.lacks = cells[0], cells[1:], r.lacks[:0]
	number, ok := parseType(v[msgType])
	if !ok {
		return v.refuse(msgType, errors.New("is not a type of report"))
	}
	if number != r.number {
		if r.number, r.Type = number, typeOf(number); r.class == unknown {
			r.Type = unknownType // whose columns no one can vouch for
		}
	}
	for i := range r.items {
		it := &r.items[i]
		if len(cells) == 0 {
			r.lacks = fieldsOf(r.lacks, r.items[i:])
			break
		}
		v[it.field], cells = cells[0], cells[1:]
		switch {
		case it.entry != nil:
			if cells, err = r.spreadGroup(it, cells); err != nil {
				return err
			}
		case it.body != 0 && len(cells) > 0:
			v[it.body], cells = cells[0], cells[1:]
		}
	}
	if number != passwordService { // which ends in a secret
		v[extra] = strings.Join(cells, "\t")
	}
	return nil
}

// spreadGroup gives each field of a group the list of its values, and returns the cells after it.
func (r *row) spreadGroup(group *item, cells []string) ([]string, error) {
	v, width := values(r.values[:]), len(group.entry)
	count, err := strconv.ParseUint(layout.DropPoint(v[group.field]), 10, 31)
	if err != nil && v[group.field] != "" {
		return nil, v.refuse(group.field, errCount)
	}
	size := int(count) * width
	if short := size - len(cells); short > 0 {
		if short >= width || slices.ContainsFunc(group.entry[width-short:], isNeverBlank) {
			return nil, fmt.Errorf("the row is cut short: it ends before all that its %s counts", formats[group.field].Name)
		}
		cells, r.lacks = append(cells, make([]string, short)...), append(r.lacks, group.entry[width-short:]...)
	}
	list := make([]string, count)
	for column, f := range group.entry {
		for i := range list {
			list[i] = cells[i*width+column]
			if err := checkListed(f, list[i]); err != nil {
				return nil, err
			}
		}
		v[f] = strings.Join(list, ",")
	}
	return cells[size:], nil
}

// checkListed refuses a value of a group that would be two in its list.
func checkListed(f field, value string) error {
	if strings.Contains(value, ",") {
		return &layout.FieldError{Field: formats[f].Name, Value: value, Err: errors.New("has a comma")}
	}
	return nil
}

func isNeverBlank(f field) bool {
	return formats[f].integer || f == cashMargin || f == positionEffect || f == deliverySide
}

// mayBeWhole reports whether the fields that a row lacks can be those of a later version, or blanks that an editor
// took from its end. With no line end, it must end as a trimmed one would.
func (r *row) mayBeWhole(last string, lineEnded bool) bool {
	read := len(r.items) - len(r.lacks)
	if r.shape == other || r.shape == ownNumber {
		return lineEnded && read >= len(common)
	}
	account := r.values[accountID]
	if !HasAccount(r.values[applID]) {
		return lineEnded && !slices.Contains(r.lacks, price)
	}
	return account != "" && !slices.Contains(r.lacks, orderQty) &&
		(lineEnded || last != "" && len(account) >= AccountWidth && !slices.ContainsFunc(r.lacks, isNeverBlank))
}
