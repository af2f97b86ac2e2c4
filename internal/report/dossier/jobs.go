package dossier

import (
	"cmp"
	"maps"
	"slices"

	"panhou/internal/record"
	"panhou/internal/report/wording"
	"panhou/store"
)

// A JobLine is the result of one job on one date. It counts the rows of the job's left side, which is the exchange's.
type JobLine struct {
	Date      store.Date `json:"date"`
	Job       store.Job  `json:"job"`
	Matched   int64      `json:"matched"`
	Unchecked int64      `json:"unchecked"`
	Open      int        `json:"breaks"`
	Rows      int64      `json:"rows"`
	Held      int64      `json:"held"` // waiting for a missing side
	Pairs     bool       `json:"-"`    // false for a family of checks that counts no rows
	Others    int        `json:"-"`    // the number of jobs in a line that adds up several

	left, right string // its sides, where they are not the exchange and the capture
	again       bool   // its rows are those of other jobs, or are no trades
}

// JobLines returns a line for each job that the day ran, and for any other that still has open breaks.
func JobLines(day *store.Day) []JobLine {
	jobs := slices.Clone(day.Jobs)
	for _, job := range slices.Sorted(maps.Keys(day.Open)) {
		if day.Open[job] > 0 && !slices.Contains(jobs, job) {
			jobs = append(jobs, job)
		}
	}
	lines := make([]JobLine, len(jobs))
	for i, job := range jobs {
		lines[i] = JobLine{Date: day.Date, Job: job, Open: day.Open[job]}
		for _, t := range day.Totals {
			if side := t.Exchange; t.Job == job {
				lines[i].Add(JobLine{Matched: side.Matched, Unchecked: side.Unchecked, Rows: side.Rows, Held: side.Held, Pairs: true})
				lines[i].left, lines[i].right = t.Left, t.Right
				lines[i].again = job == record.JobInternal || t.Checks || t.Left != "" || t.Right != ""
			}
		}
	}
	return lines
}

// Title says what the job reconciles, or how many share the line.
func (l JobLine) Title(v wording.Voice) string {
	if l.Others > 0 {
		return v.T("%s other jobs", wording.Count(l.Others))
	}
	return v.JobTitle(l.Job, l.left, l.right)
}

// Add adds the counts of another line.
func (l *JobLine) Add(other JobLine) {
	l.Matched += other.Matched
	l.Unchecked += other.Unchecked
	l.Open += other.Open
	l.Rows += other.Rows
	l.Held += other.Held
	l.Pairs = l.Pairs || other.Pairs
}

// distinctRows adds up a date's lines so that no row counts twice: those of the jobs that set the exchange against the
// capture or, where they have no rows, the one that matched most.
func distinctRows(lines []JobLine) (sum JobLine) {
	var best JobLine
	for _, line := range lines {
		if !line.again {
			sum.Add(line)
		} else if cmp.Or(cmp.Compare(line.Matched, best.Matched), cmp.Compare(line.Rows, best.Rows)) > 0 {
			best = line
		}
	}
	if sum.Rows == 0 {
		sum.Add(best)
	}
	return sum
}

// Fold returns no more than a number of lines. Past that, the jobs that need least attention share the last one.
func Fold(lines []JobLine, most int) []JobLine {
	if len(lines) <= most {
		return lines
	}
	pressing := slices.SortedStableFunc(slices.Values(lines), func(a, b JobLine) int {
		return cmp.Or(b.Open-a.Open, cmp.Compare(b.Held, a.Held), cmp.Compare(b.Rows, a.Rows))
	})[:most-1]
	var folded []JobLine
	var others JobLine
	for _, line := range lines {
		if slices.Contains(pressing, line) {
			folded = append(folded, line)
		} else {
			others.Add(line)
			others.Others++
		}
	}
	return append(folded, others)
}
