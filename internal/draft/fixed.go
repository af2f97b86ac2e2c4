package draft

import (
	"slices"
	"strings"

	"panhou/internal/layout/own"
	"panhou/internal/record"
)

// longestLine is how far into a line of fixed width fields are looked for.
const longestLine = 1024

// spansOf returns the spans of a sample of fixed width that may be a field. Fields may touch, so blanks do not show
// their bounds: a span is tried if it has some field's digits in a few pairs, or has few values.
func (e *evidence) spansOf(sample *own.Sample, fields record.Fields) (columns []*column) {
	const tried, longestCode = 8, 12
	few := own.Sample{Set: sample.Set}
	var marks [][]string
	for _, p := range e.pairs[:min(tried, len(e.pairs))] {
		few.Lines, marks = append(few.Lines, sample.Lines[p.row]), append(marks, marksOf(p, fields))
	}
	length := lengthOf(sample)
	for first := 1; first <= length; first++ {
		for last := first; last <= min(first+longestValue-1, length); last++ {
			span := own.Span{First: first, Last: last}
			cells, isWhole := few.Cut(span)
			if !isWhole || !isTight(sample, span) {
				continue
			}
			hits := 0
			for i, cell := range cells {
				if slices.Contains(marks[i], markOf(cell)) {
					hits++
				}
			}
			mayBeCode := last == first || last-first < longestCode && !strings.ContainsAny(strings.Join(cells, ""), "0123456789")
			if 2*hits < len(cells) && !mayBeCode {
				continue
			}
			if cells, isWhole = sample.Cut(span); isWhole {
				columns = append(columns, &column{place: own.Field{Bytes: span}, cells: cells})
			}
		}
	}
	return columns
}

func marksOf(p pair, fields record.Fields) (marks []string) {
	for _, r := range p.records {
		for _, f := range fields {
			if mark := markOf(valueOf(r, f)); mark != "" {
				marks = append(marks, mark)
			}
		}
	}
	return marks
}

func lengthOf(sample *own.Sample) (length int) {
	for _, line := range sample.Lines {
		length = max(length, len(line))
	}
	return min(length, longestLine)
}

// isTight reports whether a span starts and ends where some line has text, and where none has the middle of a character.
func isTight(sample *own.Sample, span own.Span) bool {
	return !isBlank(sample, span.First) && !isBlank(sample, span.Last) && isBound(sample, span.First-1) && isBound(sample, span.Last)
}

func isBlank(sample *own.Sample, place int) bool {
	return !slices.ContainsFunc(sample.Lines, func(line []byte) bool { return place <= len(line) && line[place-1] != ' ' })
}

// isBound goes by the first line, and leaves it to Cut to find what is cut in the others.
func isBound(sample *own.Sample, offset int) bool {
	line, at := sample.Lines[0], 0
	for at < offset && at < len(line) {
		at += sample.Set.CharLen(line[at:])
	}
	return at <= offset
}

// widen gives each field the padding beside it, where tomorrow's longer values will stand: first on the side on which
// its values are ragged, then on a number's left, and last on the right.
func (e *evidence) widen(sample *own.Sample, fits []*fit) {
	isRagged := func(place int) bool {
		return slices.ContainsFunc(sample.Lines, func(line []byte) bool { return place > len(line) || line[place-1] == ' ' })
	}
	for _, step := range [...]struct {
		applies func(own.Field) bool
		by      own.Span
	}{
		{func(f own.Field) bool { return isRagged(f.Bytes.Last) }, own.Span{Last: 1}},
		{func(f own.Field) bool { return isRagged(f.Bytes.First) }, own.Span{First: -1}},
		{func(f own.Field) bool { return f.Decimal || isNumbering(f.Name) }, own.Span{First: -1}},
		{func(own.Field) bool { return true }, own.Span{Last: 1}},
	} {
		for i := range fits {
			for applies := step.applies(fits[i].field); applies; {
				applies = e.grow(sample, fits, i, step.by)
			}
		}
	}
}

// grow moves one bound of a fit, unless that changes a value or takes another's byte.
func (e *evidence) grow(sample *own.Sample, fits []*fit, i int, by own.Span) bool {
	field := fits[i].field
	field.Bytes = own.Span{First: field.Bytes.First + by.First, Last: field.Bytes.Last + by.Last}
	if field.Bytes.First < 1 || field.Bytes.Last > lengthOf(sample) || field.Bytes.Last-field.Bytes.First >= longestValue {
		return false
	}
	cells, isWhole := sample.Cut(field.Bytes)
	if !isWhole {
		return false
	}
	wider := e.try(&column{place: own.Field{Bytes: field.Bytes}, cells: cells}, field)
	d, _ := record.Define(field.Name)
	same := func(a, b string) bool {
		return a == b || d.Type == record.Serial && record.Number(a) == record.Number(b)
	}
	if !slices.EqualFunc(wider.values, fits[i].values, same) || slices.ContainsFunc(slices.Concat(fits[:i], fits[i+1:]), wider.clashes) {
		return false
	}
	wider.unmapped = fits[i].unmapped
	fits[i] = wider
	return true
}
