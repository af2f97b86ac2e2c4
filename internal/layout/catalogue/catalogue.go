// Package catalogue lists every file kind, and knows a file by its name or its content.
package catalogue

import (
	"slices"
	"strings"

	"panhou/internal/layout"
	"panhou/internal/layout/capture"
	"panhou/internal/layout/job"
	"panhou/internal/layout/sse"
	"panhou/internal/layout/szse"
	"panhou/internal/layout/twse"
	"panhou/internal/record"
)

// A Catalogue is the kinds of file that one run knows. It does not change once it is made.
type Catalogue struct {
	Kinds []*layout.Kind // in the order in which they are listed and tried

	ownJobs []job.Job
}

// BuiltIn returns the catalogue of a firm that defines nothing of its own.
func BuiltIn() *Catalogue {
	return &Catalogue{Kinds: slices.Concat(
		sse.Kinds,
		szse.Kinds,
		twse.Kinds,
		capture.Kinds,
	)}
}

// Named returns the kind with a name, in any letter case, or nil.
func (c *Catalogue) Named(name string) *layout.Kind {
	for _, kind := range c.Kinds {
		if strings.EqualFold(kind.Name, name) {
			return kind
		}
	}
	return nil
}

// Names returns the name of each kind.
func (c *Catalogue) Names() []string {
	names := make([]string, len(c.Kinds))
	for i, kind := range c.Kinds {
		names[i] = kind.Name
	}
	return names
}

// Queries stands for the job of a kind that no job reads, since a file with no job at all may feed any.
const Queries record.Job = "queries"

// Feeds returns the jobs that cannot be trusted while a file of a kind is refused. None means all.
func (c *Catalogue) Feeds(kind *layout.Kind) []record.Job {
	builtIn, own := builtInFeeds(kind), c.OwnJobsOf(kind)
	if builtIn == nil || own == nil {
		return builtIn
	}
	return slices.DeleteFunc(slices.Concat(builtIn, own), func(j record.Job) bool { return j == Queries })
}

func builtInFeeds(kind *layout.Kind) []record.Job {
	switch {
	case kind == capture.Log:
		return nil
	case kind == capture.Table:
		return []record.Job{record.JobDGH, record.JobBGH, record.JobJJGH, record.JobZQGH, record.JobHGH, record.JobTJSS04,
			record.JobTRNS03, record.JobReference, record.JobCapture}
	case kind == capture.ShanghaiBinary:
		return []record.Job{record.JobGH, record.JobZQGH, record.JobCapture}
	case kind == capture.OptionsBinary:
		return []record.Job{kind.Job, record.JobCapture}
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
func (c *Catalogue) Tables() []*layout.Table {
	var tables []*layout.Table
	for _, kind := range c.Kinds {
		for _, table := range kind.Tables {
			if !slices.Contains(tables, table) {
				tables = append(tables, table)
			}
		}
	}
	return tables
}
