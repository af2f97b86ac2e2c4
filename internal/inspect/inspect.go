// Package inspect prints what a file holds, with no database.
package inspect

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/load"
	"panhou/internal/report"
)

// Options say how to read a file and what to show of it.
type Options struct {
	load.Options
	View   string // one of a kind's views, or of a capture's; "" for all that hold records
	Format report.Format
	// Warn takes the first warning of each sort for a file. Its position is 0 if it is about the whole file.
	Warn func(file string, at layout.Position, what lang.Message)
}

// A part is the share that one input has in the listing.
type part struct {
	*load.Input
	columns []string
	read    func(*layout.Input, *listing) error
}

// File prints a file, or the members of an archive as one listing. It returns an error for each input that it
// refuses, and one more if the job could not be done.
func File(ctx context.Context, w io.Writer, path string, options Options) (refusals []error, err error) {
	inputs, err := load.Find(ctx, []string{path}, options.Options)
	if err != nil {
		return nil, err
	}
	var parts []part
	for _, in := range inputs {
		switch p, err := plan(ctx, in, options); {
		case errors.Is(err, load.ErrUnknown) && len(inputs) > 1:
			options.Warn(in.Name(), 0, lang.M("it is of no known kind, and is not shown"))
		case err != nil:
			refusals = append(refusals, fmt.Errorf("%s: %w", in.Name(), err))
		case p.read != nil:
			parts = append(parts, p)
		}
	}
	if err := ctx.Err(); err != nil || parts == nil && refusals != nil {
		return refusals, err
	} else if parts == nil {
		return nothingToShow(path, inputs, options.View)
	}
	out := newListing(w, options, parts)
	for _, p := range parts {
		out.file = p.Name()
		err := p.Read(ctx, options.Encoding, func(in *layout.Input) error { return p.read(in, out) })
		if failure := cmp.Or(out.err, ctx.Err()); failure != nil {
			return nil, failure
		} else if err != nil {
			refusals = append(refusals, fmt.Errorf("%s: %w", p.Name(), err))
		}
	}
	if !out.started && refusals != nil {
		return refusals, nil // an empty listing would say that the file has no rows
	}
	return refusals, out.rows.Close()
}

func nothingToShow(path string, inputs []*load.Input, view string) ([]error, error) {
	var views []string
	for _, in := range inputs {
		if in.Kind != nil {
			views = addNew(views, viewsOf(in.Kind)...)
		}
	}
	if view != "" && views != nil {
		return nil, fmt.Errorf("--view: %q is not one of %s", view, strings.Join(views, ", "))
	}
	return []error{fmt.Errorf("%s: %w", path, load.ErrUnknown)}, nil
}

// A listing has the columns of all its parts. A row is null in those that are not its own.
type listing struct {
	rows   *report.Rows
	places map[string]int
	cells  []report.Cell
	warn   func(string, layout.Position, lang.Message)

	file    string
	warned  map[[2]string]bool
	started bool
	err     error // of writing, which is no fault of the file
}

// The columns that say where a row is from.
const (
	fileColumn     = "_file"
	viewColumn     = "_view"
	positionColumn = "_position"
	deletedColumn  = "_deleted"
)

func newListing(w io.Writer, options Options, parts []part) *listing {
	var columns []string
	if len(parts) > 1 {
		columns = []string{fileColumn}
	}
	for _, p := range parts {
		columns = addNew(columns, p.columns...)
	}
	out := &listing{rows: report.NewRows(w, options.Format, columns), places: map[string]int{},
		cells: make([]report.Cell, len(columns)), warn: options.Warn, warned: map[[2]string]bool{}}
	for i, column := range columns {
		out.places[column] = i
	}
	return out
}

func addNew(names []string, more ...string) []string {
	for _, name := range more {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// set gives the next row a value, if the listing has the column.
func (l *listing) set(column string, cell report.Cell) {
	if i, ok := l.places[column]; ok {
		l.cells[i] = cell
	}
}

func (l *listing) endRow() error {
	l.set(fileColumn, report.Text(l.file))
	l.started, l.err = true, l.rows.Add(l.cells...)
	clear(l.cells)
	return l.err
}

// Warn says each sort of warning once for a file.
func (l *listing) Warn(at layout.Position, what lang.Message) {
	if key := [2]string{l.file, what.Format}; !l.warned[key] {
		l.warned[key] = true
		l.warn(l.file, at, what)
	}
}
