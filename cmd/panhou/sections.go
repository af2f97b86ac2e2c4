package main

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"panhou/internal/record"
	"panhou/internal/report"
	"panhou/internal/report/wording"
)

// A section is a short listing that is held in memory. An answer with parts of different shapes has several.
type section struct {
	name    string
	columns []string
	rows    [][]report.Cell
}

func (s *section) add(cells ...report.Cell) { s.rows = append(s.rows, cells) }

func (s section) write(w io.Writer, format report.Format) error {
	return s.addTo(report.NewRows(w, format, s.columns))
}

// writeSection writes a section in the format and, if that is a table, in the language that was asked for.
func (a *app) writeSection(s section) error { return s.addTo(a.newRows(s.columns)) }

// newRows starts such a listing.
func (a *app) newRows(columns []string) *report.Rows {
	return report.NewRowsIn(a.stdout, a.format, a.lang, columns)
}

func (s section) addTo(rows *report.Rows) error {
	for _, row := range s.rows {
		if err := rows.Add(row...); err != nil {
			return err
		}
	}
	return rows.Close()
}

// under returns the section with other columns. Those that it lacks are null.
func (s section) under(columns []string) section {
	other := section{name: s.name, columns: columns}
	for _, row := range s.rows {
		cells := make([]report.Cell, len(columns))
		for i, column := range columns {
			if at := slices.Index(s.columns, column); at >= 0 {
				cells[i] = row[at]
			}
		}
		other.add(cells...)
	}
	return other
}

// narrowed leaves out the columns that are blank in every row, so that a table has a chance to fit a screen.
func (s section) narrowed() section {
	var used []string
	for i, column := range s.columns {
		if slices.ContainsFunc(s.rows, func(row []report.Cell) bool { return row[i].String() != "" }) {
			used = append(used, column)
		}
	}
	return s.under(used)
}

// writeSections writes a table for each section that has rows, or a JSON object with an array for each section, or
// one CSV listing whose first column names the section.
func (a *app) writeSections(sections ...section) error {
	switch a.format {
	case report.FormatJSON:
		return sectionsAsJSON(a.stdout, sections)
	case report.FormatCSV:
		return sectionsAsOne(sections).write(a.stdout, a.format)
	}
	gap := ""
	for _, s := range sections {
		if len(s.rows) == 0 {
			continue
		}
		fmt.Fprintf(a.stdout, "%s%s:\n", gap, wording.In(a.lang).Column(s.name))
		if err := a.writeSection(s.narrowed()); err != nil {
			return err
		}
		gap = "\n"
	}
	return nil
}

func sectionsAsJSON(w io.Writer, sections []section) error {
	var object bytes.Buffer
	before := "{"
	for _, s := range sections {
		fmt.Fprintf(&object, "%s%q: ", before, s.name)
		if err := s.write(&object, report.FormatJSON); err != nil {
			return err
		}
		object.Truncate(object.Len() - len("\n"))
		before = ",\n"
	}
	object.WriteString("}\n")
	_, err := object.WriteTo(w)
	return err
}

func sectionsAsOne(sections []section) section {
	all := section{columns: []string{"section"}}
	for _, s := range sections {
		for _, column := range s.columns {
			if !slices.Contains(all.columns, column) {
				all.columns = append(all.columns, column)
			}
		}
	}
	last := slices.DeleteFunc(slices.Clone(all.columns), func(column string) bool { return !comesLast(column) })
	all.columns = append(slices.DeleteFunc(all.columns, comesLast), last...)
	for _, s := range sections {
		for _, row := range s.under(all.columns).rows {
			row[0] = report.Text(s.name)
			all.add(row...)
		}
	}
	return all
}

// comesLast reports whether a column would otherwise move those that scripts find by their places.
func comesLast(column string) bool {
	field := record.Field(column)
	return everyField.Has(field) && !field.IsFixed() || slices.Contains([]string{"signed", "version", "report"}, column)
}
