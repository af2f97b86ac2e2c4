// Package own turns the kinds and jobs that a firm writes in its settings into the values that the built-in ones are.
// docs/own.md describes each key.
package own

import (
	"slices"
	"strings"

	"panhou/internal/decimal"
	"panhou/internal/layout/job"
	"panhou/internal/record"
)

// Definitions are a firm's kinds and jobs, in the order of their names.
type Definitions struct {
	Kinds []*Kind
	Jobs  []*Job

	compiled []job.Job
}

// A Kind describes one sort of the firm's files.
type Kind struct {
	Name     string
	Title    string
	Names    []string // glob patterns
	Sheet    string
	Encoding string
	Skip     int // lines at the top that are no rows, whatever they hold
	Fields   []Field
}

// A Field says where a file has one value of a record, and what is done to it. It has one of Header, Column, Bytes
// and Constant.
type Field struct {
	Name     record.Field
	Header   string
	Column   int  // from 1
	Bytes    Span // of a line of fixed width
	Constant bool
	Value    string // the constant

	Decimal  bool // it is a number, by the table of fields or by the firm's word
	Values   map[string]string
	Times    decimal.Decimal
	Width    int
	Strip    []string // what may stand before or after the value, such as .SH
	Unsigned bool     // its sign says the side, and is dropped
}

// A Span is the first and the last of some bytes, from 1.
type Span struct{ First, Last int }

// A Job sets some kinds against others.
type Job struct {
	Name        string
	Left, Right Side
	Key         record.Fields
	Compare     record.Fields // nil for all that both sides carry
	Ignore      record.Fields
	BySum       bool
}

// A Side is the records that a job takes from some kinds.
type Side struct {
	Kinds []string
	Where map[record.Field][]string
}

// Kind returns the firm's kind with a name, in any letter case, or nil.
func (d *Definitions) Kind(name string) *Kind {
	if i := slices.IndexFunc(d.Kinds, func(k *Kind) bool { return strings.EqualFold(k.Name, name) }); i >= 0 {
		return d.Kinds[i]
	}
	return nil
}

// JobsTaking returns the names of the firm's jobs that have a kind on either side.
func (d *Definitions) JobsTaking(kind string) (names []string) {
	for _, j := range d.Jobs {
		if slices.ContainsFunc(slices.Concat(j.Left.Kinds, j.Right.Kinds), func(name string) bool { return strings.EqualFold(name, kind) }) {
			names = append(names, j.Name)
		}
	}
	return names
}

// Field returns the kind's field with a name, or nil.
func (k *Kind) Field(name record.Field) *Field {
	if i := slices.IndexFunc(k.Fields, func(f Field) bool { return f.Name == name }); i >= 0 {
		return &k.Fields[i]
	}
	return nil
}

func (k *Kind) isFixedWidth() bool {
	return slices.ContainsFunc(k.Fields, func(f Field) bool { return f.Bytes != Span{} })
}

// isSummed reports whether a total row, and a job by sums, add the field up. A price or a term has no sum.
func isSummed(f record.Field) bool { return f == record.Quantity || f == record.Amount || !f.IsFixed() }
