package szse

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/charset"
	"panhou/internal/layout"
	"panhou/internal/record"
	"panhou/txt"
)

const kindName = "execution_aggr"

// Executions is the exchange's record of one platform's day, for every unit behind one gateway.
var Executions = &layout.Kind{
	Name:    kindName,
	Title:   "Shenzhen's executions (成交汇总)",
	Pattern: "execution_aggr_<gateway>_<platform>_YYYYMMDD.tsv",
	Class:   layout.Transfer,
	Job:     record.JobSZSE,
	Names:   regexp.MustCompile(`^execution_aggr_(?P<unit>.+_\d+)_(?P<date>\d{8})\.tsv$`),
	Tables:  []*layout.Table{executions},
	Read:    readExecutions,
}

var executions = &layout.Table{
	Name:    kindName,
	Meaning: "Shenzhen's fills, trade confirmations and non-trading orders 成交汇总; a row has the columns of its MsgType",
	Columns: columns(),
	Job:     record.JobSZSE,
	Finish:  finish,
}

func columns() []layout.Column {
	var columns []layout.Column
	for _, format := range formats {
		columns = append(columns, format.Column)
	}
	columns[submittingPBUID].Is = record.Unit
	return columns
}

func finish(row *layout.Row) error {
	messageType, _ := parseType(row.Values[msgType]) // spread has checked it
	shape := shapeOf(messageType)
	if !shape.trade {
		row.Record.Status = record.NoTrade
	}
	row.Foreign = true
	return shape.describe(row.Values, &row.Record)
}

func parseType(text string) (messageType uint32, ok bool) {
	n, err := strconv.ParseUint(text, 10, 32)
	return uint32(n), err == nil && IsReport(uint32(n))
}

func recognize(fields []string) txt.Start {
	if _, ok := parseType(fields[0]); ok {
		return txt.FirstRow
	}
	if strings.EqualFold(fields[0], formats[msgType].Name) {
		return txt.Header
	}
	return txt.Unknown
}

// An executionsReader reads the rows of one file.
type executionsReader struct {
	in      *layout.Input
	sink    layout.Sink
	set     *charset.Charset
	emitter *layout.Emitter
	values  [fieldCount]string
	dates   calendar.DateCache
	covered []string
}

func readExecutions(in *layout.Input, sink layout.Sink) error {
	r := &executionsReader{in: in, sink: sink, emitter: layout.NewEmitter(kindName, in, sink)}
	in.Unit = strings.ToUpper(in.Unit)
	if i := strings.LastIndexByte(in.Unit, '_'); i >= 0 {
		r.cover(Scope(record.Number(in.Unit[i+1:])))
	}
	text, set, err := in.Text(charset.GB18030)
	if err != nil {
		return err
	}
	r.set = set
	table, err := txt.NewTableReader(text, recognize)
	if errors.Is(err, txt.ErrNoTable) && isBlank(in) {
		return nil
	}
	for err == nil {
		var fields []string
		if fields, err = table.Read(); err == nil {
			if err := r.row(table, fields); err != nil {
				return fmt.Errorf("line %d: %w", table.Line(), err)
			}
		}
	}
	if err == io.EOF {
		return nil
	}
	return err
}

func isBlank(in *layout.Input) bool {
	text, _, err := in.Text(charset.GB18030)
	if err == nil {
		_, err = txt.NewLineReader(text).Read()
	}
	return err == io.EOF
}

func (r *executionsReader) cover(scope string) {
	if scope != "" && !slices.Contains(r.covered, scope) {
		r.covered = append(r.covered, scope)
		r.sink.Cover(scope)
	}
}

func (r *executionsReader) row(table *txt.TableReader, fields []string) error {
	at, source, v := layout.Position(table.Line()), table.Text(), values(r.values[:])
	if !charset.IsASCII([]byte(source)) {
		var damage charset.Damage
		source, damage = r.set.Decode([]byte(source))
		for i, field := range fields {
			var more charset.Damage
			fields[i], more = r.set.Decode([]byte(field))
			damage |= more
		}
		layout.WarnDamage(r.sink, at, damage)
	}
	shape, lacking, err := v.spread(fields)
	switch {
	case err != nil:
		return err
	case lacking == nil:
	case !v.mayBeTrimmed(lacking, fields[len(fields)-1], table.Ended()):
		return fmt.Errorf("the row is cut short: it ends before its %s", formats[lacking[0]].Name)
	case !table.Ended():
		layout.WarnUnended(r.sink, at, formats[lacking[0]].Name)
	}
	date, err := v.date(&r.dates)
	if err != nil {
		return err
	}
	if r.in.Date == "" {
		r.in.Date = date
	} else if date != r.in.Date {
		return v.refuse(transactTime, fmt.Errorf("is not on the file's date, %s", r.in.Date))
	}
	if shape.trade {
		r.cover(ScopeOf(v[applID])) // businesses have moved between platforms, as repos did
	}
	return r.emitter.Emit(at, executions, v, source)
}

// spread puts a row's fields in their columns, and returns those that it lacks.
func (v values) spread(row []string) (_ *shape, lacking []field, _ error) {
	clear(v)
	v[msgType], row = row[0], row[1:]
	messageType, ok := parseType(v[msgType])
	if !ok {
		return nil, nil, v.refuse(msgType, errors.New("is not a type of report"))
	}
	shape := shapeOf(messageType)
	for _, fields := range [...][]field{shape.fields, extensions[messageType]} {
		for _, f := range fields {
			if len(row) == 0 {
				lacking = append(lacking, f)
			} else {
				v[f], row = row[0], row[1:]
			}
		}
	}
	v[extra] = strings.Join(row, "\t")
	return shape, lacking, nil
}

// mayBeTrimmed reports whether the fields that a row lacks can be blanks that an editor took from its end. All that is
// compared comes no later than the account. With no line end, the row must also end as a trimmed one would.
func (v values) mayBeTrimmed(lacking []field, last string, lineEnded bool) bool {
	isNeverBlank := func(f field) bool { return formats[f].integer || f == cashMargin }
	return v[accountID] != "" &&
		(lineEnded || last != "" && len(v[accountID]) >= AccountWidth && !slices.ContainsFunc(lacking, isNeverBlank))
}
