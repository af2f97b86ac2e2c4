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
	Meaning: "Shenzhen's fills, trade confirmations, and responses that are trades 成交汇总; a row has the columns of its MsgType",
	Columns: columns(),
	Job:     record.JobSZSE,
	Sets: record.Set(record.Business, record.TradeID, record.OrderRef, record.OrderID, record.Account, record.Security,
		record.SideField, record.Quantity, record.Price, record.Amount, record.Term, record.Time, record.StatusField,
		record.OtherUnit, record.OtherAccount, record.Credit, record.OpenClose, record.Covered, record.Maturity,
		record.SettlementAmount, record.TradeType, record.Components, record.Details, record.Cancels, record.ReportingUnit),
}

func columns() []layout.Column {
	var columns []layout.Column
	for _, format := range formats {
		columns = append(columns, format.Column)
	}
	columns[submittingPBUID].Is = record.Unit
	return columns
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
	describer
	in      *layout.Input
	sink    layout.Sink
	set     *charset.Charset
	emitter *layout.Emitter
	row     row
	numbers rowNumbers
	dates   calendar.DateCache
	covered []string // platforms
}

func readExecutions(in *layout.Input, sink layout.Sink) error {
	r := &executionsReader{in: in, sink: sink, emitter: layout.NewEmitter(kindName, in, sink)}
	r.emitter.Finish, in.Unit = r.finish, strings.ToUpper(in.Unit)
	if i := strings.LastIndexByte(in.Unit, '_'); i >= 0 {
		r.cover(record.Number(in.Unit[i+1:]))
	}
	text, set, err := in.Text(charset.GB18030)
	if err != nil {
		return err
	}
	r.set = set
	table, err := txt.NewLiteralTableReader(text, recognize)
	if errors.Is(err, txt.ErrNoTable) && isBlank(in) {
		return nil
	}
	for err == nil {
		var fields []string
		if fields, err = table.Read(); err == nil {
			if err := r.take(table, fields); err != nil {
				return fmt.Errorf("line %d: %w", table.Line(), err)
			}
		}
	}
	if err != io.EOF {
		return err
	}
	if holes, found := r.numbers.holes(in.Name); found {
		sink.Lacks(holes)
	}
	return nil
}

func isBlank(in *layout.Input) bool {
	text, _, err := in.Text(charset.GB18030)
	if err == nil {
		_, err = txt.NewLineReader(text).Read()
	}
	return err == io.EOF
}

func (r *executionsReader) cover(platform string) {
	if platform != "" && !slices.Contains(r.covered, platform) {
		r.covered = append(r.covered, strings.Clone(platform))
		r.sink.Cover(Scope(platform))
	}
}

func (r *executionsReader) take(table *txt.TableReader, cells []string) error {
	at, source, row := layout.Position(table.Line()), table.Text(), &r.row
	if !charset.IsASCII([]byte(source)) {
		var damage charset.Damage
		source, damage = r.set.Decode([]byte(source))
		for i, cell := range cells {
			var more charset.Damage
			cells[i], more = r.set.Decode([]byte(cell))
			damage |= more
		}
		layout.WarnDamage(r.sink, at, damage)
	}
	switch err := row.spread(cells); {
	case err != nil:
		return err
	case len(row.lacks) == 0:
	case !row.mayBeWhole(cells[len(cells)-1], table.Ended()):
		return fmt.Errorf("the row is cut short: it ends before its %s", formats[row.lacks[0]].Name)
	case !table.Ended():
		layout.WarnUnended(r.sink, at, formats[row.lacks[0]].Name)
	}
	v := values(row.values[:])
	date, err := v.date(&r.dates)
	if err != nil {
		return err
	}
	if r.in.Date == "" {
		r.in.Date = date
	} else if date != r.in.Date {
		return v.refuse(transactTime, fmt.Errorf("is not on the file's date, %s", r.in.Date))
	}
	if row.number == passwordService {
		source = strings.Join(cells[:min(len(cells), 1+len(row.items))], "\t")
	}
	return r.emitter.Emit(at, executions, v, source)
}

var errRowNumber = errors.New("is not the number of a row")

// finish makes the record of a row whose values have been cleaned.
func (r *executionsReader) finish(cleaned *layout.Row) error {
	v := values(cleaned.Values)
	number, err := strconv.ParseInt(v[reportIndex], 10, 64)
	if err != nil || number < 1 {
		return v.refuse(reportIndex, errRowNumber)
	}
	r.numbers.add(number)
	switch r.row.classOf(v[applID]) {
	case noRow:
		cleaned.Record.Status = record.NoTrade
	case unknown:
		cleaned.Record.Status = record.UnknownType
	default:
		r.cover(PlatformOf(v[applID])) // businesses have moved between platforms, as repos did
	}
	cleaned.Foreign = true
	return r.describe(r.row.Type, v, r.row.lacks, &cleaned.Record)
}
