package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/record"
	"panhou/internal/report"
	"panhou/internal/report/wording"
	"panhou/store"
)

// listBreaks writes breaks as CSV or JSON.
func (a *app) listBreaks(breaks iter.Seq2[store.Break, error]) error {
	rows, today := report.NewRows(a.stdout, a.format, report.BreakColumns), calendar.Today()
	for b, err := range breaks {
		if err == nil {
			err = rows.Add(report.BreakRow(&b, today)...)
		}
		if err != nil {
			return err
		}
	}
	return rows.Close()
}

func (a *app) tabulateEachBreak(ctx context.Context, filter store.BreakFilter) error {
	table := a.newBreakTable(filter, true)
	for b, err := range a.db.Breaks(ctx, filter) {
		if err == nil {
			err = table.addBreak(&b)
		}
		if err != nil {
			return err
		}
	}
	return table.close()
}

func (a *app) tabulateBreakGroups(ctx context.Context, filter store.BreakFilter) error {
	groups, err := a.db.BreakGroups(ctx, filter)
	if err != nil {
		return err
	}
	table := a.newBreakTable(filter, slices.ContainsFunc(groups, func(g store.BreakGroup) bool {
		return slices.ContainsFunc(g.Sample, func(b store.Break) bool { return b.Assignee != "" })
	}))
	for _, g := range groups {
		if err := table.addGroup(&g); err != nil {
			return err
		}
	}
	return table.close()
}

// A breakTable is the list as people read it. It has a status and an assignee only where they can tell anything.
type breakTable struct {
	wording.Voice
	out                      io.Writer
	rows                     *report.Rows // nil until there is a line
	today                    calendar.Date
	withStatus, withAssignee bool
	breaks                   int
	folded                   string // a break of the first group that was made one line
}

// A breakLine is one break, or a group that is too large to list.
type breakLine struct {
	*store.Break
	id, what, why string
	subject       *store.Record
	stakes        []store.Money
}

func (a *app) newBreakTable(filter store.BreakFilter, withAssignee bool) *breakTable {
	return &breakTable{Voice: wording.In(a.lang), out: a.stdout, today: calendar.Today(), withAssignee: withAssignee,
		withStatus: !slices.Equal(filter.Statuses, []store.BreakStatus{store.BreakOpen})}
}

func (t *breakTable) addBreak(b *store.Break) error {
	t.breaks++
	return t.add(breakLine{Break: b, id: b.ID, what: titleOfBreak(t.Voice, b),
		why: cmp.Or(t.Say(b.Cause), t.Evidence(b)), subject: b.Subject(), stakes: stakeOf(b)})
}

func (t *breakTable) addGroup(g *store.BreakGroup) error {
	if g.Count > len(g.Sample) {
		t.breaks, t.folded = t.breaks+g.Count, cmp.Or(t.folded, g.Sample[0].ID)
		return t.add(breakLine{Break: &store.Break{Date: g.Date, Job: g.Job, Status: g.Status},
			id: t.T("%s like %s", wording.Count(g.Count), g.Sample[0].ID), what: titleOfGroup(t.Voice, g),
			why: t.Say(g.Cause), subject: new(store.Record), stakes: g.Stakes})
	}
	for _, b := range g.Sample {
		if err := t.addBreak(&b); err != nil {
			return err
		}
	}
	return nil
}

// titleOfGroup says what is wrong: "mismatch: amount, price".
func titleOfGroup(v wording.Voice, g *store.BreakGroup) string {
	words := make([]string, len(g.Kinds))
	for i, kind := range g.Kinds {
		words[i] = v.KindAmong(kind, g.Sample)
	}
	if len(g.Fields) == 0 {
		return v.List(words, len(words))
	}
	return v.Labelled(v.List(words, len(words)), v.Fields(g.Fields))
}

func titleOfBreak(v wording.Voice, b *store.Break) string {
	return titleOfGroup(v, &store.BreakGroup{Kinds: []store.BreakKind{b.Kind}, Fields: b.Fields, Sample: []store.Break{*b}})
}

func stakeOf(b *store.Break) []store.Money {
	if !b.Stake.Known() {
		return nil
	}
	return []store.Money{{Amount: b.Stake, Currency: b.Currency}}
}

func (t *breakTable) add(l breakLine) error {
	if t.rows == nil {
		t.rows = report.NewRows(t.out, report.FormatTable, shownColumns(t,
			[]string{t.T("id"), t.T("date"), t.T("age"), t.T("job"), t.T("kind"), t.T("unit"), t.T("trade or order"), t.T("account"), t.T("security"), t.T("at stake")},
			t.T("status"), t.T("assignee"), t.T("cause or detail")))
	}
	r := l.subject
	return t.rows.Add(shownColumns(t,
		[]report.Cell{report.Text(l.id), report.Text(l.Date), report.Int(t.today.DaysSince(l.Date)), report.Text(l.Job), report.Text(l.what),
			report.Text(r.Unit), report.Text(cmp.Or(record.Number(r.TradeID), r.OrderRef)), report.Text(r.Account), report.Text(r.Security),
			report.Decimal(strings.Join(wording.Money(l.stakes), " + "))},
		report.Text(t.Status(l.Status)), report.Text(l.Assignee), report.Text(l.why))...)
}

// shownColumns puts headings and cells in the same order.
func shownColumns[T any](t *breakTable, always []T, status, assignee, why T) []T {
	if t.withStatus {
		always = append(always, status)
	}
	if t.withAssignee {
		always = append(always, assignee)
	}
	return append(always, why)
}

func (t *breakTable) close() error {
	if t.rows == nil {
		_, err := fmt.Fprintln(t.out, t.T("No break to list."))
		return err
	}
	if err := t.rows.Close(); err != nil {
		return err
	}
	footer := wording.Plural(t.breaks, t.T("1 break."), t.T("%s breaks.", wording.Count(t.breaks)))
	if t.folded != "" {
		footer = t.T("%s breaks. Add --like %s to list that group, or --each to list them all.", wording.Count(t.breaks), t.folded)
	}
	_, err := fmt.Fprintf(t.out, "\n%s\n", footer)
	return err
}
