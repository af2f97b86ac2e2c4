package draft

import (
	"cmp"
	"slices"
	"strings"

	"panhou/internal/layout/own"
	"panhou/internal/record"
)

// A pairing finds the records that each row of a sample may stand for, before any column is known: those that share
// most of its rarer values.
type pairing struct {
	fields  record.Fields
	rowsOf  map[string][]int // by mark
	nearest [][]candidate    // for each row, the best first

	scores  []int // of each row, for the record in hand
	touched []int
}

type candidate struct {
	*record.Record
	score int
}

const (
	mostRowsOfAMark = 16 // a value that more rows have does not tell them apart
	mostCandidates  = 6
	longestValue    = 24 // bytes, in a line of fixed width
)

// markOf returns what is left of a value in any spelling, under any factor of ten: its significant digits, or if it has
// none its letters.
func markOf(value string) string {
	if !strings.ContainsAny(value, "0123456789") {
		return own.Fold(value)
	}
	return strings.Trim(strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, value), "0")
}

func newPairing(sample *own.Sample, fields record.Fields) *pairing {
	rows := len(sample.Rows) + len(sample.Lines)
	p := &pairing{fields: fields, rowsOf: map[string][]int{}, nearest: make([][]candidate, rows), scores: make([]int, rows)}
	for row, cells := range sample.Rows {
		for _, cell := range cells {
			p.index(row, cell)
		}
	}
	for row, line := range sample.Lines {
		for first := range min(len(line), longestLine) {
			for end := first + 1; end <= min(first+longestValue, len(line)) && line[end-1] != ' '; end++ {
				if value := string(line[first:end]); strings.Trim(value, "0123456789.,:") == "" {
					p.index(row, value)
				}
			}
		}
	}
	return p
}

func (p *pairing) index(row int, value string) {
	mark := markOf(value)
	if rows := p.rowsOf[mark]; mark != "" && len(rows) <= mostRowsOfAMark && !slices.Contains(rows, row) {
		p.rowsOf[mark] = append(rows, row)
	}
}

// offer keeps a copy of a record for the rows that it is among the nearest to.
func (p *pairing) offer(r *record.Record) {
	for _, f := range p.fields {
		mark := markOf(r.Get(f))
		if rows := p.rowsOf[mark]; len(rows) <= mostRowsOfAMark {
			for _, row := range rows {
				if p.scores[row] == 0 {
					p.touched = append(p.touched, row)
				}
				p.scores[row] += 2 + min(len(mark), 8) // a long value is less likely to be met by chance
			}
		}
	}
	var kept *record.Record
	for _, row := range p.touched {
		score, nearest := p.scores[row], p.nearest[row]
		if p.scores[row] = 0; len(nearest) == mostCandidates && score <= nearest[mostCandidates-1].score {
			continue
		}
		if kept == nil {
			kept = detached(r)
		}
		p.nearest[row] = ranked(append(nearest, candidate{kept, score}))
	}
	p.touched = p.touched[:0]
}

// detached returns a copy that does not keep the whole of a record's block in memory.
func detached(r *record.Record) *record.Record {
	copied := *r
	for _, value := range copied.Values() {
		*value = strings.Clone(*value)
	}
	copied.More = record.More(strings.Clone(string(r.More)))
	return &copied
}

func ranked(candidates []candidate) []candidate {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	return candidates[:min(len(candidates), mostCandidates)]
}

// A pair is a row of the sample with the records that fit it best: one, or such as both sides of a trade.
type pair struct {
	row     int
	records []*record.Record
}

// value returns what all of the pair's records have in a field, or "" if they differ.
func (p pair) value(f record.Field) string {
	value := valueOf(p.records[0], f)
	if slices.ContainsFunc(p.records, func(r *record.Record) bool { return valueOf(r, f) != value }) {
		return ""
	}
	return value
}

func valueOf(r *record.Record, f record.Field) string {
	if f == record.DateField {
		return string(r.Date)
	}
	return r.Get(f)
}

// pairs leaves out the rows that fit much worse than the best do, which are likely to be breaks.
func (p *pairing) pairs() (pairs []pair) {
	var scores []int
	for _, nearest := range p.nearest {
		if len(nearest) > 0 {
			scores = append(scores, nearest[0].score)
		}
	}
	slices.Sort(scores)
	for row, nearest := range p.nearest {
		if len(nearest) == 0 || 2*nearest[0].score < scores[len(scores)*9/10] {
			continue
		}
		best := pair{row: row}
		for _, c := range nearest {
			if c.score == nearest[0].score {
				best.records = append(best.records, c.Record)
			}
		}
		pairs = append(pairs, best)
	}
	return pairs
}

// rescore ranks each row's records again, by the fields in which they agree with it.
func (p *pairing) rescore(fits []*fit) {
	for row, nearest := range p.nearest {
		for i := range nearest {
			nearest[i].score = 0
			for _, f := range fits {
				if f.distinct > 1 && f.field.Values == nil && f.agrees(row, nearest[i].Record) {
					nearest[i].score += 2
					if isNumbering(f.field.Name) {
						nearest[i].score++
					}
				}
			}
		}
		p.nearest[row] = slices.DeleteFunc(ranked(nearest), func(c candidate) bool { return c.score == 0 })
	}
}

// numberings are the fields that tell one trade or order from the next, the best for a key first.
var numberings = record.Set(record.TradeID, record.OrderRef, record.OrderID)

func isNumbering(f record.Field) bool { return numberings.Has(f) }
