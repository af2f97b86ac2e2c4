// Package catalogue lists every file kind, and knows a file by its name or its content.
package catalogue

import (
	"slices"
	"strings"

	"panhou/internal/layout"
	"panhou/internal/layout/capture"
	"panhou/internal/layout/sse"
	"panhou/internal/layout/szse"
	"panhou/internal/layout/twse"
	"panhou/internal/record"
)

// Kinds are all the file kinds, in the order in which they are listed and tried.
var Kinds = []*layout.Kind{
	sse.DGH, sse.BGH, sse.JJGH, sse.GH00P, sse.GH, sse.ZQGH,
	sse.ZRTBD, sse.SFPM, sse.VTLS, sse.JFJY, sse.ZFJY, sse.FJYXML, sse.FJY, sse.Basket, sse.MKTDT01,
	szse.Executions,
	twse.Trades, twse.Orders,
	capture.Binary, capture.Table, capture.Log,
}

// Named returns the kind with a name, in any letter case, or nil.
func Named(name string) *layout.Kind {
	for _, kind := range Kinds {
		if strings.EqualFold(kind.Name, name) {
			return kind
		}
	}
	return nil
}

// Queries stands for the job of a kind that no job reads, since a file with no job at all may feed any.
const Queries record.Job = "queries"

// Feeds returns the jobs that cannot be trusted while a file of a kind is refused. None means all.
func Feeds(kind *layout.Kind) []record.Job {
	switch {
	case kind == capture.Log:
		return nil
	case kind == capture.Table:
		return []record.Job{record.JobDGH, record.JobBGH, record.JobJJGH, record.JobZQGH, record.JobReference, record.JobCapture}
	case kind.Class == layout.Capture:
		return []record.Job{kind.Job, record.JobInternal, record.JobCapture}
	case kind.Class == layout.Transfer && slices.Contains(readByInternal, kind.Job):
		return []record.Job{kind.Job, record.JobInternal}
	case kind.Job == "":
		return []record.Job{Queries}
	}
	return []record.Job{kind.Job}
}

// readByInternal are the jobs whose exchange rows are also set against the firm's own fills.
var readByInternal = []record.Job{record.JobGH, record.JobDGH, record.JobSZSE}

// Tables returns every kind's tables, each once.
func Tables() []*layout.Table {
	var tables []*layout.Table
	for _, kind := range Kinds {
		for _, table := range kind.Tables {
			if !slices.Contains(tables, table) {
				tables = append(tables, table)
			}
		}
	}
	return tables
}
