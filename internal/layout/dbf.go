package layout

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"panhou/dbf"
	"panhou/internal/calendar"
	"panhou/internal/lang"
	"panhou/internal/record"
)

// ReadDBF returns the Read of a kind that is one table in a DBF file. The file's header only says where each column
// is: the table gives the types.
func ReadDBF(table *Table) func(*Input, Sink) error { return ReadDatedDBF(table, "", nil) }

// ReadDatedDBF is ReadDBF for records that all have one date, with a step that each takes after the table's Finish.
func ReadDatedDBF(table *Table, date calendar.Date, last func(*Row) error) func(*Input, Sink) error {
	return func(in *Input, sink Sink) error {
		file, err := in.openDBF(true)
		if err != nil {
			return err
		}
		places, err := findColumns(table, file.Fields())
		if err != nil {
			return err
		}
		emitter, fields := NewEmitter(table.Name, in, sink), make([]string, len(table.Columns))
		emitter.Date, emitter.Finish = date, last
		return EachLiveRecord(file, sink, func(r *dbf.Record) error {
			for _, place := range places {
				fields[place.column] = place.read(r)
			}
			return emitter.Emit(Position(r.Number), table, fields, r.Text)
		})
	}
}

// OpenDBF starts a pass over a DBF file that may come from anywhere.
func (in *Input) OpenDBF() (*dbf.Reader, error) { return in.openDBF(false) }

func (in *Input) openDBF(ofExchange bool) (*dbf.Reader, error) {
	return dbf.NewReader(dbf.File{Open: in.Open, Size: in.Size, Encoding: in.encodingName(), Chinese: ofExchange})
}

// EachLiveRecord passes on the records that are not flagged as deleted, and counts the others.
func EachLiveRecord(file *dbf.Reader, sink Sink, take func(*dbf.Record) error) error {
	return eachRecord(file, sink.Warn, func(r *dbf.Record) error {
		if r.Deleted {
			sink.Count(Position(r.Number), lang.M("rows flagged as deleted"))
			return nil
		}
		return take(r)
	})
}

// eachRecord passes on every record, warns of what it lost, and gives an error its position.
func eachRecord(file *dbf.Reader, warn func(Position, lang.Message), take func(*dbf.Record) error) error {
	for warned := false; ; {
		r, err := file.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if page := file.MissingCodePage(); page != 0 && !warned {
			warned = true
			warn(Position(r.Number), lang.M("code page %s is not supported, so some letters are wrong", strconv.Itoa(page)))
		}
		warnDamage(warn, Position(r.Number), r.Damage)
		if err := take(r); err != nil {
			return &dbf.ParseError{Record: r.Number, Err: err}
		}
	}
}

// A dbfPlace is where a file keeps one column of a table.
type dbfPlace struct {
	column, field int
	hasPoint      bool // it is a code or an id in a numeric field, which puts ".00" after it
}

func (p dbfPlace) read(r *dbf.Record) string {
	if p.hasPoint {
		if digits, zeros, _ := strings.Cut(Trim(r.Fields[p.field]), "."); strings.Trim(zeros, "0") == "" {
			return digits
		}
	}
	return r.Fields[p.field]
}

func findColumns(table *Table, fields []dbf.Field) ([]dbfPlace, error) {
	var places []dbfPlace
	for i, column := range table.Columns {
		named := func(f dbf.Field) bool { return strings.EqualFold(f.Name, column.Name) }
		at := slices.IndexFunc(fields, named)
		switch {
		case at < 0 && column.Optional:
			continue
		case at < 0:
			return nil, fmt.Errorf("header: there is no column %s, which a %s file must have", column.Name, table.Name)
		case slices.ContainsFunc(fields[at+1:], named):
			return nil, fmt.Errorf("header: two columns are named %s", column.Name)
		case fields[at].IsMemo() && !column.Optional:
			return nil, fmt.Errorf("header: column %s is a memo, whose text is not in this file", column.Name)
		}
		isID := column.Type != Number || column.Is == record.TradeID || column.Is == record.OrderID
		isNumeric := fields[at].Type == 'N' || fields[at].Type == 'F'
		places = append(places, dbfPlace{column: i, field: at, hasPoint: isID && isNumeric && fields[at].Places > 0})
	}
	return places, nil
}
