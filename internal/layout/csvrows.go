package layout

import (
	"fmt"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/charset"
)

type csvReader struct {
	CSV
	sink  Sink
	table *Export
	row   CSVRow
	// shortEnd says that an earlier row filled its last field, but not to the column's width.
	shortEnd bool
}

func (r *csvReader) placeColumns() error {
	header := r.table.Header()
	for len(header) > 0 && header[len(header)-1] == "" { // a delimiter at the line's end
		header = header[:len(header)-1]
	}
	for i, name := range columnNames(header) {
		place := slices.IndexFunc(r.Table.Columns, func(c Column) bool { return c.Name == name })
		if place < 0 {
			other, _ := r.table.Set.Decode([]byte(header[i]))
			r.row.Others = append(r.row.Others, other)
		} else if slices.Contains(r.row.places, place) {
			return fmt.Errorf("the header has column %s twice", name)
		}
		r.row.places = append(r.row.places, place)
	}
	for place, column := range r.Table.Columns {
		switch {
		case slices.Contains(r.row.places, place):
		case !r.table.Ended():
			return fmt.Errorf("the header %w", ErrCutShort)
		case !column.Optional:
			return fmt.Errorf("the header lacks column %s", column.Name)
		}
	}
	return nil
}

func (r *csvReader) take(fields []string) error {
	row := &r.row
	row.At, row.OtherFields = Position(r.table.Line()), row.OtherFields[:0]
	if err := r.checkWhole(fields); err != nil {
		return err
	}
	text, damage := r.table.Set.Decode([]byte(r.table.Text()))
	row.Text = text
	plain := text == r.table.Text()
	if !plain {
		damage = 0 // each field tells its own
	}
	for i, place := range r.row.places {
		field := fields[i]
		if !plain {
			var more charset.Damage
			field, more = r.table.Set.Decode([]byte(field))
			damage |= more
		}
		if place < 0 {
			row.OtherFields = append(row.OtherFields, field)
			continue
		}
		column := &r.Table.Columns[place]
		var err error
		if row.Fields[place], err = r.respell(column, field); err != nil {
			return &FieldError{column.Name, field, err}
		}
	}
	if damage != 0 {
		WarnDamage(r.sink, row.At, damage)
	}
	return r.Take(row)
}

// respell undoes what a spreadsheet does to a number or a time.
func (r *csvReader) respell(column *Column, field string) (string, error) {
	switch {
	case column.Type == Number:
		return r.table.Ungroup(field)
	case column.Type == Time && strings.Contains(field, ":") && (len(field) <= len("15:30") || strings.ContainsAny(field, " Mm午")):
		if clock, err := calendar.ParseSpelledClock(field); err == nil {
			return string(clock), nil
		} else if stamp, err := calendar.ParseStamp(field); err == nil {
			return string(stamp.Clock), nil
		}
	}
	return field, nil
}

// checkWhole refuses a row whose fields may have moved, or whose last is cut short.
func (r *csvReader) checkWhole(fields []string) error {
	width, ended := len(r.row.places), r.table.Ended()
	switch {
	case len(fields) < width && !ended:
		return fmt.Errorf("the row %w", ErrCutShort)
	case len(fields) < width, strings.Join(fields[width:], "") != "":
		return fmt.Errorf("the row has %d fields, but the header %d", len(fields), width)
	case len(fields) > width, r.row.places[width-1] < 0:
		return nil
	}
	column, last := &r.Table.Columns[r.row.places[width-1]], fields[width-1]
	switch {
	case column.Width > 0 && len(last) >= column.Width:
	case ended:
		r.shortEnd = r.shortEnd || last != ""
	case strings.HasSuffix(r.table.Text(), `"`), strings.HasSuffix(r.table.Text(), "NULL"):
	case last == "":
		r.row.OpenEnd = column.Name
	case column.Type == Code && !r.shortEnd:
		return &FieldError{column.Name, last, ErrCutShort}
	default:
		WarnUnended(r.sink, r.row.At, column.Name)
	}
	return nil
}
