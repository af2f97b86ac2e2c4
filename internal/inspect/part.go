package inspect

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/internal/load"
	"panhou/internal/record"
	"panhou/internal/report"
)

// The views of a capture.
const (
	fillsView  = "fills"
	ordersView = "orders"
)

// Views returns every name that Options.View may have.
func Views(known *catalogue.Catalogue) (views []string) {
	for _, kind := range known.Kinds {
		views = addNew(views, viewsOf(kind)...)
	}
	return views
}

func viewsOf(kind *layout.Kind) (views []string) {
	if kind.Class == layout.Capture {
		return []string{fillsView, ordersView}
	}
	for _, table := range kind.Tables {
		views = append(views, table.Name)
	}
	return views
}

// plan chooses how to show an input. The part has no read if the input lacks the view that is asked for.
func plan(ctx context.Context, in *load.Input, options Options) (part, error) {
	namedDBF := strings.HasSuffix(catalogue.PlainName(in.Name()), ".dbf")
	switch {
	case in.Fault() != nil:
		return part{}, in.Fault()
	case options.View == "" && (in.Kind == nil || namedDBF && options.Kind == "" && in.Kind.Class != layout.Own):
		p, err := planDBF(ctx, in, options)
		if err != nil && !namedDBF {
			err = load.ErrUnknown
		}
		return p, err
	case in.Kind == nil:
		return part{}, load.ErrUnknown
	case options.View != "" && !slices.Contains(viewsOf(in.Kind), options.View):
		return part{}, nil
	}
	var shown sink
	p := part{Input: in, read: func(file *layout.Input, out *listing) error {
		if in.Kind.NeedsDate && in.Kind.Class != layout.Own { // no column shows it, so any will do
			file.Date = cmp.Or(file.Date, calendar.Today())
		}
		shown.listing = out
		return in.Kind.Read(file, shown)
	}}
	if in.Kind.Class == layout.Capture {
		shown.orders = options.View == ordersView
		p.columns = captureColumns(shown.orders)
		return p, nil
	}
	for _, table := range in.Kind.Tables {
		if table.Name == options.View || options.View == "" && !table.Heading {
			shown.tables = append(shown.tables, table)
		}
	}
	p.columns = tableColumns(shown.tables)
	return p, nil
}

// planDBF shows any DBF file as its header describes it.
func planDBF(ctx context.Context, in *load.Input, options Options) (part, error) {
	var names []string
	errEnough := errors.New("the header has been read")
	err := in.Read(ctx, options.Encoding, func(file *layout.Input) error {
		header := func(found []string) error { names = found; return errEnough }
		return layout.InspectDBF(file, header, nil, func(layout.Position, lang.Message) {})
	})
	if !errors.Is(err, errEnough) {
		return part{}, err
	}
	read := func(file *layout.Input, out *listing) error {
		return layout.InspectDBF(file, func([]string) error { return nil }, func(cells []layout.Cell, deleted bool) error {
			for i, cell := range cells {
				if !cell.Null {
					out.set(names[i], report.Text(cell.Text))
				}
			}
			out.set(deletedColumn, report.Bool(deleted))
			return out.endRow()
		}, out.Warn)
	}
	return part{in, append(slices.Clone(names), deletedColumn), read}, nil
}

func tableColumns(tables []*layout.Table) (columns []string) {
	if len(tables) > 1 {
		columns = []string{viewColumn}
	}
	for _, table := range tables {
		for _, column := range table.Columns {
			columns = addNew(columns, column.Name, cmp.Or(column.Alias, column.Name))
		}
	}
	return columns
}

var (
	fillFields = []record.Field{record.Unit, record.Business, record.TradeID, record.SideField, record.Leg, record.Account,
		record.Security, record.Quantity, record.Price, record.Amount, record.OrderRef, record.OrderID, record.Term, record.Time,
		record.Reverses}
	orderFields = []record.Field{record.Unit, record.Business, record.OrderRef, record.OrderID, record.SideField, record.Account,
		record.Security, record.Quantity, record.Price, record.Amount, record.Time, record.Meeting, record.Motion,
		record.StatusField, record.OtherAccount, record.OtherUnit}
)

func captureColumns(orders bool) []string {
	columns, fields := []string{"date", "source", "job"}, fillFields
	if orders {
		columns, fields = []string{"date", "source", "role"}, orderFields
	}
	for _, field := range fields {
		columns = append(columns, field.String())
	}
	return append(columns, positionColumn)
}

// A sink puts in the listing the rows of some tables, or a capture's fills or orders.
type sink struct {
	*listing
	tables []*layout.Table
	orders bool
}

func (s sink) Row(_ layout.Position, table *layout.Table, values []string) error {
	if !slices.Contains(s.tables, table) {
		return nil
	}
	s.set(viewColumn, report.Text(table.Name))
	for i, column := range table.Columns {
		cell := cellOf(values[i], column.Type == layout.Number)
		s.set(column.Name, cell)
		s.set(cmp.Or(column.Alias, column.Name), cell)
	}
	return s.endRow()
}

func (s sink) Record(at layout.Position, r *record.Record, _ string) error {
	if len(s.tables) > 0 || r.IsAmendment() || s.orders == (r.Role == record.Fill) {
		return nil
	}
	s.set("date", cellOf(r.Date, false))
	s.set("source", cellOf(r.Source, false))
	s.set("job", cellOf(r.Job, false))
	s.set("role", cellOf(r.Role, false))
	for field, value := range r.All() {
		if isNumber := field.IsDecimal(); !isNumber || decimal.Decimal(value) != decimal.Overflow {
			s.set(field.String(), cellOf(value, isNumber))
		}
	}
	s.set(positionColumn, report.Int(at))
	return s.endRow()
}

func cellOf[T ~string](value T, isNumber bool) report.Cell {
	if isNumber || value == "" {
		return report.Decimal(value) // which is null when it is blank
	}
	return report.Text(value)
}

func (sink) Listing(record.Listing)                             {}
func (sink) Sequence(record.Stream, record.Mark)                {}
func (sink) Cover(string)                                       {}
func (sink) Count(layout.Position, lang.Message)                {}
func (sink) Heard(calendar.Date, record.Source, string, string) {}

func (s sink) Lacks(what lang.Message) { s.Warn(1, what) }
