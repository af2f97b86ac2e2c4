package layout

import (
	"errors"
	"fmt"
	"strings"

	"panhou/dbf"
	"panhou/internal/lang"
)

// A Cell is one value of a row that is shown as its file has it.
type Cell struct {
	Text string
	Null bool // there is no value
}

// InspectDBF reads any DBF file by the types in its header, flagged rows included. The names that it gives to header
// all differ: a second Point_ID is Point_ID_2. The next row overwrites values.
func InspectDBF(in *Input, header func(names []string) error, row func(values []Cell, deleted bool) error, warn func(Position, lang.Message)) error {
	file, err := in.OpenDBF()
	if err != nil {
		return err
	}
	fields := file.Fields()
	for _, field := range fields {
		if field.IsMemo() {
			warn(1, lang.M("column %s is a memo, whose text is in another file and is not shown", field.Name))
		}
	}
	if err := header(distinctNames(fields)); err != nil {
		return err
	}
	cells := make([]Cell, len(fields))
	return eachRecord(file, warn, func(r *dbf.Record) error {
		for i, field := range fields {
			text, ok, err := field.Value(r.Fields[i])
			switch {
			case errors.Is(err, dbf.ErrOverflow):
				warn(Position(r.Number), lang.M("a number overflowed column %s, and is shown as missing", field.Name))
			case err != nil && r.Deleted: // a load would not look at it either
				text, ok = Trim(r.Fields[i]), true
			case err != nil:
				return err
			}
			cells[i] = Cell{text, !ok}
		}
		return row(cells, r.Deleted)
	})
}

// distinctNames numbers the repeats of a name, and keeps clear of the names that the file has further on.
func distinctNames(fields []dbf.Field) []string {
	names := make([]string, len(fields))
	taken, uses := map[string]bool{}, map[string]int{"_deleted": 1}
	for _, field := range fields {
		taken[strings.ToLower(field.Name)] = true
	}
	for i, field := range fields {
		key := strings.ToLower(field.Name)
		names[i] = field.Name
		for uses[key]++; uses[key] > 1; uses[key]++ {
			if names[i] = fmt.Sprintf("%s_%d", field.Name, uses[key]); !taken[strings.ToLower(names[i])] {
				break
			}
		}
	}
	return names
}
