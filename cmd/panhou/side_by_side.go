package main

import (
	"cmp"
	"io"
	"slices"

	"panhou/internal/record"
	"panhou/internal/report"
	"panhou/internal/report/wording"
	"panhou/store"
)

// A partyColumn is one party's record of a trade, or the lack of one.
type partyColumn struct {
	party  wording.Party
	record *store.Located
}

// threeParties are those of a trade that the depository settles, in the order of their columns.
var threeParties = []wording.Party{wording.Exchange, wording.Capture, wording.Depository}

// threeWays puts columns in that order, and adds an empty one for each of the three that has none.
func threeWays(columns []partyColumn) []partyColumn {
	for _, party := range threeParties {
		if !slices.ContainsFunc(columns, func(c partyColumn) bool { return c.party == party }) {
			columns = append(columns, partyColumn{party: party})
		}
	}
	slices.SortStableFunc(columns, func(a, b partyColumn) int {
		return cmp.Compare(slices.Index(threeParties, a.party), slices.Index(threeParties, b.party))
	})
	return columns
}

// writeSideBySide marks only the fields that a break is about: others, such as the time, may differ and not matter.
func writeSideBySide(w io.Writer, v wording.Voice, columns []partyColumn, marked []string) error {
	headings := []string{"  " + v.T("field")}
	var records []*store.Record
	for _, c := range columns {
		if c.record == nil {
			headings = append(headings, v.T("%s (no record)", v.Party(c.party)))
		} else {
			headings, records = append(headings, v.Party(c.party)), append(records, &c.record.Record)
		}
	}
	rows := report.NewRows(w, report.FormatTable, headings)
	for _, field := range record.Carried(records...) {
		mark := "  "
		if slices.Contains(marked, field.String()) {
			mark = "* "
		}
		cells := []report.Cell{report.Text(mark + v.Field(field.String()))}
		for _, c := range columns {
			cells = append(cells, report.Text(c.value(v, field)))
		}
		if err := rows.Add(cells...); err != nil {
			return err
		}
	}
	return rows.Close()
}

func (c partyColumn) value(v wording.Voice, field record.Field) string {
	if c.record == nil {
		return ""
	}
	return v.Value(&c.record.Record, field)
}
