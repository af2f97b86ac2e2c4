package main

import (
	"context"
	"slices"

	"panhou/internal/record"
	"panhou/internal/report"
	"panhou/store"
)

// everyField is all the fields of a record, in the order in which they are listed.
var everyField = record.Set(
	record.Unit, record.Business, record.TradeID, record.OrderRef, record.OrderID, record.SideField, record.Leg,
	record.Account, record.Security, record.Quantity, record.Price, record.Amount, record.Time, record.Term, record.Meeting,
	record.Motion, record.StatusField, record.OrderQuantity, record.OtherAccount, record.OtherUnit, record.Reverses,
).With(record.Known(func(d record.Definition) bool { return d.Use == record.OfTrade })...)

// A recordLister makes rows of stored records, under the names that the views use.
type recordLister struct {
	db     *store.DB
	fields []record.Field
	files  map[int64]string
}

func newRecordLister(db *store.DB, fields []record.Field) *recordLister {
	return &recordLister{db, fields, map[int64]string{}}
}

// placeColumns say where a record stands. A field of the same name must not pass for one of them.
var placeColumns = []string{"date", "job", "role", "outcome", "file", "position", "found_by", "text", "section"}

func (l *recordLister) columns() []string {
	fields := make([]string, len(l.fields))
	for i, field := range l.fields {
		if fields[i] = field.String(); slices.Contains(placeColumns, fields[i]) {
			fields[i] = "record_" + fields[i]
		}
	}
	return slices.Concat([]string{"date", "job", "role"}, fields[:l.before()], []string{"outcome", "file", "position"}, fields[l.before():])
}

// before is how many fields stand before a record's place. In a listing of all of them, those that only some records
// carry come after it, so that a new one moves no column of a CSV that a script reads.
func (l *recordLister) before() int {
	if len(l.fields) >= len(everyField) {
		return len(record.Fixed)
	}
	return len(l.fields)
}

// appendCells adds a record's cells to row.
func (l *recordLister) appendCells(ctx context.Context, row []report.Cell, r *store.Located) (_ []report.Cell, err error) {
	if l.files[r.File] == "" {
		if l.files[r.File], err = l.db.FileName(ctx, r.File); err != nil {
			return nil, err
		}
	}
	row = append(row, report.Text(r.Date), textOrNull(r.Job), report.Text(r.Role))
	place := len(row) + l.before()
	for _, field := range l.fields {
		if value := r.Show(field); field.IsDecimal() {
			row = append(row, report.Decimal(value))
		} else {
			row = append(row, textOrNull(value))
		}
	}
	return slices.Insert(row, place, textOrNull(r.Outcome.String()), report.Text(l.files[r.File]), report.Int(r.Position)), nil
}

func textOrNull[T ~string](text T) report.Cell {
	if text == "" {
		return report.Null()
	}
	return report.Text(text)
}
