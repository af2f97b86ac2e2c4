package csdc

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"panhou/dbf"
	"panhou/internal/calendar"
	"panhou/internal/layout"
	"panhou/internal/layout/job"
)

// read gives every record the file's date, which is the latest of its rows' and must be the one in its name.
func (f file) read(in *layout.Input, sink layout.Sink) error {
	day := monthAndDay(f.group(in.Name, "day"))
	if named := f.group(in.Name, "date"); named != "" {
		day = named[len("2006"):]
	}
	latest, err := f.latestDate(in, day)
	switch {
	case err != nil:
		return err
	case in.Survey != nil:
		if latest != "" {
			in.Survey(latest)
		}
		return nil
	case latest != "" && (!strings.HasSuffix(latest.Compact(), day) || f.group(in.Name, "date") != "" && in.Date != "" && in.Date != latest):
		return fmt.Errorf("its latest row is of %s, which is not the date in its name", latest)
	case latest == "" && in.Date == "" && day != "" && in.GivenDate != "":
		if latest, err = calendar.Nearest(day, in.GivenDate); err != nil {
			return fmt.Errorf("%q in its name %w", day, err)
		}
	}
	in.Date = cmp.Or(latest, in.Date)
	batch := f.group(in.Name, "batch")
	for _, name := range f.batches {
		if strings.HasSuffix(name, batch) {
			sink.Cover(job.Batch(name, in.Unit))
		}
	}
	places := make([]int, len(f.dates))
	for i, name := range f.dates {
		places[i] = f.table.Index(name)
	}
	values, date := make([]string, len(places)), in.Date.Compact()
	return layout.ReadDatedDBF(f.table, in.Date, func(row *layout.Row) error {
		for i, place := range places {
			values[i] = row.Values[place]
		}
		if f.rowDate(values) > date {
			return fmt.Errorf("it is of %s, which is after the date in the file's name", f.rowDate(values))
		}
		return nil
	})(in, sink)
}

// monthAndDay spells Shanghai's mdd, whose month is 1 to 9, a, b or c, as MMDD.
func monthAndDay(day string) string {
	if len(day) != len("mdd") {
		return day
	}
	month, _ := strconv.ParseInt(day[:1], 16, 0) // the name's pattern has checked it
	return fmt.Sprintf("%02d%s", month, day[1:])
}

func (f file) rowDate(values []string) string {
	if f.dateOf != nil {
		return f.dateOf(values)
	}
	return values[0]
}

// latestDate returns the latest of the rows' dates, or sooner the first that has the day in the file's name: read
// makes sure that none is later. It leaves what is wrong with a value to that second pass.
func (f file) latestDate(in *layout.Input, day string) (latest calendar.Date, err error) {
	rows, err := in.OpenDBF()
	if err != nil {
		return "", err
	}
	places, values := make([]int, len(f.dates)), make([]string, len(f.dates))
	for i, name := range f.dates {
		if places[i] = slices.IndexFunc(rows.Fields(), func(field dbf.Field) bool { return strings.EqualFold(field.Name, name) }); places[i] < 0 {
			return "", fmt.Errorf("header: there is no column %s, which a %s file must have", name, f.table.Name)
		}
	}
	var dates calendar.DateCache
	for {
		row, err := rows.Read()
		if errors.Is(err, io.EOF) {
			return latest, nil
		} else if err != nil {
			return "", err
		}
		for i, place := range places {
			values[i] = layout.Trim(row.Fields[place])
		}
		if date, err := dates.Parse(f.rowDate(values)); err == nil && !row.Deleted && date > latest {
			if latest = calendar.Date(strings.Clone(string(date))); day != "" && strings.HasSuffix(latest.Compact(), day) {
				return latest, nil
			}
		}
	}
}
